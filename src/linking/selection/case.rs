//! Puts one record before the rules. A preview does so, and applying it does so again.

use super::fate::Omission;
use super::rules::{self, Ruling, Surroundings};
use super::sharing::may_share;
use crate::catalog::{Dossier, RecordSummary, Selection};
use crate::linking::worklist::Finding;
use crate::model::{Continuity, Identifier, RecordId, Scheme};
use crate::workspace::{Result, Workspace};

pub struct Judge<'w> {
    workspace: &'w Workspace,
    accepts: bool,
    shares: bool,
    brought_schemes: Vec<Scheme>,
}

pub struct Judged<'f> {
    pub finding: &'f Finding,
    pub identifier: &'f Identifier,
    /// For an acceptance: the identifier, and those that it brings.
    pub gains: Vec<Identifier>,
    pub ruling: Ruling,
}

/// Of the grounds for deciding, so that a later match which alters them is noticed.
pub fn digest(finding: &Finding) -> i64 {
    let link = finding.link.as_ref().map(|link| (link.status, link.probability, &link.holds));
    let candidate = finding
        .candidate
        .as_ref()
        .map(|found| (&found.label, found.probability, &found.evidence, &found.other_identifiers));
    xxhash_rust::xxh3::xxh3_64(format!("{link:?} {candidate:?}").as_bytes()).cast_signed()
}

impl<'w> Judge<'w> {
    pub fn new(workspace: &'w Workspace, selection: &Selection) -> Result<Self> {
        let Selection { accepts, shares, .. } = *selection;
        Ok(Self {
            workspace,
            accepts,
            shares,
            brought_schemes: workspace.catalog.brought_schemes()?,
        })
    }

    /// Whether the two records may both have an identifier.
    pub fn lets_share(&self, one: RecordId, other: RecordId) -> Result<bool> {
        Ok(self.shares && may_share(self.workspace, one, other)?)
    }

    /// A ruling on each of the `meant` findings that has an identifier.
    pub fn judge<'f>(
        &self,
        record: &RecordSummary,
        dossier: &Dossier,
        meant: &[&'f Finding],
    ) -> Result<Vec<Judged<'f>>> {
        let mut judged = Vec::new();
        for &finding in meant {
            let Some(identifier) = finding.identifier() else { continue };
            let (gains, ruling) = if self.accepts {
                let around = self.surroundings(record, finding, identifier)?;
                let ruling = rules::may_accept(finding, dossier, &around);
                ([vec![identifier.clone()], around.brings].concat(), ruling)
            } else {
                (Vec::new(), rules::may_reject(finding))
            };
            judged.push(Judged { finding, identifier, gains, ruling });
        }
        let taken = || judged.iter().filter(|one| one.ruling.is_ok());
        if taken().any(|one| taken().any(|other| rules::contradict(&one.gains, &other.gains))) {
            for one in &mut judged {
                one.ruling = one.ruling.and(Err(Omission::Contradicted));
            }
        }
        Ok(judged)
    }

    fn surroundings(
        &self,
        record: &RecordSummary,
        finding: &Finding,
        identifier: &Identifier,
    ) -> Result<Surroundings> {
        let catalog = &self.workspace.catalog;
        let offered = finding.candidate.iter().flat_map(|found| &found.other_identifiers);
        let brings: Vec<Identifier> =
            offered.filter(|id| self.brought_schemes.contains(&id.scheme)).cloned().collect();
        let mut others = Vec::new();
        for id in brings.iter().chain([identifier]) {
            for (other, status, probability) in catalog.others_links_to(id, record.id)? {
                if !self.lets_share(record.id, other)? {
                    others.push((status, probability));
                }
            }
        }
        // The record's own number is not among its dossier's links.
        let stated = catalog.stated_identifiers(record.id)?;
        let has_rival_number = stated.own.is_some_and(|own| own.rivals(identifier));
        let is_withdrawn =
            stated.cancelled.contains(identifier) || catalog.retirement(identifier)?.is_some();
        // A link says so in its holds, but a weak candidate has none.
        let is_outdated = match (&finding.link, &finding.candidate) {
            (None, Some(weak)) if weak.compared != record.speaks => {
                !catalog.continuities(record.id)?.contains(&(weak.compared, Continuity::Same))
            }
            _ => false,
        };
        Ok(Surroundings {
            brings,
            others,
            shares: self.shares,
            has_rival_number,
            is_withdrawn,
            is_outdated,
        })
    }
}
