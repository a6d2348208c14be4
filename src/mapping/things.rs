//! The codes and numbers that say which role, place, country or occupation a field means.

use super::rules::{Mapping, Role, ThingRules};
use crate::formats::Field;
use crate::model::code_lists::ROLES;
use crate::model::{Entity, Property, text};

/// As MARC relator codes. A code or a word that the list lacks gives none.
pub fn roles(mapping: &Mapping, field: &Field) -> Vec<String> {
    let stated = mapping.blocks.roles.iter().flat_map(|&code| field.values(code));
    let mut roles: Vec<String> =
        stated.filter_map(|role| Some(ROLES.find(role)?.code.to_owned())).collect();
    roles.sort();
    roles.dedup();
    roles
}

/// Gives the fact that was read from `value` the numbers that its field has for it.
pub fn identify(mapping: &Mapping, field: &Field, role: &Role, value: &str, entity: &mut Entity) {
    let Role::Fact(property) = role else { return };
    let Some((_, rules)) = mapping.things.iter().find(|(place, _)| place.covers(field)) else {
        return;
    };
    let mut numbers = numbers_for(rules, field, value);
    // Read as ISO's, most of MARC's two-letter codes would name another country.
    if *property == Property::Country && field.value('2') == Some("marccountry") {
        numbers.push(format!("http://id.loc.gov/vocabulary/countries/{}", value.trim()));
    }
    let value = text::clean(value);
    let mut facts = entity.facts.iter_mut().filter(|fact| fact.property == *property);
    if let Some(fact) = facts.find(|fact| fact.value.eq_ignore_ascii_case(&value)) {
        numbers.retain(|number| !fact.numbers.contains(number));
        fact.numbers.append(&mut numbers);
    }
}

/// All the field's numbers if it has one name. Of several names, each has the numbers that follow
/// it, unless they all stand at the end, where nothing says which is whose.
fn numbers_for(rules: &ThingRules, field: &Field, value: &str) -> Vec<String> {
    let mut names: Vec<(&str, Vec<String>)> = Vec::new();
    let mut leading = Vec::new();
    for subfield in &field.subfields {
        if rules.names.contains(subfield.code) {
            names.push((&subfield.value, Vec::new()));
        } else if rules.numbers.contains(subfield.code) && !subfield.value.trim().is_empty() {
            let numbers = names.last_mut().map_or(&mut leading, |(_, numbers)| numbers);
            numbers.push(subfield.value.trim().to_owned());
        }
    }
    let is_interleaved =
        leading.is_empty() && names.iter().rev().skip(1).any(|(_, numbers)| !numbers.is_empty());
    if names.len() > 1 && !is_interleaved {
        return Vec::new();
    }
    let Some((_, own)) = names.into_iter().find(|(name, _)| *name == value) else {
        return Vec::new();
    };
    [leading, own].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(subfields: &str, value: &str) -> Vec<String> {
        let rules = ThingRules { names: "ab".into(), numbers: "0".into() };
        let add = |field: Field, piece: &str| field.with(piece.as_bytes()[0].into(), &piece[1..]);
        let field = subfields.split('$').skip(1).fold(Field::new("370", [' ', ' ']), add);
        numbers_for(&rules, &field, value)
    }

    #[test]
    fn a_number_goes_only_to_the_name_that_it_surely_belongs_to() {
        assert_eq!(numbers("$0x$aLucca$0y", "Lucca"), ["x", "y"]);
        assert_eq!(numbers("$aLucca$0x$bBruxelles$0y", "Bruxelles"), ["y"]);
        assert_eq!(numbers("$aLucca$0x$bBruxelles", "Bruxelles"), [""; 0]);
        assert_eq!(numbers("$aLucca$bBruxelles$0x", "Bruxelles"), [""; 0]);
        assert_eq!(numbers("$0x$aLucca$0y$bBruxelles", "Lucca"), [""; 0]);
    }
}
