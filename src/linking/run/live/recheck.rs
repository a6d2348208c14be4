//! Asks a service what has become of the identifiers that are linked.

use crate::catalog::Check;
use crate::http::Client;
use crate::linking::run::{Report, Run};
use crate::linking::{Error, Result};
use crate::messages::message;
use crate::model::Time;
use crate::records;
use crate::sources::{IdentifierStatus, Service};

const RECHECK_SECONDS: i64 = 30 * 86_400;

impl Run<'_> {
    pub(super) fn recheck(
        &mut self,
        service: &Service,
        client: &Client<'_>,
        report: &mut Report,
    ) -> Result<()> {
        if service.info.lookup_batch == 0 {
            return Ok(());
        }
        let catalog = &self.workspace.catalog;
        let due = catalog.due_for_check(service.scheme())?;
        let allowed = &due[..self.options.limit.unwrap_or(usize::MAX).min(due.len())];
        self.progress
            .stage(message!("stage-rechecking", service = service.name), allowed.len() as u64);
        for identifiers in allowed
            .chunks(service.info.lookup_batch)
            .take_while(|_| client.stopped().is_none() && !self.is_interrupted())
        {
            if self.options.dry_run {
                report.expect_exactly(service.info.lookup_cost(identifiers.len()));
                continue;
            }
            match service.fates(client, identifiers) {
                Err(failure) => report.note(&failure, &identifiers[0].to_string(), self.progress),
                Ok(statuses) => records::write(self.workspace, || {
                    for (identifier, status) in identifiers.iter().zip(&statuses) {
                        report.count(status);
                        let check = match status {
                            IdentifierStatus::Current => Check::Current,
                            IdentifierStatus::MergedInto(successor) => Check::MergedInto(successor),
                            IdentifierStatus::Abandoned => Check::Abandoned,
                        };
                        catalog.note_check(identifier, &check)?;
                    }
                    Ok::<_, Error>(())
                })?,
            }
            self.progress.advance(identifiers.len() as u64);
        }
        // Everything is always due again, so a run that goes on from another must know where to end.
        let stale =
            catalog.count_unchecked(service.scheme(), Time(Time::now().0 - RECHECK_SECONDS))?;
        self.summary.remaining += stale.cast_unsigned().min(due.len() as u64 - report.checked);
        Ok(())
    }
}
