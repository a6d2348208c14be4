//! One rule: when it holds, what breaks it, and its words.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::pattern::{Pattern, Search};
use super::probe::Probe;
use super::test::Test;
use super::{Fault, Specimen};
use crate::formats::Parsed;
use crate::model::spelled;

/// The gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Error,
    Warning,
    Notice,
}
spelled!(Level { Error = "error", Warning = "warning", Notice = "notice" });

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Words {
    pub en: String,
    pub it: String,
}

/// `docs/checks.md` explains each line.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rule {
    pub id: String,
    pub level: Level,
    pub(super) document: Option<Words>,
    #[serde(default)]
    section: String,
    en: String,
    it: String,
    #[serde(default)]
    pub remedy: Words,
    #[serde(default)]
    when: Vec<Probe>,
    #[serde(default)]
    when_value: BTreeMap<Probe, Search>,
    #[serde(default)]
    unless: Vec<Probe>,
    #[serde(default)]
    required: Vec<Probe>,
    #[serde(default)]
    forbidden: Vec<Probe>,
    #[serde(default)]
    once: Vec<Probe>,
    #[serde(default)]
    longest: BTreeMap<Probe, usize>,
    #[serde(default)]
    pattern: BTreeMap<Probe, Pattern>,
    #[serde(default)]
    at: Vec<Probe>,
    only: Option<Search>,
    except: Option<Search>,
    form: Option<Pattern>,
    never: Option<Search>,
    test: Option<Test>,
}

impl Rule {
    /// Its message, with the place for `{at}` and what was found there for `{value}`.
    pub fn message(&self, is_italian: bool, at: &str, value: &str) -> String {
        let message = if is_italian { &self.it } else { &self.en };
        let pieces = message.split("{value}").map(|piece| piece.replace("{at}", at));
        pieces.collect::<Vec<_>>().join(value)
    }

    /// The document, and the part of it that states the rule.
    pub fn section(&self) -> Words {
        let Words { en, it } = self.document.clone().unwrap_or_default();
        let [en, it] = [en, it].map(|document| match (document.as_str(), self.section.as_str()) {
            (only, "") | ("", only) => only.to_owned(),
            (document, section) => format!("{document}: {section}"),
        });
        Words { en, it }
    }

    pub fn is_about_unreadable_dates(&self) -> bool {
        self.test == Some(Test::Dates)
    }

    pub(super) fn check(&self, specimen: Specimen<'_>, layout: &[String]) -> Vec<Fault> {
        let parsed = specimen.parsed;
        if !self.holds_in(parsed) {
            return Vec::new();
        }
        let mut faults = self.check_presence(parsed);
        for (probe, pattern) in &self.pattern {
            let values = probe.values(parsed).into_iter();
            let wrong = values.filter(|(_, value)| !pattern.is_match(value));
            faults.extend(wrong.map(|(_, value)| Fault::new(probe.name(), value)));
        }
        for probe in &self.at {
            let values = probe.values(parsed).into_iter();
            let wrong = values.filter(|(_, value)| self.is_wrong(value, specimen));
            faults.extend(wrong.map(|(tag, value)| Fault::new(probe.name_in(tag), value)));
        }
        if let Some(test) = self.test {
            faults.extend(test.faults_in_record(specimen, layout));
        }
        faults.dedup();
        faults
    }

    fn holds_in(&self, parsed: &Parsed) -> bool {
        let is_present = |probe: &Probe| !probe.values(parsed).is_empty();
        let has_value = |(probe, search): (&Probe, &Search)| {
            probe.values(parsed).iter().any(|(_, value)| search.is_in(value))
        };
        (self.when.is_empty() || self.when.iter().any(is_present))
            && (self.when_value.is_empty() || self.when_value.iter().any(has_value))
            && !self.unless.iter().any(is_present)
    }

    fn check_presence(&self, parsed: &Parsed) -> Vec<Fault> {
        let mut faults = Vec::new();
        for probe in &self.required {
            let is_empty = |group: &Vec<String>| group.iter().all(|value| value.trim().is_empty());
            if probe.groups(parsed).iter().any(is_empty) {
                faults.push(Fault::new(probe.name(), ""));
            }
        }
        for probe in &self.forbidden {
            let values = probe.values(parsed).into_iter();
            faults.extend(values.map(|(_, value)| Fault::new(probe.name(), value)));
        }
        for probe in &self.once {
            let repeated = probe.groups(parsed).into_iter().filter(|group| group.len() > 1);
            faults.extend(repeated.map(|group| Fault::new(probe.name(), group.len().to_string())));
        }
        for (probe, &longest) in &self.longest {
            if probe.values(parsed).iter().any(|(_, value)| value.chars().count() > longest) {
                faults.push(Fault::new(probe.name(), longest.to_string()));
            }
        }
        faults
    }

    fn is_wrong(&self, value: &str, specimen: Specimen<'_>) -> bool {
        let is_meant = self.only.as_ref().is_none_or(|only| only.is_in(value))
            && !self.except.as_ref().is_some_and(|except| except.is_in(value));
        is_meant
            && (self.form.as_ref().is_some_and(|form| !form.is_match(value))
                || self.never.as_ref().is_some_and(|never| never.is_in(value))
                || self.test.is_some_and(|test| !test.passes(value, specimen.kind)))
    }
}
