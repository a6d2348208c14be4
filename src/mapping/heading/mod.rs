//! A heading field to a `Name`. Agencies punctuate differently, so the punctuation between
//! subfields is stripped and built anew.

mod written;

use std::borrow::Cow;

use super::rules::{Dialect, HeadingRules, Labels, Mapping, Private, Style};
use crate::formats::Field;
use crate::model::{self, Dates, Element, Kind, Name, Part, text};

/// The name in a field of any heading block, and the kind of entity that it names.
pub fn read(mapping: &Mapping, field: &Field) -> Option<(Kind, Name)> {
    let fields = with_rules(mapping, field);
    let (rules, first) = fields.first().map(|(rules, first)| (*rules, &**first))?;
    let special = rules.kind_if.iter().find(|(condition, _)| condition.holds(first));
    let mut form = special.map_or(rules.kind, |(_, kind)| *kind);

    let all_pieces = fields.iter().flat_map(|(rules, field)| pieces(mapping, rules, field));
    let (mut pieces, mut elements): (Vec<(Part, String)>, Vec<Element>) = all_pieces.unzip();
    // SBN gives a variant title as a name-and-title field with the title alone.
    if let [(part @ Part::Author, _), rest @ ..] = &mut pieces[..]
        && rest
            .iter()
            .all(|(part, _)| !matches!(part, Part::Title | Part::Author) && !part.is_subdivision())
    {
        (*part, elements[0], form) = (Part::Title, Element::Title, Kind::Work);
    }
    let has = |wanted: fn(Part) -> bool| pieces.iter().any(|(part, _)| wanted(*part));
    let is_typed = mapping.labels.style == Style::AsWritten
        && std::ptr::eq(first, field)
        && !pieces.is_empty()
        && !has(Part::is_subdivision);
    let label =
        if is_typed { as_written(rules, field) } else { label(&pieces, mapping.labels.style) };
    if label.is_empty() {
        return None;
    }
    let kind = if has(Part::is_subdivision) {
        Kind::Subject
    } else if has(|part| part == Part::Title) {
        Kind::Work
    } else {
        form
    };
    let marked_inverted = rules.inverted_if.iter().any(|condition| condition.holds(first));
    let splits_name = form == Kind::Person
        && (marked_inverted || first.indicator(0) == ' ')
        && !has(|part| part == Part::Forename);
    let written = match written::is_plain(&pieces, &elements) {
        true => Vec::new(),
        false => written::read(&pieces, &elements, form, splits_name, mapping.labels),
    };
    let parts = parts(form, splits_name, pieces, mapping.labels);
    let inverted = match form {
        Kind::Person => parts.iter().any(|(part, _)| *part == Part::Forename) || marked_inverted,
        _ => marked_inverted,
    };
    let sort_key = sort_key(rules, first, form, &label);
    let mut name = Name { label, sort_key, form, inverted, parts, written, ..Name::default() };
    note_filing(&fields, mapping.labels, &mut name);
    Some((kind, name))
}

/// The field or, if it embeds others, each of those, with the rules for its subfields.
pub(super) fn with_rules<'m, 'f>(
    mapping: &'m Mapping,
    field: &'f Field,
) -> Vec<(&'m HeadingRules, Cow<'f, Field>)> {
    let tag = mapping.blocks.read_as.get(&field.tag).unwrap_or(&field.tag);
    let Some(rules) = tag.get(1..).and_then(|suffix| mapping.headings.get(suffix)) else {
        return Vec::new();
    };
    let embedded = embedded_fields(mapping, field);
    if embedded.is_empty() {
        return vec![(rules, Cow::Borrowed(field))];
    }
    embedded.into_iter().map(|(rules, inner)| (rules, Cow::Owned(inner))).collect()
}

/// The article of a title that follows its author, and the words that SBN's signs join or pass over.
fn note_filing(fields: &[(&HeadingRules, Cow<'_, Field>)], labels: Labels, name: &mut Name) {
    let title = name.first(Part::Title).filter(|_| name.form != Kind::Work).map(String::from);
    let mut filed: Option<String> = None;
    for (rules, field) in fields {
        for subfield in &field.subfields {
            let Some(&Private(Some(part))) = rules.subfields.get(&subfield.code) else { continue };
            let so_far = filed.as_ref().or(name.sort_key.as_ref()).unwrap_or(&name.label);
            if let Some(title) = title.as_ref().filter(|_| part == Part::Title)
                && let Some(key) = model::sort_key(Kind::Work, &subfield.value, title)
            {
                name.title_article = title[..title.len() - key.len()].to_owned();
                filed = Some(so_far.replacen(title, &key, 1));
            } else if labels.filing_signs {
                filed = model::filing::with_signs_obeyed(&subfield.value, so_far).or(filed);
            }
        }
    }
    name.filed_as = filed;
}

/// The subfields with the cataloguer's own punctuation, and the least that is needed where it lacks.
fn as_written(rules: &HeadingRules, field: &Field) -> String {
    let mut label = String::new();
    for subfield in &field.subfields {
        let Some(&Private(Some(part))) = rules.subfields.get(&subfield.code) else {
            continue;
        };
        let value = text::without_filing_signs(&text::clean(&subfield.value));
        let is_punctuated = label.ends_with([',', '.', ';', ':']) || value.starts_with(['<', '(']);
        label.push_str(match part {
            _ if label.is_empty() || value.is_empty() || value.starts_with([',', '.']) => "",
            _ if is_punctuated || part == Part::Numeration => " ",
            Part::Subunit | Part::Section => ". ",
            _ => ", ",
        });
        label.push_str(&value);
    }
    label.trim_end_matches([',', ';', ' ']).to_owned()
}

/// UNIMARC may spell a name and title as whole fields, each opened by `$1`.
fn embedded_fields<'m>(mapping: &'m Mapping, field: &Field) -> Vec<(&'m HeadingRules, Field)> {
    let mut embedded: Vec<Field> = Vec::new();
    for subfield in &field.subfields {
        let tag =
            subfield.value.get(..3).filter(|tag| tag.bytes().all(|byte| byte.is_ascii_digit()));
        match (tag, embedded.last_mut()) {
            (Some(tag), _) if subfield.code == '1' => {
                let indicator = |at| subfield.value.chars().nth(at).unwrap_or(' ');
                embedded.push(Field::new(tag, [indicator(3), indicator(4)]));
            }
            (_, Some(inner)) => inner.subfields.push(subfield.clone()),
            (_, None) => {}
        }
    }
    let headings =
        embedded.into_iter().filter(|inner| inner.tag.starts_with(mapping.blocks.heading));
    headings.filter_map(|inner| Some((mapping.headings.get(&inner.tag[1..])?, inner))).collect()
}

/// Each subfield of the name, without its punctuation, and the element that its code stands for.
fn pieces(
    mapping: &Mapping,
    rules: &HeadingRules,
    field: &Field,
) -> Vec<((Part, String), Element)> {
    let mut pieces: Vec<(Part, String)> = Vec::new();
    let mut elements = Vec::new();
    for subfield in &field.subfields {
        let Some(&Private(Some(part))) = rules.subfields.get(&subfield.code) else {
            continue;
        };
        let mut value = text::clean(&subfield.value);
        if mapping.labels.filing_signs {
            value = text::without_filing_signs(&value);
        }
        let value = trim_punctuation(&value, part);
        let after_title = pieces.iter().any(|(part, _)| *part == Part::Title);
        let is_bare_name = || !after_title && !pieces.iter().any(|(part, _)| part.is_subdivision());
        let part = match part {
            Part::Title | Part::Number if after_title => Part::Section,
            // The Alma manual's own example has a meeting's years in the subfield for its number.
            Part::Number if is_years(unbracketed(value)) => Part::Dates,
            // Muscat keeps a person's exact dates in $y, which would make the person a subject.
            Part::Period
                if mapping.dialect == Dialect::Marc21
                    && rules.kind == Kind::Person
                    && is_bare_name() =>
            {
                continue;
            }
            // RDA's family: "$aMedici (Family :$d1230-1743 :$cFlorence, Italy)".
            Part::Qualifier
                if subfield.code == 'c'
                    && field.indicator(0) == '3'
                    && pieces.first().is_some_and(|(_, name)| is_unclosed(name)) =>
            {
                Part::Location
            }
            _ => part,
        };
        // SBN may give a work's qualifier both within its title and in a subfield of its own.
        let is_repeat = after_title
            && is_addition(part)
            && pieces.iter().any(|(_, known)| {
                known
                    .split_once('<')
                    .is_some_and(|(_, additions)| additions.contains(unbracketed(value)))
            });
        if !is_repeat && value.contains(|c: char| !"<>() ".contains(c)) {
            // The full stop of "Pisa.$bComune" is no part of the name.
            if let (Part::Subunit | Part::Section | Part::Title | Part::Language, Some((_, last))) =
                (part, pieces.last_mut())
                && last.strip_suffix('.').is_some_and(text::ends_in_a_whole_word)
            {
                last.pop();
            }
            elements.push(match (part, mapping.elements.get(&subfield.code)) {
                (Part::Name, _) if rules.is_genre => Element::GenreTerm,
                (Part::Dates, Some(Element::Issued)) => Element::Issued,
                (Part::Section, Some(&element)) if element != Element::Issued => element,
                _ => part.into(),
            });
            pieces.push((part, value.to_owned()));
        }
    }
    pieces.into_iter().zip(elements).collect()
}

pub(super) fn trim_punctuation(value: &str, part: Part) -> &str {
    let value = value
        .trim_start_matches([',', ':', ';', ' '])
        .trim_end_matches([',', ':', ';', '/', ' ', '،']);
    let value = value.strip_prefix(". ").unwrap_or(value);
    let Some(undotted) = value.strip_suffix('.') else {
        return value;
    };
    // Initials, abbreviations, "sec. 19." and "1936-...." keep their full stops.
    let last_word = undotted.rsplit([' ', '.', '-']).next().unwrap_or_default();
    let is_year = last_word.len() == 4 && last_word.bytes().all(|byte| byte.is_ascii_digit());
    let is_word = last_word.chars().count() > 4 && part != Part::Dates;
    if is_year || is_word || undotted.ends_with([')', '>']) { undotted } else { value }
}

fn is_unclosed(text: &str) -> bool {
    text.matches('(').count() > text.matches(')').count()
}

fn is_years(text: &str) -> bool {
    text.bytes().take_while(u8::is_ascii_digit).count() == 4 && Dates::are_in(text)
}

fn is_addition(part: Part) -> bool {
    matches!(part, Part::Qualifier | Part::Dates | Part::Number | Part::Location | Part::FullerForm)
}

/// Drops brackets around an addition, also when their other half is in another subfield.
pub(super) fn unbracketed(value: &str) -> &str {
    let value = value.trim_matches(['<', '>', ' ']);
    let depth = |text: &str| {
        text.matches('(').count().cast_signed() - text.matches(')').count().cast_signed()
    };
    let inner = match depth(value) {
        0 => value
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
            .filter(|inner| inner.find('(') <= inner.find(')')),
        1.. => value.strip_prefix('('),
        _ => value.strip_suffix(')'),
    };
    inner.unwrap_or(value).trim_matches([' ', ':', ';'])
}

pub(super) fn label(pieces: &[(Part, String)], style: Style) -> String {
    let (open, close) = if style == Style::Brackets { (" (", ")") } else { (" <", ">") };
    let mut label = String::new();
    let mut in_brackets = false;
    for (at, (part, value)) in pieces.iter().enumerate() {
        let bracketed = is_addition(*part) && style != Style::Commas && at > 0;
        if in_brackets && !bracketed {
            label.push_str(close);
        }
        let unclosed = is_unclosed(&label);
        label.push_str(match part {
            _ if at == 0 => "",
            _ if bracketed && in_brackets => " ; ",
            _ if bracketed => open,
            _ if part.is_subdivision() => "--",
            _ if unclosed => " : ",
            _ if value.starts_with(['(', '<']) => " ",
            Part::Numeration => " ",
            Part::Title | Part::Subunit | Part::Section | Part::Language
                if label.ends_with(['.', '?', '!']) =>
            {
                " "
            }
            Part::Title | Part::Subunit | Part::Section | Part::Language => ". ",
            Part::Author => " ; ",
            _ => ", ",
        });
        label.push_str(if bracketed { unbracketed(value) } else { value });
        in_brackets = bracketed;
    }
    if in_brackets {
        label.push_str(close);
    }
    label
}

/// Sorts out what subfields mix: a qualifier among the dates, or a forename in `$a`.
fn parts(
    form: Kind,
    splits_name: bool,
    pieces: Vec<(Part, String)>,
    labels: Labels,
) -> Vec<(Part, String)> {
    let mut parts = Vec::with_capacity(pieces.len() + 1);
    for (part, value) in pieces {
        match part {
            Part::Dates | Part::Qualifier => {
                parts.extend(model::classify_additions(unbracketed(&value)))
            }
            _ if is_addition(part) => parts.push((part, unbracketed(&value).to_owned())),
            Part::Name | Part::Forename | Part::Title | Part::Subunit if form != Kind::Subject => {
                // The bracket closes in a later subfield.
                let value = if is_unclosed(&value) { value + ")" } else { value };
                let (core, mut additions) = model::split_additions(&value);
                if part == Part::Title && labels.italian_titles {
                    undate_round_brackets(&value, &mut additions);
                }
                let splits = splits_name && part == Part::Name;
                let halves = if splits { core.split_once(',') } else { None };
                match halves {
                    Some((surname, forename)) => {
                        parts.push((Part::Name, surname.trim().to_owned()));
                        parts.push((Part::Forename, forename.trim().to_owned()));
                    }
                    None => parts.push((part, core)),
                }
                parts.extend(additions);
            }
            _ => parts.push((part, value)),
        }
    }
    parts
}

/// The years of `Catalogo dell'Ottocento (1801-1900)` are words of the title, and do not date it.
fn undate_round_brackets(title: &str, additions: &mut [(Part, String)]) {
    let in_angles = title.split_once('<').map_or("", |(_, qualifiers)| qualifiers);
    for (part, value) in additions {
        if !in_angles.contains(value.as_str()) {
            *part = Part::Qualifier;
        }
    }
}

fn sort_key(rules: &HeadingRules, field: &Field, form: Kind, label: &str) -> Option<String> {
    let marked = field.value('a')?;
    let counted = || {
        let count =
            field.indicator(1).to_digit(10).filter(|&count| rules.skip_count && count > 0)?;
        let article: String = marked.chars().take(count as usize).collect();
        model::sort_key(form, &format!("<<{article}>>"), label)
    };
    model::sort_key(form, marked, label).or_else(counted)
}
