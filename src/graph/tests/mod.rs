mod random_queries;
mod w3c;

use std::collections::{BTreeMap, BTreeSet};

use oxigraph::io::{JsonLdProfileSet, RdfFormat, RdfParser};
use oxigraph::model::{BlankNode, Literal, Triple};

use super::sparql::{self, Format, Request};
use super::*;
use crate::model::*;

fn store_with(triples: &[Triple]) -> (tempfile::TempDir, Store) {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::open(folder.path()).unwrap();
    let mut update = store.update(true).unwrap();
    update.insert(&Encoded::of(triples)).unwrap();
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
    let viaf = Identifier::new(Scheme::Viaf, "123").unwrap();
    let person = Provenance::Person { name: "staff".into(), event: 1 };
    Description {
        key: "p1".into(),
        entity,
        links: vec![Link::accepted(viaf, person, Time(0))],
        ..Description::default()
    }
}

#[test]
fn updates_across_many_blocks_leave_what_a_set_would_hold() {
    let (base, mut dice) = (Base::default(), fastrand::Rng::with_seed(5));
    let folder = tempfile::tempdir().unwrap();
    let store = Store::open(folder.path()).unwrap();
    let mut expected = BTreeMap::<String, Vec<Triple>>::new();
    for round in 0..12 {
        let mut update = store.update(false).unwrap();
        let count = if round % 3 == 0 { 900 } else { 20 };
        for key in BTreeSet::from_iter((0..count).map(|_| format!("k{}", dice.u32(..1000)))) {
            let triple = |_| {
                let object = match dice.u8(..8) {
                    0 => Literal::from("long ".repeat(dice.usize(..2000))),
                    1..4 => Literal::from(dice.i64(0..50)),
                    _ => Literal::from(dice.u32(..5000).to_string()),
                };
                Triple::new(base.entity(&key), base.at(&dice.u8(..3).to_string()), object)
            };
            let triples: Vec<Triple> = (0..(round + key.len()) % 5).map(triple).collect();
            update.remove(&base, &key).unwrap();
            update.insert(&Encoded::of(&triples)).unwrap();
            update = update.flush_if_large().unwrap();
            expected.insert(key, triples);
        }
        let is_seen = ask(&store, "ASK { ?s ?p ?o }", &[Format::Csv]).unwrap().1 == b"true";
        assert_eq!(is_seen, round > 0);
        update.commit("test").unwrap();
        let distinct: BTreeSet<String> =
            expected.values().flatten().map(Triple::to_string).collect();
        assert!(store.holds(expected.values().flatten()).unwrap());
        assert_eq!(store.triple_count().unwrap(), distinct.len() as u64);
        let all = ask(&store, "CONSTRUCT WHERE { ?s ?p ?o }", &[Format::NTriples]).unwrap().1;
        assert_eq!(sorted_lines(&all).len(), distinct.len());
    }
}

#[test]
fn the_best_rows_of_many_are_those_that_a_full_sort_gives() {
    let (base, mut dice) = (Base::default(), fastrand::Rng::with_seed(6));
    let triple = |at: u32| {
        let number = Literal::from(dice.i64(-400..400));
        Triple::new(base.entity(&at.to_string()), base.term("rv:birthYear"), number)
    };
    let (_folder, store) = store_with(&Vec::from_iter((0..3000).map(triple)));
    for query in [
        "SELECT ?s ?n { ?s rv:birthYear ?n } ORDER BY DESC(?n) ?s",
        "SELECT ?s ?n { ?s rv:birthYear ?n FILTER(?n > -300 && ?n <= 250) } ORDER BY ?s",
        "SELECT DISTINCT ?n { ?s rv:birthYear ?n } ORDER BY DESC(?s)",
    ] {
        let lines = |query: String| {
            let body = String::from_utf8(ask(&store, &query, &[Format::Tsv]).unwrap().1).unwrap();
            Vec::from_iter(body.lines().skip(1).map(String::from))
        };
        // RAND sends the query to Oxigraph's engine.
        let all = lines(query.replace(" }", " FILTER(RAND() < 2) }"));
        assert_eq!(lines(format!("{query} LIMIT 20 OFFSET 5")), all[5..25]);
        assert_eq!(lines(query.into()), all);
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
        assert!(
            matches!(&error, sparql::Error::Refused(refusal) if refusal.to_string().contains(reason)),
            "{error}"
        );
    }
}
