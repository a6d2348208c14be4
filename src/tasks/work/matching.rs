//! The jobs that find candidates, and those that get something to find them in.

use super::{Done, Work};
use crate::http::Failure;
use crate::indexes::Indexes;
use crate::linking::{calibrate, duplicates, run};
use crate::messages::{Language, message};
use crate::model::{Scheme, Time};
use crate::targets::{self, fetch::fetch_target};
use crate::tasks::error::Result;
use crate::tasks::files::Upload;
use crate::tasks::job::Fetch;
use crate::tasks::outcome::Details;
use crate::tasks::queue::Ending;
use crate::tasks::task::State;

const DAY: i64 = 86_400;

/// Budgets are counted by the day in UTC. A service's clock may be a little behind ours.
fn next_budget(now: Time) -> Time {
    Time((now.0 / DAY + 1) * DAY + 300)
}

impl Work<'_> {
    pub(super) fn estimate(&self) -> Result<Done> {
        let estimates = run::estimates(&self.workspace, self.reporter)?;
        Ok(Done { details: Details::Estimates(estimates), ..Done::new(Vec::new(), 0) })
    }

    pub(super) fn fetch(&self, fetch: &Fetch) -> Result<Done> {
        let plan = fetch.plan(&self.workspace)?;
        let target = fetch_target(&self.workspace, &plan, self.reporter)?;
        let mut lines = target.account();
        lines.push(plan.licence_in_words());
        Ok(Done::new(lines, target.rejected))
    }

    pub(super) fn add_target(
        &self,
        upload: &Upload,
        name: &str,
        scheme: Option<Scheme>,
        must_replace: bool,
    ) -> Result<Done> {
        let files = vec![self.path_of(upload)];
        let options = targets::Options {
            files,
            scheme,
            keeps_the_better: !must_replace,
            ..Default::default()
        };
        let target = targets::add_target(&self.workspace, name, &options, self.reporter)?;
        Ok(Done::new(target.account(), target.rejected))
    }

    pub(super) fn match_records(&self, against: &[String]) -> Result<Done> {
        let options = run::Options { against: against.to_vec(), ..run::Options::default() };
        let interrupted = &self.reporter.interrupted;
        let summary =
            run::match_records(&self.workspace, &options, None, interrupted, self.reporter)?;
        let run::Summary { accepted, review, none, .. } = summary;
        let mut done =
            Done::new(summary.in_words(&options), summary.failures() + summary.remaining);
        if summary.interrupted {
            done.ending = Ending::As(State::Stopped);
        } else if summary
            .sources
            .iter()
            .any(|report| matches!(report.stopped, Some(Failure::OutOfBudget(..))))
        {
            done.ending = Ending::Postponed(next_budget(Time::now()));
        }
        Ok(Done { details: Details::Match { accepted, review, none }, ..done })
    }

    pub(super) fn calibrate(&self) -> Result<Done> {
        let report = calibrate::calibrate(&self.workspace, &Default::default(), self.reporter)?;
        Ok(Done { details: Details::Calibration(Box::new(report)), ..Done::new(Vec::new(), 0) })
    }

    pub(super) fn duplicates(&self) -> Result<Done> {
        let indexes = Indexes::current(&self.workspace, self.reporter)?;
        let pairs = duplicates::duplicates(&self.workspace, &indexes, self.reporter)?;
        let mut done = Done::new(vec![message!("done-duplicates", count = pairs.len())], 0);
        for language in
            [Language::English, Language::Italian].into_iter().filter(|_| !pairs.is_empty())
        {
            let name = format!("duplicates-{}.csv", language.code());
            self.write(&name, |out| duplicates::write_table(&pairs, language, out))?;
            done.files.push(name);
        }
        Ok(done)
    }
}
