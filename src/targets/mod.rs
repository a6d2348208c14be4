//! Local files to match against.
//!
//! A target's entities are kept in `targets/NAME/`, so that its index can be rebuilt like any other.

mod building;
mod error;
pub mod fetch;
mod indexer;
mod kept;
mod redirects;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use building::Builder;
pub use error::{Error, Result};
use indexer::Indexer;
use serde::{Deserialize, Serialize};

use crate::indexes::open_or_renew;
use crate::matching::{NameIndex, Purpose};
use crate::messages::{Message, message};
use crate::model::{Kind, Scheme, Time, key};
use crate::progress::Progress;
use crate::workspace::{self, Workspace, read_text};

const FORMAT: u32 = 1;
const ENTITIES: &str = "entities.jsonl.gz";
const ABOUT: &str = "target.json";

#[derive(Default)]
pub struct Options {
    pub files: Vec<PathBuf>,
    /// The scheme of the files' own ids, when their form does not show it.
    pub scheme: Option<Scheme>,
    /// Every kind when empty.
    pub kinds: Vec<Kind>,
    pub tables: crate::ingest::import::TableOptions,
    /// Refuse to replace a target with what looks like a part of it.
    pub keeps_the_better: bool,
}

/// What the entities of a download must be.
#[derive(Clone, Copy)]
struct Expected<'a> {
    /// Of their own identifiers.
    scheme: Scheme,
    /// Those with no identifier in any of these are left out, unless it is empty.
    having: &'a [Scheme],
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Target {
    pub format: u32,
    pub name: String,
    pub entities: u64,
    /// How many entities have their own identifier in each scheme.
    pub schemes: BTreeMap<Scheme, u64>,
    pub added: String,
    /// A digest of the entities.
    pub version: String,
    pub rejected: u64,
    /// Entities of kinds that were not wanted.
    pub left_out: u64,
    /// Records that only say that an identifier was merged or withdrawn.
    pub retired: u64,
}

impl Target {
    pub fn in_words(&self) -> Message {
        let schemes: Vec<&str> = self.schemes.keys().map(|scheme| scheme.as_str()).collect();
        message!("status-target", name = self.name, entities = self.entities, schemes)
    }

    /// What is said once it has been made.
    pub fn account(&self) -> Vec<Message> {
        let (text, left_out, rejected) = (self.in_words(), self.left_out, self.rejected);
        let mut lines = vec![message!("done-target", text, left_out, rejected)];
        if self.retired > 0 {
            lines.push(message!("target-retired", count = self.retired));
        }
        if self.schemes.contains_key(&Scheme::Local) {
            lines.push(message!("done-target-local"));
        }
        lines
    }
}

impl Target {
    /// As a file that was cut short does. A source shrinks only a little, by its merges.
    fn seems_a_part_of(&self, old: &Self) -> bool {
        self.entities * 10 < old.entities * 9
            || (self.entities < old.entities && self.rejected > old.rejected)
    }
}

pub fn check_name(name: &str) -> Result<()> {
    if key::is_valid_name(name) {
        return Ok(());
    }
    Err(Error::BadName { name: name.to_owned() })
}

fn target_folder(workspace: &Workspace, name: &str) -> PathBuf {
    workspace.folder.join("targets").join(name)
}

fn target_index_folder(workspace: &Workspace, name: &str) -> PathBuf {
    workspace.folder.join("index").join("targets").join(name)
}

/// Outside `targets/`, so that a backup leaves it out.
fn download_folder(workspace: &Workspace, name: &str) -> PathBuf {
    workspace.folder.join("downloads").join(name)
}

pub fn targets(workspace: &Workspace) -> Result<Vec<Target>> {
    let entries = fs::read_dir(target_folder(workspace, "")).into_iter().flatten().flatten();
    let mut names: Vec<String> =
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.retain(|name| key::is_valid_name(name));
    names.sort();
    names.iter().map(|name| target(workspace, name)).collect()
}

pub fn is_served(workspace: &Workspace, name: &str) -> bool {
    workspace.settings.reconcile.targets.iter().any(|served| served == name)
}

fn purpose_of(workspace: &Workspace, name: &str) -> Purpose {
    if is_served(workspace, name) { Purpose::LookingUp } else { Purpose::Matching }
}

pub fn has_target(workspace: &Workspace, name: &str) -> bool {
    key::is_valid_name(name) && target_folder(workspace, name).is_dir()
}

pub fn target(workspace: &Workspace, name: &str) -> Result<Target> {
    if !has_target(workspace, name) {
        return Err(Error::Unknown { name: name.to_owned() });
    }
    let path = target_folder(workspace, name).join(ABOUT);
    let target: Target =
        serde_json::from_str(&read_text(&path)?).map_err(workspace::Error::in_file(&path))?;
    if target.format > FORMAT {
        return Err(Error::Newer { name: name.to_owned() });
    }
    Ok(Target { name: name.to_owned(), ..target })
}

/// Also deletes an unfinished download. The links already made against it stay.
pub fn remove_target(workspace: &Workspace, name: &str) -> Result<()> {
    let is_unfinished = key::is_valid_name(name) && download_folder(workspace, name).is_dir();
    if has_target(workspace, name) || !is_unfinished {
        target(workspace, name)?;
    }
    let folders =
        [target_folder, target_index_folder, download_folder].map(|of| of(workspace, name));
    for folder in folders.iter().filter(|folder| folder.exists()) {
        fs::remove_dir_all(folder).map_err(workspace::Error::in_file(folder))?;
    }
    Ok(())
}

/// Makes a target of these files, in place of any that has the name.
pub fn add_target(
    workspace: &Workspace,
    name: &str,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Target> {
    build_target(workspace, name, options, None, progress)
}

fn build_target(
    workspace: &Workspace,
    name: &str,
    options: &Options,
    expected: Option<Expected<'_>>,
    progress: &dyn Progress,
) -> Result<Target> {
    check_name(name)?;
    let _turn = workspace.take_turn(&format!("target-{name}"))?;
    let (folder, draft) =
        (target_folder(workspace, name), target_folder(workspace, &format!(".{name}.draft")));
    // A run that was killed leaves its scratch files.
    drop(fs::remove_dir_all(&draft));
    fs::create_dir_all(&draft).map_err(workspace::Error::in_file(&draft))?;
    let index = open_or_renew(&target_index_folder(workspace, name), NameIndex::open)?;
    let target =
        Target { format: FORMAT, name: name.into(), added: Time::now().iso(), ..Target::default() };
    let indexer = Indexer::new(index.update(true)?, purpose_of(workspace, name));
    let mut builder = Builder::new(target, options, expected, indexer, &draft, progress)?;
    let languages = &workspace.settings.sources.languages;
    let read = options.files.iter().try_for_each(|path| builder.read(path, languages));
    let built = read.and_then(|()| builder.finish()).and_then(|new| {
        match self::target(workspace, name).ok().filter(|_| options.keeps_the_better) {
            Some(old) if new.seems_a_part_of(&old) => {
                let (entities, rejected) = (new.entities, new.rejected);
                Err(Error::Poorer { name: old.name, had: old.entities, entities, rejected })
            }
            _ => Ok(new),
        }
    });
    let target = built.inspect_err(|_| drop(fs::remove_dir_all(&draft)))?;
    let about = serde_json::to_vec_pretty(&target).map_err(workspace::Error::in_file(&draft))?;
    let replace = || {
        fs::write(draft.join(ABOUT), about)?;
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::rename(&draft, &folder)
    };
    replace().map_err(workspace::Error::in_file(&folder))?;
    Ok(target)
}

/// The target's index, rebuilt first if it is missing or was built by another release.
pub fn target_index(
    workspace: &Workspace,
    target: &Target,
    progress: &dyn Progress,
) -> Result<NameIndex> {
    let index = open_or_renew(&target_index_folder(workspace, &target.name), NameIndex::open)?;
    let purpose = purpose_of(workspace, &target.name);
    if index.stamp()? == stamp(target, purpose) {
        return Ok(index);
    }
    let _turn = workspace.take_turn(&format!("target-{}", target.name))?;
    progress.stage(message!("stage-indexing-target", name = target.name), target.entities);
    let path = target_folder(workspace, &target.name).join(ENTITIES);
    let mut indexer = Indexer::new(index.update(true)?, purpose);
    for entries in kept::read_kept(&path)? {
        let entries = entries?;
        indexer.add(&entries)?;
        progress.advance(entries.len() as u64);
    }
    indexer.update.commit(&stamp(target, purpose))?;
    Ok(index)
}

fn stamp(target: &Target, purpose: Purpose) -> String {
    format!("{}-{}-{purpose:?}", env!("RINVIO_NAMES_VERSION"), target.version)
}
