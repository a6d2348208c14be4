//! What the mappings of EAC-CPF and SKOS may say.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IntoDeserializer;

use super::Error;
use crate::formats::Element;
use crate::formats::xml::eac::text_of;
use crate::model::{Kind, Property, RelationKind, text};

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct SkosRules {
    pub kind: Kind,
    pub languages: Vec<String>,
    pub properties: BTreeMap<PropertyName, Meaning>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct EacRules {
    pub withheld_statuses: Vec<Term>,
    pub deleted_statuses: Vec<Term>,
    pub not_agents: Vec<Term>,
    pub former_words: Vec<Term>,
    pub kinds: BTreeMap<Term, Kind>,
    pub elements: BTreeMap<Path, Meaning>,
    pub names: BTreeMap<Term, NameRole>,
    pub dates: BTreeMap<Term, DateRole>,
    pub relations: BTreeMap<Term, Meaning>,
}

/// What an element or a property holds.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub(super) enum Meaning {
    Private,
    Heading,
    Variants,
    Hidden,
    Identifier,
    Dates,
    Created,
    Modified,
    Deleted,
    ReplacedBy,
    Relation(RelationKind),
    Fact(Property),
}

impl TryFrom<String> for Meaning {
    type Error = Error;

    fn try_from(word: String) -> Result<Self, Error> {
        fn named<'w, T: Deserialize<'w>>(word: &'w str) -> Option<T> {
            T::deserialize(IntoDeserializer::<serde::de::value::Error>::into_deserializer(word))
                .ok()
        }
        Ok(match word.as_str() {
            "private" => Self::Private,
            "heading" => Self::Heading,
            "variants" => Self::Variants,
            "hidden" => Self::Hidden,
            "identifier" => Self::Identifier,
            "dates" => Self::Dates,
            "created" => Self::Created,
            "modified" => Self::Modified,
            "deleted" => Self::Deleted,
            "replaced_by" => Self::ReplacedBy,
            uri if uri.starts_with("http") && !uri.contains([' ', '<', '>', '"']) => {
                Self::Fact(Property::Custom(word))
            }
            _ => {
                let known = named(&word).map(Self::Relation).or(named(&word).map(Self::Fact));
                known.ok_or(Error::UnknownRole { word })?
            }
        })
    }
}

/// Of the lines that name one thing, "private" wins, and else the first.
pub(super) fn prevailing<'r, T: PartialEq>(
    lines: impl Iterator<Item = &'r T>,
    private: &T,
) -> Option<&'r T> {
    lines.min_by_key(|role| *role != private)
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum NameRole {
    Private,
    Heading,
    Variants,
    Pseudonym,
    Surname,
    Forename,
    Qualifier,
    Dates,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum DateRole {
    Private,
    Start,
    End,
    Active,
}

/// A type or a status, which every archive spells in its own way.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(from = "String")]
pub(super) struct Term {
    pub folded: String,
    /// Keeps two spellings apart as keys, so that neither line is lost.
    written: String,
}

impl From<String> for Term {
    fn from(written: String) -> Self {
        Self { folded: folded(&written), written }
    }
}

/// Letters and digits only; of a URI, its last word.
pub(super) fn folded(written: &str) -> String {
    let is_uri = written.contains("://");
    let word = if is_uri { written.rsplit(['#', '/']).next().unwrap_or(written) } else { written };
    text::fold(word).replace(' ', "")
}

pub(super) fn is_among(terms: &[Term], written: &str) -> bool {
    let written = folded(written);
    terms.iter().any(|term| term.folded == written)
}

/// The lines of a table that name this type.
pub(super) fn lines_for<'r, T>(
    table: &'r BTreeMap<Term, T>,
    written: &str,
) -> impl Iterator<Item = &'r T> + use<'r, T> {
    let written = folded(written);
    table.iter().filter(move |(term, _)| term.folded == written).map(|(_, role)| role)
}

/// An RDF property, written whole or with a well-known prefix.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct PropertyName {
    pub uri: String,
    /// So that a library's line with the whole URI comes before the built-in one.
    is_prefixed: bool,
}

impl TryFrom<String> for PropertyName {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        let (prefix, name) = text.split_once(':').unwrap_or_default();
        let namespace = match prefix {
            "http" | "https" | "urn" => return Ok(Self { uri: text, is_prefixed: false }),
            "skos" => "http://www.w3.org/2004/02/skos/core#",
            "rdfs" => "http://www.w3.org/2000/01/rdf-schema#",
            "owl" => "http://www.w3.org/2002/07/owl#",
            "dcterms" => "http://purl.org/dc/terms/",
            "dc" => "http://purl.org/dc/elements/1.1/",
            "foaf" => "http://xmlns.com/foaf/0.1/",
            "schema" => "http://schema.org/",
            _ => return Err(Error::NotAProperty { text }),
        };
        Ok(Self { uri: [namespace, name].concat(), is_prefixed: true })
    }
}

/// The end of an element's path, such as `place[placeRole=birth]/placeEntry`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Path(Vec<Step>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    name: String,
    condition: Option<(String, Term)>,
}

impl TryFrom<String> for Path {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        let steps: Option<Vec<Step>> = text.split('/').map(Step::parse).collect();
        steps.map(Self).ok_or(Error::NotAPath { text })
    }
}

impl Path {
    /// `trail` is an element after its ancestors.
    pub fn leads_to(&self, trail: &[&Element]) -> bool {
        let mut pairs = self.0.iter().rev().zip(trail.iter().rev());
        self.0.len() <= trail.len() && pairs.all(|(step, element)| step.fits(element))
    }
}

impl Step {
    fn parse(text: &str) -> Option<Self> {
        let (name, condition) = match text.split_once('[') {
            Some((name, rest)) => {
                let (key, value) = rest.strip_suffix(']')?.split_once('=')?;
                let value = Term::from(value.to_owned());
                (name, Some((key.trim_start_matches('@').to_owned(), value)))
            }
            None => (text, None),
        };
        let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '-');
        is_name.then(|| Self { name: name.to_owned(), condition })
    }

    /// A condition holds by the element's attribute, by a child's text, or by a child's attribute.
    fn fits(&self, element: &Element) -> bool {
        let holds = |(key, value): &(String, Term)| {
            let has_attribute = |own: &Element| folded(own.attribute(key)) == value.folded;
            let is_it =
                |child: &Element| child.name == *key && folded(&text_of(child)) == value.folded;
            has_attribute(element)
                || element.children.iter().any(|child| is_it(child) || has_attribute(child))
        };
        self.name == element.name && self.condition.as_ref().is_none_or(holds)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::xml::eac::parse;

    #[test]
    fn a_path_names_an_element_by_its_last_steps() {
        let place =
            parse("<place><placeRole>http://a/b#PlaceOfBirth</placeRole><e/></place>").unwrap();
        let trail = [&place, &place.children[1]];
        let leads = |path: &str| Path::try_from(path.to_owned()).unwrap().leads_to(&trail);
        assert!(leads("e") && leads("place[placeRole=place of birth]/e"));
        assert!(!leads("place") && !leads("places/place/e") && !leads("place[placeRole=x]/e"));
        assert!(Path::try_from("place[role/e".to_owned()).is_err());
    }
}
