//! Dates at the precision that the source claims, and no finer.

mod edtf;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;

use std::fmt;

use serde::{Deserialize, Serialize};

/// When an entity began and ended (birth and death, for a person), and when it was active.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Dates {
    pub start: Option<Date>,
    pub end: Option<Date>,
    pub active_from: Option<Date>,
    pub active_to: Option<Date>,
}

/// Years are counted as historians do: -44 is 44 BCE, and there is no year 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Date {
    pub earliest: i32,
    pub latest: i32,
    pub shape: Shape,
    /// 0 when unknown, like `day`.
    pub month: u8,
    pub day: u8,
    pub approximate: bool,
    pub uncertain: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    #[default]
    Year,
    /// One of two years.
    Either,
    /// Some year of a range.
    Between,
    /// A decade, a century, or part of one.
    Era,
    Before,
    After,
}

impl Date {
    pub fn year(year: i32) -> Self {
        Self::spanning(year, year, Shape::Year)
    }

    pub fn spanning(one: i32, other: i32, shape: Shape) -> Self {
        Self {
            earliest: one.min(other),
            latest: one.max(other),
            shape: if one == other && matches!(shape, Shape::Either | Shape::Between) {
                Shape::Year
            } else {
                shape
            },
            ..Self::default()
        }
    }

    /// Keeps the month and the day only as far as they exist in the calendar.
    pub fn on(mut self, month: u8, day: u8) -> Self {
        const LENGTHS: [u8; 12] = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        if let Some(&length) = LENGTHS.get(usize::from(month).wrapping_sub(1)) {
            self.month = month;
            self.day = if day <= length { day } else { 0 };
        }
        self
    }

    pub fn is_open(self) -> bool {
        matches!(self.shape, Shape::Before | Shape::After)
    }
}

impl Dates {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Takes from `other` what is missing here.
    pub fn fill_from(&mut self, other: Self) {
        self.start = self.start.or(other.start);
        self.end = self.end.or(other.end);
        if self.active_from.is_none() && self.active_to.is_none() {
            (self.active_from, self.active_to) = (other.active_from, other.active_to);
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let year = |year: i32| if year < 0 { format!("{} BC", -year) } else { year.to_string() };
        let (first, last) = (year(self.earliest), year(self.latest));
        if self.approximate {
            f.write_str("ca. ")?;
        }
        match self.shape {
            Shape::Year => write!(f, "{first}"),
            Shape::Either => write!(f, "{first} or {last}"),
            Shape::Between | Shape::Era => write!(f, "{first}/{last}"),
            Shape::Before => write!(f, "ante {first}"),
            Shape::After => write!(f, "post {first}"),
        }?;
        f.write_str(if self.uncertain { "?" } else { "" })
    }
}

impl fmt::Display for Dates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |date: Option<Date>| date.map(|date| date.to_string()).unwrap_or_default();
        if self.start.is_some() || self.end.is_some() {
            write!(f, "{}-{}", shown(self.start), shown(self.end))
        } else if self.is_empty() {
            Ok(())
        } else if self.active_from == self.active_to {
            write!(f, "fl. {}", shown(self.active_from))
        } else {
            write!(f, "fl. {}-{}", shown(self.active_from), shown(self.active_to))
        }
    }
}
