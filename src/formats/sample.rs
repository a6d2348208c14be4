//! The start of a table, from which its columns are told.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sample {
    pub header: Vec<String>,
    /// Each has a cell for every column.
    pub rows: Vec<Vec<String>>,
    /// No rows follow these.
    pub is_whole: bool,
}
