//! Subjects as a concept scheme, and SKOS as a format to read.

use crate::support::{Library, iso2709};

const TOP: &str = "SELECT ?c { ?c skos:topConceptOf ?s . ?s a skos:ConceptScheme } ORDER BY ?c";
const ART: &[&str] = &["nz", "001 a", "150 __$aArte"];
const PAINTING: &[&str] =
    &["nz", "001 b", "150 __$aPittura", "550 __$wg$aArte$0https://example.org/arte"];
const PREFIXES: &str = "@prefix : <http://t.example/v#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
    @prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n";
const KEY: &str = "http~3A~2F~2Ft.example~2Fv~23";

fn turtle(triples: &str) -> String {
    [PREFIXES, triples].concat()
}

/// The values of one concept's property, with their languages.
fn values(library: &Library, concept: &str, property: &str) -> Vec<String> {
    library.rows(&format!(
        "SELECT (CONCAT(STR(?v), COALESCE(CONCAT('@', LANG(?v)), '')) AS ?s)
         {{ <http://localhost:7024/id/{KEY}{concept}> {property} ?v }} ORDER BY ?s"
    ))
}

#[test]
fn a_broader_term_is_shown_until_its_record_comes_and_takes_the_top() {
    let outside = "SELECT ?label ?uri { id:b rv:broaderTerm ?label ; skos:broadMatch ?uri }";
    let library = Library::new();
    library.import(iso2709(&[PAINTING]), &[]);
    assert_eq!(library.rows(TOP), ["b"]);
    assert_eq!(library.rows(outside), ["Arte,https://example.org/arte"]);
    let server = library.serve();
    let page = server.get("/doc/b", "text/html").body;
    assert!(page.contains("<a href=\"https://example.org/arte\">Arte</a>"), "{page}");
    assert!(server.get("/ns", "text/turtle").body.contains("rv:subjects a skos:ConceptScheme"));
    drop(server);

    library.import(iso2709(&[ART]), &[]);
    assert_eq!(library.rows(TOP), ["a"]);
    assert!(library.rows(outside).is_empty());
    library.import(iso2709(&[&["dz", "001 a"]]), &[]);
    assert_eq!(library.rows(TOP), ["b"]);
    library.ok(&["verify"]);
}

#[test]
fn the_scheme_is_described_once_and_only_while_it_has_a_concept() {
    let library = Library::new();
    let schemes = || {
        library.ok(&["verify"]);
        let exported =
            library.graph().iter().filter(|line| line.contains("#ConceptScheme")).count();
        (exported, library.rows("SELECT ?s { ?s a skos:ConceptScheme }").len())
    };
    library.import("id,name\np,Rossi\n", &[]);
    assert_eq!(schemes(), (0, 0));
    library.import(iso2709(&[ART, PAINTING]), &[]);
    assert_eq!(schemes(), (1, 1));
    library.import(iso2709(&[&["dz", "001 a"], &["dz", "001 b"]]), &[]);
    assert_eq!(schemes(), (0, 0));
}

#[test]
fn the_setting_tags_only_those_subjects_that_state_no_language() {
    let library = Library::new();
    let english: &[&str] = &["nz", "001 e", "040 __$beng", "150 __$aArt"];
    library.import(iso2709(&[ART, english, &["nz", "001 p", "100 1_$aRossi"]]), &[]);
    let tags = || library.rows("SELECT ?c (LANG(?l) AS ?t) { ?c skos:prefLabel ?l } ORDER BY ?c");
    assert_eq!(tags(), ["a,", "e,en", "p,"]);
    library.write("rinvio-data/rinvio.toml", "subject_language = 'it'");
    assert_eq!(tags(), ["a,it", "e,en", "p,"]);
    assert!(library.graph().concat().contains("\"Arte\"@it"));
    library.write("rinvio-data/rinvio.toml", "subject_language = 'italiano'");
    assert!(library.refusal(&["status"]).contains("subject_language is \"italiano\""));
}

#[test]
fn every_syntax_gives_the_same_record() {
    let core = "http://www.w3.org/2004/02/skos/core#";
    let (own, rdf) = ("<http://t.example/v#a>", "http://www.w3.org/1999/02/22-rdf-syntax-ns#");
    let triples = format!(
        "{own} <{core}prefLabel> \"Citt\\u00E0\"@IT .\n{own} <{rdf}type> <{core}Concept> .\n"
    );
    let xml = format!(
        "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE rdf:RDF [<!ENTITY s \"{core}\">]>
         <rdf:RDF xmlns:rdf='{rdf}' xmlns='{core}' xml:base='http://t.example/v'><rdf:Description rdf:ID='a'>
         <rdf:type rdf:resource='&s;Concept'/><prefLabel xml:lang='it'>Città</prefLabel></rdf:Description></rdf:RDF>"
    );
    let json = format!(
        r#"{{"@context": {{"@vocab": "{core}", "@language": "it"}}, "@id": "http://t.example/v#a",
            "@type": "Concept", "prefLabel": "Città"}}"#
    );
    let library = Library::new();
    assert_eq!(
        library.import(turtle(":a a skos:Concept ; skos:prefLabel 'Città'@it ."), &[]),
        "1 created"
    );
    let labelled = turtle(":a a skos:Concept ; xl:prefLabel [ xl:literalForm 'Città'@it ] .");
    let (quads, latin) =
        (triples.replace(" .", " <urn:x:g> ."), xml.chars().map(|c| c as u8).collect());
    for file in [triples.into(), quads.into(), latin, json.into(), labelled.into_bytes()] {
        assert_eq!(library.import(&file, &[]), "1 unchanged");
        assert_eq!(library.json(&["targets", "add", "thesaurus", "input"])["entities"], 1);
    }
    assert_eq!(values(&library, "a", "skos:prefLabel"), ["Città@it"]);
}

#[test]
fn labels_and_notes_keep_their_languages_and_staff_notes_stay_private() {
    let file = turtle(
        ":a a skos:Concept ; skos:prefLabel 'Arch'@en, 'Archi'@it, 'Arco'@it, 'Arco'@es ; skos:hiddenLabel 'Arko' ;
            skos:definition [ rdf:value 'A curve'@en ] ; skos:editorialNote 'Secret' ; skos:narrower :b ;
            skos:broader <http://other.example/1> ;
            skos:exactMatch <http://www.wikidata.org/entity/Q12277>, <http://other.example/2> .
         :b a skos:Concept ; skos:prefLabel 'Ogiva'@it .",
    );
    let library = Library::new();
    assert_eq!(library.import(&file, &[]), "2 created");
    assert_eq!(values(&library, "a", "skos:prefLabel"), ["Arch@en", "Arco@es", "Arco@it"]);
    assert_eq!(values(&library, "a", "skos:altLabel|skos:hiddenLabel"), ["Archi@it", "Arko@"]);
    assert_eq!(values(&library, "a", "schema:description"), ["A curve@en"]);
    assert_eq!(values(&library, "a", "skos:broadMatch"), ["http://other.example/1"]);
    let matches =
        ["http://other.example/2", "http://t.example/v#a", "http://www.wikidata.org/entity/Q12277"];
    assert_eq!(values(&library, "a", "skos:exactMatch"), matches);
    assert_eq!(values(&library, "b", "skos:broader"), [format!("{KEY}a")]);
    assert_eq!(library.rows(TOP), [format!("{KEY}a")]);
    assert!(!library.graph().concat().contains("Secret"));

    let own = "[skos]\nkind = 'place'\nlanguages = ['en']\n[skos.properties]\n\
               'http://www.w3.org/2004/02/skos/core#definition' = 'private'";
    library.write("own.toml", own).import(&file, &["--mapping", "own.toml"]);
    assert_eq!(values(&library, "a", "skos:prefLabel|schema:description"), ["Arch@"]);
    assert_eq!(library.rows("SELECT ?p { ?p a schema:Place }").len(), 2);
}

#[test]
fn a_deprecated_concept_leads_to_its_successor() {
    let library = Library::new();
    library.import(turtle(":a a skos:Concept ; skos:prefLabel 'Vecchio' ."), &[]);
    let file = turtle(
        ":a a skos:Concept ; <http://www.w3.org/2002/07/owl#deprecated> true ; <http://purl.org/dc/terms/isReplacedBy> :b .
         :b a skos:Concept ; skos:prefLabel 'Nuovo' .",
    );
    assert_eq!(library.import(file, &[]), "1 created, 1 deleted");
    assert_eq!(library.serve().outcome(&format!("/id/{KEY}a")), format!("301 /id/{KEY}b"));
}

#[test]
fn what_cannot_be_read_is_refused_with_its_remedy() {
    let library = Library::new();
    let entities = "<!DOCTYPE r [<!ENTITY a \"x\"><!ENTITY b \"&a;&a;\">]><rdf:RDF/>";
    for (file, expected) in [
        (turtle(":a a skos:Concept ; skos:prefLabel 'A' .\n:b oops ."), "line 4"),
        (turtle(":a :p :b ."), "no skos:Concept"),
        (
            r#"{"@context": "https://example.invalid/c", "@id": "urn:x:a"}"#.into(),
            "nothing is fetched",
        ),
        ("{\"@id\":".repeat(30_000), "nested more than 100"),
        (entities.into(), "defines an XML entity"),
    ] {
        let said = library.write("bad", file).refusal(&["import", "bad"]);
        assert!(said.contains(expected), "{said}");
    }
    let file = turtle(
        "[] a skos:Concept ; skos:prefLabel 'A' . :b a skos:Concept . :c a skos:Concept ; skos:prefLabel 'C' .",
    );
    assert_eq!(library.import(file, &[]), "1 created, 2 rejected");
}
