//! A heading field to a `Name`. Agencies punctuate differently, so the punctuation between
//! subfields is stripped and built anew.

use super::rules::{HeadingRules, Labels, Mapping, Private, Style};
use crate::formats::Field;
use crate::model::{self, Kind, Name, Part, text};

/// The name in a field of any heading block, and the kind of entity that it names.
pub fn read(mapping: &Mapping, field: &Field) -> Option<(Kind, Name)> {
    let rules = mapping.headings.get(field.tag.get(1..)?)?;
    let embedded = embedded_fields(mapping, field);
    let mut fields: Vec<(&HeadingRules, &Field)> =
        embedded.iter().map(|(rules, field)| (*rules, field)).collect();
    if fields.is_empty() {
        fields.push((rules, field));
    }
    let (rules, first) = fields[0];
    let special = rules.kind_if.iter().find(|(condition, _)| condition.holds(first));
    let form = special.map_or(rules.kind, |(_, kind)| *kind);

    let pieces: Vec<(Part, String)> =
        fields.iter().flat_map(|(rules, field)| pieces(rules, field, mapping.labels)).collect();
    let is_typed = mapping.labels.style == Style::AsWritten
        && embedded.is_empty()
        && !pieces.is_empty()
        && !pieces.iter().any(|(part, _)| part.is_subdivision());
    let label =
        if is_typed { as_written(rules, field) } else { label(&pieces, mapping.labels.style) };
    if label.is_empty() {
        return None;
    }
    let has = |wanted: fn(Part) -> bool| pieces.iter().any(|(part, _)| wanted(*part));
    let kind = if has(Part::is_subdivision) {
        Kind::Subject
    } else if has(|part| part == Part::Title) {
        Kind::Work
    } else {
        form
    };
    let marked_inverted = rules.inverted_if.iter().any(|condition| condition.holds(first));
    let parts = parts(form, marked_inverted || first.indicator(0) == ' ', pieces);
    let inverted = match form {
        Kind::Person => parts.iter().any(|(part, _)| *part == Part::Forename) || marked_inverted,
        _ => marked_inverted,
    };
    let sort_key = sort_key(rules, first, form, &label);
    Some((kind, Name { label, sort_key, form, inverted, parts }))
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

fn pieces(rules: &HeadingRules, field: &Field, labels: Labels) -> Vec<(Part, String)> {
    let mut pieces: Vec<(Part, String)> = Vec::new();
    for subfield in &field.subfields {
        let Some(&Private(Some(part))) = rules.subfields.get(&subfield.code) else {
            continue;
        };
        let mut value = text::clean(&subfield.value);
        if labels.filing_signs {
            value = text::without_filing_signs(&value);
        }
        let value = trim_punctuation(&value, part);
        let after_title = pieces.iter().any(|(part, _)| *part == Part::Title);
        let part = match part {
            Part::Title | Part::Number if after_title => Part::Section,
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
            pieces.push((part, value.to_owned()));
        }
    }
    pieces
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
fn parts(form: Kind, may_be_inverted: bool, pieces: Vec<(Part, String)>) -> Vec<(Part, String)> {
    let has_forename = pieces.iter().any(|(part, _)| *part == Part::Forename);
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
                let (core, additions) = model::split_additions(&value);
                let splits =
                    form == Kind::Person && part == Part::Name && may_be_inverted && !has_forename;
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
