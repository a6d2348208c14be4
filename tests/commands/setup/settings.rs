use super::*;

fn subject(server: &Server) -> String {
    let query = encoded("SELECT ?s { ?s rv:birthYear 1871 ; a schema:Person }");
    server
        .get(&format!("/sparql?query={query}"), "text/csv")
        .body
        .lines()
        .last()
        .unwrap()
        .to_owned()
}

fn set_base(manager: &Visitor<'_>, base: &str) -> Reply {
    manager.post("/review/settings/address", &[("base_uri", base), ("confirmed", "yes")])
}

#[test]
fn saved_settings_are_in_force_at_once_and_the_rest_of_the_file_stays() {
    let library = with_one_record();
    let server = library.serve();
    let manager = Visitor::added(&library, &server, "marta", "manager");
    let by_hand =
        "# Ours\ntitle = \"Old\" # on every page\nagency = \"IT-1\"\n\n[matching]\naccept = 0.99\n";
    library.write("rinvio-data/rinvio.toml", by_hand);
    let fields = [
        ("title", "<Nomi> \"nuovi\""),
        ("publisher", "Civica"),
        ("license", "other"),
        ("other_license", "https://example.org/licence"),
    ];
    assert_eq!(manager.post("/review/settings", &fields).status, 303);

    let home = server.get("/", "text/html").body;
    assert!(home.contains("Nomi") && !home.contains("<Nomi>"), "{home}");
    assert!(server.get("/.well-known/void", "text/turtle").body.contains("example.org/licence"));
    let file = settings_file(&library);
    for kept in ["# Ours\n", " # on every page\n", "agency = \"IT-1\"", "accept = 0.99"] {
        assert!(file.contains(kept), "{file}");
    }
    assert!(server.get("/metrics", "*/*").body.contains("route=\"/review/sign-in\""));
}

#[test]
fn a_bad_value_is_explained_beside_its_field_and_nothing_is_saved() {
    let library = with_one_record();
    let server = library.serve();
    let manager = Visitor::added(&library, &server, "marta", "manager");
    let before = settings_file(&library);
    for path in ["/review/welcome?lang=it", "/review/settings?lang=it"] {
        let reply =
            manager.post(path, &[("publisher", " "), ("title", "Autori"), ("contact", "marta")]);
        assert_eq!(reply.status, 400);
        assert_eq!(
            between(&reply.body, "id=\"publisher-fault\">", "<"),
            "Scrivi il nome del tuo istituto."
        );
        assert!(reply.body.contains("id=\"contact-fault\"") && !reply.body.contains("title-fault"));
        assert!(reply.body.contains("value=\"Autori\"") && reply.body.contains("value=\"marta\""));
        assert!(!reply.body.contains("token="), "a link repeats the form");
    }
    let reply = set_base(&manager, "autori.example.org");
    assert_eq!(reply.status, 400);
    assert!(
        reply.body.contains("id=\"base-fault\"") && reply.body.contains("\"autori.example.org\"")
    );
    assert_eq!(settings_file(&library), before);

    library.write("rinvio-data/rinvio.toml", "titel = 1");
    let reply = manager.post("/review/settings", &[("publisher", "Civica")]);
    assert!(reply.status == 409 && reply.body.contains("titel"), "{}", reply.body);
    assert_eq!(settings_file(&library), "titel = 1");
}

#[test]
fn the_base_uri_is_set_once_after_a_confirmation_and_everything_follows() {
    let library = with_one_record();
    let server = library.serve();
    let manager = Visitor::added(&library, &server, "marta", "manager");
    let (base, old, new) = (
        "https://example.org/autori",
        "http://localhost:7024/id/a",
        "https://example.org/autori/id/a",
    );

    let unconfirmed = manager.post("/review/settings/address", &[("base_uri", base)]).body;
    assert!([old, new, "Deledda"].iter().all(|shown| unconfirmed.contains(shown)), "{unconfirmed}");
    assert_eq!(subject(&server), old);

    let reply = set_base(&manager, base);
    assert_eq!(reply.header("location"), "/autori/review/settings?saved=address");
    assert!(reply.header("set-cookie").contains("Path=/autori/review;"));
    assert_eq!(subject(&server), new);
    assert!(server.get("/autori/doc/a", "text/turtle").body.contains(base));
    assert_eq!(server.get("/autori/health", "*/*").status, 200);
    assert_eq!(server.get("/autori/nothing", "*/*").status, 404);
    library.ok(&["verify"]);

    let page = manager.get("/autori/review/settings").body;
    assert!(page.contains("A URI is forever") && !page.contains("name=\"base_uri\""));
    assert_eq!(set_base(&manager, "https://example.com").status, 400);
    assert_eq!(library.json(&["status"])["base_uri"], base);
}

#[test]
fn without_records_the_base_uri_can_be_corrected_even_to_the_name_of_a_route() {
    let library = Library::new();
    library.ok(&["init", "--base-uri", "https://exmaple.org"]);
    let server = library.serve();
    let manager = Visitor::added(&library, &server, "marta", "manager");
    assert_eq!(set_base(&manager, "https://example.org/search").status, 303);
    assert_eq!(manager.get("/search/review/settings").status, 200);
}
