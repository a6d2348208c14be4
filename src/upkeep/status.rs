//! What the catalog holds.

use std::collections::BTreeMap;
use std::io::Write;

use serde::Serialize;

use super::error::Result;
use crate::formats::table;
use crate::indexes::Indexes;
use crate::model::{Kind, Reference, Scheme};
use crate::records::{self, CHUNK};
use crate::targets::{self, Target};
use crate::workspace::{self, Workspace};

#[derive(Debug, Serialize)]
pub struct Status {
    pub base_uri: String,
    pub entities: i64,
    pub kinds: BTreeMap<Kind, i64>,
    pub triples: u64,
    /// For each scheme, the number of links by status.
    pub links: BTreeMap<Scheme, BTreeMap<&'static str, i64>>,
    pub targets: Vec<Target>,
    /// Stored records that this release cannot read.
    pub set_aside: usize,
}

pub fn status(workspace: &Workspace, indexes: &Indexes) -> Result<Status> {
    let kinds: BTreeMap<Kind, i64> = workspace.catalog.count_by_kind()?.into_iter().collect();
    let mut links: BTreeMap<Scheme, BTreeMap<&str, i64>> = BTreeMap::new();
    for (scheme, status, count) in workspace.catalog.count_links()? {
        links.entry(scheme).or_default().insert(status.as_str(), count);
    }
    Ok(Status {
        base_uri: workspace.settings.base_uri.as_str().to_owned(),
        entities: kinds.values().sum(),
        kinds,
        triples: indexes.triple_count()?,
        links,
        targets: targets::targets(workspace)?,
        set_aside: workspace.catalog.set_aside()?.len(),
    })
}

/// Lists the references that lead to no record, and returns how many there are.
pub fn write_unresolved(workspace: &Workspace, out: &mut dyn Write) -> Result<u64> {
    let mut writer = table::Writer::new(out);
    writer.row(["id", "heading", "refers_to", "number"]).map_err(workspace::Error::output)?;
    let mut count = 0;
    for ids in workspace.catalog.live_ids()?.chunks(CHUNK) {
        for mapped in records::load_all(workspace, ids)? {
            let mut unresolved: Vec<Reference> = Vec::new();
            let description = records::describe(workspace, mapped, &mut |reference| {
                unresolved.push(reference.clone())
            })?;
            for reference in unresolved {
                let heading = reference.heading.unwrap_or_default().label;
                writer
                    .row([
                        &description.key,
                        &description.entity.heading.label,
                        &heading,
                        &reference.numbers.join(" "),
                    ])
                    .map_err(workspace::Error::output)?;
                count += 1;
            }
        }
    }
    writer.finish().map_err(workspace::Error::output)?;
    Ok(count)
}
