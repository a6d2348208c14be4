//! A case at the desk, a record's page, and a team at work.

use regex::Regex;
use serde_json::json;

use crate::live::{item, wikidata};
use crate::merging::sbn;
use crate::replay::Replay;
use crate::support::{Library, Reply, encoded, in_chromium, iso2709};
use crate::visitor::{Visitor, between};

/// A page's words, without its tags.
pub fn words(reply: &Reply) -> String {
    let plain = Regex::new("<[^>]*>").unwrap().replace_all(&reply.body, "");
    plain.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn unescaped(value: &str) -> String {
    value.replace("&#10;", "\n").replace("&#60;", "<").replace("&#62;", ">")
}

/// Sends the form of the first button that has this text in its attributes or its words.
pub fn press(user: &Visitor<'_>, page: &Reply, wanted: &str) -> Reply {
    let buttons = Regex::new(r"(?s)<button.*?</button>").unwrap();
    let button = buttons.find_iter(&page.body).find(|button| button.as_str().contains(wanted));
    let button = button.unwrap_or_else(|| panic!("no button has {wanted}: {}", words(page)));
    let start = match button.as_str().split_once(" form=\"") {
        Some((_, id)) => page.body.find(&format!("<form id=\"{}\"", id.split('"').next().unwrap())),
        None => page.body[..button.start()].rfind("<form"),
    };
    let form = between(&page.body[start.unwrap()..], "<form", "</form>");
    let inputs = Regex::new(r#"<input[^>]* name="(\w+)" value="([^"]*)""#).unwrap();
    let fields = inputs
        .captures_iter(&form)
        .map(|field| format!("{}={}&", &field[1], encoded(&unescaped(&field[2]))));
    let ids = unescaped(&between(button.as_str(), "name=\"ids\" value=\"", "\""));
    let fields = format!("{}ids={}", String::from_iter(fields), encoded(&ids));
    let reply = user.post_as_is(&between(&form, "action=\"", "\""), &fields);
    if reply.status == 303 { user.get(&reply.header("location")) } else { reply }
}

pub fn key_press(user: &Visitor<'_>, page: &Reply, key: &str) -> Reply {
    press(user, page, &format!("<kbd>{key}</kbd>"))
}

fn shown(page: &Reply) -> String {
    between(&between(&page.body, "<thead>", "</thead>"), "/review/records/", "\"")
}

pub fn matched(records: impl AsRef<[u8]>, items: &[serde_json::Value]) -> Library {
    let library = Library::new();
    library.import(records, &[]);
    library.write("t.jsonl", items.iter().map(|item| format!("{item}\n")).collect::<String>());
    library.ok(&["targets", "add", "list", "t.jsonl"]);
    library.ok(&["match"]);
    library
}

/// Both wait, since a year of each is far off.
fn two_waiting() -> Library {
    let items = [
        json!({ "id": "Q1", "label": "Ada Quarnaro", "birth": 1870, "death": 1965 }),
        json!({ "id": "Q2", "label": "Ugo Zanfretta", "birth": 1850, "death": 1941 }),
    ];
    matched(
        "id,name,dates\na,\"Quarnaro, Ada\",1870-1945\nb,\"Zanfretta, Ugo\",1850-1921\n",
        &items,
    )
}

fn links(library: &Library) -> Vec<String> {
    library.table(&["links"], &["id", "identifier", "decision"])
}

#[test]
fn a_case_shows_both_sides_and_the_whole_record_as_text() {
    let record = ["nz", "001 a", "100 1_$aQuarnaro, Ada,$d1870-1945", "667 __$a<i>RISERVATO"];
    let mut aliases: Vec<String> = (0..30).map(|number| format!("Nome{number} Altro")).collect();
    aliases.push("Ada Quarnaro".into());
    let item = json!({ "id": "Q1", "label": "Adaquarna", "aliases": aliases, "birth": 1870, "death": 1965,
        "description": "<script>poetessa", "occupations": ["poet"] });
    let library = matched(iso2709(&[&record]), &[item]);
    let server = library.serve();
    let page = Visitor::added(&library, &server, "one", "reviewer").get("/review?lang=it");
    for expected in
        ["stesso anno", "20 anni di scarto", "poetessa", "loro «Ada Quarnaro»", "667 ##$a"]
    {
        assert!(words(&page).contains(expected), "{expected}: {}", words(&page));
    }
    assert!(
        page.body.contains("RISERVATO")
            && !page.body.contains("<i>")
            && !page.body.contains("<script>p")
    );
    for path in ["/review/records/a", "/review/summary"] {
        assert_eq!(server.outcome(path), "401");
    }
}

#[test]
fn two_reviewers_get_different_cases_and_neither_overwrites_the_other() {
    let library = two_waiting();
    let server = library.serve();
    let [one, two, three] =
        ["one", "two", "three"].map(|name| Visitor::added(&library, &server, name, "reviewer"));
    let (first, second) = (one.get("/review"), two.get("/review"));
    assert_eq!([shown(&first), shown(&second)], ["a", "b"]);
    assert!(words(&three.get("/review")).contains("Your colleagues have the remaining cases open"));

    let page = three.get("/review/records/a");
    assert!(words(&page).contains("one has this record open"));
    press(&three, &page, "Reject");
    let refused = key_press(&one, &first, "A");
    assert_eq!(refused.status, 409);
    assert!(words(&refused).contains("three rejected wikidata:Q1"));
    assert!(!refused.body.contains("?token="));
    assert!(!one.get("/review/records/a").body.contains("Undo the decision"));
    assert_eq!(
        one.post("/review/records/a", &[("record", "a"), ("action", "undo-reject"), ("ids", "Q1")])
            .status,
        409
    );

    two.post("/review/sign-out", &[]);
    assert_eq!(shown(&three.get("/review")), "b");
    let manager = Visitor::added(&library, &server, "four", "manager");
    press(&manager, &manager.get("/review/records/a"), "Undo the decision");
    assert_eq!(links(&library), ["a wikidata:Q1 review", "b wikidata:Q2 review"]);
}

#[test]
fn the_desk_keeps_the_order_of_the_list() {
    let library = Library::example();
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let list = user.get("/review/records?status=review&sort=-heading").body;
    let keys = Regex::new(r#"href="/review/records/(\w+)""#).unwrap();
    let listed: Vec<&str> =
        keys.captures_iter(&list).map(|found| found.get(1).unwrap().as_str()).collect();
    let follow = |page: &str, start| user.get(&between(page, start, "\"").replace("&#38;", "&"));
    let first = user
        .get(&format!("/review?{}", between(&list, "href=\"/review?", "\"").replace("&#38;", "&")));
    let second = follow(&first.body, "data-key=\"s\" href=\"");
    let third = key_press(&user, &second, "R");
    assert_eq!([&first, &second, &third].map(shown), listed[..3]);
    assert_eq!(shown(&key_press(&user, &third, "U")), listed[1]);
}

#[test]
fn sets_with_the_same_numbers_are_downloaded_apart() {
    let library = two_waiting();
    library.import("id,name\na,\"Altri, Eva\"\n", &["--source", "other"]);
    library.ok(&["decide", "accept", "a", "wikidata:Q1"]);
    library.ok(&["decide", "accept", "other/a", "wikidata:Q9"]);
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let (page, links) = (
        user.get("/review/download").body,
        Regex::new(r#"/review/export\?format=marcxml[^"]*"#).unwrap(),
    );
    let files =
        links.find_iter(&page).map(|link| user.get(&link.as_str().replace("&amp;", "&")).body);
    let has: Vec<_> =
        files.map(|file| [file.contains("Quarnaro"), file.contains("Altri")]).collect();
    assert_eq!(has, [[true, false], [false, true]]);
}

#[test]
fn a_record_with_no_match_is_linked_through_a_search_of_a_target() {
    let item = json!({ "id": "Q7", "label": "Sibilla Ventura", "birth": 1876, "death": 1960 });
    let library = matched("id,name,dates\na,\"Faccioli, Rina\",1876-1960\n", &[item]);
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let search =
        |typed| user.get(&format!("/review/records/a?for=a&in=list&find={}", encoded(typed)));
    assert!(words(&search("Nessuno")).contains("The source has nothing"));
    assert!(words(&search("Q7")).contains("Sibilla Ventura"));
    assert!(links(&library).is_empty());
    let forged = [
        ("record", "a"),
        ("action", "accept"),
        ("ids", "wikidata:Q8"),
        ("in", "list"),
        ("find", "Ventura"),
    ];
    assert_eq!(user.post("/review/records/a", &forged).status, 400);

    let done = press(&user, &search("Ventura, Sibila"), "form=\"found\"");
    assert_eq!(links(&library), ["a wikidata:Q7 accept"]);
    library.ok(&["match", "--again"]);
    assert!(words(&user.get("/review/records/a")).contains("Sibilla Ventura"));
    key_press(&user, &done, "U");
    assert!(links(&library).is_empty());
    library.ok(&["verify"]);
}

#[test]
fn what_the_matcher_found_only_through_a_decision_goes_when_that_is_undone() {
    let item = json!({ "id": "Q7", "label": "Sibilla Ventura", "birth": 1876, "death": 1960 });
    let library =
        matched("id,name,dates\na,\"Faccioli, Rina\",1876-1960\nb,\"Ventura, Ugo\",\n", &[item]);
    library.write("v.csv", "id,name,dates,wikidata\n900000007,\"Ventura, Sibilla\",1876-1960,Q7\n");
    library.ok(&["targets", "add", "clusters", "v.csv", "--scheme", "viaf"]);
    library.ok(&["decide", "accept", "a", "wikidata:Q7"]);
    library.ok(&["match", "--again"]);
    assert_eq!(links(&library), ["a viaf:900000007 accept", "a wikidata:Q7 accept"]);
    library.ok(&["decide", "undo", "a", "wikidata:Q7"]);
    assert!(links(&library).is_empty());
    assert_eq!(library.json(&["match"])["compared"], 2);
    assert!(!links(&library).iter().any(|link| link.ends_with("accept")));
}

#[test]
fn a_hit_at_a_service_brings_its_identifiers_and_a_failure_is_not_called_no_result() {
    let items = [item("Q5", "Umberto Saba", &[("P214", "900000005")])];
    let replay = Replay::start(move |request| match request.parameter("srsearch") {
        words if words.contains("Rotto") => (400, "", "no".into()),
        _ => wikidata(&items, request),
    });
    let library = replay.library("");
    library.import("id,name,dates\na,\"Poli, Umberto\",1883-1957\n", &[]);
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let search = |typed| {
        user.get(&format!("/review/records/a?for=a&in=live:wikidata&find={}", encoded(typed)))
    };
    let failed = words(&search("Rotto"));
    assert!(
        failed.contains("wikidata did not answer") && !failed.contains("The source has nothing")
    );

    let found = search("Saba, Umberto <1883-1957>");
    let asked = replay.requests("wikidata").len();
    press(&user, &found, "form=\"found\"");
    assert_eq!(links(&library), ["a viaf:900000005 accept", "a wikidata:Q5 accept"]);
    assert_eq!(replay.requests("wikidata").len(), asked);
}

#[test]
fn two_records_that_claim_one_identifier_are_shown_together_and_can_be_merged() {
    let item = json!({ "id": "Q1", "label": "Ada Quarnaro", "birth": 1870, "death": 1945 });
    let records =
        "id,name,dates\na,\"Quarnaro, Ada\",1870-1945\nb,\"Quarnaro, Ada Maria\",1870-1945\n";
    let library = matched(records, &[item]);
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let page = user.get("/review");
    assert_eq!(shown(&page), "b");
    assert!(words(&page).contains("Another record of ours a Already has Wikidata Q1"));

    let merged = press(&user, &page, "Merge, keeping a");
    assert_eq!(server.outcome("/id/b"), "301 /id/a");
    assert_eq!(links(&library), ["a wikidata:Q1 accept"]);
    assert!(words(&user.get("/review/records/b")).contains("merged or replaced. See a"));
    let undone = key_press(&user, &merged, "U");
    assert_eq!(shown(&undone), "b");

    press(&user, &undone, "Merge, keeping b");
    assert_eq!(server.outcome("/id/a"), "301 /id/b");
    press(&user, &user.get("/review/records/b"), "Undo the merge");
    assert_eq!(server.outcome("/id/a"), "303 /doc/a");
}

#[test]
fn the_desk_says_which_record_has_the_higher_level_before_and_after_a_merge() {
    let record = |number, level| sbn(number, &["200 _1$aQuarnaro$b, Ada$f<1870-1945>", level]);
    let library = Library::new();
    library.import(record("XYZV000001", "990 __$l97") + &record("XYZV000002", "990 __$l51"), &[]);
    library.ok(&["duplicates"]);
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let page = user.get("/review?queue=duplicates");
    assert!(
        words(&page).contains("XYZV000001 has the higher authority level (97)"),
        "{}",
        words(&page)
    );
    let merged = words(&press(&user, &page, "Merge, keeping XYZV000002"));
    assert!(
        merged.contains("XYZV000001 has authority level 97, and XYZV000002 only 51"),
        "{merged}"
    );
}

#[test]
fn a_note_reaches_colleagues_and_a_backup_but_never_the_public() {
    let library = two_waiting();
    let server = library.serve();
    let [one, two] = ["one", "two"].map(|name| Visitor::added(&library, &server, name, "reviewer"));
    let note =
        |text: &str| one.post("/review/records/a", &[("action", "note"), ("note", text)]).status;
    assert_eq!([note("<u>SEGRETO"), note(" \n"), note(&"x".repeat(4001))], [303, 400, 400]);
    assert_eq!(one.post_as_is("/review/records/a", "action=note&note=x").status, 403);
    assert_eq!(one.get("/review/records/nobody").status, 404);
    let page = two.get("/review");
    assert!(page.body.contains("SEGRETO") && !page.body.contains("<u>"));
    assert!(!server.get("/doc/a", "text/html").body.contains("SEGRETO"));
    for format in ["ntriples", "csv", "marcxml"] {
        assert!(!library.ok(&["export", "--format", format]).contains("SEGRETO"));
    }

    library.ok(&["backup", "b.zip"]);
    library.ok(&["restore", "b.zip", "--data", "again"]);
    let restored = library.serve_with(&["--data", "again"], "again.log");
    let cookie = [("Cookie", two.cookie.as_str())];
    assert!(restored.send("GET", "/review/records/a", &cookie, "").body.contains("SEGRETO"));
}

#[test]
fn a_browser_gets_a_failure_as_a_page_in_its_language() {
    let library = two_waiting();
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let headers = [("Cookie", &*user.cookie), ("Accept", "text/html"), ("Accept-Language", "it")];
    let stale = server.send("POST", "/review", &headers, "token=old");
    assert!(stale.status == 403 && words(&stale).contains("Non è stato possibile"));
    assert!(!user.post_as_is("/review", "token=old").body.contains('<'));
}

#[test]
fn only_standing_answers_to_fair_draws_measure_precision() {
    let library = Library::example();
    let server = library.serve();
    let user = Visitor::added(&library, &server, "one", "reviewer");
    let summary = || words(&user.get("/review/summary"));
    key_press(&user, &user.get("/review"), "A");
    key_press(&user, &user.get("/review?queue=sample&kind=person"), "R");
    assert!(summary().contains("Not measured yet"));

    let mut page = user.get("/review?queue=sample");
    for key in ["A", "A", "R", "A", "R"] {
        page = key_press(&user, &page, key);
    }
    key_press(&user, &page, "U");
    assert!(summary().contains("Wikidata3 / 475.0%30.1% – 95.4%"), "{}", summary());

    let confirmed = library.table(&["history"], &["id", "identifier"]).remove(2);
    library.ok(&[&["decide", "reject"], &confirmed.split(' ').collect::<Vec<_>>()[..]].concat());
    assert!(summary().contains("Wikidata2 / 4"), "{}", summary());
}

#[test]
#[ignore = "needs Chromium, and Python with playwright and axe-playwright-python"]
fn two_reviewers_work_at_once_in_their_browsers() {
    let library = Library::example();
    let server = library.serve();
    let keys = ["first", "second"].map(|name| library.json(&["users", "add", name]));
    let [first, second] = keys.each_ref().map(|user| user["key"].as_str().unwrap());
    in_chromium("two_reviewers.py", &[&server.address, first, second]);
    assert!(library.table(&["links", "--status", "review"], &["id"]).is_empty());
    let history = library.table(&["history"], &["by", "action", "note"]);
    assert_eq!(history[..2], ["second reject ", "first accept asrn visto sul repertorio"]);
    library.ok(&["verify"]);
}
