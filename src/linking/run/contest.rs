//! One outside identifier, wanted by two records.

use crate::catalog::RecordId;
use crate::matching::are_distinguished;
use crate::model::{Candidate, Identifier, Origin, Verdict};
use crate::records::{self, MappedRecord};
use crate::workspace::{Result, Workspace};

/// Two records never both take one identifier unreviewed. The better claim keeps it, unless
/// the two are namesakes whose claims are about equal.
pub(super) fn contest(
    workspace: &Workspace,
    mapped: &MappedRecord,
    claim: &mut Candidate,
) -> Result<()> {
    let log_odds = |probability: f64| (probability / (1.0 - probability).max(1e-12)).ln();
    let is_written = |id: &&Identifier| workspace.settings.links.schemes.contains(&id.scheme);
    let claimed: Vec<Identifier> = std::iter::once(&claim.identifier)
        .chain(claim.other_identifiers.iter().filter(is_written))
        .cloned()
        .collect();
    for identifier in claimed.iter().filter(|id| !mapped.entity.identifiers.contains(id)) {
        for (holder, origin, probability) in workspace.catalog.holders(identifier)? {
            if holder == mapped.summary().id || claim.verdict != Verdict::Accept {
                continue;
            }
            let other = records::load(workspace, holder)?;
            let lead = log_odds(claim.probability) - log_odds(probability);
            let is_toss_up = lead.abs() < 3.0 && are_distinguished(&other.entity, &mapped.entity);
            if origin == Origin::Matcher && (lead > 0.0 || is_toss_up) {
                dispute(workspace, holder, identifier, &claimed_by(&mapped.summary().key))?;
            }
            if origin != Origin::Matcher || lead <= 0.0 || is_toss_up {
                hold_back(claim, &claimed_by(&other.summary().key));
            }
        }
    }
    Ok(())
}

/// Sends to review the matcher's claim, for one record, to an identifier that another wants.
pub fn dispute(
    workspace: &Workspace,
    holder: RecordId,
    identifier: &Identifier,
    objection: &str,
) -> Result<()> {
    for member in workspace.catalog.with_merged(holder)? {
        let mut candidates = workspace.catalog.candidates(member)?;
        let mut targets = Vec::new();
        for candidate in candidates.iter_mut().filter(|c| c.verdict == Verdict::Accept) {
            if candidate.identifier == *identifier
                || candidate.other_identifiers.contains(identifier)
            {
                hold_back(candidate, objection);
                targets.push(candidate.target.clone());
            }
        }
        for target in targets {
            let of_target: Vec<Candidate> =
                candidates.iter().filter(|c| c.target == target).cloned().collect();
            workspace.catalog.set_candidates(member, &target, &of_target)?;
        }
    }
    Ok(())
}

fn claimed_by(key: &str) -> String {
    format!("the record {key} claims it too")
}

fn hold_back(candidate: &mut Candidate, objection: &str) {
    candidate.verdict = Verdict::Review;
    candidate.evidence += &format!("; held for review: {objection}");
}
