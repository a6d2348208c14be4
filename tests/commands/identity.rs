//! What a MARC record says of its entity's identity and dates, and how that goes home.

use serde_json::{Value, json};

use crate::support::{Library, Lines, Server, encoded, iso2709, text};

fn library_of(records: &[Lines<'_>]) -> Library {
    let library = Library::new();
    library.import(iso2709(records), &[]);
    library
}

fn values(library: &Library, key: &str, property: &str) -> Vec<String> {
    let subject = format!("<http://localhost:7024/id/{key}>");
    let rows = library.rows(&format!("SELECT ?v {{ {subject} {property} ?v }} ORDER BY STR(?v)"));
    rows.iter().map(|row| row.trim_matches('"').to_owned()).collect()
}

fn links(library: &Library, key: &str) -> Vec<String> {
    values(library, key, "owl:sameAs|schema:sameAs|skos:exactMatch")
}

fn said(library: &Library, status: i32, content: impl AsRef<[u8]>) -> String {
    let output = library.write("input", content).exits(status, &["import", "input"]);
    text(&[output.stdout, output.stderr].concat())
}

fn candidates(server: &Server, query: Value) -> Value {
    let queries = encoded(&json!({ "q": query }).to_string());
    server.get(&format!("/reconcile?queries={queries}"), "*/*").json()["q"]["result"].clone()
}

#[test]
fn only_an_equivalent_linking_heading_becomes_a_link() {
    let library = library_of(&[
        &[
            "nz",
            "001 a",
            "100 1_$aSerao, Matilde$1http://viaf.org/viaf/11",
            "700 17$aSerao, M.$0(DE-588)11850553X",
        ],
        &["nz", "001 b", "040 __$bita", "150 __$aPonti", "750 _0$aBridges$4=EQ$0(DLC)sh00000001"],
        &[
            "nz",
            "001 c",
            "150 __$aArchi",
            "750 _0$aWalls$4BM$0(DLC)sh00000002",
            "750 _0$aVaults$4~EQ$0(DLC)sh00000003",
        ],
        &[
            "nz",
            "001 d",
            "151 __$aLodi",
            "781 _0$zItaly$zLodi$0(DLC)sh00000004",
            "710 20$aLodi$0(DLC)n00000005",
        ],
        &[
            "nz",
            "001 e",
            "100 1_$aNegri, Ada",
            "700 10$aNegri, Ada$tFatalità$0(DLC)n00000006",
            "700 1_$aGarlanda, G.$espouse$0(viaf)12",
        ],
        &["nz", "001 f", "100 1_$aNegri, Ada$0(viaf)13$tTempeste"],
        &["nz", "001 g", "150 __$aTorri", "750 _7$aTowers$0http://example.org/towers"],
    ]);
    assert_eq!(
        links(&library, "a"),
        ["http://viaf.org/viaf/11", "https://d-nb.info/gnd/11850553X"]
    );
    assert_eq!(values(&library, "a", "skos:altLabel"), ["Serao, M."]);
    assert_eq!(links(&library, "b"), ["http://id.loc.gov/authorities/subjects/sh00000001"]);
    assert_eq!(library.rows("SELECT ?s { ?s skos:altLabel 'Bridges'@en }"), ["b"]);
    for key in ["c", "d", "e", "f"] {
        assert_eq!(
            values(&library, key, "owl:sameAs|schema:sameAs|skos:exactMatch|skos:altLabel"),
            [""; 0],
            "{key}"
        );
    }
    assert_eq!(links(&library, "g"), ["http://example.org/towers"]);
}

#[test]
fn two_linking_headings_in_one_file_are_reported_and_not_linked() {
    let library = Library::new();
    let record = [
        "nz",
        "001 a",
        "150 __$aVie e piazze",
        "750 _0$aStreets$0(DLC)sh00000001",
        "750 _0$aPlazas$0(DLC)sh00000002",
    ];
    assert!(said(&library, 0, iso2709(&[&record])).contains("lc:sh00000001 is not linked"));
    assert_eq!(links(&library, "a"), [""; 0]);
}

#[test]
fn a_unimarc_heading_gives_its_own_isni_and_not_its_authors() {
    let coded = "100 __$a20200101aitay50      ba0";
    let library = library_of(&[
        &["nx", "001 a", coded, "200 _1$oISNI 0000 0001 2095 9719$aSerao$bMatilde"],
        &["nx", "001 b", coded, "241 __$oISNI 0000 0001 2095 9719$aSerao, Matilde$tFantasia"],
    ]);
    assert_eq!(links(&library, "a"), ["https://isni.org/isni/0000000120959719"]);
    assert_eq!(links(&library, "b"), [""; 0]);
}

#[test]
fn a_rejected_identifier_leaves_the_heading_and_the_round_trip_ends() {
    let library = library_of(&[&[
        "nz",
        "001 a",
        "100 1_$aSerao, Matilde$0(local)7$1http://viaf.org/viaf/11",
        "700 17$aSerao, M.$0(DE-588)11850553X$0https://example.org/gnd/11850553X$2gnd",
    ]]);
    for rejected in ["viaf:11", "gnd:11850553X"] {
        library.ok(&["decide", "reject", "a", rejected]);
    }
    assert_eq!(links(&library, "a"), [""; 0]);
    let exported = library.ok(&["export", "--format", "mrk"]);
    for line in [
        "=100  1\\$aSerao, Matilde$0(local)7\n",
        "=024  7\\$z11$2viaf\n",
        "=024  7\\$z11850553X$2gnd\n",
    ] {
        assert!(exported.contains(line), "{exported}");
    }
    // A system may protect its headings, and keep the identifier beside its cancellation.
    for returned in [exported.clone(), exported.replace("(local)7", "(viaf)11")] {
        library.import(&returned, &[]);
        assert_eq!(links(&library, "a"), [""; 0]);
        assert_eq!(library.ok(&["export", "--format", "mrk", "--changed"]), "");
        let elsewhere = Library::new();
        elsewhere.import(&returned, &[]);
        assert_eq!(links(&elsewhere, "a"), [""; 0]);
    }
    library.ok(&["decide", "undo", "a", "viaf:11"]);
    let revived = library.ok(&["export", "--format", "mrk"]);
    assert!(revived.contains("$a11$2viaf") && !revived.contains("$z11$"), "{revived}");
    library.import(revived, &[]);
    assert_eq!(links(&library, "a"), ["http://viaf.org/viaf/11"]);
    assert_eq!(library.ok(&["export", "--format", "mrk", "--changed"]), "");
}

#[test]
fn a_name_in_another_script_is_as_public_as_its_twin() {
    let library = Library::new();
    library.write("own.toml", "[variants]\n'$9=x' = 'private'\n[fields]\n'410' = 'private'");
    let record = [
        "nz",
        "001 a",
        "100 1_$6880-01$aGogol, Nikolai",
        "400 1_$6880-02$aSecret, One$9x",
        "667 __$6880-03$aSecret",
        "880 1_$6100-01/(N$aГоголь, Николай",
        "880 1_$6400-02/(N$aТайна, Один",
        "880 __$6667-03/(N$aТайна",
        "880 2_$6410-00/(N$aТайна, Два",
        "880 1_$6500-00/(N$aПушкин, Александр",
        "880 0_$6400-00$a果戈里",
    ];
    library.import(iso2709(&[&record]), &["--mapping", "own.toml"]);
    assert_eq!(
        library.rows("SELECT ?l (LANG(?l) AS ?tag) { ?s skos:altLabel ?l } ORDER BY ?tag"),
        ["\"Гоголь, Николай\",und-cyrl", "果戈里,und-hani"]
    );
    assert_eq!(library.rows("SELECT ?s { ?s rv:named 'Николай Гоголь' }"), ["a"]);
}

#[test]
fn the_gnd_announces_merges_and_deletions_before_the_leader_does() {
    let library = library_of(&[
        &["nz", "001 100", "003 DE-101", "035 __$a(DE-588)11850553X", "100 1_$aHuch, Ricarda"],
        &["nz", "001 200", "003 DE-101", "024 7_$a11$2viaf", "100 1_$aHuch, R."],
    ]);
    let redirect = "682 __$iUmlenkung$0(DE-101)100$0(DE-588)11850553X$0https://d-nb.info/gnd/11850553X$aHuch, Ricarda";
    let changes = iso2709(&[
        &["cz", "001 200", "003 DE-101", "100 1_$aHuch, R.", redirect],
        &["cz", "001 300", "003 DE-101", "100 1_$aNiemand", "682 __$iLoeschung"],
        &[
            "cz",
            "001 400",
            "003 DE-101",
            "100 1_$aHuch, Rudolf",
            "682 __$iAufspaltung$0(DE-101)100",
        ],
    ]);
    assert_eq!(library.import(changes, &[]), "1 created, 2 deleted");
    // Three numbers for one successor are no split, so the old record's links wait for review there.
    assert!(library.ok(&["links", "--status", "review"]).contains("viaf"));
    let server = library.serve();
    let outcomes = ["/id/200", "/id/300", "/id/400"].map(|path| server.outcome(path));
    assert_eq!(outcomes, ["301 /id/100", "410", "303 /doc/400"]);
}

#[test]
fn a_former_number_finds_its_record_and_a_rejected_one_does_not() {
    let library = library_of(&[
        &[
            "nz",
            "001 a",
            "010 __$an 00000001$zn 00000002",
            "024 7_$z123456$2viaf",
            "035 __$z7700123",
            "100 1_$aSerao, Matilde",
        ],
        &[
            "nz",
            "001 b",
            "035 __$a(DE-588)11850553X",
            "035 __$z(DLC)n00000001",
            "100 1_$aNegri, Ada",
        ],
    ]);
    library.ok(&["decide", "reject", "b", "gnd:11850553X"]);
    let exported = library.ok(&["export", "--format", "mrk"]);
    library.import(&exported, &[]);
    let elsewhere = Library::new();
    elsewhere.import(&exported, &[]);
    for library in [&library, &elsewhere] {
        let server = library.serve();
        let paths = ["lc/n00000002", "lc/n00000001", "viaf/123456", "gnd/11850553X"];
        let outcomes = paths.map(|path| server.outcome(&format!("/lookup/{path}")));
        assert_eq!(outcomes, ["303 /id/a", "303 /id/a", "404", "404"]);
        for former in ["lc:n00000002", "7700123"] {
            assert_eq!(candidates(&server, json!({ "query": former }))[0]["id"], "a");
        }
        assert_eq!(candidates(&server, json!({ "query": "gnd:11850553X" })), json!([]));
        assert_eq!(links(library, "a"), ["http://id.loc.gov/rwo/agents/n00000001"]);
    }
    library.ok(&["decide", "reject", "a", "lc:n00000002"]);
    assert_eq!(library.serve().outcome("/lookup/lc/n00000002"), "404");
}

#[test]
fn a_family_converts_whole_in_both_directions() {
    let heading = "$aEste (Dynasty :$d1000-1803 :$cFerrara, Italy)";
    let library = library_of(&[&["nz", "001 a", &format!("100 3_{heading}")]]);
    assert_eq!(values(&library, "a", "mads:terminateDate"), ["1803"]);
    let unimarc = library.ok(&["export", "--format", "mrk", "--dialect", "unimarc"]);
    assert!(
        unimarc.contains("=220  \\\\$aEste$cDynasty$f1000-1803$dFerrara, Italy\n"),
        "{unimarc}"
    );
    let other = Library::new();
    other.import(unimarc, &[]);
    let marc21 = other.ok(&["export", "--format", "mrk", "--dialect", "marc21"]);
    assert!(marc21.contains(&format!("=100  3\\{heading}\n")), "{marc21}");
}

#[test]
fn dates_that_are_not_understood_are_counted_and_listed() {
    let library = Library::new();
    let records = iso2709(&[
        &["nz", "001 a", "046 __$f19010229$g1975", "100 1_$aAlfa, Anna"],
        &["nz", "001 b", "100 1_$aBeta, Bruno,$d1320 A.H."],
        &["nz", "001 c", "100 0_$aGamma", "548 __$a1424-1436$4datw"],
        &["nz", "001 d", "046 __$fuuuu", "100 1_$aDelta, Dora,$d....-...."],
        &["nz", "001 e", "100 1_$aEta, Elio,$d1775-1914"],
    ]);
    assert!(said(&library, 0, records).contains("Dates that could not be read: 2."));
    assert_eq!(values(&library, "a", "mads:birthDate|mads:deathDate"), ["1975"]);
    assert_eq!(values(&library, "c", "mads:birthDate|mads:deathDate"), [""; 0]);
    assert_eq!(
        values(&library, "c", "mads:activityStartDate|mads:activityEndDate"),
        ["1424", "1436"]
    );
    let findings = text(&library.command(&["check"]).output().unwrap().stdout);
    assert!(findings.contains("Nobody has lived so long: 1775-1914"), "{findings}");
    let unread: Vec<&str> = findings.lines().filter(|line| line.contains("as a date")).collect();
    assert!(
        matches!(unread[..], [a, b] if a.contains("046: \"19010229\"") && b.contains("1320 A.H.")),
        "{findings}"
    );
}

/// One record whose name is these bytes, in a leader that says MARC-8.
fn named_by(name: &[u8]) -> Vec<u8> {
    let mut record =
        iso2709(&[&["nz", "001 a", &format!("100 1_$a{}", "Z".repeat(name.len())), "670 __$aDBI"]]);
    let at = record.iter().position(|&byte| byte == b'Z').unwrap();
    record[at..at + name.len()].copy_from_slice(name);
    record[9] = b' ';
    record
}

#[test]
fn a_small_latin1_file_is_not_taken_for_marc8() {
    let (library, latin1) = (Library::new(), named_by(b"S\xe9rusier, Paul"));
    assert!(said(&library, 1, &latin1).contains("--encoding"));
    library.import(latin1, &["--encoding", "latin1"]);
    assert_eq!(values(&library, "a", "skos:prefLabel"), ["Sérusier, Paul"]);
}

#[test]
fn a_file_recoded_as_text_is_read_if_its_lengths_count_characters() {
    let recoded = |name| named_by(name).into_iter().map(char::from).collect::<String>();
    let library = Library::new();
    assert!(said(&library, 0, recoded(b"Fucini, Niccol\xf2")).contains("as if it were text"));
    let mended = library.exits(0, &["export", "--format", "iso2709"]).stdout;
    assert_eq!(mended, named_by("Fucini, Niccolò".as_bytes()));
    assert!(said(&library, 1, recoded(b"M\xe8uller, Jos\xe2e")).contains("import the original"));
}

#[test]
fn marcedits_direction_marks_are_no_part_of_the_record() {
    let library = Library::new();
    let plain = "=LDR  00000nz\\\\a2200000n\\\\4500\n=001  a\n=100  1\\$aAgnon\n=400  1\\$aעגנון$d1888-1970\n\n";
    library.import(
        plain.replace("$aע", "\u{200e}$a\u{200e}ע").replace("$d", "\u{200e}$\u{200e}d"),
        &[],
    );
    assert_eq!(library.ok(&["export", "--format", "mrk"]), plain);
}

#[test]
fn a_candidate_shows_its_variant_and_repeated_years_count_in_any_order() {
    let library = Library::new();
    let table = "id,name,dates,variants\na,Neera,1846-1918,\"Zuccari, Anna\"\nold,\"Palma, Jacopo\",1480-1528,\nyoung,\"Palma, Jacopo\",1549-1628,\n";
    library.import(table, &[]);
    let server = library.serve();
    assert_eq!(
        candidates(&server, json!({ "query": "Anna Zuccari" }))[0]["description"],
        "= Zuccari, Anna"
    );
    let born = |years: [i32; 2]| {
        let properties = years.map(|year| json!({ "pid": "born", "v": year }));
        candidates(&server, json!({ "query": "Palma, Jacopo", "properties": properties }))
    };
    let found = born([1594, 1549]);
    assert_eq!((&found[0]["id"], &found[0]["match"]), (&json!("young"), &json!(true)));
    assert_eq!(found, born([1549, 1594]));
    assert_eq!(born([1480, 1549])[0]["match"], false);
}
