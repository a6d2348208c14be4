//! Identifiers that their services have merged or abandoned.

use super::links::Links;
use crate::model::{Ending, Hold, Link, Origin, Provenance, Retirement, Status};

pub(super) fn apply(retirements: &[Retirement], links: &mut Links) {
    // A successor may itself have been replaced. Each round ends at least one accepted link.
    while retirements.iter().any(|retirement| retire(retirement, links)) {}
}

/// Moves an accepted link to its successor, or sends it to review if there is none.
/// A person who accepted it after hearing of this is obeyed.
fn retire(retirement: &Retirement, links: &mut Links) -> bool {
    let is_affected = |link: &&mut Link| {
        link.identifier == retirement.identifier
            && link.is_accepted()
            && (link.origin() != Origin::Person || link.time <= retirement.time)
    };
    let Some(old) = links.0.iter_mut().find(is_affected) else {
        return false;
    };
    old.time = old.time.max(retirement.time);
    let Some(successor) = &retirement.successor else {
        old.hold(Hold::Abandoned);
        return true;
    };
    let former = old.identifier.clone();
    let provenance = Provenance::Replaces { former, earlier: Box::new(old.provenance.clone()) };
    let new = Link { identifier: successor.clone(), provenance, ..old.clone() };
    old.status = Status::Rejected;
    old.ending = Some(Ending::ReplacedBy(successor.clone()));
    links.0.retain(|link| link.identifier != *successor || link.status != Status::Review);
    links.add(new);
    true
}
