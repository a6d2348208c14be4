//! `rinvio open`, and the pages for the first run, the settings and the team.

mod open;
mod settings;
mod team;

use std::io::Cursor;

use crate::support::{Library, Reply, Server, encoded, iso2709, text};
use crate::visitor::{Visitor, between, follow};

fn with_one_record() -> Library {
    let library = Library::new();
    library.import(iso2709(&[&["nz", "001 a", "100 1_$aDeledda, Grazia,$d1871-1936"]]), &[]);
    library
}

fn settings_file(library: &Library) -> String {
    text(&library.read("rinvio-data/rinvio.toml"))
}

/// Each user's name and role.
fn roles(library: &Library) -> Vec<String> {
    let list = library.ok(&["users", "list"]);
    let rows = list.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    rows.map(|row| format!("{} {}", row[0], row[2])).collect()
}

#[test]
fn every_route_needs_a_manager_and_a_form_of_ours() {
    let library = with_one_record();
    let server = library.serve();
    let stranger = Visitor { server: &server, cookie: String::new() };
    let reviewer = Visitor::added(&library, &server, "rita", "reviewer");
    let manager = Visitor::added(&library, &server, "marta", "manager");
    let before = (settings_file(&library), roles(&library));
    let form = "publisher=P&title=T&base_uri=https://example.org&confirmed=yes&action=add&name=n&role=manager";
    let with_token = |visitor: &Visitor<'_>| format!("token={}&{form}", visitor.token());

    for path in ["/review/welcome", "/review/settings", "/review/settings/address", "/review/team"]
    {
        let statuses = [
            stranger.get(path),
            stranger.post_as_is(path, &with_token(&manager)),
            reviewer.get(path),
            reviewer.post_as_is(path, &with_token(&reviewer)),
            manager.post_as_is(path, form),
            manager.post_as_is(path, &with_token(&reviewer)),
        ];
        assert_eq!(statuses.map(|reply| reply.status), [401, 401, 403, 403, 403, 403], "{path}");
    }
    assert_eq!((settings_file(&library), roles(&library)), before);
}

/// The fixture has three records, a merge, a decision, and the user whose key this is.
#[test]
fn a_folder_of_format_2_upgrades_whole_and_its_users_stay_reviewers() {
    let key = "1f3d0381c7a16e2bae94e0cedde963b1a1e3773a09c008031e902611a70c4280";
    let library = Library::new();
    let backup = Cursor::new(include_bytes!("../fixtures/format-2.zip"));
    zip::ZipArchive::new(backup).unwrap().extract(library.path("rinvio-data")).unwrap();
    let sql = |library: &Library, query: &str| -> Vec<String> {
        let catalog = rusqlite::Connection::open(library.path("rinvio-data/catalog.db")).unwrap();
        let mut statement = catalog.prepare(query).unwrap();
        statement.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    };
    sql(&library, "PRAGMA journal_mode = WAL");
    assert_eq!(sql(&library, "SELECT '' || user_version FROM pragma_user_version"), ["2"]);

    assert_eq!(roles(&library), ["anna reviewer"]);
    assert!(library.path("rinvio-data/upgrade/format-2.zip").exists());
    let columns = "SELECT concat_ws(' ', s.type, s.name, c.name, c.type, c.dflt_value, c.pk)
                   FROM sqlite_schema AS s LEFT JOIN pragma_table_info(s.name) AS c ORDER BY 1";
    assert_eq!(sql(&library, columns), sql(&with_one_record(), columns));
    assert_eq!(library.table(&["links"], &["id", "identifier", "by"]), ["a viaf:12345 anna"]);
    assert_eq!(library.table(&["history"], &["action"]).len(), 2);
    library.ok(&["verify"]);

    let server = library.serve();
    assert!(server.outcome("/id/c").starts_with("301"));
    let anna = Visitor::by_link(&server, &format!("{}/review/sign-in?key={key}", server.address));
    assert!(anna.get("/review/export?format=marcxml").body.contains("12345"));
    assert_eq!(anna.get("/review/settings").status, 403);
}
