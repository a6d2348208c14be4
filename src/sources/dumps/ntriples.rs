//! N-Triples in any order, such as VIAF's dump, in which one cluster's lines may be far apart.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;
use std::sync::LazyLock;

use oxigraph::io::{RdfFormat, RdfParser};
use rayon::prelude::*;
use regex::bytes::Regex;

use super::groups::Groups;
use super::item_draft::{self, ItemDraft};
use super::{Finding, is_break_mark};
use crate::formats::Input;
use crate::formats::Position;
use crate::messages::{Localize, message};
use crate::model::Entity;
use crate::sources::rdf::{self, Statement};
use crate::sources::{Error, wikidata};

const MAX_LINE_BYTES: usize = 1 << 20;
const BATCH_LINES: usize = 16_384;
const BATCH_BYTES: usize = 16 << 20;
/// How many lines are looked at to tell N-Triples from Turtle.
const SAMPLE_LINES: usize = 200;

/// A subject and a predicate, and the start of an object.
static OPENING: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(?-u)^(<[^>]*>|_:\S+)\s*<([^>]*)>\s*[<"_]"#).expect("a fixed pattern")
});

fn is_blank(line: &[u8]) -> bool {
    line.is_empty() || line.starts_with(b"#") || line == b"\x1a"
}

/// N-Triples about persons, bodies, places or works. A thesaurus has a reader of its own.
pub fn is_dump(head: &[u8]) -> bool {
    let lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let sample: Vec<&[u8]> = lines.filter(|line| !is_blank(line)).take(SAMPLE_LINES).collect();
    let are_most = |test: &dyn Fn(&[u8]) -> bool| {
        2 * sample.iter().filter(|line| test(line)).count() > sample.len()
    };
    let is_turtle = |line: &&[u8]| line.starts_with(b"@") || line.ends_with(b";");
    if !are_most(&|line| OPENING.is_match(line)) || sample.iter().any(is_turtle) {
        return false;
    }
    let holds = |bytes: &[u8], text: &str| memchr::memmem::find(bytes, text.as_bytes()).is_some();
    let is_of_service = |line: &[u8]| {
        let subject = line.split(|&byte| byte == b'>').next().unwrap_or_default();
        holds(subject, "viaf.org/") || holds(subject, "isni.org/")
    };
    let is_typed = ["/Person>", "/Organization>", "/Place>", "/CreativeWork>", item_draft::DIRECT]
        .iter()
        .any(|sign| holds(head, sign));
    are_most(&is_of_service) || (is_typed && !holds(head, "skos/core#Concept"))
}

type Batch = io::Result<BTreeMap<String, Vec<Statement>>>;

pub struct Reader<'a> {
    input: Input,
    languages: &'a [String],
    scratch: PathBuf,
    /// While the file is read.
    groups: Option<Groups<Statement>>,
    /// Once it has been.
    batches: Option<Box<dyn Iterator<Item = Batch> + Send>>,
    /// Held back until the entities before it have been given.
    failure: Option<io::Error>,
}

impl<'a> Reader<'a> {
    pub fn new(input: Input, languages: &'a [String]) -> Self {
        let scratch = std::env::temp_dir();
        Self { input, languages, scratch, groups: None, batches: None, failure: None }
    }

    pub fn use_scratch_folder(&mut self, folder: PathBuf) {
        self.scratch = folder;
    }

    /// Gives only the faulty lines until the whole file is read, and then the entities.
    pub fn next_batch(&mut self) -> io::Result<Option<Vec<Finding>>> {
        let Some(batches) = &mut self.batches else { return self.file_lines().map(Some) };
        let Some(batch) = batches.next().transpose()? else {
            return self.failure.take().map_or(Ok(None), Err);
        };
        let languages = self.languages;
        let found = batch.into_par_iter().filter_map(|(subject, statements)| {
            let entity = entity(&subject, &statements, languages).transpose()?;
            Some((message!("verbatim", text = format!("<{subject}>")), entity))
        });
        Ok(Some(found.collect()))
    }

    fn file_lines(&mut self) -> io::Result<Vec<Finding>> {
        let mut groups = self.groups.take().map_or_else(|| Groups::new(&self.scratch), Ok)?;
        let lines = self.next_lines();
        let languages = self.languages;
        let parsed: Vec<_> =
            lines.par_iter().map(|(number, line)| (number, statement(line, languages))).collect();
        let mut faults = Vec::new();
        for (number, outcome) in parsed {
            match outcome {
                Ok(Some((subject, statement))) => groups.push(&subject, &statement)?,
                Ok(None) => {}
                Err(cause) => faults.push((Position::Line(*number).message(), Err(cause))),
            }
        }
        if lines.is_empty() {
            self.batches = Some(Box::new(groups.into_batches()));
        } else {
            self.groups = Some(groups);
        }
        Ok(faults)
    }

    fn next_lines(&mut self) -> Vec<(u64, Vec<u8>)> {
        let (mut lines, mut size) = (Vec::new(), 0);
        while lines.len() < BATCH_LINES && size < BATCH_BYTES && self.failure.is_none() {
            match self.input.line(MAX_LINE_BYTES) {
                Ok(Some((_, line))) if is_break_mark(line) => {
                    self.failure = Some(io::Error::other(Error::ResultBrokeOff));
                }
                Ok(Some((number, line))) => {
                    size += line.len();
                    lines.push((number, line.trim_ascii().to_vec()));
                }
                Ok(None) => break,
                Err(failure) => self.failure = Some(failure),
            }
        }
        lines
    }
}

/// What a line says and of what, if that is of use. Most lines are not, and are never parsed.
fn statement(line: &[u8], languages: &[String]) -> Result<Option<(String, Statement)>, Error> {
    if is_blank(line) {
        return Ok(None);
    }
    let opening = OPENING.captures(line).ok_or(Error::NotATriple)?;
    let predicate = String::from_utf8_lossy(&opening[2]);
    let is_of_item = opening[1][1..].starts_with(item_draft::ENTITY.as_bytes());
    let is_term = [item_draft::ALIAS, item_draft::DESCRIPTION].contains(&&*predicate);
    let is_claim = is_of_item && predicate.starts_with(item_draft::DIRECT);
    if !is_claim && !rdf::is_used(&predicate) {
        return Ok(None);
    }
    // The lenient parser lets through the URIs with spaces that dumps have, and checks no text.
    str::from_utf8(line).map_err(|_| Error::NotUtf8)?;
    let mut quads = RdfParser::from_format(RdfFormat::NQuads).lenient().for_slice(line);
    let quad = quads.next().ok_or(Error::NotATriple)?.map_err(|_| Error::NotATriple)?;
    if quads.next().is_some() {
        return Err(Error::NotATriple);
    }
    let is_wanted = |(_, statement): &(String, Statement)| {
        !(is_of_item && is_term) || languages.contains(&statement.language)
    };
    Ok(Statement::of(&quad).filter(is_wanted))
}

fn entity(
    subject: &str,
    statements: &[Statement],
    languages: &[String],
) -> Result<Option<Entity>, Error> {
    let has_claims = statements.iter().any(|own| own.predicate.starts_with(item_draft::DIRECT));
    if has_claims && let Some(id) = subject.strip_prefix(item_draft::ENTITY) {
        let mut item = ItemDraft::default();
        for Statement { predicate, object, language } in statements {
            item.add(predicate, object, language);
        }
        item.adopt_labels(languages);
        return wikidata::item::read(item.into_json(id).as_bytes(), languages);
    }
    match rdf::describe(subject, statements) {
        None if rdf::is_untyped_record(subject, statements) => Err(Error::Untyped),
        described => Ok(described),
    }
}
