//! The matcher, measured and adjusted on the library's own links.

use serde_json::{Value, json};

use crate::support::{Library, text};

/// They accept nobody.
const SPOILED: &str = "person = -40.0\n";

/// A made-up word, unlike that of any other number.
fn word(number: usize) -> String {
    let syllables = ["bra", "cu", "dol", "fe", "gni", "lum", "mo", "pra", "sti", "tor", "vez"];
    let parts = [number % 11, number / 11 % 11, (number / 121 + number) % 11];
    format!("Z{}", String::from_iter(parts.map(|part| ["a", syllables[part]].concat())))
}

/// Each record states its item. The target has the first `matchable` of them.
fn library(records: usize, matchable: usize) -> Library {
    let (mut rows, mut items) = (String::from("id,name,dates,wikidata\n"), String::new());
    for number in 1..=records {
        let (surname, forename) = (word(number), word(number + 500));
        let (birth, death) = (1500 + 2 * number, 1570 + 2 * number);
        rows += &format!("r{number},\"{surname}, {forename}\",{birth}-{death},Q{number}\n");
        if number <= matchable {
            let label = format!("{forename} {surname}");
            let item = json!({ "id": format!("Q{number}"), "label": label, "birth": birth, "death": death });
            items += &format!("{item}\n");
        }
    }
    let library = Library::new();
    library.import(rows, &[]);
    library.write("t.jsonl", items).ok(&["targets", "add", "list", "t.jsonl"]);
    library
}

fn settings(library: &Library) -> String {
    text(&library.read("rinvio-data/rinvio.toml"))
}

pub fn with_spoiled_weights() -> Library {
    let library = library(150, 120);
    let spoiled = settings(&library).replace("[links]\n", "[links]\nweights = \"own.toml\"\n");
    library.write("rinvio-data/own.toml", SPOILED).write("rinvio-data/rinvio.toml", spoiled);
    library
}

fn counts(row: &Value) -> [u64; 4] {
    [&row["examples"], &row["matchable"], &row["in_use"]["accepted"], &row["in_use"]["wrong"]]
        .map(|count| count.as_u64().unwrap())
}

#[test]
fn good_weights_are_measured_and_left_alone() {
    let library = library(150, 120);
    let before = settings(&library);
    let report = library.json(&["calibrate", "--apply", "-o", "weights.toml"]);
    assert_eq!(counts(&report), [150, 120, 120, 0]);
    let precision = &report["kinds"][0]["in_use"]["precision"];
    assert_eq!(precision["value"], 1.0);
    assert!((precision["low"].as_f64().unwrap() - 0.969).abs() < 0.001);
    assert_eq!(report["advice"], "no_better");
    assert_eq!(settings(&library), before);
    assert!(!library.path("weights.toml").exists());
    assert!(library.refusal(&["calibrate", "--revert"]).contains("nothing to go back"));

    let sampled = library.json(&["calibrate", "--sample", "40"]);
    assert_eq!([&sampled["examples"], &sampled["left_out"]], [40, 110]);
    assert_eq!(library.json(&["calibrate", "--sample", "40"]), sampled);
}

#[test]
fn spoiled_weights_are_mended_only_on_request_and_can_be_had_back() {
    let library = with_spoiled_weights();
    let before = settings(&library);
    let report = library.json(&["calibrate", "-o", "better.toml"]);
    assert_eq!(report["advice"], "adjust");
    assert_eq!([&report["in_use"]["accepted"], &report["adjusted"]["wrong"]], [0, 0]);
    assert!(text(&library.read("better.toml")).contains("person = "));
    assert_eq!(settings(&library), before);

    library.ok(&["calibrate", "--apply"]);
    let mended = library.json(&["calibrate"]);
    assert!(mended["in_use"]["recall"]["value"].as_f64().unwrap() > 0.7, "{mended}");
    assert_eq!(mended["is_calibrated"], true);
    library.ok(&["backup", "all.zip"]);
    library.ok(&["calibrate", "--revert"]);
    assert_eq!(settings(&library), before);
    assert_eq!(text(&library.read("rinvio-data/own.toml")), SPOILED);

    let restored = Library::new();
    restored.write("all.zip", library.read("all.zip")).ok(&["restore", "all.zip"]);
    assert_eq!(restored.json(&["calibrate"])["in_use"], mended["in_use"]);
    assert!(text(&restored.exits(0, &["calibrate", "--revert"]).stderr).contains("is gone"));
}

#[test]
fn only_the_librarys_own_word_is_an_example() {
    let library = Library::new();
    let people = ["Quarnaro, Ada", "Zanfretta, Ugo", "Vestrucci, Lina", "Ombrosi, Tullio"];
    let (mut rows, mut items) = (String::from("id,name,dates,gnd,wikidata\n"), String::new());
    for (number, name) in (1..).zip(people) {
        let stated = ["118540238,", ",", ",", ",Q99"][number - 1];
        let [birth, death] = [1740, 1809].map(|year| year + 10 * number);
        rows += &format!("r{number},\"{name}\",{birth}-{death},{stated}\n");
        let item =
            json!({ "id": format!("Q{number}"), "label": name, "birth": birth, "death": death });
        items += &format!("{item}\n");
    }
    library.import(rows, &[]);
    assert!(library.refusal(&["calibrate"]).contains("no local target"));
    library.write("t.jsonl", items).ok(&["targets", "add", "list", "t.jsonl"]);
    library.ok(&["match"]);
    library.import(library.ok(&["export", "--format", "csv"]), &[]);
    let report = library.json(&["calibrate"]);
    assert_eq!(counts(&report), [1, 0, 1, 1]);
    assert_eq!(report["disagreements"][0]["identifier"], "wikidata:Q4");

    library.ok(&["decide", "accept", "r2", "wikidata:Q2"]);
    library.ok(&["decide", "reject", "r3", "wikidata:Q3"]);
    let report = library.json(&["calibrate"]);
    assert_eq!(counts(&report), [3, 1, 3, 2]);
    let grounds = report["grounds"].as_array().unwrap().iter().map(|row| &row["ground"]);
    assert_eq!(Vec::from_iter(grounds), ["record", "review", "rejection"]);
    assert_eq!(report["advice"], "too_few_examples");
    assert!(library.ok(&["calibrate"]).contains("There are too few examples"));
    assert!(library.ok(&["calibrate", "--lang", "it"]).contains("richiamo 100,0%"));
}
