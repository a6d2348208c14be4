//! The names in an EAC-CPF record, and which of them is the heading.

use crate::formats::Element;
use crate::formats::xml::eac::text_of;
use crate::mapping::statement_rules::{EacRules, NameRole, lines_for};
use crate::model::{Entity, Kind, Name, Variant, VariantKind};

/// How good a name's claim to be the heading is, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Heading,
    PreferredAndAuthorized,
    Preferred,
    Authorized,
    Unmarked,
    Alternative,
}

pub struct Entry {
    variant: Variant,
    claim: Claim,
}

pub fn has_any(identity: &Element) -> bool {
    let paths = ["nameEntry", "nameEntryParallel/nameEntry", "nameEntrySet/nameEntry"];
    let mut entries = paths.into_iter().flat_map(|path| identity.all(path));
    entries.any(|entry| entry.all("part").into_iter().any(|part| !text_of(part).is_empty()))
}

/// Whether this entry gave the entity its heading.
pub fn has_label(rules: &EacRules, entry: &Element, entity: &Entity) -> bool {
    let names = read(rules, entity.kind, entry, entry);
    names.iter().any(|own| own.variant.name == entity.heading)
}

fn role(rules: &EacRules, element: &Element) -> Option<NameRole> {
    lines_for(&rules.names, element.attribute("localType")).next().copied()
}

/// One entry's names: in ICAR's profile a part may be a whole name of its own.
pub fn read(rules: &EacRules, kind: Kind, entry: &Element, parent: &Element) -> Vec<Entry> {
    let named = |label: &str, role: Option<NameRole>| {
        let claim = match role {
            Some(NameRole::Heading) => Claim::Heading,
            Some(NameRole::Variants | NameRole::Pseudonym) => Claim::Alternative,
            _ => claim(entry, parent),
        };
        let sort = (role == Some(NameRole::Pseudonym)).then_some(VariantKind::Pseudonym);
        let name = Name::parse(kind, without_final_stop(label));
        Entry { variant: Variant { name, kind: sort, ..Variant::default() }, claim }
    };
    let (mut entries, mut parts) = (Vec::new(), Vec::new());
    for part in entry.all("part") {
        match (role(rules, part), text_of(part)) {
            (_, text) if text.is_empty() => {}
            (own @ Some(NameRole::Heading | NameRole::Variants | NameRole::Pseudonym), text) => {
                entries.push(named(&text, own));
            }
            piece => parts.push(piece),
        }
    }
    entries.insert(0, named(&joined(kind, parts), role(rules, entry)));
    entries.retain(|entry| !entry.variant.name.label.is_empty());
    entries
}

/// A set of parallel names is authorized as a whole.
fn claim(entry: &Element, parent: &Element) -> Claim {
    let is = |status: &str, form: &str| {
        let says = |own: &Element| own.attribute("status") == status || !own.all(form).is_empty();
        says(entry) || says(parent)
    };
    let is_preferred = matches!(entry.attribute("preferredForm"), "true" | "1")
        || !entry.all("preferredForm").is_empty();
    match (is_preferred, is("authorized", "authorizedForm"), is("alternative", "alternativeForm")) {
        (true, true, _) => Claim::PreferredAndAuthorized,
        (false, true, _) => Claim::Authorized,
        (_, false, true) => Claim::Alternative,
        (true, false, false) => Claim::Preferred,
        (false, false, false) => Claim::Unmarked,
    }
}

/// The surname first and the dates last, with punctuation where the parts bring none.
fn joined(kind: Kind, mut parts: Vec<(Option<NameRole>, String)>) -> String {
    let has_surname = parts.iter().any(|(role, _)| *role == Some(NameRole::Surname));
    parts.sort_by_key(|(role, _)| match role {
        Some(NameRole::Surname) => 0,
        Some(NameRole::Forename) if has_surname => 1,
        Some(NameRole::Qualifier) => 3,
        Some(NameRole::Dates) => 4,
        _ => 2,
    });
    let (mut label, mut additions) = (String::new(), Vec::new());
    for (role, text) in &parts {
        let is_addition = matches!(role, Some(NameRole::Qualifier | NameRole::Dates));
        if is_addition && kind != Kind::Person && !label.is_empty() {
            additions.push(text.trim_matches(['(', ')']));
            continue;
        }
        label += match kind {
            _ if label.is_empty() => "",
            _ if label.ends_with([',', ':', ';']) || text.starts_with(['(', '<', '[']) => " ",
            Kind::Person | Kind::Family => ", ",
            _ if label.ends_with('.') => " ",
            _ => ". ",
        };
        label += text;
    }
    if additions.is_empty() { label } else { format!("{label} ({})", additions.join(" ; ")) }
}

/// Headings taken from MARC end so: `1918-1988.`
fn without_final_stop(label: &str) -> &str {
    let ends_in_year = |rest: &&str| rest.bytes().rev().take_while(u8::is_ascii_digit).count() == 4;
    label.strip_suffix('.').filter(ends_in_year).unwrap_or(label)
}

/// `others` are the names of the record's further identities.
pub fn add(own: Vec<Entry>, others: Vec<Entry>, entity: &mut Entity) {
    if let Some(best) = own.iter().min_by_key(|entry| entry.claim) {
        entity.heading = best.variant.name.clone();
    }
    own.into_iter().chain(others).for_each(|entry| entity.add_variant(entry.variant));
}

#[cfg(test)]
mod tests {
    use super::NameRole::*;
    use super::*;

    #[test]
    fn parts_are_joined_as_a_heading_has_them() {
        let label = |kind, parts: &[(Option<NameRole>, &str)]| {
            joined(kind, parts.iter().map(|(role, text)| (*role, (*text).to_owned())).collect())
        };
        let backwards =
            [(Some(Dates), "1900-1950"), (Some(Forename), "Ada"), (Some(Surname), "Neri")];
        assert_eq!(label(Kind::Person, &backwards), "Neri, Ada, 1900-1950");
        assert_eq!(
            label(Kind::Person, &[(None, "Neri,"), (None, "A."), (None, "(Ada)")]),
            "Neri, A. (Ada)"
        );
        let office = [(None, "Italia"), (None, "Senato"), (Some(Qualifier), "Roma")];
        assert_eq!(label(Kind::Organization, &office), "Italia. Senato (Roma)");
    }
}
