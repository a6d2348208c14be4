//! The headings that need a cataloguer, the most used first.

use std::collections::BTreeMap;
use std::io::Write;

use crate::formats::table;
use crate::jobs::Result;
use crate::mapping::citations::Citation;
use crate::model::{Kind, spelled};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    Ambiguous,
    Variant,
    OtherNumber,
    Missing,
}
spelled!(Finding { Ambiguous = "ambiguous", Variant = "variant", OtherNumber = "other number", Missing = "missing" });

/// For each finding, kind, heading and author: its uses, and the authorities concerned.
#[derive(Default)]
pub struct Report(BTreeMap<(Finding, Kind, String, String), (u64, String)>);

impl Report {
    pub(super) fn add(
        &mut self,
        finding: Finding,
        citation: &Citation,
        authorities: impl FnOnce() -> String,
    ) {
        let entity = &citation.entity;
        let name = Some(entity.distinct_label())
            .filter(|label| !label.is_empty())
            .unwrap_or_else(|| citation.numbers.join(" "));
        let author = entity.authors().pop().map(|name| name.label).unwrap_or_default();
        self.0
            .entry((finding, entity.kind, name, author))
            .or_insert_with(|| (0, authorities()))
            .0 += 1;
    }

    /// The headings with no authority record, as a table that `import` accepts; or else the others.
    pub fn write(&self, wants_missing: bool, out: &mut dyn Write) -> Result<()> {
        let mut rows: Vec<_> = self
            .0
            .iter()
            .filter(|((finding, ..), _)| (*finding == Finding::Missing) == wants_missing)
            .collect();
        rows.sort_by_key(|(_, (uses, _))| std::cmp::Reverse(*uses));
        let columns = if wants_missing { 4 } else { 6 };
        let mut writer = table::Writer::new(out);
        writer.row(&["type", "name", "author", "uses", "finding", "authorities"][..columns])?;
        for ((finding, kind, name, author), (uses, authorities)) in rows {
            writer.row(
                &[kind.as_str(), name, author, &uses.to_string(), finding.as_str(), authorities]
                    [..columns],
            )?;
        }
        Ok(writer.finish()?)
    }
}
