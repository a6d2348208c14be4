//! The matcher's candidates as links, and the identifiers that the accepted ones bring.

use super::inputs::{Contest, LinkInputs, Member};
use super::links::Links;
use crate::model::{
    Candidate, Continuity, Doubt, Hold, Identifier, Link, Origin, Provenance, Status, Verdict,
};

/// An item may well have two VIAF clusters. With more, some are usually someone else's.
const MAX_OF_ONE_SCHEME: usize = 2;

struct Proposal<'a> {
    member: &'a Member,
    candidate: &'a Candidate,
    holds: Vec<Hold>,
    /// Other records' holds on it, or on what it brings.
    contests: Vec<Hold>,
}

pub(super) fn add(inputs: &LinkInputs, contests: &[Contest], links: &mut Links) {
    let mut proposals = Vec::new();
    for member in &inputs.members {
        for candidate in member.candidates.iter().filter(|c| !links.rejects(&c.identifier)) {
            proposals.push(Proposal::new(inputs, member, candidate, contests));
        }
    }
    proposals.sort_by(|a, b| {
        let rank =
            |p: &Proposal<'_>| (p.candidate.via.is_some(), !p.is_sure(), p.candidate.verdict);
        rank(a).cmp(&rank(b)).then(b.candidate.probability.total_cmp(&a.candidate.probability))
    });
    for proposal in &proposals {
        if let Some(link) = proposal.to_link(&proposals, links) {
            links.add(link);
        }
    }
    bring(inputs, &proposals, links);
}

impl<'a> Proposal<'a> {
    fn new(
        inputs: &LinkInputs,
        member: &'a Member,
        candidate: &'a Candidate,
        contests: &[Contest],
    ) -> Self {
        let mut holds = Vec::from_iter(candidate.doubt.map(Hold::Rule));
        if inputs.is_cancelled(&candidate.identifier) {
            holds.push(Hold::Rule(Doubt::Cancelled));
        }
        if member.continuity(candidate.compared) != Continuity::Same {
            holds.push(Hold::RecordChanged);
        }
        let is_member = |id| inputs.members.iter().any(|member| member.id == id);
        if !candidate.compared_with.iter().copied().all(is_member) {
            holds.push(Hold::MergeUndone);
        }
        let was_carried_over = inputs.members[0].stated.contains(&candidate.identifier);
        if member.is_from_home() && !was_carried_over {
            holds.push(Hold::MergedAtHome(member.key.clone()));
        }
        let is_on_it = |contest: &&Contest| {
            candidate.verdict == Verdict::Accept
                && candidate.all_identifiers().any(|id| *id == contest.identifier)
        };
        let contests = contests.iter().filter(is_on_it).map(|contest| contest.hold.clone());
        Self { member, candidate, holds, contests: contests.collect() }
    }

    /// Whether the match itself is beyond doubt.
    fn fits(&self) -> bool {
        self.candidate.verdict == Verdict::Accept && self.holds.is_empty()
    }

    fn is_sure(&self) -> bool {
        self.fits() && self.contests.is_empty()
    }

    fn has_its_via(&self, links: &Links) -> bool {
        self.candidate.via.as_ref().is_none_or(|via| links.accepts(via))
    }

    fn to_link(&self, all: &[Self], links: &Links) -> Option<Link> {
        let candidate = self.candidate;
        let rival = links.accepted().find(|link| {
            link.identifier.rivals(&candidate.identifier)
                && !candidate.former_identifiers.contains(&link.identifier)
        });
        // Once a person has chosen among the candidates, the others need no review.
        let is_outvoted = rival.is_some_and(|rival| rival.origin() == Origin::Person);
        if candidate.verdict == Verdict::None || is_outvoted || !self.has_its_via(links) {
            return None;
        }
        let provenance =
            Provenance::Matcher { target: candidate.target.clone(), via: candidate.via.clone() };
        let mut link = Link::accepted(candidate.identifier.clone(), provenance, candidate.time);
        link.probability = candidate.probability;
        link.inherited_from = self.member.inherited_from();
        if candidate.verdict != Verdict::Accept {
            link.status = Status::Review;
        }
        for hold in self.holds.iter().chain(&self.contests) {
            link.hold(hold.clone());
        }
        let mut sure = all.iter().filter(|other| other.is_sure()).map(|other| other.candidate);
        let opponent =
            sure.find(|other| contradicts(other, candidate) || contradicts(candidate, other));
        let opponent = opponent.map(|other| &other.identifier);
        if let Some(other) = opponent.or(rival.map(|rival| &rival.identifier)) {
            link.hold(Hold::DisagreesWith(other.clone()));
        }
        Some(link)
    }
}

/// Whether one holds another identifier in the other's own scheme, and not the other's.
fn contradicts(one: &Candidate, other: &Candidate) -> bool {
    let names_it =
        |id: &Identifier| *id == other.identifier || other.former_identifiers.contains(id);
    one.other_identifiers.iter().any(|id| id.rivals(&other.identifier))
        && !one.other_identifiers.iter().any(names_it)
}

/// An accepted link, and the identifiers that its candidate would bring.
struct Parent<'a> {
    candidate: &'a Candidate,
    link: Link,
    offers: Vec<&'a Identifier>,
}

/// Adds the identifiers that the accepted candidates hold, as far as they agree on them.
fn bring(inputs: &LinkInputs, proposals: &[Proposal<'_>], links: &mut Links) {
    let mut parents = Vec::new();
    for proposal in proposals {
        let candidate = proposal.candidate;
        let Some(link) = links.get(&candidate.identifier).filter(|link| link.is_accepted()) else {
            continue;
        };
        // An id in the record may be a slip: its entity brings nothing unless it also fits.
        if link.origin() == Origin::Person || (proposal.fits() && proposal.has_its_via(links)) {
            parents.push(Parent { candidate, link: link.clone(), offers: Vec::new() });
        }
    }
    let former: Vec<&Identifier> =
        parents.iter().flat_map(|parent| &parent.candidate.former_identifiers).collect();
    let is_wanted = |id: &&Identifier| {
        inputs.schemes.contains(&id.scheme)
            && !links.rejects(id)
            && !inputs.is_cancelled(id)
            && !former.contains(id)
    };
    for parent in &mut parents {
        parent.offers = parent.candidate.other_identifiers.iter().filter(is_wanted).collect();
    }
    let offered = parents.iter().flat_map(|parent| &parent.offers);
    let brought: Vec<Link> = offered.filter_map(|id| brought(id, &parents, links)).collect();
    for link in brought {
        links.add(link);
    }
}

fn brought(identifier: &Identifier, parents: &[Parent<'_>], links: &Links) -> Option<Link> {
    let in_series = |id: &&Identifier| *id == identifier || id.rivals(identifier);
    let mut opinions: Vec<Vec<&Identifier>> = Vec::new();
    for parent in parents {
        opinions.push(parent.offers.iter().copied().filter(in_series).collect());
    }
    opinions.push(links.accepted().map(|link| &link.identifier).filter(in_series).collect());
    opinions.retain(|ids| !ids.is_empty());
    let mut agreed = opinions.first()?.clone();
    agreed.retain(|id| opinions.iter().all(|ids| ids.contains(id)));
    // Where all agree on some id, one that only some of them hold is no dispute.
    if !agreed.is_empty() && !agreed.contains(&identifier) {
        return None;
    }
    let holders: Vec<&Parent<'_>> =
        parents.iter().filter(|parent| parent.offers.contains(&identifier)).collect();
    let names = holders.iter().map(|holder| holder.link.identifier.clone()).collect();
    let time = holders.iter().map(|holder| holder.candidate.time.max(holder.link.time)).max()?;
    let all_wrong: f64 = holders.iter().map(|holder| 1.0 - holder.link.probability).product();
    let mut link = Link::accepted(identifier.clone(), Provenance::BroughtBy(names), time);
    link.probability = 1.0 - all_wrong;
    link.inherited_from.clone_from(&holders[0].link.inherited_from);
    if agreed.is_empty() {
        link.hold(Hold::SourcesDisagree);
    } else if agreed.len() > MAX_OF_ONE_SCHEME {
        link.hold(Hold::OneOfSeveral);
    }
    Some(link)
}
