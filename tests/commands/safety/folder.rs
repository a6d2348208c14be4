use std::fs;
use std::process::Command;

use super::*;

fn catalog(library: &Library) -> rusqlite::Connection {
    rusqlite::Connection::open(library.path("rinvio-data/catalog.db")).unwrap()
}

#[test]
fn no_output_lands_on_the_data_folders_own_files() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    let mut own = vec![
        "rinvio-data/catalog.db",
        "rinvio-data/catalog.db-wal",
        "rinvio-data/index/../rinvio.toml",
        "rinvio-data/targets/sample/target.json",
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("rinvio-data/catalog.db", library.path("link")).unwrap();
        own.push("link");
    }
    for path in own {
        for command in [
            &["export", "--format", "mrk", "-o"][..],
            &["links", "-o"],
            &["backup"],
            &["match", "--trace"],
        ] {
            assert!(
                library.refusal(&[command, &[path]].concat()).contains("belongs to a data folder"),
                "{path}"
            );
        }
    }
    library.ok(&["links", "-o", "rinvio-data/links.csv"]);
    assert_eq!(library.links().len(), 2);
}

#[test]
fn an_emptied_catalog_is_not_taken_for_a_new_one() {
    let library = Library::with(&[person("a", DELEDDA, &[])]);
    library.write("rinvio-data/catalog.db", "");
    for command in
        [&["status"][..], &["import", "records.mrk"], &["init"], &["backup", "backup.zip"]]
    {
        assert!(library.refusal(command).contains("is empty"), "{command:?}");
    }
    assert!(library.read("rinvio-data/catalog.db").is_empty());
}

#[test]
fn a_record_that_cannot_be_read_is_set_aside_and_locks_nothing() {
    let library = Library::with(&[person("a", DELEDDA, &[]), person("b", STAMPA, &[])]).matched();
    let damage = "UPDATE records SET bytes = x'00' WHERE key = 'a'; DELETE FROM meta WHERE name = 'reading_version'";
    catalog(&library).execute_batch(damage).unwrap();
    library.ok(&["backup", "backup.zip"]);
    assert!(library.says(&["reindex"]).contains("record a cannot be read"));
    assert_eq!(library.json(&["status"])["set_aside"], 1);
    assert_eq!(
        library.rows("SELECT ?s { ?s owl:sameAs <http://www.wikidata.org/entity/Q81> }"),
        ["a"]
    );
    library.ok(&["match", "--again"]);
    assert!(text(&library.exits(1, &["export", "--format", "mrk"]).stdout).contains("Stampa"));
    library.exits(1, &["verify"]);
    library.load(&[person("a", DELEDDA, &[])], &[]);
    assert_eq!(library.links(), ["a 8001 accept matcher", "a Q81 accept matcher"]);
    assert_eq!(library.json(&["status"])["set_aside"], 0);
}

#[test]
fn verify_proves_what_is_derived_and_reindex_mends_it() {
    let library = Library::with(&[
        person("a", MADESANI, &["=024  7\\$a9002$2viaf"]),
        person("b", DELEDDA, &[]),
    ])
    .matched();
    library.ok(&["merge", "a", "b"]);
    library.ok(&["decide", "reject", "b", CLUSTER]);
    let before = library.links();
    for damage in [
        "DELETE FROM links",
        "UPDATE links SET status = 'accepted'",
        "DELETE FROM merges",
        "DELETE FROM claims",
        "DELETE FROM record_identifiers",
    ] {
        catalog(&library).execute(damage, []).unwrap();
        library.exits(1, &["verify"]);
        library.ok(&["reindex"]);
        assert_eq!(library.links(), before, "{damage}");
    }
    assert!(catalog(&library).execute("DELETE FROM history", []).is_err());
}

#[test]
fn a_dry_run_waits_for_no_writer_and_changes_no_byte() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    let before = library.read("rinvio-data/catalog.db");
    let writer = catalog(&library);
    writer.execute("BEGIN IMMEDIATE", []).unwrap();
    assert!(
        library
            .load(&[person("b", STAMPA, &[])], &["--dry-run", "--complete"])
            .contains("1 created")
    );
    library.ok(&["match", "--dry-run", "--again", "--against", "sample,wikidata"]);
    drop(writer);
    assert_eq!(library.read("rinvio-data/catalog.db"), before);
    assert!(!library.path("rinvio-data/services.db").exists());
}

#[test]
fn a_backup_restores_into_the_working_directory_and_a_bad_one_leaves_nothing() {
    let library = Library::with(&[person("a", DELEDDA, &[])]);
    library.ok(&["backup", "backup.zip"]);
    let other = Library::new();
    other.refusal(&["restore", library.path("records.mrk").to_str().unwrap()]);
    other.ok(&["restore", library.path("backup.zip").to_str().unwrap(), "--data", "."]);
    assert_eq!(other.json(&["status", "--data", "."])["entities"], 1);
}

#[test]
fn a_server_outlives_a_typo_in_the_settings_and_tells_the_truth_about_its_files() {
    let library = Library::with(&[person("a", DELEDDA, &[])]);
    let server = library.serve();
    library.write("rinvio-data/rinvio.toml", "titel = ");
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_eq!(server.outcome("/doc/a.html"), "200"));
        }
    });
    assert_eq!(server.outcome("/sparql?query=ASK%7B%7D"), "200");
    assert_eq!(server.get("/health", "*/*").body, "{\"status\":\"ok\"}\n");
    library.ok(&["backup", "backup.zip"]);
    fs::remove_dir_all(library.path("rinvio-data/index/graph")).unwrap();
    let health = server.get("/health", "*/*");
    assert_eq!((health.status, &health.json()["status"]), (503, &"index-missing".into()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_memory_is_named_and_costs_no_index() {
    let library = Library::with(&[person("a", DELEDDA, &[])]);
    let graph = library.read("rinvio-data/index/graph/data.mdb");
    let mut shell = Command::new("sh");
    shell
        .args(["-c", "ulimit -v 8000000; exec \"$0\" status"])
        .arg(library.command(&[]).get_program());
    let said = text(
        &shell.current_dir(library.path("")).env_remove("RINVIO_DATA").output().unwrap().stderr,
    );
    assert!(said.contains("ulimit") && !said.contains("reindex"), "{said}");
    assert_eq!(library.read("rinvio-data/index/graph/data.mdb"), graph);
}

#[test]
fn messages_and_evidence_follow_the_readers_language() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    assert!(library.ok(&["links", "--lang", "it"]).contains("nascita 1871 = 1871"));
    let refused =
        library.command(&["merge", "a", "z"]).env("LC_ALL", "it_IT.UTF-8").output().unwrap();
    assert_eq!(text(&refused.stderr), "errore: nessun record ha la chiave \"z\"\n");
}

#[cfg(unix)]
#[test]
fn a_server_whose_catalog_was_replaced_stops_answering() {
    let library = Library::with(&[person("a", DELEDDA, &[])]);
    let server = library.serve();
    library.ok(&["backup", "backup.zip"]);
    fs::rename(library.path("rinvio-data"), library.path("old")).unwrap();
    library.ok(&["restore", "backup.zip"]);
    assert_eq!([server.outcome("/health"), server.outcome("/id/a")], ["503", "503"]);
}

#[test]
fn the_indexes_notice_an_older_copy_of_the_catalog() {
    let library = Library::with(&[person("a", DELEDDA, &[]), person("b", STAMPA, &[])]);
    let older = library.read("rinvio-data/catalog.db");
    library.ok(&["decide", "accept", "a", ITEM]);
    library.write("rinvio-data/catalog.db", older).ok(&["decide", "accept", "b", ITEM]);
    assert_eq!(library.links(), ["b Q81 accept person"]);
}

#[test]
fn a_backup_with_a_typo_in_its_settings_is_restored_and_says_what_to_mend() {
    let library = Library::with(&[person("a", DELEDDA, &[])]);
    library.write("rinvio-data/rinvio.toml", "titel = 'Ours'").ok(&["backup", "backup.zip"]);
    assert!(
        library.refusal(&["restore", "backup.zip", "--data", "new"]).contains("new/rinvio.toml")
    );
    assert_eq!(
        library.write("new/rinvio.toml", "").json(&["status", "--data", "new"])["entities"],
        1
    );
}
