//! A record's 024 fields as RISM's Muscat takes them: the bare number, and an agency from its menu.

use super::identifiers;
use super::rules::{IdentifierRules, Mapping};
use crate::formats::{Field, Record, Subfield};
use crate::model::{Identifier, Scheme};

const TAG: &str = "024";
/// In the menus for persons and places, and no schemes of ours. Each after its MARC source code.
const OTHER_AGENCIES: [(&str, &str); 5] =
    [("oclc", "OCLC"), ("cmo", "CMO"), ("corago", "CORAGO"), ("tgn", "TGN"), ("gettytgn", "TGN")];
/// MARC's links first, then as in Muscat's editor.
const ORDER: &str = "68acdqz012";

/// Each identifier once. No number, qualifier or note is dropped.
pub fn rewrite(mapping: &Mapping, record: &mut Record) {
    let Some(rules) = mapping.identifiers.get(TAG) else { return };
    let is_institution = record.field("110").or(record.field("111")).is_some();
    let elsewhere = in_other_fields(mapping, record);
    let stated: Vec<Field> =
        record.fields.iter().filter(|field| field.tag == TAG).cloned().collect();
    let mut rewritten: Vec<Field> = Vec::new();
    for field in stated.iter().chain(&elsewhere) {
        let field = in_muscats_form(rules, field, is_institution);
        match rewritten.iter_mut().find(|known| is_same_number(known, &field)) {
            Some(known) => add_missing(known, field),
            None => rewritten.push(field),
        }
    }
    if rewritten != stated {
        record.fields.retain(|field| field.tag != TAG);
        rewritten.into_iter().for_each(|field| record.insert(field));
    }
}

/// Muscat looks for identifiers in 024 alone, so those of 010 and 035 are given there too.
fn in_other_fields(mapping: &Mapping, record: &Record) -> Vec<Field> {
    let cancelled: Vec<Identifier> =
        record.fields.iter().flat_map(|field| identifiers::cancelled_in(mapping, field)).collect();
    let mut fields = Vec::new();
    for field in record.fields.iter().filter(|field| field.tag != TAG) {
        let Some(rules) = mapping.identifiers.get(&field.tag) else { continue };
        let values = rules.value.chars().flat_map(|code| field.values(code));
        for found in values.filter_map(|value| identifiers::in_subfield(rules, field, value)?.ok())
        {
            if let Some(code) = found.scheme.muscat_code().filter(|_| !cancelled.contains(&found)) {
                fields.push(Field::new(TAG, ['7', ' ']).with('a', &bare(&found)).with('2', code));
            }
        }
    }
    fields
}

fn bare(identifier: &Identifier) -> String {
    match identifier.scheme {
        Scheme::Bnf => format!("ark:/12148/cb{}", identifier.value),
        _ => identifier.value.clone(),
    }
}

/// Its code in the menu, which for institutions has no ORCID.
fn menu_code(scheme: Scheme, is_institution: bool) -> Option<&'static str> {
    scheme.muscat_code().filter(|_| !(is_institution && scheme == Scheme::Orcid))
}

fn in_muscats_form(rules: &IdentifierRules, field: &Field, is_institution: bool) -> Field {
    let read = |value: &str| identifiers::in_subfield(rules, field, value)?.ok();
    // A URI beside a number that cannot be read does not take its place.
    let has_number = field.value('a').or(field.value('z')).is_some();
    let stating = if has_number { "az" } else { "10" };
    let identifier = stating.chars().flat_map(|code| field.values(code)).find_map(read);
    let source = field.value('2').map(str::trim);
    let scheme = identifier.as_ref().map(|own| own.scheme).or(source.and_then(Scheme::named));
    let mut subfields = Vec::new();
    for Subfield { code, value } in &field.subfields {
        let own = read(value).filter(|own| Some(own.scheme) == scheme);
        let is_uri = value.contains("://");
        let (code, value) = match (code, own) {
            ('2', _) => continue,
            ('q', _) if source.is_none() && scheme.is_some() && Scheme::named(value) == scheme => {
                continue;
            }
            ('a' | 'z', Some(own)) => (*code, bare(&own)),
            ('0' | '1', Some(own)) if !has_number => ('a', bare(&own)),
            ('0' | '1', own) if own.is_some() && own == identifier => continue,
            ('a', None) if is_uri => ('1', value.clone()),
            _ => (*code, value.clone()),
        };
        subfields.push(Subfield { code, value });
    }
    let mut rewritten = Field { subfields, ..Field::new(TAG, ['7', ' ']) };
    let is_valid = |own: &Identifier| rewritten.value('a') == Some(&bare(own));
    // Muscat's editor for persons has no subfield for a URI.
    if let Some(own) = identifier.filter(|own| is_institution && is_valid(own)) {
        for (code, uri) in [('0', own.record_uri()), ('1', own.thing_uri())] {
            uri.iter().for_each(|uri| rewritten.push(code, uri));
        }
    }
    name_agency(&mut rewritten, scheme, source, is_institution);
    if field.indicator(0) != '7' && scheme.is_none() && source.is_none() {
        rewritten.indicators = field.indicators;
    }
    put_in_order(&mut rewritten);
    rewritten
}

/// An agency outside the menu gets no code. Its name is kept as a qualifier.
fn name_agency(
    field: &mut Field,
    scheme: Option<Scheme>,
    source: Option<&str>,
    is_institution: bool,
) {
    let other = OTHER_AGENCIES.iter().find(|(known, _)| {
        !is_institution && source.is_some_and(|source| source.eq_ignore_ascii_case(known))
    });
    let code = scheme.and_then(|scheme| menu_code(scheme, is_institution));
    if let Some(code) = code.or(other.map(|(_, code)| *code)) {
        return field.push('2', code);
    }
    field.indicators = Some(['8', ' ']);
    let name = scheme.map(Scheme::label).or(source.filter(|source| *source != "uri"));
    name.iter().for_each(|name| field.push('q', name));
}

fn put_in_order(field: &mut Field) {
    field.subfields.sort_by_key(|subfield| ORDER.find(subfield.code).unwrap_or(ORDER.len()));
    field.subfields.dedup();
}

fn is_same_number(one: &Field, other: &Field) -> bool {
    let agency = |field: &Field| field.value('2').or(field.values('q').last()).map(String::from);
    let is_same_valid = one.value('a').is_some() && one.value('a') == other.value('a');
    // $c, $d and $6 may not repeat.
    let clashes = |code| one.value(code).zip(other.value(code)).is_some_and(|(a, b)| a != b);
    one == other || (is_same_valid && agency(one) == agency(other) && !"cd6".chars().any(clashes))
}

fn add_missing(field: &mut Field, other: Field) {
    for subfield in other.subfields {
        if !field.subfields.contains(&subfield) {
            field.subfields.push(subfield);
        }
    }
    put_in_order(field);
}
