//! A `Name` to a heading field, with the punctuation that each dialect expects.

use super::heading;
use super::rules::Style;
use crate::formats::Field;
use crate::model::{Kind, Name, Part};

fn append(field: &mut Field, text: &str) {
    if let Some(last) = field.subfields.last_mut() {
        last.value.push_str(text);
    }
}

/// Ends the last subfield with the mark that ISBD puts before the next.
fn punctuate(field: &mut Field, mark: &str) {
    let ends_so = field
        .subfields
        .last()
        .is_some_and(|last| last.value.ends_with(mark) || last.value.ends_with('-'));
    if !ends_so {
        append(field, mark);
    }
}

/// A field whose tag still lacks its first digit.
pub fn marc21(name: &Name) -> Field {
    if let Some(field) = marc21_family(name) {
        return field;
    }
    let author = name.authors().into_iter().next();
    let head = author.as_ref().unwrap_or(name);
    let skipped = name
        .sort_key
        .as_ref()
        .map_or(0, |key| name.label.chars().count().saturating_sub(key.chars().count()));
    let skipped =
        u32::try_from(skipped).ok().and_then(|count| char::from_digit(count, 10)).unwrap_or('0');
    let (tag, indicators) = match head.form {
        Kind::Person => ("00", [if head.inverted { '1' } else { '0' }, ' ']),
        Kind::Family => ("00", ['3', ' ']),
        Kind::Organization => ("10", [if head.inverted { '1' } else { '2' }, ' ']),
        Kind::Meeting => ("11", ['2', ' ']),
        Kind::Work => ("30", [' ', skipped]),
        Kind::Subject => ("50", [' ', ' ']),
        Kind::Place => ("51", [' ', ' ']),
    };
    let mut field = Field::new(tag, indicators);
    let parts = author.iter().flat_map(|author| &author.parts).chain(name.own_parts());
    let mut form = head.form;
    let mut bracket_open = false;
    for (part, value) in parts {
        let is_person = matches!(form, Kind::Person | Kind::Family);
        let in_meeting = matches!(part, Part::Number | Part::Dates | Part::Location)
            && matches!(form, Kind::Meeting | Kind::Organization);
        let inline = matches!(part, Part::Qualifier | Part::Dates | Part::Number | Part::Location)
            && !is_person
            && !in_meeting;
        let bracketed = (in_meeting || inline) && !field.subfields.is_empty();
        if bracket_open {
            append(&mut field, if bracketed { " :" } else { ")" });
        }
        let value = if bracketed && !bracket_open { format!("({value}") } else { value.clone() };
        bracket_open = bracketed;
        let (mark, code) = match part {
            _ if field.subfields.is_empty() => ("", Some('a')),
            _ if inline => ("", None),
            Part::Number => ("", Some('n')),
            Part::Location => ("", Some('c')),
            Part::Dates => (if in_meeting { "" } else { "," }, Some('d')),
            Part::Qualifier => (",", Some('c')),
            Part::Numeration => ("", Some('b')),
            Part::FullerForm => ("", Some('q')),
            Part::Name | Part::Forename | Part::Author => (",", None),
            Part::Subunit if form == Kind::Meeting => (".", Some('e')),
            Part::Subunit if form == Kind::Place => (".", None),
            Part::Subunit => (".", Some('b')),
            Part::Title => (".", Some('t')),
            Part::Section => (".", Some('p')),
            Part::Language => (".", Some('l')),
            Part::Genre => ("", Some('v')),
            Part::Topic => ("", Some('x')),
            Part::Period => ("", Some('y')),
            Part::Region => ("", Some('z')),
        };
        punctuate(&mut field, mark);
        match code {
            Some('q') => field.push('q', &format!("({value})")),
            // $d may not repeat in a personal name.
            Some('d') if is_person && field.value('d').is_some() => field.push('c', &value),
            Some(code) => field.push(code, &value),
            None => append(&mut field, &format!(" {value}")),
        }
        form = if *part == Part::Title { Kind::Work } else { form };
    }
    if bracket_open {
        append(&mut field, ")");
    }
    field
}

/// As RDA has it: `$aMedici (Family :$d1230-1743 :$cFlorence, Italy)`.
fn marc21_family(name: &Name) -> Option<Field> {
    let ((_, surname), additions) = name.parts.split_first()?;
    let is_addition =
        |(part, _): &(Part, String)| matches!(part, Part::Qualifier | Part::Dates | Part::Location);
    if name.form != Kind::Family || !additions.iter().all(is_addition) {
        return None;
    }
    let mut qualifiers = name.all(Part::Qualifier);
    let mut field =
        Field::new("00", ['3', ' ']).with('a', &format!("{surname} ({}", qualifiers.next()?));
    // $d may not repeat.
    let dates = name
        .all(Part::Dates)
        .enumerate()
        .map(|(at, dates)| (if at == 0 { 'd' } else { 'g' }, dates));
    let places = name.all(Part::Location).map(|place| ('c', place));
    for (code, value) in dates.chain(places).chain(qualifiers.map(|member| ('g', member))) {
        append(&mut field, " :");
        field.push(code, value);
    }
    append(&mut field, ")");
    Some(field)
}

/// A field whose tag still lacks its first digit.
pub fn unimarc(name: &Name) -> Field {
    let authors = name.authors();
    let mut field = match name.form {
        _ if !authors.is_empty() => Field::new("41", [' ', ' ']),
        Kind::Person => Field::new("00", [' ', if name.inverted { '1' } else { '0' }]),
        Kind::Family => Field::new("20", [' ', ' ']),
        Kind::Organization => Field::new("10", ['0', if name.inverted { '1' } else { '2' }]),
        Kind::Meeting => Field::new("10", ['1', '2']),
        Kind::Work => Field::new("31", [' ', ' ']),
        Kind::Subject => Field::new("50", [' ', ' ']),
        Kind::Place => Field::new("15", [' ', ' ']),
    };
    for author in &authors {
        field.push('a', &heading::label(&author.parts, Style::Brackets));
    }
    let is_work = name.first(Part::Title).is_some();
    for (part, value) in name.own_parts() {
        let code = match part {
            _ if field.subfields.is_empty() => Some('a'),
            Part::Title => Some('t'),
            Part::Genre => Some('j'),
            Part::Topic => Some('x'),
            Part::Region => Some('y'),
            Part::Period => Some('z'),
            Part::Section if is_work => Some('i'),
            Part::Dates if is_work => Some('d'),
            _ if is_work => Some('k'),
            _ if !name.form.is_agent() => None,
            Part::Forename | Part::Subunit => Some('b'),
            Part::Numeration | Part::Number => Some('d'),
            Part::Location if name.form == Kind::Family => Some('d'),
            Part::Location => Some('e'),
            Part::Dates if field.value('f').is_none() => Some('f'),
            Part::FullerForm => Some('g'),
            _ => Some('c'),
        };
        match code {
            Some(code) => field.push(code, value),
            None => append(&mut field, &format!(" <{value}>")),
        }
    }
    // The article is marked, since UNIMARC has no indicator for it.
    let article = name.sort_key.as_ref().and_then(|key| name.label.strip_suffix(key));
    if let (Some(article), Some(first)) = (article, field.subfields.first_mut())
        && let Some(rest) = first.value.strip_prefix(article)
    {
        first.value = format!("\u{88}{article}\u{89}{rest}");
    }
    field
}
