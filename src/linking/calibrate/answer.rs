//! What the library's own word says of a record's candidates in one target.

use serde::{Deserialize, Serialize};

use crate::matching::{Entry, Label};
use crate::model::{EventId, Identifier, Link, Origin, Provenance, Status};

/// How the answer is known, from the least biased on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ground {
    Record,
    Review,
    Bulk,
    /// Only what the record is not.
    Rejection,
}

/// The identifiers that the record or a person has settled. The matcher's own are no evidence,
/// even once an export has written them into the record.
#[derive(Default)]
pub struct Word {
    held: Vec<(Identifier, Ground)>,
    rejected: Vec<Identifier>,
}

pub struct Answer {
    word: Word,
    /// The keys of the target's entries that the record is.
    right: Vec<String>,
    pub ground: Ground,
    /// It has an identifier of the target's own numbering, which the target lacks.
    pub is_absent: bool,
}

impl Word {
    /// `bulk` is sorted.
    pub fn of(links: Vec<Link>, bulk: &[EventId]) -> Self {
        let mut word = Self::default();
        for link in links {
            let ground = match (&link.provenance, link.origin()) {
                (_, Origin::Matcher) => continue,
                (_, Origin::Record) => Ground::Record,
                (Provenance::Person { event, .. }, _) if bulk.binary_search(event).is_ok() => {
                    Ground::Bulk
                }
                (_, Origin::Person) => Ground::Review,
            };
            // A link that merely ended, as when its service replaced it, was not found wrong.
            let is_ruled_out = link.ending.is_none() || link.inexact().is_some();
            match link.status {
                Status::Accepted => word.held.push((link.identifier, ground)),
                Status::Rejected if is_ruled_out => word.rejected.push(link.identifier),
                Status::Rejected | Status::Review => {}
            }
        }
        word
    }

    pub fn identifiers(&self) -> Vec<Identifier> {
        self.held.iter().map(|(identifier, _)| identifier.clone()).collect()
    }

    fn rejects(&self, entry: &Entry) -> bool {
        own(entry).is_some_and(|own| self.rejected.contains(own))
    }

    /// The best ground among the held identifiers of which this is true.
    fn ground_if(&self, holds: impl Fn(&Identifier) -> bool) -> Option<Ground> {
        self.held.iter().filter(|(held, _)| holds(held)).map(|(_, ground)| *ground).min()
    }

    fn names(&self, entry: &Entry) -> Option<Ground> {
        self.ground_if(|held| is_own(entry, held))
    }

    /// By another identifier in the numbering of the entry's own.
    fn names_another(&self, entry: &Entry) -> Option<Ground> {
        self.ground_if(|held| own(entry).is_some_and(|own| own.rivals(held)))
    }

    fn shares_with(&self, entry: &Entry) -> Option<Ground> {
        self.ground_if(|held| entry.entity.identifiers.contains(held))
    }

    fn conflicts_with(&self, entry: &Entry) -> Option<Ground> {
        let beside = |held: &Identifier| entry.entity.identifiers.iter().any(|id| id.rivals(held));
        self.names_another(entry).or_else(|| self.ground_if(beside))
    }
}

fn own(entry: &Entry) -> Option<&Identifier> {
    entry.entity.record.own_identifier.as_ref()
}

/// Its own identifier, or one that was merged into that.
fn is_own(entry: &Entry, identifier: &Identifier) -> bool {
    own(entry).is_some_and(|own| {
        own == identifier || (own.rivals(identifier) && entry.entity.cancelled.contains(identifier))
    })
}

/// The entries of which `ground` says anything, and the best that it says.
fn found(
    entries: &[&Entry],
    ground: impl Fn(&Entry) -> Option<Ground>,
) -> Option<(Vec<String>, Ground)> {
    let keys =
        entries.iter().filter(|entry| ground(entry).is_some()).map(|entry| entry.key.clone());
    Some((keys.collect(), entries.iter().filter_map(|entry| ground(entry)).min()?))
}

impl Answer {
    /// `entries` are the candidates, and those that hold the word's identifiers. `is_targets` tells
    /// the identifiers of the target's own schemes. None if the word says nothing of this target,
    /// or contradicts itself.
    pub fn new(
        word: Word,
        entries: &[&Entry],
        is_targets: impl Fn(&Identifier) -> bool,
    ) -> Option<Self> {
        let open: Vec<&Entry> = entries.iter().copied().filter(|one| !word.rejects(one)).collect();
        let named = found(&open, |entry| word.names(entry));
        let is_doubtful =
            |entry: &&Entry| word.shares_with(entry).and(word.names_another(entry)).is_some();
        if named.is_none() && open.iter().any(is_doubtful) {
            return None;
        }
        if let Some((right, ground)) = named.or_else(|| found(&open, |one| word.shares_with(one))) {
            return Some(Self { word, right, ground, is_absent: false });
        }
        let absent = match entries {
            [] => word.ground_if(is_targets),
            _ => entries.iter().filter_map(|entry| word.names_another(entry)).min(),
        };
        let conflict = || entries.iter().filter_map(|entry| word.conflicts_with(entry)).min();
        let rejection = (open.len() < entries.len()).then_some(Ground::Rejection);
        let ground = absent.or_else(conflict).or(rejection)?;
        Some(Self { word, right: Vec::new(), ground, is_absent: absent.is_some() })
    }

    pub fn is_matchable(&self) -> bool {
        !self.right.is_empty()
    }

    pub fn label(&self, entry: &Entry) -> Label {
        if self.right.contains(&entry.key) {
            return Label::Right;
        }
        let is_ruled_out = self.word.rejects(entry) || self.word.conflicts_with(entry).is_some();
        if self.is_matchable() || is_ruled_out { Label::Wrong } else { Label::Unknown }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Ending, Entity, Inexact, Scheme, Time};
    use Label::*;

    fn id(text: &str) -> Identifier {
        let scheme = if text.starts_with('Q') { Scheme::Wikidata } else { Scheme::Viaf };
        Identifier { scheme, value: text.into() }
    }

    fn stated(text: &str) -> Link {
        Link::accepted(id(text), Provenance::Record, Time(0))
    }

    fn decided(text: &str, status: Status, event: EventId) -> Link {
        Link { status, provenance: Provenance::Person { name: "a".into(), event }, ..stated(text) }
    }

    /// Of Q1, which has VIAF 11 and was once Q7, and of Q2, which has nothing. Event 9 was in bulk.
    fn answer(links: &[Link]) -> Option<(Ground, bool, [Label; 2])> {
        let mut entries =
            ["Q1", "Q2"].map(|key| Entry { key: key.into(), entity: Entity::default() });
        for entry in &mut entries {
            entry.entity.record.own_identifier = Some(id(&entry.key));
        }
        entries[0].entity.identifiers.push(id("11"));
        entries[0].entity.cancelled.push(id("Q7"));
        let word = Word::of(links.to_vec(), &[9]);
        let answer = Answer::new(word, &entries.each_ref(), |id| id.scheme == Scheme::Wikidata)?;
        Some((answer.ground, answer.is_absent, entries.each_ref().map(|entry| answer.label(entry))))
    }

    #[test]
    fn any_identifier_of_an_entry_names_it_and_its_own_comes_first() {
        for held in ["Q1", "11", "Q7"] {
            assert_eq!(answer(&[stated(held)]), Some((Ground::Record, false, [Right, Wrong])));
        }
        let chosen = [stated("11"), decided("Q2", Status::Accepted, 1)];
        assert_eq!(answer(&chosen), Some((Ground::Review, false, [Wrong, Right])));
        assert_eq!(answer(&[decided("Q2", Status::Accepted, 9)]).unwrap().0, Ground::Bulk);
    }

    #[test]
    fn only_the_targets_own_numbering_proves_that_there_is_no_match() {
        assert_eq!(answer(&[stated("Q3")]), Some((Ground::Record, true, [Wrong, Wrong])));
        assert_eq!(answer(&[stated("12")]), Some((Ground::Record, false, [Wrong, Unknown])));
    }

    #[test]
    fn a_rejection_or_an_inexact_match_speaks_of_that_candidate_alone() {
        let rejected = decided("Q2", Status::Rejected, 1);
        let close = Link { ending: Some(Ending::Inexact(Inexact::Close)), ..rejected.clone() };
        for link in [rejected, close] {
            assert_eq!(answer(&[link]), Some((Ground::Rejection, false, [Unknown, Wrong])));
        }
    }

    #[test]
    fn a_guess_another_scheme_and_a_contradiction_are_no_examples() {
        let provenance = Provenance::Matcher { target: "t".into(), via: None };
        assert_eq!(answer(&[Link { provenance, ..stated("Q1") }]), None);
        let identifier = Identifier { scheme: Scheme::Gnd, value: "1".into() };
        assert_eq!(answer(&[Link { identifier, ..stated("Q1") }]), None);
        assert_eq!(answer(&[stated("Q3"), stated("11")]), None);
        assert_eq!(answer(&[decided("Q1", Status::Review, 1)]), None);
    }
}
