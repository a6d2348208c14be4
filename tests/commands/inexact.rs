//! A subject's broader, narrower and close matches.

use std::io::Cursor;

use serde_json::json;

use crate::desk::{key_press, matched, press, words};
use crate::support::{Library, iso2709, text};
use crate::visitor::Visitor;

fn records() -> Vec<u8> {
    iso2709(&[
        &["nz", "001 a", "150 __$aCampanology"],
        &["nz", "001 b", "150 __$aChange ringing"],
        &["nz", "001 p", "100 1_$aQuarnaro, Ada"],
    ])
}

/// `a` has Q1 as its candidate, and a person has accepted that.
fn library() -> Library {
    let item = json!({ "id": "Q1", "label": "Campanology", "type": "subject", "identifiers": ["viaf:11"] });
    let library = matched(records(), &[item]);
    library.ok(&["decide", "accept", "a", "wikidata:Q1"]);
    library
}

fn links(library: &Library) -> Vec<String> {
    library.ok(&["verify"]);
    library.table(&["links"], &["id", "identifier", "decision"])
}

fn matches(library: &Library) -> Vec<String> {
    let query = "SELECT ?s ?p ?o { ?s ?p ?o FILTER(STRENDS(STR(?p), 'Match')) } ORDER BY ?s ?o";
    let short = |row: String| {
        row.replace("http://www.w3.org/2004/02/skos/core#", "")
            .replace("http://www.wikidata.org/entity/", "")
    };
    library.rows(query).into_iter().map(short).collect()
}

#[test]
fn an_inexact_match_is_published_as_that_and_is_no_identifier() {
    let library = library();
    assert_eq!(library.json(&["decide", "close", "a", "Q1"])["close"], 1);
    library.ok(&["decide", "broader", "b", "wikidata:Q1"]);
    library.ok(&["decide", "narrower", "b", "wikidata:Q2"]);
    assert_eq!(matches(&library), ["a,closeMatch,Q1", "b,broadMatch,Q1", "b,narrowMatch,Q2"]);
    assert_eq!(
        library.json(&["status"])["links"],
        json!({ "wikidata": { "broader": 1, "narrower": 1, "close": 1 } })
    );
    assert_eq!(library.table(&["links", "--status", "broader"], &["id"]), ["b"]);
    assert_eq!(library.table(&["links", "--best"], &["decision"]), ["close", "broader", "none"]);
    assert!(library.table(&["links", "--status", "rejected"], &["id"]).is_empty());
    assert!(library.ok(&["links", "--format", "sssom"]).contains("skos:narrowMatch\twikidata:Q2"));
    for command in [
        &["export", "--format", "mrk"][..],
        &["export", "--format", "csv"],
        &["links", "--status", "accepted"],
        &["links", "--format", "beacon", "--scheme", "wikidata"],
        &["links", "--format", "quickstatements", "--property", "P99999"],
    ] {
        let written = library.ok(command);
        assert!(!written.contains("Q1") && !written.contains("viaf"), "{command:?}: {written}");
    }
    let server = library.serve();
    let page = server.get("/doc/b.html?lang=it", "text/html");
    assert!(words(&page).contains("Wikidata Q1un concetto più generale"), "{}", words(&page));
    assert!(page.body.contains("\"sameAs\":[]"));
    assert!(server.get("/doc/b.jsonld", "*/*").body.contains("\"narrowMatch\""));
    assert_eq!(server.outcome("/lookup/wikidata/Q1"), "404");
}

#[test]
fn it_outlives_imports_matches_merges_and_a_restore_until_it_is_undone() {
    let library = library();
    library.ok(&["decide", "broader", "a", "Q1"]);
    library.import(iso2709(&[&["nz", "001 a", "150 __$aCampanology", "450 __$aBell lore"]]), &[]);
    library.ok(&["match", "--again"]);
    library.ok(&["decide", "accept", "a", "wikidata:Q3"]);
    library.ok(&["merge", "a", "b"]);
    library.ok(&["backup", "all.zip"]);
    let restored = Library::new();
    restored.write("all.zip", library.read("all.zip")).ok(&["restore", "all.zip"]);
    assert_eq!(matches(&restored), ["b,broadMatch,Q1", "b,exactMatch,Q3"]);

    restored.ok(&["merge", "--undo", "a"]);
    restored.ok(&["decide", "undo", "a", "wikidata:Q1"]);
    assert!(links(&restored).contains(&"a wikidata:Q1 accept".into()));
    let actions = restored.table(&["history", "a"], &["action"]);
    assert_eq!(actions, ["accept", "broader", "accept", "merge", "undo", "undo"]);
}

#[test]
fn what_went_home_as_exact_is_cancelled() {
    let library = library();
    library.import(library.ok(&["export", "--format", "mrk"]), &[]);
    library.ok(&["decide", "narrower", "a", "Q1"]);
    let export = library.ok(&["export", "--format", "mrk", "--changed"]);
    assert!(export.contains("$zQ1") && export.contains("$z11"), "{export}");
    assert!(!export.contains("$aQ1"), "{export}");
    library.import(export, &[]);
    assert_eq!(matches(&library), ["a,narrowMatch,Q1"]);
    assert_eq!(library.ok(&["export", "--format", "mrk", "--changed"]), "");
}

#[test]
fn a_table_takes_the_three_words_for_subjects_alone() {
    let library = library();
    assert!(library.refusal(&["decide", "close", "p", "viaf:12"]).contains("p is not a subject"));
    let rows = "id,target_id,decision\na,Q1,Più generale\nb,wikidata:Q1,close\np,viaf:12,broader\n";
    let said =
        text(&library.write("own.csv", rows).exits(1, &["decide", "--file", "own.csv"]).stderr);
    assert!(said.contains("1 broader, 0 narrower, 1 close") && said.contains("p is not a subject"));
    assert_eq!(links(&library), ["a wikidata:Q1 broader", "b wikidata:Q1 close"]);

    let listed = library.ok(&["links"]);
    let edited = listed.replace(",close,", ",reject,");
    let summary = library.write("links.csv", edited).json(&["decide", "--file", "links.csv"]);
    assert_eq!([&summary["unchanged"], &summary["rejected"]], [1, 1]);
    let stale = listed.replace(",close,", ",narrower,");
    library.write("links.csv", stale).exits(1, &["decide", "--file", "links.csv"]);
    assert_eq!(links(&library), ["a wikidata:Q1 broader", "b wikidata:Q1 reject"]);
}

#[test]
fn the_desk_offers_them_for_a_subject_and_the_list_counts_them() {
    let library = library();
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let done = key_press(&user, &user.get("/review?status=accepted&scheme=wikidata"), "W");
    assert!(words(&done).contains("Accepted wikidata:Q1 as a narrower concept for Campanology"));
    assert_eq!(links(&library), ["a wikidata:Q1 narrower"]);
    let list = words(&user.get("/review/records?status=narrower&lang=it"));
    assert!(list.contains("Più specifico") && list.contains("Campanology"), "{list}");
    key_press(&user, &done, "U");
    assert_eq!(links(&library), ["a viaf:11 accept", "a wikidata:Q1 accept"]);

    press(&user, &user.get("/review/records/a"), "form=\"close\" name=\"ids\" value=\"wikidata:Q1");
    let hits = user.get("/review/records/b?for=b&in=list&find=Campanology");
    press(&user, &hits, "form=\"found-broader\"");
    let typed = |key| [("record", key), ("action", "accept"), ("as", "close"), ("ids", "Q5")];
    assert_eq!(user.post("/review/records/b", &typed("b")).status, 303);
    assert_eq!(user.post("/review/records/p", &typed("p")).status, 400);
    assert!(!user.get("/review/records/p").body.contains("broader"));
    assert_eq!(
        links(&library),
        ["a wikidata:Q1 close", "b wikidata:Q1 broader", "b wikidata:Q5 close"]
    );
}

/// The fixture has two subjects, an acceptance, a rejection and a manager.
#[test]
fn a_folder_of_format_3_upgrades_whole_and_then_takes_them() {
    let library = Library::new();
    let backup = Cursor::new(include_bytes!("../fixtures/format-3.zip"));
    zip::ZipArchive::new(backup).unwrap().extract(library.path("rinvio-data")).unwrap();
    let summary = library.json(&["upgrade"]);
    assert_eq!([&summary["from_format"], &summary["format"]], [3, 4]);
    assert!(library.path("rinvio-data/upgrade/format-3.zip").exists());
    assert!(library.ok(&["users", "list"]).contains("manager"));
    library.ok(&["decide", "close", "b", "wikidata:Q1"]);
    assert_eq!(
        links(&library),
        ["a wikidata:Q1 accept", "b wikidata:Q1 close", "b wikidata:Q2 reject"]
    );
}
