//! The elements of a heading, from its subfields and from the punctuation within them.

use super::{is_unclosed, unbracketed};
use crate::mapping::rules::Labels;
use crate::model::{self, Element, Elements, Kind, Part, text};

/// Whether the pieces hold nothing that their parts would not tell as well, as most do.
pub fn is_plain(pieces: &[(Part, String)], elements: &[Element]) -> bool {
    pieces.iter().zip(elements).all(|((part, value), element)| {
        *element == Element::from(*part)
            && match part {
                Part::Dates => value.bytes().all(|byte| b"0123456789-<> ".contains(&byte)),
                Part::Name | Part::Forename | Part::Subunit => {
                    !value.contains(['<', '(', '[', ':'])
                }
                _ => part.is_subdivision(),
            }
    })
}

/// `splits_name` if the entry may hold a forename too, after a comma.
pub fn read(
    pieces: &[(Part, String)],
    elements: &[Element],
    form: Kind,
    splits_name: bool,
    labels: Labels,
) -> Elements {
    let mut written = Elements::new();
    let mut is_in_brackets = false;
    for ((_, value), &element) in pieces.iter().zip(elements) {
        let is_after_title = written.iter().any(|(own, _)| *own == Element::Title);
        let is_personal = form == Kind::Person && !is_after_title;
        let is_body = matches!(form, Kind::Organization | Kind::Meeting) && !is_after_title;
        match element {
            Element::Dates | Element::Qualifier => {
                let is_bare = !is_in_brackets && unbracketed(value) == value;
                written.extend(additions(element, value, is_personal && is_bare));
            }
            Element::Number | Element::Location | Element::FullerForm => {
                written.push((element, unbracketed(value).to_owned()));
            }
            Element::Title | Element::PartNumber | Element::PartName if labels.italian_titles => {
                written.extend(italian_title(element, value));
            }
            Element::Entry | Element::Subunit if is_body && labels.filing_signs => {
                written.extend(body_with_subunits(element, value));
            }
            Element::Entry if form == Kind::Subject => written.push((element, value.clone())),
            Element::Entry if splits_name => written.extend(surname_and_forename(value)),
            Element::Entry | Element::Forename | Element::Subunit | Element::Title => {
                written.extend(closed(element, value));
            }
            Element::PartName if value.contains(" : ") => written.extend(closed(element, value)),
            _ => written.push((element, value.clone())),
        }
        is_in_brackets = (is_in_brackets || value.contains('<')) && !value.ends_with('>');
    }
    written
}

/// Its bracket may close in a later subfield.
fn closed(element: Element, value: &str) -> Elements {
    let closing = if is_unclosed(value) { ")" } else { "" };
    model::with_final_additions(element, &[value, closing].concat(), "(<")
}

fn additions(element: Element, value: &str, is_epithet: bool) -> Elements {
    let sort_out = |(part, piece): (Part, String)| {
        // Dates that cannot be read are still dates.
        let is_unread_date = element == Element::Dates
            && piece.contains(|c: char| c.is_ascii_digit())
            && model::ordinal(&piece).is_none();
        match part {
            _ if part == Part::Dates || is_unread_date => (Element::Dates, piece),
            _ if is_epithet => (Element::Epithet, piece),
            _ => (Element::Qualifier, piece),
        }
    };
    model::classify_additions(unbracketed(value)).into_iter().map(sort_out).collect()
}

fn surname_and_forename(value: &str) -> Elements {
    let mut elements = closed(Element::Entry, value);
    let name = elements[0].1.clone();
    if let Some((surname, forename)) = name.split_once(',') {
        elements[0].1 = surname.trim().to_owned();
        elements.insert(1, (Element::Forename, forename.trim().to_owned()));
    }
    elements
}

/// SBN's `Università <Pisa> : Facoltà di lettere`.
fn body_with_subunits(first: Element, value: &str) -> Elements {
    let mut elements = Elements::new();
    let (mut element, mut start) = (first, 0);
    for (at, colon) in value.match_indices(" : ") {
        let unit = value.get(start..at).unwrap_or_default();
        if !unit.is_empty() && unit.matches(['<', '(']).count() == unit.matches(['>', ')']).count()
        {
            elements.extend(closed(element, unit));
            (element, start) = (Element::Subunit, at + colon.len());
        }
    }
    elements.extend(closed(element, &value[start..]));
    elements
}

/// `Ilias. Libro 22`, `The lord of the rings. 2, The two towers`. Round brackets are its own words.
fn italian_title(first: Element, value: &str) -> Elements {
    let mut elements = Elements::new();
    for (at, sentence) in text::sentences(value).into_iter().enumerate() {
        let (number, name) = match sentence.split_once(", ") {
            Some((number, name)) if at > 0 && is_numbered(number) => (Some(number), name),
            _ => (None, sentence),
        };
        elements.extend(number.map(|number| (Element::PartNumber, number.to_owned())));
        let mut own = model::with_final_additions(first, name, "<");
        if at > 0 {
            let is_number = number.is_none() && is_numbered(&own[0].1);
            own[0].0 = if is_number { Element::PartNumber } else { Element::PartName };
        }
        elements.append(&mut own);
    }
    elements
}

/// A number, alone or after one word: `2`, `Canto 10`, `Libri 1-13`, `Parte II`.
fn is_numbered(part: &str) -> bool {
    let words: Vec<&str> = part.split(' ').collect();
    let last = words.last().map_or("", |word| word.trim_end_matches('.'));
    let is_arabic = last.starts_with(|c: char| c.is_ascii_digit())
        && last.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-');
    let is_roman = last.bytes().all(|byte| byte.is_ascii_uppercase())
        && text::roman_value(&last.to_lowercase()).is_some();
    words.len() <= 2 && (is_arabic || is_roman)
}
