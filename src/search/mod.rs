//! Questions to the indexes: names, browsing, SPARQL.

mod names;
pub mod query;

pub use names::{BrowseLine, Filters, Overview, alphabet, overview};
