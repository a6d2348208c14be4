//! The background tasks, and the pages that start them.

mod browser;
mod calibration;
mod importing;
mod lasting;
mod results;

use std::time::Duration;

use regex::Regex;

use crate::support::{Library, Reply, Server, iso2709, text};
use crate::visitor::{Visitor, between};

const BOUNDARY: &str = "a-boundary";

fn empty_library() -> Library {
    let library = Library::new();
    library.ok(&["init"]);
    library
}

fn manager<'s>(library: &Library, server: &'s Server) -> Visitor<'s> {
    Visitor::added(library, server, "marta", "manager")
}

/// Each part is a field's name, its value, and a name if it is a file.
fn multipart(parts: &[(&str, &[u8], Option<&str>)]) -> Vec<u8> {
    let mut body = Vec::new();
    for (name, value, file) in parts {
        let file = file.map(|file| format!("; filename=\"{file}\"")).unwrap_or_default();
        let head = format!(
            "--{BOUNDARY}\r\nContent-Disposition: form-data; name=\"{name}\"{file}\r\n\r\n"
        );
        body.extend([head.as_bytes(), value, b"\r\n"].concat());
    }
    [body, format!("--{BOUNDARY}--\r\n").into_bytes()].concat()
}

/// The first value that is there, however slow the machine.
fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let mut tries = (0..3000).map(|_| {
        std::thread::sleep(Duration::from_millis(50));
        look()
    });
    tries.find_map(|found| found).unwrap_or_else(|| panic!("never {what}"))
}

/// A page's words, without its markup.
fn words(html: &str) -> String {
    let plain = Regex::new(r"(<[^>]*>|\s)+").unwrap().replace_all(html, " ");
    plain.replace("&#34;", "\"").replace("&#39;", "'")
}

fn location(reply: &Reply) -> String {
    assert_eq!(reply.status, 303, "{}", words(&reply.body));
    reply.header("location")
}

fn uploads_kept(library: &Library) -> usize {
    std::fs::read_dir(library.path("rinvio-data/tasks/uploads")).map_or(0, Iterator::count)
}

impl Visitor<'_> {
    fn post_multipart(&self, path: &str, body: &[u8]) -> Reply {
        let kind = format!("multipart/form-data; boundary={BOUNDARY}");
        self.server.send_bytes(
            "POST",
            path,
            &[("Cookie", &self.cookie), ("Content-Type", &kind)],
            body,
        )
    }

    fn upload(&self, path: &str, name: &str, content: impl AsRef<[u8]>) -> Reply {
        let token = self.token();
        let parts = [("token", token.as_bytes(), None), ("file", content.as_ref(), Some(name))];
        self.post_multipart(path, &multipart(&parts))
    }

    /// The page, once no task on it is under way.
    fn settled(&self, path: &str) -> String {
        eventually(path, || {
            let reply = self.get(path);
            assert_eq!(reply.status, 200, "{path}");
            (!reply.body.contains("data-busy")).then_some(reply.body)
        })
    }

    /// The address of the page to which a form led, and its words once its task has ended.
    fn outcome(&self, reply: &Reply) -> (String, String) {
        let path = location(reply);
        let said = words(&self.settled(&path));
        (path, said)
    }

    fn await_words(&self, path: &str, wanted: &str) {
        eventually(wanted, || words(&self.get(path).body).contains(wanted).then_some(()));
    }

    /// The address of each file that a page offers, once its task has ended.
    fn files(&self, path: &str) -> Vec<String> {
        let (page, link) =
            (self.settled(path), Regex::new(r#"href="([^"]*/files/[^"]*)""#).unwrap());
        link.captures_iter(&page).map(|found| found[1].to_owned()).collect()
    }
}

#[test]
fn every_route_needs_a_manager_and_every_action_a_form_of_ours() {
    let library = Library::example();
    let server = library.serve();
    let stranger = Visitor { server: &server, cookie: String::new() };
    let (reviewer, marta) =
        (Visitor::added(&library, &server, "rita", "reviewer"), manager(&library, &server));
    let (preview, _) = marta.outcome(&marta.upload("/review/import", "a.csv", "id,name\nx,Ada\n"));
    let (backup, _) = marta.outcome(&marta.post("/review/download", &[("action", "backup")]));
    let (file, tasks_before) = (marta.files(&backup).remove(0), marta.settled("/review/tasks"));

    let actions = [
        ("/review/import", ""),
        (&preview, "action=import"),
        (&preview, "action=read"),
        ("/review/check", ""),
        ("/review/match", "against=sample"),
        ("/review/match", "action=duplicates"),
        ("/review/match/calibration", "action=start"),
        ("/review/match/calibration", "action=revert"),
        ("/review/match/file", ""),
        ("/review/match/fetch", "origin=ror&name=r"),
        ("/review/download", "format=marcxml"),
        ("/review/download", "action=backup"),
        ("/review/download/bibliographic", ""),
        ("/review/download/viaf", ""),
        (&backup, "action=stop"),
        (&backup, "action=resume"),
        (&backup, "action=forget"),
    ];
    let (ours, theirs) = (marta.token(), reviewer.token());
    let attempts = [
        (&stranger, &*ours, 401),
        (&reviewer, &theirs, 403),
        (&marta, "", 403),
        (&marta, &theirs, 403),
    ];
    for (path, form) in actions {
        for (visitor, token, status) in attempts {
            let with_file = multipart(&[
                ("token", token.as_bytes(), None),
                ("file", b"id,name\ny,Eva\n", Some("b.csv")),
            ]);
            let replies = [
                visitor.post_as_is(path, &format!("token={token}&{form}")),
                visitor.post_multipart(path, &with_file),
            ];
            assert_eq!(replies.map(|reply| reply.status), [status; 2], "{path} {form}");
        }
    }
    for path in actions.map(|(path, _)| path).into_iter().chain(["/review/tasks", &file]) {
        let for_reviewer = if path == "/review/download" { 200 } else { 403 };
        assert_eq!(
            [stranger.get(path).status, reviewer.get(path).status],
            [401, for_reviewer],
            "{path}"
        );
    }
    assert_eq!(marta.settled("/review/tasks"), tasks_before);
    assert_eq!(uploads_kept(&library), 1);
    let offered = reviewer.get("/review/download").body;
    assert!(
        offered.contains("/review/export?format=marcxml") && !offered.contains("value=\"backup\"")
    );
}
