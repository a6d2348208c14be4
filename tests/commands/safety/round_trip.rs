use super::*;

const GUESSED: [&str; 2] = ["a 8001 accept matcher", "a Q81 accept matcher"];

fn gone_home() -> (Library, String) {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    let export = library.export_home();
    (library, export)
}

#[test]
fn a_guess_stays_a_guess_in_every_format_however_often_it_comes_back() {
    for format in ["iso2709", "marcxml", "mrk", "marcjson", "csv", "xlsx"] {
        let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
        for _ in 0..2 {
            library.ok(&["export", "--format", format, "-o", "home"]);
            library.ok(&["import", "home"]);
            library.ok(&["match"]);
            assert_eq!(library.links(), GUESSED, "{format}");
        }
    }
}

#[test]
fn a_rejection_cancels_what_the_match_brought_and_its_undoing_brings_both_back() {
    for returns_first in [true, false] {
        let (library, export) = gone_home();
        if returns_first {
            library.load(std::slice::from_ref(&export), &[]);
        }
        library.ok(&["decide", "reject", "a", ITEM]);
        library.load(&[export], &[]);
        assert_eq!(library.links(), ["a 8001 reject matcher", "a Q81 reject person"]);
        let cancelled = library.export_home();
        assert!(
            cancelled.contains("$z8001")
                && cancelled.contains("$zQ81")
                && !cancelled.contains("$aQ81")
        );
        library.load(&[cancelled], &[]);
        assert_eq!(library.export_home(), "");

        library.ok(&["decide", "undo", "a", ITEM]);
        library.ok(&["match"]);
        assert_eq!(library.links(), GUESSED);
        let again = library.export_home();
        assert!(again.contains("$aQ81") && !again.contains("$z"), "{again}");
    }
}

#[test]
fn the_librarys_own_identifier_returns_when_its_rejection_is_undone() {
    let library = Library::with(&[person("a", DELEDDA, &["=024  7\\$a8001$2viaf"])]);
    library.ok(&["decide", "reject", "a", CLUSTER]);
    library.load(&[library.export_home()], &[]);
    library.ok(&["decide", "undo", "a", CLUSTER]);
    assert_eq!(library.links(), ["a 8001 accept record"]);
}

#[test]
fn what_a_cataloguer_cancels_or_removes_at_home_is_obeyed_or_reported() {
    let (library, export) = gone_home();
    library.load(&[export], &[]);
    let item = "=024  7\\$aQ81$2wikidata";
    let said = library.load(&[person("a", DELEDDA, &[item])], &[]);
    assert!(said.contains("no longer holds viaf:8001"), "{said}");
    library.load(&[person("a", DELEDDA, &[item, "=024  7\\$z8001$2viaf"])], &[]);
    assert_eq!(library.links(), ["a Q81 accept matcher"]);
    library.ok(&["decide", "accept", "a", ITEM, "--by", "first"]);
    let said = library.load(&[person("a", DELEDDA, &["=024  7\\$zQ81$2wikidata"])], &[]);
    assert!(said.contains("which first accepted"), "{said}");
}

#[test]
fn an_export_made_after_the_backup_still_comes_back_as_a_guess() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    library.ok(&["backup", "backup.zip"]);
    let (export, other) = (library.export_home(), Library::new());
    other.write("backup.zip", library.read("backup.zip")).ok(&["restore", "backup.zip"]);
    other.load(&[export], &[]);
    assert_eq!(other.links(), GUESSED);
}

#[test]
fn an_undone_merge_is_not_redone_by_its_own_export_and_is_undone_at_home() {
    let library = Library::with(&[person("a", DELEDDA, &[]), person("b", MADESANI, &[])]);
    library.ok(&["merge", "a", "b"]);
    let export = library.export_home();
    library.ok(&["merge", "--undo", "a"]);
    assert!(library.load(&[export], &[]).contains("has since been undone"));
    assert!(library.leads_to("a").is_empty());
    let restored = library.export_home();
    assert!(restored.contains("=001  a") && !restored.contains("=682"), "{restored}");
    library.load(&[restored], &[]);
    assert_eq!(library.export_home(), "");
    assert!(library.load(&[merged("a", DELEDDA, "b")], &[]).contains("undid the merge"));
    assert_eq!(library.leads_to("a"), ["b"]);
}

#[test]
fn what_a_rejected_match_brought_stays_out_though_its_export_was_never_noted() {
    let (library, export) = (Library::with(&[person("a", DELEDDA, &[])]).matched(), gone_home().1);
    library.ok(&["decide", "reject", "a", ITEM]);
    library.ok(&["backup", "backup.zip"]);
    let other = Library::new();
    other.write("backup.zip", library.read("backup.zip")).ok(&["restore", "backup.zip"]);
    other.load(&[export], &[]);
    assert_eq!(other.links(), ["a 8001 reject matcher", "a Q81 reject person"]);
}
