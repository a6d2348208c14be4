//! `existDates`, at the precision that the archivist meant.

use crate::formats::Element;
use crate::formats::xml::eac::text_of;
use crate::mapping::Warning;
use crate::mapping::statement_rules::{DateRole, EacRules, folded, lines_for};
use crate::model::{Date, Dates, Kind, Shape};

/// What archival systems write for "unknown" and for "still exists".
const FILLER_YEARS: [&str; 3] = ["0000", "2099", "9999"];

pub fn read(rules: &EacRules, holder: &Element, kind: Kind, warnings: &mut Vec<Warning>) -> Dates {
    let role = |element: &Element| lines_for(&rules.dates, element.attribute("localType")).next();
    let (mut typed, mut spans) = (Dates::default(), Vec::new());
    let sets = holder.all("dateSet").into_iter().flat_map(|set| &set.children);
    for element in holder.children.iter().chain(sets) {
        let is_range = element.name == "dateRange";
        if !is_range && element.name != "date" {
            continue;
        }
        if !is_range && let Some((role, date)) = announced(rules, element) {
            let own = if role == DateRole::Start { &mut typed.start } else { &mut typed.end };
            *own = narrower(*own, Some(date));
            continue;
        }
        let ends = ["fromDate", "toDate"].map(|name| element.all(name).into_iter().next());
        let is_activity = ends.iter().flatten().any(|end| role(end) == Some(&DateRole::Active));
        let own =
            if is_activity { Some(&DateRole::Active) } else { role(element).or(role(holder)) };
        let [from, to] = match own {
            _ if is_range => ends.map(|end| one_date(end?, warnings)),
            None => {
                spans.push(whole_span(element, kind, warnings));
                continue;
            }
            Some(DateRole::Active) if text_of(element).contains('-') => {
                let span = whole_span(element, Kind::Person, warnings);
                [span.start.or(span.active_from), span.end.or(span.active_to)]
            }
            Some(_) => [one_date(element, warnings); 2],
        };
        match own {
            Some(DateRole::Start) => typed.start = narrower(typed.start, within(from, to)),
            Some(DateRole::End) => typed.end = narrower(typed.end, within(from, to)),
            Some(DateRole::Active) => (typed.active_from, typed.active_to) = (from, to),
            _ => spans.push(Dates { start: from, end: to, ..Dates::default() }),
        }
    }
    let (activities, mut spans): (Vec<Dates>, Vec<Dates>) =
        spans.into_iter().partition(|span| span.start.is_none() && span.end.is_none());
    activities.into_iter().for_each(|activity| typed.fill_from(activity));
    // A body may have been dissolved and founded again.
    spans.sort_by_key(|span| span.start.or(span.end).map(|date| date.earliest));
    if let Some((first, last)) = spans.first().zip(spans.last()) {
        typed.fill_from(Dates { end: last.end, ..*first });
    }
    for remark in holder.all("descriptiveNote/p/span") {
        let own = match folded(remark.attribute("localType")).as_str() {
            "specificadatanascita" | "validitadatanascita" => &mut typed.start,
            "specificadatamorte" | "validitadatamorte" => &mut typed.end,
            _ => continue,
        };
        *own = own.map(|date| qualified(date, &text_of(remark)));
    }
    typed
}

/// `Established 1995`.
fn announced(rules: &EacRules, element: &Element) -> Option<(DateRole, Date)> {
    let text = text_of(element);
    let (word, rest) = text.split_once(' ')?;
    let is_bound = |role: &&DateRole| matches!(role, DateRole::Start | DateRole::End);
    Some((*lines_for(&rules.dates, word).find(is_bound)?, in_words(rest)?))
}

/// ICAR's profile says in a note how sure a date is.
fn qualified(date: Date, remark: &str) -> Date {
    remark.to_lowercase().split(' ').fold(date, |date, word| match word {
        "ante" => Date::spanning(date.latest, date.latest, Shape::Before),
        "post" => Date::spanning(date.earliest, date.earliest, Shape::After),
        "circa" | "ca." | "approssimativa" => Date { approximate: true, ..date },
        "incerta" | "attribuita" => Date { uncertain: true, ..date },
        _ => date,
    })
}

/// A day says more than its century.
fn narrower(one: Option<Date>, other: Option<Date>) -> Option<Date> {
    one.into_iter().chain(other).min_by_key(|date| date.latest - date.earliest)
}

/// One event, known to lie between two dates.
fn within(from: Option<Date>, to: Option<Date>) -> Option<Date> {
    match (from, to) {
        (Some(from), Some(to)) if from != to => {
            Some(Date::spanning(from.earliest, to.latest, Shape::Between))
        }
        _ => from.or(to),
    }
}

/// A `date` that does not say of what it is the date.
fn whole_span(element: &Element, kind: Kind, warnings: &mut Vec<Warning>) -> Dates {
    let (text, standard) = (text_of(element), element.attribute("standardDate").trim());
    if let Some((from, to)) = standard.split_once('/') {
        let in_words = Dates::parse(&text, kind);
        let coded = Dates { start: iso(from), end: iso(to), ..Dates::default() };
        return in_words.unwrap_or(coded);
    }
    let read =
        Dates::parse(&text, kind).or_else(|| Dates::parse(&iso(standard)?.to_string(), kind));
    let written = if text.is_empty() { standard } else { &text };
    if read.is_none() && !is_filler(written) {
        warnings.push(Warning::DateLeftOut { text: written.to_owned() });
    }
    read.unwrap_or_default()
}

fn is_filler(text: &str) -> bool {
    !text.contains(char::is_alphanumeric) || FILLER_YEARS.iter().any(|year| text.starts_with(year))
}

/// ISO 8601, with or without hyphens, and perhaps an interval.
fn iso(text: &str) -> Option<Date> {
    let text = text.trim();
    if let Some((from, to)) = text.split_once('/') {
        return within(iso(from), iso(to));
    }
    if is_filler(text) { None } else { Date::from_edtf(text.split('T').next()?) }
}

fn in_words(text: &str) -> Option<Date> {
    if is_filler(text) {
        return None;
    }
    let is_iso_day = text.len() == 10 && text.as_bytes()[4] == b'-';
    let coded = if is_iso_day { iso(text) } else { None };
    coded.or_else(|| Dates::parse(&format!("{text} - "), Kind::Person)?.start)
}

fn one_date(element: &Element, warnings: &mut Vec<Warning>) -> Option<Date> {
    if matches!(element.attribute("status"), "unknown" | "ongoing") {
        return None;
    }
    let (text, standard) = (text_of(element), element.attribute("standardDate").trim());
    let bound = |date: Date, shape| Date::spanning(date.earliest, date.latest, shape);
    let read = match (iso(element.attribute("notBefore")), iso(element.attribute("notAfter"))) {
        (from @ Some(_), to @ Some(_)) => within(from, to),
        _ if let Some(coded) = iso(standard) => as_meant(coded, &text, warnings),
        (Some(from), None) => Some(bound(from, Shape::After)),
        (None, Some(to)) => Some(bound(to, Shape::Before)),
        (None, None) => in_words(&text),
    };
    let written = if text.is_empty() { standard } else { &text };
    let is_said_to_be_none = !standard.is_empty() && is_filler(standard);
    if read.is_none() && !is_filler(written) && !is_said_to_be_none {
        warnings.push(Warning::DateLeftOut { text: written.to_owned() });
    }
    let mut date = read?;
    match folded(element.attribute("certainty")).as_str() {
        "" | "certain" | "exact" | "certa" => {}
        "approximate" | "circa" | "ca" => date.approximate = true,
        _ => date.uncertain = true,
    }
    Some(date)
}

/// A year or a century is often coded as its first or last day, which only the text gives away.
fn as_meant(coded: Date, text: &str, warnings: &mut Vec<Warning>) -> Option<Date> {
    let is_padded = matches!((coded.month, coded.day), (0, _) | (1, 1) | (12, 31));
    if let Some(worded) = in_words(text) {
        // Archivists count a century from 1701 to 1800.
        let slack = i32::from(worded.shape == Shape::Era);
        let agree = coded.earliest <= worded.latest + slack && worded.earliest <= coded.latest;
        if !agree && !worded.is_open() {
            warnings.push(Warning::DatesDisagree { text: text.to_owned(), coded: coded.edtf() });
            return Some(coded);
        }
        let marked = Date { approximate: worded.approximate, uncertain: worded.uncertain, ..coded };
        return Some(if is_padded { worded } else { marked });
    }
    if !is_padded || text.is_empty() || coded.shape != Shape::Year {
        return Some(coded);
    }
    let numbers =
        text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok());
    let numbers: Vec<i32> = numbers.collect();
    let year = coded.earliest;
    let century = |first: i32| Some(Date::spanning(first, first + 99, Shape::Era));
    match (coded.month, year % 100) {
        _ if numbers.contains(&year) && numbers.contains(&coded.day.into()) => Some(coded),
        _ if numbers.contains(&year) => Some(Date::year(year)),
        (0, _) => Some(coded),
        (1, 0 | 1) => century(year - year % 100),
        (12, 0) => century(year - 100),
        (12, 99) => century(year - 99),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::xml::eac::parse;
    use crate::mapping::{Dialect, Mappings};

    #[test]
    fn a_date_is_as_precise_as_its_text() {
        for (attributes, text, expected, warned) in [
            ("standardDate='1839-01-01'", "1839", "1839", 0),
            ("standardDate='1839-01-01'", "1er janvier 1839", "1839-01-01", 0),
            ("standardDate='1807-03-19'", "19 mars 1807", "1807-03-19", 0),
            ("standardDate='1701-01-01'", "XVIIIe siècle", "17XX", 0),
            ("standardDate='1900-12-31'", "XIXe siècle", "18XX", 0),
            ("standardDate='18500101/18501231'", "", "1850", 0),
            ("standardDate='18500312/18500312'", "", "1850-03-12", 0),
            ("standardDate='1850' certainty='approximate'", "", "1850~", 0),
            ("notBefore='1850' notAfter='1855'", "", "[1850..1855]", 0),
            ("standardDate='2099'", "", "", 0),
            ("standardDate='0000-01-01'", "ignota", "", 0),
            ("standardDate='1742-11-12'", "1745", "1742-11-12", 1),
            ("", "1851", "1851", 0),
            ("", "in the days of yore", "", 1),
        ] {
            let mut warnings = Vec::new();
            let date =
                one_date(&parse(&format!("<d {attributes}>{text}</d>")).unwrap(), &mut warnings);
            let found = date.map(|date| date.edtf()).unwrap_or_default();
            assert_eq!((found.as_str(), warnings.len()), (expected, warned), "{attributes} {text}");
        }
    }

    #[test]
    fn typed_dates_and_several_ranges_give_one_span() {
        let mappings = Mappings::new("").unwrap();
        let span = |xml: &str| {
            let holder = parse(&format!("<e><dateSet>{xml}</dateSet></e>")).unwrap();
            read(&mappings.of(Dialect::Eac).eac, &holder, Kind::Person, &mut Vec::new()).to_string()
        };
        let range = |sort: &str, from: &str, to: &str| {
            format!(
                "<dateRange localType='{sort}'><fromDate>{from}</fromDate><toDate>{to}</toDate></dateRange>"
            )
        };
        let century = "<date localType='secoloDiNascita' standardDate='1801/1900'/>";
        assert_eq!(
            span(&format!("{century}{}", range("dataDiNascita", "1850", "1852"))),
            "1850/1852-"
        );
        assert_eq!(span("<date>Established 1995</date>"), "1995-");
        assert_eq!(span(&(range("", "1850", "1900") + "<date>fl. 1880</date>")), "1850-1900");
        assert_eq!(span(&range("active", "1850", "1860")), "fl. 1850-1860");
        assert_eq!(span(&(range("", "1945", "") + &range("", "1900", "1926"))), "1900-");
    }
}
