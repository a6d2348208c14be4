//! Rules that compare the name fields of one record.

use super::Fault;
use super::probe::title_part;
use crate::formats::{Element, Field, Record};
use crate::mapping::Dialect;
use crate::model::{Dates, Kind, text};

/// Accents stay, since a spelling without them is a variant worth having.
fn words(name: &str) -> String {
    let name = text::without_filing_signs(&text::clean(name)).to_lowercase();
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

/// SBN's form ($c) and date ($d) are no part of a title.
fn name_in(field: &Field, dialect: Dialect) -> String {
    let title = if dialect == Dialect::Unimarc { title_part(field) } else { None };
    let left_out = match (&title, dialect) {
        (Some(_), _) => "cd",
        (None, Dialect::Unimarc) => "o",
        (None, _) => "iw",
    };
    let subfields = title.as_ref().unwrap_or(field).subfields.iter();
    let named = subfields.filter(|s| s.code.is_ascii_lowercase() && !left_out.contains(s.code));
    named.map(|subfield| subfield.value.trim()).collect::<Vec<_>>().join(" ").replace(" ,", ",")
}

/// The first name is the heading. Each comes with its place.
fn repeats<'n>(names: impl Iterator<Item = (&'n str, String)>) -> Vec<Fault> {
    let (mut seen, mut faults) = (Vec::new(), Vec::new());
    for (at, name) in names {
        let words = words(&name);
        if !words.is_empty() && seen.contains(&words) {
            faults.push(Fault::new(at, name));
        }
        seen.push(words);
    }
    faults
}

pub fn repeated_variants(record: &Record, dialect: Dialect) -> Vec<Fault> {
    let in_block = |block| record.fields.iter().filter(move |field| field.tag.starts_with(block));
    if in_block('4').next().is_none() {
        return Vec::new();
    }
    let heading = in_block(if dialect == Dialect::Unimarc { '2' } else { '1' }).take(1);
    let fields = heading.chain(in_block('4'));
    repeats(fields.map(|field| (field.tag.as_str(), name_in(field, dialect))))
}

pub fn repeated_in_card(card: &Element) -> Vec<Fault> {
    let names = card.all("AU/AUT/AUTN").into_iter().take(1).chain(card.all("AU/AUV"));
    repeats(names.map(|name| (name.name.as_str(), name.text.trim().to_owned())))
}

pub fn unreferred_subordinate(record: &Record) -> Vec<Fault> {
    let Some(name) = record.field("210").and_then(|heading| heading.values('b').last()) else {
        return Vec::new();
    };
    let refers = |field: &Field| {
        field.tag == "410"
            && field.value('c').is_some()
            && field.value('a').is_some_and(|own| words(own) == words(name))
    };
    if record.fields.iter().any(refers) {
        return Vec::new();
    }
    vec![Fault::new("210$b", name.trim_matches([' ', ',', '.']))]
}

pub fn several_main_authors(record: &Record) -> Vec<Fault> {
    let is_main = |field: &&Field| matches!(field.tag.as_str(), "500" | "510" | "520");
    match record.fields.iter().filter(is_main).count() {
        0 | 1 => Vec::new(),
        count => vec![Fault::new("500", count.to_string())],
    }
}

pub fn film_of_other_year(record: &Record) -> Vec<Fault> {
    let differing = |title: Field| {
        let (name, stated) = (title.value('a')?, title.value('d')?);
        let (_, rest) =
            name.split_once("<film ; ").or_else(|| name.split_once("<videogioco ; "))?;
        let released: i32 = rest.get(..4)?.parse().ok()?;
        let dates = Dates::parse(stated, Kind::Work)?;
        let (start, end) = (dates.start?, dates.end.or(dates.start)?);
        let is_outside = released < start.earliest || end.latest < released;
        let both = || format!("{stated}, {released}");
        (is_outside && !start.is_open()).then(|| Fault::new(format!("{}$d", title.tag), both()))
    };
    let headings = record.fields.iter().filter(|field| field.tag.starts_with('2'));
    headings.filter_map(title_part).filter_map(differing).collect()
}

/// `$6880-01` in a 100 needs an 880 with `$6100-01`.
pub fn missing_other_scripts(record: &Record) -> Vec<Fault> {
    let lacking = |field: &Field| {
        let linkage = field.value('6')?.trim();
        let occurrence = linkage.strip_prefix("880-")?.split('/').next()?;
        let back = format!("{}-{occurrence}", field.tag);
        let links_back = |other: &Field| {
            let linkage = other.value('6').and_then(|own| own.trim().split('/').next());
            other.tag == "880" && linkage == Some(&back)
        };
        (!record.fields.iter().any(links_back)).then(|| Fault::new(&field.tag, linkage))
    };
    record.fields.iter().filter_map(lacking).collect()
}
