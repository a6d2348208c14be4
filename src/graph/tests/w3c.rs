//! The W3C's query evaluation tests, run through the LMDB store.

use std::fs;
use std::path::{Path, PathBuf};

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::graph::CanonicalizationAlgorithm;
use oxigraph::model::vocab::rdf;
use oxigraph::model::*;
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput,
};
use oxigraph::sparql::{QueryResults, SparqlEvaluator};
use spareval::ExpressionTerm;

use super::{Format, ask, store_with};

/// Each must fail here and on Oxigraph's own in-memory store, so the fault is the engine's.
const ENGINE_FAILURES: &[&str] = &[
    "aggregates/agg-groupconcat-04",
    "aggregates/agg-groupconcat-06",
    "open-world/date-2",
    "property-path/zero_or_more_set_end",
    "property-path/zero_or_more_set_start",
    "property-path/zero_or_one_set_end",
    "property-path/zero_or_one_set_start",
];

const MANIFEST: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
const QUERY: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";
const RESULT_SET: &str = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#";

type Row = Vec<(String, Term)>;

enum Answer {
    Boolean(bool),
    Rows(Vec<Row>),
    Triples(Vec<Triple>),
}

fn term(namespace: &str, name: &str) -> NamedNode {
    NamedNode::new_unchecked(format!("{namespace}{name}"))
}

fn iri(path: &Path) -> String {
    format!("file://{}", path.display())
}

fn read_triples(path: &Path) -> Vec<Triple> {
    let format = RdfFormat::from_extension(path.extension().unwrap().to_str().unwrap()).unwrap();
    let parser = RdfParser::from_format(format).with_base_iri(iri(path)).unwrap();
    parser.for_slice(&fs::read(path).unwrap()).map(|quad| quad.unwrap().into()).collect()
}

fn objects(graph: &Graph, subject: &Term, predicate: &NamedNode) -> Vec<Term> {
    let Ok(subject) = NamedOrBlankNode::try_from(subject.clone()) else {
        return Vec::new();
    };
    graph.objects_for_subject_predicate(&subject, predicate).map(TermRef::into_owned).collect()
}

fn text(term: &Term) -> String {
    match term {
        Term::Literal(literal) => literal.value().to_owned(),
        other => other.to_string().trim_matches(['<', '>']).to_owned(),
    }
}

fn row(solution: &oxigraph::sparql::QuerySolution) -> Row {
    solution.iter().map(|(variable, value)| (variable.as_str().to_owned(), value.clone())).collect()
}

fn parse_results(format: QueryResultsFormat, bytes: &[u8]) -> Answer {
    match QueryResultsParser::from_format(format).for_slice(bytes).unwrap() {
        SliceQueryResultsParserOutput::Boolean(value) => Answer::Boolean(value),
        SliceQueryResultsParserOutput::Solutions(rows) => {
            Answer::Rows(rows.map(|solution| row(&solution.unwrap())).collect())
        }
    }
}

fn expected(path: &Path) -> Answer {
    if let Some(format) =
        QueryResultsFormat::from_extension(path.extension().unwrap().to_str().unwrap())
    {
        return parse_results(format, &fs::read(path).unwrap());
    }
    let triples = read_triples(path);
    let graph = Graph::from_iter(&triples);
    let Some(set) = graph.subject_for_predicate_object(rdf::TYPE, &term(RESULT_SET, "ResultSet"))
    else {
        return Answer::Triples(triples);
    };
    let all = |subject: &Term, name: &str| objects(&graph, subject, &term(RESULT_SET, name));
    let set = set.into_owned().into();
    if let Some(value) = all(&set, "boolean").first() {
        return Answer::Boolean(text(value) == "true");
    }
    let mut solutions = all(&set, "solution");
    solutions.sort_by_key(|solution| {
        all(solution, "index").first().map(|index| text(index).parse::<u32>().unwrap())
    });
    let binding =
        |binding: &Term| (text(&all(binding, "variable")[0]), all(binding, "value").remove(0));
    Answer::Rows(
        solutions
            .iter()
            .map(|solution| all(solution, "binding").iter().map(binding).collect())
            .collect(),
    )
}

/// An answer as a graph, so that blank nodes compare by isomorphism and numbers by value.
fn canonical(answer: Answer, is_ordered: bool) -> Graph {
    let by_value = |term: Term| Term::from(ExpressionTerm::from(term));
    let mut graph = Graph::new();
    let mut state = |subject: &BlankNode, name: &str, value: Term| {
        graph.insert(&Triple::new(subject.clone(), term("urn:test:", name), by_value(value)));
    };
    match answer {
        Answer::Boolean(value) => {
            state(&BlankNode::default(), "boolean", Literal::from(value).into())
        }
        Answer::Rows(rows) => {
            for (row, position) in rows.into_iter().zip(0..) {
                let node = BlankNode::default();
                state(&node, "row", Literal::from(if is_ordered { position } else { 0 }).into());
                row.into_iter()
                    .for_each(|(variable, value)| state(&node, &format!("var:{variable}"), value));
            }
        }
        Answer::Triples(triples) => graph.extend(
            triples.into_iter().map(|t| Triple::new(t.subject, t.predicate, by_value(t.object))),
        ),
    }
    graph.canonicalize(CanonicalizationAlgorithm::Unstable);
    graph
}

fn on_lmdb(query: &str, data: &[Triple]) -> Option<Answer> {
    let (_folder, store) = store_with(data);
    Some(match ask(&store, query, &[Format::Json, Format::NTriples]).ok()? {
        (Format::Json, body) => parse_results(QueryResultsFormat::Json, &body),
        (_, body) => Answer::Triples(
            RdfParser::from_format(RdfFormat::NTriples)
                .for_slice(&body)
                .map(|q| q.unwrap().into())
                .collect(),
        ),
    })
}

fn in_memory(query: &str, data: &[Triple]) -> Option<Answer> {
    let store = oxigraph::store::Store::new().unwrap();
    store
        .extend(data.iter().map(|triple| triple.clone().in_graph(GraphName::DefaultGraph)))
        .unwrap();
    Some(match SparqlEvaluator::new().parse_query(query).ok()?.on_store(&store).execute().ok()? {
        QueryResults::Boolean(value) => Answer::Boolean(value),
        QueryResults::Solutions(rows) => {
            Answer::Rows(rows.map(|solution| Some(row(&solution.ok()?))).collect::<Option<_>>()?)
        }
        QueryResults::Graph(triples) => Answer::Triples(triples.collect::<Result<_, _>>().ok()?),
    })
}

fn folders(parent: &Path) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(parent).unwrap_or_else(|error| panic!("{}: {error}", parent.display()));
    entries
        .map(|entry| entry.unwrap().path().canonicalize().unwrap())
        .filter(|path| path.is_dir())
        .collect()
}

#[test]
#[ignore = "needs the W3C tests in ../shared"]
fn the_w3c_evaluation_tests_pass() {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data/sparql-tests");
    let (mut passed, mut need_named_graphs, mut failed) = (0, 0, Vec::new());
    for group in folders(&suite).iter().flat_map(|version| folders(version)) {
        let manifest = Graph::from_iter(read_triples(&group.join("manifest.ttl")));
        let evaluation = term(MANIFEST, "QueryEvaluationTest");
        for test in manifest.subjects_for_predicate_object(rdf::TYPE, &evaluation) {
            // A test that the manifest's list leaves out has been withdrawn.
            if manifest.subject_for_predicate_object(rdf::FIRST, test).is_none() {
                continue;
            }
            let test = Term::from(test.into_owned());
            let files = |subject: &Term, namespace: &str, name: &str| -> Vec<PathBuf> {
                objects(&manifest, subject, &term(namespace, name))
                    .iter()
                    .map(|file| text(file)["file://".len()..].into())
                    .collect()
            };
            let action = &objects(&manifest, &test, &term(MANIFEST, "action"))[0];
            if !files(action, QUERY, "graphData").is_empty() {
                need_named_graphs += 1;
                continue;
            }
            let data: Vec<Triple> =
                files(action, QUERY, "data").iter().flat_map(|file| read_triples(file)).collect();
            let query_file = &files(action, QUERY, "query")[0];
            let query =
                format!("BASE <{}>\n{}", iri(query_file), fs::read_to_string(query_file).unwrap());
            let is_ordered = query.rsplit('}').next().unwrap().to_uppercase().contains("ORDER BY");
            let wanted = canonical(expected(&files(&test, MANIFEST, "result")[0]), is_ordered);
            let passes = |answer: Option<Answer>| {
                answer.is_some_and(|answer| canonical(answer, is_ordered) == wanted)
            };
            if passes(on_lmdb(&query, &data)) {
                passed += 1;
            } else {
                let name = format!(
                    "{}/{}",
                    group.file_name().unwrap().display(),
                    text(&test).rsplit('#').next().unwrap()
                );
                failed.push(if passes(in_memory(&query, &data)) {
                    name + " (passes in memory)"
                } else {
                    name
                });
            }
        }
    }
    println!(
        "{passed} pass, {} fail in the engine, {need_named_graphs} need named graphs",
        failed.len()
    );
    failed.sort();
    assert_eq!(failed, ENGINE_FAILURES);
    assert!(passed > 250, "only {passed} tests were found");
}
