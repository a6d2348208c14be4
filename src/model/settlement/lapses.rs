//! Identifiers that an export carried home, and that nothing supports any longer.

use super::inputs::LinkInputs;
use super::links::Links;
use crate::model::{Ending, Hold, Identifier, Link, Origin, Provenance, Sending, Status};

/// One that a person has ruled out is rejected, so that the next export cancels it.
/// Any other waits for a person, once the record has come back with it.
pub(super) fn add(inputs: &LinkInputs, links: &mut Links) {
    let Some(record) = inputs.members.first() else { return };
    for sent in &record.sent {
        let is_in_record = record.stated.contains(&sent.link.identifier);
        if sent.link.is_records_own() || (sent.how == Sending::Presumed && !is_in_record) {
            continue;
        }
        let mut link = Link { holds: Vec::new(), ..sent.link.clone() };
        link.ending = ending(inputs, &link, links);
        if link.ending.is_some() {
            link.status = Status::Rejected;
            link.probability = 0.0;
        } else if is_in_record {
            link.hold(Hold::Unsupported);
        } else {
            continue;
        }
        links.add(link);
    }
}

fn ending(inputs: &LinkInputs, link: &Link, links: &Links) -> Option<Ending> {
    let has_left = |key: &&String| inputs.members.iter().all(|member| member.key != **key);
    if let Some(key) = link.inherited_from.as_ref().filter(has_left) {
        return Some(Ending::LeftWith(key.clone()));
    }
    if let Some(chosen) = chosen_instead(&link.identifier, links) {
        return Some(Ending::Outvoted(chosen.clone()));
    }
    let mut seen = vec![&link.identifier];
    let mut pending = Vec::from_iter(link.provenance.parents());
    if let Provenance::Replaces { former, .. } = &link.provenance {
        pending.push(former);
    }
    // What brought it may in turn have come through another link.
    while let Some(parent) = pending.pop() {
        if seen.contains(&parent) || links.accepts(parent) {
            continue;
        }
        seen.push(parent);
        if is_ruled_out(parent, links) {
            return Some(Ending::FellWith(parent.clone()));
        }
        let candidates = inputs.members.iter().flat_map(|member| &member.candidates);
        pending.extend(candidates.filter(|c| c.identifier == *parent).flat_map(|c| &c.via));
    }
    None
}

fn is_ruled_out(identifier: &Identifier, links: &Links) -> bool {
    match links.get(identifier) {
        Some(Link { ending: Some(Ending::ReplacedBy(_)), .. }) => false,
        Some(link) => link.status == Status::Rejected,
        None => chosen_instead(identifier, links).is_some(),
    }
}

fn chosen_instead<'l>(identifier: &Identifier, links: &'l Links) -> Option<&'l Identifier> {
    let chosen = links.accepted().filter(|link| link.origin() == Origin::Person);
    chosen.map(|link| &link.identifier).find(|other| other.rivals(identifier))
}
