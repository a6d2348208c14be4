//! Dates as tables hold them: in a column's order of day and month, in parts, or said twice.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::field::Manner;
use crate::mapping::Warning;
use crate::model::{Date, Dates, Shape};

/// `3/9/1883`, in which either number may be the day.
static NUMERIC_DAY: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\b([0-9]{1,2}) ?[-/.] ?([0-9]{1,2}) ?[-/.] ?([0-9]{3,4})\b")
        .expect("the pattern is a constant")
});

static ISO_DAY: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\b[0-9]{4}-[0-9]{2}-[0-9]{2}\b").expect("the pattern is a constant")
});

static TIME_OF_DAY: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"[ T][0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)? ?(Z|[AP]M|[+-][0-9:]{2,5})?$")
        .expect("the pattern is a constant")
});

/// Each numeric day's two numbers and its year, without the tail of `1861-12-19 - 1928`.
fn numbers(cell: &str, found: &Captures<'_>) -> Option<[u16; 3]> {
    let start = found.get(0)?.start();
    if ISO_DAY.find_iter(cell).any(|iso| iso.range().contains(&start)) {
        return None;
    }
    Some([found[1].parse().ok()?, found[2].parse().ok()?, found[3].parse().ok()?])
}

/// How many dates of a column can only have the day first, and how many only the month.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct OrderEvidence {
    pub day_first: usize,
    pub month_first: usize,
}

impl OrderEvidence {
    pub fn of<'c>(cells: impl IntoIterator<Item = &'c str>) -> Self {
        let mut evidence = Self::default();
        for cell in cells.into_iter().filter(|cell| cell.len() >= "1/1/100".len()) {
            for found in NUMERIC_DAY.captures_iter(cell) {
                match numbers(cell, &found) {
                    Some([13..=31, 1..=12, _]) => evidence.day_first += 1,
                    Some([1..=12, 13..=31, _]) => evidence.month_first += 1,
                    _ => {}
                }
            }
        }
        evidence
    }

    /// None if nothing shows the order. Fewer than one date in ten against it are slips.
    pub fn order(self) -> Option<Manner> {
        match (self.day_first, self.month_first) {
            (0, 0) => None,
            (days, months) if days > 9 * months => Some(Manner::DayFirst),
            (days, months) if months > 9 * days => Some(Manner::MonthFirst),
            _ => Some(Manner::MixedOrder),
        }
    }
}

/// The cell with its numeric days in ISO order. None if one of them goes against the column's order.
pub fn in_iso_order<'c>(
    cell: &'c str,
    order: Manner,
    warnings: &mut Vec<Warning>,
) -> Option<Cow<'c, str>> {
    if order == Manner::Plain {
        return Some(Cow::Borrowed(cell));
    }
    let mut is_against = false;
    let rewritten = NUMERIC_DAY.replace_all(cell, |found: &Captures<'_>| {
        let Some([first, second, year]) = numbers(cell, found) else { return found[0].to_owned() };
        let (month, day) = match order {
            Manner::MonthFirst => (first, second),
            Manner::MixedOrder if second > 12 => (first, second),
            Manner::MixedOrder if first <= 12 && first != second => {
                warnings.push(Warning::DayOrderUnknown { text: found[0].to_owned() });
                return year.to_string();
            }
            _ => (second, first),
        };
        is_against |= month > 12;
        format!("{year:04}-{month:02}-{day:02}")
    });
    (!is_against).then_some(rewritten)
}

/// `None` if there is no such day. 0 stands for an unknown month or day.
fn on_day(year: u16, month: u16, day: u16) -> Option<Date> {
    if month == 0 && day > 0 {
        return None;
    }
    Date::year(year.into()).on_exactly(month.try_into().ok()?, day.try_into().ok()?)
}

/// A year that a spreadsheet has written as `1.927` or `1,927`.
fn with_thousands_mark(cell: &str) -> Option<i32> {
    let (thousands, rest) = cell.split_once([',', '.', '\'', '’', ' ', '\u{a0}', '\u{202f}'])?;
    let is_year = matches!(thousands, "1" | "2") && rest.len() == 3;
    is_year.then(|| format!("{thousands}{rest}").parse().ok())?
}

/// A year or a day as people and spreadsheets write it. The day comes before the month if it can.
pub fn one_date(cell: &str) -> Option<Date> {
    let cell = if cell.contains(':') { &*TIME_OF_DAY.replace(cell, "") } else { cell };
    let cell = cell.strip_suffix(".0").or(cell.strip_suffix(",0")).unwrap_or(cell);
    if let Some(year) = cell.parse::<i32>().ok().or_else(|| with_thousands_mark(cell)) {
        return (year != 0 && (-9999..=2999).contains(&year)).then(|| Date::year(year));
    }
    let numbers: Option<Vec<u16>> =
        cell.split(['/', '-', '.']).map(|piece| piece.trim().parse().ok()).collect();
    match numbers.as_deref() {
        Some(
            &[year @ 100..3000, month, day]
            | &[day, month @ ..=12, year @ 100..3000]
            | &[month, day, year @ 100..3000],
        ) => on_day(year, month, day),
        // A year of two digits has no century.
        Some([_, _, _]) => None,
        // A workbook's day that shows no year.
        _ if cell.starts_with("--") => None,
        _ => Date::parse(cell),
    }
}

/// A month's number, from that number or from its name.
pub fn month_number(cell: &str) -> Option<u8> {
    let number = whole_number(cell).or_else(|| Some(one_date(&format!("15 {cell} 1900"))?.month));
    number.filter(|month| (1..=12).contains(month))
}

pub fn whole_number(cell: &str) -> Option<u8> {
    cell.trim_end_matches(".0").trim_end_matches(['.', '°']).parse().ok()
}

/// The year with the month and the day of other columns. None if there is no such day.
pub fn with_parts(year: Date, month: Option<&str>, day: Option<&str>) -> Option<Date> {
    let month = month_number(month?)?;
    let day = day.map_or(Some(0), whole_number)?;
    let is_real = on_day(year.earliest.try_into().ok()?, month.into(), day.into()).is_some();
    (is_real && year.shape == Shape::Year).then(|| year.on(month, day))
}

fn is_bare_year(date: Date) -> bool {
    date == Date::year(date.earliest)
}

/// Of two columns for one date, the later counts, unless it gives only the year of the earlier.
pub fn finer(earlier: Option<Date>, later: Option<Date>) -> Option<Date> {
    match earlier.zip(later) {
        Some((own, year)) if is_bare_year(year) && covers(own, year) => earlier,
        _ => later.or(earlier),
    }
}

fn covers(date: Date, year: Date) -> bool {
    (date.earliest..=date.latest).contains(&year.earliest)
}

/// Beside "active 1787-1808", columns with 1787 and 1808 are there for sorting, and are no life.
pub fn without_years_of_activity(mut dates: Dates, worded: Dates) -> Dates {
    let is_activity = |date: &mut Date| {
        let mut bounds = worded.active_from.into_iter().chain(worded.active_to);
        is_bare_year(*date) && bounds.any(|bound| covers(bound, *date))
    };
    if worded.start.is_none() && worded.end.is_none() {
        let only_end = dates.start.is_none() || dates.start.take_if(is_activity).is_some();
        // Someone whose birth is known may have worked until they died.
        if only_end {
            dates.end.take_if(is_activity);
        }
    }
    dates
}
