//! The program as its users run it. One test binary, since each takes long to link.

mod archives;
mod carriers;
mod check;
mod convert;
mod endurance;
mod export;
mod giving_back;
mod identity;
mod import;
mod italian;
mod layout;
mod links;
mod live;
mod openrefine;
mod real_charsets;
mod real_data;
mod reconcile;
mod replay;
mod safety;
mod serve;
mod site;
mod support;
mod sync;
mod tables;
mod thesauri;
mod upkeep;
