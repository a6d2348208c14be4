//! One entity as triples. There are no blank nodes, so two versions compare as sets.

mod dates;
mod facts;
mod links;
mod names;
mod relations;
mod things;
mod works;

pub use links::{link_justification, link_statement, link_target};
use oxigraph::model::{Literal, NamedNode, Term, Triple};
pub use things::Thing;

use super::Base;
use crate::model::{Entity, Kind, Link, Property, Publication, RelationKind, code_lists};

/// Everything that is published under one key.
#[derive(Clone, Debug, Default)]
pub struct Description {
    pub key: String,
    pub entity: Entity,
    /// The accepted ones only.
    pub links: Vec<Link>,
    /// A subject's broader, narrower and close matches.
    pub inexact_links: Vec<Link>,
    pub related: Vec<(RelationKind, Related)>,
    /// What each person or body did for a work.
    pub roles: Vec<(&'static code_lists::Term, Related)>,
    /// The records that its facts name, each after the fact's position.
    pub named_records: Vec<(usize, Related)>,
    /// Those that hold a work, the oldest first.
    pub publications: Vec<Publication>,
    /// For a retired entity, those that replace it.
    pub successors: Option<Vec<Related>>,
    /// One of its broader terms is a live subject, so it is no top concept.
    pub has_broader_subject: bool,
    pub broader_outside: Vec<OutsideTerm>,
    /// The tag for a subject's texts that have none; empty to leave them so.
    pub default_language: String,
}

/// A term that a record names, and the catalog does not hold.
#[derive(Clone, Debug, PartialEq)]
pub struct OutsideTerm {
    /// Its heading or, failing that and a URI, its number.
    pub label: Option<String>,
    pub uri: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Related {
    pub key: String,
    pub kind: Kind,
    pub label: String,
}

struct Triples<'a> {
    base: &'a Base,
    subject: NamedNode,
    all: Vec<Triple>,
}

impl Triples<'_> {
    fn add(&mut self, predicate: &str, object: impl Into<Term>) {
        self.add_custom(self.base.term(predicate), object);
    }

    fn add_custom(&mut self, predicate: NamedNode, object: impl Into<Term>) {
        let triple = Triple::new(self.subject.clone(), predicate, object);
        // Repeats come from neighbouring fields; the store and the parsers drop any others.
        if !self.all.iter().rev().take(64).any(|known| *known == triple) {
            self.all.push(triple);
        }
    }

    fn add_typed(&mut self, predicate: &str, value: &str, datatype: &str) {
        self.add(predicate, Literal::new_typed_literal(value, self.base.term(datatype)));
    }
}

impl Description {
    pub fn is_in_thesaurus(&self) -> bool {
        self.entity.kind == Kind::Subject && self.successors.is_none()
    }

    pub fn triples(&self, base: &Base) -> Vec<Triple> {
        let mut out =
            Triples { base, subject: base.entity(&self.key), all: Vec::with_capacity(32) };
        match &self.successors {
            _ if self.entity.record.withheld => return Vec::new(),
            Some(successors) => self.add_retirement(successors, &mut out),
            None => {
                out.add("rdf:type", base.term(class(self.entity.kind)));
                out.add("skos:inScheme", base.scheme(self.entity.kind));
                self.add_names(&mut out);
                self.add_dates(&mut out);
                self.add_facts(&mut out);
                self.add_things(&mut out);
                self.add_relations(&mut out);
                self.add_origins(&mut out);
                self.add_links(&mut out);
            }
        }
        self.add_record(&mut out);
        self.add_reasons(&mut out);
        self.add_publications(&mut out);
        out.all
    }

    /// A retired entity keeps only its label, so that no query for live ones finds it by type.
    fn add_retirement(&self, successors: &[Related], out: &mut Triples<'_>) {
        if !self.entity.heading.label.is_empty() {
            out.add("skos:prefLabel", self.label(&self.entity.heading.label, None));
        }
        out.add("owl:deprecated", Literal::from(true));
        for successor in successors {
            out.add("dcterms:isReplacedBy", out.base.entity(&successor.key));
        }
    }

    /// Text in its own language, or else in the cataloguing language.
    fn prose(&self, text: &str, own_language: Option<&str>) -> Literal {
        let stated = own_language.or(self.entity.record.language.as_deref());
        let language = stated.filter(|tag| !tag.is_empty()).unwrap_or(&self.default_language);
        if language.is_empty() {
            return text.into();
        }
        Literal::new_language_tagged_literal(text, language).unwrap_or_else(|_| text.into())
    }

    /// Names and titles have no language, so that a plain string matches them.
    fn label(&self, text: &str, own_language: Option<&str>) -> Literal {
        let has_language = self.entity.kind == Kind::Subject || own_language.is_some();
        if has_language { self.prose(text, own_language) } else { text.into() }
    }

    fn add_record(&self, out: &mut Triples<'_>) {
        let record = &self.entity.record;
        out.subject = out.base.document(&self.key);
        out.add("foaf:primaryTopic", out.base.entity(&self.key));
        out.add("dcterms:identifier", Literal::from(crate::model::text::clean(&record.number)));
        for (predicate, time) in
            [("dcterms:created", &record.created), ("dcterms:modified", &record.modified)]
        {
            if let Some(time) = time {
                out.add_typed(
                    predicate,
                    time,
                    if time.contains('T') { "xsd:dateTime" } else { "xsd:date" },
                );
            }
        }
        if self.successors.is_none() {
            if let Some(level) = record.level {
                out.add("rv:authorityLevel", Literal::from(i64::from(level)));
            }
            for source in self.entity.values(&Property::Source) {
                out.add("schema:citation", Literal::from(source));
            }
        }
    }
}

fn class(kind: Kind) -> &'static str {
    match kind {
        Kind::Person => "schema:Person",
        Kind::Family => "rv:Family",
        Kind::Organization => "schema:Organization",
        Kind::Meeting => "schema:Event",
        Kind::Place => "schema:Place",
        Kind::Subject => "skos:Concept",
        Kind::Work => "schema:CreativeWork",
    }
}
