//! The regular expressions in a rule.

use regex::Regex;
use serde::Deserialize;

/// For a whole value.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct Pattern(Regex);

/// For any part of a value.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct Search(Regex);

impl TryFrom<String> for Pattern {
    type Error = regex::Error;

    fn try_from(pattern: String) -> Result<Self, regex::Error> {
        Regex::new(&format!("^(?s:{pattern})$")).map(Self)
    }
}

impl TryFrom<String> for Search {
    type Error = regex::Error;

    fn try_from(pattern: String) -> Result<Self, regex::Error> {
        Regex::new(&pattern).map(Self)
    }
}

impl Pattern {
    pub fn is_match(&self, value: &str) -> bool {
        self.0.is_match(value)
    }
}

impl Search {
    pub fn is_in(&self, value: &str) -> bool {
        self.0.is_match(value)
    }
}
