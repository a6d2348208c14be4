mod w3c;

use std::collections::BTreeSet;

use oxigraph::io::{JsonLdProfileSet, RdfFormat, RdfParser};
use oxigraph::model::{BlankNode, Literal, NamedNode, Term, Triple};
use oxigraph::sparql::SparqlEvaluator;
use oxigraph::sparql::results::{QueryResultsFormat, QueryResultsSerializer};

use super::sparql::{self, Format, Request};
use super::*;
use crate::model::*;

fn store_with(triples: &[Triple]) -> (tempfile::TempDir, Store) {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::open(folder.path()).unwrap();
    let mut update = store.update(true).unwrap();
    update.insert(triples).unwrap();
    update.commit("test").unwrap();
    (folder, store)
}

fn ask(store: &Store, query: &str, formats: &[Format]) -> Result<(Format, Vec<u8>), sparql::Error> {
    let request = Request { query: query.into(), formats: formats.into(), ..Request::default() };
    let mut body = Vec::new();
    Ok((sparql::answer(store, &|_| Vec::new(), &Base::default(), &request, &mut body)?, body))
}

fn sorted_lines(bytes: &[u8]) -> Vec<&str> {
    let mut lines: Vec<&str> = str::from_utf8(bytes).unwrap().lines().collect();
    lines.sort_unstable();
    lines
}

fn person(heading: &str) -> Description {
    let mut entity = Entity::named(Kind::Person, Name::parse(Kind::Person, heading));
    entity.record.number = "p1".into();
    entity.record.language = Some("it".into());
    entity.add_fact(Property::Note, "Un \"poeta\" <b> & c. \\ 中");
    entity.add_fact(Property::WebPage, "https://example.org/a b");
    entity.add_fact(Property::WebPage, "javascript://%0aalert(1)");
    entity.add_fact(Property::Custom("https://example.org/ns#fonds".into()), "12");
    let decision = Decision {
        identifier: Identifier::new(Scheme::Viaf, "123").unwrap(),
        accepted: true,
        by: "staff".into(),
        time: Time(0),
    };
    Description {
        key: "p1".into(),
        entity,
        links: Voices { decisions: vec![decision], ..Voices::default() }.settle(),
        ..Description::default()
    }
}

#[test]
fn every_pattern_is_answered_as_by_oxigraphs_own_store() {
    let mut random = fastrand::Rng::with_seed(3);
    let node = |n: u8| NamedNode::new_unchecked(format!("http://example.org/{n}"));
    let long = Literal::from("x".repeat(2000));
    let objects: [Term; 4] = [
        Literal::from(7).into(),
        Literal::new_language_tagged_literal_unchecked("a b", "it").into(),
        long.into(),
        node(1).into(),
    ];
    let triples: Vec<Triple> = (0..40)
        .map(|_| {
            Triple::new(
                node(random.u8(..4)),
                node(random.u8(..3)),
                objects[random.usize(..4)].clone(),
            )
        })
        .collect();
    let (_folder, store) = store_with(&triples);
    let reference = oxigraph::store::Store::new().unwrap();
    reference
        .extend(
            triples
                .iter()
                .map(|triple| triple.clone().in_graph(oxigraph::model::GraphName::DefaultGraph)),
        )
        .unwrap();
    for _ in 0..200 {
        let fixed = [
            node(random.u8(..5)).to_string(),
            node(random.u8(..3)).to_string(),
            objects[random.usize(..4)].to_string(),
        ];
        let [s, p, o] =
            [0, 1, 2].map(|at| if random.bool() { ["?s", "?p", "?o"][at] } else { &fixed[at] });
        let query = format!("SELECT ?s ?p ?o {{ {s} {p} {o} }}");
        let results = SparqlEvaluator::new()
            .parse_query(&query)
            .unwrap()
            .on_store(&reference)
            .execute()
            .unwrap();
        let oxigraph::sparql::QueryResults::Solutions(solutions) = results else { unreachable!() };
        let serializer = QueryResultsSerializer::from_format(QueryResultsFormat::Tsv);
        let mut expected = serializer
            .serialize_solutions_to_writer(Vec::new(), solutions.variables().to_vec())
            .unwrap();
        solutions.for_each(|solution| expected.serialize(&solution.unwrap()).unwrap());
        assert_eq!(
            sorted_lines(&ask(&store, &query, &[Format::Tsv]).unwrap().1),
            sorted_lines(&expected.finish().unwrap()),
            "{query}"
        );
    }
}

#[test]
fn removing_a_key_leaves_nothing_of_it() {
    let base = Base::default();
    let other = Triple::new(BlankNode::default(), base.term("dcterms:relation"), base.entity("p1"));
    let (_folder, store) =
        store_with(&[person("Saba, Umberto").triples(&base), vec![other]].concat());
    let mut update = store.update(false).unwrap();
    update.remove(&base, "p1").unwrap();
    update.commit("later").unwrap();
    assert_eq!((store.triple_count().unwrap(), store.stamp().unwrap().as_str()), (1, "later"));
    for pattern in ["?s skos:prefLabel ?o", "?s ?p schema:Person"] {
        assert_eq!(
            ask(&store, &format!("ASK {{ {pattern} }}"), &[Format::Csv]).unwrap().1,
            b"false"
        );
    }
}

#[test]
fn all_four_syntaxes_say_the_same() {
    let base = Base::try_from("https://example.org/autori/".to_owned()).unwrap();
    let triples = person("Saba, Umberto <1883-1957>").triples(&base);
    let expected: BTreeSet<String> = triples.iter().map(Triple::to_string).collect();
    for (syntax, format) in [
        (Syntax::Turtle, RdfFormat::Turtle),
        (Syntax::NTriples, RdfFormat::NTriples),
        (Syntax::RdfXml, RdfFormat::RdfXml),
        (Syntax::JsonLd, RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() }),
    ] {
        let text = write_document(syntax, &base, triples.clone()).unwrap();
        let read = RdfParser::from_format(format)
            .for_slice(&text)
            .map(|quad| Triple::from(quad.unwrap()).to_string());
        assert_eq!(read.collect::<BTreeSet<_>>(), expected, "{syntax:?}");
    }
    let all = Vec::from_iter(expected).join("\n");
    assert!(
        all.contains("<https://example.org/a%20b>")
            && !all.contains("javascript")
            && !all.contains("staff")
    );
    let json: serde_json::Value =
        serde_json::from_slice(&write_document(Syntax::JsonLd, &base, triples).unwrap()).unwrap();
    let node = &json["@graph"][0];
    assert_eq!(
        (&node["type"], &node["birthYear"], &node["birthDate"]),
        (&"Person".into(), &1883.into(), &"1883".into())
    );
}

#[test]
fn a_year_is_given_only_where_the_date_has_one() {
    for (dates, expected) in [
        ("1879-post 1959", "birthYear 1879"),
        ("19..-1967", "deathYear 1967"),
        ("sec. XV", "startYear 1400, endYear 1499"),
        ("106-43 a.C.", "birthYear -106, deathYear -43"),
    ] {
        let years = person(&format!("Anonimo <{dates}>"))
            .triples(&Base::default())
            .into_iter()
            .filter_map(|triple| {
                let name = triple
                    .predicate
                    .as_str()
                    .split('#')
                    .nth(1)
                    .filter(|name| name.ends_with("Year"))?;
                Some(format!("{name} {}", Literal::try_from(triple.object).ok()?.value()))
            });
        assert_eq!(years.collect::<Vec<_>>().join(", "), expected);
    }
}

#[test]
fn what_could_harm_is_refused() {
    let (_folder, store) = store_with(&person("Saba").triples(&Base::default()));
    for (query, reason) in [
        ("INSERT DATA { <a:a> <a:b> <a:c> }".to_owned(), "read only"),
        ("SELECT * { SERVICE <urn:elsewhere> { ?s ?p ?o } }".to_owned(), "SERVICE"),
        (format!("ASK {{ FILTER {}1{} }}", "(".repeat(20_000), ")".repeat(20_000)), "nests"),
        ("SELECT * {\n ?s ?p".to_owned(), "at 2:"),
    ] {
        let error = ask(&store, &query, &[Format::Json]).unwrap_err();
        assert!(matches!(&error, sparql::Error::Refused(text) if text.contains(reason)), "{error}");
    }
}
