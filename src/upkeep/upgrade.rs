//! Brings a data folder up to this release.

use crate::catalog::{Derived, ReferenceHashes};
use crate::records::{self, CHUNK};
use crate::workspace::{READING_VERSION, Result, Workspace};

pub fn upgrade(workspace: &Workspace) -> Result<()> {
    if workspace.catalog.meta("reading_version")?.as_deref() != Some(READING_VERSION) {
        workspace.catalog.write(|| derive_again(workspace))?;
    }
    Ok(())
}

/// A newer program may read the same bytes differently.
fn derive_again(workspace: &Workspace) -> Result<()> {
    workspace.catalog.forget_hashes()?;
    for ids in workspace.catalog.record_ids()?.chunks(CHUNK) {
        for mapped in records::load_all(workspace, ids)? {
            let derived = Derived { entity: &mapped.entity, hashes: &mapped.hashes() };
            workspace.catalog.derive(
                mapped.stored.summary.id,
                &ReferenceHashes::default(),
                &derived,
            )?;
        }
    }
    Ok(workspace.catalog.set_meta("reading_version", READING_VERSION)?)
}
