//! Rinvio publishes authority files as linked data and links them to VIAF, ISNI and Wikidata.
//!
//! Its stable interfaces are the commands and the routes, which the README and `docs/` describe.
//! `docs/architecture.md` is the map of the modules.

mod catalog;
mod cli;
mod formats;
mod graph;
mod jobs;
mod mapping;
mod matching;
mod model;
mod sources;
mod web;

pub use cli::run;
