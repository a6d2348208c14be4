//! What an import does once every file is read: it retires the records that they no longer hold.

use super::{MAX_WARNINGS_SHOWN, Storer};
use crate::ingest::Result;
use crate::ingest::import::withdrawing::{self, Missing, Ruling};
use crate::ingest::import::{Summary, retirements};
use crate::matching::continuity;
use crate::messages::{Localize, message};
use crate::model::{Continuity, RecordId};
use crate::progress::Progress;
use crate::records;

const MISSING_SHOWN: usize = 10;

impl Storer<'_> {
    pub fn finish(mut self) -> Result<Summary> {
        let workspace = self.workspace;
        records::write(workspace, || self.withdraw_replaced())?;
        if self.options.complete {
            self.withdraw_missing()?;
        }
        workspace.catalog.read(|| {
            for id in std::mem::take(&mut self.retired) {
                if let Some(caution) = retirements::caution(workspace, id)? {
                    self.caution(caution.message());
                }
            }
            Ok(self.summary)
        })
    }

    /// `$z` also holds numbers that were simply wrong, so the two must look like one entity.
    fn withdraw_replaced(&mut self) -> Result<()> {
        let workspace = self.workspace;
        for (claimant, former) in std::mem::take(&mut self.claims) {
            let Some(claimed) = workspace.catalog.summary_by_key(&former)? else { continue };
            if !claimed.is_live() || self.seen.contains_key(&claimed.id) {
                continue;
            }
            let old = records::load(workspace, claimed.id)?.entity;
            let new = records::load(workspace, claimant)?.entity;
            let is_alike = old.kind == new.kind && old.shares_a_word_with(&new);
            if is_alike && continuity(&old, &new) != Continuity::Another {
                let (key, label, successor) = (&claimed.key, &claimed.label, new.distinct_label());
                self.show(
                    message!("withdrawn-by-former-number", key, label, successor),
                    self.summary.withdrawn,
                    MAX_WARNINGS_SHOWN,
                );
                self.set_absent(claimed.id, true)?;
                self.summary.withdrawn += 1;
            }
        }
        Ok(())
    }

    fn withdraw_missing(&mut self) -> Result<()> {
        if self.may_lack_records || self.summary.unreadable_files > 0 || self.seen.is_empty() {
            self.caution(message!("withdrawal-input-damaged"));
            return Ok(());
        }
        // Nothing is locked while a person thinks.
        let (missing, present) = self.missing()?;
        let (count, total) = (missing.len(), present.saturating_sub(self.summary.created as usize));
        if count > 0 && !self.skipped_sheets.is_empty() {
            self.summary.not_withdrawn = count as u64;
            self.caution(message!(
                "withdrawal-sheets-skipped",
                count,
                sheets = self.skipped_sheets
            ));
            return Ok(());
        }
        let digest = withdrawing::digest(&missing);
        self.summary.missing = Missing { digest, count, total, examples: self.examples(&missing)? };
        let asked: &dyn Progress = if self.options.dry_run { &() } else { self.progress };
        let ruling = match self.options.confirmed_missing {
            Some(confirmed) if count == 0 || confirmed == digest => Ruling::Withdraw,
            Some(_) => Ruling::Keep,
            None => withdrawing::rule(count, total, self.options.max_withdrawn, asked),
        };
        match ruling {
            Ruling::Withdraw => {}
            Ruling::WithdrawAndWarn => {
                self.summary.warnings += 1;
                self.progress.warn(message!("withdrawal-large", count, total));
            }
            Ruling::Keep => {
                self.summary.not_withdrawn = count as u64;
                self.progress.tell(message!("withdrawal-refused", count, total));
                return Ok(());
            }
        }
        records::write(self.workspace, || {
            for id in self.missing()?.0 {
                self.set_absent(id, true)?;
                self.summary.withdrawn += 1;
            }
            Ok(())
        })
    }

    fn examples(&self, records: &[RecordId]) -> Result<Vec<(String, String)>> {
        let step = records.len().div_ceil(MISSING_SHOWN).max(1);
        let named = |&id| {
            let record = self.workspace.catalog.summary(id)?;
            Ok((record.key, record.label))
        };
        records.iter().step_by(step).map(named).collect()
    }

    /// The records that the files lack, and how many the source has in all.
    fn missing(&self) -> Result<(Vec<RecordId>, usize)> {
        let present = self.workspace.catalog.present_in(&self.options.source)?;
        // What a later import has brought meanwhile is newer than these files.
        let missing = present
            .iter()
            .filter(|(id, import)| *import < self.import && !self.seen.contains_key(id));
        Ok((missing.map(|(id, _)| *id).collect(), present.len()))
    }
}
