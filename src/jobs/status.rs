//! What the catalog holds.

use std::collections::BTreeMap;
use std::io::Write;

use serde::Serialize;

use super::targets::Target;
use super::workspace::CHUNK;
use super::{Indexes, Result, Workspace};
use crate::formats::table;
use crate::model::{Kind, Reference, Scheme};

#[derive(Debug, Serialize)]
pub struct Status {
    pub base_uri: String,
    pub entities: i64,
    pub kinds: BTreeMap<Kind, i64>,
    pub triples: u64,
    /// For each scheme, the number of links by status.
    pub links: BTreeMap<Scheme, BTreeMap<&'static str, i64>>,
    pub targets: Vec<Target>,
}

impl Workspace {
    pub fn status(&self, indexes: &Indexes) -> Result<Status> {
        let kinds: BTreeMap<Kind, i64> = self.catalog.count_by_kind()?.into_iter().collect();
        let mut links: BTreeMap<Scheme, BTreeMap<&str, i64>> = BTreeMap::new();
        for (scheme, status, count) in self.catalog.count_links()? {
            links.entry(scheme).or_default().insert(status.as_str(), count);
        }
        Ok(Status {
            base_uri: self.settings.base_uri.as_str().to_owned(),
            entities: kinds.values().sum(),
            kinds,
            triples: indexes.triple_count()?,
            links,
            targets: self.targets()?,
        })
    }

    /// Lists the references that lead to no record, and returns how many there are.
    pub fn write_unresolved(&self, out: &mut dyn Write) -> Result<u64> {
        let mut writer = table::Writer::new(out);
        writer.row(["id", "heading", "refers_to", "number"])?;
        let mut count = 0;
        for ids in self.catalog.live_ids()?.chunks(CHUNK) {
            for loaded in self.load_all(ids)? {
                let mut unresolved: Vec<Reference> = Vec::new();
                let description =
                    self.describe(loaded, &mut |reference| unresolved.push(reference.clone()))?;
                for reference in unresolved {
                    let heading = reference.heading.unwrap_or_default().label;
                    writer.row([
                        &description.key,
                        &description.entity.heading.label,
                        &heading,
                        &reference.numbers.join(" "),
                    ])?;
                    count += 1;
                }
            }
        }
        writer.finish()?;
        Ok(count)
    }
}
