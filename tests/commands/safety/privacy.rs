use super::*;

const LINES: &str = "extends = 'marc21'\n[fields]\n'678$a' = 'private'\n'672$a' = 'private'";
const NOTE: &str = "=678  \\\\$aAbita in via Segreta";

fn is_public(library: &Library) -> bool {
    !library.rows("SELECT ?s { ?s ?p ?o FILTER(CONTAINS(STR(?o), 'Segreta')) }").is_empty()
}

#[test]
fn a_private_line_covers_every_record_of_the_source_and_the_evidence_too() {
    let library =
        Library::with(&[person("a", DELEDDA, &[NOTE, "=672  \\\\$aCanne al vento"])]).matched();
    let page = |language| {
        library.serve().get(&format!("/doc/a?lang={language}"), "text/html").body.to_lowercase()
    };
    assert!(is_public(&library) && page("en").contains("shared title"));
    let said = library
        .write("own.toml", LINES)
        .load(&[person("b", STAMPA, &[])], &["--mapping", "own.toml"]);
    assert!(said.contains("not in these files: 1"), "{said}");
    assert!(!is_public(&library) && !page("en").contains("canne"));
    assert!(page("it").contains("nascita 1871 = 1871"));
    library.ok(&["verify"]);
}

#[test]
fn private_lines_go_only_when_the_user_drops_them() {
    let (library, records) = (Library::new(), [person("a", DELEDDA, &[NOTE])]);
    library.write("own.toml", LINES).load(&records, &["--mapping", "own.toml"]);
    library.load(&records, &["--mapping", "marc21"]);
    assert!(
        library
            .refusal(&["import", "records.mrk", "--mapping", "unimarc"])
            .contains("--mapping none")
    );
    assert!(
        library
            .refusal(&["import", "records.mrk", "--mapping", "mark21"])
            .contains("marc21, unimarc")
    );
    assert!(!is_public(&library));
    let said = library
        .write("other.toml", "[fields]\n'672$a' = 'private'")
        .load(&records, &["--mapping", "other.toml"]);
    assert!(said.contains("no longer keeps these private: fields.678$a"), "{said}");
}

#[test]
fn a_date_made_private_leaves_a_deleted_records_page() {
    let library =
        Library::with(&[record('n', "a", &["=046  \\\\$f1961", "=100  1\\$aEsempio, Anna"])]);
    library.load(&[deleted("a")], &[]);
    let is_shown = || library.graph().concat().contains("1961");
    assert!(is_shown());
    library.write("own.toml", "[fields]\n'046$f' = 'private'");
    library.load(&[person("b", STAMPA, &[])], &["--mapping", "own.toml"]);
    assert!(!is_shown());
}

#[test]
fn a_private_line_given_only_with_a_table_is_not_passed_over_in_silence() {
    let library = Library::with(&[person("a", DELEDDA, &[NOTE])]);
    library.write("own.toml", LINES).write("rows.csv", "id,name\nb,Stampa\n");
    assert!(
        library
            .says(&["import", "rows.csv", "--mapping", "own.toml"])
            .contains("not in force yet: fields.67")
    );
}
