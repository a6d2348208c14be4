//! The headings that need a cataloguer, the most used first.

use std::collections::BTreeMap;
use std::io::Write;

use crate::formats::table;
use crate::mapping::citations::Citation;
use crate::model::{Entity, Kind, spelled};
use crate::workspace::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    Ambiguous,
    Variant,
    OtherNumber,
    Missing,
    /// The record cites no work, and has the title of one.
    WorkNotCited,
}
spelled!(Finding { Ambiguous = "ambiguous", Variant = "variant", OtherNumber = "other number", Missing = "missing", WorkNotCited = "work not cited" });

/// For each finding, kind, heading and author: its uses, and the authorities concerned
/// or, if there are none, the number that it cites.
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
        self.add_named(finding, entity, name, authorities);
    }

    pub(super) fn add_named(
        &mut self,
        finding: Finding,
        entity: &Entity,
        name: String,
        authorities: impl FnOnce() -> String,
    ) {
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
        let last: &[&str] = if wants_missing { &["id"] } else { &["finding", "authorities"] };
        let mut writer = table::Writer::new(out);
        writer.row(["type", "name", "author", "uses"].iter().chain(last)).map_err(Error::output)?;
        for ((finding, kind, name, author), (uses, concerned)) in rows {
            let finding = Some(finding.as_str()).filter(|_| !wants_missing);
            let uses = uses.to_string();
            let first = [kind.as_str(), name, author, &uses];
            writer
                .row(first.into_iter().chain(finding).chain([concerned.as_str()]))
                .map_err(Error::output)?;
        }
        writer.finish().map_err(Error::output)
    }
}
