//! Dates in words, as Italian catalogues write them.

use super::{Date, Dates, Shape};
use crate::model::{Kind, text};

/// Whose habits to follow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wording {
    /// `fl. 1450-1470`, `sec. 15. 2. metà`, `non dopo il 1300`.
    Sbn,
    /// `fl. 1450-1470`, `sec. XV`.
    Alma,
    /// `notizie 1450-1470`, `sec. XV seconda metà`, and days.
    Iccd,
}

impl Dates {
    /// Birth and death or, failing both, the years of activity. Empty if there are none.
    pub fn in_italian(&self, kind: Kind, wording: Wording) -> String {
        let said =
            |date: Option<Date>| date.map(|date| date.in_italian(wording)).unwrap_or_default();
        let is_one_event = matches!(kind, Kind::Work | Kind::Meeting);
        let active = if wording == Wording::Iccd { "notizie" } else { "fl." };
        let span = |from: Option<Date>, to: Option<Date>| {
            let is_plain = |date: &Date| {
                date.shape != Shape::Between && (date.day == 0 || wording != Wording::Iccd)
            };
            let dash = if from.iter().chain(&to).all(is_plain) { "-" } else { " - " };
            format!("{}{dash}{}", said(from), said(to)).trim().to_owned()
        };
        match (self.start, self.end, self.active_from, self.active_to) {
            (None, None, None, None) => String::new(),
            (Some(start), end, ..) if is_one_event && end.is_none_or(|end| end == start) => {
                said(Some(start))
            }
            (None, None, from, to) => {
                let years = if from == to { said(from) } else { span(from, to) };
                let is_in_centuries = years.starts_with("sec.") && from.is_some() && to.is_some();
                if is_in_centuries { years } else { format!("{active} {years}") }
            }
            (start, end, ..) => span(start, end),
        }
    }
}

impl Date {
    fn in_italian(self, wording: Wording) -> String {
        let year = |year: i32| if year < 0 { format!("{} a.C.", -year) } else { year.to_string() };
        let (first, last) = (year(self.earliest), year(self.latest));
        let date = match (self.shape, wording) {
            (Shape::Year, Wording::Iccd) if self.day > 0 && self.earliest >= 100 => {
                format!("{:02}.{:02}.{first}", self.day, self.month)
            }
            (Shape::Year, _) => first,
            (Shape::Either, _) => format!("{first} o {last}"),
            (Shape::Before, Wording::Sbn) => format!("non dopo il {first}"),
            (Shape::After, Wording::Sbn) => format!("non prima del {first}"),
            (Shape::Before, _) => format!("ante {first}"),
            (Shape::After, _) => format!("post {first}"),
            (Shape::Era | Shape::Between, _) => {
                self.as_century(wording).unwrap_or_else(|| format!("tra {first} e {last}"))
            }
        };
        let circa = if self.approximate { "ca. " } else { "" };
        format!("{circa}{date}{}", if self.uncertain { "?" } else { "" })
    }

    /// If it is a whole century or one of its halves.
    fn as_century(self, wording: Wording) -> Option<String> {
        let is_before_christ = self.earliest < 0;
        let (century, start) = match is_before_christ {
            true => ((99 - self.earliest) / 100, self.earliest.div_euclid(100) * 100),
            false => (self.earliest / 100 + 1, self.earliest / 100 * 100),
        };
        // There is no year 0 for the first century to begin with.
        let from = if self.earliest == 1 { 0 } else { self.earliest - start };
        let half = match (from, self.latest - start, wording) {
            (0, 99, _) => "",
            (0, 49, Wording::Sbn) => " 1. metà",
            (50, 99, Wording::Sbn) => " 2. metà",
            (0, 49, _) => " prima metà",
            (50, 99, _) => " seconda metà",
            _ => return None,
        };
        let number = match wording {
            Wording::Sbn => format!("{century}."),
            _ => text::roman(century)?,
        };
        Some(format!("sec. {number}{half}{}", if is_before_christ { " a.C." } else { "" }))
    }
}
