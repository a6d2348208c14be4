//! `link-bib` and `contribute viaf`.

use std::process::Command;

use crate::support::{Library, Lines, csv_columns, iso2709, shared, text};

const NAMES: &str = "id,name,type,dates,variants,note\n\
    a1,\"Svevo, Italo\",person,1861-1928,\"Schmitz, Ettore\",SECRET\n\
    a2,\"Rossi, Paolo\",person,,,\na3,\"Rossi, Paolo\",person,,,\na4,\"Saba, Umberto\",person,,,\n\
    a5,\"Poli, Umberto\",person,,,\ns1,Trieste nella letteratura,subject,,,\n";

fn library() -> Library {
    let library = Library::new();
    library.ok(&["init", "--agency", "IT-XX0001"]);
    library.import(NAMES, &[]);
    library
}

/// Whether a field ends so.
fn holds(file: &[u8], field: &str) -> bool {
    text(file).contains(&format!("{}\x1e", field.replace('$', "\x1f")))
}

#[test]
fn headings_are_tied_by_number_or_by_their_words_and_the_rest_is_reported() {
    let library = library();
    library.ok(&["merge", "a5", "a4"]);
    let marc21 = [
        "na",
        "001 b1",
        "100 1_$aSchmitz, Ettore,$eauthor.",
        "245 10$aSenilità /",
        "650 _0$aTrieste nella letteratura.",
        "700 1_$aRossi, Paolo.",
        "700 1_$aMontale, Eugenio,$d1896-1981.",
        "700 1_$aStranger, A.$0a1",
    ];
    let unimarc = [
        "na",
        "001 b2",
        "200 1_$aIl canzoniere",
        "461 _1$1001x$12001 $aOpere$1700 1$aSvevo$b, Italo$1205  $a2. ed",
        "700 _1$aPoli$b, Umberto$3a5",
    ];
    let untouched = iso2709(&[&["na", "001 b3", "245 00$aAnonimo"]]);
    library.write("bib.mrc", [iso2709(&[&marc21, &unimarc]), untouched.clone()].concat());
    let summary = library.json(&["link-bib", "bib.mrc", "-o", "out.mrc"]);
    let counts = ["by_number", "by_heading", "ambiguous", "missing", "other_number", "variant"]
        .map(|name| summary[name].as_u64().unwrap());
    assert_eq!(counts, [1, 3, 1, 2, 0, 2]);
    let out = library.read("out.mrc");
    for field in [
        "1 $aSchmitz, Ettore,$eauthor.$0a1$1http://localhost:7024/id/a1",
        "1 $aRossi, Paolo.",
        "1 $aStranger, A.$0a1",
        "$1700 1$aSvevo$b, Italo$3a1$1205  $a2. ed",
        " 1$aPoli$b, Umberto$3a4",
    ] {
        assert!(holds(&out, field), "{field}");
    }
    assert!(out.ends_with(&untouched));
    assert_eq!(library.json(&["link-bib", "out.mrc", "-o", "again.mrc"])["changed"], 0);
    assert_eq!(
        library.rows("SELECT ?s ?t { ?s rv:associatedTitle ?t } ORDER BY ?s"),
        ["a1,Senilità", "a4,Il canzoniere"]
    );
    assert!(
        csv_columns(&library.read("out.mrc.report.csv"), &["name", "finding"])
            .contains(&"Rossi, Paolo ambiguous".into())
    );
    assert_eq!(library.import(library.read("out.mrc.missing.csv"), &[]), "2 created");
    assert_eq!(library.json(&["link-bib", "out.mrc", "-o", "again.mrc"])["missing"], 0);
}

#[test]
fn a_card_that_cites_an_author_gets_the_authors_code() {
    let library = Library::new();
    library.import("<scheda><CD><TSK>AUT</TSK><ESC>S1</ESC></CD><AU><AUT><AUTN>Sommer, Giorgio</AUTN><AUTH>07</AUTH><AUTP>P</AUTP></AUT></AU></scheda>", &[]);
    library.write("f.xml", "<scheda><CD><TSK>F</TSK></CD><AU><AUT><AUTN>Sommer, Giorgio</AUTN><AUTP>P</AUTP></AUT></AU></scheda>");
    library.ok(&["link-bib", "f.xml", "-o", "out.xml"]);
    assert!(
        text(&library.read("out.xml"))
            .replace([' ', '\n'], "")
            .contains("<AUT><AUTJ>S1</AUTJ><AUTH>07</AUTH><AUTN>")
    );
}

#[test]
fn a_shared_title_tells_undated_namesakes_apart() {
    let library = library();
    library.write(
        "t.jsonl",
        r#"{"id": "Q1", "type": "person", "label": "Paolo Rossi", "titles": ["Ho fatto piangere il Brasile"]}
{"id": "Q2", "type": "person", "label": "Paolo Rossi", "titles": ["I filosofi e le macchine"]}"#,
    );
    library.ok(&["targets", "add", "t", "t.jsonl"]);
    let accepted = || {
        library.ok(&["match", "--against", "t"]);
        library.table(&["links", "--status", "accepted"], &["id", "target_id"])
    };
    assert_eq!(accepted(), [""; 0]);
    library.write(
        "bib.mrc",
        iso2709(&[&[
            "na",
            "001 b",
            "100 1_$aRossi, Paolo$0a3",
            "245 12$aI filosofi e le macchine",
        ]]),
    );
    library.ok(&["link-bib", "bib.mrc", "-o", "out.mrc"]);
    assert_eq!(accepted(), ["a3 Q2"]);
    assert_eq!(
        library.ok(&["links", "--format", "quickstatements", "--property", "P1"]),
        "Q2\tP1\t\"a3\"\n"
    );
}

#[test]
fn only_sbn_names_are_offered_under_sbns_property() {
    let library = Library::new();
    library.import(
        "id,name,wikidata\nTSTV000001,\"Saba, Umberto\",Q1\na2,\"Serao, Matilde\",Q2\n",
        &[],
    );
    let said = library.exits(0, &["links", "--format", "quickstatements", "--property", "P0396"]);
    assert_eq!(text(&said.stdout), "Q1\tP396\t\"TSTV000001\"\n");
    assert!(text(&said.stderr).contains("takes: 1."));
}

/// Each record's status and number.
fn sent(library: &Library, folder: &str) -> Vec<String> {
    let file = text(&library.read(&format!("{folder}/authorities.mrc")));
    file.split_terminator('\x1d')
        .map(|record| format!("{} {}", &record[5..6], record.split('\x1e').nth(1).unwrap()))
        .collect()
}

#[test]
fn a_later_package_holds_exactly_what_changed() {
    let library = library();
    library.write(
        "bib.mrc",
        iso2709(&[&[
            "na",
            "001 b",
            "100 1_$aSvevo, Italo",
            "245 10$aUna vita",
            "541 __$aSECRET",
            "999 __$aSECRET",
        ]]),
    );
    let manifest = library.json(&["contribute", "viaf", "-o", "1", "--bib", "bib.mrc"]);
    assert_eq!(sent(&library, "1"), ["n a1", "n a2", "n a3", "n a4", "n a5"]);
    for file in manifest["files"].as_array().unwrap() {
        let content = text(&library.read(&format!("1/{}", file["name"].as_str().unwrap())));
        assert!(
            content.contains("Una vita")
                && !content.contains("SECRET")
                && content.len() == file["bytes"]
        );
    }
    assert_eq!(csv_columns(&library.read("1/readiness.csv"), &["id"]), ["a2", "a3", "a4", "a5"]);
    library.ok(&["contribute", "viaf", "-o", "2"]);
    assert_eq!(sent(&library, "2"), [""; 0]);

    let edited =
        NAMES.replace("1861-1928", "1861-1929").replace("a3,\"Rossi, Paolo\",person,,,\n", "");
    library.import(edited, &["--complete"]);
    library.ok(&["merge", "a5", "a4"]);
    library.ok(&["contribute", "viaf", "-o", "3"]);
    assert_eq!(sent(&library, "3"), ["n a1", "d a3", "n a4", "d a5"]);
    library.ok(&["contribute", "viaf", "-o", "copy", "--again", "1"]);
    assert_eq!(library.read("copy/authorities.mrc"), library.read("1/authorities.mrc"));
}

fn fields_by_yaz(file: &str) -> Vec<String> {
    let form = if file.ends_with("xml") { "marcxml" } else { "marc" };
    let output =
        Command::new("yaz-marcdump").args(["-i", form, file]).output().expect("yaz is installed");
    let lines = String::from_utf8_lossy(&output.stdout).into_owned();
    lines.lines().filter(|line| line.as_bytes().get(3) == Some(&b' ')).map(String::from).collect()
}

#[test]
#[ignore = "needs yaz and the reference data"]
fn real_bibliographic_files_gain_links_and_nothing_else() {
    let library = Library::new();
    library.ok(&[
        "import",
        &shared("data/records/unimarc/lrm-works.xml"),
        &shared("data/records/unimarc/sbn-names.mrc"),
    ]);
    let linked = |file: &str| {
        let out = library
            .path(if file.ends_with("xml") { "out.xml" } else { "out.mrc" })
            .display()
            .to_string();
        (library.json(&["link-bib", file, "-o", &out]), fields_by_yaz(&out))
    };
    for entry in std::fs::read_dir(shared("data/records/bibliographic")).unwrap() {
        let file = entry.unwrap().path().display().to_string();
        let (mut before, (_, after)) = (fields_by_yaz(&file), linked(&file));
        if file.contains("-sru") {
            // yaz reads a record twice if its envelope is called `record` too.
            library.write(
                "sru.xml",
                std::fs::read_to_string(&file).unwrap().replace("zs:record>", "zs:r>"),
            );
            before = fields_by_yaz(&library.path("sru.xml").display().to_string());
        }
        assert_eq!(before.len(), after.len(), "{file}");
        assert!(
            before.iter().zip(&after).all(|(before, after)| after.starts_with(before)),
            "{file}"
        );
    }
    let file = shared("data/records/bibliographic/lrm-manifestations.xml");
    assert_eq!(linked(&file).0["by_number"], 68);

    let numbers = regex::Regex::new(r#"<marc:subfield code="3">UMLRM\d+</marc:subfield>"#).unwrap();
    library.write("bare.xml", &*numbers.replace_all(&std::fs::read_to_string(&file).unwrap(), ""));
    let number = |line: &str| {
        line.split("$3 ")
            .nth(1)
            .and_then(|rest| rest.get(..9))
            .filter(|n| n.starts_with("UMLRM"))
            .map(String::from)
    };
    let pairs = fields_by_yaz(&file)
        .into_iter()
        .zip(linked(&library.path("bare.xml").display().to_string()).1);
    let (mut restored, mut wrong) = (0, Vec::new());
    for (before, after) in pairs {
        match number(&before).zip(number(&after)) {
            Some((right, found)) if right == found => restored += 1,
            Some(_) => wrong.push(format!("{before} => {after}")),
            None => {}
        }
    }
    println!("restored by heading: {restored} of 68");
    assert_eq!((wrong, restored > 0), (Vec::new(), true));
}

#[test]
#[ignore = "needs yaz, pymarc and the reference data"]
fn a_real_package_is_read_cleanly_by_others() {
    let library = Library::new();
    library.ok(&["init", "--agency", "IT-XX0001"]);
    library.ok(&["import", &shared("data/records/unimarc/sbn-names.mrc")]);
    for card in ["koll", "officine-sala", "pancheri", "sambo"] {
        library.ok(&["import", &shared(&format!("data/records/iccd/aut300-{card}.xml"))]);
    }
    for dialect in ["marc21", "unimarc"] {
        library.ok(&["contribute", "viaf", "--full", "--dialect", dialect, "-o", dialect]);
        let file = library.path(&format!("{dialect}/authorities.mrc")).display().to_string();
        let count = "import sys, pymarc; print(sum(bool(r) for r in pymarc.MARCReader(open(sys.argv[1], 'rb'), force_utf8=True)))";
        for (program, arguments, expected) in [
            ("yaz-marcdump", vec!["-n", &file], ""),
            ("python3", vec!["-c", count, &file], "105\n"),
        ] {
            let output = Command::new(program).args(arguments).output().unwrap();
            assert_eq!(text(&[output.stdout, output.stderr].concat()), expected);
        }
        assert_eq!(library.json(&["check", &file])["errors"], 0);
        let content = text(&std::fs::read(file).unwrap());
        assert!(
            ["Sito visto", "Pigozzo", "Majoli", "Frauenmuseum"]
                .iter()
                .all(|private| !content.contains(private))
        );
    }
}

#[test]
fn a_missing_authority_keeps_the_number_that_cites_it() {
    let library = Library::example();
    let book = [
        "am",
        "001 b1",
        "200 1_$aPoesie",
        "700 _1$aZanzotto$b, Andrea$3XY77",
        "702 _1$aNoventa$b, Giacomo$3123",
    ];
    library.import("id,name\n123,Giotti\n", &[]);
    library.write("book.mrc", iso2709(&[&book]));
    let link = || library.json(&["link-bib", "book.mrc", "-o", "out.mrc"]);
    assert_eq!(link()["missing"], 2);
    let missing = library.read("out.mrc.missing.csv");
    assert_eq!(
        csv_columns(&missing, &["name", "id"]),
        ["Noventa, Giacomo ", "Zanzotto, Andrea XY77"]
    );
    assert_eq!(library.import(missing, &[]), "2 created");
    assert_eq!(link()["by_number"], 1);
    library.ok(&["export", "--format", "iso2709", "-o", "authorities.mrc"]);
    assert!(library.refusal(&["link-bib", "authorities.mrc", "-o", "x"]).contains("rinvio import"));
}

#[test]
fn a_package_follows_the_settings_and_never_overwrites_another() {
    let library = Library::example();
    library.write("rinvio-data/rinvio.toml", "[contribute]\ndialect = \"unimarc\"\n");
    assert_eq!(library.json(&["contribute", "viaf", "-o", "one"])["dialect"], "unimarc");
    assert!(
        library.refusal(&["contribute", "viaf", "-o", "one", "--again", "1"]).contains("not empty")
    );
}

#[test]
fn an_owner_gains_no_title_and_is_not_sent() {
    let library = library();
    let book: Lines = &[
        "na",
        "001 b1",
        "037 __$nSECRET",
        "100 1_$aSvevo, Italo",
        "245 10$aSenilità",
        "700 1_$aSaba, Umberto,$eformer owner.",
        "700 1_$aPoli, Umberto$5IT-XX0001",
        "773 0_$tOpere$nSECRET",
    ];
    let deleted: Lines = &["da", "001 b2", "100 1_$aSvevo, Italo", "245 10$aErrore"];
    library.write("bib.mrc", iso2709(&[book, deleted]));
    library.ok(&["contribute", "viaf", "-o", "one", "--bib", "bib.mrc"]);
    assert_eq!(library.rows("SELECT ?s ?title { ?s rv:associatedTitle ?title }"), ["a1,Senilità"]);
    let sent = text(&library.read("one/bibliographic-marc21.mrc"));
    assert!(sent.contains("Opere") && !sent.contains("Umberto") && !sent.contains("SECRET"));
}

#[test]
fn a_son_is_not_tied_to_his_father_nor_a_series_to_one_meeting() {
    let library = Library::new();
    let father: Lines = &["nz", "001 p", "100 1_$aDumas, Alexandre,$d1802-1870"];
    let meeting: Lines =
        &["nz", "001 m", "111 2_$aConvegno di studi sveviani$n(2. :$d1969 :$cTrieste)"];
    library.import(iso2709(&[father, meeting]), &[]);
    let book: Lines = &[
        "na",
        "001 b",
        "245 10$aAtti",
        "700 1_$aDumas, Alexandre,$cfils",
        "711 2_$aConvegno di studi sveviani",
    ];
    library.write("bib.mrc", iso2709(&[book]));
    assert_eq!(library.json(&["link-bib", "bib.mrc", "-o", "out.mrc"])["changed"], 0);
}

#[test]
fn a_bare_deletion_is_sent_with_its_last_heading() {
    let library = library();
    library.ok(&["contribute", "viaf", "-o", "one"]);
    library.import(iso2709(&[&["dz", "001 a4"]]), &[]);
    library.ok(&["contribute", "viaf", "-o", "two"]);
    assert!(holds(&library.read("two/authorities.mrc"), "1 $aSaba, Umberto"));
}
