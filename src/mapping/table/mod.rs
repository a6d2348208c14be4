//! Tables: what each column holds, a row as an entity, and identifiers back into the row.
//!
//! A stored row is read alone, with the lines that it was imported with. So whatever `Layout` infers
//! from a whole file becomes lines under `[table.headers]`, and `to_entity` infers nothing.

mod cells;
mod columns;
mod content;
mod dates;
mod enrich;
mod field;
mod heading;
mod layout;
mod meaning;
mod row;
mod suggestions;
#[cfg(test)]
mod tests;
mod words;

pub use columns::{Columns, OwnRules, header_key};
pub use enrich::enrich_row;
pub use field::{ColumnRule, Given, Manner, field_of};
pub use layout::{Known, Layout, Rules, is_header};
pub use row::digits;
pub(super) use row::to_entity;
pub use suggestions::{Suggestions, could_hold_records};
