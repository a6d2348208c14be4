use crate::merging::{marc21, sbn};
use crate::support::{Library, csv_columns, iso2709, text};

fn findings(library: &Library, flags: &[&str]) -> Vec<String> {
    let output = library.exits(1, &[&["check", "--format", "csv"], flags].concat());
    let mut found = csv_columns(&output.stdout, &["id", "rule"]);
    found.sort();
    found
}

/// Each finding in a file of these records, as the record, the rule, and the other record that it names.
fn across(library: &Library, records: &[String], flags: &[&str]) -> Vec<String> {
    let check = [&["check", "new.mrk", "--json"], flags].concat();
    let output = library.write("new.mrk", records.concat()).command(&check).output().unwrap();
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let other = regex::Regex::new(r"(\S+) \(").unwrap();
    let mut found = Vec::new();
    for finding in report["findings"].as_array().unwrap() {
        let [id, rule, message] = ["id", "rule", "en"].map(|name| finding[name].as_str().unwrap());
        let named =
            other.captures(message).map_or(String::new(), |named| format!(" {}", &named[1]));
        found.extend((rule != "marc21.expected").then(|| format!("{id} {rule}{named}")));
    }
    found.sort();
    found
}

fn work(number: &str, title: &str, more: &[&str]) -> String {
    sbn(number, &[&["101 __$aita", &format!("231 __$a{title}")], more].concat())
}

#[test]
fn faults_across_records_are_found_in_files_and_in_the_catalog() {
    let own = ["100 __$a20200101aitay50      ba0", "801 _0$aIT"];
    let records: [&[&str]; 8] = [
        &["nx", "001 a", "010 __$a0000000120959719", "200 _1$aSerao$bMatilde$f1927-1856"],
        &["nx", "001 b", "010 __$a0000000120959719", "200 _0$aNeera", "400 _1$aZuccari$bAnna"],
        &["nx", "001 c", "010 __$a0000000120959718", "200 _1$aZuccari$bAnna"],
        &["nx", "001 d", "210 02$aCrusca", "510 02$5b$aLincei", "510 02$aArcadia"],
        &["nx", "001 e", "210 02$aLincei"],
        &["nx", "001 f", "250 __$aMare"],
        &["nx", "001 g", "250 __$aMare$aOceano"],
        &["nx", "001 h", "250 __$aMARE"],
    ];
    let records = records.map(|record| [record, &own].concat());
    let file = iso2709(&records.each_ref().map(Vec::as_slice));
    let expected = [
        "a catalog.death-before-birth",
        "a catalog.shared-identifier",
        "b catalog.shared-identifier",
        "b catalog.variant-is-heading",
        "c catalog.bad-identifier",
        "d catalog.dangling-link",
        "d catalog.no-reciprocal-link",
        "f catalog.equal-heading",
        "g unimarc.repeated",
        "h catalog.equal-heading",
    ];
    let library = Library::new();
    assert_eq!(findings(library.write("a.mrc", &file), &["a.mrc"]), expected);
    assert!(!library.path("rinvio-data").exists());
    assert_eq!(library.import(&file, &[]), "8 created");
    assert_eq!(findings(&library, &[]), expected);
    assert!(
        text(&library.exits(1, &["check", "--lang", "it"]).stdout)
            .contains("250$a non è ripetibile")
    );
    assert!(findings(&library, &["--rules", "alma"]).contains(&"e alma.mandatory".into()));
}

#[test]
fn a_card_is_held_to_its_standard_and_a_library_may_add_rules() {
    let library = Library::new();
    library.write(
        "a.xml",
        "<scheda><CD><TSK>AUT</TSK><LIR>Z</LIR><ESC>S</ESC></CD><AC><ACC><ACCE>x</ACCE></ACC></AC><AU><AUT>\
         <AUTN>A</AUTN><AUTH>123456789</AUTH><AUTP>P</AUTP><AUTA>1900</AUTA><AUTA>1901</AUTA></AUT></AU></scheda>",
    );
    let rules = ["conditional", "length", "mandatory", "mandatory", "repeated", "vocabulary"];
    assert_eq!(
        findings(&library, &["a.xml"]),
        rules.map(|rule| format!("S-123456789 iccd.{rule}"))
    );
    library.write(
        "own.toml",
        "[[rule]]\nid = 'own'\nlevel = 'error'\nen = 'x'\nit = 'x'\nrequired = ['AU/NSC']",
    );
    assert_eq!(findings(&library, &["a.xml", "--rules", "own.toml"]), ["S-123456789 own"]);
}

#[test]
fn the_example_has_no_error() {
    assert_eq!(Library::example().json(&["check"])["errors"], 0);
}

#[test]
fn a_link_must_lead_to_a_record_of_its_name_and_kind() {
    let serao = sbn("XYZV000001", &["200 _1$aSerao$b, Matilde$f<1856-1927>", "400 _0$aGibus"]);
    let found = |link| {
        across(&Library::new(), &[serao.clone(), work("XYZ0000001", "*Fantasia", &[link])], &[])
    };
    for sound in ["500 _1$3XYZV000001$aSerao,$bMatilde", "500 _0$3XYZV000001$aGibus"] {
        assert_eq!(found(sound), [""; 0]);
    }
    for other in ["500 _0$3XYZV000001$aNeera", "500 _1$3XYZV000001$aSerao$b, Matilde$f<1901-1980>"]
    {
        assert_eq!(found(other), ["XYZ0000001 catalog.link-name XYZV000001"]);
    }
    assert_eq!(found("510 02$3XYZV000001$aSerao"), ["XYZ0000001 catalog.link-kind XYZV000001"]);
}

#[test]
fn works_are_held_to_what_other_works_say() {
    let found = |records: &[String]| across(&Library::new(), records, &[]);
    let whole = work("XYZ0000001", "*Fiore", &["431 __$a*Rosa$3XYZ0000009"]);
    let with = |title, more: &[&str]| found(&[whole.clone(), work("XYZ0000002", title, more)]);
    assert_eq!(with("*Fiore. Sonetto 1", &[]), ["XYZ0000002 sbn.part-without-whole XYZ0000001"]);
    assert_eq!(with("*Fiore. Sonetto 1", &["531 __$3XYZ0000001$5xxe"]), [""; 0]);
    assert_eq!(with("*Detto", &["431 __$a*Rosa"])[1], "XYZ0000002 sbn.equal-variant XYZ0000001");
    assert_eq!(with("*Detto", &["431 __$a*Rosa <1285>$3XYZ0000008"]), [""; 0]);
    for number in ["XYZ0000009", "XYZ0000001"] {
        let found = with("*Detto", &[&format!("431 __$a*Amore$3{number}")]);
        assert_eq!(found.last().unwrap(), "XYZ0000002 catalog.shared-number XYZ0000001");
    }
    let own_part = work("XYZ0000001", "*Fiore", &["531 __$3XYZ0000001$5xxe"]);
    assert_eq!(found(&[own_part]), ["XYZ0000001 catalog.circle XYZ0000001"]);
}

#[test]
fn two_cards_may_not_have_one_national_code() {
    let card = |number: &str, code: &str| {
        format!(
            "<scheda><CD><NCU>{code}</NCU><ESC>S</ESC></CD><AU><AUT><AUTN>Nome {number}</AUTN>\
             <AUTH>{number}</AUTH></AUT></AU></scheda>"
        )
    };
    let library = Library::new();
    library.write(
        "a.xml",
        format!("<schede>{}</schede>", card("a", "7") + &card("b", "7") + &card("c", "8")),
    );
    let mut found = findings(&library, &["a.xml"]);
    found.retain(|finding| finding.contains("catalog."));
    assert_eq!(found, ["S-a catalog.shared-number", "S-b catalog.shared-number"]);
}

#[test]
fn a_file_is_checked_beside_the_catalog_that_it_would_join() {
    let subject = |number, name: &str, broader: &str| {
        marc21(number, &[&format!("150 __$a{name}"), &format!("550 __$wg$a{broader}")])
    };
    let serao = ["024 7_$a123$2viaf", "100 1_$aSerao, Matilde,$d1856-1927", "400 0_$aGibus"];
    let stored = [
        marc21("p", &serao),
        subject("s1", "Golfi", "Mari"),
        subject("s2", "Mari", "Acque"),
        marc21("faulty", &["100 1_$aRovescio, Ugo,$d1900-1850"]),
    ];
    let library = Library::new();
    library.import(stored.concat(), &["--source", "ours"]);
    let found = |record: String| across(&library, &[record], &["--source", "ours"]);
    let new = |fields: &[&str]| found(marc21("n", fields));
    assert_eq!(found(marc21("p", &serao)), [""; 0]);
    assert_eq!(new(&serao[1..2]), ["ours/n catalog.equal-heading ours/p"]);
    assert_eq!(new(&["100 1_$aSerao, Matilde"]), ["ours/n catalog.known-name ours/p"]);
    assert_eq!(new(&["100 1_$aSerao, Matilde,$d1901-"]), [""; 0]);
    assert_eq!(new(&["100 0_$aGibus"]), ["ours/n catalog.heading-is-variant ours/p"]);
    assert_eq!(new(&[serao[0], "100 0_$aNeera"]), ["ours/n catalog.shared-identifier ours/p"]);
    assert_eq!(found(subject("n", "Baie", "Golfi")), [""; 0]);
    assert_eq!(found(subject("n", "Acque", "Golfi")), ["ours/n catalog.circle ours/s1"]);
    let said = text(&library.command(&["check", "new.mrk"]).output().unwrap().stderr);
    assert!(said.contains("--source"), "{said}");
    assert_eq!(library.json(&["status"])["entities"], 4);
}

#[test]
fn the_gravest_rule_comes_first_with_its_section_and_remedy() {
    let person = |at: u32| {
        let dates = if at == 12 { "1950-1900" } else { "1900-1950" };
        let heading = format!("200 _0$aNome {at}$f<{dates}>");
        sbn(&format!("XYZV{at:06}"), &[&heading, "510 02$3XYZV999999$aAltrove"])
    };
    let library = Library::new();
    library.write("a.mrk", (1..=12).map(person).collect::<String>());
    let report =
        |flags: &[&str]| text(&library.exits(1, &[&["check", "a.mrk"], flags].concat()).stdout);
    let italian = report(&["--lang", "it"]);
    let opening = [
        "Errore (1): La data finale precede quella iniziale: 1950-1900.",
        "  Vedi: Controllo di autorità",
        "  Rimedio: Controlla le due date su una fonte. Un anno prima di Cristo va indicato come tale.",
    ];
    assert_eq!(Vec::from_iter(italian.lines().take(3)), opening);
    assert!(italian.ends_with("E altri 2: --all li elenca.\n"), "{italian}");
    assert_eq!(report(&["--all"]).matches("[catalog.dangling-link]").count(), 12);
    let rows = csv_columns(report(&["--format", "csv"]).as_bytes(), &["id", "section", "remedy"]);
    assert!(rows[0].starts_with("XYZV000012 Authority control Check both dates"));
    let json: serde_json::Value = serde_json::from_str(&report(&["--json"])).unwrap();
    assert_eq!((&json["rules"][1]["count"], &json["warnings"]), (&12.into(), &12.into()));
}
