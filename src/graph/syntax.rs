//! Triples to text.

use std::io::{self, Write};

use oxigraph::io::{RdfFormat, RdfSerializer, WriterQuadSerializer};
use oxigraph::model::Triple;

use super::Base;
use super::jsonld::JsonLdWriter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Turtle,
    NTriples,
    JsonLd,
    RdfXml,
}

impl Syntax {
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Turtle => "text/turtle; charset=utf-8",
            Self::NTriples => "application/n-triples",
            Self::JsonLd => "application/ld+json",
            Self::RdfXml => "application/rdf+xml",
        }
    }

    pub(super) fn iri(self) -> &'static str {
        self.format().map_or("http://www.w3.org/ns/formats/JSON-LD", |format| format.iri())
    }

    fn format(self) -> Option<RdfFormat> {
        match self {
            Self::Turtle => Some(RdfFormat::Turtle),
            Self::NTriples => Some(RdfFormat::NTriples),
            Self::RdfXml => Some(RdfFormat::RdfXml),
            Self::JsonLd => None,
        }
    }
}

/// Streams any number of triples. Those of one subject should follow each other.
pub struct RdfWriter<W: Write>(Inner<W>);

enum Inner<W: Write> {
    Oxigraph(Box<WriterQuadSerializer<W>>),
    JsonLd(JsonLdWriter<W>),
}

impl<W: Write> RdfWriter<W> {
    pub fn new(syntax: Syntax, base: &Base, out: W) -> io::Result<Self> {
        Self::with_prefixes(syntax, base, base.prefixes(), out)
    }

    fn with_prefixes(
        syntax: Syntax,
        base: &Base,
        prefixes: Vec<(&str, String)>,
        out: W,
    ) -> io::Result<Self> {
        let Some(format) = syntax.format() else {
            return Ok(Self(Inner::JsonLd(JsonLdWriter::new(base, out)?)));
        };
        let mut serializer = RdfSerializer::from_format(format);
        for (prefix, namespace) in prefixes {
            serializer = serializer.with_prefix(prefix, namespace).map_err(io::Error::other)?;
        }
        Ok(Self(Inner::Oxigraph(Box::new(serializer.for_writer(out)))))
    }

    pub fn write(&mut self, triple: Triple) -> io::Result<()> {
        match &mut self.0 {
            Inner::Oxigraph(serializer) => serializer.serialize_triple(&triple),
            Inner::JsonLd(writer) => writer.write(triple),
        }
    }

    pub fn finish(self) -> io::Result<W> {
        match self.0 {
            Inner::Oxigraph(serializer) => serializer.finish(),
            Inner::JsonLd(writer) => writer.finish(),
        }
    }
}

/// A small graph, declaring only the prefixes that it uses.
pub fn write_document(syntax: Syntax, base: &Base, triples: Vec<Triple>) -> io::Result<Vec<u8>> {
    let all_terms: String = triples.iter().map(Triple::to_string).collect();
    let mut prefixes = base.prefixes();
    prefixes.retain(|(_, namespace)| all_terms.contains(namespace));
    let mut writer = RdfWriter::with_prefixes(syntax, base, prefixes, Vec::new())?;
    triples.into_iter().try_for_each(|triple| writer.write(triple))?;
    writer.finish()
}
