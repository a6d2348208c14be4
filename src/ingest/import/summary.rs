//! What an import did, in figures and in words.

use std::path::PathBuf;

use serde::Serialize;

use super::rejects::Problem;
use super::tables;
use super::withdrawing::Missing;
use crate::messages::{Message, message};
use crate::model::RecordId;

/// The six counts after `read` add up to it.
#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub read: u64,
    pub created: u64,
    pub updated: u64,
    pub unchanged: u64,
    pub deleted: u64,
    pub skipped: u64,
    pub rejected: u64,
    /// Records withdrawn without being read: missing from a complete import, or replaced.
    pub withdrawn: u64,
    /// Records missing from a complete import that stay, since they were too many.
    pub not_withdrawn: u64,
    /// Of those read, the confidential cards, which are kept but not published.
    pub withheld: u64,
    pub warnings: u64,
    /// Of the warnings, those about text that was not understood as a date.
    pub unread_dates: u64,
    pub unresolved_references: u64,
    pub unreadable_files: u64,
    /// The first thousand.
    pub problems: Vec<Problem>,
    pub saved_for_repair: Vec<PathBuf>,
    #[serde(flatten)]
    pub columns: tables::Report,
    #[serde(skip)]
    pub missing: Missing,
    /// Each file, after the last record that had been created when it ended.
    #[serde(skip)]
    pub files: Vec<(RecordId, PathBuf)>,
}

impl Summary {
    pub fn failures(&self) -> u64 {
        self.rejected + self.unreadable_files + self.not_withdrawn
    }

    pub fn in_words(&self, dry_run: bool) -> Vec<Message> {
        let Self { read, created, updated, unchanged, deleted, skipped, rejected, .. } = self;
        let mut lines = vec![message!(
            "done-import",
            read,
            created,
            updated,
            unchanged,
            deleted,
            skipped,
            rejected
        )];
        if self.withdrawn > 0 {
            lines.push(message!("done-import-withdrawn", count = self.withdrawn));
        }
        lines.extend(self.remarks());
        if dry_run {
            lines.push(message!("done-dry-run"));
        }
        lines
    }

    /// What the counts of records do not say.
    pub fn remarks(&self) -> Vec<Message> {
        let mut lines = Vec::new();
        if self.withheld > 0 {
            lines.push(message!("done-import-withheld", count = self.withheld));
        }
        if self.unread_dates > 0 {
            lines.push(message!("done-import-unread-dates", count = self.unread_dates));
        }
        if self.unresolved_references > 0 {
            lines.push(message!("done-import-unresolved", count = self.unresolved_references));
        }
        lines
            .extend(self.saved_for_repair.iter().map(|path| message!("done-import-rejects", path)));
        lines
    }
}
