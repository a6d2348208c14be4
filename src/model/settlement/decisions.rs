//! What people have said. The latest word holds, if it was given in sight of the others.

use super::inputs::{LinkInputs, Member, Tie};
use super::links::Links;
use crate::model::{
    Act, Continuity, Ending, Event, Hold, Identifier, Link, Provenance, Status, Verdict,
};

pub(super) fn add(inputs: &LinkInputs, links: &mut Links) {
    let mut decisions: Vec<(&Member, &Event)> = Vec::new();
    for member in &inputs.members {
        decisions.extend(member.decisions.iter().map(|event| (member, event)));
    }
    // A decision on what the record describes now goes before one on what it used to describe.
    decisions.sort_by_key(|(member, event)| (is_outdated(member, event), -event.id));
    for &(member, event) in &decisions {
        let Some(identifier) = event.act.identifier() else { continue };
        if links.get(identifier).is_some() {
            continue;
        }
        let provenance = Provenance::Person { name: event.signature.by.clone(), event: event.id };
        let mut link = Link::accepted(identifier.clone(), provenance, event.time);
        link.inherited_from = member.inherited_from();
        if !matches!(event.act, Act::Accept(_)) {
            link.status = Status::Rejected;
        }
        if is_rejection(event) {
            link.probability = 0.0;
        }
        if is_outdated(member, event) {
            if !is_rejection(event) || is_wanted_now(&inputs.members[0], identifier) {
                link.hold(Hold::RecordChanged);
            }
        } else if let Some(conflict) = conflict(member, event, &decisions) {
            link.hold(conflict);
        } else if member.tie == Tie::Replaced && !is_rejection(event) {
            link.hold(Hold::MergedAtHome(member.key.clone()));
        } else if let Act::Relate(_, inexact) = event.act {
            link.ending = Some(Ending::Inexact(inexact));
        }
        links.add(link);
    }
}

fn is_rejection(event: &Event) -> bool {
    matches!(event.act, Act::Reject(_))
}

fn is_outdated(member: &Member, event: &Event) -> bool {
    member.continuity(event.revision) == Continuity::Another
}

/// Whether what the record describes now has a claim to an identifier.
fn is_wanted_now(record: &Member, identifier: &Identifier) -> bool {
    let mut found = record.candidates.iter().filter(|candidate| {
        candidate.verdict != Verdict::None
            && record.continuity(candidate.compared) == Continuity::Same
    });
    record.own_identifiers().any(|stated| stated == identifier)
        || found.any(|candidate| candidate.all_identifiers().any(|id| id == identifier))
}

/// Two records may have had contrary decisions before they became one.
fn conflict(member: &Member, latest: &Event, decisions: &[(&Member, &Event)]) -> Option<Hold> {
    let mut heard = vec![member.id];
    for &(other, event) in decisions {
        let is_on_it = event.act.identifier() == latest.act.identifier();
        if !is_on_it || heard.contains(&other.id) || is_outdated(other, event) {
            continue;
        }
        heard.push(other.id);
        let was_unseen = latest.id <= member.joined_at.max(other.joined_at);
        if was_unseen && event.act != latest.act {
            return Some(disagreement(event, latest));
        }
    }
    None
}

fn disagreement(one: &Event, other: &Event) -> Hold {
    let (one_by, other_by) = (one.signature.by.clone(), other.signature.by.clone());
    match (&one.act, &other.act) {
        (Act::Accept(_), Act::Reject(_)) => {
            Hold::DecisionsConflict { accepted_by: one_by, rejected_by: other_by }
        }
        (Act::Reject(_), Act::Accept(_)) => {
            Hold::DecisionsConflict { accepted_by: other_by, rejected_by: one_by }
        }
        _ => Hold::RelationsConflict { one_by, other_by },
    }
}
