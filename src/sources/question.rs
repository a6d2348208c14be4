//! What can be asked of a live service, what it answers, and how a name is worded for it.

use serde::{Deserialize, Serialize};

use crate::model::{Entity, Identifier, Kind, Name, Part};

#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// The entities that are, or that hold, any of these.
    Holding(Vec<Identifier>),
    /// A name as it is spoken: forename first, without dates.
    Named(Kind, String),
    /// The same words in any order and any field, where the service tells the two apart.
    Words(Kind, String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub entities: Vec<Entity>,
    /// How many the service has, which may be more than it sent.
    pub total: u64,
}

impl From<Vec<Entity>> for Found {
    fn from(entities: Vec<Entity>) -> Self {
        Self { total: entities.len() as u64, entities }
    }
}

/// What has become of an identifier.
#[derive(Clone, Debug, PartialEq)]
pub enum IdentifierStatus {
    Current,
    MergedInto(Identifier),
    Abandoned,
}

/// A name in its natural order, with the byname without which "Odo" would find nobody.
pub(super) fn in_direct_order(name: &Name) -> String {
    let own = |wanted: Part| {
        name.own_parts()
            .iter()
            .filter(move |(part, _)| *part == wanted)
            .map(|(_, value)| value.as_str())
    };
    let forename = own(Part::FullerForm)
        .chain(own(Part::Forename))
        .next()
        .filter(|text| !text.starts_with(char::is_lowercase) || text.contains('-'));
    let mut additions = own(Part::Forename).chain(own(Part::Qualifier));
    let byname = if name.form == Kind::Person && forename.is_none() {
        additions.find_map(byname_in)
    } else {
        None
    };
    // Under a jurisdiction, the body's own name is that of its last unit.
    let main: Vec<&str> = if name.inverted {
        own(Part::Subunit).next_back().or(own(Part::Name).next()).into_iter().collect()
    } else {
        own(Part::Name).take(1).chain(own(Part::Subunit)).collect()
    };
    let rest = own(Part::Numeration).chain(byname).chain(own(Part::Title)).chain(own(Part::Topic));
    let pieces: Vec<&str> = forename.into_iter().chain(main).chain(rest).collect();
    let direct = pieces.join(" ").replace(" : ", " ").replace("' ", "'");
    direct[..direct.floor_char_boundary(200)].to_owned()
}

/// The "of Cluny" in "Abbot of Cluny, Saint".
fn byname_in(addition: &str) -> Option<&str> {
    let starts = std::iter::once(0).chain(addition.match_indices(' ').map(|(at, _)| at + 1));
    let mut tails = starts.map(|at| &addition[at..]);
    let particles = ["of ", "the ", "de ", "di ", "da ", "d'", "du ", "von ", "il "];
    tails
        .find(|tail| particles.iter().any(|particle| tail.starts_with(particle)))?
        .split(',')
        .next()
}

pub(super) fn with_author(entity: &Entity, title: String) -> String {
    match entity.authors().first().and_then(|author| author.first(Part::Name)) {
        Some(surname) => format!("{title} {surname}"),
        None => title,
    }
}

/// Letters and digits only, so that nothing in a heading is ever query syntax. Initials and particles
/// are left out, since the services want every word as it is written.
pub(super) fn search_words(text: &str) -> String {
    let words = text.split(|c: char| {
        !c.is_alphanumeric() && !unicode_normalization::char::is_combining_mark(c)
    });
    let is_operator = |word: &str| matches!(word, "AND" | "OR" | "NOT");
    let is_particle = |word: &str| {
        word.len() <= 3
            && word.bytes().all(|b| b.is_ascii_lowercase())
            && text.contains(char::is_uppercase)
    };
    let words: Vec<&str> = words
        .filter(|word| {
            (word.chars().count() > 1 || !word.is_ascii())
                && !is_operator(word)
                && !is_particle(word)
        })
        .take(12)
        .collect();
    words.join(" ")
}
