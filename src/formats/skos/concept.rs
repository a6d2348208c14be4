//! One concept, and the N-Triples in which it is stored.

use std::sync::Arc;

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::{Literal, NamedOrBlankNode, Term};
use percent_encoding::{AsciiSet, CONTROLS, percent_encode};

use crate::formats::Error;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Concept {
    pub uri: String,
    /// Sorted, so that neither the syntax nor the order of the triples shows.
    pub statements: Vec<Statement>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Statement {
    pub property: Arc<str>,
    pub value: String,
    /// In lower case; empty if there is none.
    pub language: String,
    /// The value is a URI, or a blank node's name.
    pub is_node: bool,
}

impl Statement {
    pub(super) fn new(property: Arc<str>, object: Term) -> Self {
        let node = |value| Self { property, value, language: String::new(), is_node: true };
        match object {
            Term::NamedNode(named) => node(writable(named.as_str())),
            Term::BlankNode(blank) => node(blank.to_string()),
            Term::Literal(text) => Self {
                language: language_tag(text.language().unwrap_or_default()),
                is_node: false,
                ..node(text.value().to_owned())
            },
        }
    }
}

pub(super) fn name_of(subject: &NamedOrBlankNode) -> String {
    match subject {
        NamedOrBlankNode::NamedNode(named) => writable(named.as_str()),
        NamedOrBlankNode::BlankNode(blank) => blank.to_string(),
    }
}

pub(super) fn is_blank(name: &str) -> bool {
    name.starts_with("_:")
}

/// Real thesauri have blanks and worse in their URIs.
pub(super) fn writable(uri: &str) -> String {
    #[rustfmt::skip]
    const UNWRITABLE: &AsciiSet = &CONTROLS
        .add(b' ').add(b'"').add(b'<').add(b'>').add(b'\\').add(b'^').add(b'`').add(b'{').add(b'|').add(b'}');
    let mut written = String::with_capacity(uri.len());
    for c in uri.trim().chars() {
        match u8::try_from(c) {
            Ok(byte) if c.is_ascii() => written.extend(percent_encode(&[byte], UNWRITABLE)),
            _ => written.push(c),
        }
    }
    written
}

/// `it_IT` is mended, and what is no tag at all is dropped.
fn language_tag(written: &str) -> String {
    let tag = written.trim().to_lowercase().replace('_', "-");
    let is_subtag = |subtag: &str| {
        (1..=8).contains(&subtag.len()) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let mut first = tag.bytes().take_while(|byte| *byte != b'-');
    let is_tag = tag.split('-').all(is_subtag) && first.all(|byte| byte.is_ascii_alphabetic());
    if is_tag { tag } else { String::new() }
}

impl Concept {
    pub(super) fn to_stored(&self) -> Vec<u8> {
        let line = |Statement { property, value, language, is_node }: &Statement| {
            let object = match (is_node, language.as_str()) {
                (true, _) => format!("<{value}>"),
                (false, "") => Literal::from(value.as_str()).to_string(),
                (false, _) => format!("{}@{language}", Literal::from(value.as_str())),
            };
            format!("<{}> <{property}> {object} .\n", self.uri)
        };
        self.statements.iter().map(line).collect::<String>().into_bytes()
    }

    pub(in crate::formats) fn from_stored(bytes: &[u8]) -> Result<Self, Error> {
        let mut concept = Self::default();
        for triple in RdfParser::from_format(RdfFormat::NTriples).lenient().for_slice(bytes) {
            let triple =
                triple.map_err(|error| Error::IllFormedRdf { cause: error.to_string() })?;
            concept.uri = name_of(&triple.subject);
            concept
                .statements
                .push(Statement::new(triple.predicate.as_str().into(), triple.object));
        }
        Ok(concept)
    }
}

#[cfg(test)]
mod tests {
    use oxigraph::model::NamedNode;

    use super::*;

    #[test]
    fn what_no_strict_parser_would_take_is_stored_and_read_again() {
        let text = Literal::new_language_tagged_literal_unchecked("a \"b\"\n\\ è", "it_IT");
        let objects = [text.into(), NamedNode::new_unchecked("#a b>è").into()];
        let statements = objects.map(|object| Statement::new("urn:x:p".into(), object)).into();
        let concept = Concept { uri: "c/1".into(), statements };
        assert_eq!(concept.statements[0].language, "it-it");
        assert_eq!(concept.statements[1].value, "#a%20b%3Eè");
        assert_eq!(Concept::from_stored(&concept.to_stored()), Ok(concept));
    }
}
