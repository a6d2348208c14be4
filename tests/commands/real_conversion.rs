//! Every real authority file, to the other dialect and back.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::process::Command;

use unicode_normalization::UnicodeNormalization;

use crate::support::{Library, shared, text};

/// What must come back, by the last word of its property.
const NAMES: [&str; 3] = ["prefLabel", "altLabel", "hiddenLabel"];
const OTHERS: &str = "type birthDate deathDate activityStartDate activityEndDate establishDate \
    terminateDate creationDateStart creationDateEnd sameAs exactMatch creator contributor isPartOf \
    isBasedOn supplementTo precededBy expressionOf translationOfWork relation related broader narrower \
    predecessor successor parentOrganization subOrganization containedInPlace containsPlace isReplacedBy";

const PYMARC: &str = "
import sys, warnings, pymarc
warnings.simplefilter('error')
reader = pymarc.MARCReader(open(sys.argv[1], 'rb'), to_unicode=True, utf8_handling='strict')
count = 0
for record in reader:
    assert record is not None, reader.current_exception
    assert len(record['008'].data) == 40 and len(record.get_fields('001')) == 1
    assert record.leader[5] == 'd' or sum(f.tag[0] == '1' for f in record.fields) == 1
    for field in record.fields:
        assert field.is_control_field() or field.subfields, field
        assert field.is_control_field() or all(s.value.strip() for s in field.subfields), field
    count += 1
print(count)
";

/// Each file with the dialect that it goes to, and the one that it comes back to.
fn files() -> Vec<(String, [&'static str; 2])> {
    let counts = fs::read_to_string(shared("data/records/counts.tsv")).unwrap();
    let names = counts.lines().filter_map(|line| line.split('\t').next());
    let with_dialects = |name: &str| {
        let dialects = match name.split_once('/')? {
            ("unimarc" | "sbnmarc", _) => ["marc21", "unimarc"],
            ("marc21", _) => ["unimarc", "marc21"],
            ("iccd", file) if file.starts_with("aut") => ["marc21", "iccd"],
            _ => return None,
        };
        Some((shared(&format!("data/records/{name}")), dialects))
    };
    names.filter_map(with_dialects).collect()
}

/// For each key, its record's number and what the graph says of it. A name is its words in any
/// order, since each dialect has its own punctuation and its own place for dates.
fn statements(file: &str) -> BTreeMap<String, (String, BTreeSet<String>)> {
    let triples = Library::new().ok(&["convert", file, "--format", "ntriples"]);
    let mut found: BTreeMap<String, (String, BTreeSet<String>)> = BTreeMap::new();
    for line in triples.lines() {
        let [subject, property, object] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            continue;
        };
        let property = property.trim_end_matches('>').rsplit(['/', '#']).next().unwrap();
        let Some(path) = subject.strip_prefix("<http://localhost:7024/") else { continue };
        let Some((_, key)) = path.trim_end_matches('>').split_once('/') else { continue };
        let (number, said) = found.entry(key.to_owned()).or_default();
        let literal = object.rsplit_once('"').map_or("", |(literal, _)| &literal[1..]);
        if property == "identifier" {
            *number = literal.replace("\\\\", "\\");
        } else if NAMES.contains(&property) {
            let lower: String = literal.to_lowercase().nfc().collect();
            let mut words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).collect();
            words.retain(|word| !word.is_empty());
            words.sort_unstable();
            words.dedup();
            said.insert(format!("name {}", words.join(" ")));
        } else if OTHERS.split_whitespace().any(|listed| listed == property) {
            said.insert(format!("{property} {object}"));
        }
    }
    found
}

fn assert_clean(file: &std::path::Path, count: u64) {
    let yaz = Command::new("yaz-marcdump")
        .args(["-o", "marcxml"])
        .arg(file)
        .output()
        .expect("yaz-marcdump");
    let dumped = text(&yaz.stdout);
    assert!(yaz.status.success() && yaz.stderr.is_empty() && !dumped.contains("<!--"), "{file:?}");
    assert_eq!(dumped.matches("<record>").count() as u64, count);
    let pymarc = Command::new("python3").args(["-c", PYMARC]).arg(file).output().unwrap();
    assert_eq!(text(&pymarc.stdout).trim(), count.to_string(), "{}", text(&pymarc.stderr));
}

#[test]
#[ignore = "needs ../shared, yaz-marcdump and pymarc"]
fn every_file_comes_back_the_same_or_each_difference_is_reported() {
    let (files, mut unreported) = (files(), Vec::new());
    assert!(files.len() >= 23);
    for (file, dialects) in files {
        let (library, mut from, mut warnings) = (Library::new(), file.clone(), String::new());
        for dialect in dialects {
            let format = if dialect == "iccd" { "iccd" } else { "iso2709" };
            let form = [
                "--format",
                format,
                "--dialect",
                dialect,
                "--all-warnings",
                "--json",
                "-o",
                dialect,
            ];
            let output = library.exits(0, &[&["convert", &from][..], &form].concat());
            warnings += &text(&output.stderr);
            if dialect == "marc21" {
                let summary: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
                assert_clean(&library.path(dialect), summary["written"].as_u64().unwrap());
            }
            from = library.path(dialect).display().to_string();
        }
        let (before, after) = (statements(&file), statements(&from));
        assert!(before.keys().eq(after.keys()), "{file}");
        let mut differing = 0;
        for ((number, said), (_, said_after)) in before.values().zip(after.values()) {
            let difference: Vec<_> = said.symmetric_difference(said_after).collect();
            differing += usize::from(!difference.is_empty());
            let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
            let is_of_it = |line: &&str| words(line).contains(&format!(" {number}: "));
            let is_reported = || {
                warnings
                    .lines()
                    .filter(is_of_it)
                    .any(|line| !line.contains("has no place") && !line.contains("its language"))
            };
            if !difference.is_empty() && !is_reported() {
                unreported.push(format!("{file} {number}: {difference:?}"));
            }
        }
        println!("{file}: {differing} of {} differ", before.len());
        assert!(differing <= 1 + before.len() / 5, "{file}");
    }
    assert!(unreported.is_empty(), "{}", unreported.join("\n"));
}
