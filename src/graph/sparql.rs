//! Read-only SPARQL 1.1.

use std::io::Write;

use oxigraph::model::{GraphName, NamedNode};
use oxigraph::sparql::results::QueryResultsSerializer;
use oxigraph::sparql::{QueryEvaluationError, QueryResults, SparqlEvaluator};
use serde::{Deserialize, Serialize};
use spargebra::{Query, SparqlParser};

use super::dataset::Snapshot;
use super::executor::{Executor, Flow, Select, Stop};
pub use super::format::Format;
pub use super::query_error::Error;
use super::query_error::Refusal;
use super::results::RowWriter;
use super::store::Reader;
use super::{Base, Finder, RdfWriter, Store, Syntax};

pub const LONGEST_QUERY: usize = 256 << 10;
const DEEPEST_NESTING: usize = 64;
/// The parser and the planner recurse once for each link of a chain such as `1+1+…`.
pub const STACK_SIZE: usize = 1 << 30;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Request {
    pub query: String,
    /// The protocol's `default-graph-uri` and `named-graph-uri`.
    pub default_graphs: Vec<String>,
    pub named_graphs: Vec<String>,
    /// The best liked first. The first that suits the kind of query is used.
    pub formats: Vec<Format>,
}

/// Call it on a thread with `STACK_SIZE`. Returns the format that was written.
pub fn answer(
    store: &Store,
    finder: Finder<'_>,
    base: &Base,
    request: &Request,
    out: &mut dyn Write,
) -> Result<Format, Error> {
    let query = parse(base, &request.query)?;
    let gives_graph = matches!(query, Query::Construct { .. } | Query::Describe { .. });
    let offered = if gives_graph { Format::FOR_GRAPHS } else { Format::FOR_SOLUTIONS };
    let suits =
        |format: &&Format| offered.contains(format) || (**format == Format::Table && !gives_graph);
    let format = *request.formats.iter().find(suits).ok_or(Error::Unacceptable(offered))?;

    let names_graphs = !request.default_graphs.is_empty() || !request.named_graphs.is_empty();
    if !names_graphs {
        match answer_directly(store, finder, base, &query, format, out) {
            Err(Stop::Declined) => {}
            Err(Stop::Failed(error)) => return Err(*error),
            Ok(()) | Err(Stop::Enough) => return Ok(format),
        }
    }
    let mut prepared = SparqlEvaluator::new().for_query(query);
    if names_graphs {
        let nodes = |uris: &[String]| -> Result<Vec<NamedNode>, Refusal> {
            uris.iter().map(|uri| NamedNode::new(uri).map_err(Refusal::GraphName)).collect()
        };
        prepared.dataset_mut().set_default_graph(
            nodes(&request.default_graphs)?.into_iter().map(GraphName::from).collect(),
        );
        prepared.dataset_mut().set_available_named_graphs(
            nodes(&request.named_graphs)?.into_iter().map(Into::into).collect(),
        );
    }
    let txn = store.snapshot()?;
    let snapshot = Snapshot::new(Reader::new(store.tables, &txn), base, finder);
    let results = prepared.on_queryable_dataset(snapshot).execute();
    let written =
        results.map_err(Error::from).and_then(|results| write(results, format, base, out));
    match written {
        Err(Error::Evaluation(QueryEvaluationError::UnsupportedService(_))) => {
            Err(Refusal::Service.into())
        }
        other => other.map(|()| format),
    }
}

/// Writes nothing if it declines.
pub(super) fn answer_directly(
    store: &Store,
    finder: Finder<'_>,
    base: &Base,
    query: &Query,
    format: Format,
    out: &mut dyn Write,
) -> Flow {
    let (txn, arena) = (store.snapshot()?, bumpalo::Bump::new());
    let snapshot = Snapshot::new(Reader::new(store.tables, &txn), base, finder);
    let executor = Executor::new(&snapshot, &arena);
    match query {
        Query::Select { pattern, dataset: None, .. } => {
            let select = Select::plan(&executor, pattern)?;
            let mut writer = RowWriter::new(format.results(), &select.variables, base, out)?;
            select.each(&mut |row| {
                let terms = row.iter().map(|&id| executor.term(id));
                Ok(writer.write(&terms.collect::<Flow<Vec<_>>>()?)?)
            })?;
            Ok(writer.finish()?)
        }
        Query::Ask { pattern, dataset: None, .. } => {
            let mut is_found = false;
            Select::plan(&executor, pattern)?.each(&mut |_| {
                is_found = true;
                Err(Stop::Enough)
            })?;
            Ok(write(QueryResults::Boolean(is_found), format, base, out)?)
        }
        _ => Err(Stop::Declined),
    }
}

fn parse(base: &Base, query: &str) -> Result<Query, Refusal> {
    if query.len() > LONGEST_QUERY {
        return Err(Refusal::TooLong { kilobytes: LONGEST_QUERY >> 10 });
    }
    if nesting(query) > DEEPEST_NESTING {
        return Err(Refusal::NestedTooDeep { limit: DEEPEST_NESTING });
    }

    let mut parser = SparqlParser::new()
        .with_base_iri(format!("{}/", base.as_str()))
        .map_err(Refusal::Namespace)?;
    for (prefix, namespace) in base.prefixes() {
        parser = parser.with_prefix(prefix, namespace).map_err(Refusal::Namespace)?;
    }
    parser.clone().parse_query(query).map_err(|error| match parser.parse_update(query) {
        Ok(update) if !update.operations.is_empty() => Refusal::Update,
        _ => Refusal::Syntax(error),
    })
}

/// The deepest run of open brackets outside strings.
fn nesting(query: &str) -> usize {
    let (mut depth, mut deepest, mut quote) = (0_usize, 0, None);
    let mut bytes = query.bytes();
    while let Some(byte) = bytes.next() {
        match (quote, byte) {
            (_, b'\\') => drop(bytes.next()),
            (Some(open), _) if byte == open || byte == b'\n' => quote = None,
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'(' | b'{' | b'[') => depth += 1,
            (None, b')' | b'}' | b']') => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

fn write(
    results: QueryResults<'_>,
    format: Format,
    base: &Base,
    out: &mut dyn Write,
) -> Result<(), Error> {
    match (results, format.results().map(QueryResultsSerializer::from_format)) {
        (QueryResults::Boolean(value), Some(serializer)) => {
            serializer.serialize_boolean_to_writer(out, value)?.flush()?
        }
        (QueryResults::Boolean(value), None) => writeln!(out, "{value}")?,
        (QueryResults::Solutions(solutions), _) => {
            let mut writer = RowWriter::new(format.results(), solutions.variables(), base, out)?;
            for solution in solutions {
                writer.write(solution?.values())?;
            }
            writer.finish()?;
        }
        (QueryResults::Graph(triples), _) => {
            let mut writer = RdfWriter::new(format.syntax().unwrap_or(Syntax::Turtle), base, out)?;
            for triple in triples {
                writer.write(triple?)?;
            }
            writer.finish()?;
        }
    }
    Ok(())
}
