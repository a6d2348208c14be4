//! The jobs that bring a file in: its dry run, its import, and the check that follows.

use std::fs::File;
use std::io;

use super::{Done, Work};
use crate::ingest::import::{self, Options, Summary};
use crate::ingest::{self, check};
use crate::messages::{Language, message};
use crate::progress::Progress;
use crate::tasks::error::{Error, Result};
use crate::tasks::files::Upload;
use crate::tasks::job::{Choices, Shown};
use crate::tasks::outcome::{Details, Preview, check_file};
use crate::tasks::queue::Ending;
use crate::tasks::task::State;
use crate::workspace;

impl Work<'_> {
    fn run_import(&self, options: &Options) -> Result<Summary> {
        let own = self.workspace.opener().open()?;
        Ok(import::import(&self.workspace.folder, Some(own), options, self.reporter)?)
    }

    /// A refused file keeps its preview, since other choices may make it readable.
    pub(super) fn preview(&self, upload: &Upload, choices: &Choices) -> Result<Done> {
        self.reporter.stage(message!("stage-reading", path = upload.name), 0);
        let options = |choices: &Choices| choices.options(self.path_of(upload), &self.task.by);
        let glimpse = import::glimpse(&self.workspace, &options(choices)?)?;
        let mut preview = Preview { choices: choices.clone(), ..Preview::default() };
        // They were made for another sheet or another character set.
        preview.choices.columns.retain(|(header, _)| glimpse.has_column(header));
        preview.glimpse = glimpse;
        let done = match self.run_import(&Options { dry_run: true, ..options(&preview.choices)? }) {
            Ok(summary) => {
                preview.counts = Some((&summary).into());
                preview.missing = summary.missing.clone();
                let state = if preview.has_records() { State::Done } else { State::Failed };
                Done { ending: Ending::As(state), ..Done::new(summary.remarks(), 0) }
            }
            // Each file has said why, and the page says that nothing has changed.
            Err(error @ Error::Ingest(ingest::Error::NothingImported)) => {
                Done { lines: Vec::new(), ..Done::failed(&error) }
            }
            Err(error) => Done::failed(&error),
        };
        Ok(Done { details: Details::Preview(Box::new(preview)), ..done })
    }

    pub(super) fn import(&self, upload: &Upload, choices: &Choices, shown: &Shown) -> Result<Done> {
        let (mut choices, path, by) = (choices.clone(), self.path_of(upload), &self.task.by);
        choices.hold_to(
            shown,
            &import::glimpse(&self.workspace, &choices.options(path.clone(), by)?)?,
        );
        let options =
            Options { confirmed_missing: Some(shown.missing), ..choices.options(path, by)? };
        let summary = self.run_import(&options)?;
        let mut done = Done::new(summary.in_words(false), summary.failures());
        for path in &summary.saved_for_repair {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let mut rejected = File::open(path).map_err(workspace::Error::in_file(path))?;
            self.write(&name, |out| {
                io::copy(&mut rejected, out).map_err(workspace::Error::output)
            })?;
            done.files.push(name);
        }
        Ok(Done { details: Details::Import((&summary).into()), ..done })
    }

    /// Faults in the records are its result, and no failure of its own.
    pub(super) fn check(&self) -> Result<Done> {
        let options = check::Options::default();
        let layout = check::Layout { format: check::Format::Csv, is_whole: true };
        let report = check::examine(&self.workspace.folder, &options, self.reporter)?;
        let mut done = Done::new(vec![report.summary.in_words()], 0);
        for language in [Language::English, Language::Italian] {
            let name = check_file(language);
            self.write(&name, |out| report.write(layout, language, out))?;
            done.files.push(name);
        }
        Ok(Done { details: Details::Check((&report).into()), ..done })
    }
}
