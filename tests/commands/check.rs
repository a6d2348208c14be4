use crate::support::{Library, csv_columns, iso2709, text};

fn findings(library: &Library, flags: &[&str]) -> Vec<String> {
    let output = library.exits(1, &[&["check", "--format", "csv"], flags].concat());
    csv_columns(&output.stdout, &["id", "rule"])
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
    let rules = ["mandatory", "mandatory", "conditional", "repeated", "length", "vocabulary"];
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
