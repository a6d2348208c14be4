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
