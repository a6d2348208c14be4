//! Rinvio publishes authority files as linked data and links them to VIAF, ISNI and Wikidata.
//!
//! Its stable interfaces are the commands and the routes, which the README and `docs/` describe.
//! `docs/architecture.md` is the map of the modules.

mod catalog;
mod cli;
mod connectors;
mod formats;
mod graph;
mod http;
mod indexes;
mod ingest;
mod linking;
mod mapping;
mod matching;
mod messages;
mod model;
mod progress;
mod publish;
mod reconcile;
mod records;
mod search;
#[cfg(test)]
mod simulation;
mod sources;
mod targets;
mod tasks;
mod upkeep;
mod web;
mod workspace;

pub use cli::run;
