//! Cataloguing rules, as the files in `mappings/checks/` state them.

mod cards;
mod identifiers;
mod names;
mod pattern;
mod probe;
mod rule;
mod test;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use pattern::Pattern;
use probe::Probe;
pub use rule::{Level, Rule, Words};
use serde::Deserialize;

use super::{Dialect, Error};
use crate::formats::Parsed;
use crate::model::Kind;

const BUILT_IN: [(&str, &str); 6] = [
    ("marc21", include_str!("../../../mappings/checks/marc21.toml")),
    ("unimarc", include_str!("../../../mappings/checks/unimarc.toml")),
    ("alma", include_str!("../../../mappings/checks/alma.toml")),
    ("sbn", include_str!("../../../mappings/checks/sbn.toml")),
    ("iccd", include_str!("../../../mappings/checks/iccd.toml")),
    ("catalog", include_str!("../../../mappings/checks/catalog.toml")),
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RuleSet {
    /// Records of any dialect, if none is named.
    dialect: Option<Dialect>,
    /// For cards: the beginning of the version that the rules are for.
    #[serde(default)]
    version: String,
    /// Where the rules come from, unless one names its own.
    document: Option<Words>,
    /// What shows that a record is subject to the rules, though its mapping does not name them.
    #[serde(default)]
    also_for: BTreeMap<Probe, Pattern>,
    /// For cards: the path of every field, in order.
    #[serde(default)]
    layout: Vec<String>,
    #[serde(rename = "rule")]
    pub rules: Vec<Rule>,
}

/// What the rules are tried on.
#[derive(Clone, Copy)]
pub struct Specimen<'s> {
    pub parsed: &'s Parsed,
    pub dialect: Dialect,
    pub kind: Kind,
}

/// Where a rule is broken, and what was found there.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub at: String,
    pub value: String,
}

impl Fault {
    pub fn new(at: impl Into<String>, value: impl Into<String>) -> Self {
        Self { at: at.into(), value: value.into() }
    }
}

pub fn built_in_rules(name: &str) -> Result<&'static str, Error> {
    BUILT_IN.iter().find(|(known, _)| *known == name).map(|(_, text)| *text).ok_or_else(|| {
        Error::UnknownRuleSet {
            name: name.to_owned(),
            known: BUILT_IN.map(|(name, _)| name).into(),
        }
    })
}

impl RuleSet {
    pub fn new(text: &str) -> Result<Self, Error> {
        let mut set: Self = toml::from_str(text).map_err(Error::Toml)?;
        for rule in set.rules.iter_mut().filter(|rule| rule.document.is_none()) {
            rule.document.clone_from(&set.document);
        }
        Ok(set)
    }

    pub fn is_for(&self, specimen: Specimen<'_>) -> bool {
        let is_other_version = matches!(specimen.parsed, Parsed::Card(card) if !card.attribute("version").starts_with(&self.version));
        self.dialect.is_none_or(|own| own == specimen.dialect) && !is_other_version
    }

    /// Whether the record itself shows that these rules are for it.
    pub fn claims(&self, specimen: Specimen<'_>) -> bool {
        let shows = |(probe, pattern): (&Probe, &Pattern)| {
            probe.values(specimen.parsed).iter().any(|(_, value)| pattern.is_match(value.trim()))
        };
        !self.also_for.is_empty() && self.is_for(specimen) && self.also_for.iter().all(shows)
    }

    /// Each fault, after the position of its rule.
    pub fn check(&self, specimen: Specimen<'_>) -> Vec<(usize, Fault)> {
        let mut found = Vec::new();
        if self.is_for(specimen) {
            for (at, rule) in self.rules.iter().enumerate() {
                found.extend(
                    rule.check(specimen, &self.layout).into_iter().map(|fault| (at, fault)),
                );
            }
        }
        found
    }
}
