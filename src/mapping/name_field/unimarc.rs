//! A heading as UNIMARC has it: with no punctuation between subfields, or with SBN's or Alma's.

use super::{Heading, append, are_of_a_meeting, is_opus, joined, punctuate, runs};
use crate::formats::Field;
use crate::mapping::rules::Habits;
use crate::model::{Dates, Element, Elements, Kind, Name, Wording, text};

const NON_SORT: (&str, &str) = ("\u{88}", "\u{89}");

/// A field whose tag still lacks its first digit.
pub fn unimarc(heading: &Heading, habits: Habits) -> Field {
    let elements = match habits {
        Habits::Sbn if heading.has(Element::Title) && heading.article.is_empty() => {
            starred(heading)
        }
        Habits::Sbn => heading.with_article_marked("", "*"),
        Habits::Alma => heading.with_article_marked("<<", ">>"),
        Habits::Plain => heading.with_article_marked(NON_SORT.0, NON_SORT.1),
    };
    let subdivided = elements.iter().skip(1).position(|(element, _)| element.is_subdivision());
    let (main, subdivisions) = elements.split_at(subdivided.map_or(elements.len(), |at| at + 1));
    let mut field = match (heading.title_position().filter(|&at| at < main.len()), heading.form) {
        (Some(at), _) => work(heading, &main[at..], !subdivisions.is_empty(), habits),
        (_, Kind::Person) => person(heading, main, habits),
        (_, Kind::Family) => family(main),
        (_, Kind::Organization | Kind::Meeting) => {
            body(heading.form, heading.inverted, main, habits)
        }
        // The manual has no 215, and enters a place as a territorial body.
        (_, Kind::Place) if habits == Habits::Alma && subdivisions.is_empty() => {
            body(Kind::Organization, true, main, habits)
        }
        (_, form) => term(form, main, habits),
    };
    for (element, value) in subdivisions {
        match element {
            Element::Genre if habits != Habits::Alma => field.push('j', value),
            Element::Region => field.push('y', value),
            Element::Period => field.push('z', value),
            Element::Qualifier | Element::Dates => append(&mut field, &format!(" ({value})")),
            _ => field.push('x', value),
        }
    }
    field
}

/// SBN marks the first filing word of every title.
fn starred(heading: &Heading) -> Elements {
    let mut elements = heading.elements.clone();
    if let Some((_, title)) = elements.get_mut(heading.title_position().unwrap_or(0))
        && text::without_filing_signs(&format!("*{title}")) == *title
    {
        title.insert(0, '*');
    }
    elements
}

fn person(heading: &Heading, name: &[(Element, String)], habits: Habits) -> Field {
    let mut field = Field::new("00", [' ', if heading.inverted { '1' } else { '0' }]);
    let mut bracketed = Elements::new();
    for (at, (element, value)) in name.iter().enumerate() {
        let is_byname = heading.byname_position() == Some(at);
        match (element, habits) {
            _ if at == 0 => field.push('a', value),
            (_, Habits::Alma) if is_byname => append(&mut field, &format!(" {value}")),
            (_, Habits::Sbn) if is_byname => append(&mut field, &format!(" : {value}")),
            (Element::Forename, Habits::Sbn) => field.push('b', &format!(", {}", postponed(value))),
            (Element::Forename | Element::Epithet, Habits::Alma) => {
                punctuate(&mut field, ",");
                field.push(if *element == Element::Forename { 'b' } else { 'c' }, value);
            }
            (Element::Forename, _) => field.push('b', value),
            (Element::FullerForm, Habits::Plain) => field.push('g', value),
            (Element::Numeration, Habits::Plain | Habits::Alma) => field.push('d', value),
            (Element::Dates, Habits::Plain) if field.value('f').is_none() => field.push('f', value),
            (Element::Qualifier, Habits::Plain) => field.push('c', &format!("({value})")),
            (_, Habits::Plain) => field.push('c', value),
            (Element::Dates, _) => bracketed.push((*element, in_italian(value, habits))),
            _ => bracketed.push((*element, value.clone())),
        }
    }
    match habits {
        _ if bracketed.is_empty() => {}
        Habits::Sbn => add_sbn_qualifiers(&mut field, bracketed),
        _ => {
            bracketed.sort_by_key(|(element, _)| *element != Element::Dates);
            let code = |element: &Element| if *element == Element::Dates { 'f' } else { 'c' };
            add_in_angles(
                &mut field,
                bracketed.iter().map(|(own, value)| (code(own), value.clone())),
            );
        }
    }
    field
}

/// `Heinrich von` as `Heinrich : von`.
fn postponed(forename: &str) -> String {
    let is_prefix = |word: &&str| word.starts_with(char::is_lowercase);
    let words: Vec<&str> = forename.split(' ').collect();
    match words
        .split_at(words.len() - words.iter().rev().take_while(|word| is_prefix(word)).count())
    {
        (given @ [_, ..], prefix @ [_, ..]) => {
            format!("{} : {}", given.join(" "), prefix.join(" "))
        }
        _ => forename.to_owned(),
    }
}

/// `active 1450-1470` as `fl. 1450-1470`. Dates stay as they are if Italian would say less.
fn in_italian(dates: &str, habits: Habits) -> String {
    let (wording, own_words) = match habits {
        Habits::Sbn => (Wording::Sbn, &["a", "c", "ca", "fl", "m", "metà", "n", "o", "sec"][..]),
        _ => (Wording::Alma, &["ca", "circa", "fl"][..]),
    };
    let mut words = dates.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let is_muscats =
        dates.contains(['*', '+', '/']) || dates.contains("a-") || dates.ends_with('a');
    if !is_muscats && words.all(|word| own_words.contains(&word)) {
        return dates.to_owned();
    }
    let read = Dates::parse(dates, Kind::Person);
    let said = read.map(|read| read.in_italian(Kind::Person, wording));
    said.filter(|said| Dates::parse(said, Kind::Person) == read).unwrap_or_else(|| dates.to_owned())
}

/// All in one subfield: `$c<papa ; 2.>`, `$f<1857-1914 ; compositore>`.
fn add_sbn_qualifiers(field: &mut Field, mut qualifiers: Elements) {
    for (element, value) in &mut qualifiers {
        let number = text::roman_value(&text::fold(value));
        if let (Element::Numeration, Some(number)) = (element, number) {
            *value = format!("{number}.");
        }
    }
    qualifiers.sort_by_key(|(element, _)| *element != Element::Epithet);
    let has_dates = qualifiers.iter().any(|(element, _)| *element == Element::Dates);
    let text = joined(&qualifiers, " ; ");
    let room_for_a_year = if text.ends_with('-') { "    " } else { "" };
    field.push(if has_dates { 'f' } else { 'c' }, &format!("<{text}{room_for_a_year}>"));
}

/// Several subfields within one pair of brackets.
fn add_in_angles(field: &mut Field, subfields: impl Iterator<Item = (char, String)>) {
    for (at, (code, value)) in subfields.enumerate() {
        if at == 0 {
            field.push(code, &format!("<{value}"));
        } else {
            append(field, " ;");
            field.push(code, &value);
        }
    }
    append(field, ">");
}

fn family(name: &[(Element, String)]) -> Field {
    let mut field = Field::new("20", [' ', ' ']);
    for (element, value) in name {
        let code = match element {
            _ if field.subfields.is_empty() => 'a',
            Element::Location => 'd',
            Element::Dates if field.value('f').is_none() => 'f',
            _ => 'c',
        };
        field.push(code, value);
    }
    field
}

fn body(form: Kind, is_territorial: bool, name: &[(Element, String)], habits: Habits) -> Field {
    let first = if form == Kind::Meeting { '1' } else { '0' };
    let mut field = Field::new("10", [first, if is_territorial { '1' } else { '2' }]);
    for run in runs(name) {
        let (element, value) = &run[0];
        match (element, habits) {
            _ if field.subfields.is_empty() => field.push('a', &joined(run, " ")),
            _ if element.is_addition() => add_additions(&mut field, run, form, habits),
            (Element::Forename, _) => field.push('g', value),
            (_, Habits::Sbn) => field.push('b', &format!(" : {value}")),
            (_, Habits::Alma) => {
                punctuate(&mut field, ".");
                field.push('b', value);
            }
            (_, Habits::Plain) => field.push('b', value),
        }
    }
    field
}

fn add_additions(field: &mut Field, additions: &[(Element, String)], form: Kind, habits: Habits) {
    let is_meeting = are_of_a_meeting(additions, form);
    let mut subfields: Vec<(char, String)> = Vec::new();
    for (element, value) in additions {
        let subfield = match element {
            Element::Number if habits == Habits::Plain => ('d', value.clone()),
            Element::Number => ('d', italian_ordinal(value)),
            Element::Location => ('e', value.clone()),
            Element::Dates if is_meeting => ('f', value.clone()),
            _ => ('c', value.clone()),
        };
        match subfields.last_mut() {
            Some(('e', places)) if subfield.0 == 'e' && habits == Habits::Alma => {
                places.extend(["-", value]);
            }
            _ => subfields.push(subfield),
        }
    }
    match habits {
        Habits::Plain => subfields.iter().for_each(|(code, value)| field.push(*code, value)),
        Habits::Sbn => add_in_angles(field, subfields.into_iter()),
        Habits::Alma => {
            subfields.sort_by_key(|(code, _)| *code);
            for (code, value) in subfields {
                append(field, ",");
                field.push(code, &value);
            }
        }
    }
}

/// `3rd` as `3.`
fn italian_ordinal(number: &str) -> String {
    let digits = number.trim_end_matches(|c: char| !c.is_ascii_digit());
    let is_one_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if is_one_number && !number.contains(' ') { format!("{digits}.") } else { number.to_owned() }
}

/// A place, a topic or a genre, with all but its subdivisions in `$a`.
fn term(form: Kind, name: &[(Element, String)], habits: Habits) -> Field {
    let tag = match (form, name.first()) {
        (Kind::Place, _) if habits != Habits::Alma => "15",
        (_, Some((Element::GenreTerm, _))) if habits != Habits::Alma => "80",
        _ => "50",
    };
    let mut field = Field::new(tag, [' ', ' ']);
    for run in runs(name) {
        let text = joined(run, " ; ");
        match (run[0].0.is_addition(), habits) {
            _ if field.subfields.is_empty() => field.push('a', &text),
            (true, Habits::Sbn) => append(&mut field, &format!(" <{text}>")),
            (true, _) => append(&mut field, &format!(" ({text})")),
            (false, _) => {
                punctuate(&mut field, ".");
                append(&mut field, &format!(" {text}"));
            }
        }
    }
    field
}

/// A title, after its author in `$a` or, where one text would lose something, in an embedded field.
fn work(
    heading: &Heading,
    title: &[(Element, String)],
    is_subdivided: bool,
    habits: Habits,
) -> Field {
    let is_older_field = habits == Habits::Alma
        || (is_subdivided && heading.has(Element::Language))
        || [Element::Form, Element::Version, Element::Arrangement, Element::Issued]
            .into_iter()
            .any(|element| heading.has(element));
    let sort = match heading.has(Element::Language) {
        _ if is_older_field => '0',
        true => '2',
        false => '1',
    };
    let mut own = title_field(title, sort, habits);
    let Some(author) = heading.author() else { return own };
    let mut field = Field::new(&format!("4{sort}"), [' ', ' ']);
    let texts =
        authors_as_text(heading, &author).filter(|_| sort != '0' && habits == Habits::Plain);
    if let Some(texts) = texts {
        texts.iter().for_each(|text| field.push('a', text));
        own.subfields[0].code = 't';
        field.subfields.append(&mut own.subfields);
        return field;
    }
    for mut inner in [unimarc(&author, habits), own] {
        field.push('1', &format!("2{}{}{}", inner.tag, inner.indicator(0), inner.indicator(1)));
        field.subfields.append(&mut inner.subfields);
    }
    field
}

/// None unless the text is read back as the same person.
fn authors_as_text(heading: &Heading, author: &Heading) -> Option<Vec<String>> {
    if author.form != Kind::Person {
        return None;
    }
    let given = heading.elements.iter().filter(|(element, _)| *element == Element::Author);
    let given: Vec<String> = given.map(|(_, text)| text.clone()).collect();
    if !given.is_empty() {
        return Some(given);
    }
    let (additions, name): (Elements, Elements) =
        author.elements.iter().cloned().partition(|(element, _)| element.is_addition());
    let mut text = joined(&name, ", ");
    if !additions.is_empty() {
        text = format!("{text} ({})", joined(&additions, " ; "));
    }
    (Heading::of(&Name::parse(Kind::Person, &text)) == *author).then(|| vec![text])
}

/// `sort` is the tag's last digit: 230 is the older field, 231 a work, 232 an expression.
fn title_field(title: &[(Element, String)], sort: char, habits: Habits) -> Field {
    let mut field = Field::new(&format!("3{sort}"), [' ', ' ']);
    let mut follows_number = false;
    for run in runs(title) {
        let (element, value) = &run[0];
        let code = match element {
            _ if field.subfields.is_empty() => 'a',
            _ if element.is_addition() => {
                add_title_additions(&mut field, run, sort, habits);
                continue;
            }
            Element::PartNumber if !is_opus(value, title) => 'h',
            Element::PartNumber | Element::Opus => 's',
            Element::Medium => 'r',
            Element::Key => 'u',
            Element::Language => 'm',
            Element::Form => 'l',
            Element::Version => 'q',
            Element::Arrangement => 'w',
            Element::Issued => 'k',
            _ => 'i',
        };
        let is_a_part = matches!(code, 'h' | 'i');
        let takes_comma = matches!(code, 'r' | 's' | 'u') || (code == 'i' && follows_number);
        if habits == Habits::Alma || (habits == Habits::Sbn && is_a_part) {
            punctuate(&mut field, if takes_comma { "," } else { "." });
        }
        if habits == Habits::Sbn && is_a_part {
            append(&mut field, &format!(" {value}"));
        } else {
            field.push(code, value);
        }
        follows_number = code == 'h';
    }
    field
}

fn add_title_additions(
    field: &mut Field,
    additions: &[(Element, String)],
    sort: char,
    habits: Habits,
) {
    if habits != Habits::Plain {
        let text = joined(additions, " ; ");
        let is_a_selection = text == "antologie";
        return append(
            field,
            &if is_a_selection { format!(" ({text})") } else { format!(" <{text}>") },
        );
    }
    for (element, value) in additions {
        let code = match element {
            _ if sort == '0' => 'n',
            Element::Dates if field.value('d').is_none() => 'd',
            _ => 'k',
        };
        field.push(code, value);
    }
}
