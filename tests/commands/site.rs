use serde_json::Value;
use std::collections::BTreeSet;

use crate::support::{Library, Server, encoded, in_chromium, iso2709};

pub fn signed_in(library: &Library, server: &Server) -> (String, String) {
    let key = library.json(&["users", "add", "anna"])["key"].as_str().unwrap().to_owned();
    assert!(
        !String::from_utf8_lossy(
            &[library.read("rinvio-data/catalog.db"), library.read("rinvio-data/catalog.db-wal")]
                .concat()
        )
        .contains(&key)
    );
    let cookie = server.get(&format!("/review/sign-in?key={key}"), "*/*").header("set-cookie");
    assert!(cookie.contains("HttpOnly") && cookie.contains("SameSite"));
    let cookie = cookie.split(';').next().unwrap().to_owned();
    let desk = server.send("GET", "/review", &[("Cookie", &cookie)], "").body;
    (cookie, desk.split("name=\"token\" value=\"").nth(1).unwrap()[..64].to_owned())
}

#[test]
fn nothing_changes_without_a_user_and_a_form_of_ours() {
    let library = Library::example();
    let links =
        || library.table(&["links"], &["id", "identifier", "decision", "origin", "by", "time"]);
    let (server, before) = (library.serve(), links());
    let (cookie, token) = signed_in(&library, &server);
    let post = |cookie: &str, form: &str| {
        server.send("POST", "/review", &[("Cookie", cookie)], form).status
    };
    let form = |token: &str, action: &str| {
        format!("token={token}&action={action}&record=ES0022&ids=viaf:12345")
    };
    assert_eq!([post("", &form(&token, "accept")), post(&cookie, &form("", "accept"))], [401, 403]);
    for path in ["/review", "/review/export?format=marcxml", "/review/sign-in?key=wrong"] {
        assert_eq!(server.outcome(path), "401");
    }
    assert_eq!(links(), before);

    assert_eq!(post(&cookie, &form(&token, "accept")), 303);
    assert!(
        library
            .table(&["links"], &["id", "identifier", "by"])
            .contains(&"ES0022 viaf:12345 anna".into())
    );
    assert!(server.get("/doc/ES0022", "text/html").body.contains("Confirmed by a cataloguer"));
    assert_eq!(post(&cookie, &form(&token, "undo-accept")), 303);
    assert_eq!(post(&cookie, &form(&token, "accept").replace("viaf:", "isni:")), 400);
    library.ok(&["users", "remove", "anna"]);
    assert_eq!(post(&cookie, &form(&token, "accept")), 401);
    assert_eq!(links(), before);
}

#[test]
fn a_pair_kept_apart_is_not_offered_again() {
    let library = Library::new();
    library.import(
        "id,name,dates\na,\"Saba, Umberto\",1883-1957\nb,\"Saba, Umberto\",1883-1957\n",
        &[],
    );
    let pair = library.table(&["duplicates"], &["old", "survivor"]);
    assert_eq!(pair, ["b a"]);
    let server = library.serve();
    let (cookie, token) = signed_in(&library, &server);
    assert!(
        server
            .send("GET", "/review?queue=duplicates", &[("Cookie", &cookie)], "")
            .body
            .contains("Keep apart")
    );
    for (action, listed) in [("reject", 0), ("undo-reject", 1), ("accept", 0)] {
        let form = format!("token={token}&queue=duplicates&action={action}&record=b&ids=a");
        assert_eq!(server.send("POST", "/review", &[("Cookie", &cookie)], &form).status, 303);
        assert_eq!(library.table(&["duplicates"], &["old"]).len(), listed);
    }
    assert_eq!(server.outcome("/id/b"), "301 /id/a");
}

#[test]
fn readers_search_browse_and_follow_relations_both_ways() {
    let library = Library::example();
    let server = library.serve();
    let page = |path: &str| server.get(path, "text/html").body;
    for (path, expected) in [
        ("/search?q=ITALO+svévo", true),
        ("/search?q=schmitz&kind=person&century=19&has=wikidata", true),
        ("/search?q=Svveo,+Italo", true),
        ("/search?q=svevo&kind=person&lacks=wikidata", false),
        ("/search?q=svevo&century=14", false),
        ("/browse?from=Sv", true),
        ("/browse?from=T", false),
    ] {
        assert_eq!(page(path).contains("/doc/ES0022\">Svevo"), expected, "{path}");
    }
    assert!(page("/browse?from=Schmitz").contains(">see</i> <a href=\"/doc/ES0022\""));
    assert!(
        page("/search").contains("rel=\"next\"")
            && !page("/search?page=3").contains("rel=\"next\"")
    );
    assert!(page("/doc/ES0022?lang=it").contains("<dt>Opere</dt>"));
    assert!(
        server
            .send("GET", "/", &[("Accept-Language", "de, it-IT;q=0.8")], "")
            .body
            .contains("lang=\"it\">\n<head>")
    );
}

#[test]
fn every_example_question_has_its_answer() {
    let library = Library::example();
    let film = [
        "nx",
        "001 IT\\ICCU\\CFI\\0000002",
        "231 __$a*Senso <film ; 1954>",
        "531 __$3CFI0000001$5xxg",
    ];
    library.import(iso2709(&[&["nx", "001 IT\\ICCU\\CFI\\0000001", "231 __$a*Senso"], &film]), &[]);
    let examples: toml::Table = include_str!("../../src/web/assets/examples.toml").parse().unwrap();
    let answers = examples["example"].as_array().unwrap().iter().map(|example| {
        let mut rows = library.rows(example["query"].as_str().unwrap());
        rows.sort();
        format!("{} {}", rows.len(), rows.first().map_or("", |row| row.split(',').next().unwrap()))
    });
    assert_eq!(
        answers.collect::<Vec<_>>(),
        [
            "18 ES0015",
            "1 ES0022",
            "7 http://localhost:7024/ns#Family",
            "10 ES0011",
            "12 ES0001",
            "1 CFI0000002",
            "1 ES0044",
            "2 ES0006",
            "10 ES0011",
            "3 ES0008",
            "1 ES0063",
            "20 ES0001"
        ]
    );
}

#[test]
fn no_route_shows_a_private_field_or_runs_a_public_one() {
    let library = Library::new();
    let markup = "</script><img src=x onerror=\"alert(1)\">";
    let public =
        |tags: &[&str]| tags.iter().map(|tag| format!("{tag}Nome{markup}")).collect::<Vec<_>>();
    let private = |tags: &[&str]| tags.iter().map(|tag| format!("{tag}SECRET")).collect::<Vec<_>>();
    let records = [
        (
            "nz",
            "001 m",
            public(&[
                "100 1_$a",
                "400 1_$a",
                "500 1_$0u$a",
                "374 __$a",
                "670 __$a",
                "678 __$a",
                "680 __$i",
                "856 4_$ujavascript:",
            ]),
            private(&[
                "371 __$a", "375 __$a", "667 __$a", "670 __$b", "675 __$a", "688 __$a", "856 4_$x",
                "950 __$a",
            ]),
        ),
        (
            "nx",
            "001 u",
            public(&[
                "200 _1$a",
                "400 _1$a",
                "300 0_$a",
                "340 __$a",
                "810 __$a",
                "856 4_$uhttp://a.example/",
            ]),
            private(&["810 __$b", "815 __$a", "820 __$a", "825 __$a", "830 __$a", "999 __$a"]),
        ),
    ];
    for (leader, number, public, private) in &records {
        let fields: Vec<&str> = [*leader, number]
            .into_iter()
            .chain(public.iter().chain(private).map(String::as_str))
            .collect();
        assert_eq!(library.import(iso2709(&[&fields]), &[]), "1 created");
    }
    library.import("id,name,remarks\nt,Nome,SECRET\n", &[]);
    library.ok(&["decide", "accept", "m", "viaf:12345", "--by", "SECRET"]);
    let server = library.serve();
    let extend = r#"{"ids":["m","u","t"],"properties":[{"id":"notes"},{"id":"description"},{"id":"variants"}]}"#;
    let mut pending = vec![
        "/".to_owned(),
        format!("/search?q={}", encoded(markup)),
        format!("/browse?from={}", encoded(markup)),
        format!("/sparql?query={}", encoded("SELECT * { ?s ?p ?o }")),
        format!("/reconcile?extend={}", encoded(extend)),
        format!("/reconcile?queries={}", encoded(r#"{"q":{"query":"Nome"}}"#)),
    ];
    pending.extend(
        [
            "/reconcile/preview?id=m",
            "/reconcile/suggest/entity?prefix=n",
            "/beacon/viaf",
            "/sitemap.xml",
            "/changes?page=1",
        ]
        .map(String::from),
    );
    let (mut seen, links) = (BTreeSet::new(), regex::Regex::new("href=\"(/[^\"#]*)").unwrap());
    while let Some(path) = pending.pop() {
        if !seen.insert(path.clone()) || path == "/dump.nt.gz" {
            continue;
        }
        let reply = server.get(&path, "text/html, */*;q=0.1");
        assert!(reply.status < 402 && !reply.body.contains("SECRET"), "{path}: {}", reply.status);
        if reply.header("content-type").starts_with("text/html") {
            assert!(
                !reply.body.contains("<img") && !reply.body.contains("href=\"javascript"),
                "{path}"
            );
            pending.extend(links.captures_iter(&reply.body).map(|link| link[1].to_owned()));
        }
    }
    assert!(
        ["/doc/u.marcxml", "/doc/m.jsonld", "/links.sssom.tsv"]
            .iter()
            .all(|path| seen.contains(*path))
    );
    let dump =
        std::io::read_to_string(flate2::read::GzDecoder::new(&server.bytes("/dump.nt.gz")[..]))
            .unwrap();
    assert_eq!(dump, library.ok(&["export", "--format", "ntriples"]));
    assert!(!dump.contains("SECRET"));
}

#[test]
fn replaying_the_changes_gives_the_live_entities() {
    let library = Library::new();
    let table = |ids: std::ops::Range<u32>| {
        ids.fold("id,name,viaf\n".to_owned(), |all, id| {
            all + &format!("{id},Nome {id},{}\n", id + 100)
        })
    };
    library.import(table(0..400), &[]);
    library.import(table(10..600), &["--complete"]);
    library.import(table(5..8), &[]);
    for command in [&["merge", "20", "21"][..], &["merge", "30", "31"], &["merge", "--undo", "30"]]
    {
        library.ok(command);
    }
    let server = library.serve();
    let fetch = |link: &Value| {
        server
            .get(link["id"].as_str().unwrap().trim_start_matches("http://localhost:7024"), "*/*")
            .json()
    };
    let (mut next, mut live) =
        (server.get("/changes", "*/*").json()["first"].clone(), BTreeSet::new());
    while !next.is_null() {
        let page = fetch(&next);
        for item in page["orderedItems"].as_array().unwrap() {
            let key = item["object"]["id"].as_str().unwrap().rsplit('/').next().unwrap().to_owned();
            if item["type"] == "Create" || item["type"] == "Update" {
                live.insert(key)
            } else {
                live.remove(&key)
            };
        }
        next = page["next"].clone();
    }
    assert_eq!(live, library.rows("SELECT ?s { ?s a schema:Person }").into_iter().collect());
    assert_eq!(live.len(), 592);
    assert!(server.get("/beacon/viaf", "*/*").body.contains("\n105||5\n"));

    let void = server.get("/.well-known/void", "text/turtle");
    assert!(void.body.contains("void:entities 592"));
    assert_eq!(
        server
            .send("GET", "/.well-known/void", &[("If-None-Match", &void.header("etag"))], "")
            .status,
        304
    );
    assert_eq!(
        server
            .send("HEAD", "/search", &[("Accept-Encoding", "gzip")], "")
            .header("content-encoding"),
        "gzip"
    );
}

#[test]
#[ignore = "needs Chromium, and Python with playwright and axe-playwright-python"]
fn a_browser_searches_queries_and_reviews_by_keyboard() {
    let library = Library::example();
    let (server, user) = (library.serve(), library.json(&["users", "add", "anna"]));
    let accepted = in_chromium("public_site.py", &[&server.address, user["key"].as_str().unwrap()]);
    let decided = library
        .table(&["links"], &["by", "decision", "target_id"])
        .into_iter()
        .filter(|row| row.starts_with("anna"));
    assert_eq!(decided.collect::<Vec<_>>(), [format!("anna accept {accepted}")]);
    assert!(library.ok(&["export", "--format", "mrk"]).contains(&accepted));
}
