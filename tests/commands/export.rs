use sophia_api::source::TripleSource;
use sophia_api::term::SimpleTerm;

use crate::support::{Library, Lines, iso2709, text};

const SABA: Lines = &[
    "nz",
    "001 a1",
    "005 20200101120000.0",
    "040 __$aIT-X",
    "100 1_$aSaba, Umberto",
    "667 __$aCaffe\u{300} ",
    "010 __$a",
];
const SERAO: Lines = &["nx", "001 a2", "200 _1$aSerao$b, Matilde", "830 __$aRiservato"];

fn fields(mrk: &str, tag: &str) -> Vec<String> {
    mrk.lines()
        .filter_map(|line| line.strip_prefix(&format!("={tag}  ")))
        .map(String::from)
        .collect()
}

#[test]
fn an_enriched_record_differs_only_in_its_identifiers_and_its_005() {
    let library = Library::new();
    let file = iso2709(&[SABA, SERAO]);
    library.import(&file, &[]);
    assert_eq!(library.exits(0, &["export", "--format", "iso2709"]).stdout, file);
    library.ok(&["decide", "accept", "a1", "viaf:7196150325547210090003"]);
    let stamp = format!("005 {}", fields(&library.ok(&["export", "--format", "mrk"]), "005")[0]);
    let identifier =
        "024 7_$a7196150325547210090003$2viaf$1http://viaf.org/viaf/7196150325547210090003";
    let enriched: Lines =
        &[SABA[0], SABA[1], &stamp, identifier, SABA[3], SABA[4], SABA[5], SABA[6]];
    assert_ne!(stamp, SABA[2]);
    assert_eq!(library.ok(&["export", "--format", "iso2709"]), text(&iso2709(&[enriched, SERAO])));
    assert_eq!(
        library.ok(&["export", "--format", "iso2709", "--changed"]),
        text(&iso2709(&[enriched]))
    );
    assert_eq!(library.ok(&["export", "--format", "iso2709", "--since", "2999-01-01"]), "");
}

#[test]
fn a_record_in_another_character_set_keeps_its_bytes() {
    let library = Library::new();
    let latin1: Vec<u8> = iso2709(&[&["nz", "001 a1", "100 1_$aNiccol~"]])
        .iter()
        .map(|&byte| if byte == b'~' { 0xf2 } else { byte })
        .collect();
    assert_eq!(library.import(&latin1, &[]), "1 rejected");
    assert_eq!(library.import(&latin1, &["--encoding", "latin1"]), "1 created");
    library.ok(&["decide", "accept", "a1", "wikidata:Q1399"]);
    assert!(
        library
            .exits(0, &["export", "--format", "iso2709"])
            .stdout
            .ends_with(b"Niccol\xf2\x1e\x1d")
    );
    assert!(library.ok(&["export", "--format", "marcxml"]).contains("Niccolò"));
}

#[test]
fn each_dialect_and_profile_gets_its_own_field() {
    let library = Library::new();
    library.import(iso2709(&[SERAO]), &[]);
    library.ok(&["decide", "accept", "a2", "wikidata:Q384594"]);
    let export = |flags: &[&str]| library.ok(&[&["export", "--format", "mrk"], flags].concat());
    assert_eq!(
        fields(&export(&[]), "033"),
        ["\\\\$ahttp://www.wikidata.org/entity/Q384594$2WIKIDATA"]
    );
    assert_eq!(fields(&export(&[]), "830"), ["\\\\$aRiservato"]);
    assert_eq!(
        fields(&export(&["--dialect", "marc21"]), "024"),
        ["7\\$aQ384594$2wikidata$1http://www.wikidata.org/entity/Q384594"]
    );
    assert_eq!(fields(&export(&["--profile", "muscat"]), "024"), ["7\\$aQ384594$2WKP"]);
}

#[test]
fn importing_an_export_adds_no_second_identifier() {
    for flags in [
        &["--format", "iso2709"][..],
        &["--format", "marcxml", "--dialect", "marc21"],
        &["--format", "iso2709", "--profile", "muscat"],
    ] {
        let library = Library::example();
        let export = [&["export"], flags].concat();
        let (first, links) = (
            library.ok(&export),
            library.table(&["links", "--status", "accepted"], &["id", "identifier"]),
        );
        assert!(!library.import(&first, &[]).contains("rejected"));
        library.ok(&["match"]);
        assert_eq!(library.table(&["links", "--status", "accepted"], &["id", "identifier"]), links);
        assert_eq!(library.ok(&export), first);
    }
}

#[test]
fn a_table_comes_back_with_a_column_for_each_scheme() {
    let library = Library::new();
    library.import("id,name,shelf\n007,\"Saba, Umberto\",=A1\n8,Serao,\n", &[]);
    library.ok(&["decide", "accept", "007", "isni:0000 0001 2370 050X"]);
    assert_eq!(
        library.ok(&["export", "--format", "csv"]),
        "id,name,shelf,isni\n007,\"Saba, Umberto\",'=A1,000000012370050X\n8,Serao,,\n"
    );
}

#[test]
fn a_record_that_a_format_cannot_hold_is_reported() {
    let library = Library::new();
    library.import(format!("id,name,qualifier\n1,Saba,{}\n2,Serao,\n", "a".repeat(10_000)), &[]);
    let output = library.exits(1, &["export", "--format", "iso2709"]);
    assert!(
        text(&output.stderr).contains("record 1: field 368")
            && text(&output.stdout).contains("Serao")
    );
}

#[test]
fn an_independent_parser_reads_the_same_graph_from_turtle_and_the_store() {
    let library = Library::example();
    let parse = |text: &str| -> Vec<[SimpleTerm<'static>; 3]> {
        sophia_turtle::parser::turtle::parse_str(text).collect_triples().unwrap()
    };
    let exported = parse(&library.ok(&["export", "--format", "turtle"]));
    let stored =
        parse(&library.ok(&["query", "CONSTRUCT WHERE { ?s ?p ?o }", "--format", "ntriples"]));
    assert!(exported.len() > 1000);
    assert!(sophia_isomorphism::isomorphic_graphs(&exported, &stored).unwrap());
}

#[test]
fn sources_that_share_numbers_can_be_exported_apart() {
    let library = Library::new();
    library.import("id,name\n1,Tasso\n", &[]);
    library.import("id,name\n1,Goldoni\n2,Gozzi\n", &["--source", "b"]);
    let said = text(&library.exits(0, &["export", "--format", "mrk"]).stderr);
    assert!(said.contains("that several sources use: 1."), "{said}");
    let names =
        |source| library.table(&["export", "--format", "csv", "--source", source], &["name"]);
    assert_eq!(names(""), ["Tasso"]);
    assert_eq!(names("b"), ["Goldoni", "Gozzi"]);
    assert!(library.refusal(&["export", "--format", "csv", "--source", "c"]).contains("\"b\""));
}

#[test]
fn a_converted_record_has_no_date_that_the_mapping_leaves_out() {
    let library = Library::new();
    library.import(iso2709(&[&["nz", "001 a", "100 1_$aSaba", "548 __$a09.03.1883-$4datx"]]), &[]);
    let converted = library.ok(&["export", "--format", "mrk", "--dialect", "unimarc"]);
    assert!(converted.contains("Saba") && !converted.contains("1883"), "{converted}");
}
