use crate::support::{Library, encoded, iso2709};

const BORN: &str = "SELECT ?year { id:ES0022 rv:birthYear ?year }";

#[test]
fn a_description_is_negotiated() {
    let library = Library::example();
    let server = library.serve();
    for (accept, media_type, suffix, holds) in [
        ("text/html,*/*;q=0.8", "text/html", "html", "<h1>Svevo, Italo &#60;1861-1928&#62;</h1>"),
        ("text/html;q=0.1, text/turtle", "text/turtle", "ttl", "rv:realName \"Schmitz, Ettore\""),
        ("application/ld+json", "application/ld+json", "jsonld", "\"birthYear\": 1861"),
        (
            "application/n-triples",
            "application/n-triples",
            "nt",
            "<http://www.wikidata.org/entity/Q216478> .",
        ),
        ("application/rdf+xml", "application/rdf+xml", "rdf", "<schema:Person rdf:about="),
        ("application/marcxml+xml", "application/marcxml+xml", "marcxml", "tag=\"200\""),
    ] {
        let reply = server.get("/doc/ES0022", accept);
        assert!(
            reply.header("content-type").starts_with(media_type) && reply.body.contains(holds),
            "{accept}: {}",
            reply.body
        );
        assert!(reply.header("vary").contains("Accept"));
        assert_eq!(server.get(&format!("/doc/ES0022.{suffix}"), "image/png").body, reply.body);
        let head = server.send("HEAD", "/doc/ES0022", &[("Accept", accept)], "");
        assert_eq!(
            (head.status, head.body.as_str(), head.header("content-length")),
            (200, "", reply.body.len().to_string())
        );
    }
    assert_eq!(server.get("/doc/ES0022", "image/png").status, 406);
    assert_eq!(server.outcome("/lookup/wikidata/Q216478"), "303 /id/ES0022");
    for path in ["/", "/ns", "/context.jsonld", "/health", "/style.css"] {
        assert_eq!(server.outcome(path), "200");
    }
}

#[test]
fn private_fields_reach_no_route_and_markup_stays_text() {
    let library = Library::new();
    let markup = "<script>alert(1)</script>";
    let (heading, note) = (format!("100 1_$aSaba {markup}"), format!("678 __$a{markup}"));
    let marc21 = [
        "nz",
        "001 a",
        &heading,
        "371 __$aSECRET",
        "375 __$aSECRET",
        "667 __$aSECRET",
        "670 __$aFonte$bSECRET",
        "675 __$aSECRET",
        &note,
        "688 __$aSECRET",
        "856 4_$ujavascript:alert(1)$xSECRET",
        "999 __$aSECRET",
    ];
    let unimarc = [
        "nx",
        "001 b",
        "200 _1$aSerao$9SECRET",
        "810 __$aFonte$bSECRET",
        "815 __$aSECRET",
        "820 __$aSECRET",
        "825 __$aSECRET",
        "830 __$aSECRET",
        "999 __$aSECRET",
    ];
    library.import(iso2709(&[&marc21, &unimarc]), &[]);
    library.import("id,name,staff\nc,Verga,SECRET\n", &[]);
    let server = library.serve();
    let documents = ["a", "b", "c"].into_iter().flat_map(|key| {
        ["html", "ttl", "jsonld", "nt", "rdf", "marcxml"]
            .map(|suffix| format!("/doc/{key}.{suffix}"))
    });
    for path in
        documents.chain(["/".into(), format!("/sparql?query={}", encoded("SELECT * { ?s ?p ?o }"))])
    {
        let reply = server.get(&path, "*/*");
        assert!(reply.status == 200 && !reply.body.contains("SECRET"), "{path}");
        if reply.header("content-type").contains("html") {
            assert!(
                !reply.body.contains("<script>") && !reply.body.contains("href=\"javascript"),
                "{path}"
            );
        }
    }
}

#[test]
fn the_sparql_protocol_is_spoken() {
    let library = Library::example();
    let server = library.serve();
    let (form, direct) = (
        ("Content-Type", "application/x-www-form-urlencoded"),
        ("Content-Type", "application/sparql-query; charset=UTF-8"),
    );
    let parameter = format!("query={}", encoded(BORN));
    for reply in [
        server.get(&format!("/sparql?{parameter}"), "*/*"),
        server.send("POST", "/sparql", &[form], &parameter),
        server.send("POST", "/sparql", &[direct], BORN),
    ] {
        assert_eq!(reply.json()["results"]["bindings"][0]["year"]["value"], "1861");
        assert_eq!(reply.header("access-control-allow-origin"), "*");
    }
    let ask = |query: &str, accept: &str| {
        server.send("POST", "/sparql", &[direct, ("Accept", accept)], query)
    };
    assert_eq!(ask(BORN, "text/csv").body, "year\r\n1861\r\n");
    assert_eq!(ask(BORN, "text/tab-separated-values").body, "?year\n1861\n");
    assert!(ask("ASK {}", "application/sparql-results+xml").body.contains("<boolean>true"));
    assert!(ask("DESCRIBE id:ES0022", "*/*").header("content-type").starts_with("text/turtle"));
    assert_eq!(
        server.get(&format!("/sparql?{parameter}&default-graph-uri=urn:other"), "text/csv").body,
        "year\r\n"
    );
    assert!(server.get("/sparql", "text/turtle").body.contains("sd:SPARQL11Query"));
    assert!(server.get("/sparql", "text/html").body.contains("<textarea"));
    let preflight = [
        ("Origin", "https://example.org"),
        ("Access-Control-Request-Method", "POST"),
        ("Access-Control-Request-Headers", "content-type"),
    ];
    assert_eq!(
        server.send("OPTIONS", "/sparql", &preflight, "").header("access-control-allow-headers"),
        "content-type"
    );
    for (reply, status) in [
        (ask(BORN, "text/turtle"), 406),
        (ask("SELECT {", "*/*"), 400),
        (ask("DROP ALL", "*/*"), 400),
        (server.send("POST", "/sparql", &[form], "update=DROP+ALL"), 400),
        (server.get(&format!("/sparql?{parameter}&{parameter}"), "*/*"), 400),
        (server.send("POST", "/sparql", &[("Content-Type", "text/plain")], BORN), 415),
        (server.send("PUT", "/sparql", &[direct], BORN), 405),
    ] {
        assert_eq!(reply.status, status, "{}", reply.body);
    }
}

#[test]
fn a_runaway_query_is_stopped_and_the_next_is_answered() {
    let library = Library::example();
    library.write("rinvio-data/rinvio.toml", "[sparql]\nseconds = 2\nworkers = 1\nresult_mb = 0\n");
    let server = library.serve();
    let ask = |query: &str| server.get(&format!("/sparql?query={}", encoded(query)), "*/*");
    let stopped = ask("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } ORDER BY ?c ?f ?i");
    assert_eq!(stopped.status, 503, "{}", stopped.body);
    assert!(ask(BORN).body.contains("larger than 0 MB"));
}

#[test]
fn commands_show_on_a_running_site_under_a_path() {
    let library = Library::new();
    library.ok(&["init", "--base-uri", "https://example.org/autori"]);
    let server = library.serve();
    let count = || {
        server
            .get(
                &format!(
                    "/autori/sparql?query={}",
                    encoded("SELECT (COUNT(*) AS ?n) { ?s a schema:Person }")
                ),
                "text/csv",
            )
            .body
    };
    assert_eq!(count(), "n\r\n0\r\n");
    library.import("id,name\na b,Saba\n", &["--source", "alma"]);
    assert_eq!(count(), "n\r\n1\r\n");
    for path in ["/autori/id/alma/a~20b", "/id/alma/a~20b"] {
        assert_eq!(server.outcome(path), "303 /autori/doc/alma/a~20b");
    }
    assert_eq!(server.outcome("/autori/"), "200");
}
