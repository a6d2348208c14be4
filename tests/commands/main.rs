//! The program as its users run it. One test binary, since each takes long to link.

mod export;
mod import;
mod links;
mod real_data;
mod serve;
mod support;
