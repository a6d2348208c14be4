//! Reads files into a new target: its kept entities, and its index.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::error::{Error, Result};
use super::indexer::Indexer;
use super::kept::KeptWriter;
use super::redirects::{Redirects, add_former_identifiers, successions};
use super::{ENTITIES, Expected, Options, Target, stamp};
use crate::formats::Position;
use crate::ingest::import::tables::{self, Base, Memory, Report};
use crate::ingest::import::{self, OpenFile, Outcome, Rejection};
use crate::mapping::table::{Given, header_key};
use crate::mapping::{Mappings, Warning};
use crate::matching::Entry;
use crate::messages::{Localize, Message, message};
use crate::model::{Entity, Identifier, key};
use crate::progress::Progress;
use crate::sources::dumps::groups::Groups;
use crate::sources::dumps::is_superfluous;
use crate::sources::dumps::results::{self, AsTable};
use crate::sources::files::Reader;
use crate::{sources, workspace};

const MAX_REJECTIONS_SHOWN: u64 = 20;

/// An entity, or why there is none, with its place in a file of any kind.
type Finding = (Message, std::result::Result<Entity, Message>);

pub struct Builder<'a> {
    target: Target,
    options: &'a Options,
    expected: Option<Expected<'a>>,
    indexer: Indexer<'a>,
    draft: &'a Path,
    kept: KeptWriter,
    redirects: Option<Redirects>,
    /// How many records were sound, whether or not they were kept.
    sound: u64,
    bad_identifiers: u64,
    /// Why a file was not read to its end.
    cut_off: Option<Message>,
    progress: &'a dyn Progress,
}

/// The files of a zip archive that need not be read.
fn superfluous_members(path: &Path) -> Vec<PathBuf> {
    // Opening a pipe a second time would take what is in it.
    if !path.is_file() {
        return Vec::new();
    }
    let archive = File::open(path).ok().and_then(|file| zip::ZipArchive::new(file).ok());
    let names = archive.iter().flat_map(|archive| archive.file_names());
    let names: Vec<String> = names.filter_map(|name| Some(name.ok()?.into_owned())).collect();
    names.iter().filter(|name| is_superfluous(name, &names)).map(|name| path.join(name)).collect()
}

impl<'a> Builder<'a> {
    pub fn new(
        target: Target,
        options: &'a Options,
        expected: Option<Expected<'a>>,
        indexer: Indexer<'a>,
        draft: &'a Path,
        progress: &'a dyn Progress,
    ) -> Result<Self> {
        let kept = KeptWriter::create(&draft.join(ENTITIES))?;
        let (redirects, sound, cut_off) = (None, 0, None);
        Ok(Self {
            target,
            options,
            expected,
            indexer,
            draft,
            kept,
            redirects,
            sound,
            bad_identifiers: 0,
            cut_off,
            progress,
        })
    }

    /// A file of the user's gives what it can. A download must be whole, and mostly sound.
    pub fn read(&mut self, path: &Path, languages: &[String]) -> Result<()> {
        let is_download = self.expected.is_some();
        let unusable = |cause| Error::UnusableDownload { path: path.to_owned(), cause };
        let (sound, rejected) = (self.sound, self.target.rejected);
        let superfluous = superfluous_members(path);
        for input_file in import::inputs(path) {
            let input_file = match input_file {
                Err(error) if is_download => return Err(unusable(error.message())),
                opened => opened?,
            };
            if superfluous.contains(&input_file.path) {
                continue;
            }
            match self.read_one(input_file, languages) {
                Err(Error::Ingest(error)) if is_download => return Err(unusable(error.message())),
                read => read?,
            }
        }
        if !is_download {
            return Ok(());
        }
        if let Some(cause) = self.cut_off.take() {
            return Err(unusable(cause));
        }
        if self.sound - sound <= self.target.rejected - rejected {
            return Err(unusable(message!("fetch-mostly-unreadable")));
        }
        Ok(())
    }

    fn read_one(&mut self, mut input_file: import::InputFile, languages: &[String]) -> Result<()> {
        if !self.options.tables.admits(&input_file) {
            return Ok(());
        }
        let path = &input_file.path.clone();
        self.progress.stage(message!("stage-reading", path), input_file.size);
        let input = match Reader::new(input_file.input, languages) {
            Ok(reader) => return self.read_dump(path, reader, &input_file.bytes_read),
            Err(input) => input,
        };
        let AsTable { input, ending, is_result, columns } = match results::as_table(input) {
            Ok(table) => table,
            Err(error) => return self.end_early(path, &error),
        };
        input_file.input = input;
        match self.open_records(input_file, columns) {
            Ok(Some((file, mappings))) => self.read_records(file, &mappings, is_result)?,
            // With no whole row, how it ended says more than that it is empty.
            Err(error) if ending.failure().is_none() => return Err(error),
            _ => {}
        }
        ending.failure().map_or(Ok(()), |error| self.end_early(path, error))
    }

    /// `None` for a sheet that is passed over.
    fn open_records(
        &self,
        input_file: import::InputFile,
        known: Vec<Given>,
    ) -> Result<Option<(OpenFile, Mappings)>> {
        let path = &input_file.path.clone();
        let mappings = Mappings::new("")?;
        let mut options = self.options.tables.clone();
        for column in known {
            let overrides = |own: &Given| {
                header_key(&own.header) == header_key(&column.header) || own.rule == column.rule
            };
            if !self.options.tables.columns.iter().any(overrides) {
                options.columns.push(column);
            }
        }
        let base = Base { lines: "", mappings: &mappings, options: &options };
        let expected = message!("expected-target", authorities = message!("expected-authorities"));
        let may_be_skipped = input_file.sheet.is_some() && base.options.sheets.is_empty();
        let (file, table) = match base.open(input_file, None, &Memory::default(), expected) {
            Err(error) if may_be_skipped => {
                self.progress.tell(tables::unopened(&error, true));
                return Ok(None);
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
        Ok(Some((file, table.map_or(mappings, tables::Table::into_mappings))))
    }

    fn read_records(
        &mut self,
        mut file: OpenFile,
        mappings: &Mappings,
        joins_rows: bool,
    ) -> Result<()> {
        let (path, draft) = (file.path.clone(), self.draft);
        let mut rows = Groups::new(draft).map_err(workspace::Error::in_file(draft))?;
        let mut last_damage = None;
        while let Some(batch) = file.next_batch(mappings, self.progress) {
            let mut found = Vec::with_capacity(batch.len());
            for reading in batch {
                last_damage = None;
                match reading.outcome {
                    Outcome::Entity { mapped, .. } => {
                        self.warn_of_identifiers(&path, reading.position, &mapped.warnings);
                        let (entity, number) = (&mapped.entity, &mapped.entity.record.number);
                        if joins_rows && !entity.record.deleted {
                            rows.push(number, entity).map_err(workspace::Error::in_file(draft))?;
                        } else {
                            found.push((reading.position.message(), Ok(mapped.entity)));
                        }
                    }
                    Outcome::Rejected { cause, .. } => {
                        last_damage =
                            matches!(cause, Rejection::Damaged(_)).then(|| cause.message());
                        found.push((reading.position.message(), Err(cause.message())));
                    }
                    _ => {}
                }
            }
            self.take(&path, found)?;
        }
        if last_damage.is_some() {
            self.cut_off = last_damage;
        }
        for batch in rows.into_batches() {
            let batch = batch.map_err(workspace::Error::in_file(draft))?.into_iter();
            let joined = batch.filter_map(|(uri, rows): (String, _)| {
                Some((message!("verbatim", text = uri), Ok(results::join_rows(rows)?)))
            });
            self.take(&path, joined.collect())?;
        }
        Ok(())
    }

    /// A spreadsheet rounds long numbers, and the entity is then kept without them.
    fn warn_of_identifiers(&mut self, path: &Path, place: Position, warnings: &[Warning]) {
        for warning in warnings.iter().filter(|one| matches!(one, Warning::BadIdentifier { .. })) {
            self.bad_identifiers += 1;
            if self.bad_identifiers <= MAX_REJECTIONS_SHOWN {
                self.progress.warn(message!("target-identifier-dropped", path, place, warning));
            }
        }
    }

    /// One thread unpacks and parses while this one indexes.
    fn read_dump(
        &mut self,
        path: &Path,
        mut reader: Reader<'_>,
        bytes_read: &import::BytesRead,
    ) -> Result<()> {
        reader.use_scratch_folder(self.draft.to_owned());
        std::thread::scope(|scope| {
            let (sender, batches) = std::sync::mpsc::sync_channel(1);
            scope.spawn(move || {
                std::iter::from_fn(|| reader.next_batch().transpose())
                    .try_for_each(|batch| sender.send(batch).map_err(drop))
            });
            for batch in batches {
                let batch = match batch {
                    Ok(batch) => batch,
                    // Our own disk, and no fault of the file.
                    Err(error) if error.kind() == io::ErrorKind::StorageFull => {
                        return Err(workspace::Error::in_file(self.draft)(error).into());
                    }
                    Err(error) => return self.end_early(path, &error),
                };
                if let [(_, Err(error @ sources::Error::UnclosedDump))] = &batch[..] {
                    self.cut_off = Some(error.message());
                }
                let worded = batch
                    .into_iter()
                    .map(|(place, entity)| (place, entity.map_err(|error| error.message())));
                self.take(path, worded.collect())?;
                bytes_read.report(self.progress);
            }
            Ok(())
        })
    }

    /// A file that was cut off may be hours of work, so what came before is kept. This is always
    /// said, however many rejections went before.
    fn end_early(&mut self, path: &Path, error: &io::Error) -> Result<()> {
        let own = error.get_ref().and_then(|inner| inner.downcast_ref::<sources::Error>());
        let error = own.map_or_else(|| message!("verbatim", text = error), Localize::message);
        let cause = message!("target-rest-unreadable", error);
        self.target.rejected += 1;
        self.progress.tell(message!(
            "target-entity-rejected",
            path,
            place = message!("place-end"),
            cause
        ));
        self.cut_off = Some(cause);
        Ok(())
    }

    fn is_wanted(&self, entity: &Entity) -> bool {
        let kinds = &self.options.kinds;
        let having = self.expected.map_or(&[][..], |expected| expected.having);
        let has_one = entity.identifiers.iter().any(|id| having.contains(&id.scheme));
        (kinds.is_empty() || kinds.contains(&entity.kind) || entity.heading.label.is_empty())
            && (having.is_empty() || has_one)
    }

    fn take(&mut self, path: &Path, found: Vec<Finding>) -> Result<()> {
        let mut entries = Vec::with_capacity(found.len());
        for (place, entity) in found {
            self.sound += 1;
            match entity {
                Ok(entity) if entity.record.deleted => {
                    self.note_redirects(&entity).map_err(workspace::Error::in_file(self.draft))?;
                }
                Ok(entity) if !self.is_wanted(&entity) => self.target.left_out += 1,
                entity => match entity.and_then(|entity| self.identified(entity)) {
                    Ok(entry) => entries.push(entry),
                    Err(cause) => {
                        self.sound -= 1;
                        self.target.rejected += 1;
                        if self.target.rejected <= MAX_REJECTIONS_SHOWN {
                            self.progress.tell(message!(
                                "target-entity-rejected",
                                path,
                                place,
                                cause
                            ));
                        }
                    }
                },
            }
        }
        let new = self.indexer.add(&entries)?;
        for own in new.into_iter().filter_map(|entry| entry.entity.record.own_identifier.as_ref()) {
            self.target.entities += 1;
            *self.target.schemes.entry(own.scheme).or_default() += 1;
        }
        Ok(self.kept.append(&entries)?)
    }

    fn note_redirects(&mut self, deleted: &Entity) -> io::Result<()> {
        self.target.retired += 1;
        for (old, new) in successions(deleted) {
            let redirects =
                self.redirects.take().map_or_else(|| Redirects::create(self.draft), Ok)?;
            self.redirects.insert(redirects).add(old, &new)?;
        }
        Ok(())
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
        if let Some(Expected { scheme, .. }) = self.expected
            && own.scheme != scheme
        {
            return Err(message!("target-entity-of-other-source", source = scheme.label()));
        }
        entity.add_identifier(own.clone());
        entity.record.own_identifier = Some(own.clone());
        Ok(Entry { key: own.to_string(), entity })
    }

    pub fn finish(mut self) -> Result<Target> {
        if self.target.entities == 0 {
            return Err(Error::NoEntities);
        }
        self.target.version = self.kept.finish()?;
        if let Some(redirects) = &self.redirects {
            self.progress.stage(message!("stage-following-redirects"), self.target.entities);
            let path = self.draft.join(ENTITIES);
            self.target.version =
                add_former_identifiers(&path, redirects, &mut self.indexer, self.progress)?;
        }
        self.indexer.update.commit(&stamp(&self.target, self.indexer.purpose))?;
        Ok(self.target)
    }
}
