use crate::support::{Library, Lines, iso2709, text};

const AUTHOR: Lines = &["nz", "001 a", "100 1_$aNegri, Ada,$d1870-1945", "667 __$aNota interna"];
const WORK: Lines = &["nz", "001 w", "130 _0$aStella mattutina", "500 1_$aNegri, Ada$0a"];
const BOOK: Lines = &["na", "001 b", "100 1_$aNegri, Ada", "245 10$aFatalità"];

fn with(records: &[Lines<'_>]) -> Library {
    let library = Library::new();
    library.write("in.mrc", iso2709(records));
    library
}

#[test]
fn records_pass_through_every_carrier_unchanged_and_leave_no_folder() {
    let library = with(&[AUTHOR, BOOK, WORK]);
    let mut from = "in.mrc";
    for format in ["marcxml", "mrk", "marcjson", "iso2709"] {
        assert_eq!(
            library.json(&["convert", from, "--format", format, "-o", format])["written"],
            3
        );
        from = format;
    }
    assert_eq!(library.read("iso2709"), library.read("in.mrc"));
    assert!(!library.path("rinvio-data").exists());
}

#[test]
fn it_gives_what_an_import_and_an_export_give() {
    let library = Library::new();
    library
        .write("in.xml", include_str!("../../examples/authorities.xml"))
        .ok(&["import", "in.xml"]);
    for form in [&["mrk", "--dialect", "marc21"][..], &["marcxml"], &["csv"], &["ntriples"]] {
        // A record without a date of its own is given the present moment.
        let lines = |command: &[&str]| {
            let text = library.ok(&[command, form].concat());
            Vec::from_iter(text.lines().filter(|line| !line.starts_with("=005")).map(String::from))
        };
        assert!(
            lines(&["convert", "in.xml", "--format"]) == lines(&["export", "--format"]),
            "{form:?}"
        );
    }
}

#[test]
fn another_dialect_takes_the_public_fields_of_authority_records_only() {
    let output = with(&[AUTHOR, BOOK])
        .exits(1, &["convert", "in.mrc", "--format", "mrk", "--dialect", "unimarc"]);
    let (records, said) = (text(&output.stdout), text(&output.stderr));
    assert!(records.contains("=200  \\1$aNegri") && !records.contains("interna"), "{records}");
    assert!(
        said.contains("record 2") && said.contains("number b: only authority records"),
        "{said}"
    );
}

#[test]
fn a_damaged_record_costs_only_itself_and_no_input_is_overwritten() {
    let library = with(&[AUTHOR]);
    library.write("cut.mrc", [&iso2709(&[WORK])[..40], &iso2709(&[AUTHOR])].concat());
    for format in ["marcjson", "turtle"] {
        let output = library.exits(1, &["convert", "cut.mrc", "--format", format]);
        assert!(
            text(&output.stdout).contains("Negri")
                && text(&output.stderr).contains("1 written, 0 skipped, 1 failed")
        );
    }
    assert!(
        library
            .refusal(&["convert", "in.mrc", "--format", "csv", "-o", "./in.mrc"])
            .contains("another name")
    );
    library.write("empty", "").refusal(&["convert", "empty", "--format", "mrk", "-o", "out"]);
    assert!(!library.path("out").exists());
}

#[test]
fn a_table_is_read_by_its_own_headers() {
    let library = Library::new();
    library.write("in.csv", "Codice;Cognome;Nome;Sigla\nk1;Negri;Ada;A. N.\n");
    let records =
        library.ok(&["convert", "in.csv", "--format", "mrk", "--column", "Sigla=variants"]);
    assert!(
        ["=001  k1", "$aNegri, Ada", "=400"].iter().all(|part| records.contains(part)),
        "{records}"
    );
}

#[test]
fn a_date_that_is_left_out_is_reported_in_every_format() {
    let library = Library::new();
    library.write("in.csv", "id,name,born\na,\"Negri, Ada\",1870\nb,\"Serao, Matilde\",31/02/1856\nc,\"Tozzi, F.\",1883\n");
    for format in ["mrk", "turtle"] {
        let said = text(&library.exits(0, &["convert", "in.csv", "--format", format]).stderr);
        assert!(said.contains("warning") && said.contains("31/02/1856"), "{said}");
    }
}

#[test]
fn what_a_conversion_cannot_carry_is_a_warning() {
    let numbers: Vec<String> = (0..12).map(|at| format!("001 p{at}")).collect();
    let lines = |number| ["nz", number, "046 __$g[1702..]", "100 1_$aNeri, Ugo", "667 __$aNota"];
    let records: Vec<[&str; 5]> = numbers.iter().map(|number| lines(number.as_str())).collect();
    let library = with(&records.iter().map(|record| &record[..]).collect::<Vec<_>>());
    library.ok(&["import", "in.mrc"]);
    for command in [&["convert", "in.mrc"][..], &["export"]] {
        let arguments =
            [command, &["--format", "mrk", "--dialect", "unimarc", "-o", "out"]].concat();
        let said = text(&library.exits(0, &arguments).stderr);
        assert!(
            said.contains("p9: the new record does not give the dates") && !said.contains("p11")
        );
        assert!(said.contains("not carried: 2.") && said.contains("667 (12)"), "{said}");
        let all = text(&library.exits(0, &[&arguments[..], &["--all-warnings"]].concat()).stderr);
        assert!(all.contains("p11: "), "{all}");
        let counted = serde_json::json!({"dates": 12, "fields": {"667": 12}});
        assert_eq!(library.json(&arguments)["not_carried"], counted);
    }
}

#[test]
fn records_for_alma_and_for_sbn_pass_the_checks_of_each() {
    let library = with(&[
        &[
            "nz",
            "001 a",
            "046 __$f1870$g1945",
            "100 1_$aNegri, Ada$c(poetessa)",
            "370 __$cItaly",
            "377 __$aita",
        ],
        &[
            "nz",
            "001 b",
            "100 0_$aLeo$bXIII,$cpapa,$d1810-1903",
            "400 1_$aPecci, Gioacchino,$dactive 1850",
        ],
        &["nz", "001 c", "111 2_$aConvegno ligure$n(2nd :$d1971 :$cSavona)"],
    ]);
    for profile in ["alma", "sbn"] {
        let file = format!("{profile}.mrc");
        let form =
            ["--format", "iso2709", "--profile", profile, "--agency", "IT-XX0001", "-o", &file];
        library.ok(&[&["convert", "in.mrc"][..], &form].concat());
    }
    let findings = library.ok(&["check", "alma.mrc", "--mapping", "alma", "--format", "json"]);
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&findings).unwrap()["errors"],
        0,
        "{findings}"
    );
    let sbn = library.ok(&["convert", "sbn.mrc", "--format", "mrk"]);
    assert!(
        sbn.contains("$aLeo$f<papa ; 13. ; 1810-1903>") && sbn.contains("$a1870-1945\n"),
        "{sbn}"
    );
    library.refusal(&[
        "convert",
        "in.mrc",
        "--format",
        "mrk",
        "--profile",
        "alma",
        "--dialect",
        "marc21",
    ]);
}

#[test]
fn muscats_form_reaches_records_that_are_otherwise_untouched() {
    let body: Lines = &["nz", "001 i", "024 7_$aQ42$2wikidata", "110 2_$aSocietà del quartetto"];
    let library = with(&[body, AUTHOR]);
    library.ok(&["import", "in.mrc"]);
    let rewritten: Lines =
        &["nz", "001 i", "024 7_$aQ42$1http://www.wikidata.org/entity/Q42$2WKP", body[3]];
    for command in [&["convert", "in.mrc"][..], &["export"]] {
        let output =
            library.exits(0, &[command, &["--format", "iso2709", "--profile", "muscat"]].concat());
        assert_eq!(text(&output.stdout), text(&iso2709(&[rewritten, AUTHOR])));
    }
}

#[test]
fn names_become_cards_and_the_cards_read_back_alike() {
    let person: Lines = &[
        "nz",
        "001 a-long-number",
        "024 7_$aQ42$2wikidata",
        "100 1_$aNegri, Ada,$d1870-1945",
        "370 __$aLodi$cIT",
        "400 1_$aGarlanda, Ada",
        "667 __$aNota interna",
    ];
    let library = with(&[person, &["nz", "001 b", "110 2_$aFonderia Neri (Lodi)"], WORK]);
    let output = library.exits(
        0,
        &["convert", "in.mrc", "--format", "iccd", "--agency", "S999", "-o", "cards.xml"],
    );
    assert!(text(&output.stderr).contains("only for a live person or body: 1"));
    let cards = text(&library.read("cards.xml"));
    for element in
        ["<AUTN>Negri, Ada<", "<AUTA>1870-1945<", "<AUTF>Italia<", "<AUTN>Fonderia Neri &lt;Lodi"]
    {
        assert!(cards.contains(element), "{element} in {cards}");
    }
    assert!(
        cards.contains("a-long-number")
            && cards.contains("nascita: Lodi")
            && !cards.contains("interna")
    );
    let findings = library.ok(&["check", "cards.xml", "--format", "json"]);
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&findings).unwrap()["errors"],
        0,
        "{findings}"
    );
    let back = library.ok(&["convert", "cards.xml", "--format", "mrk"]);
    for field in ["$aNegri, Ada\n", "$f1870$g1945", "$aGarlanda, Ada", "$aQ42", "=001  S999-b"] {
        assert!(back.contains(field), "{field} in {back}");
    }

    // Beside the library's own cards, other records stay out unless they are asked for.
    library.ok(&["import", "cards.xml"]);
    library.write("more.mrc", iso2709(&[AUTHOR])).ok(&["import", "more.mrc"]);
    let written = |flags: &[&str]| {
        library.json(&[&["export", "--format", "iccd", "-o", "out"], flags].concat())["written"]
            .clone()
    };
    assert_eq!((written(&[]), written(&["--dialect", "iccd"])), (2.into(), 3.into()));
}
