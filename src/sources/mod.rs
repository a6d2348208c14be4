//! Outside authority data as entities.

pub mod json_lines;
