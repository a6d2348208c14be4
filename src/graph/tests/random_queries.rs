//! Seeded random queries must have the answers that Oxigraph's own store gives.

use fastrand::Rng;
use oxigraph::model::{GraphName, Literal, NamedNode, Term, Triple, vocab::xsd};
use oxigraph::sparql::results::{QueryResultsFormat, QueryResultsSerializer};
use oxigraph::sparql::{QueryResults, SparqlEvaluator};

use super::{ask, sorted_lines, store_with};
use crate::graph::Base;
use crate::graph::sparql::{Format, answer_directly};

const VARIABLES: [&str; 4] = ["?a", "?b", "?c", "?d"];
const WORDS: [&str; 5] = ["", "ab", "Abba", "b", "città"];

fn node(number: u8) -> NamedNode {
    NamedNode::new_unchecked(format!("x:n{number}"))
}

/// p0 and p1 lead to nodes, p2 to integers, p3 to text, and p4 to anything.
fn object(dice: &mut Rng, predicate: u8) -> Term {
    let word = WORDS[dice.usize(..WORDS.len())];
    match if predicate == 4 { dice.u8(1..8) } else { predicate } {
        0 | 1 => node(dice.u8(..8)).into(),
        2 => Literal::from(dice.i64(-2..5)).into(),
        3 => Literal::from(word).into(),
        4 => Literal::new_language_tagged_literal_unchecked(word, "it").into(),
        5 => Literal::new_typed_literal("1.5", xsd::DECIMAL).into(),
        6 => Literal::from(1_i64 << 40).into(),
        _ => Literal::new_typed_literal("19XX", NamedNode::new_unchecked("x:edtf")).into(),
    }
}

struct Writer(Rng);

impl Writer {
    fn one<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.0.usize(..choices.len())]
    }

    fn variable(&mut self) -> &'static str {
        self.one(&VARIABLES)
    }

    fn triple(&mut self) -> String {
        let number = self.0.u8(..5);
        let subject = match self.0.u8(..8) {
            0 => node(self.0.u8(..9)).to_string(),
            _ => self.one(&VARIABLES[..2]).into(),
        };
        let predicate = match self.0.u8(..12) {
            0 => "?d".into(),
            1 => self.one(&["<x:p0>+", "(<x:p0>|^<x:p1>)", "(<x:p0>/<x:p1>)+", "^<x:p1>+"]).into(),
            2 if !subject.starts_with('?') => self.one(&["<x:p0>*", "<x:p1>?"]).into(),
            _ => format!("<x:p{number}>"),
        };
        let object = match self.0.u8(..6) {
            0 => object(&mut self.0, number).to_string(),
            _ => self.variable().into(),
        };
        format!("{subject} {predicate} {object} .")
    }

    fn test(&mut self, depth: u8) -> String {
        let (a, b, number) = (self.variable(), self.variable(), self.0.i8(-2..5));
        let operator = self.one(&["<", "<=", ">", ">=", "=", "!="]);
        match self.0.u8(..if depth == 0 { 9 } else { 14 }) {
            0 | 1 => format!("{a} {operator} {number}"),
            2 => format!("{number} {operator} {a}"),
            3 if a != b => format!("{a} {operator} {b}"),
            3 | 4 => {
                format!("{}({a})", self.one(&["BOUND", "!BOUND", "isIRI", "isLiteral", "STR"]))
            }
            5 => format!("{}(LCASE({a}), 'ab')", self.one(&["CONTAINS", "STRSTARTS", "STRENDS"])),
            6 => format!("REGEX(STR({a}), '^a|n[12]', 'i')"),
            7 => format!("{a} IN (1, 'b', <x:n1>)"),
            8 => format!("LANG({a}) = 'it'"),
            9 => format!("({} && {})", self.test(depth - 1), self.test(depth - 1)),
            10 => format!("({} || {})", self.test(depth - 1), self.test(depth - 1)),
            11 => format!("IF({}, {a}, false)", self.test(depth - 1)),
            _ => format!("{} {{ {} }}", self.one(&["EXISTS", "NOT EXISTS"]), self.triple()),
        }
    }

    fn group(&mut self, depth: u8) -> String {
        let mut parts = vec![self.triple()];
        for _ in 0..self.0.u8(..3) {
            let (a, b) = (self.variable(), self.variable());
            parts.push(match self.0.u8(..if depth == 0 { 5 } else { 12 }) {
                0..=2 => self.triple(),
                3 | 4 => format!("FILTER({})", self.test(1)),
                5 | 6 => format!("OPTIONAL {}", self.group(depth - 1)),
                7 => format!("{} UNION {}", self.group(depth - 1), self.group(depth - 1)),
                8 => format!("MINUS {}", self.group(depth - 1)),
                9 => format!(
                    "VALUES {a} {{ <x:n1> <x:n2> 3 'absent' {} }}",
                    self.one(&["", "UNDEF"])
                ),
                10 => format!("{{ SELECT DISTINCT {a} {} }}", self.group(depth - 1)),
                _ => format!("BIND(COALESCE({a} + 1, STRLEN({b})) AS {})", self.one(&["?d", "?e"])),
            });
        }
        format!("{{ {} }}", parts.join(" "))
    }

    /// With whether the order of its rows is settled.
    fn query(&mut self) -> (String, bool) {
        let (group, a, b) = (self.group(2), self.variable(), self.variable());
        let slice = format!("LIMIT {} OFFSET {}", self.0.u8(..6), self.0.u8(..3));
        let distinct = self.one(&["", "DISTINCT"]);
        match self.0.u8(..8) {
            0 => (format!("SELECT (COUNT(*) AS ?n) {group}"), true),
            1 => (format!("SELECT {a} (COUNT({distinct} {b}) AS ?n) {group} GROUP BY {a}"), false),
            2 => {
                let function = self.one(&["SUM", "AVG", "MIN", "MAX"]);
                let total = format!("{function}({distinct} STRLEN(STR({b})))");
                (
                    format!(
                        "SELECT {a} ({total} AS ?n) {group} GROUP BY {a} HAVING (COUNT(*) > 1)"
                    ),
                    false,
                )
            }
            3 => {
                let inner = format!("{{ {group} ?a <x:p2> ?n ; <x:p3> ?w }}");
                (
                    format!("SELECT {distinct} ?a ?n ?w {inner} ORDER BY DESC(?n) ?w ?a {slice}"),
                    true,
                )
            }
            _ => (format!("SELECT {distinct} ?a ?b ?c ?d ?e {group}"), false),
        }
    }
}

fn by_oxigraph(store: &oxigraph::store::Store, query: &spargebra::Query) -> Vec<u8> {
    let results = SparqlEvaluator::new().without_optimizations().for_query(query.clone());
    let Ok(QueryResults::Solutions(rows)) = results.on_store(store).execute() else {
        unreachable!()
    };
    let serializer = QueryResultsSerializer::from_format(QueryResultsFormat::Tsv);
    let mut out =
        serializer.serialize_solutions_to_writer(Vec::new(), rows.variables().into()).unwrap();
    rows.for_each(|row| out.serialize(&row.unwrap()).unwrap());
    out.finish().unwrap()
}

#[test]
fn random_queries_are_answered_as_by_oxigraphs_own_store() {
    let (mut asked, mut direct, mut with_rows) = (0, 0, 0);
    for seed in 0..8 {
        let mut dice = Rng::with_seed(seed);
        let triple = |_| {
            let (subject, predicate) = (node(dice.u8(..8)), dice.u8(..5));
            let object = object(&mut dice, predicate);
            Triple::new(subject, NamedNode::new_unchecked(format!("x:p{predicate}")), object)
        };
        let triples: Vec<Triple> = (0..60).map(triple).collect();
        let ((_folder, store), reference) =
            (store_with(&triples), oxigraph::store::Store::new().unwrap());
        reference
            .extend(triples.into_iter().map(|triple| triple.in_graph(GraphName::DefaultGraph)))
            .unwrap();
        let mut writer = Writer(dice);
        for _ in 0..400 {
            let (text, is_ordered) = writer.query();
            // A BIND to a variable that is already in scope.
            let Ok(query) = spargebra::SparqlParser::new().parse_query(&text) else { continue };
            let (ours, theirs) =
                (ask(&store, &text, &[Format::Tsv]).unwrap().1, by_oxigraph(&reference, &query));
            assert_eq!(sorted_lines(&ours), sorted_lines(&theirs), "{seed}: {text}");
            assert!(!is_ordered || ours == theirs, "{seed}: {text}");
            let (base, out) = (Base::default(), &mut std::io::sink());
            direct += usize::from(
                answer_directly(&store, &|_| Vec::new(), &base, &query, Format::Tsv, out).is_ok(),
            );
            with_rows += usize::from(sorted_lines(&ours).len() > 1);
            asked += 1;
        }
    }
    assert!(
        asked > 3000 && direct * 10 > asked * 9 && with_rows * 2 > asked,
        "{asked} {direct} {with_rows}"
    );
}
