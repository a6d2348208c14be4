//! The URIs of countries, languages, roles, occupations and places.
//!
//! Each has a property of its own, so that a query on the literal keeps its rows.

use oxigraph::model::NamedNode;

use super::{Description, Related, Triples};
use crate::graph::address::web_address;
use crate::model::code_lists::{COUNTRIES, CodeList, LANGUAGES, LISTS, OCCUPATIONS, Term};
use crate::model::{Fact, Identifier, Property};

/// What a fact's words stand for.
#[derive(Debug, PartialEq)]
pub enum Thing<'d> {
    Record(&'d Related),
    Listed(&'static Term),
    Outside(NamedNode),
}

fn predicate(property: &Property) -> Option<&'static str> {
    match property {
        Property::Country => Some("rv:country"),
        Property::Language => Some("rv:language"),
        Property::Occupation => Some("rv:occupation"),
        Property::BirthPlace => Some("rv:placeOfBirth"),
        Property::DeathPlace => Some("rv:placeOfDeath"),
        Property::Seat => Some("rv:seat"),
        _ => None,
    }
}

fn listed(fact: &Fact) -> Option<&'static Term> {
    let list: &CodeList = match fact.property {
        Property::Country => &COUNTRIES,
        Property::Language => &LANGUAGES,
        Property::Occupation => &OCCUPATIONS,
        _ => return None,
    };
    let stated = fact.numbers.iter().find_map(|number| list.with_uri(number));
    // Beside a number, two letters may be the code of any list.
    if fact.value.len() == 2 && !fact.numbers.is_empty() {
        return stated;
    }
    stated.or_else(|| list.find(&fact.value))
}

/// In the agency's own spelling, so that a number and its URI give one node.
fn outside(number: &str) -> Option<NamedNode> {
    match Identifier::recognise(number) {
        Some(identifier) => {
            let identifier = identifier.ok()?;
            web_address(&identifier.thing_uri().or_else(|| identifier.record_uri())?)
        }
        None => web_address(number.strip_prefix("(uri)").unwrap_or(number).trim()),
    }
}

impl Description {
    /// The things that the fact at this position names, the nearest first.
    pub fn things(&self, at: usize) -> Vec<Thing<'_>> {
        let fact = &self.entity.facts[at];
        let record = self.named_records.iter().find(|(named_at, _)| *named_at == at);
        let mut things = Vec::from_iter(record.map(|(_, record)| Thing::Record(record)));
        things.extend(listed(fact).map(Thing::Listed));
        // A record has its own links, and a second URI would count one birth twice.
        if record.is_some() {
            return things;
        }
        for uri in fact.numbers.iter().filter_map(|number| outside(number)) {
            let is_listed = LISTS.iter().any(|list| list.with_uri(uri.as_str()).is_some());
            // The codes that the list lacks say "unknown" or "various", or are mistakes.
            let code = uri.as_str().split_once("id.loc.gov/vocabulary/countries/");
            let is_no_country =
                code.is_some_and(|(_, code)| code.len() == 2 || code.starts_with("xx"));
            let thing = Thing::Outside(uri);
            if !is_listed && !is_no_country && !things.contains(&thing) {
                things.push(thing);
            }
        }
        things
    }

    /// Those that its triples name.
    pub(in crate::graph) fn listed_terms(&self) -> impl Iterator<Item = &'static Term> {
        let roles = self.roles.iter().map(|(role, _)| *role);
        self.entity.facts.iter().filter_map(listed).chain(roles)
    }

    pub(super) fn add_things(&self, out: &mut Triples<'_>) {
        for (at, fact) in self.entity.facts.iter().enumerate() {
            let Some(predicate) = predicate(&fact.property) else { continue };
            for thing in self.things(at) {
                let uri = match thing {
                    Thing::Record(record) => out.base.entity(&record.key),
                    Thing::Listed(term) => NamedNode::new_unchecked(&term.uri),
                    Thing::Outside(uri) if out.base.key_in(uri.as_str()).is_some() => continue,
                    Thing::Outside(uri) => uri,
                };
                out.add(predicate, uri);
            }
        }
        for (role, agent) in &self.roles {
            out.add_custom(NamedNode::new_unchecked(&role.uri), out.base.entity(&agent.key));
        }
    }
}
