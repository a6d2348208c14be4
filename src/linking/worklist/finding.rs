//! The things that a filter can be about: a record's links, its weak candidates, and its blanks.

use std::cmp::Reverse;

use super::tags::{Cause, Clue, Tags};
use crate::catalog::Dossier;
use crate::model::{
    Candidate, Identifier, Link, LinkState, Origin, Provenance, Scheme, Status, Verdict, spelled,
};

/// In the order in which they call for attention.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Outcome {
    Review,
    Accepted,
    Broader,
    Narrower,
    Close,
    Rejected,
    /// No match: a candidate too weak to be a link, or not even that.
    None,
}
spelled!(Outcome {
    Review = "review",
    Accepted = "accepted",
    Broader = "broader",
    Narrower = "narrower",
    Close = "close",
    Rejected = "rejected",
    None = "none",
});

impl Outcome {
    /// Those that a record of any kind can have.
    pub const USUAL: [Self; 4] = [Self::Review, Self::Accepted, Self::Rejected, Self::None];
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Decider {
    Matcher,
    /// The identifier is in the record itself.
    Record,
    /// Only in a filter.
    AnyPerson,
    Person(String),
}

/// All that a filter asks of a finding. Very many findings have the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Traits {
    pub outcome: Outcome,
    /// A target's name, or `live:` and a service's.
    pub source: Option<String>,
    pub scheme: Option<Scheme>,
    /// The matcher's, in percent.
    pub score: Option<u8>,
    /// None when nothing was compared, which is not the same as lacking some evidence.
    pub clues: Option<Tags<Clue>>,
    pub causes: Tags<Cause>,
    /// None while it waits for a decision.
    pub by: Option<Decider>,
    /// The matcher accepted it on its own evidence, so a spot check may draw it.
    pub is_automatic: bool,
    /// A source had nothing for a record that has other findings. Only a filter on that source
    /// sees it, or nearly every record would count as having no match.
    pub is_aside: bool,
}

impl Traits {
    /// The least comes first in a row.
    pub(super) fn rank(&self) -> impl Ord + use<> {
        (self.outcome, self.clues.is_none(), Reverse(self.score))
    }

    fn blank(source: Option<String>, is_aside: bool) -> Self {
        Self {
            outcome: Outcome::None,
            source,
            scheme: None,
            score: None,
            clues: None,
            causes: Tags::default(),
            by: None,
            is_automatic: false,
            is_aside,
        }
    }
}

/// A link with its candidate, if it has one; a weak candidate alone; or neither, for a blank.
#[derive(Clone, Debug)]
pub struct Finding {
    pub link: Option<Link>,
    pub candidate: Option<Candidate>,
    pub traits: Traits,
}

impl Finding {
    pub fn identifier(&self) -> Option<&Identifier> {
        let of_link = self.link.as_ref().map(|link| &link.identifier);
        of_link.or(self.candidate.as_ref().map(|candidate| &candidate.identifier))
    }
}

/// As the pages show it, so that a filter on the score agrees with what is seen.
pub fn percent(probability: f64) -> u8 {
    (probability * 100.0).round_ties_even().clamp(0.0, 100.0) as u8
}

/// A finding that borrows from its dossier.
pub(super) type Found<'d> = (Traits, Option<&'d Link>, Option<&'d Candidate>);

/// Never empty. What most calls for attention comes first, and among equals the likeliest.
pub(super) fn found_in(dossier: &Dossier) -> Vec<Found<'_>> {
    let mut found: Vec<Found<'_>> = Vec::new();
    for link in &dossier.links {
        let candidate = link.candidate_among(&dossier.candidates);
        found.push((of_link(link, candidate, &dossier.candidates), Some(link), candidate));
    }
    for candidate in &dossier.candidates {
        if is_best_of_the_weak(candidate, &found) {
            found.push((of_candidate(candidate), None, Some(candidate)));
        }
    }
    let has_others = !found.is_empty();
    for source in &dossier.tried_at {
        if found.iter().all(|(traits, ..)| traits.source.as_ref() != Some(source)) {
            found.push((Traits::blank(Some(source.clone()), has_others), None, None));
        }
    }
    if found.is_empty() {
        found.push((Traits::blank(None, false), None, None));
    }
    let probability = |found: &Found<'_>| found.2.map_or(0.0, |candidate| candidate.probability);
    found.sort_by(|a, b| {
        a.0.rank().cmp(&b.0.rank()).then(probability(b).total_cmp(&probability(a)))
    });
    found
}

pub fn findings_in(dossier: &Dossier) -> Vec<Finding> {
    let owned = |(traits, link, candidate): Found<'_>| Finding {
        link: link.cloned(),
        candidate: candidate.cloned(),
        traits,
    };
    found_in(dossier).into_iter().map(owned).collect()
}

/// Its source has given the record nothing better, and the record needs such an identifier.
fn is_best_of_the_weak(candidate: &Candidate, earlier: &[Found<'_>]) -> bool {
    let stands_in_its_way = |(traits, link, _): &Found<'_>| {
        let identifier = link.map(|link| &link.identifier);
        let is_rival = identifier.is_some_and(|other| other.rivals(&candidate.identifier));
        let has_its_source = traits.source.as_ref() == Some(&candidate.target);
        let is_ruled_out = link.is_some_and(|link| link.status == Status::Rejected);
        identifier == Some(&candidate.identifier) || (!is_ruled_out && (is_rival || has_its_source))
    };
    candidate.verdict == Verdict::None && !earlier.iter().any(stands_in_its_way)
}

fn of_candidate(candidate: &Candidate) -> Traits {
    Traits {
        scheme: Some(candidate.identifier.scheme),
        score: Some(percent(candidate.probability)),
        clues: Some(candidate.evidence.iter().map(|item| Clue::of(item.kind)).collect()),
        ..Traits::blank(Some(candidate.target.clone()), false)
    }
}

fn of_link(link: &Link, candidate: Option<&Candidate>, all: &[Candidate]) -> Traits {
    let mut traits = candidate.map_or_else(|| Traits::blank(None, false), of_candidate);
    if let Provenance::Matcher { target, .. } = &link.provenance {
        traits.source = Some(target.clone());
    } else if candidate.is_none() {
        let bringer = all.iter().find(|other| Some(&other.identifier) == link.via());
        traits.source = bringer.map(|bringer| bringer.target.clone());
    }
    let is_guess = link.origin() == Origin::Matcher && link.status != Status::Rejected;
    if is_guess && candidate.is_none() {
        traits.score = Some(percent(link.probability));
    }
    let by = match link.provenance.person() {
        Some(name) => Decider::Person(name.to_owned()),
        None if link.origin() == Origin::Record => Decider::Record,
        None => Decider::Matcher,
    };
    Traits {
        outcome: match link.state() {
            LinkState::Accepted => Outcome::Accepted,
            LinkState::Review => Outcome::Review,
            LinkState::Broader => Outcome::Broader,
            LinkState::Narrower => Outcome::Narrower,
            LinkState::Close => Outcome::Close,
            LinkState::Rejected => Outcome::Rejected,
        },
        scheme: Some(link.identifier.scheme),
        causes: link.holds.iter().map(Cause::of).collect(),
        by: Some(by).filter(|_| link.status != Status::Review),
        is_automatic: link.is_automatic(),
        ..traits
    }
}
