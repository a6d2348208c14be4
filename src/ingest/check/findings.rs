//! What a check has found so far. It is kept small, and worded only when it is shown.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use rayon::slice::ParallelSliceMut;

use super::rulebook::RuleId;
use crate::mapping::quality::Fault;
use crate::messages::{Language, Localize};
use crate::model::RecordId;
use crate::workspace::Result;

const LONGEST_VALUE: usize = 300;

/// The record that a finding is about.
pub struct Subject {
    /// Its position among the files, if it is in one.
    pub file: Option<u32>,
    pub id: Box<str>,
    pub heading: Box<str>,
}

/// A fault of one record.
pub struct Breach {
    pub rule: RuleId,
    pub at: Box<str>,
    value: Box<str>,
    /// If the value is a sentence, and not the record's own text.
    italian_value: Option<Box<str>>,
}

pub struct Finding {
    pub subject: u32,
    pub breach: Breach,
}

#[derive(Default)]
pub struct Findings {
    pub subjects: Vec<Subject>,
    pub all: Vec<Finding>,
    positions: HashMap<RecordId, u32>,
}

fn shortened(value: &str) -> Box<str> {
    value.char_indices().nth(LONGEST_VALUE).map_or(value, |(end, _)| &value[..end]).into()
}

impl Breach {
    pub fn new(rule: RuleId, Fault { at, value }: Fault) -> Self {
        Self { rule, at: at.into(), value: shortened(&value), italian_value: None }
    }

    pub fn said(rule: RuleId, what: &impl Localize) -> Self {
        let [value, italian] =
            [Language::English, Language::Italian].map(|own| shortened(&what.localize(own)));
        Self { rule, at: "".into(), value, italian_value: Some(italian) }
    }

    pub fn value(&self, language: Language) -> &str {
        match &self.italian_value {
            Some(value) if language == Language::Italian => value,
            _ => &self.value,
        }
    }
}

impl Findings {
    /// `subject` is asked for only at a record's first finding.
    pub fn add(
        &mut self,
        id: RecordId,
        breach: Breach,
        subject: impl FnOnce() -> Result<Subject>,
    ) -> Result<()> {
        let subject = match self.positions.entry(id) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                self.subjects.push(subject()?);
                *new.insert(self.subjects.len() as u32 - 1)
            }
        };
        self.all.push(Finding { subject, breach });
        Ok(())
    }

    /// Such a record has no id.
    pub fn add_unreadable(&mut self, subject: Subject, breach: Breach) {
        self.all.push(Finding { subject: self.subjects.len() as u32, breach });
        self.subjects.push(subject);
    }

    /// By the rank of the rule, and then by file and record.
    pub fn sort(&mut self, ranks: &HashMap<RuleId, u32>) {
        let mut order: Vec<usize> = (0..self.subjects.len()).collect();
        order.par_sort_by_key(|&at| (self.subjects[at].file, &self.subjects[at].id));
        let mut places = vec![0_u32; order.len()];
        for (place, at) in (0..).zip(order) {
            places[at] = place;
        }
        self.all.sort_by_cached_key(|own| (ranks[&own.breach.rule], places[own.subject as usize]));
    }
}
