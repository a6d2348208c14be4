//! What goes wrong with a file, a record or a service, as a cataloguer reads it.

use serde_json::Value;

use crate::replay::Replay;
use crate::support::{Library, iso2709, text};

fn in_italian(library: &Library, status: i32, arguments: &[&str]) -> String {
    text(&library.exits(status, &[arguments, &["--lang", "it"]].concat()).stderr)
}

#[test]
fn a_file_that_cannot_be_used() {
    let library = Library::new();
    library.write("empty", "").write("scan", "%PDF-1.7\n");
    std::fs::create_dir(library.path("folder")).unwrap();
    for (file, why) in [
        ("empty", "è vuoto"),
        ("scan", "è un documento PDF"),
        ("folder", "la cartella è vuota"),
        ("absent", "il file o la cartella non esiste"),
    ] {
        let said = in_italian(&library, 2, &["import", file]);
        assert!(said.contains(&format!("{file}: {why}")), "{said}");
    }
}

#[test]
fn a_damaged_record_whose_json_stays_english() {
    let library = Library::new();
    let whole = iso2709(&[&["nz", "001 a", "100 1_$aSaba, Umberto"]]);
    library.write("cut.mrc", [&whole[..], &whole[..60]].concat());
    let said = in_italian(&library, 1, &["import", "cut.mrc"]);
    assert!(said.contains("il record è troncato: ha 60 byte"), "{said}");

    let json = library.exits(1, &["import", "cut.mrc", "--json", "--lang", "it"]).stdout;
    let problem = &serde_json::from_slice::<Value>(&json).unwrap()["problems"][0];
    assert_eq!(problem["position"], format!("byte {}", whole.len()));
    assert!(problem["cause"].as_str().unwrap().starts_with("the record is cut off"));
}

#[test]
fn a_finding_is_whole_in_each_language() {
    let library = Library::new();
    library.write("t.csv", "id,name,isni\na,\"Saba, Umberto\",0000000123700501\nb,,\n");
    let said = in_italian(&library, 1, &["import", "t.csv"]);
    assert!(said.contains("(riga 3), numero b: la riga non ha un nome"), "{said}");

    let json = library.exits(1, &["check", "--format", "json"]).stdout;
    let finding = &serde_json::from_slice::<Value>(&json).unwrap()["findings"][0];
    let [en, it] = ["en", "it"].map(|language| finding[language].as_str().unwrap());
    assert!(en.contains("column isni: the ISNI identifier"), "{en}");
    assert!(it.contains("colonna isni: l’identificativo ISNI"), "{it}");
}

#[test]
fn a_service_that_refuses() {
    let library = Library::new();
    library.import("id,name\na,\"Saba, Umberto\"\n", &[]);
    let service = Replay::start(|_| (403, "", String::new()));
    let settings =
        format!("contact = \"a@example.org\"\n[sources.viaf]\nurl = \"{}\"\n", service.address);
    library.write("rinvio-data/rinvio.toml", settings);
    let said = in_italian(&library, 1, &["match", "--against", "viaf"]);
    assert_eq!(said.matches("(stato 403); non verrà interrogato fino a").count(), 2, "{said}");
    assert!(!said.contains("the service"), "{said}");
}

#[test]
fn the_readiness_report() {
    let library = Library::new();
    library.ok(&["init", "--agency", "IT-XX0001", "--base-uri", "https://example.org"]);
    library.import("id,name\na,\"Saba, Umberto\"\n", &[]);
    library.ok(&["contribute", "viaf", "-o", "out", "--lang", "it"]);
    let report = text(&library.read("out/readiness.html"));
    assert!(report.contains("lang=\"it\"") && report.contains("mancano le date; mancano i titoli"));
}
