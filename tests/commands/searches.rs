//! How far a live search goes, and what is stored when it cannot go far enough.

use serde_json::{Value, json};

use crate::live::{item, links, sru, wikidata, with_saba};
use crate::replay::{Replay, ok};
use crate::support::{Library, shared, text};

const WIKIDATA: [&str; 3] = ["match", "--against", "wikidata"];

fn born(id: usize, name: &str, year: usize) -> Value {
    let mut item = item(&format!("Q{id}"), name, &[]);
    for (property, year) in [("P569", year), ("P570", year + 74)] {
        let time = &mut item["claims"][property][0]["mainsnak"]["datavalue"]["value"]["time"];
        *time = json!(format!("+{year}-00-00T00:00:00Z"));
    }
    item
}

fn queries(replay: &Replay) -> Vec<String> {
    let searches = replay.requests("wikidata").into_iter();
    let words = searches
        .map(|request| request.parameter("srsearch").split(" has").next().unwrap().to_owned());
    words.filter(|words| !words.is_empty()).collect()
}

fn counts(library: &Library) -> [Value; 5] {
    let summary = library.json(&WIKIDATA);
    ["compared", "accepted", "none", "unfinished", "already_matched"]
        .map(|key| summary[key].clone())
}

#[test]
fn a_sure_answer_ends_the_search_and_a_mere_namesake_does_not() {
    let mut namesake = item("Q1", "Umberto Saba", &[]);
    namesake["claims"] = json!({ "P31": namesake["claims"]["P31"] });
    let items = [namesake, item("Q2", "Umberto Poli", &[])];
    let replay = Replay::start(move |request| wikidata(&items, request));
    let library = replay.library("");
    let variants = "Poli, Umberto|Chopin, Umberto";
    library.import(
        format!("id,name,dates,variants\na,\"Saba, Umberto\",1883-1957,\"{variants}\"\n"),
        &[],
    );
    library.ok(&WIKIDATA);
    assert!(links(&library).iter().any(|link| link.starts_with("wikidata:Q2")));
    assert!(!links(&library).contains(&"wikidata:Q1 accept".into()));

    let items = [item("Q1", "Umberto Saba", &[])];
    let replay = Replay::start(move |request| wikidata(&items, request));
    replay.configure(&library, "");
    library.ok(&[&WIKIDATA[..], &["--again"]].concat());
    assert_eq!(queries(&replay), ["Umberto Saba"]);
}

#[test]
fn a_list_read_in_part_is_unfinished_and_the_next_run_reads_on() {
    for (namesakes, second, third) in
        [(60, [1, 1, 0, 0, 0], [0, 0, 0, 0, 1]), (220, [1, 0, 0, 1, 0], [0, 0, 0, 1, 0])]
    {
        let mut items: Vec<Value> =
            (1..=namesakes).map(|n| born(n, "Umberto Saba", 1000 + n % 700)).collect();
        items.push(born(9000, "Umberto Saba", 1883));
        let replay = Replay::start(move |request| {
            let mut short = request.clone();
            short.parameters.insert("srlimit".into(), "10".into());
            wikidata(&items, &short)
        });
        let library = with_saba(&replay, "");
        assert_eq!(counts(&library), [1, 0, 0, 1, 0]);
        let best = library.table(&["links", "--best"], &["target_id", "evidence"]);
        assert_eq!(best[0].trim(), "search unfinished at wikidata");
        assert_eq!(counts(&library), second);
        let asked = replay.requests("").len();
        assert_eq!(counts(&library), third);
        assert_eq!(replay.requests("").len(), asked);
    }
}

#[test]
fn the_namesakes_that_a_guess_finds_are_read_to_the_end() {
    let mut items: Vec<Value> = (1..=25).map(|n| born(n, "Jacopo Tosatti", 1000 + n)).collect();
    items.push(born(99, "Jacopo Tosatti", 1533));
    let replay = Replay::start(move |request| wikidata(&items, request));
    let library = replay.library("");
    library.import("id,name,dates\na,\"Tosatti, Iacopo\",1533-1607\n", &[]);
    library.ok(&WIKIDATA);
    assert_eq!(links(&library), ["wikidata:Q99 accept"]);
}

#[test]
fn nothing_is_accepted_on_one_year_while_variants_are_unasked() {
    let mut living = item("Q1", "Umberto Saba", &[]);
    living["claims"].as_object_mut().unwrap().remove("P570");
    let replay = Replay::start(move |request| wikidata(std::slice::from_ref(&living), request));
    let library = replay.library("");
    let variants: Vec<String> = (0..13).map(|n| format!("Nome{n} Cognome{n}")).collect();
    library.import(
        format!("id,name,dates,variants\na,Umberto Saba,1883-,{}\n", variants.join("|")),
        &[],
    );
    for expected in ["wikidata:Q1 review", "wikidata:Q1 accept"] {
        library.ok(&WIKIDATA);
        assert_eq!(links(&library), [expected]);
    }
}

#[test]
fn a_rejected_candidate_does_not_end_the_search() {
    let items = [item("Q1", "Umberto Saba", &[]), item("Q2", "Umberto Poli", &[])];
    let replay = Replay::start(move |request| wikidata(&items, request));
    let library = replay.library("");
    library.import("id,name,dates,variants\na,Umberto Saba,1883-1957,Umberto Poli\n", &[]);
    library.ok(&WIKIDATA);
    library.ok(&["decide", "reject", "a", "wikidata:Q1"]);
    library.ok(&[&WIKIDATA[..], &["--again"]].concat());
    assert_eq!(links(&library), ["wikidata:Q1 reject", "wikidata:Q2 review"]);
}

#[test]
fn a_query_that_is_always_refused_holds_up_no_other_record() {
    let replay = Replay::start(|request| match request.parameter("query").contains("Saba") {
        true => (403, "", String::new()),
        false => sru(&[]),
    });
    let library = with_saba(&replay, "");
    library.import("id,name\nb,Grazia Deledda\n", &[]);
    library.exits(1, &["match", "--against", "viaf"]);
    library.exits(1, &["sources", "check", "--unblock", "viaf"]);
    assert!(text(&library.exits(1, &["match", "--against", "viaf"]).stderr).contains("Matched 1:"));
}

#[test]
fn a_small_budget_with_no_cache_still_gets_on() {
    let replay = Replay::start(|request| wikidata(&[], request));
    let library = replay.library("per_day = 8");
    let settings = text(&library.read("rinvio-data/rinvio.toml"));
    library.write("rinvio-data/rinvio.toml", settings + "[sources]\ncache_days = 0\n");
    let rows: String = ('a'..='l').map(|letter| format!("{letter},Ugo Tosatt{letter}\n")).collect();
    library.import(format!("id,name\n{rows}"), &[]);
    let summary = library.json(&WIKIDATA);
    assert!(summary["compared"] != 0 && summary["remaining"] != 0, "{summary}");
}

#[test]
fn an_old_no_match_is_tried_again() {
    let replay = Replay::start(|request| wikidata(&[], request));
    let library = with_saba(&replay, "");
    assert_eq!(counts(&library), [1, 0, 1, 0, 0]);
    let items = [item("Q1", "Umberto Saba", &[])];
    let later = Replay::start(move |request| wikidata(&items, request));
    later.configure(&library, "");
    let catalog = rusqlite::Connection::open(library.path("rinvio-data/catalog.db")).unwrap();
    let age = |days: u32| {
        catalog.execute("UPDATE attempts SET time = time - ?", [days * 86_400]).unwrap()
    };
    age(179);
    assert_eq!(counts(&library), [0, 0, 0, 0, 1]);
    age(1);
    Replay::start(|_| ok("{}")).configure(&library, "");
    library.exits(1, &WIKIDATA);
    later.configure(&library, "");
    assert_eq!(counts(&library), [1, 1, 0, 0, 0]);
}

#[test]
fn the_services_own_counts_tell_a_rare_name_from_a_common_one() {
    let undated = |id: &str, name: &str| {
        let mut item = item(id, name, &[]);
        item["claims"] = json!({ "P31": item["claims"]["P31"] });
        item
    };
    let items = [undated("Q1", "Ottone Squarzanti"), undated("Q2", "Ottone Bianchi")];
    let replay = Replay::start(move |request| {
        let total = match request.parameter("srsearch").split(' ').next().unwrap() {
            "inlabel:\"squarzanti\"" => 1,
            word if word.starts_with("inlabel:") => 9000,
            word if word.starts_with("haswbstatement:") => 12_000_000,
            _ => return wikidata(&items, request),
        };
        ok(
            json!({ "query": { "searchinfo": { "totalhits": total }, "search": [{ "title": "Q1" }] } }),
        )
    });
    let library = replay.library("");
    library.import("id,name\na,\"Squarzanti, Ottone\"\nb,\"Bianchi, Ottone\"\n", &[]);
    library.ok(&WIKIDATA);
    assert_eq!(links(&library), ["wikidata:Q1 accept", "wikidata:Q2 review"]);
    assert_eq!(queries(&replay).iter().filter(|query| query.contains("\"ottone\"")).count(), 1);
}

#[test]
fn at_viaf_a_name_is_common_by_its_words_or_by_its_namesakes() {
    let cluster = |id: usize, heading: &str| json!({ "VIAFCluster": { "viafID": id, "nameType": "Personal", "mainHeadings": { "data": { "text": heading } } } });
    let replay = Replay::start(move |request| {
        let (total, clusters) = match request.parameter("query").split('"').nth(1).unwrap() {
            "Ottone Squarzanti" => (1, vec![cluster(11, "Squarzanti, Ottone")]),
            "Ottone Bianchi" => (1, vec![cluster(12, "Bianchi, Ottone")]),
            "Ottone Vazzoler" => {
                (2, vec![cluster(13, "Vazzoler, Ottone"), cluster(14, "Tosi, Ugo")])
            }
            "squarzanti" | "vazzoler" => (2, vec![cluster(14, "Tosi, Ugo")]),
            "ottone" | "bianchi" => (30_000, vec![cluster(14, "Tosi, Ugo")]),
            _ => (0, Vec::new()),
        };
        ok(json!({ "numberOfRecords": { "content": total }, "record": clusters }))
    });
    let library = replay.library("");
    library.import(
        "id,name\na,\"Squarzanti, Ottone\"\nb,\"Bianchi, Ottone\"\nc,\"Vazzoler, Ottone\"\n",
        &[],
    );
    library.ok(&["match", "--against", "viaf"]);
    assert_eq!(links(&library), ["viaf:11 accept", "viaf:12 review", "viaf:13 review"]);
}

#[test]
#[ignore = "needs the imitation of Wikidata and the matching sets in ../shared"]
fn behind_an_imitation_of_wikidata_artists_are_found_with_few_requests() {
    let mut tool = std::process::Command::new(shared("tools/live-recall"));
    tool.arg(shared("data/matching/zeri-artists")).args(["--limit", "300"]);
    let output = tool.env("RINVIO", env!("CARGO_BIN_EXE_rinvio")).output().unwrap();
    assert!(output.status.success(), "{}", text(&output.stderr));
    let figures: Value =
        serde_json::from_str(text(&output.stdout).lines().last().unwrap()).unwrap();
    let [recall, precision, requests] =
        ["recall", "precision", "requests_per_record"].map(|name| figures[name].as_f64().unwrap());
    assert!(
        recall >= 0.92 && precision >= 0.99 && requests <= 4.0,
        "{recall} {precision} {requests}"
    );
}

#[test]
fn known_identifiers_share_their_requests() {
    let sbn = |n: usize| format!("TSTV{n:06}");
    let holder = |n| item(&format!("Q{n}"), &format!("Nome{n} Cognome{n}"), &[("P396", &sbn(n))]);
    let items: Vec<Value> = (1..=260).map(holder).collect();
    let replay = Replay::start(move |request| wikidata(&items, request));
    let library = replay.library("");
    let rows: String = (1..=260).map(|n| format!("{},Nome{n} Cognome{n}\n", sbn(n))).collect();
    library.import(format!("id,name\n{rows}"), &[]);
    let summary = library.json(&WIKIDATA);
    // Two searches, and the items of each by the fifty.
    assert_eq!([&summary["accepted"], &summary["sources"][0]["requests"]], [260, 2 + 5 + 1]);
}

#[test]
fn a_busy_search_and_items_left_out_of_a_reply_are_asked_for_again() {
    let items = [born(1, "Umberto Saba", 1500), born(2, "Umberto Saba", 1883)];
    let mut is_first = true;
    let replay = Replay::start(move |request| {
        if std::mem::take(&mut is_first) {
            return ok(json!({ "error": { "code": "cirrussearch-too-busy-error" } }));
        }
        let mut reply: Value = serde_json::from_str(&wikidata(&items, request).2).unwrap();
        if let Some(entities) = reply.get_mut("entities").and_then(Value::as_object_mut) {
            *entities = entities.clone().into_iter().take(1).collect();
        }
        ok(reply)
    });
    let library = with_saba(&replay, "");
    library.ok(&WIKIDATA);
    assert_eq!(links(&library), ["wikidata:Q2 accept"]);
}

#[test]
fn an_item_is_known_by_its_names_in_any_language_and_by_its_seat() {
    let refers = |id: &str| json!([{ "rank": "normal", "mainsnak": { "datavalue": { "value": { "id": id } } } }]);
    let museum = |id: &str, town: &str| {
        let labels = json!({ "it": { "value": "Castello" }, "sl": { "value": "Pomorski muzej" } });
        json!({ "id": id, "labels": labels, "claims": { "P31": refers("Q33506"), "P131": refers(town) } })
    };
    let town = |id: &str, name: &str| json!({ "id": id, "labels": { "it": { "value": name } } });
    let items =
        [museum("Q1", "Q11"), museum("Q2", "Q12"), town("Q11", "Isola"), town("Q12", "Pirano")];
    let replay = Replay::start(move |request| wikidata(&items, request));
    let library = replay.library("");
    library.import("id,type,name\na,organization,Pomorski muzej <Pirano>\n", &[]);
    library.ok(&WIKIDATA);
    let best = library.table(&["links", "--best"], &["target_id", "evidence"]);
    assert!(best[0].starts_with("Q2 ") && best[0].contains("qualifier"), "{best:?}");
}

#[test]
fn a_dry_run_proposes_a_plan_and_asks_nothing() {
    let replay = Replay::start(|_| sru(&[]));
    let library = with_saba(&replay, "per_day = 1");
    let plan = library.json(&["match", "--dry-run"])["plan"].take();
    let commands: Vec<&Value> =
        plan.as_array().unwrap().iter().map(|step| &step["command"]).collect();
    assert_eq!(
        commands,
        ["wikidata", "viaf", "isni"]
            .map(|name| format!("rinvio match --against {name}"))
            .each_ref()
    );
    let said = text(&library.exits(0, &["match", "--dry-run"]).stderr);
    assert!(
        said.contains("1. `rinvio match --against wikidata` asks live about 1 record"),
        "{said}"
    );
    assert!(replay.requests("").is_empty());
}
