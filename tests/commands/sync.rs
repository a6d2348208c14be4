use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::replay::Replay;
use crate::support::{Library, encoded, text};

#[test]
fn a_sync_that_failed_goes_on_from_where_it_was() {
    let (library, mut count) = (Library::example(), 0);
    let store = Replay::start(move |_| {
        count += 1;
        if count == 2 { (500, "", "out of space".into()) } else { (204, "", String::new()) }
    });
    let command = ["sync", "--to", &format!("{}/update", store.address), "--json"];
    let first: serde_json::Value =
        serde_json::from_slice(&library.exits(1, &command).stdout).unwrap();
    assert!(first["failure"].as_str().unwrap().contains("out of space"));
    let second = library.json(&command[..3]);
    assert_eq!(second["records"], first["remaining"]);
    let triples = [first, second].map(|run| run["triples"].as_u64().unwrap());
    // Each run sends the labels of the countries and languages that it meets.
    let labels = library
        .rows("SELECT * { ?term rdfs:label ?label FILTER(CONTAINS(STR(?term), 'loc.gov')) }");
    let held = library.json(&["status"])["triples"].as_u64().unwrap();
    assert!((held..=held + labels.len() as u64).contains(&(triples[0] + triples[1])));
    assert_eq!(library.json(&command[..3])["records"], 0);
}

#[test]
fn a_web_page_is_not_taken_for_a_store() {
    let site = Replay::start(|_| (200, "Content-Type: text/html\r\n", "<h1>Welcome</h1>".into()));
    assert!(Library::example().refusal(&["sync", "--to", &site.address]).contains("a web page"));
}

#[test]
fn a_token_is_sent_as_a_bearer_and_never_shown() {
    let store =
        Replay::start(|request| match request.headers.get("authorization").map(String::as_str) {
            Some("Bearer right-secret") => (204, "", String::new()),
            Some("Bearer wrong-secret") => (403, "", "wrong-secret is not it".into()),
            Some(other) => (400, "", format!("{}{other}", "x".repeat(385))),
            None => (401, "", String::new()),
        });
    let library = Library::new();
    library.import("id,name\na,\"Saba, Umberto\"\n", &[]);
    let sync = |token: &str, more: &[&str]| {
        let mut command = library.command(&[&["sync", "--to", &store.address], more].concat());
        let output = command.env("RINVIO_SYNC_TOKEN", token).output().unwrap();
        let said = text(&[output.stdout, output.stderr].concat());
        assert!(!said.contains("-se"), "{said}");
        said
    };
    assert!(sync("", &[]).contains("set RINVIO_SYNC_TOKEN"));
    assert!(sync("wrong-secret", &[]).contains("refuses the token"));
    assert!(sync("echo-secret", &[]).contains("Bearer ***"));
    assert!(sync("two-secret\nlines", &[]).contains("no space"));
    assert!(sync("right-secret", &["--user", "dba"]).contains("Basic"));
    assert!(sync("right-secret\n", &[]).starts_with("Sent 1 record"));
}

/// The process, its web address, and its SQL address.
pub struct Virtuoso(Child, pub String, pub String);

impl Virtuoso {
    pub fn start(library: &Library) -> Self {
        let listeners = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
        let [sql, http] = listeners.map(|listener| listener.local_addr().unwrap());
        let settings = format!(
            "[Database]\nDatabaseFile = v.db\n[Parameters]\nServerPort = {sql}\nDisableUnixSocket = 1\n\
             [HTTPServer]\nServerPort = {http}\nServerThreads = 4\n"
        );
        let mut command = Command::new("virtuoso-t");
        command.arg("+foreground").current_dir(library.write("virtuoso.ini", settings).path(""));
        let virtuoso = Self(
            command.stderr(Stdio::null()).spawn().expect("virtuoso-t"),
            format!("http://{http}"),
            sql.to_string(),
        );
        let mut looks = (0..1200).inspect(|_| std::thread::sleep(Duration::from_millis(100)));
        assert!(looks.any(|_| TcpStream::connect(http).is_ok()));
        virtuoso
    }

    /// By value, since Virtuoso respells numbers and times.
    fn triples(&self) -> Vec<String> {
        let query = encoded("SELECT ?s ?p ?o FROM <http://localhost:7024/> { ?s ?p ?o }");
        let agent: ureq::Agent = ureq::Agent::config_builder().proxy(None).build().into();
        let request = agent.get(format!("{}/sparql?query={query}", self.1));
        let reply = request.header("Accept", "application/sparql-results+json").call();
        by_value(&reply.unwrap().body_mut().read_to_string().unwrap())
    }
}

impl Drop for Virtuoso {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn by_value(results: &str) -> Vec<String> {
    let results: serde_json::Value = serde_json::from_str(results).unwrap();
    let row = |row: &serde_json::Value| {
        let [s, p, o] = ["s", "p", "o"].map(|name| row[name]["value"].as_str().unwrap());
        let number = o.replace("true", "1").parse::<f64>().map(|number| format!("{number:.3}"));
        format!("{s} {p} {}", number.as_deref().unwrap_or(o))
    };
    let mut rows =
        Vec::from_iter(results["results"]["bindings"].as_array().unwrap().iter().map(row));
    rows.sort();
    rows
}

#[test]
#[ignore = "needs Virtuoso (Debian's virtuoso-opensource-7-bin)"]
fn virtuoso_is_kept_in_step() {
    let library = Library::example();
    let virtuoso = Virtuoso::start(&library);
    let sync = |password: &str, more: &[&str]| {
        let to = format!("{}/sparql-auth", virtuoso.1);
        let mut command =
            library.command(&[&["sync", "--to", &to, "--user", "dba"], more].concat());
        text(&command.env("RINVIO_SYNC_PASSWORD", password).output().unwrap().stderr)
    };
    let ours = || by_value(&library.ok(&["query", "SELECT * { ?s ?p ?o }", "--format", "json"]));
    assert!(sync("wrong", &[]).contains("refuses the login"));
    let said = sync("dba", &[]);
    assert_eq!(virtuoso.triples(), ours(), "{said}");

    library.import("id,name\nx1,\"Società \"\"} ; DROP ALL\"\" \\u0022 中\"\n", &[]);
    library.ok(&["decide", "reject", "ES0001", "wikidata:Q1067"]);
    library.ok(&["merge", "ES0002", "ES0003"]);
    let said = sync("dba", &[]);
    assert_eq!(virtuoso.triples(), ours(), "{said}");
    assert!(sync("dba", &[]).starts_with("Sent 0 records"));
    assert!(sync("dba", &["--full"]).starts_with("Sent 66 records"));
    assert_eq!(virtuoso.triples(), ours());
}
