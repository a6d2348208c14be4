//! What the matcher found in a source.

use serde::{Deserialize, Serialize};

use super::entity::Fact;
use super::{
    Dates, Doubt, Entity, Evidence, Identifier, Kind, Property, RecordId, Revision, Time, spelled,
};

/// How many variants, and how many values of one property, a snapshot keeps.
const MAX_VALUES: usize = 20;

/// What the matcher proposes to do with a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Accept,
    Review,
    None,
}
spelled!(Verdict { Accept = "accept", Review = "review", None = "none" });

/// An outside entity that the matcher compared with one of ours.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub target: String,
    pub identifier: Identifier,
    pub label: String,
    pub probability: f64,
    pub verdict: Verdict,
    pub doubt: Option<Doubt>,
    pub evidence: Vec<Evidence>,
    pub snapshot: SourceSnapshot,
    /// These come with it if it is accepted.
    pub other_identifiers: Vec<Identifier>,
    /// Those that its service has merged into this one.
    pub former_identifiers: Vec<Identifier>,
    /// Another source's candidate, or a person's choice, that led to this one, which stands or falls with it.
    pub via: Option<Identifier>,
    /// The revision of our record that it was compared with.
    pub compared: Revision,
    /// The merged records whose names and identifiers were compared too.
    pub compared_with: Vec<RecordId>,
    pub time: Time,
}

impl Candidate {
    /// What its source said of it.
    pub fn to_entity(&self) -> Entity {
        let mut entity = self.snapshot.to_entity();
        // The label is the heading with what tells it from its namesakes.
        let name = self.label.strip_suffix(&entity.distinct_label()).unwrap_or(&self.label);
        entity.heading.label = name.to_owned();
        entity.identifiers.clone_from(&self.other_identifiers);
        entity
    }

    pub fn all_identifiers(&self) -> impl Iterator<Item = &Identifier> {
        std::iter::once(&self.identifier).chain(&self.other_identifiers)
    }
}

/// What a source said of a candidate when it was compared. Stored as JSON.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SourceSnapshot {
    pub kind: Kind,
    pub dates: Dates,
    pub variants: Vec<String>,
    pub authors: Vec<String>,
    /// Its description, places, occupations and titles.
    pub facts: Vec<Fact>,
}

impl SourceSnapshot {
    pub fn of(entity: &Entity) -> Self {
        use Property::*;
        let kept = [
            Description,
            Qualifier,
            BirthPlace,
            DeathPlace,
            Country,
            Latitude,
            Longitude,
            Occupation,
            Form,
            Title,
            WebPage,
        ];
        let mut facts = Vec::new();
        for property in kept {
            let stated = entity.facts.iter().filter(|fact| fact.property == property);
            facts.extend(stated.take(MAX_VALUES).cloned());
        }
        let variants = entity.names().skip(1).take(MAX_VALUES);
        Self {
            kind: entity.kind,
            dates: entity.dates,
            variants: variants.map(|name| name.label.clone()).collect(),
            authors: entity.authors().into_iter().map(|name| name.label).collect(),
            facts,
        }
    }

    /// Without a heading, which the candidate has as its label.
    pub fn to_entity(&self) -> Entity {
        let facts = self.facts.clone();
        let mut entity = Entity { kind: self.kind, dates: self.dates, facts, ..Entity::default() };
        let named = |label: &String| super::Name { label: label.clone(), ..Default::default() };
        for name in self.variants.iter().map(named) {
            entity.add_variant(super::Variant { name, ..Default::default() });
        }
        for author in self.authors.iter().map(named) {
            entity.add_author(author);
        }
        entity
    }
}
