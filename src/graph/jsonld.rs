//! Compact JSON-LD, with the short names of `ontologies/context.jsonld`.
//!
//! The context is written into each document, so that a reader needs no second request.

use std::io::{self, Write};

use foldhash::HashMap;
use oxigraph::model::vocab::{rdf, xsd};
use oxigraph::model::{Literal, NamedOrBlankNode, Term, Triple};
use serde_json::{Map, Value, json};

use super::Base;

/// The text of `/context.jsonld`.
pub fn context(base: &Base) -> String {
    base.adapt(include_str!("../../ontologies/context.jsonld"))
}

#[derive(Default)]
struct Definition {
    name: String,
    /// `@id`, or a datatype's IRI: what a plain string means under this name.
    coercion: Option<String>,
    always_a_list: bool,
}

pub(super) struct JsonLdWriter<W> {
    out: W,
    by_iri: HashMap<String, Definition>,
    subject: Option<NamedOrBlankNode>,
    node: Map<String, Value>,
    is_first: bool,
}

impl<W: Write> JsonLdWriter<W> {
    pub fn new(base: &Base, mut out: W) -> io::Result<Self> {
        let context = serde_json::from_str::<Value>(&context(base))?["@context"].take();
        let expand = |short: &str| match short
            .split_once(':')
            .and_then(|(prefix, name)| Some((context[prefix].as_str()?, name)))
        {
            Some((namespace, name)) => format!("{namespace}{name}"),
            None => short.to_owned(),
        };
        let definitions = context.as_object().into_iter().flatten().filter_map(|(name, value)| {
            let iri = expand(value.as_str().or(value["@id"].as_str())?);
            let coercion = value["@type"].as_str().map(expand);
            Some((
                iri,
                Definition {
                    name: name.clone(),
                    coercion,
                    always_a_list: value["@container"] == "@set",
                },
            ))
        });
        let by_iri = definitions.collect();
        write!(out, "{{\n\"@context\": {context},\n\"@graph\": [")?;
        Ok(Self { out, by_iri, subject: None, node: Map::new(), is_first: true })
    }

    pub fn write(&mut self, triple: Triple) -> io::Result<()> {
        if self.subject.as_ref() != Some(&triple.subject) {
            self.end_node()?;
            self.node.insert("id".into(), reference(&triple.subject.clone().into()).into());
            self.subject = Some(triple.subject);
        }
        let unknown =
            Definition { name: triple.predicate.as_str().to_owned(), ..Definition::default() };
        let definition = self.by_iri.get(triple.predicate.as_str()).unwrap_or(&unknown);
        let (name, value) = match &triple.object {
            Term::Literal(literal) => {
                (definition.name.as_str(), literal_value(literal, definition.coercion.as_deref()))
            }
            class if triple.predicate == rdf::TYPE => {
                let iri = reference(class);
                (
                    "type",
                    self.by_iri.get(&iri).map_or(iri.clone(), |class| class.name.clone()).into(),
                )
            }
            node if definition.coercion.as_deref() == Some("@id") => {
                (definition.name.as_str(), reference(node).into())
            }
            node => (definition.name.as_str(), json!({ "id": reference(node) })),
        };
        match self.node.get_mut(name) {
            Some(Value::Array(values)) => values.push(value),
            Some(single) => *single = json!([single.take(), value]),
            None => drop(self.node.insert(
                name.into(),
                if definition.always_a_list { json!([value]) } else { value },
            )),
        }
        Ok(())
    }

    fn end_node(&mut self) -> io::Result<()> {
        if !self.node.is_empty() {
            self.out.write_all(if std::mem::take(&mut self.is_first) { b"\n" } else { b",\n" })?;
            serde_json::to_writer_pretty(&mut self.out, &std::mem::take(&mut self.node))?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<W> {
        self.end_node()?;
        self.out.write_all(b"\n]}\n")?;
        Ok(self.out)
    }
}

fn reference(node: &Term) -> String {
    match node {
        Term::NamedNode(node) => node.as_str().to_owned(),
        other => other.to_string(),
    }
}

fn literal_value(literal: &Literal, coercion: Option<&str>) -> Value {
    let (text, datatype) = (literal.value(), literal.datatype());
    let native = serde_json::from_str::<Value>(text).ok().filter(|value| {
        let is_exact = (datatype == xsd::INTEGER
            && value.as_i64().is_some_and(|n| n.unsigned_abs() < 1 << 53))
            || (datatype == xsd::BOOLEAN && value.is_boolean());
        is_exact && coercion.is_none() && text.trim() == text
    });
    match (literal.language(), native) {
        (Some(language), _) => json!({ "@value": text, "@language": language }),
        (None, Some(value)) => value,
        _ if coercion.unwrap_or(xsd::STRING.as_str()) == datatype.as_str() => text.into(),
        _ => json!({ "@value": text, "@type": datatype.as_str() }),
    }
}
