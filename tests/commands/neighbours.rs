//! One record's link as evidence for the records that cite it.

use serde_json::json;

use crate::desk::matched;
use crate::support::{Library, iso2709};

fn links(library: &Library) -> Vec<String> {
    library.ok(&["verify"]);
    library.table(&["links"], &["id", "identifier", "decision"])
}

/// Each place stands before the one that encloses it, and has a namesake elsewhere.
fn places() -> Library {
    let records = iso2709(&[
        &["nz", "001 a", "151 __$aPratolungo", "551 __$wg$aValbruna"],
        &["nz", "001 b", "151 __$aValbruna", "551 __$wg$aAltavia"],
        &["nz", "001 c", "034 __$dE0113000$eE0113000$fN0460000$gN0460000", "151 __$aAltavia"],
    ]);
    let place =
        |id, label, above| json!({ "id": id, "label": label, "type": "place", "broader": [above] });
    let point = |id, latitude| json!({ "id": id, "label": "Altavia", "type": "place", "latitude": latitude, "longitude": 11.5 });
    let items = [
        place("Q1", "Pratolungo", "Q2"),
        place("Q11", "Pratolungo", "Q99"),
        place("Q2", "Valbruna", "Q3"),
        place("Q22", "Valbruna", "Q99"),
        point("Q3", 46.01),
        point("Q33", 41.0),
    ];
    matched(records, &items)
}

#[test]
fn one_link_settles_a_whole_hierarchy_in_one_run() {
    let library = places();
    assert_eq!(
        links(&library),
        ["a wikidata:Q1 accept", "b wikidata:Q2 accept", "c wikidata:Q3 accept"]
    );
    assert!(library.ok(&["links"]).contains("is linked to wikidata:Q3"));
    let again = library.json(&["match"]);
    assert_eq!((&again["compared"], &again["already_matched"]), (&json!(0), &json!(3)));
    assert_eq!(library.rows("SELECT ?n { ?s <http://schema.org/latitude> ?n }"), ["46"]);
}

#[test]
fn a_link_falls_with_the_one_that_it_rests_on_and_returns_with_it() {
    let library = places();
    library.ok(&["decide", "reject", "c", "wikidata:Q3"]);
    assert_eq!(
        links(&library),
        ["a wikidata:Q1 review", "b wikidata:Q2 review", "c wikidata:Q3 reject"]
    );
    library.ok(&["match"]);
    assert!(library.table(&["links", "--status", "accepted"], &["id"]).is_empty());
    library.ok(&["decide", "undo", "c", "wikidata:Q3"]);
    library.ok(&["match"]);
    assert_eq!(library.table(&["links", "--status", "accepted"], &["id"]), ["a", "b", "c"]);
}

#[test]
fn a_linked_author_finds_the_work_under_another_name() {
    let records = iso2709(&[
        &["nz", "001 w", "100 1_$aQuarnaro, Ada,$d1870-1945.$tLa bora"],
        &["nz", "001 p", "100 1_$aQuarnaro, Ada,$d1870-1945"],
    ]);
    let author = json!({ "id": "Q5", "label": "Nerina Scogli", "aliases": ["Ada Quarnaro"], "birth": 1870, "death": 1945 });
    let other =
        json!({ "id": "Q2", "label": "La bora", "type": "work", "authors": ["Ugo Zanfretta"] });
    for credit in [json!({ "authors": ["Nerina Scogli"] }), json!({ "author_ids": ["Q5"] })] {
        let mut work = credit;
        (work["id"], work["label"], work["type"]) = (json!("Q1"), json!("La bora"), json!("work"));
        let library = matched(&records, &[author.clone(), other.clone(), work]);
        assert_eq!(links(&library).len(), 2);
        assert_eq!(library.table(&["links", "--status", "accepted"], &["identifier"]).len(), 2);
        assert!(links(&library).contains(&"w wikidata:Q1 accept".to_owned()));
        library.ok(&["decide", "reject", "p", "wikidata:Q5"]);
        assert!(links(&library).contains(&"w wikidata:Q1 review".to_owned()));
    }
}

#[test]
fn a_work_in_the_catalog_tells_its_author_from_his_namesakes() {
    let records = iso2709(&[
        &["nz", "001 p", "100 1_$aRossi, Mario"],
        &["nz", "001 w", "100 1_$aRossi, Mario.$tStoria dei mulini"],
    ]);
    let items = [
        json!({ "id": "Q1", "label": "Mario Rossi", "titles": ["Il porto vecchio"] }),
        json!({ "id": "Q2", "label": "Mario Rossi", "titles": ["Storia dei mulini"] }),
    ];
    assert_eq!(links(&matched(records, &items)), ["p wikidata:Q2 accept"]);
}

#[test]
fn a_subjects_qualifier_and_subdivision_are_read_from_marc() {
    let records = iso2709(&[
        &["nz", "001 a", "150 __$aCranes (Birds)"],
        &["nz", "001 b", "150 __$aTin$xIsotopes"],
    ]);
    let subject = |id, label, text| json!({ "id": id, "label": label, "type": "subject", "description": text });
    let items = [
        subject("Q1", "crane", "family of birds"),
        subject("Q2", "crane", "machine that lifts loads"),
        subject("Q3", "isotopes of tin", "nuclides with 50 protons"),
    ];
    assert_eq!(links(&matched(records, &items)), ["a wikidata:Q1 accept", "b wikidata:Q3 accept"]);
}
