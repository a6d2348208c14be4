//! Reads files into a new target: its kept entities, and its index.

use super::error::{Error, Result};
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use foldhash::HashSet;
use rayon::prelude::*;
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

use super::{Options, Target, stamp};
use crate::ingest::import::tables::{self, Base, Memory, Report};
use crate::ingest::import::{self, Outcome};
use crate::mapping::Mappings;
use crate::matching::{Entry, Purpose, Update};
use crate::messages::{Localize, Message, message};
use crate::model::{Entity, Identifier, key};
use crate::progress::Progress;
use crate::sources::files::Reader;
use crate::workspace;

/// An entity, or why there is none, with its place in a file of any kind.
type Finding = (String, std::result::Result<Entity, Message>);

pub struct Indexer<'i> {
    pub update: Update<'i>,
    purpose: Purpose,
    keys: HashSet<u64>,
}

impl<'i> Indexer<'i> {
    pub fn new(update: Update<'i>, purpose: Purpose) -> Self {
        Self { update, purpose, keys: HashSet::default() }
    }

    /// An entity met twice would be its own runner-up, so the later one replaces the earlier.
    /// Returns those that are new.
    pub fn add<'e>(&mut self, entries: &'e [Entry]) -> Result<Vec<&'e Entry>> {
        let (new, repeated): (Vec<&Entry>, Vec<&Entry>) =
            entries.iter().partition(|entry| self.keys.insert(xxh3_64(entry.key.as_bytes())));
        let prepared = new.par_iter().map(|entry| self.update.prepare(entry, self.purpose));
        self.update.add_all(prepared.collect::<std::result::Result<Vec<_>, _>>()?)?;
        for entry in repeated {
            self.update.remove(&entry.key);
            self.update.add_all([self.update.prepare(entry, self.purpose)?])?;
        }
        Ok(new)
    }
}

pub struct Builder<'a> {
    target: Target,
    options: &'a Options,
    indexer: Indexer<'a>,
    kept: GzEncoder<File>,
    kept_path: PathBuf,
    digest: Xxh3,
    progress: &'a dyn Progress,
}

impl<'a> Builder<'a> {
    pub fn new(
        target: Target,
        options: &'a Options,
        indexer: Indexer<'a>,
        (kept_path, kept): (PathBuf, File),
        progress: &'a dyn Progress,
    ) -> Self {
        let kept = GzEncoder::new(kept, Compression::fast());
        Self { target, options, indexer, kept, kept_path, digest: Xxh3::new(), progress }
    }

    pub fn read(&mut self, path: &Path, languages: &[String]) -> Result<()> {
        import::inputs(path).try_for_each(|input_file| self.read_one(input_file?, languages))
    }

    fn read_one(&mut self, mut input_file: import::InputFile, languages: &[String]) -> Result<()> {
        if !self.options.tables.admits(&input_file) {
            return Ok(());
        }
        let path = &input_file.path.clone();
        self.progress.stage(message!("stage-reading", path), input_file.size);
        input_file.input = match Reader::new(input_file.input, languages) {
            Ok(reader) => return self.read_dump(path, reader, &input_file.bytes_read),
            Err(input) => input,
        };
        let mappings = Mappings::new("")?;
        let base = Base { lines: "", mappings: &mappings, options: &self.options.tables };
        let expected = message!("expected-target", authorities = message!("expected-authorities"));
        let may_be_skipped = input_file.sheet.is_some() && base.options.sheets.is_empty();
        let (mut file, table) = match base.open(input_file, None, &Memory::default(), expected) {
            Err(error) if may_be_skipped => {
                self.progress.tell(tables::unopened(&error, true));
                return Ok(());
            }
            opened => opened?,
        };
        if let Some(table) = &table {
            Report::default().add(base, path, table, self.progress);
            for given in base.options.columns.iter().filter(|own| !table.has_column(&own.header)) {
                let (header, columns) = (&given.header, table.headers());
                self.progress.warn(message!("table-no-such-column", path, header, columns));
            }
        }
        let mappings = table.map_or(mappings, tables::Table::into_mappings);
        while let Some(batch) = file.next_batch(&mappings, self.progress) {
            let found = batch.into_iter().filter_map(|reading| match reading.outcome {
                Outcome::Entity { mapped, .. } if !mapped.entity.record.deleted => {
                    Some((reading.position.to_string(), Ok(mapped.entity)))
                }
                Outcome::Rejected { cause, .. } => {
                    Some((reading.position.to_string(), Err(cause.message())))
                }
                _ => None,
            });
            self.take(path, found.collect())?;
        }
        Ok(())
    }

    /// One thread unpacks and parses while this one indexes.
    fn read_dump(
        &mut self,
        path: &Path,
        mut reader: Reader<'_>,
        bytes_read: &import::BytesRead,
    ) -> Result<()> {
        std::thread::scope(|scope| {
            let (sender, batches) = std::sync::mpsc::sync_channel(1);
            scope.spawn(move || {
                std::iter::from_fn(|| reader.next_batch().transpose())
                    .try_for_each(|batch| sender.send(batch).map_err(drop))
            });
            for batch in batches {
                // A download that was cut off is hours of work, so what came before it is kept.
                let is_last = batch.is_err();
                let worded = |found: Vec<crate::sources::files::Finding>| {
                    let found = found.into_iter();
                    found
                        .map(|(place, entity)| (place, entity.map_err(|error| error.message())))
                        .collect()
                };
                let unreadable = |error| {
                    vec![("the end".to_owned(), Err(message!("target-rest-unreadable", error)))]
                };
                self.take(path, batch.map_or_else(unreadable, worded))?;
                bytes_read.report(self.progress);
                if is_last {
                    break;
                }
            }
            Ok(())
        })
    }

    fn take(&mut self, path: &Path, mut found: Vec<Finding>) -> Result<()> {
        let (kinds, all) = (&self.options.kinds, found.len());
        let is_wanted = |entity: &Entity| {
            kinds.is_empty() || kinds.contains(&entity.kind) || entity.heading.label.is_empty()
        };
        found.retain(|(_, entity)| entity.as_ref().map_or(true, is_wanted));
        self.target.left_out += (all - found.len()) as u64;
        let mut entries = Vec::with_capacity(found.len());
        for (place, entity) in found {
            match entity.and_then(|entity| self.identified(entity)) {
                Ok(entry) => entries.push(entry),
                Err(cause) => {
                    self.target.rejected += 1;
                    if self.target.rejected <= 20 {
                        self.progress.tell(message!("target-entity-rejected", path, place, cause));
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
            .map_err(workspace::Error::in_file(&self.kept_path))?;
        let mut text = lines.join(&b'\n');
        text.extend((!text.is_empty()).then_some(b'\n'));
        self.digest.update(&text);
        Ok(self.kept.write_all(&text).map_err(workspace::Error::in_file(&self.kept_path))?)
    }

    /// A number is an outside identifier only when the user, the format or its own shape says so.
    fn identified(&self, mut entity: Entity) -> std::result::Result<Entry, Message> {
        let record = &entity.record;
        let own = match self.options.scheme {
            Some(scheme) => {
                let stated = entity.identifiers.iter().find(|id| id.scheme == scheme).cloned();
                stated
                    .map_or_else(|| Identifier::new(scheme, &record.number), Ok)
                    .map_err(|error| error.message())?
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

    pub fn finish(mut self) -> Result<Target> {
        if self.target.entities == 0 {
            return Err(Error::NoEntities);
        }
        let written = self.kept.finish().and_then(|file| file.sync_all());
        written.map_err(workspace::Error::in_file(&self.kept_path))?;
        self.target.version = format!("{:016x}", self.digest.digest());
        self.indexer.update.commit(&stamp(&self.target, self.indexer.purpose))?;
        Ok(self.target)
    }
}
