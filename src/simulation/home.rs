//! The library's own system, and the few people that its records describe.

use std::collections::BTreeSet;

use crate::model::{Identifier, Scheme};

/// Surname, forename, and year of birth. No two have anything in common.
const PEOPLE: [(&str, &str, u32); 5] = [
    ("Albertazzi", "Ottavia", 1510),
    ("Brunelleschi", "Gervasio", 1601),
    ("Castracani", "Filomena", 1692),
    ("Dandolo", "Zaccaria", 1783),
    ("Embriaco", "Quirina", 1874),
];
pub const COUNT: usize = PEOPLE.len();
pub const PRIVATE_NOTE: &str = "confidenziale";
/// Public at first, and evidence for the matcher.
pub const TITLE: &str = "taccuino segreto";

pub fn surname(person: usize) -> &'static str {
    PEOPLE[person].0
}

pub fn item(person: usize) -> Identifier {
    Identifier { scheme: Scheme::Wikidata, value: format!("Q70{person}") }
}

/// It comes with the item.
pub fn cluster(person: usize) -> Identifier {
    Identifier { scheme: Scheme::Viaf, value: format!("7000{person}") }
}

pub fn target() -> String {
    let line = |(person, (surname, forename, born)): (usize, (&str, &str, u32))| {
        let line = serde_json::json!({
            "id": item(person).value, "label": format!("{forename} {surname}"), "birth": born, "death": born + 60,
            "titles": [TITLE], "identifiers": [cluster(person).to_string()],
        });
        format!("{line}\n")
    };
    PEOPLE.into_iter().enumerate().map(line).collect()
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum State {
    #[default]
    Live,
    Deleted,
    MergedInto(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    pub person: usize,
    pub state: State,
    pub valid: BTreeSet<Identifier>,
    pub cancelled: BTreeSet<Identifier>,
    /// Makes its bytes differ.
    pub edits: u32,
}

impl Record {
    pub fn to_text(&self, number: &str) -> String {
        let status = match self.state {
            State::Live => 'n',
            State::Deleted => 'd',
            State::MergedInto(_) => 'x',
        };
        let mut lines =
            vec![format!("=LDR  00000{status}z  a2200000n  4500"), format!("=001  {number}")];
        if self.state != State::Deleted {
            let (surname, forename, born) = PEOPLE[self.person];
            for (code, identifiers) in [('a', &self.valid), ('z', &self.cancelled)] {
                lines.extend(
                    identifiers
                        .iter()
                        .map(|id| format!("=024  7\\${code}{}$2{}", id.value, id.scheme)),
                );
            }
            lines.push(format!("=100  1\\$a{surname}, {forename},$d{born}-{}", born + 60));
            lines.push(format!("=672  \\\\$a{TITLE}"));
            lines.push(format!("=678  \\\\$a{PRIVATE_NOTE} {}", self.edits));
        }
        if let State::MergedInto(survivor) = &self.state {
            lines.push(format!("=682  \\\\$0{survivor}"));
        }
        lines.join("\n") + "\n\n"
    }

    /// Reads one record of an export, with none of the program's own code.
    pub fn from_text(text: &str) -> (String, Self) {
        let (mut number, mut record) = (String::new(), Self::default());
        for line in text.lines().filter(|line| line.len() > 6) {
            let subfield = |code| line.split('$').skip(1).find_map(|part| part.strip_prefix(code));
            match &line[1..4] {
                "LDR" if line[11..].starts_with('d') => record.state = State::Deleted,
                "001" => number = line[6..].to_owned(),
                "024" => {
                    let scheme = subfield('2').unwrap().parse().unwrap();
                    let identifier = |value: &str| Identifier { scheme, value: value.into() };
                    record.valid.extend(subfield('a').map(identifier));
                    record.cancelled.extend(subfield('z').map(identifier));
                }
                "100" => {
                    record.person =
                        PEOPLE.iter().position(|(name, ..)| line.contains(name)).unwrap()
                }
                "678" => {
                    record.edits = line.rsplit(' ').next().unwrap().parse::<u32>().unwrap() + 1
                }
                "682" => record.state = State::MergedInto(subfield('0').unwrap().to_owned()),
                _ => {}
            }
        }
        (number, record)
    }
}
