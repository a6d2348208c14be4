//! Countries, languages, roles, occupations and places as URIs.

use crate::merging::{marc21, sbn};
use crate::support::Library;

fn labels(library: &Library) -> Vec<String> {
    library.ok(&["verify"]);
    library.rows("SELECT ?label { ?term rdfs:label ?label FILTER(CONTAINS(STR(?term), 'loc.gov')) } ORDER BY STR(?label)")
}

#[test]
fn a_code_has_its_uri_and_both_labels_for_as_long_as_a_record_uses_it() {
    let library = Library::new();
    let person = |country| sbn("XYZV000001", &["101 __$ager", country, "200 _1$aFrisch$b, Max"]);
    library.import(person("102 __$aCH"), &[]);
    let query = "SELECT ?code ?country ?language { ?p schema:nationality ?code ; rv:country ?country ; rv:language ?language }";
    let expected =
        "CH,http://id.loc.gov/vocabulary/countries/sz,http://id.loc.gov/vocabulary/languages/ger";
    assert_eq!(library.rows(query), [expected]);
    assert_eq!(labels(&library), ["German", "Svizzera", "Switzerland", "tedesco"]);
    library.import(person("102 __$aAT"), &[]);
    assert_eq!(labels(&library), ["Austria", "Austria", "German", "tedesco"]);
    assert_eq!(library.graph().iter().filter(|triple| triple.contains("#label>")).count(), 4);
    let server = library.serve();
    assert!(server.get("/doc/XYZV000001.ttl", "*/*").body.contains("\"tedesco\"@it"));
    assert!(
        server.get("/doc/XYZV000001?lang=it", "text/html").body.contains("languages/ger\">tedesco")
    );
}

#[test]
fn a_marc_country_code_is_not_read_as_isos() {
    let library = Library::new();
    library.import(marc21("p", &["100 1_$aMann, Thomas", "370 __$cgw$2marccountry"]), &[]);
    assert_eq!(labels(&library), ["Germania", "Germany"]);
}

#[test]
fn a_place_is_its_record_whenever_that_arrives_and_else_the_uri_that_is_given() {
    let library = Library::new();
    let records = [
        marc21(
            "p",
            &[
                "100 1_$aPuccini, Giacomo",
                "370 __$aLucca$0(XX)g$bBruxelles$0https://example.org/b$eTorre",
            ],
        ),
        marc21("o", &["110 2_$aIstituto Boccherini", "370 __$eLucca"]),
    ];
    library.import(records.concat(), &[]);
    let places = || {
        library.ok(&["verify"]);
        library.rows("SELECT ?who ?where { ?who rv:placeOfBirth|rv:placeOfDeath|rv:seat ?where } ORDER BY ?who ?where")
    };
    assert_eq!(places(), ["p,https://example.org/b"]);
    assert!(!library.graph().concat().contains("Torre"));
    library.import(marc21("g", &["151 __$aLucca"]) + &marc21("h", &["151 __$aLucca (Italy)"]), &[]);
    assert_eq!(places(), ["o,g", "p,g", "p,https://example.org/b"]);
    library.ok(&["merge", "g", "h"]);
    assert_eq!(places(), ["o,h", "p,h", "p,https://example.org/b"]);
    let home = library.ok(&["export", "--format", "mrk", "--changed"]);
    assert!(
        home.contains("$aLucca (Italy)$0(XX)h$bBruxelles") && !home.contains("Boccherini"),
        "{home}"
    );
    assert_eq!(library.rows("SELECT ?name { id:p schema:birthPlace ?name }"), ["Lucca"]);
    let page = library.serve().get("/doc/h", "text/html").body;
    assert!(page.contains("Born here") && page.contains("Puccini") && page.contains("Seat of"));
}

#[test]
fn occupations_and_roles_have_uris() {
    let library = Library::new();
    let records = [
        marc21("p", &["100 1_$aIllica, Luigi", "374 __$aLibrettists$aViandanti"]),
        marc21("w", &["130 _0$aTosca", "500 1_$aIllica, Luigi,$elibrettist$4xyz$0(XX)p"]),
    ];
    library.import(records.concat(), &[]);
    let occupations = library.rows(
        "SELECT ?o ?it { id:p rv:occupation ?o . ?o rdfs:label ?it FILTER(LANG(?it) = 'it') }",
    );
    assert_eq!(occupations, ["http://www.wikidata.org/entity/Q8178443,librettista"]);
    let roles = library.rows("SELECT DISTINCT ?role { id:w ?role id:p . ?role rdfs:label ?label }");
    assert_eq!(roles, ["http://id.loc.gov/vocabulary/relators/lbt"]);
    assert_eq!(labels(&library), ["librettist", "librettista"]);
}
