//! What a check has found so far. It is kept small, and worded only when it is shown.

use foldhash::HashMap;

use super::rulebook::RuleId;
use crate::mapping::quality::Fault;
use crate::messages::{Language, Localize};
use crate::model::RecordId;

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
    /// The position of a record among the subjects, if it has a finding already.
    pub fn position(&self, id: RecordId) -> Option<u32> {
        self.positions.get(&id).copied()
    }

    /// A record that could not be read has no id.
    pub fn add_subject(&mut self, id: Option<RecordId>, subject: Subject) -> u32 {
        let position = self.subjects.len() as u32;
        self.subjects.push(subject);
        self.positions.extend(id.map(|id| (id, position)));
        position
    }
}
