//! Which records a service is asked about, by what it was asked before and what they still lack.

use crate::linking::Result;
use crate::linking::run::Standing;
use crate::model::{Hold, Link, Origin, RecordId, Scheme, Status, Verdict};
use crate::sources::Service;
use crate::workspace::{self, Workspace};

/// How a record's last search at a service ended. The catalog stores it as the attempt's version.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attempt {
    /// By the first release, which took a list that was cut off for no match.
    FirstRelease,
    /// A later release does not ask again by itself, since that may take months. `--again` does.
    Finished,
    Unfinished,
    /// Even by the deeper search that follows an unfinished one.
    StillUnfinished,
}
crate::model::spelled!(Attempt {
    FirstRelease = "live",
    Finished = "live-finished",
    Unfinished = "live-unfinished",
    StillUnfinished = "live-still-unfinished",
});

impl Attempt {
    pub fn after(is_finished: bool, is_deep: bool) -> Self {
        match (is_finished, is_deep) {
            (true, _) => Self::Finished,
            (false, false) => Self::Unfinished,
            (false, true) => Self::StillUnfinished,
        }
    }

    pub fn calls_for_depth(self) -> bool {
        matches!(self, Self::Unfinished | Self::StillUnfinished)
    }

    /// `is_old` says that the service may since have gained what it lacked.
    pub fn standing(self, has_contender: bool, is_old: bool) -> Standing {
        match self {
            Self::Unfinished => Standing::Due,
            _ if has_contender => Standing::Done,
            Self::FirstRelease => Standing::Due,
            _ if is_old => Standing::Due,
            Self::Finished => Standing::Done,
            Self::StillUnfinished => Standing::Unfinished,
        }
    }
}

pub fn target_name(service: &Service) -> String {
    format!("live:{}", service.name)
}

/// Sends a record to the end of the queue, and leaves it as much to do as it was.
pub fn put_last(workspace: &Workspace, target: &str, id: RecordId) -> Result<()> {
    let last = workspace.catalog.attempt(id, target)?;
    // These were due only for their age, which a new date would take from them.
    if let Some(Attempt::Finished | Attempt::StillUnfinished) =
        last.and_then(|(version, _)| version.parse().ok())
    {
        workspace.catalog.note_attempt(id, target, "failed")?;
    }
    Ok(workspace.catalog.note_failure(id, target)?)
}

/// The services at which the record's search is unfinished.
pub fn unfinished_at(workspace: &Workspace, id: RecordId) -> workspace::Result<Vec<String>> {
    let mut attempts = workspace.catalog.attempts(id)?;
    attempts.retain(|(_, version)| version.parse().is_ok_and(Attempt::calls_for_depth));
    Ok(attempts.into_iter().map(|(target, _)| target.replace("live:", "")).collect())
}

/// Whether the service gave a candidate that is accepted, or waits for a person.
pub fn has_contender(workspace: &Workspace, target: &str, id: RecordId) -> Result<bool> {
    let mut candidates = workspace.catalog.bare_candidates(id)?;
    candidates.retain(|found| found.target == target && found.verdict != Verdict::None);
    let mut rejected = workspace.catalog.links(id)?;
    rejected.retain(|link| link.status == Status::Rejected);
    Ok(candidates
        .iter()
        .any(|found| rejected.iter().all(|link| link.identifier != found.identifier)))
}

/// Whether a service can add anything to what a record has, or will have after its review.
pub fn needs(workspace: &Workspace, service: &Service, id: RecordId) -> Result<bool> {
    if !service.covers(workspace.catalog.summary(id)?.kind) {
        return Ok(false);
    }
    let (links, candidates) =
        (workspace.catalog.links(id)?, workspace.catalog.bare_candidates(id)?);
    let accepted = |scheme: Scheme| {
        links
            .iter()
            .filter(move |link| link.identifier.scheme == scheme && link.status == Status::Accepted)
    };
    let mut in_review = candidates.iter().filter(|candidate| {
        let is_pending = links.iter().any(|link| {
            link.identifier == candidate.identifier
                && link.status == Status::Review
                && !link.holds.contains(&Hold::RecordChanged)
        });
        is_pending && candidate.target != target_name(service)
    });
    let is_own = |link: &Link| {
        link.origin() == Origin::Matcher
            && candidates
                .iter()
                .any(|c| c.identifier == link.identifier && c.target == target_name(service))
    };
    let is_lacking =
        workspace.settings.links.schemes.iter().any(|&scheme| accepted(scheme).next().is_none());
    let issued = accepted(service.scheme()).filter(|link| service.issues(&link.identifier));
    Ok(match issued.collect::<Vec<_>>()[..] {
        [] => !in_review.any(|candidate| {
            candidate.other_identifiers.iter().any(|id| id.scheme == service.scheme())
        }),
        // A link that this very service gave is asked for again only if the record has changed.
        [link] if link.origin() == Origin::Matcher => is_own(link),
        // The record's own identifier brings others, if it can be looked up.
        [_] => is_lacking && service.info.lookup_batch > 0,
        // Of two ISNIs, one has usually been merged into the other.
        _ => service.scheme() == Scheme::Isni,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_may_yet_be_found_is_asked_again() {
        let standings = |attempt: Attempt| {
            [(true, true), (false, false), (false, true)]
                .map(|(found, old)| attempt.standing(found, old))
        };
        use Standing::*;
        assert_eq!(standings(Attempt::Finished), [Done, Done, Due]);
        assert_eq!(standings(Attempt::FirstRelease), [Done, Due, Due]);
        assert_eq!(standings(Attempt::Unfinished), [Due, Due, Due]);
        assert_eq!(standings(Attempt::StillUnfinished), [Done, Unfinished, Due]);
    }
}
