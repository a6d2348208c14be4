//! Gathers a file's triples into concepts that each stand by themselves.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use oxigraph::io::RdfFormat;

use super::concept::{Concept, Statement, is_blank, name_of, writable};
use super::syntax::each_triple;
use crate::formats::window::Window;
use crate::formats::{Body, Charset, Error, FileError, Item, Parsed, Position, check_length};

const LARGEST_FILE: usize = 512 << 20;

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";
const SKOS_XL: &str = "http://www.w3.org/2008/05/skos-xl#";
const CONCEPT: &str = "http://www.w3.org/2004/02/skos/core#Concept";
const BROADER: &str = "http://www.w3.org/2004/02/skos/core#broader";
const NARROWER: &str = "http://www.w3.org/2004/02/skos/core#narrower";
const LITERAL_FORM: &str = "http://www.w3.org/2008/05/skos-xl#literalForm";
const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const VALUE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#value";
const SUBCLASS: &str = "http://www.w3.org/2000/01/rdf-schema#subClassOf";

/// What is said of each subject.
type Graph = BTreeMap<String, Vec<Statement>>;

/// The concepts in the order of their URIs. A fault anywhere refuses the file, since the triples
/// after it may belong to any concept.
pub fn read(
    window: &mut Window,
    syntax: RdfFormat,
    declared: Option<Charset>,
) -> Result<impl Iterator<Item = Item> + Send + use<>, FileError> {
    let graph = read_graph(&whole(window)?, syntax, declared)?;
    let concepts = concepts(&graph);
    if concepts.is_empty() {
        return Err(FileError::NoConcepts);
    }
    Ok((1..).zip(concepts).map(|(ordinal, concept)| item(ordinal, concept)))
}

fn whole(window: &mut Window) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    while let length @ 1.. = window.peek(1 << 20).len() {
        bytes.extend(window.advance(length));
        if bytes.len() > LARGEST_FILE {
            return Err(FileError::RdfTooLarge { megabytes: LARGEST_FILE >> 20 });
        }
    }
    window.take_failure().map_or(Ok(bytes), |failure| Err(FileError::Unreadable(failure)))
}

fn read_graph(
    bytes: &[u8],
    syntax: RdfFormat,
    declared: Option<Charset>,
) -> Result<Graph, FileError> {
    let text = Charset::of(bytes, declared).decode(bytes);
    let text = text.map_err(|error| FileError::IllFormedRdf { cause: error.to_string() })?;
    let (mut graph, mut properties) = (Graph::new(), HashSet::<Arc<str>>::new());
    each_triple(&text, syntax, |triple| {
        let property: Arc<str> = writable(triple.predicate.as_str()).into();
        let property = properties.get(&property).cloned().unwrap_or(property);
        properties.insert(Arc::clone(&property));
        let statements = graph.entry(name_of(&triple.subject)).or_default();
        statements.push(Statement::new(property, triple.object));
    })?;
    Ok(graph)
}

fn objects<'g>(said: &'g [Statement], property: &str) -> impl Iterator<Item = &'g str> {
    let wanted = said.iter().filter(move |one| one.is_node && *one.property == *property);
    wanted.map(|statement| statement.value.as_str())
}

/// `skos:Concept`, and the classes that the file puts under it.
fn concept_classes(graph: &Graph) -> BTreeSet<&str> {
    let mut subclasses: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (class, said) in graph {
        objects(said, SUBCLASS).for_each(|above| subclasses.entry(above).or_default().push(class));
    }
    let (mut classes, mut pending) = (BTreeSet::new(), vec![CONCEPT]);
    while let Some(class) = pending.pop() {
        classes.insert(class);
        pending.extend(subclasses.remove(class).unwrap_or_default());
    }
    classes
}

/// By its class or, if it has none, by having a label and a place in a hierarchy.
fn is_concept(said: &[Statement], classes: &BTreeSet<&str>) -> bool {
    if objects(said, TYPE).next().is_some() {
        return objects(said, TYPE).any(|class| classes.contains(class));
    }
    let has = |names: &[&str]| {
        let mut own = said.iter().filter_map(|statement| statement.property.strip_prefix(SKOS));
        own.any(|name| names.contains(&name))
    };
    has(&["prefLabel"]) && has(&["broader", "narrower", "topConceptOf"])
}

fn concepts(graph: &Graph) -> Vec<Concept> {
    let classes = concept_classes(graph);
    let mut found: BTreeMap<&str, Vec<Statement>> = BTreeMap::new();
    for (uri, said) in graph.iter().filter(|(_, said)| is_concept(said, &classes)) {
        found.insert(uri, said.iter().flat_map(|one| spelt_out(one, graph)).collect());
    }
    // Many thesauri state a hierarchy from the top only.
    let broader: Arc<str> = BROADER.into();
    for (uri, said) in graph.iter().filter(|(uri, _)| !is_blank(uri)) {
        for narrower in objects(said, NARROWER) {
            let (property, value) = (Arc::clone(&broader), uri.clone());
            let inverse = Statement { property, value, language: String::new(), is_node: true };
            found.get_mut(narrower).into_iter().for_each(|own| own.push(inverse.clone()));
        }
    }
    let concept = |(uri, mut statements): (&str, Vec<Statement>)| {
        statements.sort();
        statements.dedup();
        Concept { uri: uri.to_owned(), statements }
    };
    found.into_iter().map(concept).collect()
}

/// A SKOS-XL label, or a note that is a node, as plain text. A blank node means nothing outside its file.
fn spelt_out(statement: &Statement, graph: &Graph) -> Vec<Statement> {
    if !statement.is_node {
        return vec![statement.clone()];
    }
    let (property, holder) = match statement.property.strip_prefix(SKOS_XL) {
        Some(label) => (format!("{SKOS}{label}").into(), LITERAL_FORM),
        None => (Arc::clone(&statement.property), VALUE),
    };
    let said = graph.get(&statement.value).into_iter().flatten();
    let mut texts: Vec<Statement> = said
        .filter(|text| !text.is_node && *text.property == *holder)
        .map(|text| Statement { property: Arc::clone(&property), ..text.clone() })
        .collect();
    let is_relation =
        matches!(property.strip_prefix(SKOS), Some("broader" | "narrower" | "related"));
    if is_relation || texts.is_empty() {
        texts.clear();
        texts.extend((!is_blank(&statement.value)).then(|| statement.clone()));
    }
    texts
}

fn item(ordinal: u64, concept: Concept) -> Item {
    let bytes = concept.to_stored();
    let body = match check_length(&bytes) {
        Err(cause) => Body::Damaged { number: Some(concept.uri), cause },
        Ok(()) if is_blank(&concept.uri) || concept.uri.is_empty() => {
            let label = concept.statements.iter().find(|one| one.property.ends_with("prefLabel"));
            let label = label.map(|label| label.value.clone()).unwrap_or_default();
            Body::Damaged { number: None, cause: Error::ConceptWithoutUri { label } }
        }
        Ok(()) => Body::of(Ok((Parsed::Concept(concept), None)), Charset::UTF8),
    };
    Item { position: Position::Concept(ordinal), bytes, body }
}
