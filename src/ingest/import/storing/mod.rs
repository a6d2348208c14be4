//! Decides what each record read does to the catalog.

mod finishing;

use std::path::PathBuf;

use foldhash::HashMap;

use super::notices::{Caution, Rejection};
use super::reading::{OpenFile, Outcome, Reading};
use super::rejects::{Problem, Rejects};
use super::{Options, Summary, revising};
use crate::catalog::{Import, ImportId, Original, RecordSummary};
use crate::formats::xml::sbn;
use crate::formats::{Carrier, Charset, Position};
use crate::indexes::FirstIndexing;
use crate::ingest::Result;
use crate::mapping::Mapped;
use crate::messages::{Localize, Message, message};
use crate::model::{Entity, RecordId, key};
use crate::progress::Progress;
use crate::records;
use crate::workspace::Workspace;

const LONGEST_NUMBER: usize = 200;
const MAX_PROBLEMS_LISTED: usize = 1000;
const MAX_WARNINGS_SHOWN: u64 = 20;
/// Counted apart, so that doubtful dates never crowd one out.
const MAX_CAUTIONS_SHOWN: u64 = 200;

pub struct Storer<'a> {
    pub workspace: &'a Workspace,
    pub options: &'a Options,
    pub progress: &'a dyn Progress,
    pub summary: Summary,
    pub is_scratch: bool,
    pub indexing: Option<&'a mut FirstIndexing>,
    /// Those that were not read, and may hold any of the records that seem absent.
    pub skipped_sheets: Vec<String>,
    import: ImportId,
    last_created: RecordId,
    file: CurrentFile,
    /// The records met in this import, each with the last file that held it.
    seen: HashMap<RecordId, u32>,
    /// Records that claim, as a former number of their own, the key of another.
    claims: Vec<(RecordId, String)>,
    /// Those that the catalog had, and this import has deleted or withdrawn.
    retired: Vec<RecordId>,
    cautions: u64,
    /// Damage may hide any of the records that seem absent.
    may_lack_records: bool,
}

#[derive(Default)]
struct CurrentFile {
    path: PathBuf,
    ordinal: u32,
    carrier: Option<Carrier>,
    mapping: i64,
    records: u64,
    skipped: u64,
    guessed_charset: bool,
    was_recoded: bool,
    /// Which is how a file looks that was cut off.
    ends_in_damage: bool,
}

enum StoreOutcome {
    Created,
    Updated,
    Unchanged,
    Deleted,
    Skipped,
    Rejected(Rejection),
}

impl<'a> Storer<'a> {
    pub fn new(
        workspace: &'a Workspace,
        options: &'a Options,
        progress: &'a dyn Progress,
    ) -> Result<Self> {
        let names =
            options.files.iter().take(3).map(|path| path.file_name().unwrap_or(path.as_os_str()));
        let files = names.map(|name| name.to_string_lossy()).collect::<Vec<_>>().join(", ");
        let import = workspace.catalog.begin_import(&Import { by: options.by.clone(), files })?;
        Ok(Self {
            workspace,
            options,
            progress,
            summary: Summary::default(),
            is_scratch: false,
            indexing: None,
            skipped_sheets: Vec::new(),
            import,
            last_created: 0,
            file: CurrentFile::default(),
            seen: HashMap::default(),
            claims: Vec::new(),
            retired: Vec::new(),
            cautions: 0,
            may_lack_records: false,
        })
    }

    pub fn begin_file(&mut self, file: &OpenFile, mapping: i64) {
        let (path, ordinal) = (file.path.clone(), self.file.ordinal + 1);
        self.file = CurrentFile {
            path,
            ordinal,
            carrier: Some(file.carrier),
            mapping,
            ..CurrentFile::default()
        };
    }

    pub fn end_file(&mut self, saved: Option<PathBuf>) {
        let (path, count) = (self.file.path.clone(), self.file.skipped);
        if count > 0 {
            self.progress.tell(match self.file.carrier {
                Some(Carrier::SbnMarc) => message!("skipped-sbn-forms", path, count),
                Some(Carrier::Eac) => message!("skipped-not-agents", path, count),
                Some(Carrier::Iccd) => message!("skipped-other-cards", path, count),
                Some(Carrier::Table) => message!("table-sums-skipped", path, count),
                _ => message!("skipped-other-records", path, count),
            });
        }
        if self.file.guessed_charset {
            self.warn(message!("charset-guessed", path));
        }
        if self.file.was_recoded {
            self.caution(message!("file-recoded", path));
        }
        self.may_lack_records |= self.file.ends_in_damage;
        self.summary.saved_for_repair.extend(saved);
        self.summary.files.push((self.last_created, path));
    }

    fn warn(&mut self, warning: Message) {
        self.summary.warnings += 1;
        self.show(warning, self.summary.warnings - self.cautions, MAX_WARNINGS_SHOWN);
    }

    pub fn caution(&mut self, caution: Message) {
        self.summary.warnings += 1;
        self.cautions += 1;
        self.show(caution, self.cautions, MAX_CAUTIONS_SHOWN);
    }

    fn show(&self, warning: Message, ordinal: u64, limit: u64) {
        if ordinal < limit {
            self.progress.warn(warning);
        } else if ordinal == limit {
            self.progress.tell(message!("further-warnings"));
        }
    }

    fn problem(&self, position: Position, number: Option<&str>, cause: &impl Localize) -> Problem {
        Problem {
            file: self.file.path.clone(),
            record: self.file.records,
            position,
            number: number.map(String::from),
            cause: cause.message(),
        }
    }

    pub fn take(&mut self, reading: Reading, rejects: &mut Rejects) -> Result<()> {
        let Reading { position, bytes, outcome } = reading;
        self.summary.read += 1;
        self.file.records += 1;
        self.file.ends_in_damage = matches!(outcome, Outcome::Rejected { .. });
        let (number, outcome) = match outcome {
            Outcome::NotAuthority => {
                self.file.skipped += 1;
                (None, StoreOutcome::Skipped)
            }
            Outcome::Withdrawn(number) => (None, self.withdraw_announced(&number)?),
            Outcome::Rejected { number, cause } => (number, StoreOutcome::Rejected(cause)),
            Outcome::Entity { mapped, charset, stored_form } => {
                let original = self.original(&bytes, charset, stored_form);
                let number = mapped.entity.record.number.clone();
                (Some(number), self.take_entity(*mapped, &original, position)?)
            }
        };
        match outcome {
            StoreOutcome::Created => self.summary.created += 1,
            StoreOutcome::Updated => self.summary.updated += 1,
            StoreOutcome::Unchanged => self.summary.unchanged += 1,
            StoreOutcome::Deleted => self.summary.deleted += 1,
            StoreOutcome::Skipped => self.summary.skipped += 1,
            StoreOutcome::Rejected(cause) => {
                self.reject(self.problem(position, number.as_deref(), &cause))?;
                rejects.save(&bytes)?;
            }
        }
        Ok(())
    }

    fn original(
        &mut self,
        bytes: &[u8],
        charset: Charset,
        stored_form: Option<Vec<u8>>,
    ) -> Original {
        let is_row = self.file.carrier == Some(Carrier::Table);
        self.file.guessed_charset |=
            is_row && charset == Charset::WINDOWS && self.options.encoding.is_none();
        self.file.was_recoded |=
            self.file.carrier == Some(Carrier::Iso2709) && stored_form.is_some();
        let charset = if stored_form.is_some() { Charset::UTF8 } else { charset };
        Original {
            carrier: self.file.carrier.map_or("", Carrier::as_str).into(),
            charset: charset.name().into(),
            mapping: self.file.mapping,
            bytes: stored_form.unwrap_or_else(|| bytes.to_vec()),
        }
    }

    fn take_entity(
        &mut self,
        mut mapped: Mapped,
        original: &Original,
        position: Position,
    ) -> Result<StoreOutcome> {
        self.summary.withheld += u64::from(mapped.entity.record.withheld);
        let (number, warnings) =
            (mapped.entity.record.number.clone(), std::mem::take(&mut mapped.warnings));
        let mut cautions = Vec::new();
        let outcome = self.store(mapped, original, &mut cautions)?;
        if !self.is_scratch && !matches!(outcome, StoreOutcome::Rejected(_)) {
            for warning in warnings {
                self.summary.unread_dates += u64::from(warning.is_about_a_date());
                self.warn(self.problem(position, Some(&number), &warning).message());
            }
            for caution in cautions {
                self.caution(self.problem(position, Some(&number), &caution).message());
            }
        }
        Ok(outcome)
    }

    fn reject(&mut self, problem: Problem) -> Result<()> {
        let known = match &problem.number {
            Some(number) => self.with_number(number)?,
            None => None,
        };
        match known {
            // A record that was sent but rejected is not absent.
            Some(record) => drop(self.seen.entry(record.id).or_default()),
            // The damage may have hit the number itself.
            None => self.may_lack_records = true,
        }
        if !self.is_scratch {
            self.progress.tell(message!("rejected", text = problem.message()));
        }
        self.summary.rejected += 1;
        if self.is_scratch || self.summary.problems.len() < MAX_PROBLEMS_LISTED {
            self.summary.problems.push(problem);
        }
        Ok(())
    }

    fn with_number(&self, number: &str) -> Result<Option<RecordSummary>> {
        Ok(self
            .workspace
            .catalog
            .summary_by_key(&key::from_number(&self.options.source, number))?)
    }

    fn store(
        &mut self,
        mapped: Mapped,
        original: &Original,
        cautions: &mut Vec<Caution>,
    ) -> Result<StoreOutcome> {
        let (workspace, entity) = (self.workspace, &mapped.entity);
        if entity.record.number.len() > LONGEST_NUMBER {
            return Ok(StoreOutcome::Rejected(Rejection::NumberTooLong { limit: LONGEST_NUMBER }));
        }
        let key = key::from_number(&self.options.source, &entity.record.number);
        let is_deletion = entity.record.deleted && !entity.record.withheld;
        let counted_as = |outcome| if is_deletion { StoreOutcome::Deleted } else { outcome };
        let Some(stored) = workspace.catalog.record_by_key(&key)? else {
            self.create(key, mapped.entity, original)?;
            return Ok(counted_as(StoreOutcome::Created));
        };
        let record = &stored.summary;
        let last_file = self.seen.insert(record.id, self.file.ordinal);
        if stored.original == *original {
            if !record.absent {
                return Ok(StoreOutcome::Unchanged);
            }
            cautions.extend(revising::revival(workspace, record)?);
            self.set_absent(record.id, false)?;
            self.note_former_numbers(record.id, entity)?;
            return Ok(counted_as(StoreOutcome::Updated));
        }
        let latest = records::load_revision(workspace, record.id, record.revision)?;
        // SBN-MARC repeats an authority wherever it is linked, and not always in full.
        let is_sbn = self.file.carrier == Some(Carrier::SbnMarc);
        let is_repeat = is_sbn && (sbn::is_citation(&original.bytes) || last_file.is_some());
        if is_repeat && !record.absent && fullness(entity) <= fullness(&latest.entity) {
            return Ok(StoreOutcome::Unchanged);
        }
        let is_in_same_file = !is_sbn && last_file == Some(self.file.ordinal);
        if is_in_same_file && self.file.carrier == Some(Carrier::Table) && latest.entity == *entity
        {
            cautions.push(Caution::RepeatedRow);
            return Ok(StoreOutcome::Skipped);
        }
        if let Some(rejection) = revising::objection(&latest, entity, is_in_same_file) {
            self.seen.insert(record.id, last_file.unwrap_or_default());
            return Ok(StoreOutcome::Rejected(rejection));
        }
        let undone = revising::undone_merge(workspace, record, entity)?;
        if let Some(caution) = undone.or(revising::circle(workspace, record, entity)?) {
            cautions.push(caution);
            return Ok(StoreOutcome::Skipped);
        }
        cautions.extend(revising::revise(workspace, &latest, &mapped, original, self.import)?);
        if entity.record.deleted {
            self.retired.push(record.id);
        }
        self.touch_retired(&records::former_keys(&self.options.source, &latest.entity))?;
        self.note_former_numbers(record.id, entity)?;
        Ok(counted_as(StoreOutcome::Updated))
    }

    fn create(&mut self, key: String, entity: Entity, original: &Original) -> Result<()> {
        let source = &self.options.source;
        let hashes = records::hashes(source, &key, &entity);
        let (id, links) = self.workspace.catalog.insert(
            (source, &key),
            self.import,
            original,
            &entity,
            &hashes,
        )?;
        self.last_created = id;
        self.seen.insert(id, self.file.ordinal);
        self.note_former_numbers(id, &entity)?;
        if let Some(indexing) = &mut self.indexing {
            indexing.offer(id, key, entity, links)?;
        }
        Ok(())
    }

    fn note_former_numbers(&mut self, id: RecordId, entity: &Entity) -> Result<()> {
        let former_keys = records::former_keys(&self.options.source, entity);
        self.touch_retired(&former_keys)?;
        if !entity.record.deleted {
            self.claims.extend(former_keys.into_iter().map(|former| (id, former)));
        }
        Ok(())
    }

    /// A retired record with one of these keys may have gained a successor.
    fn touch_retired(&self, keys: &[String]) -> Result<()> {
        let catalog = &self.workspace.catalog;
        for key in keys {
            if let Some(record) = catalog.summary_by_key(key)?.filter(|record| !record.is_live()) {
                catalog.touch(record.id)?;
            }
        }
        Ok(())
    }

    fn withdraw_announced(&mut self, number: &str) -> Result<StoreOutcome> {
        match self.with_number(number)? {
            None => Ok(StoreOutcome::Skipped),
            Some(record) if record.is_retired_at_home() => Ok(StoreOutcome::Unchanged),
            Some(record) => self.set_absent(record.id, true).map(|()| StoreOutcome::Deleted),
        }
    }

    fn set_absent(&mut self, id: RecordId, is_absent: bool) -> Result<()> {
        let catalog = &self.workspace.catalog;
        catalog.set_absent(id, is_absent)?;
        if is_absent {
            self.retired.push(id);
        }
        Ok(catalog.notify(&records::load(self.workspace, id)?.hashes())?)
    }
}

fn fullness(entity: &Entity) -> (&Option<String>, usize) {
    (&entity.record.modified, entity.variants.len() + entity.relations.len() + entity.facts.len())
}
