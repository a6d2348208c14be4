//! Dates at the precision that the source claims, and no finer.

mod edtf;
mod free_text;
mod italian;
mod lexer;
mod months;
mod parser;
mod side;
#[cfg(test)]
mod tests;
mod token;
mod words;

use std::fmt;

pub use italian::Wording;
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
    pub fn on(self, month: u8, day: u8) -> Self {
        self.on_exactly(month, day).or_else(|| self.on_exactly(month, 0)).unwrap_or(self)
    }

    /// `None` if the Gregorian calendar has no such day. 0 stands for an unknown month or day.
    pub fn on_exactly(self, month: u8, day: u8) -> Option<Self> {
        // 1 BCE is the year 0 of the leap rule.
        let year = self.earliest + i32::from(self.earliest < 0);
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let length = match month {
            0 => return (day <= 31).then_some(self),
            2 => 28 + u8::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => return None,
        };
        (day <= length).then_some(Self { month, day, ..self })
    }

    pub fn is_open(self) -> bool {
        matches!(self.shape, Shape::Before | Shape::After)
    }
}

impl Dates {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The same years, as those of an activity and not of a life.
    pub fn as_activity(self) -> Self {
        let (active_from, active_to) =
            (self.start.or(self.active_from), self.end.or(self.active_to));
        Self { active_from, active_to, ..Self::default() }
    }

    /// Takes what is missing, and the day of each year that is the same.
    pub fn sharpen_with(&mut self, exact: Self) {
        for (own, exact) in [(&mut self.start, exact.start), (&mut self.end, exact.end)] {
            if exact.is_some_and(|exact| *own == Some(Date::year(exact.earliest))) {
                *own = exact;
            }
        }
        self.fill_from(exact);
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
