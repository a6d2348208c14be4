//! Sequences of ordinary commands that must lose no decision and publish no wrong link.

mod folder;
mod merges;
mod privacy;
mod revisions;
mod round_trip;
mod staleness;
mod upgrade;

use crate::support::{Library, text};

const DELEDDA: (&str, &str) = ("Deledda, Grazia", "1871-1936");
/// The same woman, under her married name.
const MADESANI: (&str, &str) = ("Madesani, Grazia", "1871-1936");
const STAMPA: (&str, &str) = ("Stampa, Gaspara", "1523-1554");
const ITEM: &str = "wikidata:Q81";
const CLUSTER: &str = "viaf:8001";

fn record(status: char, key: &str, fields: &[&str]) -> String {
    format!("=LDR  00000{status}z  a2200000n  4500\n=001  {key}\n{}\n\n", fields.join("\n"))
}

fn person(key: &str, (name, dates): (&str, &str), more: &[&str]) -> String {
    record('n', key, &[&[&*format!("=100  1\\$a{name},$d{dates}")], more].concat())
}

fn merged(key: &str, who: (&str, &str), survivor: &str) -> String {
    person(key, who, &[&format!("=682  \\\\$0{survivor}")]).replacen("00000n", "00000x", 1)
}

fn deleted(key: &str) -> String {
    record('d', key, &[])
}

impl Library {
    fn with(records: &[String]) -> Self {
        let library = Self::new();
        library.load(records, &[]);
        library
    }

    /// What a command that succeeds says on standard error.
    fn says(&self, arguments: &[&str]) -> String {
        text(&self.exits(0, arguments).stderr)
    }

    fn load(&self, records: &[String], flags: &[&str]) -> String {
        self.write("records.mrk", records.concat())
            .says(&[&["import", "records.mrk"], flags].concat())
    }

    /// Against a target that has Deledda alone.
    fn matched(self) -> Self {
        let line = serde_json::json!({
            "id": "Q81", "label": "Grazia Deledda", "birth": 1871, "death": 1936, "identifiers": [CLUSTER],
            "titles": ["Canne al vento"], "description": "scrittrice sarda",
        });
        self.write("target.jsonl", line.to_string()).ok(&[
            "targets",
            "add",
            "sample",
            "target.jsonl",
        ]);
        self.ok(&["match"]);
        self
    }

    /// Every link, once `verify` has proved them.
    fn links(&self) -> Vec<String> {
        self.ok(&["verify"]);
        self.table(&["links"], &["id", "target_id", "decision", "origin"])
    }

    fn export_home(&self) -> String {
        self.ok(&["export", "--format", "mrk", "--changed"])
    }

    fn leads_to(&self, key: &str) -> Vec<String> {
        self.rows(&format!("SELECT ?o {{ id:{key} dcterms:isReplacedBy ?o }}"))
    }
}
