use crate::support::Library;

#[test]
fn a_backup_made_while_serving_restores_the_uris_and_decisions() {
    let library = Library::example();
    let _server = library.serve();
    library.ok(&["decide", "accept", "ES0022", "viaf:12345"]);
    library.ok(&["backup", "backup.zip"]);
    assert!(library.refusal(&["restore", "backup.zip"]).contains("not empty"));
    let other = Library::new();
    other.write("backup.zip", library.read("backup.zip")).ok(&["restore", "backup.zip"]);
    assert_eq!(other.graph(), library.graph());
    for command in [&["links"][..], &["targets", "list"]] {
        assert_eq!(other.ok(command), library.ok(command));
    }
    assert_eq!(other.json(&["verify"])["faults"], 0);
}

#[test]
fn verify_finds_an_index_that_disagrees_with_the_catalog() {
    let library = Library::example();
    assert_eq!(library.json(&["verify"])["faults"], 0);
    let catalog = rusqlite::Connection::open(library.path("rinvio-data/catalog.db")).unwrap();
    catalog.execute("DELETE FROM links", []).unwrap();
    library.exits(1, &["verify"]);
    library.ok(&["reindex"]);
    library.ok(&["verify"]);
}

/// The example, with one link decided, one merge and one user, as format 1 stored it.
#[test]
fn a_catalog_of_format_1_opens_whole() {
    let library = Library::new();
    library
        .write("old.zip", include_bytes!("../fixtures/format-1.zip"))
        .ok(&["restore", "old.zip"]);
    assert_eq!(library.json(&["status"])["entities"], 63);
    assert!(
        library
            .table(&["links"], &["id", "identifier", "by"])
            .contains(&"ES0022 viaf:12345 reviewer".into())
    );
    assert_eq!(library.serve().outcome("/id/ES0002"), "301 /id/ES0001");
    assert_eq!(library.json(&["users", "list"])["users"][0], "reviewer");
    assert_eq!(library.json(&["match"])["remaining"], 0);
}

#[cfg(unix)]
#[test]
fn requests_are_counted_and_logged_without_their_secrets_until_the_server_is_stopped() {
    let library = Library::example();
    let server = library.serve_with(&["--log-format", "json", "--log-requests"], "log");
    assert_eq!(server.outcome("/id/ES0001?key=secret"), "303 /doc/ES0001");
    let metrics = server.get("/metrics", "*/*").body;
    assert!(metrics.contains("rinvio_requests_total{route=\"/id/{*key}\",status=\"303\"} 1\n"));
    assert!(metrics.contains("rinvio_index_lag 0\n"), "{metrics}");
    assert!(server.stop().success());
    let log = crate::support::text(&library.read("log"));
    let first: serde_json::Value = serde_json::from_str(log.lines().next().unwrap()).unwrap();
    assert_eq!((&first["path"], &first["status"]), (&"/id/ES0001".into(), &303.into()));
    assert!(!log.contains("secret"));
}

#[test]
fn completions_and_man_pages_know_the_commands() {
    let library = Library::new();
    assert!(library.ok(&["completions", "bash"]).contains("--complete"));
    assert!(library.ok(&["man"]).contains(".TH rinvio 1"));
    library.ok(&["man", "-o", "man1"]);
    assert!(library.path("man1/rinvio-targets-add.1").exists());
}
