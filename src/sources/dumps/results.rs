//! The results of a SPARQL query, turned into the CSV that the reader of tables takes.

use std::io::{self, Cursor, Read};
use std::str::FromStr;
use std::sync::{Arc, LazyLock, OnceLock};

use oxigraph::model::{Literal, Term};
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, ReaderQueryResultsParserOutput,
};
use regex::bytes::{Captures, Regex};

use super::is_break_mark;
use super::item_draft::ENTITY;
use crate::formats::Input;
use crate::mapping::table::Given;
use crate::model::{Date, Entity, Scheme, Shape, Variant};
use crate::sources::rdf::text;
use crate::sources::{Error, MAX_VARIANTS};

const MAX_LINE_BYTES: usize = 1 << 20;
const HEAD_BYTES: usize = 64 << 10;
/// How many lines of title may stand above the header.
const HEADER_SEARCH: usize = 20;

type Lines = Box<dyn Iterator<Item = io::Result<Vec<u8>>> + Send>;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// Nothing in it shows that a query made it, unless it broke off.
    Table,
    /// A table whose rows are about Wikidata's items, by their URIs.
    Csv,
    Tsv,
    Document(QueryResultsFormat),
}

fn form(input: &mut Input) -> Option<Form> {
    static TSV: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^\s*\?\w+ *(\t *\?\w+ *)*\t*\r?\n").expect("a fixed pattern")
    });
    static JSON: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"^\s*\{\s*"(head|results)"\s*:\s*\{"#).expect("a fixed pattern")
    });
    let is_text = input.is_text();
    let head = input.peek(HEAD_BYTES);
    let holds = |text: &str| memchr::memmem::find(head, text.as_bytes()).is_some();
    if TSV.is_match(head) {
        Some(Form::Tsv)
    } else if JSON.is_match(head) && holds("\"bindings\"") {
        Some(Form::Document(QueryResultsFormat::Json))
    } else if holds("<sparql") && holds("www.w3.org/2005/sparql-results#") {
        Some(Form::Document(QueryResultsFormat::Xml))
    } else if is_text && is_about_items(head) {
        Some(Form::Csv)
    } else {
        is_text.then_some(Form::Table)
    }
}

pub(in crate::sources) fn is_document(input: &mut Input) -> bool {
    matches!(form(input), Some(Form::Document(_)))
}

/// Why a result ended early. It is known once its table has been read.
#[derive(Clone, Default)]
pub struct Ending(Arc<OnceLock<io::Error>>);

impl Ending {
    pub fn failure(&self) -> Option<&io::Error> {
        self.0.get()
    }
}

pub struct AsTable {
    pub input: Input,
    pub ending: Ending,
    /// If so, an entity may have any number of rows.
    pub is_result: bool,
    /// What the columns hold, where a query's habits show it and a table's would not.
    pub columns: Vec<Given>,
}

/// A result in any form as a table that ends with its last whole row. Other files stay as they are.
pub fn as_table(mut input: Input) -> io::Result<AsTable> {
    let ending = Ending::default();
    let Some(form) = form(&mut input) else {
        return Ok(AsTable { input, ending, is_result: false, columns: Vec::new() });
    };
    let mut lines: Lines = match form {
        Form::Table | Form::Csv => whole_lines(input),
        Form::Tsv => Box::new(whole_lines(input).map(|line| Ok(tsv_as_csv(&line?)))),
        Form::Document(format) => solutions_as_csv(input, format)?,
    };
    let is_result = form != Form::Table;
    if is_result {
        lines = Box::new(lines.map(|line| Ok(in_plain_terms(&line?))));
    }
    let table = Table { lines, line: Cursor::default(), ending: ending.clone() };
    let mut input = Input::open(Box::new(table))?;
    let columns = if is_result { known_columns(input.peek(HEAD_BYTES)) } else { Vec::new() };
    Ok(AsTable { input, ending, is_result, columns })
}

/// Rewrites two habits of RDF: it calls 44 BC -0043, and Wikidata makes up a URI for "unknown".
fn in_plain_terms(line: &[u8]) -> Vec<u8> {
    static HABIT: LazyLock<Regex> = LazyLock::new(|| {
        let before_christ = r"(?:\B-(\d{4})|\b0000)-\d\d-\d\dT[\d:]+Z?";
        let unknown = r"https?://[\w.]+/\.well-known/genid/\w+";
        Regex::new(&format!("(?-u){before_christ}|{unknown}")).expect("a fixed pattern")
    });
    let plain = |found: &Captures<'_>| {
        if found[0].starts_with(b"http") {
            return String::new();
        }
        let year = found.get(1).and_then(|year| str::from_utf8(year.as_bytes()).ok()?.parse().ok());
        format!("{} B.C.", year.unwrap_or(0) + 1)
    };
    HABIT.replace_all(line, plain).into_owned()
}

/// The first row that has a URI, and the line above it.
fn header_and_row(table: &str) -> Option<(Vec<&str>, Vec<&str>)> {
    let lines = table.split(['\n', '\r']).map(cells);
    let is_filled = |cells: &Vec<&str>| cells.iter().any(|cell| !cell.is_empty());
    let lines: Vec<_> = lines.filter(is_filled).take(HEADER_SEARCH).collect();
    let at = lines.iter().position(|cells| cells.iter().any(|cell| cell.starts_with("http")))?;
    Some((lines[at.checked_sub(1)?].clone(), lines[at].clone()))
}

/// The column that names the entity.
fn subject_column(header: &[&str]) -> usize {
    let place = |name: &str| header.iter().position(|own| own.eq_ignore_ascii_case(name));
    place("id").or(place("item")).unwrap_or(0)
}

/// In a table that someone typed, an item may as well be a birthplace, so the header must agree.
fn is_about_items(head: &[u8]) -> bool {
    let table = String::from_utf8_lossy(head);
    let Some((header, row)) = header_and_row(&table) else { return false };
    let column = subject_column(&header);
    let variable = header[column].to_lowercase();
    let is_label = |name: &&str| name.to_lowercase() == format!("{variable}label");
    let is_usual = ["id", "item", "s", "entity", "person"].contains(&variable.as_str());
    let is_item = row.get(column).is_some_and(|cell| cell.starts_with(ENTITY));
    is_item && (is_usual || header.iter().any(is_label))
}

/// One variable names the entity, and Wikidata's label service makes others from that one.
fn known_columns(table: &[u8]) -> Vec<Given> {
    let table = String::from_utf8_lossy(table);
    let Some((header, row)) = header_and_row(&table) else { return Vec::new() };
    let column = subject_column(&header);
    let variable = header[column];
    // A column that says whose identifiers it holds is a link, in any table.
    if Scheme::named(variable).is_some()
        || !row.get(column).is_some_and(|id| id.starts_with("http"))
    {
        return Vec::new();
    }
    let mut columns = vec![
        (variable.to_owned(), "id"),
        (format!("{variable}Label"), "name"),
        (format!("{variable}Description"), "description"),
        // Parted by commas, which names have too.
        (format!("{variable}AltLabel"), "unused"),
    ];
    columns.retain(|(name, _)| header.iter().any(|own| own.eq_ignore_ascii_case(name)));
    let given = |(header, field): (String, &str)| Given { header, rule: field.parse().ok() };
    columns.into_iter().map(given).collect()
}

/// Enough to find a variable or a URI, whatever the delimiter.
fn cells(line: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let parts = |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && [',', ';', '\t'].contains(&c)
    };
    line.split(parts).map(|cell| cell.trim_matches([' ', '"'])).collect()
}

struct Table {
    lines: Lines,
    line: Cursor<Vec<u8>>,
    ending: Ending,
}

impl Read for Table {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.line.read(buffer)?;
            if read > 0 || buffer.is_empty() || self.ending.failure().is_some() {
                return Ok(read);
            }
            match self.lines.next() {
                Some(Ok(line)) => self.line = Cursor::new(line),
                Some(Err(failure)) => drop(self.ending.0.set(failure)),
                None => return Ok(0),
            }
        }
    }
}

/// Leaves out the line before a break, which may stop in the middle of an identifier. If the last
/// row was whole, that line is empty.
fn whole_lines(mut input: Input) -> Lines {
    let mut held: Option<Vec<u8>> = None;
    Box::new(std::iter::from_fn(move || {
        loop {
            match input.line(MAX_LINE_BYTES) {
                Ok(Some((_, line))) if is_break_mark(line) => {
                    return Some(Err(io::Error::other(Error::ResultBrokeOff)));
                }
                Ok(Some((_, line))) => {
                    if let Some(earlier) = held.replace(line.to_vec()) {
                        return Some(Ok(earlier));
                    }
                }
                Ok(None) => return held.take().map(Ok),
                Err(failure) => return Some(Err(failure)),
            }
        }
    }))
}

fn csv_line<C: AsRef<[u8]>>(cells: impl IntoIterator<Item = C>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(1024).from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells);
    writer.into_inner().unwrap_or_default()
}

fn tsv_as_csv(line: &[u8]) -> Vec<u8> {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    let cell = |bytes: &[u8]| match str::from_utf8(bytes) {
        Ok(cell) => tsv_value(cell.trim()).into_bytes(),
        // The reader of tables knows other character sets.
        Err(_) => unquoted(bytes.trim_ascii()).to_vec(),
    };
    csv_line(line.split(|&byte| byte == b'\t').map(cell))
}

/// QLever writes dates and numbers bare, and does not escape the quotes within a text.
fn tsv_value(cell: &str) -> String {
    if let Some(name) = cell.strip_prefix('?') {
        return name.to_owned();
    }
    if let Some(uri) = cell.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        return uri.to_owned();
    }
    if cell.starts_with("_:") {
        return String::new();
    }
    match Literal::from_str(cell) {
        Ok(literal) => literal.value().to_owned(),
        Err(_) => String::from_utf8_lossy(unquoted(cell.as_bytes())).into_owned(),
    }
}

fn unquoted(cell: &[u8]) -> &[u8] {
    static TAGGED: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?-u)@[a-z]{2,3}(-[a-zA-Z]+)*$").expect("a fixed pattern"));
    // A spreadsheet drops the quotes, and leaves the language.
    let cell = TAGGED.find(cell).map_or(cell, |tag| &cell[..tag.start()]);
    let inner = cell.strip_prefix(b"\"").and_then(|rest| rest.get(..memchr::memrchr(b'"', rest)?));
    inner.unwrap_or(cell)
}

fn solutions_as_csv(input: Input, format: QueryResultsFormat) -> io::Result<Lines> {
    let ill_formed = |cause| io::Error::other(Error::IllFormedResult(cause));
    let parsed = QueryResultsParser::from_format(format).for_reader(input).map_err(ill_formed)?;
    let ReaderQueryResultsParserOutput::Solutions(solutions) = parsed else {
        return Err(io::Error::other(Error::NoEntity));
    };
    let header = csv_line(solutions.variables().iter().map(|variable| variable.as_str()));
    let rows = solutions.map(move |solution| {
        let solution = solution.map_err(ill_formed)?;
        let cell = |term: &Option<Term>| term.as_ref().map_or("", text).to_owned();
        Ok(csv_line(solution.values().iter().map(cell)))
    });
    Ok(Box::new(std::iter::once(Ok(header)).chain(rows)))
}

/// A query that does not group gives a row for each combination of an entity's values.
pub fn join_rows(rows: Vec<Entity>) -> Option<Entity> {
    let mut rows = rows.into_iter();
    let mut entity = rows.next()?;
    for row in rows {
        let heading = Variant { name: row.heading, ..Variant::default() };
        for variant in std::iter::once(heading).chain(row.variants) {
            if entity.variants.len() < MAX_VARIANTS {
                entity.add_variant(variant);
            }
        }
        row.identifiers.into_iter().for_each(|identifier| entity.add_identifier(identifier));
        row.facts.into_iter().for_each(|fact| entity.add_fact(fact.property, &fact.value));
        for relation in row.relations {
            if !entity.relations.contains(&relation) {
                entity.relations.push(relation);
            }
        }
        entity.dates.start = span(entity.dates.start, row.dates.start);
        entity.dates.end = span(entity.dates.end, row.dates.end);
        entity.dates.fill_from(row.dates);
    }
    Some(entity)
}

/// Where sources differ, the date is the span of them all.
fn span(one: Option<Date>, other: Option<Date>) -> Option<Date> {
    match (one, other) {
        (Some(a), Some(b)) if a != b => {
            Some(Date::spanning(a.earliest.min(b.earliest), a.latest.max(b.latest), Shape::Between))
        }
        _ => one.or(other),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_column_that_names_the_entity_is_its_id() {
        for (table, expected) in [
            ("item,itemLabel\nWD,Ada", true),
            ("Results\r\ritemLabel;item\r\"Negri; Ada\";WD\r", true),
            ("who,whoLabel\nWD,Ada", true),
            ("birthplace,name\nWD,Ada", false),
            ("id,name,wikidata\n1,Ada,WD", false),
            ("WD,Ada", false),
        ] {
            let table = table.replace("WD", &format!("{ENTITY}Q1"));
            assert_eq!(is_about_items(table.as_bytes()), expected, "{table}");
        }
    }

    #[test]
    fn a_cell_loses_its_quotes_language_and_type() {
        for cell in ["\"Ada\"@it", "Ada@it", "\"\\u0041da\"", "\"Ada\"^^<http://example.org/type>"]
        {
            assert_eq!(tsv_value(cell), "Ada", "{cell}");
        }
    }
}
