//! One entity as triples. There are no blank nodes, so two versions compare as sets.

use oxigraph::model::{Literal, NamedNode, Term, Triple};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::Base;
use crate::model::{
    Date, Entity, Identifier, Kind, Link, Origin, Part, Property, RelationKind, Scheme, Shape,
    Variant, VariantKind,
};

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

/// A record's URL as an IRI, if it is one that a browser may safely follow.
pub fn web_address(text: &str) -> Option<NamedNode> {
    const UNSAFE: &AsciiSet = &CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'<')
        .add(b'>')
        .add(b'\\')
        .add(b'^')
        .add(b'`')
        .add(b'{')
        .add(b'|')
        .add(b'}');
    let (protocol, _) = text.split_once("://")?;
    let encoded = || NamedNode::new(utf8_percent_encode(text, UNSAFE).to_string());
    let is_web = ["http", "https"].iter().any(|known| protocol.eq_ignore_ascii_case(known));
    if is_web { NamedNode::new(text).or_else(|_| encoded()).ok() } else { None }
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

    fn all_links(&self) -> impl Iterator<Item = &Link> {
        self.links.iter().chain(&self.inexact_links)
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
                self.add_place_in_hierarchy(&mut out);
                for (kind, other) in &self.related {
                    out.add(relation(*kind, self.entity.kind, other.kind), base.entity(&other.key));
                }
                for (predicate, uri) in
                    self.all_links().filter_map(|link| link_statement(self.entity.kind, link))
                {
                    out.add(predicate, uri);
                }
            }
        }
        self.add_record(&mut out);
        self.add_reasons(&mut out);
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

    /// A browser starts from the top concepts, so one whose broader terms are all elsewhere is one.
    fn add_place_in_hierarchy(&self, out: &mut Triples<'_>) {
        let kind = self.entity.kind;
        if kind == Kind::Subject && !self.has_broader_subject {
            out.add("skos:topConceptOf", out.base.scheme(kind));
        }
        for term in &self.broader_outside {
            if let Some(label) = &term.label {
                out.add("rv:broaderTerm", self.label(label, None));
            }
            if let Some(uri) = term.uri.as_deref().and_then(web_address) {
                let is_concept = kind == Kind::Subject;
                out.add(if is_concept { "skos:broadMatch" } else { "rv:broaderPlace" }, uri);
            }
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

    fn add_names(&self, out: &mut Triples<'_>) {
        let heading = &self.entity.heading;
        let mut preferred = vec![self.label(&heading.label, None)];
        out.add("skos:prefLabel", preferred[0].clone());
        if let Some(key) = &heading.sort_key {
            out.add("rv:sortKey", Literal::from(key.as_str()));
        }
        if self.entity.kind == Kind::Person && heading.inverted {
            // SBN postpones a prefix after " : ", and it is no part of the given name.
            let given = heading.first(Part::Forename).and_then(|name| name.split(" : ").next());
            for (predicate, name) in
                [("schema:familyName", heading.first(Part::Name)), ("schema:givenName", given)]
            {
                if let Some(name) = name {
                    out.add(predicate, Literal::from(name));
                }
            }
        }
        let variants = &self.entity.variants;
        let label_of =
            |variant: &Variant| self.label(&variant.name.label, variant.language.as_deref());
        for variant in variants {
            let label = label_of(variant);
            // SKOS allows one preferred label in each language, and no other label like it.
            if preferred.contains(&label) {
                continue;
            }
            if variant.preferred && preferred.iter().all(|own| own.language() != label.language()) {
                out.add("skos:prefLabel", label.clone());
                preferred.push(label);
            } else if !variant.hidden {
                out.add("skos:altLabel", label.clone());
                if let Some(kind) = variant.kind {
                    out.add(variant_property(kind), label);
                }
            } else if variants.iter().all(|other| {
                other.hidden || other.name.label != label.value() || label_of(other) != label
            }) {
                out.add("skos:hiddenLabel", label);
            }
        }
    }

    fn add_dates(&self, out: &mut Triples<'_>) {
        let dates = self.entity.dates;
        let is_person = self.entity.kind == Kind::Person;
        let (start, end) = match self.entity.kind {
            Kind::Person => ("mads:birthDate", "mads:deathDate"),
            Kind::Work => ("mads:creationDateStart", "mads:creationDateEnd"),
            _ => ("mads:establishDate", "mads:terminateDate"),
        };
        let activity = [
            ("mads:activityStartDate", dates.active_from),
            ("mads:activityEndDate", dates.active_to),
        ];
        for (predicate, date) in
            [(start, dates.start), (end, dates.end)].into_iter().chain(activity)
        {
            if let Some(date) = date {
                out.add_typed(predicate, &date.edtf(), "edtf:EDTF");
            }
        }
        // "19XX" is no year of birth, and an open bound is no year at all.
        let exact = |date: Option<Date>| date.filter(|date| is_person && date.shape != Shape::Era);
        let span = |own: Option<Date>, active: Option<Date>| {
            if is_person { active } else { own.or(active) }
        };
        for (predicate, date, is_start) in [
            ("rv:birthYear", exact(dates.start), true),
            ("rv:deathYear", exact(dates.end), false),
            ("rv:startYear", span(dates.start, dates.active_from), true),
            ("rv:endYear", span(dates.end, dates.active_to), false),
        ] {
            if let Some(date) = date.filter(|date| !date.is_open()) {
                out.add(
                    predicate,
                    Literal::from(i64::from(if is_start { date.earliest } else { date.latest })),
                );
            }
        }
    }

    fn add_facts(&self, out: &mut Triples<'_>) {
        let kind = self.entity.kind;
        for fact in &self.entity.facts {
            let (value, plain) =
                (fact.value.as_str(), || Term::from(Literal::from(fact.value.as_str())));
            let prose = || Term::from(self.prose(value, fact.language.as_deref()));
            let (predicate, object) = match &fact.property {
                Property::Country if kind == Kind::Person => ("schema:nationality", plain()),
                Property::Country if kind == Kind::Work => ("schema:countryOfOrigin", plain()),
                Property::Country => ("schema:location", plain()),
                Property::Language if kind.is_agent() => ("schema:knowsLanguage", plain()),
                Property::Language => ("schema:inLanguage", plain()),
                Property::BirthPlace => ("schema:birthPlace", plain()),
                Property::DeathPlace => ("schema:deathPlace", plain()),
                Property::Occupation => ("schema:hasOccupation", plain()),
                Property::Gender => ("schema:gender", plain()),
                Property::Qualifier => ("schema:disambiguatingDescription", plain()),
                Property::Description => ("schema:description", prose()),
                Property::Note => ("skos:note", prose()),
                Property::ScopeNote => ("skos:scopeNote", prose()),
                Property::Form => ("schema:genre", plain()),
                Property::Title => ("rv:associatedTitle", plain()),
                Property::WebPage | Property::SameAs => match web_address(value) {
                    Some(uri) if fact.property == Property::WebPage => ("rdfs:seeAlso", uri.into()),
                    Some(uri) => ("schema:sameAs", uri.into()),
                    None => continue,
                },
                Property::ExactMatch | Property::CloseMatch => {
                    let Some(uri) = web_address(value) else { continue };
                    let predicate = match (&fact.property, kind) {
                        (Property::ExactMatch, Kind::Subject) => "skos:exactMatch",
                        (Property::ExactMatch, _) => "schema:sameAs",
                        (_, Kind::Subject) => "skos:closeMatch",
                        _ => "rdfs:seeAlso",
                    };
                    (predicate, uri.into())
                }
                Property::Custom(uri) => {
                    if let Ok(predicate) = NamedNode::new(uri) {
                        out.add_custom(predicate, plain());
                    }
                    continue;
                }
                Property::Source => continue,
            };
            out.add(predicate, object);
        }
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

    /// Why each link that was not in the record exists. Who decided stays in the catalog.
    fn add_reasons(&self, out: &mut Triples<'_>) {
        let base = out.base;
        for link in self.all_links().filter(|link| link.origin() != Origin::Record) {
            let Some((predicate, uri)) = link_statement(self.entity.kind, link) else {
                continue;
            };
            out.subject = base.link(&self.key, &link.identifier);
            out.add("rdf:type", base.term("owl:Axiom"));
            out.add("owl:annotatedSource", base.entity(&self.key));
            out.add("owl:annotatedProperty", base.term(predicate));
            out.add("owl:annotatedTarget", uri);
            out.add("sssom:mapping_justification", base.term(link_justification(link)));
            out.add(
                "sssom:confidence",
                Literal::from((link.probability * 1000.0).round() / 1000.0),
            );
            out.add_typed("dcterms:created", &link.time.format("%Y-%m-%d"), "xsd:date");
        }
    }
}

/// `owl:sameAs` only where the agency has a URI for the thing, as opposed to its record.
pub fn link_target(kind: Kind, identifier: &Identifier) -> Option<(&'static str, NamedNode)> {
    let lc_agent =
        (identifier.scheme == Scheme::Lc && kind.is_agent() && identifier.value.starts_with('n'))
            .then(|| format!("http://id.loc.gov/rwo/agents/{}", identifier.value));
    let (predicate, uri) = match identifier.thing_uri().or(lc_agent) {
        _ if kind == Kind::Subject => ("skos:exactMatch", identifier.uri()?),
        Some(thing) => ("owl:sameAs", thing),
        None => ("schema:sameAs", identifier.record_uri()?),
    };
    Some((predicate, NamedNode::new(uri).ok()?))
}

/// What is said of an accepted link, or of an inexact match.
pub fn link_statement(kind: Kind, link: &Link) -> Option<(&'static str, NamedNode)> {
    let (identity, uri) = link_target(kind, &link.identifier)?;
    match link.inexact() {
        None => Some((identity, uri)),
        Some(inexact) => (kind == Kind::Subject).then(|| (inexact.predicate(), uri)),
    }
}

pub fn link_justification(link: &Link) -> &'static str {
    match (link.origin(), link.via()) {
        (Origin::Record, _) => "semapv:UnspecifiedMatching",
        (Origin::Person, _) => "semapv:ManualMappingCuration",
        (_, Some(_)) => "semapv:MappingChaining",
        (_, None) => "semapv:CompositeMatching",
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

fn variant_property(kind: VariantKind) -> &'static str {
    match kind {
        VariantKind::Pseudonym => "rv:pseudonym",
        VariantKind::RealName => "rv:realName",
        VariantKind::Acronym => "rv:acronym",
        VariantKind::ReligiousName => "rv:religiousName",
        VariantKind::SecularName => "rv:secularName",
        VariantKind::MarriedName => "rv:marriedName",
        VariantKind::BirthName => "rv:birthName",
    }
}

/// SKOS relations make both ends concepts, so only subjects get them.
fn relation(relation: RelationKind, from: Kind, to: Kind) -> &'static str {
    use {Kind::*, RelationKind::*};
    match (relation, from, to) {
        (Broader, Subject, Subject) => "skos:broader",
        (Narrower, Subject, Subject) => "skos:narrower",
        (Predecessor, ..) => "rv:predecessor",
        (Successor, ..) => "rv:successor",
        (_, Subject, Subject) => "skos:related",
        (Broader | Parent, Organization, Organization) => "schema:parentOrganization",
        (Narrower, Organization, Organization) => "schema:subOrganization",
        (Broader, Place, Place) => "schema:containedInPlace",
        (Narrower, Place, Place) => "schema:containsPlace",
        (Creator, Work, _) if to.is_agent() => "schema:creator",
        (Contributor, Work, _) if to.is_agent() => "schema:contributor",
        (PartOf, Work, Work) => "schema:isPartOf",
        (SupplementTo, Work, Work) => "bf:supplementTo",
        (PrecededBy, Work, Work) => "bf:precededBy",
        (BasedOn, Work, Work) => "schema:isBasedOn",
        _ => "dcterms:relation",
    }
}
