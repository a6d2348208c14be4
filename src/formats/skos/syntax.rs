//! Tells the RDF syntaxes apart, and reads triples without fetching anything.

use std::sync::{Arc, LazyLock, OnceLock};

use memchr::memmem;
use oxigraph::io::{JsonLdProfileSet, RdfFormat, RdfParser};
use oxigraph::model::Quad;
use regex::bytes::Regex;

use crate::formats::xml::root_name;
use crate::formats::{Error, FileError, marc_json};

/// An entity may abbreviate a namespace, and no more.
const LONGEST_ENTITY: usize = 400;
const DEEPEST_JSON: usize = 100;

static TURTLE: LazyLock<Regex> = LazyLock::new(|| {
    let directive = r"@prefix\s|@base\s|(?i:prefix)\s+\S*:\s*<|(?i:base)\s*<";
    let triple = r"(?:<[^<>\n]*>|_:\S+)\s*(?:a\s*)?<[a-z]+://";
    Regex::new(&format!(r"(?-u)^(?:\s|#[^\n]*\n)*(?:{directive}|{triple})"))
        .expect("a fixed pattern")
});

/// The syntax of a file that begins so, if it is RDF.
pub fn syntax(head: &[u8]) -> Option<RdfFormat> {
    let holds = |text: &str| memmem::find(head, text.as_bytes()).is_some();
    if TURTLE.is_match(head) {
        let mut quads = RdfParser::from_format(RdfFormat::NQuads).lenient().for_slice(head);
        let is_quads =
            matches!(quads.next(), Some(Ok(quad)) if !quad.graph_name.is_default_graph());
        // Turtle and N-Triples are TriG too.
        return Some(if is_quads { RdfFormat::NQuads } else { RdfFormat::TriG });
    }
    match head.first()? {
        _ if marc_json::is_in(head) => None,
        b'[' | b'{' if holds("\"@context\"") || holds("\"@id\"") => {
            Some(RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() })
        }
        b'<' if matches!(root_name(head)?, b"RDF" | b"Concept" | b"ConceptScheme") => {
            Some(RdfFormat::RdfXml)
        }
        _ => None,
    }
}

pub fn each_triple(
    text: &str,
    syntax: RdfFormat,
    mut take: impl FnMut(Quad),
) -> Result<(), FileError> {
    let mut text = text;
    if syntax == RdfFormat::RdfXml {
        check_entities(text)?;
        text = without_declaration(text);
    }
    if matches!(syntax, RdfFormat::JsonLd { .. }) && depth(text) > DEEPEST_JSON {
        let cause = Error::NestedTooDeep { limit: DEEPEST_JSON }.to_string();
        return Err(FileError::IllFormedRdf { cause });
    }
    let asked_for = Arc::new(OnceLock::new());
    let asking = Arc::clone(&asked_for);
    let parser = RdfParser::from_format(syntax).lenient().for_slice(text);
    let triples = parser.with_document_loader(move |address| {
        asking.get_or_init(|| address.to_owned());
        Err(FileError::RemoteContext { address: address.to_owned() }.into())
    });
    for triple in triples {
        take(triple.map_err(|error| match asked_for.get() {
            Some(address) => FileError::RemoteContext { address: address.clone() },
            None => FileError::IllFormedRdf { cause: error.to_string() },
        })?);
    }
    Ok(())
}

/// The parser of JSON-LD recurses, and so must not meet objects nested without end.
fn depth(json: &str) -> usize {
    let (mut open, mut deepest, mut is_in_string) = (0_usize, 0, false);
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => is_in_string = !is_in_string,
            b'{' | b'[' if !is_in_string => open += 1,
            b'}' | b']' if !is_in_string => open = open.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(open);
    }
    deepest
}

/// It may name a character set that the text, now decoded, is no longer in.
fn without_declaration(xml: &str) -> &str {
    let declared = xml.trim_start().strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>"));
    declared.map_or(xml, |(_, rest)| rest)
}

/// Entities that hold others can multiply without end.
fn check_entities(xml: &str) -> Result<(), FileError> {
    for after in xml.split("<!ENTITY").skip(1) {
        let definition = after.split('<').next().unwrap_or_default();
        if definition.contains('&') || definition.len() > LONGEST_ENTITY {
            return Err(FileError::EntityTooRich);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rdf_is_told_from_other_xml_json_and_text() {
        for (head, extension) in [
            ("# A comment\n\n@prefix a: <urn:a:> .", Some("trig")),
            ("PREFIX : <urn:a:>", Some("trig")),
            ("<urn:a:1> <http://a/p> \"x\" .", Some("trig")),
            ("<urn:a:1> <http://a/p> \"x\" <urn:a:g> .\n", Some("nq")),
            ("<?xml version='1.0'?><!DOCTYPE r [<!ENTITY a 'b'>]><rdf:RDF>", Some("rdf")),
            ("{\"@context\": {}}", Some("jsonld")),
            ("<collection> <marc:record>", None),
            ("[{\"leader\": \"\"}]", None),
            ("prefix,name\nDr,Rossi", None),
        ] {
            assert_eq!(syntax(head.as_bytes()).map(RdfFormat::file_extension), extension, "{head}");
        }
    }
}
