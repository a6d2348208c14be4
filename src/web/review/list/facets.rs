//! The facets as the sidebar has them: links with counts.

use super::words;
use crate::linking::worklist::{Condition, Filter, Outcome};
use crate::web::page::Page;

pub struct Facet {
    pub name: &'static str,
    /// Its parameter.
    pub code: &'static str,
    pub values: Vec<Value>,
}

pub struct Value {
    pub label: String,
    pub link: Link,
    /// For evidence: to the records that lack it.
    pub opposite: Option<Link>,
}

/// It leads to the list with its condition, or without it if that is chosen now.
pub struct Link {
    pub href: String,
    pub count: u64,
    pub is_chosen: bool,
}

const ORDER: [&str; 8] = ["status", "score", "hold", "kind", "source", "scheme", "by", "evidence"];

pub fn facets(
    page: &Page,
    filter: &Filter,
    counts: &[(Condition, u64)],
    address: impl Fn(&Filter) -> String,
) -> Vec<Facet> {
    let chosen = filter.conditions();
    let link = |condition: &Condition| {
        let found = counts.iter().find(|(counted, _)| counted == condition);
        let is_chosen = chosen.contains(condition);
        let next = if is_chosen { filter.without(condition) } else { filter.with(condition) };
        Link { href: address(&next), count: found.map_or(0, |(_, count)| *count), is_chosen }
    };
    // The usual statuses always stand in their places, and what is chosen can always be seen.
    let mut conditions = Vec::from(Outcome::USUAL.map(Condition::Status));
    conditions.extend(counts.iter().map(|(condition, _)| condition).chain(&chosen).map(as_listed));
    conditions.sort();
    conditions.dedup();
    let facet = |code: &'static str| {
        let mut own = Vec::from_iter(conditions.iter().filter(|one| one.to_pair().0 == code));
        if code == "score" {
            own.reverse();
        }
        let value = |condition: &&Condition| Value {
            label: words::value(page, condition),
            link: link(condition),
            opposite: match condition {
                Condition::Has(clue) => Some(link(&Condition::Lacks(*clue))),
                _ => None,
            },
        };
        let name = words::facet(page, own.first()?);
        Some(Facet { name, code, values: own.iter().map(value).collect() })
    };
    ORDER.into_iter().filter_map(facet).collect()
}

/// Having a piece of evidence and lacking it share a line.
fn as_listed(condition: &Condition) -> Condition {
    match condition {
        Condition::Lacks(clue) => Condition::Has(*clue),
        other => other.clone(),
    }
}
