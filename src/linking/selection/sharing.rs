//! One identifier for two records that look like duplicates, when a reviewer asks for that.

use super::fate::Fate;
use crate::catalog::{Planned, Selected, SelectionId};
use crate::linking::duplicates::may_be_one;
use crate::model::{Act, Hold, Identifier, Link, RecordId, Signature, Status};
use crate::records::{self, Logging};
use crate::workspace::{Result, Workspace};

/// The records that must all end with these identifiers.
pub struct Sharers {
    records: Vec<RecordId>,
    identifiers: Vec<Identifier>,
}

impl Sharers {
    /// Before the record gains them. None if it will have them to itself.
    pub fn of(
        workspace: &Workspace,
        record: RecordId,
        gains: Vec<Identifier>,
    ) -> Result<Option<Self>> {
        let (mut records, mut is_shared) = (vec![record], false);
        for gain in &gains {
            for (other, status, _) in workspace.catalog.others_links_to(gain, record)? {
                is_shared = true;
                records.extend((status == Status::Accepted).then_some(other));
            }
        }
        Ok(is_shared.then_some(Self { records, identifiers: gains }))
    }
}

pub fn may_share(workspace: &Workspace, one: RecordId, other: RecordId) -> Result<bool> {
    Ok(!workspace.catalog.are_kept_apart(one, other)? && may_be_one(workspace, one, other)?)
}

fn waits_only_for_a_rival(link: &Link) -> bool {
    link.status == Status::Review
        && !link.holds.is_empty()
        && link.holds.iter().all(Hold::is_from_a_rival)
}

/// Only a person may give one identifier to two records, so an acceptance sends the other record's
/// automatic link to review, and then what each brings. Those are accepted too, as part of the
/// selection. It ends, since every round leaves fewer links that are not a person's.
pub fn confirm_displaced(
    workspace: &Workspace,
    selection: SelectionId,
    all: &[Sharers],
    signature: &Signature,
) -> Result<()> {
    let catalog = &workspace.catalog;
    loop {
        records::settle_links(workspace, Logging::On, &())?;
        let mut displaced = std::collections::BTreeSet::new();
        for Sharers { records, identifiers } in all {
            for &record in records {
                let mut links = catalog.links(record)?;
                links.retain(|link| {
                    identifiers.contains(&link.identifier) && waits_only_for_a_rival(link)
                });
                displaced.extend(links.into_iter().map(|link| (record, link.identifier)));
            }
        }
        if displaced.is_empty() {
            return Ok(());
        }
        for (record, identifier) in displaced {
            let event =
                Some(catalog.record_act(record, Act::Accept(identifier.clone()), signature)?);
            let (revision, fate) = (catalog.summary(record)?.revision, Fate::Applied.as_str());
            let status = Status::Accepted.as_str();
            let selected = Selected {
                record,
                identifier: identifier.clone(),
                revision,
                status,
                digest: 0,
                fate,
            };
            catalog.add_selected(selection, &selected)?;
            catalog.set_fate(
                selection,
                &Planned { record, identifier, revision, digest: 0, event },
                fate,
            )?;
        }
    }
}
