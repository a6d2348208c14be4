//! The records of a check: those that are checked and, beside files, the catalog that they would join.

use crate::catalog::RecordSummary;
use crate::model::{RecordId, Reference};
use crate::records;
use crate::workspace::{Result, Workspace};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Party {
    /// In the catalog, and not in the files. Nothing is reported about it.
    Bystander(RecordId),
    Checked(RecordId),
}

/// A party, the rule that it breaks, and the two blanks of the rule's message.
pub type Found = (Party, &'static str, String, Other);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Other {
    Record(Party),
    Words(String),
}

#[derive(Clone, Copy)]
pub struct Scope<'w> {
    pub checked: &'w Workspace,
    pub catalog: Option<&'w Workspace>,
}

impl Scope<'_> {
    pub fn locate(&self, party: Party) -> (&Workspace, RecordId) {
        match party {
            Party::Bystander(id) => (self.catalog.unwrap_or(self.checked), id),
            Party::Checked(id) => (self.checked, id),
        }
    }

    pub fn summary(&self, party: Party) -> Result<RecordSummary> {
        let (workspace, id) = self.locate(party);
        Ok(workspace.catalog.summary(id)?)
    }

    /// A record of the catalog, or the files' own version of it.
    fn superseded(&self, stored: RecordSummary) -> Result<(Party, RecordSummary)> {
        Ok(match self.checked.catalog.summary_by_key(&stored.key)? {
            Some(newer) => (Party::Checked(newer.id), newer),
            None => (Party::Bystander(stored.id), stored),
        })
    }

    pub fn live_with_key(&self, key: &str) -> Result<Option<Party>> {
        let found = match (self.checked.catalog.summary_by_key(key)?, self.catalog) {
            (Some(own), _) => Some((Party::Checked(own.id), own)),
            (None, Some(catalog)) => {
                catalog.catalog.summary_by_key(key)?.map(|own| (Party::Bystander(own.id), own))
            }
            (None, None) => None,
        };
        Ok(found.filter(|(_, own)| own.is_live()).map(|(party, _)| party))
    }

    /// Whether the catalog has no earlier version of it.
    pub fn is_new(&self, party: Party) -> Result<bool> {
        let Some(catalog) = self.catalog else { return Ok(false) };
        Ok(catalog.catalog.summary_by_key(&self.summary(party)?.key)?.is_none())
    }

    /// Where a reference leads: in the files if it can, and else in the catalog.
    pub fn resolve(
        &self,
        from: &RecordSummary,
        to: &Reference,
    ) -> Result<Option<(Party, RecordSummary)>> {
        let in_checked = |from: &RecordSummary| -> Result<_> {
            let found = records::resolve(self.checked, from, to)?;
            Ok(found.map(|found| (Party::Checked(found.id), found)))
        };
        let Some(catalog) = self.catalog else { return in_checked(from) };
        // Each side has its own ids, and a record is not to find itself.
        let as_in = |workspace: &Workspace| -> Result<RecordSummary> {
            let same = workspace.catalog.summary_by_key(&from.key)?;
            Ok(RecordSummary { id: same.map_or(0, |same| same.id), ..from.clone() })
        };
        if let Some(found) = in_checked(&as_in(self.checked)?)? {
            return Ok(Some(found));
        }
        records::resolve(catalog, &as_in(catalog)?, to)?
            .map(|found| self.superseded(found))
            .transpose()
    }

    /// The record itself if it is live, or else its one successor.
    pub fn follow(&self, party: Party, stored: RecordSummary) -> Result<Option<Party>> {
        if stored.is_live() {
            return Ok(Some(party));
        }
        let Some(live) = records::follow(self.locate(party).0, stored)? else { return Ok(None) };
        match party {
            Party::Checked(_) => Ok(Some(Party::Checked(live.id))),
            Party::Bystander(_) => Ok(Some(self.superseded(live)?.0)),
        }
    }
}
