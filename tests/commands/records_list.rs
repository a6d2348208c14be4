//! The list of all records, and decisions on a selection, as a browser uses them.

use regex::Regex;
use serde_json::json;

use crate::support::{Library, Reply, Server, encoded, in_chromium};
use crate::visitor::Visitor;

const RECORDS: &str = "id,name,dates,variants,viaf
sure,\"Deledda, Grazia\",1871-1936,\"Madesani, Grazia\",
off1,\"Serao, Matilde\",1856-1927,,
off2,\"Negri, Ada\",1870-1945,,
off3,\"Aleramo, Sibilla\",1876-1960,,
twin,\"Stampa, Gaspara\",1523-1554,,
one,\"Invernizio, Carolina\",1851-1916,,
two,\"Invernizio, Carolina\",1851-1916,,
weak,\"Colonna, Vittoria\",1490-1547,,
lone,\"Zzyzx <b>, Quirino\",,,
stated,\"Wybo, Ubaldo\",,,7001
";

fn target(serao_born: i32) -> String {
    let people = [
        ("Q1", "Grazia Deledda", 1871, 1936),
        ("Q2", "Matilde Serao", serao_born, 1927),
        ("Q3", "Ada Negri", 1858, 1945),
        ("Q4", "Sibilla Aleramo", 1864, 1960),
        ("Q5", "Gaspara Stampa", 1523, 1554),
        ("Q6", "Gaspara Stampa", 1523, 1554),
        ("Q7", "Carolina Invernizio", 1839, 1916),
        ("Q8", "Vittoria Colonna", 1880, 1954),
    ];
    let line = |(id, label, birth, death)| json!({ "id": id, "label": label, "birth": birth, "death": death, "description": "poetessa" });
    people.map(|person| line(person).to_string()).join("\n")
}

fn matched() -> Library {
    let library = Library::new();
    library.write("records.csv", RECORDS).ok(&["import", "records.csv"]);
    match_against(&library, &target(1844));
    library
}

fn match_against(library: &Library, target: &str) {
    library.write("target.jsonl", target).ok(&["targets", "add", "sample", "target.jsonl"]);
    library.ok(&["match"]);
}

/// The links that people decided, once `verify` has proved them all.
fn decided(library: &Library) -> Vec<String> {
    library.ok(&["verify"]);
    let mut links = library.table(&["links"], &["id", "target_id", "decision", "by", "origin"]);
    links.retain(|link| link.ends_with(" person"));
    links.sort();
    links.iter().map(|link| link.replace(" person", "")).collect()
}

fn captures(pattern: &str, page: &str) -> Vec<String> {
    Regex::new(pattern).unwrap().captures_iter(page).map(|found| found[1].to_owned()).collect()
}

struct User<'s>(Visitor<'s>);

impl<'s> User<'s> {
    fn new(library: &Library, server: &'s Server, name: &str, role: &str) -> Self {
        Self(Visitor::added(library, server, name, role))
    }

    fn get(&self, path: &str) -> String {
        let reply = self.0.get(path);
        assert_eq!(reply.status, 200, "{path}");
        reply.body
    }

    fn post(&self, path: &str, form: &str) -> Reply {
        self.0.post_as_is(path, &format!("token={}&{form}", self.0.token()))
    }

    fn listed(&self, query: &str) -> String {
        let page = self.get(&format!("/review/records?{query}"));
        captures(r#"href="/review/records/([^"]+)""#, &page).join(" ")
    }

    /// Returns the preview's address.
    fn preview(&self, form: &str) -> String {
        let reply = self.post("/review/selections", form);
        assert_eq!(reply.status, 303, "{}", reply.body);
        reply.header("location")
    }

    /// Returns the page that follows.
    fn act(&self, selection: &str, form: &str) -> String {
        assert_eq!(self.post(selection, form).header("location"), selection);
        self.get(selection)
    }
}

#[test]
fn every_record_can_be_reached_by_status_search_and_facet() {
    let library = matched();
    let server = library.serve();
    let anna = User::new(&library, &server, "anna", "reviewer");
    for (query, expected) in [
        ("", "off3 weak sure one two off2 off1 twin stated lone"),
        ("status=accepted&sort=-heading", "stated sure"),
        ("status=review", "off3 one two off2 off1 twin"),
        ("status=none&sort=-score", "weak lone"),
        ("status=none&source=sample", "weak stated lone"),
        ("status=rejected", ""),
        ("by=record", "stated"),
        ("by=matcher&scheme=wikidata&score=90-", "sure"),
        ("evidence=birth-year-equal&status=review", "twin"),
        ("evidence=-death-year-equal", "weak"),
        ("kind=work", ""),
        ("q=MADES+gra%CC%80zia", "sure"),
        ("q=off2", "off2"),
        ("q=Q7", "one two"),
        ("q=http://viaf.org/viaf/7001", "stated"),
        ("q=serao&page=99999999999&sort=sideways&score=x", "off1"),
        ("q=%00%22%25%27", ""),
    ] {
        assert_eq!(anna.listed(query), expected, "{query}");
    }
    let none = anna.get("/review/records?status=none");
    for said in
        ["Vittoria Colonna (1880-1954)", "poetessa", "Nothing was found", "/review?status=none"]
    {
        assert!(none.contains(said), "{said}");
    }
    assert!(!none.contains("Zzyzx <b>"));
    let counts = captures(
        r#"href="/review/records\?status=\w+"><span>[^<]+</span> <span class="number">(\d+)"#,
        &none,
    );
    assert_eq!(counts, ["6", "2", "0"]);
    assert!(anna.get("/review/records?lang=it").contains("Stesso anno di nascita"));
}

#[test]
fn the_list_shows_at_once_what_a_command_has_done() {
    let library = matched();
    let server = library.serve();
    let anna = User::new(&library, &server, "anna", "reviewer");
    assert_eq!(anna.listed("status=rejected"), "");
    library.ok(&["decide", "reject", "off1", "Q2", "--by", "bruno"]);
    library.ok(&["decide", "accept", "weak", "Q8", "--by", "bruno"]);
    assert_eq!(anna.listed("status=rejected"), "off1");
    assert_eq!(anna.listed("by=person:bruno&sort=-decision"), "weak off1");
    library.ok(&["merge", "two", "lone"]);
    assert_eq!(anna.listed("q=invernizio"), "one lone");
    let many = (0..60).map(|at| format!("n{at:02},\"Abate, N{at:02}\"\n")).collect::<String>();
    library
        .write("more.csv", format!("id,name\n{many}"))
        .ok(&["import", "more.csv", "--source", "new"]);
    assert!(anna.listed("q=abate&page=2").starts_with("new/n50 new/n51"));
    assert!(anna.get("/review/records?q=new/n07").contains("Not compared yet"));
}

#[test]
fn names_saved_by_one_server_are_caught_up_by_the_next_and_read_again_if_damaged() {
    const SAVED: &str = "rinvio-data/index/list-names";
    let library = Library::new();
    let many = (0..5000).map(|at| format!("n{at},\"Abate, N{at}\"\n")).collect::<String>();
    library.import(format!("id,name\n{many}"), &[]);
    let found_after_a_start = |query: &str| {
        let server = library.serve();
        User::new(&library, &server, "anna", "reviewer").listed(query)
    };
    assert_eq!(found_after_a_start("q=abate+n4999"), "n4999");
    let saved = library.read(SAVED);
    library.import("id,name\nn7,\"Zanetti, Ugo\"\n", &[]);
    assert_eq!(found_after_a_start("q=zanetti"), "n7");
    assert!(library.read(SAVED) == saved, "all the records were mapped again");
    library.write(SAVED, &saved[..saved.len() / 2]);
    assert_eq!(found_after_a_start("q=zanetti"), "n7");
    assert!(library.read(SAVED).len() >= saved.len() / 10 * 9);
}

#[test]
fn a_selection_is_previewed_applied_once_and_undone_in_one_step() {
    let library = matched();
    let server = library.serve();
    let anna = User::new(&library, &server, "anna", "reviewer");
    let selection = anna.preview("action=accept&status=review");
    let page = anna.get(&selection);
    for said in [
        "Accept 3 links?",
        "3 records left out",
        "about as likely",
        "may be the right one",
        "Matilde Serao",
    ] {
        assert!(page.contains(said), "{said}");
    }
    assert!(decided(&library).is_empty());
    for _ in 0..2 {
        let form = format!("action=apply&note={}", encoded("seen <in> print"));
        assert!(anna.act(&selection, &form).contains("3 links accepted"));
    }
    assert_eq!(
        decided(&library),
        ["off1 Q2 accept anna", "off2 Q3 accept anna", "off3 Q4 accept anna"]
    );
    assert_eq!(library.table(&["history"], &["by", "note"]), ["anna seen <in> print"; 3]);
    assert_eq!(anna.listed("status=review"), "one two twin");
    assert!(anna.get("/review/selections").contains(&selection));

    library.ok(&["decide", "accept", "off1", "Q2", "--by", "bruno"]);
    library.ok(&["decide", "undo", "off2", "Q3", "--by", "bruno"]);
    for form in ["action=undo", "action=undo", "action=apply"] {
        let page = anna.act(&selection, form);
        assert!(page.contains("2 decisions undone") && page.contains("A later decision"));
    }
    assert_eq!(decided(&library), ["off1 Q2 accept bruno"]);
    assert_eq!(library.table(&["history"], &["action"]).len(), 7);
}

#[test]
fn what_changed_after_the_preview_is_skipped_and_what_came_after_is_not_added() {
    let library = matched();
    let server = library.serve();
    let anna = User::new(&library, &server, "anna", "reviewer");
    let selection = anna.preview("action=accept&status=review");
    library.ok(&["decide", "reject", "off2", "Q3", "--by", "bruno"]);
    library.ok(&["decide", "reject", "twin", "Q6", "--by", "bruno"]);
    match_against(&library, &target(1843));
    let page = anna.act(&selection, "action=apply");
    assert!(page.contains("1 link accepted"));
    assert!(
        page.contains("somebody decided on the record")
            && page.contains("its candidates or the claims")
    );
    assert_eq!(
        decided(&library),
        ["off2 Q3 reject bruno", "off3 Q4 accept anna", "twin Q6 reject bruno"]
    );
}

#[test]
fn an_identifier_given_away_or_a_record_edited_after_the_preview_is_skipped() {
    let library = matched();
    let server = library.serve();
    let anna = User::new(&library, &server, "anna", "reviewer");
    let selection = anna.preview("action=accept&status=review");
    library.ok(&["decide", "accept", "lone", "wikidata:Q2", "--by", "bruno"]);
    let edited = RECORDS.replace("Negri, Ada\",1870-1945,", "Negri, Ada\",1870-1945,Garlanda");
    library.write("records.csv", edited).ok(&["import", "records.csv"]);
    library.ok(&["merge", "off3", "weak"]);
    assert!(anna.act(&selection, "action=apply").contains("No link accepted"));
    assert_eq!(decided(&library), ["lone Q2 accept bruno"]);
}

#[test]
fn ticked_rows_are_decided_alone_and_a_weak_candidate_can_be_accepted() {
    let library = matched();
    let server = library.serve();
    let anna = User::new(&library, &server, "anna", "reviewer");
    let selection = anna.preview("action=accept&status=none");
    let page = anna.get(&selection);
    assert!(page.contains("was not proposed") && page.contains("No candidate to decide on"));
    assert!(anna.get(&anna.preview("action=accept")).contains("Accept 3 links"));
    let selection = anna.preview("action=accept&status=none&record=weak");
    assert!(anna.get(&selection).contains("too weak to be proposed"));
    anna.act(&selection, "action=apply");
    let ticked = "record=twin&record=sure&record=stated&record=weak&record=nobody";
    let selection = anna.preview(&format!("action=reject&{ticked}"));
    assert!(anna.get(&selection).contains("It will be withdrawn"));
    anna.act(&selection, "action=apply");
    let expected = [
        "sure Q1 reject anna",
        "twin Q5 reject anna",
        "twin Q6 reject anna",
        "weak Q8 accept anna",
    ];
    assert_eq!(decided(&library), expected);
    assert!(anna.get(&anna.preview("action=reject&record=nobody")).contains("Nothing to reject"));
}

#[test]
fn likely_duplicates_share_an_identifier_only_when_asked_and_namesakes_never() {
    let library = Library::new();
    let records = "id,name,dates\na,\"Quarnaro, Ada\",1870-1945\nb,Ada Quarnaro,1870-1945\n\
                   c,\"Zanfretta, Ugo\",1850-1921\nd,\"Zanfretta, Ugo\",1880-1950\n";
    library.import(records, &[]);
    let ada = json!({ "id": "Q1", "label": "Ada Quarnaro", "birth": 1870, "death": 1945, "identifiers": ["viaf:901"] });
    match_against(&library, &format!("{ada}\n{}", json!({ "id": "Q2", "label": "Ugo Zanfretta" })));
    let links = || library.table(&["links"], &["id", "target_id", "decision", "origin"]);
    let (before, server) = (links(), library.serve());
    let anna = User::new(&library, &server, "anna", "reviewer");
    let plain = anna.preview("action=accept&status=review");
    assert!(anna.get(&plain).contains("3 records left out"));

    let sharing = anna.post(&plain, "action=share").header("location");
    assert!(anna.get(&sharing).contains("Also claimed by"));
    anna.act(&sharing, "action=apply");
    let expected =
        ["a 901 accept anna", "a Q1 accept anna", "b 901 accept anna", "b Q1 accept anna"];
    assert_eq!(decided(&library), expected);
    assert_eq!(anna.listed("status=review"), "c d");
    anna.act(&sharing, "action=undo");
    assert_eq!(links(), before);
}

#[test]
fn only_its_author_applies_a_selection_and_only_a_manager_undoes_anothers() {
    let library = matched();
    let server = library.serve();
    let [anna, bruno, carla] = [("anna", "reviewer"), ("bruno", "reviewer"), ("carla", "manager")]
        .map(|(name, role)| User::new(&library, &server, name, role));
    let selection = anna.preview("action=accept&q=serao");
    for path in ["/review/records", "/review/selections", &selection] {
        assert_eq!(server.get(path, "*/*").status, 401);
    }
    for path in ["/review/selections", &selection] {
        assert_eq!(server.send("POST", path, &[], "action=apply").status, 401);
        assert_eq!(
            server.send("POST", path, &[("Cookie", &anna.0.cookie)], "action=apply").status,
            403
        );
        assert_eq!(anna.post(path, "action=burn").status, 400);
    }
    for unknown in ["/review/selections/1", "/review/selections/x"] {
        assert_eq!(anna.post(unknown, "action=apply").status, 404);
    }
    assert_eq!(anna.post(&selection, "action=undo").status, 409);
    assert_eq!(carla.post(&selection, "action=apply").status, 403);
    assert!(decided(&library).is_empty());
    anna.act(&selection, "action=apply");
    assert_eq!(bruno.post(&selection, "action=undo").status, 403);
    assert!(!bruno.get("/review/selections").contains(&selection));
    assert!(carla.get("/review/selections").contains(&selection));
    assert_eq!(decided(&library), ["off1 Q2 accept anna"]);
    assert!(carla.act(&selection, "action=undo").contains("Undone by carla"));
    assert!(decided(&library).is_empty());
}

#[test]
#[ignore = "needs Chromium, and Python with playwright and axe-playwright-python"]
fn a_browser_filters_ticks_and_accepts_by_keyboard() {
    let library = matched();
    let (server, user) = (library.serve(), library.json(&["users", "add", "anna"]));
    in_chromium("records_list.py", &[&server.address, user["key"].as_str().unwrap()]);
    assert_eq!(decided(&library), ["off1 Q2 accept anna", "off2 Q3 accept anna"]);
}
