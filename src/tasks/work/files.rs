//! The jobs whose result is a file to download.

use std::path::Path;

use zip::ZipWriter;

use super::{Done, Work};
use crate::linking::link_bib::link_bib;
use crate::messages::{Language, message};
use crate::model::Time;
use crate::progress::Progress;
use crate::publish::{contribute, export};
use crate::tasks::error::Result;
use crate::tasks::files::{Upload, remove_folder};
use crate::tasks::job::{Export, Package, parse_if_given};
use crate::{upkeep, workspace};

fn dated(stem: &str, extension: &str) -> String {
    format!("{stem}-{}.{extension}", Time::now().format("%Y-%m-%d"))
}

/// The records come out unpacked, so an archive's ending would mislead.
fn linked_name(upload: &Upload) -> String {
    let is_packing = |ending: &&str| ["zip", "gz", "bz2"].contains(&ending.to_lowercase().as_str());
    let ending = upload.name.split('.').skip(1).filter(|ending| !is_packing(ending)).last();
    format!("{}-linked.{}", upload.stem(), ending.unwrap_or("dat"))
}

impl Work<'_> {
    pub(super) fn export(&self, job: &Export) -> Result<Done> {
        let options = job.options()?;
        let stem = if options.changed { "changed-records" } else { "records" };
        let name = dated(stem, options.format.extension());
        let summary =
            self.write(&name, |out| export::export(&self.workspace, &options, out, self.reporter))?;
        Ok(Done { files: vec![name], ..Done::new(summary.in_words(), summary.failed) })
    }

    pub(super) fn link_bib(&self, upload: &Upload, encoding: &str) -> Result<Done> {
        let (files, encoding) = ([self.path_of(upload)], parse_if_given(encoding)?);
        let name = linked_name(upload);
        let (summary, report) = self
            .write(&name, |out| link_bib(&self.workspace, &files, encoding, out, self.reporter))?;
        let [missing, doubtful] =
            ["missing", "report"].map(|part| format!("{}-{part}.csv", upload.stem()));
        self.write(&missing, |out| report.write(true, out))?;
        self.write(&doubtful, |out| report.write(false, out))?;
        let lines = summary.in_words(Path::new(&missing), Path::new(&doubtful));
        Ok(Done { files: vec![name, missing, doubtful], ..Done::new(lines, summary.failed) })
    }

    pub(super) fn package(&self, job: &Package) -> Result<Done> {
        let (workspace, folder) =
            (&self.workspace, self.places.results(self.task.id).join("package"));
        // If an interrupted run got so far that its package counts as sent, another would be empty.
        let sent = contribute::sent_package(workspace, &folder)?;
        let (manifest, folder) = match sent.map(|manifest| manifest.package).or(job.again) {
            Some(number) => {
                let copy = self.places.scratch(self.task.id).join("package");
                (contribute::copy_package(workspace, number, &copy)?, copy)
            }
            None => {
                remove_folder(&folder)?;
                let bibliographic =
                    job.bibliographic.iter().map(|upload| self.path_of(upload)).collect();
                let options = contribute::Options {
                    bibliographic,
                    full: job.full,
                    dry_run: job.dry_run,
                    dialect: None,
                    format: None,
                    language: Language::of_tag(&job.language).unwrap_or_default(),
                };
                (contribute::contribute(workspace, &options, &folder, self.reporter)?, folder)
            }
        };
        let stem =
            format!("viaf-{:04}{}", manifest.package, if manifest.dry_run { "-trial" } else { "" });
        let name = format!("{stem}.zip");
        self.write(&name, |out| {
            let mut zip = ZipWriter::new_stream(out);
            upkeep::add_to_zip(&mut zip, &stem, &folder)?;
            zip.finish().map(drop).map_err(workspace::Error::output)
        })?;
        let lines = manifest.in_words(Some(Path::new(&name)));
        Ok(Done { files: vec![name], ..Done::new(lines, manifest.failed) })
    }

    pub(super) fn backup(&self) -> Result<Done> {
        let (file, scratch) = (dated("rinvio-backup", "zip"), self.places.scratch(self.task.id));
        self.reporter.stage(message!("stage-backing-up"), 0);
        self.write(&file, |out| upkeep::backup_through(&self.workspace.folder, &scratch, out))?;
        let lines = vec![message!("done-backup", file)];
        Ok(Done { files: vec![file], ..Done::new(lines, 0) })
    }
}
