//! Who has the last word on each of an entity's identifiers.

use super::{
    Candidate, Decision, Identifier, Link, Origin, Retirement, Scheme, Status, Time, Verdict,
};

/// An item may well have two VIAF clusters. With more, some are usually someone else's.
const MAX_OF_ONE_SCHEME: usize = 2;

/// A person overrules the record, and the record overrules the matcher.
#[derive(Default)]
pub struct LinkInputs {
    pub decisions: Vec<Decision>,
    pub in_record: Vec<(Identifier, Time)>,
    pub candidates: Vec<Candidate>,
    /// Those that an accepted candidate may bring with it.
    pub schemes: Vec<Scheme>,
}

#[derive(Default)]
struct Links(Vec<Link>);

impl Links {
    /// The first voice on an identifier stands.
    fn add(&mut self, link: Link) {
        if self.get(&link.identifier).is_none() {
            self.0.push(link);
        }
    }

    fn get(&self, identifier: &Identifier) -> Option<&Link> {
        self.0.iter().find(|link| link.identifier == *identifier)
    }

    fn accepted(&self) -> impl Iterator<Item = &Link> {
        self.0.iter().filter(|link| link.status == Status::Accepted)
    }

    fn accepts(&self, identifier: &Identifier) -> bool {
        self.accepted().any(|link| link.identifier == *identifier)
    }
}

fn link(identifier: &Identifier, status: Status, origin: Origin, time: Time) -> Link {
    let probability = if status == Status::Rejected { 0.0 } else { 1.0 };
    Link {
        identifier: identifier.clone(),
        status,
        origin,
        probability,
        evidence: String::new(),
        via: None,
        by: String::new(),
        time,
    }
}

fn accepted_if(is_sure: bool) -> Status {
    if is_sure { Status::Accepted } else { Status::Review }
}

impl Candidate {
    /// Whether it holds another identifier in the other's own scheme, and not the other's.
    fn contradicts(&self, other: &Self) -> bool {
        let names_it =
            |id: &Identifier| *id == other.identifier || other.former_identifiers.contains(id);
        self.other_identifiers.iter().any(|id| id.rivals(&other.identifier))
            && !self.other_identifiers.iter().any(names_it)
    }
}

impl LinkInputs {
    pub fn resolve_links(mut self) -> Vec<Link> {
        let mut links = Links::default();
        for decision in &self.decisions {
            let status = if decision.accepted { Status::Accepted } else { Status::Rejected };
            let candidate = self
                .candidates
                .iter()
                .find(|candidate| candidate.identifier == decision.identifier);
            let evidence =
                candidate.map(|candidate| candidate.evidence.clone()).unwrap_or_default();
            links.add(Link {
                evidence,
                by: decision.by.clone(),
                ..link(&decision.identifier, status, Origin::Person, decision.time)
            });
        }
        for (identifier, time) in &self.in_record {
            links.add(link(identifier, Status::Accepted, Origin::Record, *time));
        }
        self.candidates.retain(|candidate| {
            links.get(&candidate.identifier).is_none_or(|link| link.status != Status::Rejected)
        });
        self.candidates.sort_by(|a, b| {
            (a.via.is_some(), a.verdict)
                .cmp(&(b.via.is_some(), b.verdict))
                .then(b.probability.total_cmp(&a.probability))
        });
        self.propose(&mut links);
        self.bring(&mut links);
        links.0.sort_by(|a, b| a.identifier.cmp(&b.identifier));
        links.0
    }

    fn propose(&self, links: &mut Links) {
        for candidate in
            self.candidates.iter().filter(|candidate| candidate.verdict != Verdict::None)
        {
            let rival = links.accepted().find(|link| {
                link.identifier.rivals(&candidate.identifier)
                    && !candidate.former_identifiers.contains(&link.identifier)
            });
            // Once a person has chosen among the candidates, the others need no review.
            let is_outvoted = rival.is_some_and(|rival| rival.origin == Origin::Person);
            if is_outvoted || candidate.via.as_ref().is_some_and(|via| !links.accepts(via)) {
                continue;
            }
            let mut sure = self.candidates.iter().filter(|other| other.verdict == Verdict::Accept);
            let opponent =
                sure.find(|other| other.contradicts(candidate) || candidate.contradicts(other));
            let objection =
                opponent.map(|other| &other.identifier).or(rival.map(|rival| &rival.identifier));
            let mut evidence = candidate.evidence.clone();
            evidence.extend(
                objection.map(|other| format!("; held for review: it disagrees with {other}")),
            );
            let status = accepted_if(candidate.verdict == Verdict::Accept && objection.is_none());
            let proposal = link(&candidate.identifier, status, Origin::Matcher, candidate.time);
            links.add(Link {
                probability: candidate.probability,
                evidence,
                via: candidate.via.clone(),
                ..proposal
            });
        }
    }

    /// Adds the identifiers that the accepted candidates hold, as far as they agree on them.
    fn bring(&self, links: &mut Links) {
        // An id in the record may be a slip: its entity brings nothing unless it also fits.
        let is_trusted = |candidate: &Candidate, link: &Link| {
            let stands = candidate.verdict == Verdict::Accept
                && candidate.via.as_ref().is_none_or(|via| links.accepts(via));
            link.status == Status::Accepted && (link.origin == Origin::Person || stands)
        };
        let linked = self
            .candidates
            .iter()
            .filter_map(|candidate| Some((candidate, links.get(&candidate.identifier)?.clone())));
        let parents: Vec<(&Candidate, Link)> =
            linked.filter(|(candidate, link)| is_trusted(candidate, link)).collect();
        let is_live = |id: &&Identifier| {
            let is_rejected = links.get(id).is_some_and(|link| link.status == Status::Rejected);
            self.schemes.contains(&id.scheme)
                && !is_rejected
                && !parents.iter().any(|(parent, _)| parent.former_identifiers.contains(id))
        };
        let offers: Vec<Vec<&Identifier>> = parents
            .iter()
            .map(|(parent, _)| parent.other_identifiers.iter().filter(is_live).collect())
            .collect();
        let mut brought = Vec::new();
        for &identifier in offers.iter().flatten() {
            let in_series = |id: &Identifier| id == identifier || id.rivals(identifier);
            let offered: Vec<Vec<&Identifier>> = offers
                .iter()
                .map(|offer| offer.iter().copied().filter(|id| in_series(id)).collect())
                .collect();
            let held: Vec<&Identifier> =
                links.accepted().map(|link| &link.identifier).filter(|id| in_series(id)).collect();
            let speaking = || offered.iter().chain([&held]).filter(|ids| !ids.is_empty());
            let agreed: Vec<&&Identifier> = speaking()
                .take(1)
                .flatten()
                .filter(|id| speaking().all(|ids| ids.contains(id)))
                .collect();
            // Where all agree on some id, one that only some of them hold is no dispute.
            if !agreed.is_empty() && !agreed.contains(&&identifier) {
                continue;
            }
            let holders: Vec<&(&Candidate, Link)> = parents
                .iter()
                .zip(&offered)
                .filter(|(_, ids)| ids.contains(&identifier))
                .map(|(parent, _)| parent)
                .collect();
            let names: Vec<String> =
                holders.iter().map(|(holder, _)| holder.identifier.to_string()).collect();
            let doubt = match agreed.len() {
                0 => "; held for review: the sources or the record disagree",
                1..=MAX_OF_ONE_SCHEME => "",
                _ => "; held for review: one of several",
            };
            let time = holders
                .iter()
                .map(|(holder, link)| holder.time.max(link.time))
                .max()
                .unwrap_or_default();
            brought.push(Link {
                probability: 1.0
                    - holders.iter().map(|(_, link)| 1.0 - link.probability).product::<f64>(),
                evidence: format!("held by {}{doubt}", names.join(" and ")),
                via: holders.first().map(|(holder, _)| holder.identifier.clone()),
                ..link(identifier, accepted_if(doubt.is_empty()), Origin::Matcher, time)
            });
        }
        brought.into_iter().for_each(|link| links.add(link));
    }
}

impl Retirement {
    /// Moves an accepted link to its successor, or sends it to review if there is none.
    /// A person who accepted it after hearing of this is obeyed.
    pub fn apply(&self, all: &mut Vec<Link>) {
        let is_affected = |link: &&mut Link| {
            link.identifier == self.identifier
                && link.status == Status::Accepted
                && (link.origin != Origin::Person || link.time <= self.time)
        };
        let Some(old) = all.iter_mut().find(is_affected) else {
            return;
        };
        old.time = old.time.max(self.time);
        let Some(successor) = &self.successor else {
            (old.status, old.evidence) =
                (Status::Review, "held for review: its service has abandoned it".into());
            return;
        };
        let new = Link {
            identifier: successor.clone(),
            evidence: format!("replaces {}", self.identifier),
            ..old.clone()
        };
        (old.status, old.via, old.evidence) =
            (Status::Rejected, Some(successor.clone()), format!("merged into {successor}"));
        all.retain(|link| link.identifier != *successor || link.status != Status::Review);
        if all.iter().all(|link| link.identifier != *successor) {
            all.push(new);
            all.sort_by(|a, b| a.identifier.cmp(&b.identifier));
        }
    }
}
