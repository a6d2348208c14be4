//! Namespaces, and the URIs that an installation mints.

use oxigraph::model::{IriParseError, NamedNode};

use crate::model::{Identifier, Kind};

/// The base that the files in `ontologies/` are written for.
const DEFAULT_BASE: &str = "http://localhost:7024";

const PREFIXES: [(&str, &str); 17] = [
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("schema", "http://schema.org/"),
    ("mads", "http://www.loc.gov/mads/rdf/v1#"),
    ("edtf", "http://id.loc.gov/datatypes/edtf/"),
    ("bf", "http://id.loc.gov/ontologies/bibframe/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("prov", "http://www.w3.org/ns/prov#"),
    ("sssom", "https://w3id.org/sssom/"),
    ("semapv", "https://w3id.org/semapv/vocab/"),
    ("void", "http://rdfs.org/ns/void#"),
    ("dcat", "http://www.w3.org/ns/dcat#"),
    ("sd", "http://www.w3.org/ns/sparql-service-description#"),
];

/// A URI that cannot be used for what it was given for.
#[derive(Debug, thiserror::Error)]
pub enum InvalidUri {
    #[error("\"{uri}\" cannot be the base URI; write it like https://autori.example.org")]
    Base { uri: String },
    #[error("--graph must be a URI, such as urn:example:autori: {0}")]
    Graph(IriParseError),
}

/// The address under which an installation publishes, without a final slash.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Base(String);

impl Default for Base {
    fn default() -> Self {
        Self(DEFAULT_BASE.into())
    }
}

impl TryFrom<String> for Base {
    type Error = InvalidUri;

    fn try_from(uri: String) -> Result<Self, InvalidUri> {
        let base = uri.trim().trim_end_matches('/');
        let rest = base.strip_prefix("http://").or(base.strip_prefix("https://"));
        let is_plain = |rest: &str| {
            !rest.starts_with('/') && rest.is_ascii() && !rest.contains(['?', '#', '@'])
        };
        if rest.is_some_and(is_plain) && NamedNode::new(base).is_ok() {
            Ok(Self(base.into()))
        } else {
            Err(InvalidUri::Base { uri })
        }
    }
}

impl From<Base> for String {
    fn from(base: Base) -> Self {
        base.0
    }
}

impl Base {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The path under which a proxy serves the site; empty at the root of a host.
    pub fn path(&self) -> &str {
        self.0.match_indices('/').nth(2).map_or("", |(at, _)| &self.0[at..])
    }

    pub fn at(&self, path: &str) -> NamedNode {
        NamedNode::new_unchecked(format!("{}/{path}", self.0))
    }

    pub fn entity(&self, key: &str) -> NamedNode {
        NamedNode::new_unchecked([&self.0, "/id/", key].concat())
    }

    pub fn document(&self, key: &str) -> NamedNode {
        NamedNode::new_unchecked([&self.0, "/doc/", key].concat())
    }

    /// The key in one of this installation's entity or document URIs.
    pub fn key_in<'u>(&self, uri: &'u str) -> Option<&'u str> {
        let path = uri.strip_prefix(&self.0)?;
        let of_page = || {
            let page = path.strip_prefix("/doc/")?.split(['?', '#']).next()?;
            Some(page.strip_suffix(".html").unwrap_or(page))
        };
        path.strip_prefix("/id/").or_else(of_page)
    }

    /// The node that says why a link was made.
    pub(super) fn link(&self, key: &str, identifier: &Identifier) -> NamedNode {
        NamedNode::new_unchecked(format!(
            "{}/doc/{key}#{}-{}",
            self.0, identifier.scheme, identifier.value
        ))
    }

    /// A publication of a work. `digest` tells it from the others.
    pub(super) fn publication(&self, key: &str, digest: u64) -> NamedNode {
        NamedNode::new_unchecked(format!("{}/doc/{key}#publication-{digest:016x}", self.0))
    }

    /// Under `/ns`, where no record's key can take its place.
    pub(super) fn scheme(&self, kind: Kind) -> NamedNode {
        self.term(match kind {
            Kind::Work => "rv:works",
            Kind::Place => "rv:places",
            Kind::Subject => "rv:subjects",
            _ => "rv:names",
        })
    }

    /// Expands a prefixed name such as `skos:prefLabel` or `rv:birthYear`.
    pub(super) fn term(&self, prefixed: &str) -> NamedNode {
        let (prefix, name) = prefixed.split_once(':').unwrap_or_default();
        NamedNode::new_unchecked(match PREFIXES.iter().find(|(known, _)| *known == prefix) {
            Some((_, namespace)) => [namespace, name].concat(),
            None => [&self.0, "/ns#", name].concat(),
        })
    }

    /// Declared in every query and every Turtle file.
    pub fn prefixes(&self) -> Vec<(&'static str, String)> {
        let own = [("rv", "ns#"), ("id", "id/"), ("doc", "doc/")];
        let own = own.map(|(prefix, path)| (prefix, format!("{}/{path}", self.0)));
        PREFIXES
            .iter()
            .map(|&(prefix, namespace)| (prefix, namespace.to_owned()))
            .chain(own)
            .collect()
    }

    pub(super) fn adapt(&self, file: &str) -> String {
        file.replace(DEFAULT_BASE, &self.0)
    }
}

/// Our own terms, as Turtle.
pub fn ontology(base: &Base) -> String {
    base.adapt(include_str!("../../ontologies/rinvio.ttl"))
}
