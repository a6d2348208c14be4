//! Cataloguing rules, as the files in `mappings/checks/` state them.

mod probe;

use probe::Probe;
use regex::Regex;
use serde::{Deserialize, Serialize};

use super::{Dialect, Error};
use crate::formats::Parsed;
use crate::model::spelled;

const BUILT_IN: [(&str, &str); 6] = [
    ("marc21", include_str!("../../../mappings/checks/marc21.toml")),
    ("unimarc", include_str!("../../../mappings/checks/unimarc.toml")),
    ("alma", include_str!("../../../mappings/checks/alma.toml")),
    ("sbn", include_str!("../../../mappings/checks/sbn.toml")),
    ("iccd", include_str!("../../../mappings/checks/iccd.toml")),
    ("catalog", include_str!("../../../mappings/checks/catalog.toml")),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Error,
    Warning,
    Notice,
}
spelled!(Level { Error = "error", Warning = "warning", Notice = "notice" });

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RuleSet {
    /// Records of any dialect, if none is named.
    dialect: Option<Dialect>,
    /// For cards: the beginning of the version that the rules are for.
    #[serde(default)]
    version: String,
    #[serde(rename = "rule")]
    pub rules: Vec<Rule>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rule {
    pub id: String,
    pub level: Level,
    en: String,
    it: String,
    /// The rule holds only in records that have one of these.
    #[serde(default)]
    when: Vec<Probe>,
    #[serde(default)]
    required: Vec<Probe>,
    #[serde(default)]
    forbidden: Vec<Probe>,
    #[serde(default)]
    once: Vec<Probe>,
    #[serde(default)]
    longest: std::collections::BTreeMap<Probe, usize>,
    #[serde(default)]
    pattern: std::collections::BTreeMap<Probe, Pattern>,
}

/// A regular expression for a whole value.
#[derive(Deserialize)]
#[serde(try_from = "String")]
struct Pattern(Regex);

impl TryFrom<String> for Pattern {
    type Error = regex::Error;

    fn try_from(pattern: String) -> Result<Self, regex::Error> {
        Regex::new(&format!("^(?s:{pattern})$")).map(Self)
    }
}

/// One breach of a rule.
#[derive(Clone, Debug, Serialize)]
pub struct Breach {
    pub rule: String,
    pub level: Level,
    pub en: String,
    pub it: String,
    /// The place in the record, as the rule writes it.
    #[serde(skip)]
    pub at: String,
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
        toml::from_str(text).map_err(Error::Toml)
    }

    pub fn check(&self, parsed: &Parsed, dialect: Dialect) -> Vec<Breach> {
        let is_other_version = matches!(parsed, Parsed::Card(card) if !card.attribute("version").starts_with(&self.version));
        if self.dialect.is_some_and(|own| own != dialect) || is_other_version {
            return Vec::new();
        }
        self.rules.iter().flat_map(|rule| rule.check(parsed)).collect()
    }
}

impl Rule {
    /// `{at}` and `{value}` in the messages stand for the place and what was found there.
    pub fn breach(&self, at: &str, value: &str) -> Breach {
        let value: String = value.chars().take(300).collect();
        let filled = |message: &str| {
            let pieces = message.split("{value}").map(|piece| piece.replace("{at}", at));
            pieces.collect::<Vec<_>>().join(&value)
        };
        Breach {
            rule: self.id.clone(),
            level: self.level,
            en: filled(&self.en),
            it: filled(&self.it),
            at: at.to_owned(),
        }
    }

    fn check(&self, parsed: &Parsed) -> Vec<Breach> {
        let values = |probe: &Probe| probe.groups(parsed).into_iter().flatten();
        if !self.when.is_empty() && self.when.iter().all(|probe| values(probe).next().is_none()) {
            return Vec::new();
        }
        let mut found: Vec<(&Probe, String)> = Vec::new();
        for probe in &self.required {
            let is_empty = |group: &Vec<String>| group.iter().all(|value| value.trim().is_empty());
            found.extend(
                probe.groups(parsed).into_iter().find(is_empty).map(|_| (probe, String::new())),
            );
        }
        for probe in &self.forbidden {
            found.extend(values(probe).map(|value| (probe, value)));
        }
        for probe in &self.once {
            let repeated = probe.groups(parsed).into_iter().filter(|group| group.len() > 1);
            found.extend(repeated.map(|group| (probe, group.len().to_string())));
        }
        for (probe, &longest) in &self.longest {
            let long = values(probe).filter(|value| value.chars().count() > longest);
            found.extend(long.map(|_| (probe, longest.to_string())));
        }
        for (probe, Pattern(pattern)) in &self.pattern {
            found
                .extend(values(probe).filter(|v| !pattern.is_match(v)).map(|value| (probe, value)));
        }
        found.dedup();
        found.iter().map(|(probe, value)| self.breach(&probe.written, value)).collect()
    }
}
