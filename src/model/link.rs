//! Links to outside identifiers, and the rule that settles who has the last word on each.

use super::{Identifier, Time, spelled};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Accepted,
    Review,
    Rejected,
}
spelled!(Status { Accepted = "accepted", Review = "review", Rejected = "rejected" });

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Record,
    Matcher,
    Person,
}
spelled!(Origin { Record = "record", Matcher = "matcher", Person = "person" });

/// What the matcher proposes to do with a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Accept,
    Review,
    None,
}
spelled!(Verdict { Accept = "accept", Review = "review", None = "none" });

/// An outside entity that the matcher compared with one of ours.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub target: String,
    pub identifier: Identifier,
    pub label: String,
    pub probability: f64,
    pub verdict: Verdict,
    pub evidence: String,
    /// The candidate's other identifiers, which come with it if it is accepted.
    pub brings: Vec<Identifier>,
    pub time: Time,
}

/// A person's word on one identifier.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    pub identifier: Identifier,
    pub accepted: bool,
    pub by: String,
    pub time: Time,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub identifier: Identifier,
    pub status: Status,
    pub origin: Origin,
    pub probability: f64,
    pub evidence: String,
    /// The accepted candidate that brought this identifier.
    pub via: Option<Identifier>,
    /// Who decided, when a person did.
    pub by: String,
    pub time: Time,
}

/// One entity's links. A person overrules the record, and the record overrules the matcher.
pub fn settle_links(
    in_record: &[(Identifier, Time)],
    candidates: &[Candidate],
    decisions: &[Decision],
) -> Vec<Link> {
    let candidate_for = |id: &Identifier| candidates.iter().find(|c| c.identifier == *id);
    let mut links: Vec<Link> = Vec::new();
    for decision in decisions {
        let candidate = candidate_for(&decision.identifier);
        links.push(Link {
            identifier: decision.identifier.clone(),
            status: if decision.accepted { Status::Accepted } else { Status::Rejected },
            origin: Origin::Person,
            probability: if decision.accepted { 1.0 } else { 0.0 },
            evidence: candidate.map(|c| c.evidence.clone()).unwrap_or_default(),
            via: None,
            by: decision.by.clone(),
            time: decision.time,
        });
    }
    for (identifier, time) in in_record {
        add(
            &mut links,
            Link {
                identifier: identifier.clone(),
                status: Status::Accepted,
                origin: Origin::Record,
                probability: 1.0,
                evidence: String::new(),
                via: None,
                by: String::new(),
                time: *time,
            },
        );
    }
    let mut proposed: Vec<&Candidate> = candidates.iter().collect();
    proposed
        .sort_by(|a, b| a.verdict.cmp(&b.verdict).then(b.probability.total_cmp(&a.probability)));
    for candidate in proposed.iter().filter(|c| c.verdict != Verdict::None) {
        let rival = rival_of(&links, &candidate.identifier);
        // Once a person has chosen among the candidates, the others need no review.
        if rival.is_some_and(|rival| rival.origin == Origin::Person) {
            continue;
        }
        let accepted = candidate.verdict == Verdict::Accept && rival.is_none();
        add(&mut links, proposal(candidate, &candidate.identifier, accepted));
    }
    for candidate in proposed {
        bring(&mut links, candidate);
    }
    links.sort_by(|a, b| a.identifier.cmp(&b.identifier));
    links
}

/// Adds the identifiers that an accepted candidate holds. Those in dispute go to review.
fn bring(links: &mut Vec<Link>, candidate: &Candidate) {
    let parent = links.iter().find(|link| link.identifier == candidate.identifier);
    let Some(parent) = parent.filter(|link| link.status == Status::Accepted).cloned() else {
        return;
    };
    for identifier in &candidate.brings {
        let siblings = candidate.brings.iter().filter(|other| identifier.rivals(other));
        let undisputed = siblings.count() == 0 && rival_of(links, identifier).is_none();
        add(
            links,
            Link {
                probability: parent.probability,
                evidence: format!("held by {}", candidate.identifier),
                via: Some(candidate.identifier.clone()),
                time: parent.time.max(candidate.time),
                ..proposal(candidate, identifier, undisputed)
            },
        );
    }
}

fn proposal(candidate: &Candidate, identifier: &Identifier, accepted: bool) -> Link {
    Link {
        identifier: identifier.clone(),
        status: if accepted { Status::Accepted } else { Status::Review },
        origin: Origin::Matcher,
        probability: candidate.probability,
        evidence: candidate.evidence.clone(),
        via: None,
        by: String::new(),
        time: candidate.time,
    }
}

fn rival_of<'a>(links: &'a [Link], identifier: &Identifier) -> Option<&'a Link> {
    let mut accepted = links.iter().filter(|link| link.status == Status::Accepted);
    accepted.find(|link| link.identifier.rivals(identifier))
}

fn add(links: &mut Vec<Link>, link: Link) {
    if !links.iter().any(|known| known.identifier == link.identifier) {
        links.push(link);
    }
}
