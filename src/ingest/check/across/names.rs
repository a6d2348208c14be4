//! Names, numbers and identifiers that two records share.

use super::prints::{Distinctions, Print, Prints, print};
use super::scope::{Found, Other, Party, Scope};
use crate::model::Identifier;
use crate::workspace::Result;

#[derive(Default)]
pub struct Names {
    headings: Vec<(Print, Party)>,
    variants: Vec<([Print; 2], Party, String)>,
    /// The variants of SBN's works.
    variant_titles: Vec<(Print, Party, String)>,
    /// With the heading's print. Kept only beside a catalog.
    bare: Vec<(Print, Party, Print, Distinctions)>,
    titles: Vec<(Print, Party)>,
    parts: Vec<(Party, Vec<Print>)>,
    numbers: Vec<(String, Party, String)>,
    identifiers: Vec<(Print, Party, Identifier)>,
}

/// Of a sorted list.
fn holders(list: &[(Print, Party)], print: Print) -> impl Iterator<Item = Party> {
    let first = list.partition_point(|(own, _)| *own < print);
    list[first..].iter().take_while(move |(own, _)| *own == print).map(|(_, party)| *party)
}

/// Each entry that has the key of another party's, with the first such party.
fn shared<T, K: Ord>(list: &mut [T], of: impl Fn(&T) -> (&K, Party)) -> Vec<(&T, Party)> {
    list.sort_unstable_by(|a, b| of(a).cmp(&of(b)));
    let mut found = Vec::new();
    for alike in list.chunk_by(|a, b| of(a).0 == of(b).0).filter(|alike| alike.len() > 1) {
        for entry in alike {
            let mut parties = alike.iter().map(|other| of(other).1);
            found.extend(parties.find(|other| *other != of(entry).1).map(|other| (entry, other)));
        }
    }
    found
}

impl Names {
    pub fn add(&mut self, scope: Scope<'_>, party: Party, prints: Prints, is_of_sbn: bool) {
        let Prints { heading, variants, bare, title, wholes, numbers } = prints;
        self.headings.push((heading, party));
        for (prints, label) in variants {
            if is_of_sbn && title.is_some() {
                self.variant_titles.push((prints[0], party, label.clone()));
            }
            self.variants.push((prints, party, label));
        }
        if let (Some((bare, distinctions)), Some(_)) = (bare, scope.catalog) {
            self.bare.push((bare, party, heading, distinctions));
        }
        self.titles.extend(title.map(|title| (title, party)));
        if is_of_sbn && !wholes.is_empty() {
            self.parts.push((party, wholes));
        }
        self.add_numbers(party, numbers);
    }

    pub fn add_numbers(&mut self, party: Party, numbers: Vec<(String, String)>) {
        self.numbers.extend(numbers.into_iter().map(|(key, written)| (key, party, written)));
    }

    pub fn add_identifier(&mut self, party: Party, identifier: Identifier) {
        let print = print(&[identifier.scheme.as_str(), &identifier.value]);
        self.identifiers.push((print, party, identifier));
    }

    pub fn findings(mut self, scope: Scope<'_>) -> Result<Vec<Found>> {
        let mut found: Vec<Found> = Vec::new();
        let mut add = |party, rule, at: &str, other| {
            found.push((party, rule, at.to_owned(), Other::Record(other)));
        };
        for ((_, party), other) in shared(&mut self.headings, |(print, party)| (print, *party)) {
            add(*party, "catalog.equal-heading", "", other);
        }
        for ((_, party, identifier), other) in shared(&mut self.identifiers, |own| (&own.0, own.1))
        {
            add(*party, "catalog.shared-identifier", &identifier.to_string(), other);
        }
        for ((_, party, label), other) in shared(&mut self.variant_titles, |own| (&own.0, own.1)) {
            add(*party, "sbn.equal-variant", label, other);
        }
        for ((_, party, number), other) in shared(&mut self.numbers, |own| (&own.0, own.1)) {
            add(*party, "catalog.shared-number", number, other);
        }
        for (key, party, number) in &self.numbers {
            if let Some(other) = scope.live_with_key(key)?.filter(|other| other != party) {
                add(*party, "catalog.shared-number", number, other);
            }
        }
        for (prints, party, label) in &self.variants {
            let others = || prints.iter().flat_map(|&print| holders(&self.headings, print));
            if let Party::Bystander(_) = party {
                others().for_each(|other| add(other, "catalog.heading-is-variant", "", *party));
            } else if let Some(other) = others().find(|other| other != party) {
                add(*party, "catalog.variant-is-heading", label, other);
            }
        }
        self.titles.sort_unstable();
        for (party, wholes) in &self.parts {
            if let Some(whole) =
                wholes.iter().find_map(|&whole| holders(&self.titles, whole).next())
            {
                add(*party, "sbn.part-without-whole", "", whole);
            }
        }
        for (party, other) in self.known_names(scope)? {
            add(party, "catalog.known-name", "", other);
        }
        Ok(found)
    }

    /// Each new record, with a record of the catalog that has its name and nothing against being the same.
    fn known_names(&mut self, scope: Scope<'_>) -> Result<Vec<(Party, Party)>> {
        self.bare.sort_unstable();
        let mut found = Vec::new();
        for namesakes in self.bare.chunk_by(|a, b| a.0 == b.0) {
            let count = namesakes.partition_point(|own| matches!(own.1, Party::Bystander(_)));
            let (known, checked) = namesakes.split_at(count);
            for &(_, party, heading, distinctions) in checked {
                let may_be_same = known.iter().find(|other| !other.3.tell_from(distinctions));
                if let Some(other) = may_be_same
                    && known.iter().all(|other| other.2 != heading)
                    && scope.is_new(party)?
                {
                    found.push((party, other.1));
                }
            }
        }
        Ok(found)
    }
}
