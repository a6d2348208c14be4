//! Coded dates: EDTF, and the fixed-length dates of MARC 21 and UNIMARC.

use std::sync::LazyLock;

use regex::Regex;

use super::{Date, Shape};

/// EDTF counts 1 BCE as year 0.
fn edtf_year(year: i32) -> String {
    match year {
        ..-1 => format!("-{:04}", -year - 1),
        _ => format!("{:04}", year.max(0)),
    }
}

static CODED: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(-)?([0-9][0-9Xxu.?]{0,3})(?:-?([0-9X]{2})(?:-?([0-9X]{2}))?)?[\s-]*([?~%])?$")
        .expect("the pattern is a constant")
});

impl Date {
    pub fn edtf(&self) -> String {
        let (first, last) = (edtf_year(self.earliest), edtf_year(self.latest));
        let whole = |years: i32| {
            self.earliest >= 0
                && self.earliest % years <= 1
                && self.latest - self.earliest >= years - 2
                && self.latest / years == self.earliest / years
                && self.latest % years == years - 1
        };
        match self.shape {
            Shape::Era if whole(10) => format!("{}X", &first[..3]),
            Shape::Era if whole(100) => format!("{}XX", &first[..2]),
            Shape::Era | Shape::Between => format!("[{first}..{last}]"),
            Shape::Either => format!("[{first},{last}]"),
            Shape::Before => format!("[..{first}]"),
            Shape::After => format!("[{first}..]"),
            Shape::Year => {
                let date = match (self.month, self.day) {
                    (0, _) => first,
                    (month, 0) => format!("{first}-{month:02}"),
                    (month, day) => format!("{first}-{month:02}-{day:02}"),
                };
                date + match (self.approximate, self.uncertain) {
                    (true, true) => "%",
                    (true, false) => "~",
                    (false, true) => "?",
                    (false, false) => "",
                }
            }
        }
    }

    /// Reads EDTF, or the `yyyymmdd` and two-digit centuries that MARC 21 046 also allows.
    pub fn from_edtf(text: &str) -> Option<Self> {
        let text = text.trim();
        let single = |text: &str| Self::coded(text.trim(), 1);
        let Some(set) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
            return match text.split_once('/') {
                // "07/1916" is a month, and "1635/36" ends in no century.
                Some((from, to)) if from.len().min(to.len()) < 4 => None,
                Some((from, to)) => Self::joining(single(from)?, single(to)?, Shape::Between),
                None => single(text),
            };
        };
        let bound = |year: i32, shape| Self::spanning(year, year, shape);
        match set.split_once("..") {
            Some(("", to)) => Some(bound(single(to)?.latest, Shape::Before)),
            Some((from, "")) => Some(bound(single(from)?.earliest, Shape::After)),
            Some((from, to)) => Self::joining(single(from)?, single(to)?, Shape::Between),
            None => {
                let (first, last) = (set.split(',').next()?, set.rsplit(',').next()?);
                Self::joining(single(first)?, single(last)?, Shape::Either)
            }
        }
    }

    /// Reads UNIMARC's era sign, `yyyymmdd` padded with blanks, and doubt mark.
    pub fn from_unimarc(text: &str) -> Option<Self> {
        // Field 104 writes the era as "c" (BCE) or "d" (CE).
        let signed = text.replace(['#', 'd'], " ").replace('c', "-");
        Self::coded(signed.trim(), 0)
    }

    fn joining(first: Self, last: Self, shape: Shape) -> Option<Self> {
        (first.earliest <= last.latest).then(|| Self::spanning(first.earliest, last.latest, shape))
    }

    fn coded(text: &str, year_zero: i32) -> Option<Self> {
        let found = CODED.captures(text)?;
        let digits = found[2].trim_end_matches(|c: char| !c.is_ascii_digit());
        if digits.len() < 2 {
            return None;
        }
        let number: i32 = digits.parse().ok()?;
        let years = 10_i32.pow(4 - u32::try_from(digits.len()).ok()?);
        let counted = |year: i32| match (found.get(1), year) {
            (None, 0) if years == 1 => -year_zero,
            (None, _) => year.max(1),
            (Some(_), _) => -(year + year_zero).max(1),
        };
        let (one, other) = (counted(number * years), counted(number * years + years - 1));
        let unit =
            |group: usize| found.get(group).and_then(|m| m.as_str().parse().ok()).unwrap_or(0);
        let mark = found.get(5).map_or("", |mark| mark.as_str());
        let date = match years {
            // EDTF numbers seasons and quarters as months from 21 on.
            1 if (21..=41).contains(&unit(3)) && found.get(4).is_none() => Self::year(one),
            1 => Self::year(one).on_exactly(unit(3), unit(4))?,
            _ => Self::spanning(one, other, Shape::Era),
        };
        // 9999 is a filler for "still going".
        (one != 0 && one < 3000).then_some(Self {
            approximate: matches!(mark, "~" | "%"),
            uncertain: matches!(mark, "?" | "%"),
            ..date
        })
    }
}
