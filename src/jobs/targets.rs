//! Local files to match against.
//!
//! A target's entities are kept in `targets/NAME/`, so that its index can be rebuilt like any other.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use foldhash::HashSet;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

use super::import::{self, OpenFile, Outcome};
use super::indexes::{lock_file, open_or_discard};
use super::workspace::{CHUNK, read_text};
use super::{Error, Reporter, Result, Workspace};
use crate::formats::Content;
use crate::mapping::Mappings;
use crate::matching::{Entry, NameIndex, Update};
use crate::model::{Entity, Identifier, Scheme, Time, key};
use crate::sources::json_lines;

const FORMAT: u32 = 1;
const ENTITIES: &str = "entities.jsonl.gz";
const ABOUT: &str = "target.json";
const LONGEST_LINE: usize = 32 << 20;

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
}

fn check_name(name: &str) -> Result<()> {
    if key::is_valid_name(name) {
        return Ok(());
    }
    Err(Error::Refused(format!(
        "\"{name}\" cannot name a target: use up to 40 letters, digits, - and _"
    )))
}

impl Workspace {
    fn target_folder(&self, name: &str) -> PathBuf {
        self.folder.join("targets").join(name)
    }

    fn target_index_folder(&self, name: &str) -> PathBuf {
        self.folder.join("index").join("targets").join(name)
    }

    pub fn targets(&self) -> Result<Vec<Target>> {
        let entries = fs::read_dir(self.target_folder("")).into_iter().flatten().flatten();
        let mut names: Vec<String> =
            entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
        names.retain(|name| key::is_valid_name(name));
        names.sort();
        names.iter().map(|name| self.target(name)).collect()
    }

    pub fn has_target(&self, name: &str) -> bool {
        key::is_valid_name(name) && self.target_folder(name).is_dir()
    }

    pub fn target(&self, name: &str) -> Result<Target> {
        if !self.has_target(name) {
            return Err(Error::Refused(format!(
                "there is no target \"{name}\"; `rinvio targets list` shows those that there are"
            )));
        }
        let path = self.target_folder(name).join(ABOUT);
        let target: Target = serde_json::from_str(&read_text(&path)?)
            .map_err(|error| Error::File(path, error.into()))?;
        if target.format > FORMAT {
            return Err(Error::Refused(format!(
                "the target {name} was written by a newer Rinvio; upgrade to use it"
            )));
        }
        Ok(Target { name: name.to_owned(), ..target })
    }

    /// The links already made against it stay.
    pub fn remove_target(&self, name: &str) -> Result<()> {
        self.target(name)?;
        for folder in [self.target_folder(name), self.target_index_folder(name)]
            .iter()
            .filter(|folder| folder.exists())
        {
            fs::remove_dir_all(folder).map_err(Error::in_file(folder))?;
        }
        Ok(())
    }

    /// Makes a target of these files, in place of any that has the name.
    pub fn add_target(
        &self,
        name: &str,
        files: &[PathBuf],
        scheme: Option<Scheme>,
        reporter: &dyn Reporter,
    ) -> Result<Target> {
        check_name(name)?;
        let turn = lock_file(self, &format!("target-{name}"))?;
        turn.lock()?;
        let (folder, draft) =
            (self.target_folder(name), self.target_folder(&format!(".{name}.draft")));
        fs::create_dir_all(&draft).map_err(Error::in_file(&draft))?;
        let index = open_or_discard(&self.target_index_folder(name), NameIndex::open)?;
        let kept = File::create(draft.join(ENTITIES)).map_err(Error::in_file(&draft))?;
        let mut builder = Builder {
            target: Target {
                format: FORMAT,
                name: name.into(),
                added: Time::now().iso(),
                ..Target::default()
            },
            scheme,
            indexer: Indexer { update: index.update(true)?, keys: HashSet::default() },
            kept: GzEncoder::new(kept, Compression::fast()),
            digest: Xxh3::new(),
            reporter,
        };
        let built =
            files.iter().try_for_each(|path| builder.read(path)).and_then(|()| builder.finish());
        let target = built.inspect_err(|_| drop(fs::remove_dir_all(&draft)))?;
        let about = serde_json::to_vec_pretty(&target).map_err(std::io::Error::from)?;
        let replace = || {
            fs::write(draft.join(ABOUT), about)?;
            if folder.exists() {
                fs::remove_dir_all(&folder)?;
            }
            fs::rename(&draft, &folder)
        };
        replace().map_err(Error::in_file(&folder))?;
        Ok(target)
    }

    /// The target's index, rebuilt first if it is missing or was built by another release.
    pub(super) fn target_index(
        &self,
        target: &Target,
        reporter: &dyn Reporter,
    ) -> Result<NameIndex> {
        let index = open_or_discard(&self.target_index_folder(&target.name), NameIndex::open)?;
        if index.stamp()? == stamp(target) {
            return Ok(index);
        }
        let turn = lock_file(self, &format!("target-{}", target.name))?;
        turn.lock()?;
        reporter.stage(&format!("Indexing {}", target.name), target.entities);
        let path = self.target_folder(&target.name).join(ENTITIES);
        let mut lines =
            BufReader::new(GzDecoder::new(File::open(&path).map_err(Error::in_file(&path))?))
                .lines()
                .peekable();
        let mut indexer = Indexer { update: index.update(true)?, keys: HashSet::default() };
        while lines.peek().is_some() {
            let chunk: Vec<_> = lines.by_ref().take(CHUNK).collect();
            let entries = chunk.into_par_iter().map(|line| Ok(serde_json::from_str(&line?)?));
            let entries: Vec<Entry> =
                entries.collect::<std::io::Result<_>>().map_err(Error::in_file(&path))?;
            indexer.add(&entries)?;
            reporter.advance(entries.len() as u64);
        }
        indexer.update.commit(&stamp(target))?;
        Ok(index)
    }
}

fn stamp(target: &Target) -> String {
    format!("{}-{}", env!("RINVIO_NAMES_VERSION"), target.version)
}

struct Indexer<'i> {
    update: Update<'i>,
    keys: HashSet<u64>,
}

impl Indexer<'_> {
    /// An entity met twice would be its own runner-up, so the later one replaces the earlier.
    /// Returns those that are new.
    fn add<'e>(&mut self, entries: &'e [Entry]) -> Result<Vec<&'e Entry>> {
        let (new, repeated): (Vec<&Entry>, Vec<&Entry>) =
            entries.iter().partition(|entry| self.keys.insert(xxh3_64(entry.key.as_bytes())));
        new.par_iter().try_for_each(|entry| self.update.add(entry))?;
        for entry in repeated {
            self.update.remove(&entry.key);
            self.update.add(entry)?;
        }
        Ok(new)
    }
}

struct Builder<'a> {
    target: Target,
    scheme: Option<Scheme>,
    indexer: Indexer<'a>,
    kept: GzEncoder<File>,
    digest: Xxh3,
    reporter: &'a dyn Reporter,
}

/// An entity, or why there is none, with its place in the file.
type Found = (String, std::result::Result<Entity, String>);

impl Builder<'_> {
    fn read(&mut self, path: &Path) -> Result<()> {
        let mut counted = import::open_input(path)?;
        self.reporter.stage(&format!("Reading {}", path.display()), counted.size);
        if counted.input.content() == Content::Json {
            loop {
                let mut lines = Vec::with_capacity(CHUNK);
                while lines.len() < CHUNK
                    && let Some((number, line)) =
                        counted.input.line(LONGEST_LINE).map_err(Error::in_file(path))?
                {
                    lines.extend((!line.trim_ascii().is_empty()).then(|| (number, line.to_vec())));
                }
                if lines.is_empty() {
                    return Ok(());
                }
                let found = lines
                    .into_par_iter()
                    .map(|(number, line)| (format!("line {number}"), json_lines::read(&line)));
                self.take(path, found.collect())?;
                counted.progress.report(self.reporter);
            }
        }
        let mappings = Mappings::new("")?;
        let mut file = OpenFile::new(
            path,
            counted,
            None,
            &mappings,
            &format!("JSON Lines, {}", import::EXPECTED),
        )?;
        while let Some(batch) = file.next_batch(&mappings, self.reporter) {
            let found = batch.into_iter().filter_map(|reading| match reading.outcome {
                Outcome::Entity { mapped, .. } if !mapped.entity.record.deleted => {
                    Some((reading.position.to_string(), Ok(mapped.entity)))
                }
                Outcome::Rejected { cause, .. } => Some((reading.position.to_string(), Err(cause))),
                _ => None,
            });
            self.take(path, found.collect())?;
        }
        Ok(())
    }

    fn take(&mut self, path: &Path, found: Vec<Found>) -> Result<()> {
        let mut entries = Vec::with_capacity(found.len());
        for (place, entity) in found {
            match entity.and_then(|entity| self.identified(entity)) {
                Ok(entry) => entries.push(entry),
                Err(cause) => {
                    self.target.rejected += 1;
                    if self.target.rejected <= 20 {
                        self.reporter
                            .message(&format!("rejected: {}: {place}: {cause}", path.display()));
                    }
                }
            }
        }
        for own in self
            .indexer
            .add(&entries)?
            .into_iter()
            .filter_map(|entry| entry.entity.record.own_identifier.as_ref())
        {
            self.target.entities += 1;
            *self.target.schemes.entry(own.scheme).or_default() += 1;
        }
        let lines = entries
            .par_iter()
            .map(serde_json::to_vec)
            .collect::<serde_json::Result<Vec<_>>>()
            .map_err(std::io::Error::from)?;
        let mut text = lines.join(&b'\n');
        text.extend((!text.is_empty()).then_some(b'\n'));
        self.digest.update(&text);
        Ok(self.kept.write_all(&text)?)
    }

    /// A number is an outside identifier only when the user, the format or its own shape says so.
    fn identified(&self, mut entity: Entity) -> std::result::Result<Entry, String> {
        let record = &entity.record;
        let own = match self.scheme {
            Some(scheme) => {
                let stated = entity.identifiers.iter().find(|id| id.scheme == scheme).cloned();
                stated
                    .map_or_else(|| Identifier::new(scheme, &record.number), Ok)
                    .map_err(|error| error.to_string())?
            }
            None => {
                let known =
                    record.own_identifier.clone().or_else(|| Identifier::guess(&record.number));
                known.unwrap_or_else(|| {
                    Identifier::local(&self.target.name, &key::from_number("", &record.number))
                })
            }
        };
        entity.add_identifier(own.clone());
        entity.record.own_identifier = Some(own.clone());
        Ok(Entry { key: own.to_string(), entity })
    }

    fn finish(mut self) -> Result<Target> {
        if self.target.entities == 0 {
            return Err(Error::Refused(
                "the files hold no entity to match against, so no target was made".into(),
            ));
        }
        self.kept.finish()?.sync_all()?;
        self.target.version = format!("{:016x}", self.digest.digest());
        self.indexer.update.commit(&stamp(&self.target))?;
        Ok(self.target)
    }
}
