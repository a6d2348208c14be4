//! Records as the matcher would see them if they held no identifier.

use super::case::cases;
use crate::model::{Entity, RecordId};
use crate::workspace::{Result, Workspace};

pub fn without_identifiers(
    workspace: &Workspace,
    ids: &[RecordId],
    target: &str,
) -> Result<Vec<(RecordId, Entity)>> {
    let mut hidden = Vec::new();
    for case in cases(workspace, ids, target)? {
        let (id, mut entity) = (case.mapped.summary().id, case.mapped.entity);
        entity.identifiers.clear();
        entity.cancelled.clear();
        entity.record.own_identifier = None;
        hidden.push((id, entity));
    }
    Ok(hidden)
}
