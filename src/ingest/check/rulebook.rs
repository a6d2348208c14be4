//! The rule sets of one check, and which of them each record is held to.

use std::path::Path;

use crate::ingest::{Error, Result};
use crate::mapping::Dialect;
use crate::mapping::quality::{Fault, Rule, RuleSet, Specimen, built_in_rules};
use crate::records::MappedRecord;
use crate::workspace::read_text;

/// Its set, and its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(u32, u32);

pub struct Rulebook {
    /// When there are none, each record's mapping chooses.
    chosen: Vec<String>,
    sets: Vec<(String, RuleSet)>,
}

fn specimen(mapped: &MappedRecord) -> Specimen<'_> {
    Specimen { parsed: &mapped.parsed, dialect: mapped.dialect, kind: mapped.entity.kind }
}

impl Rulebook {
    pub fn new(names: &[String]) -> Result<Self> {
        let mut chosen = names.to_vec();
        if chosen.iter().any(|name| name == "alma" || name == "sbn") {
            chosen.push("unimarc".into());
        }
        chosen.sort();
        chosen.dedup();
        let mut book = Self { chosen: chosen.clone(), sets: Vec::new() };
        chosen
            .iter()
            .map(String::as_str)
            .chain(["catalog"])
            .try_for_each(|name| book.load(name))?;
        Ok(book)
    }

    fn load(&mut self, name: &str) -> Result<()> {
        if self.sets.iter().all(|(known, _)| known != name) {
            let text = match built_in_rules(name) {
                Err(_) if Path::new(name).is_file() => read_text(Path::new(name))?,
                text => text?.to_owned(),
            };
            let set = RuleSet::new(&text)
                .map_err(|cause| Error::BadRules { path: name.into(), cause })?;
            self.sets.push((name.to_owned(), set));
        }
        Ok(())
    }

    /// Must come before the record is checked, which can then be done on any thread.
    pub fn load_for(&mut self, mapped: &MappedRecord) -> Result<()> {
        if self.chosen.is_empty() {
            mapped.checks.iter().try_for_each(|name| self.load(name))?;
            if mapped.dialect == Dialect::Unimarc {
                self.load("sbn")?;
            }
        }
        Ok(())
    }

    fn sets_for(&self, mapped: &MappedRecord) -> impl Iterator<Item = (u32, &(String, RuleSet))> {
        (0..).zip(&self.sets).filter(move |(_, (name, set))| {
            let is_suited = || mapped.checks.contains(name) || set.claims(specimen(mapped));
            let is_named =
                if self.chosen.is_empty() { is_suited() } else { self.chosen.contains(name) };
            is_named && set.is_for(specimen(mapped))
        })
    }

    pub fn holds_to_sbn(&self, mapped: &MappedRecord) -> bool {
        self.sets_for(mapped).any(|(_, (name, _))| name == "sbn")
    }

    pub fn check(&self, mapped: &MappedRecord) -> Vec<(RuleId, Fault)> {
        let mut found = Vec::new();
        for (at, (_, set)) in self.sets_for(mapped) {
            let faults = set.check(specimen(mapped)).into_iter();
            found.extend(faults.map(|(rule, fault)| (RuleId(at, rule as u32), fault)));
        }
        found
    }

    /// One of the built-in rules that the program finds itself, such as `catalog.circle`.
    pub fn find(&self, id: &str) -> Option<RuleId> {
        let (name, _) = id.split_once('.')?;
        let (at, (_, set)) = (0..).zip(&self.sets).find(|(_, (own, _))| own == name)?;
        let (rule, _) = (0..).zip(&set.rules).find(|(_, rule)| rule.id == id)?;
        Some(RuleId(at, rule))
    }

    pub fn rule(&self, RuleId(set, rule): RuleId) -> &Rule {
        &self.sets[set as usize].1.rules[rule as usize]
    }
}
