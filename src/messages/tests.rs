use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

use super::{Language, Localize, message};
use crate::formats;
use crate::mapping::Unmapped;
use crate::model::Kind;

const LANGUAGES: [Language; 2] = [Language::English, Language::Italian];

/// Each message's id, and the variables that it uses.
fn entries(source: &str) -> BTreeMap<String, BTreeSet<String>> {
    let entry = Regex::new(r"(?m)^([a-z][a-z0-9-]*) =(.*(?:\n .*)*)").unwrap();
    let variable = Regex::new(r"\{ \$(\w+)").unwrap();
    let mut found = BTreeMap::new();
    for entry in entry.captures_iter(source) {
        let variables = variable.captures_iter(&entry[2]).map(|name| name[1].to_owned());
        let earlier = found.insert(entry[1].to_owned(), variables.collect());
        assert!(earlier.is_none(), "{} is defined twice", &entry[1]);
    }
    found
}

fn sources(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| sources(&entry.unwrap().path())).collect();
    }
    let is_code = path.extension().is_some_and(|ending| ending == "rs" || ending == "html");
    if is_code { fs::read_to_string(path).unwrap() } else { String::new() }
}

#[test]
fn both_languages_have_the_same_messages_with_the_same_variables() {
    for language in LANGUAGES {
        let parsed = fluent_bundle::FluentResource::try_new(language.source().to_owned());
        assert!(parsed.is_ok(), "{:?}", parsed.unwrap_err().1);
    }
    let [english, mut italian] = LANGUAGES.map(|language| entries(language.source()));
    for id in entries(include_str!("it/translations.ftl")).keys() {
        italian.remove(id);
    }
    for id in english.keys().chain(italian.keys()) {
        assert_eq!(english.get(id), italian.get(id), "{id}");
    }
}

#[test]
fn the_code_and_the_catalogue_name_the_same_messages() {
    let code = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    let known = entries(Language::Italian.source());
    for id in known.keys() {
        assert!(code.contains(&format!("\"{id}\"")), "nothing uses {id}");
    }
    let called = r#"(?:message!\(\s*|\.t\()"([a-z0-9-]+)"([^;]*)"#;
    let declared = r#"(?m)^ {8}[A-Z]\w+( \{.*\})? = "([a-z0-9-]+)",$"#;
    let mut uses = Vec::new();
    let called = Regex::new(called).unwrap();
    for (at, _) in code.match_indices("message!(").chain(code.match_indices(".t(\"")) {
        if let Some(call) = called.captures_at(&code, at) {
            uses.push((call[1].to_owned(), call[2].to_owned()));
        }
    }
    let tables = Regex::new(r"(?s)\ntranslated! \{.*?\n\}").unwrap();
    let tables: String = tables.find_iter(&code).map(|table| table.as_str()).collect();
    let translated = Regex::new(r#"(?m)^ {4}[A-Z]\w+(.*) = "([a-z0-9-]+)",$"#).unwrap();
    let declared = Regex::new(declared).unwrap();
    for variant in declared.captures_iter(&code).chain(translated.captures_iter(&tables)) {
        let fields = variant.get(1).map_or("", |fields| fields.as_str());
        uses.push((variant[2].to_owned(), fields.to_owned()));
    }
    assert!(uses.len() > 100);
    for (id, arguments) in uses {
        let variables = known.get(&id).unwrap_or_else(|| panic!("no language has {id}"));
        for variable in variables {
            assert!(arguments.contains(variable.as_str()), "{id} is not given {variable}");
        }
    }
}

#[test]
fn an_argument_stays_text() {
    let said = message!("century-before-christ", century = "{ $other }");
    assert_eq!(said.localize(Language::Italian), "{ $other } a.C.");
}

#[test]
fn a_translation_keeps_the_english_of_its_type_and_nests() {
    let cause = Box::new(formats::Error::WrongCharset { charset: "UTF-8" });
    let error = formats::Error::InField { tag: "200".into(), cause };
    assert_eq!(error.localize(Language::English), error.to_string());
    assert!(error.localize(Language::Italian).starts_with("campo 200: il testo non è in UTF-8;"));

    let through_a_stream = message!("verbatim", text = std::io::Error::other(error.clone()));
    assert_eq!(through_a_stream.localize(Language::Italian), error.localize(Language::Italian));
}

#[test]
fn the_italian_for_an_unknown_type_lists_every_kind() {
    let said = Unmapped::UnknownKind { word: "x".into() }.localize(Language::Italian);
    assert!(said.contains(&Kind::ALL.map(Kind::as_str).join(", ")), "{said}");
}
