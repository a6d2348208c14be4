//! The dates in a record's fields, and a warning for each that cannot be read.

use super::rules::{CodedDates, Dialect, Mapping, Private, Role};
use super::{Location, Warning, heading};
use crate::formats::Field;
use crate::model::{self, Date, Dates, Kind, Part, text};

/// One date: in the dialect's code or, failing that, in words.
pub fn one(value: &str, coding: CodedDates) -> Option<Date> {
    let coded = match coding {
        CodedDates::Edtf => Date::from_edtf(value),
        CodedDates::Unimarc => Date::from_unimarc(value),
    };
    coded.or_else(|| Date::parse(without_time(value)))
}

/// Muscat's 100 `$y`: `22.11.1879-31.12.1967`, or years of activity.
pub fn in_muscats_subfield(mapping: &Mapping, heading: &Field) -> Option<Dates> {
    let rules = mapping.headings.get(heading.tag.get(1..)?)?;
    let is_public = rules.subfields.get(&'y') == Some(&Private(Some(Part::Period)));
    let text = heading.value('y').filter(|_| is_public && mapping.dialect == Dialect::Marc21)?;
    Dates::parse(text, Kind::Person)
}

fn without_time(value: &str) -> &str {
    match value.split_once('T') {
        Some((day, time)) if day.len() == 10 && time.contains(':') => day,
        _ => value,
    }
}

/// `....`, `1...`, `?` and 9999 say that a date is not known, which is no fault.
fn says_unknown(value: &str) -> bool {
    let is_filler = |c: char| !c.is_alphanumeric() || matches!(c, 'x' | 'X' | 'u');
    let is_no_year = |piece: &str| {
        let digits = piece.trim_matches(is_filler);
        matches!(digits, "" | "1" | "2" | "9999" | "99999999") || digits.bytes().all(|b| b == b'0')
    };
    value.split(['-', '/']).all(is_no_year)
}

/// A warning, if the role is a date's and the value cannot be read as one.
pub fn unread(
    role: &Role,
    value: &str,
    coding: CodedDates,
    kind: Kind,
    at: impl FnOnce() -> Location,
) -> Option<Warning> {
    let value = match role {
        Role::Start | Role::End | Role::ActiveFrom | Role::ActiveTo => {
            one(value, coding).is_none().then_some(value)
        }
        Role::Dates => Dates::parse(value, kind).is_none().then_some(value),
        Role::Activity => Dates::parse(value, Kind::Family).is_none().then_some(value),
        Role::DatedNote => {
            let opening = value.split_once("//").map(|(opening, _)| opening.trim());
            let dated = opening.and_then(|opening| opening.split(';').next());
            dated
                .filter(|dated| dated.starts_with(|c: char| c.is_ascii_digit()))
                .filter(|dated| Dates::parse(dated, kind).is_none())
        }
        _ => None,
    }?;
    (!says_unknown(value)).then(|| Warning::UnreadDate { at: at(), text: text::clean(value) })
}

/// Warnings for the heading's date subfields. SBN keeps qualifiers there too, which have no figures.
pub fn unread_in_heading(mapping: &Mapping, field: &Field, kind: Kind) -> Vec<Warning> {
    let Some(rules) = field.tag.get(1..).and_then(|suffix| mapping.headings.get(suffix)) else {
        return Vec::new();
    };
    let mut warnings = Vec::new();
    for subfield in &field.subfields {
        if rules.subfields.get(&subfield.code) != Some(&Private(Some(Part::Dates))) {
            continue;
        }
        let value = text::clean(&subfield.value);
        let value = heading::unbracketed(heading::trim_punctuation(&value, Part::Dates));
        for (_, piece) in model::classify_additions(value) {
            let has_figures = piece.contains(|c: char| c.is_ascii_digit());
            if has_figures && model::ordinal(&piece).is_none() {
                let at = || Location::Field { tag: field.tag.clone() };
                warnings.extend(unread(&Role::Dates, &piece, CodedDates::Edtf, kind, at));
            }
        }
    }
    warnings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_that_is_not_known_is_no_fault() {
        for unknown in [" ....     ", "1...-....", "?", "uuuu", "9999", "00000000", "1XXX"] {
            assert!(says_unknown(unknown), "{unknown}");
        }
        for known in ["19010229", "Easter", "1...-1950"] {
            assert!(!says_unknown(known), "{known}");
        }
    }

    #[test]
    fn a_coded_date_may_have_a_time() {
        assert_eq!(one("1985-04-12T23:20:30", CodedDates::Edtf).unwrap().edtf(), "1985-04-12");
    }
}
