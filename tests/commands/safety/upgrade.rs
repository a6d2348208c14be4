use std::io::Cursor;

use super::*;

/// The example, with one link decided, one merge and one user, as format 1 stored it.
fn format_1() -> Library {
    let library = Library::new();
    let mut backup =
        zip::ZipArchive::new(Cursor::new(include_bytes!("../../fixtures/format-1.zip"))).unwrap();
    backup.extract(library.path("rinvio-data")).unwrap();
    sql(&library, "PRAGMA journal_mode = WAL");
    library
}

fn sql(library: &Library, query: &str) -> Vec<String> {
    let catalog = rusqlite::Connection::open(library.path("rinvio-data/catalog.db")).unwrap();
    let mut statement = catalog.prepare(query).unwrap();
    statement.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
}

const LINKS: &str =
    "SELECT concat_ws(' ', record, identifier, status, origin, via, time) FROM links ORDER BY 1";
const COLUMNS: &str = "SELECT concat_ws(' ', s.type, s.name, c.name, c.type, c.dflt_value, c.pk)
                       FROM sqlite_schema AS s LEFT JOIN pragma_table_info(s.name) AS c ORDER BY 1";

#[test]
fn any_command_upgrades_after_a_backup_and_ends_with_the_tables_of_a_new_catalog() {
    let library = format_1();
    let links = sql(&library, LINKS);
    assert!(library.says(&["users", "list"]).contains("format-1.zip"));
    assert_eq!(sql(&library, LINKS), links);
    assert_eq!(sql(&library, COLUMNS), sql(&Library::with(&[person("a", DELEDDA, &[])]), COLUMNS));
    assert_eq!(library.table(&["history"], &["action"]).len(), 2);
    library.ok(&["verify"]);
    let other = Library::new();
    other
        .write("old.zip", library.read("rinvio-data/upgrade/format-1.zip"))
        .ok(&["restore", "old.zip"]);
    assert_eq!(other.graph(), library.graph());
}

#[test]
fn a_backup_a_dry_run_and_a_failed_upgrade_leave_the_old_format() {
    let library = format_1();
    let before = library.read("rinvio-data/catalog.db");
    library.ok(&["backup", "backup.zip"]);
    library.load(&[person("a", DELEDDA, &[])], &["--dry-run"]);
    library.ok(&["match", "--dry-run"]);
    library.ok(&["check", "records.mrk", "--rules", "catalog"]);
    library.write("rinvio-data/upgrade", "a file where the backup's folder should be");
    assert!(library.refusal(&["status"]).contains("could not be backed up first"));
    assert_eq!(library.read("rinvio-data/catalog.db"), before);
}

#[test]
fn an_upgrade_that_is_killed_is_made_again_whole() {
    let expected = format_1().graph();
    let library = format_1();
    for milliseconds in (0..8).map(|step| 3 << step) {
        let mut process =
            library.command(&["upgrade"]).stderr(std::process::Stdio::null()).spawn().unwrap();
        std::thread::sleep(std::time::Duration::from_millis(milliseconds));
        process.kill().unwrap();
        process.wait().unwrap();
    }
    assert_eq!(library.graph(), expected);
    library.ok(&["verify"]);
}

#[test]
fn a_hold_of_format_1_stays_even_if_its_cause_is_gone() {
    let library = format_1();
    let held = "(SELECT id FROM records WHERE key = 'ES0018')";
    sql(
        &library,
        &format!(
            "UPDATE candidates SET verdict = 'review', evidence = 'held for review: the record X claims it too' WHERE record = {held}"
        ),
    );
    sql(&library, &format!("UPDATE links SET status = 'review' WHERE record = {held}"));
    let reviews = library.table(&["links", "--status", "review"], &["id", "evidence"]);
    assert!(
        reviews.contains(
            &"ES0018 held for review: another record claimed it when it was matched".into()
        )
    );
}

#[test]
fn a_number_that_format_1_saw_deleted_passes_on_no_link() {
    let library = format_1();
    let bare = "=LDR  00000dz  a2200000n  4500\n=001  ES0022\n";
    sql(
        &library,
        &format!(
            "UPDATE records SET bytes = CAST('{bare}' AS BLOB), carrier = 'mrk', deleted = 1, agencies = '' WHERE key = 'ES0022'"
        ),
    );
    assert!(library.load(&[person("ES0022", STAMPA, &[])], &[]).contains("replaces \"Svevo"));
    let links = library.links();
    assert!(links.contains(&"ES0022 12345 review person".into()), "{links:?}");
}

#[test]
fn a_contest_of_format_1_keeps_its_winner() {
    let library = format_1();
    let (winner, loser) = (
        "(SELECT id FROM records WHERE key = 'ES0018')",
        "(SELECT id FROM records WHERE key = 'ES0007')",
    );
    sql(&library, &format!("DELETE FROM candidates WHERE record = {loser}"));
    sql(&library, &format!(
        "INSERT INTO candidates SELECT {loser}, target, scheme, identifier, label, 1.0, 'review',
         'held for review: the record X claims it too', brings, retires, via, time FROM candidates WHERE record = {winner}"
    ));
    assert!(!library.says(&["upgrade"]).contains("warning"));
    assert!(library.links().contains(&"ES0018 Q935877 accept matcher".into()));
}
