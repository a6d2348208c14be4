//! The dataset's description of itself, in VoID and DCAT.

use oxigraph::model::{Literal, NamedNode, Term, Triple};

use super::describe::link_target;
use super::{Base, web_address};
use crate::model::{Identifier, Kind, Scheme, Time};

/// VIAF's licence asks for it.
const VIAF_CREDIT: &str = "Contains information from VIAF (Virtual International Authority File), made available under the ODC Attribution License.";

pub struct Dataset<'a> {
    pub title: &'a str,
    pub publisher: &'a str,
    pub license: &'a str,
    pub modified: Time,
    pub triples: u64,
    pub entities: usize,
    pub example: Option<String>,
    /// How many entities link to each scheme.
    pub links: Vec<(Scheme, usize)>,
}

impl Dataset<'_> {
    pub fn triples(&self, base: &Base) -> Vec<Triple> {
        let node = |name: &str| base.at(&format!(".well-known/void#{name}"));
        let mut all = Vec::new();
        let mut add = |subject: &str, predicate: &str, object: Term| {
            all.push(Triple::new(node(subject), base.term(predicate), object));
        };
        let count = |count: u64| Term::from(Literal::from(count.cast_signed()));
        let modified = Literal::new_typed_literal(self.modified.iso(), base.term("xsd:dateTime"));
        let facts = [
            ("rdf:type", Some(base.term("void:Dataset").into())),
            ("rdf:type", Some(base.term("dcat:Dataset").into())),
            ("dcterms:title", Some(Literal::from(self.title).into())),
            ("dcterms:publisher", (!self.publisher.is_empty()).then(|| node("publisher").into())),
            ("dcterms:license", web_address(self.license).map(Term::from)),
            ("dcterms:modified", Some(modified.into())),
            ("dcat:landingPage", Some(base.at("").into())),
            ("dcat:distribution", Some(node("dump").into())),
            ("void:uriSpace", Some(Literal::from(base.entity("").as_str()).into())),
            ("void:sparqlEndpoint", Some(base.at("sparql").into())),
            ("void:dataDump", Some(base.at("dump.nt.gz").into())),
            ("void:triples", Some(count(self.triples))),
            ("void:entities", Some(count(self.entities as u64))),
            ("void:exampleResource", self.example.as_ref().map(|key| base.entity(key).into())),
        ];
        for (predicate, object) in facts {
            object.into_iter().for_each(|object| add("dataset", predicate, object));
        }
        if !self.publisher.is_empty() {
            add("publisher", "rdf:type", base.term("foaf:Agent").into());
            add("publisher", "foaf:name", Literal::from(self.publisher).into());
        }
        let media = |name: &str| {
            NamedNode::new_unchecked(format!(
                "https://www.iana.org/assignments/media-types/application/{name}"
            ))
        };
        add("dump", "rdf:type", base.term("dcat:Distribution").into());
        add("dump", "dcat:downloadURL", base.at("dump.nt.gz").into());
        add("dump", "dcat:mediaType", media("n-triples").into());
        add("dump", "dcat:compressFormat", media("gzip").into());
        for &(scheme, entities) in &self.links {
            let Some((predicate, _)) =
                link_target(Kind::Person, &Identifier { scheme, value: "n0".into() })
            else {
                continue;
            };
            let set = &format!("{scheme}-links");
            add("dataset", "void:subset", node(set).into());
            add(set, "rdf:type", base.term("void:Linkset").into());
            add(set, "void:subjectsTarget", node("dataset").into());
            add(set, "void:objectsTarget", node(scheme.as_str()).into());
            add(set, "void:linkPredicate", base.term(predicate).into());
            add(set, "void:distinctSubjects", count(entities as u64));
            if scheme == Scheme::Viaf {
                add(set, "dcterms:rights", node("viaf-credit").into());
                add("viaf-credit", "rdfs:label", Literal::from(VIAF_CREDIT).into());
            }
            add(scheme.as_str(), "rdf:type", base.term("void:Dataset").into());
            add(scheme.as_str(), "dcterms:title", Literal::from(scheme.label()).into());
        }
        all
    }
}
