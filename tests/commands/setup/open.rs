use std::process::Command;

use std::net::TcpListener;
use std::time::Duration;

use super::*;
use crate::support::in_chromium;

const ON_ANY_PORT: [&str; 4] = ["open", "--json", "--bind", "127.0.0.1:0"];

fn start(library: &Library, mut command: Command) -> (Server, String) {
    command.env("USER", "anna");
    let (server, announced) = library.start(command, "open.log");
    (server, announced["link"].as_str().unwrap().to_owned())
}

fn open(library: &Library) -> (Server, String) {
    start(library, library.command(&[&ON_ANY_PORT[..], &["--no-browser"]].concat()))
}

/// The file's text, once another process has ended it with these words.
fn written(library: &Library, name: &str, ending: &str) -> String {
    let read = || std::fs::read_to_string(library.path(name)).unwrap_or_default();
    let mut tries = (0..3000).map(|_| {
        std::thread::sleep(Duration::from_millis(20));
        read()
    });
    tries.find(|text| text.ends_with(ending)).unwrap_or_else(|| panic!("{name}: {}", read()))
}

#[test]
fn an_empty_folder_leads_to_the_welcome_page_and_then_to_the_import() {
    let library = Library::new();
    let (server, link) = open(&library);
    let anna = Visitor::by_link(&server, &link);
    assert_eq!(anna.get("/review").header("location"), "/review/welcome");
    assert!(anna.get("/review/welcome").body.contains("The public address can wait"));

    let fields = [("publisher", "Biblioteca <Civica>"), ("title", "Autori"), ("contact", "a@b.it")];
    assert_eq!(anna.post("/review/welcome", &fields).header("location"), "/review/import");
    assert!(settings_file(&library).contains("publisher = \"Biblioteca <Civica>\""));
    assert_eq!(anna.get("/review").header("location"), "/review/import");
    assert_eq!(Visitor::added(&library, &server, "rita", "reviewer").get("/review").status, 200);

    library.import(iso2709(&[&["nz", "001 a", "100 1_$aSvevo, Italo"]]), &[]);
    assert_eq!(anna.get("/review").status, 200);
}

#[test]
fn only_this_computer_is_served() {
    let library = Library::new();
    let refusal = library.refusal(&["open", "--no-browser", "--bind", "0.0.0.0:0", "--lang", "it"]);
    assert!(refusal.contains("solo su questo computer"), "{refusal}");
    assert!(!library.path("rinvio-data").exists());
}

#[test]
fn a_busy_default_port_gives_way_to_another() {
    // If it cannot be had, it is busy all the same.
    let _usual = TcpListener::bind("127.0.0.1:7024");
    let library = Library::new();
    let (server, link) = start(&library, library.command(&["open", "--json", "--no-browser"]));
    assert!(server.address.starts_with("http://127.0.0.1:") && !server.address.ends_with(":7024"));
    assert_eq!(follow(&server, &link).status, 303);
}

#[test]
fn nobody_is_promoted_or_signed_out_and_the_link_dies_with_the_process() {
    for (role, expected) in
        [("reviewer", &["anna reviewer", "anna (2) manager"][..]), ("manager", &["anna manager"])]
    {
        let library = with_one_record();
        let own = library.json(&["users", "add", "anna", "--role", role]);
        let (first, link) = open(&library);
        let own_link =
            format!("{}/review/sign-in?key={}", first.address, own["key"].as_str().unwrap());
        let earlier = Visitor::by_link(&first, &own_link);
        assert_eq!(Visitor::by_link(&first, &link).get("/review/settings").status, 200);
        assert_eq!(earlier.get("/review").status, 200);
        assert_eq!(follow(&first, &own_link).status, 303);

        let old_path = link.strip_prefix(&first.address).unwrap().to_owned();
        assert!(first.stop().success());
        let (second, link) = open(&library);
        assert_eq!(second.outcome(&old_path), "401");
        Visitor::by_link(&second, &link);
        assert_eq!(roles(&library), expected);
    }
}

#[test]
fn it_signs_in_under_an_https_base_with_a_path_in_the_language_of_the_system() {
    let library = Library::new();
    library.ok(&["init", "--base-uri", "https://example.org/autori"]);
    let mut command = library.command(&[&ON_ANY_PORT[..], &["--no-browser"]].concat());
    command.env("LC_ALL", "it_IT.UTF-8");
    let (server, link) = start(&library, command);
    let reply = follow(&server, &link);
    let cookies = reply.header("set-cookie");
    assert!(cookies.contains("Path=/autori/review;") && !cookies.contains("Secure"), "{cookies}");
    assert!(cookies.contains("lang=it;"), "{cookies}");
    assert_eq!(reply.header("location"), "/autori/review");
    let anna = Visitor::from_reply(&server, &reply);
    assert_eq!(anna.get("/autori/review").header("location"), "/autori/review/welcome");

    let pasted = format!("key={}", encoded(&link));
    assert_eq!(server.send("POST", "/autori/review/sign-in", &[], &pasted).status, 303);
}

#[cfg(unix)]
#[test]
fn the_browser_gets_a_link_that_works_once() {
    let library = Library::new();
    library.write("browser.sh", "echo \"$1\" > opened");
    let mut command = library.command(&ON_ANY_PORT);
    command.env("BROWSER", "./absent:sh browser.sh %s");
    let (server, printed) = start(&library, command);
    let opened = written(&library, "opened", "\n");
    assert_eq!(Visitor::by_link(&server, opened.trim()).get("/review/settings").status, 200);
    assert_eq!(follow(&server, opened.trim()).status, 401);
    assert_eq!([follow(&server, &printed).status, follow(&server, &printed).status], [303, 303]);
}

#[test]
fn it_goes_on_without_a_browser() {
    let library = Library::new();
    let mut command = library.command(&ON_ANY_PORT);
    command.env("BROWSER", "./absent");
    let (server, link) = start(&library, command);
    written(&library, "open.log", "Copy the link into yours.\n");
    assert_eq!(follow(&server, &link).status, 303);
}

#[test]
#[ignore = "needs Chromium, and Python with playwright and axe-playwright-python"]
fn a_browser_sets_up_the_institution_and_the_team_in_italian() {
    let library = Library::new();
    let (server, link) = open(&library);
    in_chromium("first_run.py", &[&server.address, &link]);
    let file = settings_file(&library);
    for saved in ["Biblioteca <Civica>", "https://example.org/autori", "example.org/licenza"] {
        assert!(file.contains(saved), "{file}");
    }
    assert_eq!(roles(&library), ["anna manager"]);
}
