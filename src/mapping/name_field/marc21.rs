//! A heading as MARC 21 has it.

use super::{Heading, append, are_of_a_meeting, is_opus, joined, punctuate, runs};
use crate::formats::Field;
use crate::model::{Element, Kind};

/// MARC 21's marks around the words that filing skips, for the fields that have no indicator for them.
const NON_SORT: (&str, &str) = ("\u{98}", "\u{9c}");

/// A field whose tag still lacks its first digit.
pub fn marc21(heading: &Heading) -> Field {
    let heading = heading.without_author().under(heading.author().as_ref());
    let skipped = u32::try_from(heading.article.chars().count()).unwrap_or(u32::MAX);
    let skipped = char::from_digit(skipped, 10).filter(|_| heading.is_title_alone());
    let elements = match skipped {
        Some(_) => heading.elements.clone(),
        None => heading.with_article_marked(NON_SORT.0, NON_SORT.1),
    };
    let (tag, indicators) = tag(&heading, skipped.unwrap_or('0'));
    let mut field = Field::new(tag, indicators);
    let subdivided = elements.iter().position(|(element, _)| element.is_subdivision());
    let (main, subdivisions) = elements.split_at(subdivided.unwrap_or(elements.len()));
    let (name, title) =
        main.split_at(heading.title_position().unwrap_or(main.len()).min(main.len()));
    match heading.form {
        Kind::Family if is_rda_family(name) => add_family(&mut field, name),
        Kind::Person | Kind::Family => add_person(&mut field, name),
        form => add_body(&mut field, name, form),
    }
    add_title(&mut field, title);
    for (element, value) in subdivisions {
        match element {
            Element::Genre => field.push('v', value),
            Element::Period => field.push('y', value),
            Element::Region => field.push('z', value),
            Element::Qualifier | Element::Dates => append(&mut field, &format!(" ({value})")),
            _ => field.push('x', value),
        }
    }
    field
}

fn tag(heading: &Heading, skipped: char) -> (&'static str, [char; 2]) {
    let first = heading.elements.first().map(|(element, _)| *element);
    match (heading.form, first) {
        (Kind::Person, _) => ("00", [if heading.inverted { '1' } else { '0' }, ' ']),
        (Kind::Family, _) => ("00", ['3', ' ']),
        (Kind::Organization, _) => ("10", [if heading.inverted { '1' } else { '2' }, ' ']),
        (Kind::Meeting, _) => ("11", ['2', ' ']),
        (Kind::Work, _) => ("30", [' ', skipped]),
        (Kind::Place, _) => ("51", [' ', ' ']),
        (Kind::Subject, Some(Element::GenreTerm)) => ("55", [' ', ' ']),
        (Kind::Subject, Some(Element::Topic)) => ("80", [' ', ' ']),
        (Kind::Subject, Some(Element::Region)) => ("81", [' ', ' ']),
        (Kind::Subject, Some(Element::Period)) => ("82", [' ', ' ']),
        (Kind::Subject, Some(Element::Genre)) => ("85", [' ', ' ']),
        (Kind::Subject, _) => ("50", [' ', ' ']),
    }
}

fn add_person(field: &mut Field, name: &[(Element, String)]) {
    for (element, value) in name {
        match element {
            _ if field.subfields.is_empty() => field.push('a', value),
            Element::Entry | Element::Forename => append(field, &format!(", {value}")),
            Element::Numeration => field.push('b', value),
            Element::FullerForm => field.push('q', &format!("({value})")),
            Element::Qualifier => field.push('c', &format!("({value})")),
            _ => {
                // $d may not repeat.
                let is_dates = *element == Element::Dates && field.value('d').is_none();
                punctuate(field, ",");
                field.push(if is_dates { 'd' } else { 'c' }, value);
            }
        }
    }
}

fn is_rda_family(name: &[(Element, String)]) -> bool {
    name.split_first().is_some_and(|(_, additions)| {
        additions.iter().all(|(element, _)| element.is_addition())
            && additions.iter().any(|(element, _)| *element == Element::Qualifier)
    })
}

/// `$aMedici (Family :$d1230-1743 :$cFlorence, Italy)`.
fn add_family(field: &mut Field, name: &[(Element, String)]) {
    let all = |wanted| name.iter().filter(move |(own, _)| *own == wanted).map(|(_, value)| value);
    let mut qualifiers = all(Element::Qualifier);
    let sort = qualifiers.next().map_or("", String::as_str);
    field.push('a', &format!("{} ({sort}", name[0].1));
    // $d may not repeat.
    let dates =
        all(Element::Dates).enumerate().map(|(at, dates)| (if at == 0 { 'd' } else { 'g' }, dates));
    let places = all(Element::Location).map(|place| ('c', place));
    for (code, value) in dates.chain(places).chain(qualifiers.map(|member| ('g', member))) {
        append(field, " :");
        field.push(code, value);
    }
    append(field, ")");
}

/// Also a place or a topic.
fn add_body(field: &mut Field, name: &[(Element, String)], form: Kind) {
    for run in runs(name) {
        let (element, value) = &run[0];
        match element {
            _ if field.subfields.is_empty() => field.push('a', &joined(run, " ")),
            _ if form.is_agent() && are_of_a_meeting(run, form) => add_meeting(field, run),
            _ if element.is_addition() => append(field, &format!(" ({})", joined(run, " : "))),
            Element::Forename => append(field, &format!(", {value}")),
            _ => {
                punctuate(field, ".");
                match (element, form) {
                    (_, Kind::Place | Kind::Work) => append(field, &format!(" {value}")),
                    (Element::Form, Kind::Organization | Kind::Meeting) => field.push('k', value),
                    (_, Kind::Meeting) => field.push('e', value),
                    _ => field.push('b', value),
                }
            }
        }
    }
}

/// `$n(3. :$d1980 :$cRoma)`, after any qualifier of the name itself.
fn add_meeting(field: &mut Field, additions: &[(Element, String)]) {
    let count = additions.iter().take_while(|(element, _)| *element == Element::Qualifier).count();
    let (qualifiers, details) = additions.split_at(count);
    if !qualifiers.is_empty() {
        append(field, &format!(" ({})", joined(qualifiers, " : ")));
    }
    let mut last_code = None;
    for (element, value) in details {
        let code = match element {
            Element::Number => 'n',
            Element::Dates => 'd',
            _ => 'c',
        };
        match last_code.replace(code) {
            None => field.push(code, &format!("({value}")),
            Some(last) => {
                append(field, if last == code { " ;" } else { " :" });
                field.push(code, value);
            }
        }
    }
    append(field, ")");
}

fn add_title(field: &mut Field, title: &[(Element, String)]) {
    let mut follows_number = false;
    for run in runs(title) {
        let (element, value) = &run[0];
        let (mark, code) = match element {
            _ if field.subfields.is_empty() => ("", 'a'),
            _ if element.is_addition() => {
                append(field, &format!(" ({})", joined(run, " : ")));
                continue;
            }
            Element::Title => (".", 't'),
            Element::PartNumber if !is_opus(value, title) => (".", 'n'),
            Element::PartNumber | Element::Opus => (",", 'n'),
            Element::Medium => (",", 'm'),
            Element::Key => (",", 'r'),
            Element::Arrangement => (";", 'o'),
            Element::Form => (".", 'k'),
            Element::Version => (".", 's'),
            Element::Language => (".", 'l'),
            Element::Issued => (".", 'f'),
            _ => (if follows_number { "," } else { "." }, 'p'),
        };
        follows_number = (mark, code) == (".", 'n');
        punctuate(field, mark);
        field.push(code, value);
    }
}
