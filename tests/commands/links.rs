use crate::support::{Library, Lines, iso2709, text};

const TARGET: &str = r#"{"id":"Q1","label":"Umberto Saba","birth":1883,"death":1957,"identifiers":["viaf:11","gnd:11850553X"]}
{"id":"Q2","label":"Mario Rossi","birth":1902,"identifiers":["viaf:7196150325547210090003"]}
{"id":"Q3","label":"Mario Rossi","birth":1950}
"#;

fn matched(rows: &str) -> Library {
    let library = Library::new();
    library.import(format!("id,name,dates\n{rows}"), &[]);
    library.write("target.jsonl", TARGET).ok(&["targets", "add", "sample", "target.jsonl"]);
    library.ok(&["match"]);
    library
}

fn links(library: &Library) -> Vec<String> {
    library.table(&["links"], &["id", "identifier", "decision"])
}

#[test]
fn only_accepted_links_are_published_and_they_bring_the_wanted_schemes() {
    let library = matched("a,Saba Umberto,1883-1957\nb,\"Rossi, Mario\",\nc,Zola,\n");
    assert_eq!(
        links(&library),
        [
            "a viaf:11 accept",
            "a wikidata:Q1 accept",
            "b wikidata:Q2 review",
            "b wikidata:Q3 review"
        ]
    );
    assert_eq!(
        library.table(&["links", "--best"], &["id", "target_id", "decision"]),
        ["a Q1 accept", "b Q2 review", "c  none"]
    );
    assert_eq!(library.rows("SELECT DISTINCT ?s { ?s owl:sameAs ?o }"), ["a"]);
    assert_eq!(library.json(&["match"])["already_matched"], 3);
}

#[test]
fn a_decision_outlives_imports_and_matches_until_it_is_undone() {
    let library = matched("a,Saba Umberto,1883-1957\n");
    library.ok(&["decide", "reject", "a", "wikidata:Q1", "--by", "desk"]);
    library.import("id,name,dates\na,\"Saba, Umberto\",1883-1957\n", &[]);
    assert_eq!(library.json(&["match"])["compared"], 1);
    assert_eq!(
        library.table(&["links"], &["identifier", "decision", "by"]),
        ["wikidata:Q1 reject desk"]
    );
    assert!(library.rows("SELECT * { ?s owl:sameAs ?o }").is_empty());
    library.ok(&["decide", "undo", "a", "wikidata:Q1"]);
    assert_eq!(links(&library), ["a viaf:11 accept", "a wikidata:Q1 accept"]);
    assert!(
        library.refusal(&["decide", "undo", "a", "wikidata:Q1"]).contains("nobody has decided")
    );
    assert!(
        library
            .refusal(&["decide", "accept", "a", "isni:0000000123700501"])
            .contains("check digit")
    );
}

#[test]
fn an_edited_table_records_only_what_was_edited() {
    let library = matched("a,Saba Umberto,1883-1957\nb,\"Rossi, Mario\",\n");
    let edited = library
        .ok(&["links"])
        .lines()
        .map(|line| {
            if line.starts_with("b,Q2") {
                line.replace(",review,", ",Accept,")
            } else {
                line.into()
            }
        })
        .collect::<Vec<_>>()
        .join("\r\n");
    let summary = library.write("edited.csv", edited).json(&["decide", "--file", "edited.csv"]);
    assert_eq!((&summary["accepted"], &summary["unchanged"]), (&1.into(), &3.into()));
    assert_eq!(
        links(&library)[2..],
        ["b viaf:7196150325547210090003 accept", "b wikidata:Q2 accept"]
    );

    // A spreadsheet has rounded the long id, and a person has mistyped a key.
    library.write("edited.csv", "id;target_id;decision;identifier\nb;7,19615E+21;reject;viaf:7196150325547210090003\nzz;Q3;accept;\n");
    assert!(
        text(&library.exits(1, &["decide", "--file", "edited.csv"]).stderr)
            .contains("line 3: no record has the key \"zz\"")
    );
    assert_eq!(links(&library)[2], "b viaf:7196150325547210090003 reject");
}

#[test]
fn two_records_never_both_take_one_identifier_unreviewed() {
    let library = matched("a,Saba U.,1883-1957\nb,Saba Umberto,1883-1957\n");
    assert_eq!(
        library.table(&["links", "--best"], &["id", "target_id", "decision"]),
        ["a Q1 review", "b Q1 accept"]
    );
    library.ok(&["decide", "accept", "a", "Q1"]);
    assert_eq!(library.table(&["links", "--best"], &["id", "decision"]), ["a accept", "b review"]);
}

#[test]
fn matching_resumes_and_follows_its_settings() {
    let library = matched("a,Saba Umberto,1883-1957\nb,\"Rossi, Mario\",\n");
    library.write("rinvio-data/rinvio.toml", "[matching]\naccept = 1.0\n");
    assert_eq!(library.json(&["match", "--limit", "1"])["remaining"], 1);
    assert_eq!(links(&library)[0], "a wikidata:Q1 review");
    assert_eq!(library.json(&["match"])["compared"], 1);
    let again = || library.json(&["match", "--again", "--limit", "1"])["remaining"].clone();
    assert_eq!([again(), again(), again()], [1, 0, 1]);
}

#[test]
fn a_link_outlives_a_correction_but_not_a_change_of_person() {
    for (row, decision) in [
        ("Sabba Umberto Poli,1883-1956", "accept"),
        ("Saba Linuccia,", "review"),
        ("Saba Umberto,1950-", "review"),
    ] {
        let library = matched("a,Saba Umberto,1883-1957\n");
        library.import(format!("id,name,dates\na,{row}\n"), &[]);
        assert!(links(&library).contains(&format!("a wikidata:Q1 {decision}")), "{row}");
    }
}

#[test]
fn a_decision_says_what_else_it_touches() {
    let library = matched("a,Saba Umberto,1883-1957\nb,Poli,\n");
    let accept = |key, id| text(&library.exits(0, &["decide", "accept", key, id]).stderr);
    assert!(accept("b", "wikidata:Q1").contains("from a to wikidata:Q1 goes back to review"));
    library.ok(&["decide", "undo", "b", "wikidata:Q1"]);
    assert_eq!(links(&library), ["a viaf:11 accept", "a wikidata:Q1 accept"]);
    accept("b", "wikidata:Q1");
    assert!(accept("b", "wikidata:Q2").contains("b also has wikidata:Q1"));
    assert!(accept("a", "wikidata:Q2").contains("b has wikidata:Q2 too"));
}

#[test]
fn a_merge_that_came_back_as_a_deletion_is_not_said_to_be_undone() {
    let library = matched("a,Saba Umberto,1883-1957\nb,Saba U.,\n");
    library.ok(&["merge", "b", "a"]);
    assert_eq!(library.rows("SELECT ?s ?name { ?s skos:altLabel ?name }"), ["a,Saba U."]);
    library.import(library.ok(&["export", "--format", "mrk"]), &[]);
    assert!(library.refusal(&["merge", "--undo", "b"]).contains("import it as a live record"));
}

#[test]
fn a_targets_own_numbers_are_never_taken_for_outside_identifiers() {
    let library = Library::new();
    library.import("id,name,dates\na,Saba Umberto,1883-1957\n", &[]);
    library.write(
        "theirs.mrc",
        iso2709(&[&["nz", "001 4020", "024 7_$2VIAF$a11", "100 1_$aSaba, Umberto$d1883-1957"]]),
    );
    library.ok(&["targets", "add", "theirs", "theirs.mrc"]);
    library.ok(&["match", "--against", "theirs"]);
    assert_eq!(library.table(&["links", "--best"], &["target_id", "decision"]), ["4020 accept"]);
    let exported = library.ok(&["export", "--format", "mrk"])
        + &library.ok(&["export", "--format", "ntriples"]);
    assert!(exported.contains("$a11$2viaf") && !exported.contains("4020"));
    library.ok(&["targets", "remove", "theirs"]);
    assert!(library.refusal(&["match", "--against", "theirs"]).contains("no target"));
}

#[test]
fn a_merge_carries_links_redirects_and_survives_the_next_import() {
    let library = Library::new();
    let records: [Lines; 4] = [
        &[
            "nx",
            "001 TSTV000001",
            "010 __$a000000012370050X",
            "100 __$a20000101xitaa50",
            "200 _1$aSaba$bUmberto$f1883-1957",
        ],
        &[
            "nx",
            "001 TSTV000002",
            "100 __$a20100101aitaa50",
            "200 _1$aSaba$bUmberto",
            "300 __$a1883-1957 // Poeta",
        ],
        &["nx", "001 TSTV000003", "200 _1$aSaba$bUmberto$c<pittore>"],
        &["nx", "001 IT\\ICCU\\TST\\0000004", "231 __$aErnesto", "500 _1$3TSTV000001$aSaba"],
    ];
    library.import(iso2709(&records), &[]);
    assert_eq!(library.table(&["duplicates"], &["old", "survivor"]), ["TSTV000001 TSTV000002"]);
    library.ok(&["merge", "TSTV000001", "TSTV000002"]);
    assert!(library.refusal(&["merge", "TSTV000002", "TSTV000001"]).contains("same record"));
    assert_eq!(library.import(iso2709(&records), &["--complete"]), "4 unchanged");

    let server = library.serve();
    let holders = "SELECT ?s { ?work schema:creator ?s . ?s owl:sameAs <https://isni.org/isni/000000012370050X> }";
    assert_eq!(
        (server.outcome("/id/TSTV000001").as_str(), library.rows(holders)),
        ("301 /id/TSTV000002", vec!["TSTV000002".to_owned()])
    );
    let changed = library.ok(&["export", "--format", "mrk", "--changed"]);
    assert!(
        changed.contains("dx\\\\a")
            && changed.contains("$9TSTV000002")
            && changed.matches("=010").count() == 2
    );
    library.ok(&["merge", "--undo", "TSTV000001"]);
    assert_eq!(
        (server.outcome("/id/TSTV000001").as_str(), library.rows(holders)),
        ("303 /doc/TSTV000001", vec!["TSTV000001".to_owned()])
    );
}

#[test]
fn the_demo_links_the_right_namesake_and_spares_a_real_catalog() {
    let library = Library::example();
    let best = library.table(&["links", "--best"], &["heading", "target_id", "decision"]);
    assert!(best.contains(&"Pellegrini, Carlo <1839-1889> Q935877 accept".to_owned()));
    assert!(best.iter().any(|row| row.starts_with("Dandolo, Andrea") && row.ends_with("review")));
    let real = matched("a,Saba,\n");
    assert!(
        real.refusal(&["demo", "--no-serve", "--data", "rinvio-data"]).contains("catalog of yours")
    );
}
