//! What can be asked of a live service, and what it answers.

use serde::{Deserialize, Serialize};
use unicode_normalization::char::is_combining_mark;

use crate::model::{Entity, Identifier, Kind};

/// More words than these find nothing that these do not, and a query's length is limited.
const MAX_TERMS: usize = 12;
const LONGEST_TERM: usize = 40;

/// One page of a search by name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Search {
    pub kind: Kind,
    /// The name as it is spoken: forename first, with its particles, without dates.
    pub spoken: String,
    /// The words of it that a hit must have.
    pub words: Vec<String>,
    /// Words that may stand beside the name rather than in it: a seat, an author, years.
    pub context: Vec<String>,
    pub manner: Manner,
    /// How many hits to pass over.
    pub offset: usize,
}

/// A service gets only `Words`, unless its `Abilities` offer more.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Manner {
    /// Every word, in any order.
    #[default]
    Words,
    /// Every word, or one spelt nearly like it.
    Fuzzy,
    /// The spoken name, word for word.
    Phrase,
}

impl Search {
    /// For every word of a name.
    pub fn for_name(kind: Kind, spoken: &str) -> Self {
        let words = spoken.split_whitespace().map(String::from).collect();
        Self { kind, spoken: spoken.into(), words, ..Self::default() }
    }

    /// The words and their context, with nothing in them that is any service's query syntax.
    pub fn terms(&self) -> Vec<String> {
        let mut all = terms(&self.words.join(" "));
        all.extend(terms(&self.context.join(" ")));
        all
    }
}

/// Letters and digits only, and an apostrophe within a word: the services index "D'Ancona" as one.
pub(super) fn terms(text: &str) -> Vec<String> {
    let text = text.replace(['’', '‘', '`', '´'], "'");
    let pieces = text.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c) && c != '\'');
    let words =
        pieces.map(|piece| piece[..piece.floor_char_boundary(LONGEST_TERM)].trim_matches('\''));
    let term = |word: &str| match word {
        "AND" | "OR" | "NOT" => word.to_lowercase(),
        _ => word.to_owned(),
    };
    words.filter(|word| !word.is_empty()).map(term).take(MAX_TERMS).collect()
}

/// One page of hits.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub entities: Vec<Entity>,
    /// How many the service has, on all pages together.
    pub total: u64,
    /// The hits on this page that are nothing an authority record could describe.
    #[serde(default)]
    pub skipped: usize,
}

impl Found {
    /// By how many hits this page advances the list.
    pub fn listed(&self) -> usize {
        self.entities.len() + self.skipped
    }
}

impl From<Vec<Entity>> for Found {
    fn from(entities: Vec<Entity>) -> Self {
        Self { total: entities.len() as u64, entities, skipped: 0 }
    }
}

/// What has become of an identifier.
#[derive(Clone, Debug, PartialEq)]
pub enum IdentifierStatus {
    Current,
    MergedInto(Identifier),
    Abandoned,
}

impl IdentifierStatus {
    /// `found` is what a look-up of the identifier gave.
    pub(super) fn of(asked: &Identifier, found: &[Entity]) -> Self {
        if found.iter().any(|entity| entity.record.own_identifier.as_ref() == Some(asked)) {
            return Self::Current;
        }
        let successor = found.iter().find(|entity| entity.cancelled.contains(asked));
        match successor.and_then(|entity| entity.record.own_identifier.clone()) {
            Some(survivor) => Self::MergedInto(survivor),
            None => Self::Abandoned,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_is_never_query_syntax() {
        let search = Search::for_name(Kind::Person, "'Gabriele' -D’Annunzio\" OR x=* inlabel:y~");
        assert_eq!(search.terms(), ["Gabriele", "D'Annunzio", "or", "x", "inlabel", "y"]);
    }
}
