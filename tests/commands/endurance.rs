//! Kills, a full disk, runaway queries and greedy clients.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::{Library, encoded, text};

const JOB: [&[&str]; 4] = [
    &["import", "names.csv"],
    &["match"],
    &["decide", "--file", "decisions.csv", "--by", "test"],
    &["reindex"],
];

/// Generated names, a target that has a third of them, and decisions on others.
fn ready_for_the_job() -> Library {
    let (library, mut dice) = (Library::new(), fastrand::Rng::with_seed(1));
    let mut word = || String::from_iter((0..8).map(|_| dice.lowercase()));
    let (mut names, mut target) = (String::from("id,name,dates\n"), String::new());
    let mut decisions = String::from("id,identifier,decision\n");
    for at in 1..=600 {
        let (name, born) = (format!("A{}, B{}", word(), word()), 1300 + at);
        names += &format!("p{at},\"{name}\",{born}-{}\n", born + 60);
        if at % 3 == 0 {
            let item = serde_json::json!({"id": format!("Q{at}"), "type": "person", "label": name, "birth": born});
            target += &format!("{item}\n");
        } else if at % 10 == 1 {
            decisions += &format!("p{at},viaf:{at}000,accept\n");
        }
    }
    library.write("names.csv", names).write("target.jsonl", target);
    library.write("decisions.csv", decisions).ok(&["targets", "add", "sample", "target.jsonl"]);
    library
}

fn outcome(library: &Library) -> Vec<String> {
    assert_eq!(library.json(&["verify"])["faults"], 0);
    let mut rows = library.rows("SELECT * { ?s ?p ?o FILTER(?p != dcterms:created) }");
    rows.extend(library.table(&["links"], &["id", "identifier", "decision", "by"]));
    rows.sort();
    rows
}

#[test]
fn after_kills_the_same_commands_complete_the_job() {
    let (control, killed) = (ready_for_the_job(), ready_for_the_job());
    let mut dice = fastrand::Rng::with_seed(2);
    for command in JOB {
        let started = Instant::now();
        control.ok(command);
        let whole = started.elapsed();
        for _ in 0..4 {
            let mut process = killed.command(command).stderr(Stdio::null()).spawn().unwrap();
            std::thread::sleep(whole.mul_f64(dice.f64()));
            process.kill().unwrap();
            process.wait().unwrap();
            killed.ok(&["users", "list"]);
        }
        killed.ok(command);
    }
    let expected = outcome(&control);
    assert!(expected.iter().filter(|row| row.contains(" accept ")).count() > 200);
    assert_eq!(outcome(&killed), expected);
}

/// A limit on the size of files makes writes fail as a full disk does.
#[cfg(unix)]
#[test]
fn after_a_full_disk_the_same_commands_complete_the_job() {
    let (control, cramped) = (ready_for_the_job(), ready_for_the_job());
    for command in JOB {
        control.ok(command);
        let mut failures = 0;
        for blocks in [70, 200, 500] {
            let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" \"$@\"");
            let mut shell = Command::new("sh");
            shell.args(["-c", &script]).arg(cramped.command(&[]).get_program()).args(command);
            let output = shell.current_dir(cramped.path("")).output().unwrap();
            let said = text(&output.stderr);
            let is_explained = said.contains("error: ") || said.contains("has stored this");
            assert!(output.status.success() || is_explained, "{command:?}: {said}");
            assert!(!said.contains("panicked"), "{said}");
            failures += usize::from(!output.status.success());
        }
        assert!(failures > 0, "{command:?}");
        cramped.ok(command);
    }
    assert_eq!(outcome(&cramped), outcome(&control));
}

#[test]
fn an_index_that_was_cut_short_or_overwritten_is_rebuilt() {
    let library = Library::example();
    let (query, path) =
        ("SELECT * { ?s ?p ?o } ORDER BY ?s ?p STR(?o)", "rinvio-data/index/graph/data.mdb");
    let expected = library.rows(query);
    let whole = library.read(path);
    library.write(path, &whole[..whole.len() / 2]);
    assert_eq!(library.rows(query), expected);
    let mut damaged = library.read(path);
    damaged[8192..].fill(0xa5);
    library.write(path, damaged).ok(&["reindex"]);
    assert_eq!(library.rows(query), expected);
}

#[cfg(unix)]
#[test]
fn a_graph_that_is_lost_while_serving_is_not_taken_for_an_empty_one() {
    let library = Library::example();
    let server = library.serve();
    std::fs::remove_dir_all(library.path("rinvio-data/index/graph")).unwrap();
    assert_eq!(server.outcome(&format!("/sparql?query={}", encoded("ASK { ?s ?p ?o }"))), "503");
}

#[test]
fn an_ordinary_query_is_answered_while_runaways_run() {
    let library = Library::example();
    library.write("rinvio-data/rinvio.toml", "[sparql]\nseconds = 600\nworkers = 1\n");
    let server = library.serve();
    let load_becomes = |count: usize| {
        let line = format!("rinvio_sparql_queries {count}\n");
        let mut looks = (0..3000).inspect(|_| std::thread::sleep(Duration::from_millis(20)));
        assert!(looks.any(|_| server.get("/metrics", "*/*").body.contains(&line)), "{line}");
    };
    let endless =
        "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p }";
    let leaving = [(); 2].map(|()| server.begin(&format!("/sparql?query={}", encoded(endless))));
    load_becomes(2);
    let reply = server.get(&format!("/sparql?query={}", encoded("ASK { ?s ?p ?o }")), "text/csv");
    assert_eq!((reply.status, reply.body.as_str()), (200, "true"));
    load_becomes(2);
    drop(leaving);
    load_becomes(0);
}

#[test]
fn a_client_is_limited_by_the_address_that_a_trusted_proxy_gives() {
    let library = Library::example();
    let statuses = |proxies: &str, asked: &[(&str, &str)]| -> Vec<u16> {
        let limits = "per_minute = 3\nsparql_per_minute = 1";
        library.write(
            "rinvio-data/rinvio.toml",
            format!("[clients]\n{limits}\ntrusted_proxies = [{proxies}]\n"),
        );
        let server = library.serve();
        let ask = |&(path, client): &(&str, &str)| {
            let reply =
                server.send("GET", path, &[("X-Forwarded-For", client), ("Accept", "*/*")], "");
            assert_eq!(reply.status == 429, reply.header("retry-after").parse::<u8>().is_ok());
            reply.status
        };
        asked.iter().map(ask).collect()
    };
    let asked = [
        ("/sparql", "192.0.2.1"),
        ("/sparql", "192.0.2.9, 192.0.2.1"),
        ("/health", "192.0.2.1"),
        ("/health", "192.0.2.1"),
        ("/sparql", "2001:db8::1"),
        ("/sparql", "2001:db8::2"),
    ];
    assert_eq!(statuses("\"127.0.0.1\"", &asked), [200, 429, 200, 429, 200, 429]);
    assert_eq!(statuses("", &asked), [200; 6]);
}

#[test]
fn what_a_killed_commit_left_in_the_name_index_stops_no_later_one() {
    let library = Library::new();
    library.import("id,name\na,Saba\nb,Serao\n", &[]);
    let folder = library.path("rinvio-data/index/names");
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let segments: Vec<_> = files.filter(|path| path.extension() == Some("term".as_ref())).collect();
    let meta: serde_json::Value =
        serde_json::from_slice(&library.read("rinvio-data/index/names/meta.json")).unwrap();
    for step in (1..20).map(|ahead| meta["opstamp"].as_u64().unwrap() + ahead) {
        std::fs::write(segments[0].with_extension(format!("{step}.del")), "").unwrap();
    }
    assert_eq!(library.import("id,name\na,Poli\n", &[]), "1 updated");
    library.ok(&["verify"]);
}
