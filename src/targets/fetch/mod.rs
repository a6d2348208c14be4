//! Downloads a source and makes a target of it.
//!
//! What has arrived waits in `downloads/NAME/` until the new target is whole, so the program may be
//! stopped at any moment, and an earlier target of that name stays as it was.

mod dump;
mod origin;
mod plan;
mod room;
mod wikidata;

use std::fs;
use std::path::Path;
use std::time::Duration;

pub use origin::Origin;
pub use plan::Plan;

use super::error::{Error, Result};
use super::{Expected, Options, Target, build_target, download_folder};
use crate::http::download::Downloader;
use crate::progress::Progress;
use crate::workspace::{self, Workspace};

/// An unfinished download that is older would make a target that only seems new.
const MAX_AGE: Duration = Duration::from_secs(30 * 86_400);

pub fn fetch_target(workspace: &Workspace, plan: &Plan, progress: &dyn Progress) -> Result<Target> {
    let contact = workspace.settings.contact.trim();
    if contact.is_empty() {
        return Err(Error::NoContact);
    }
    let _turn = workspace.take_turn(&format!("fetch-{}", plan.name))?;
    let folder = download_folder(workspace, &plan.name);
    if is_stale(&folder) {
        fs::remove_dir_all(&folder).map_err(workspace::Error::in_file(&folder))?;
    }
    fs::create_dir_all(&folder).map_err(workspace::Error::in_file(&folder))?;
    let downloader = Downloader { contact, progress };
    let languages = &workspace.settings.sources.languages;
    let (files, having) = match plan.source {
        // The endpoint has chosen already.
        Origin::Wikidata => (wikidata::download(plan, &folder, languages, &downloader)?, &[][..]),
        _ => (dump::download(plan, &folder, &downloader)?, &plan.subset.having[..]),
    };
    let kinds = plan.subset.kinds.clone();
    let options = Options { files, kinds, ..Options::default() };
    let expected = Expected { scheme: plan.source.scheme(), having };
    let built = build_target(workspace, &plan.name, &options, Some(expected), progress);
    let spent = match &built {
        Ok(_) => Some(folder.as_path()),
        Err(Error::UnusableDownload { path, .. }) => path.parent(),
        Err(_) => None,
    };
    if let Some(spent) = spent {
        fs::remove_dir_all(spent).map_err(workspace::Error::in_file(spent))?;
    }
    built
}

fn is_stale(folder: &Path) -> bool {
    let changed = folder.metadata().and_then(|about| about.modified());
    changed.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > MAX_AGE))
}
