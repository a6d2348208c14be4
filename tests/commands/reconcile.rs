use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Library, Reply, Server, encoded, shared, text};

const NAMES: &str = "\
id,name,type,dates,occupation,country,variants,viaf,author
p1,\"Svevo, Italo\",person,1861-1928,scrittore,IT,\"Schmitz, Ettore\",61552345,
p2,\"Strauss, Johann\",person,1804-1849,compositore,,,,
p3,\"Strauss, Johann\",person,1825-1899,compositore,,,,
p4,\"Bacon, Francis\",person,,philosopher,GB,,,
p5,\"Bacon, Francis\",person,,painter,IE,,,
p6,\"Dvořák, Antonín\",person,1841-1904,,,,,
p7,\"Rossi, Gino\",person,,,,,,
p8,\"Giordano, Bruno\",person,,,,,,
b1,Accademia della Crusca,organization,,,,<script>Crusca</script>,,
w1,Il Principe,work,,,,,,\"Machiavelli, Niccolò\"
w2,Il Principe,work,,,,,,\"Pigna, Giovanni Battista\"
w3,1984,work,,,,,,\"Orwell, George\"
1984,\"Saba, Umberto\",person,1883-1957,,,,,
";
const FORM: [(&str, &str); 1] = [("Content-Type", "application/x-www-form-urlencoded")];

fn library() -> Library {
    let library = Library::new();
    assert_eq!(library.import(NAMES, &[]), "13 created");
    library
}

fn post(server: &Server, path: &str, field: &str, json: &str) -> Reply {
    server.send("POST", path, &FORM, &format!("{field}={}", encoded(json)))
}

fn candidates(server: &Server, path: &str, query: Value) -> Vec<Value> {
    let reply = post(server, path, "queries", &json!({ "q": query }).to_string()).json();
    reply["q"]["result"].as_array().unwrap().clone()
}

/// The id of the match, or `?` and the first candidate's.
fn outcome(found: &[Value]) -> String {
    let scores: Vec<f64> = found.iter().map(|found| found["score"].as_f64().unwrap()).collect();
    assert!(scores.is_sorted_by(|a, b| a >= b) && scores.iter().all(|s| (0.0..=100.0).contains(s)));
    assert!(found.iter().skip(1).all(|other| other["match"] == false));
    found.first().map_or(String::new(), |best| {
        format!("{}{}", if best["match"] == true { "" } else { "?" }, best["id"].as_str().unwrap())
    })
}

fn with(name: &str, pid: &str, value: Value) -> Value {
    json!({ "query": name, "properties": [{ "pid": pid, "v": value }] })
}

#[test]
fn a_name_is_matched_only_when_the_query_tells_it_from_its_namesakes() {
    let library = library();
    let server = library.serve();
    let name = |text: &str| json!({ "query": text });
    for (query, expected) in [
        (name("Italo Svevo"), "p1"),
        (name("  SVEVO, ITALO (1861-1928) "), "p1"),
        (name("Ettore Schmitz"), "p1"),
        (name("Antonin Dvorak"), "p6"),
        (name("Dvorzak, Antonin, 1841-1904"), "p6"),
        (name("Gino Rossi"), "p7"),
        (name("Rosi, Gino"), "?p7"),
        (name("Bruno, Giordano"), "?p8"),
        (name("Svevo"), "?p1"),
        (name("Svevo, Italo (1950-2010)"), "?p1"),
        (name("Strauss, Johann"), "?p2"),
        (name("Johann Strauss 1825-1899"), "p3"),
        (with("Johann Strauss", "born", json!(1825)), "p3"),
        (with("Johann Strauss", "P570", json!(1849.0)), "p2"),
        (with("Johann Strauss", "born", json!("1825-10-25T00:00:00Z")), "p3"),
        (with("Johann Strauss", "dates", json!("1804-1849")), "p2"),
        (with("Johann Strauss", "occupation", json!("compositore")), "?p2"),
        (with("Francis Bacon", "occupation", json!({ "id": "Q1028181", "name": "pittore" })), "p5"),
        (with("Francis Bacon", "country", json!("Ireland")), "p5"),
        (name("Bacon, Francis <philosopher>"), "p4"),
        (name("Il principe"), "?w1"),
        (with("Il principe", "creator", json!("Giovanni Battista Pigna")), "w2"),
        (json!({ "query": "accademia della crusca", "type": "Organization" }), "b1"),
        (json!({ "query": "Italo Svevo", "type": ["Work"] }), ""),
        (with("Italo Svevo", "viaf", json!("999999")), "?p1"),
        (with("", "viaf", json!(61552345)), "p1"),
        (with("Johann Strauss", "born", json!("1825.0")), "p3"),
        (with("Italo Svevo", "born", json!("sec. XV")), "?p1"),
        (name("Saba, Umberto, d. 1883"), "?1984"),
        (name("http://localhost:7024/doc/p3.html?lang=it"), "p3"),
        (name("p3"), "p3"),
        (name("http://localhost:7024/id/p3"), "p3"),
        (name("https://viaf.org/viaf/61552345/"), "p1"),
        (name("61552345"), "p1"),
        (name("1984"), "?1984"),
        (name("Xqzw Kkjh"), ""),
    ] {
        assert_eq!(outcome(&candidates(&server, "/reconcile", query.clone())), expected, "{query}");
    }
    for namesakes in ["Johann Strauss", "Francis Bacon", "Il Principe"] {
        let found = candidates(&server, "/reconcile/", json!({ "query": namesakes, "limit": 2 }));
        assert_ne!(found[0]["name"], found[1]["name"]);
    }
}

#[test]
fn a_merged_id_leads_to_the_survivor() {
    let library = library();
    library.ok(&["merge", "p5", "p4"]);
    let server = library.serve();
    for query in ["p5", "Francis Bacon"] {
        assert_eq!(outcome(&candidates(&server, "/reconcile", json!({ "query": query }))), "p4");
    }
    let request = r#"{"ids": ["p5"], "properties": [{"id": "uri"}]}"#;
    let rows = &post(&server, "/reconcile", "extend", request).json()["rows"];
    assert_eq!(rows["p5"]["uri"][0]["str"], "http://localhost:7024/id/p4");
}

#[test]
fn no_query_fails_its_batch() {
    let library = library();
    let server = library.serve();
    let mut queries = vec![
        json!(null),
        json!(7),
        json!({}),
        json!({ "query": 1861, "limit": -1, "type": null, "properties": "x" }),
        json!({ "query": "Svevo", "type": "Q5", "limit": "many", "properties": [{ "pid": "?" }, 3] }),
        with("Svevo", "born", json!([1e300, "-", "T", true, {}, "-2147483648"])),
    ];
    for text in ["", "\"a:b (c [d/ AND *", "\0\u{1b}\n", "<>", "(((", &"Svevo é ".repeat(1250)] {
        queries.push(json!({ "query": text }));
        assert_eq!(
            server.outcome(&format!("/reconcile/suggest/entity?prefix={}", encoded(text))),
            "200"
        );
    }
    let batch: Value =
        queries.iter().enumerate().map(|(at, q)| (format!("q{at}"), q.clone())).collect();
    let batch = batch.to_string().replacen('{', r#"{"lone": {"query": "\ud800"},"#, 1);
    let reply = post(&server, "/reconcile", "queries", &batch).json();
    let answers = reply.as_object().unwrap();
    assert_eq!(answers.len(), queries.len() + 1);
    assert!(answers.values().all(|answer| answer["result"].is_array()));

    let oversized: Value = (0..101).map(|at| (at.to_string(), json!({ "query": "a" }))).collect();
    for (body, status, words) in
        [("{\"q0\":", 400, "not JSON"), (&oversized.to_string(), 413, "at most 100")]
    {
        let reply = post(&server, "/reconcile", "queries", body);
        assert_eq!(
            (reply.status, reply.header("content-type").as_str()),
            (status, "application/json")
        );
        assert!(reply.json()["message"].as_str().unwrap().contains(words));
    }
}

#[test]
fn the_draft_takes_conditions() {
    let library = library();
    let server = library.serve();
    let bacon = |more: Value| {
        let mut condition = json!({ "matchType": "property", "propertyId": "occupation" });
        condition.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        json!({ "conditions": [{ "matchType": "name", "propertyValue": "Francis Bacon" }, condition] })
    };
    let queries = json!({ "queries": [
        bacon(json!({ "propertyValue": "painter" })),
        bacon(json!({ "propertyValue": "painter", "required": true })),
        bacon(json!({ "propertyValue": "painter", "matchQuantifier": "none" })),
        bacon(json!({ "propertyValue": ["painter", "cook"], "required": true, "matchQuantifier": "all" })),
        { "conditions": [{ "matchType": "id", "propertyValue": "p6" }] },
    ] });
    let reply = server.send("POST", "/reconcile/1.0/match", &[], &queries.to_string()).json();
    let outcomes = reply["results"].as_array().unwrap().iter().map(|result| {
        let found = result["candidates"].as_array().unwrap();
        format!("{} of {}", outcome(found), found.len())
    });
    assert_eq!(outcomes.collect::<Vec<_>>(), ["p5 of 2", "p5 of 1", "p4 of 1", " of 0", "p6 of 1"]);

    let asks = [("Origin", "http://a.example"), ("Access-Control-Request-Method", "POST")];
    let preflight = server.send("OPTIONS", "/reconcile/1.0/match", &asks, "");
    assert_eq!(preflight.header("access-control-allow-origin"), "*");
}

#[test]
fn extension_gives_every_property_for_every_id() {
    let library = library();
    let server = library.serve();
    let request = json!({
        "ids": ["p1", "unknown"],
        "properties": [{ "id": "isni" }, { "id": "viaf" }, { "id": "born" }, { "id": "variants" }, { "id": "x" }],
    });
    assert_eq!(
        post(&server, "/reconcile", "extend", &request.to_string()).json()["rows"],
        json!({
            "p1": { "isni": [], "viaf": [{ "str": "61552345" }], "born": [{ "int": 1861 }],
                    "variants": [{ "str": "Schmitz, Ettore" }], "x": [] },
            "unknown": { "isni": [], "viaf": [], "born": [], "variants": [], "x": [] },
        })
    );
}

#[test]
fn suggestions_follow_the_alphabet_and_the_preview_may_be_framed() {
    let library = library();
    let server = library.serve();
    let suggested = |query: &str| {
        let reply = server.get(&format!("/reconcile/suggest/{query}"), "*/*").json();
        let ids =
            reply["result"].as_array().unwrap().iter().map(|item| item["id"].as_str().unwrap());
        format!("{} {}", ids.collect::<Vec<_>>().join(","), reply["cursor"])
    };
    assert_eq!(suggested("entity?prefix=S&limit=3"), "1984,p1,p2 3");
    assert_eq!(suggested("entity?prefix=S&cursor=3"), "p3 null");
    assert_eq!(suggested("entity?prefix=antonin+dv"), "p6 null");
    assert_eq!(suggested("entity?prefix=crusca"), "b1 null");
    assert_eq!(suggested("entity?prefix=&filter=(all+viaf:61552345)"), "p1 null");
    assert_eq!(suggested("type?prefix=pe"), "Person null");
    assert_eq!(suggested("property?prefix=birth"), "born,birth_place null");

    let preview = server.get("/reconcile/preview?id=b1", "*/*");
    assert!(preview.body.contains("Accademia della Crusca") && !preview.body.contains("<script>"));
    assert!(!preview.header("content-security-policy").contains("frame-ancestors"));
}

#[test]
fn the_manifest_has_the_public_address() {
    let preview_url = |server: &Server, path: &str| {
        let proxy = [
            ("X-Forwarded-Host", "b.example"),
            ("X-Forwarded-Proto", "https"),
            ("X-Forwarded-Prefix", "/p"),
        ];
        server.send("GET", path, &proxy, "").json()["preview"]["url"].clone()
    };
    let library = Library::new();
    library.ok(&["init"]);
    assert_eq!(
        preview_url(&library.serve(), "/reconcile"),
        "https://b.example/p/reconcile/preview?id={{id}}"
    );
    library.ok(&["init", "--base-uri", "https://a.example/autori"]);
    let server = library.serve();
    for path in ["/reconcile", "/autori/reconcile/"] {
        assert_eq!(
            preview_url(&server, path),
            "https://a.example/autori/reconcile/preview?id={{id}}"
        );
    }
}

#[test]
fn a_target_is_served_only_when_the_settings_allow_it() {
    let library = library();
    library.write("wd.csv", "id,name,dates,viaf\nQ7298,Antonín Dvořák,1841-1904,76500434\n");
    library.ok(&["targets", "add", "wd", "wd.csv"]);
    let path = "/reconcile/targets/wd";
    assert_eq!(library.serve().outcome(path), "404");
    library.write("rinvio-data/rinvio.toml", "[reconcile]\ntargets = [\"wd\"]");
    let server = library.serve();
    assert_eq!(
        server.get(path, "*/*").json()["identifierSpace"],
        "http://www.wikidata.org/entity/"
    );
    for query in ["Dvořák, Antonín", "Q7298", "viaf:76500434"] {
        assert_eq!(outcome(&candidates(&server, path, json!({ "query": query }))), "Q7298");
    }
    assert_eq!(
        server.outcome(&format!("{path}/1.0/view?id=Q7298")),
        "303 http://www.wikidata.org/entity/Q7298"
    );
    let request = r#"{"ids": ["Q7298"], "properties": [{"id": "viaf"}]}"#;
    assert_eq!(
        post(&server, path, "extend", request).json()["rows"]["Q7298"]["viaf"][0]["str"],
        "76500434"
    );

    library
        .write("wd.csv", "id,name\nQ1067,Dante Alighieri\n")
        .ok(&["targets", "add", "wd", "wd.csv"]);
    assert_eq!(
        outcome(&candidates(&server, path, json!({ "query": "Alighieri, Dante" }))),
        "Q1067"
    );
}

#[test]
#[ignore = "needs the protocol's schemas, and Python with jsonschema"]
fn every_kind_of_reply_fits_its_schema() {
    let library = library();
    let server = library.serve();
    let extend =
        r#"{"ids": ["p1", "x"], "properties": [{"id": "born"}, {"id": "name"}, {"id": "isni"}]}"#;
    let old = r#"{"a": {"query": "Francis Bacon"}, "b": {"query": "p1"}, "c": {}}"#;
    let new = r#"{"queries": [{"conditions": [{"matchType": "name", "propertyValue": "Francis Bacon"}]}, {}]}"#;
    for (version, path, results, extension) in [
        (
            "0.2",
            "/reconcile",
            post(&server, "/reconcile", "queries", old),
            post(&server, "/reconcile", "extend", extend),
        ),
        (
            "1.0-draft",
            "/reconcile/1.0",
            server.send("POST", "/reconcile/1.0/match", &[], new),
            server.send("POST", "/reconcile/1.0/extend", &[], extend),
        ),
    ] {
        let get = |rest: &str| server.get(&format!("{path}{rest}"), "*/*").json();
        let replies = json!({
            "manifest": get(""),
            "reconciliation-result-batch": results.json(),
            "data-extension-response": extension.json(),
            "data-extension-property-proposal": get("/extend/propose?type=Person"),
            "suggest-entities-response": get("/suggest/entity?prefix=s&limit=2"),
            "suggest-types-response": get("/suggest/type?prefix=p"),
            "suggest-properties-response": get("/suggest/property?prefix=v"),
        });
        library.write("replies.json", replies.to_string());
        let output = Command::new("python3")
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/validate_replies.py"))
            .arg(shared(&format!("data/reconciliation-api/{version}/schemas")))
            .arg(library.path("replies.json"))
            .output()
            .unwrap();
        assert_eq!(text(&output.stdout), "7 valid\n", "{version}: {}", text(&output.stderr));
    }
}
