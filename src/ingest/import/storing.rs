//! Decides what each record read does to the catalog.

use std::path::PathBuf;

use foldhash::HashMap;

use super::reading::Reading;
use super::{OpenFile, Options, Outcome, Problem, Rejects, Summary};
use crate::catalog::{Derived, Original, RecordId};
use crate::formats::xml::sbn;
use crate::formats::{Carrier, Charset};
use crate::indexes::FirstIndexing;
use crate::mapping::Dialect;
use crate::matching::is_another_entity;
use crate::model::{Entity, key};
use crate::progress::Progress;
use crate::records::{self, MappedRecord, references};
use crate::workspace::{Result, Workspace};

const LONGEST_NUMBER: usize = 200;
const MAX_PROBLEMS_LISTED: usize = 1000;

pub struct Storer<'a> {
    pub workspace: &'a Workspace,
    pub options: &'a Options,
    pub progress: &'a dyn Progress,
    pub summary: Summary,
    pub is_scratch: bool,
    pub indexing: Option<&'a mut FirstIndexing>,
    last_created: RecordId,
    file: CurrentFile,
    /// The records met in this import, each with the last file that held it.
    seen: HashMap<RecordId, u32>,
    /// Records that claim, as a former number of their own, the key of another.
    claims: Vec<(RecordId, String)>,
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
    /// Which is how a file looks that was cut off.
    ends_in_damage: bool,
}

impl<'a> Storer<'a> {
    pub fn new(workspace: &'a Workspace, options: &'a Options, progress: &'a dyn Progress) -> Self {
        Self {
            workspace,
            options,
            progress,
            summary: Summary::default(),
            is_scratch: false,
            indexing: None,
            last_created: 0,
            file: CurrentFile::default(),
            seen: HashMap::default(),
            claims: Vec::new(),
            may_lack_records: false,
        }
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
        let path = self.file.path.display();
        if self.file.skipped > 0 {
            let skipped = self.file.skipped;
            self.progress.message(&format!("{path}: skipped {skipped} {}", match self.file.carrier {
                Some(Carrier::SbnMarc) => "variant forms, classes or reference works, which are no entities of their own",
                Some(Carrier::Iccd) => "cards that are not AUT cards; `rinvio link-bib` reads those that cite an author",
                _ => "records that are not authority records; `rinvio link-bib` reads bibliographic ones",
            }));
        }
        if self.file.guessed_charset {
            let warning = format!(
                "{path} is not UTF-8, and was read as Windows-1252; if accents look wrong, import it with --encoding"
            );
            self.summary.warn(self.progress, &warning);
        }
        self.may_lack_records |= self.file.ends_in_damage;
        self.summary.saved_for_repair.extend(saved);
        self.summary.files.push((self.last_created, self.file.path.clone()));
    }

    pub fn take(&mut self, reading: Reading, rejects: &mut Rejects) -> Result<()> {
        let is_scratch = self.is_scratch;
        self.summary.read += 1;
        self.file.records += 1;
        self.file.ends_in_damage = matches!(reading.outcome, Outcome::Rejected { .. });
        let problem = |storer: &Self, number: Option<String>, cause: String| Problem {
            file: storer.file.path.clone(),
            record: storer.file.records,
            position: reading.position.to_string(),
            number,
            cause,
        };
        let (number, cause) = match reading.outcome {
            Outcome::NotAuthority => {
                self.summary.skipped += 1;
                self.file.skipped += 1;
                return Ok(());
            }
            Outcome::Withdrawn(number) => return self.withdraw_announced(&number),
            Outcome::Rejected { number, cause } => (number, cause),
            Outcome::Entity { mapped, charset, stored_form } => {
                let is_row = self.file.carrier == Some(Carrier::Table);
                self.summary.withheld += u64::from(mapped.entity.record.withheld);
                self.file.guessed_charset |=
                    is_row && charset == Charset::WINDOWS && self.options.encoding.is_none();
                let original = Original {
                    carrier: self.file.carrier.map_or("", Carrier::as_str).into(),
                    charset: if stored_form.is_some() { Charset::UTF8 } else { charset }
                        .name()
                        .into(),
                    mapping: self.file.mapping,
                    bytes: stored_form.unwrap_or_else(|| reading.bytes.clone()),
                };
                let number = Some(mapped.entity.record.number.clone());
                let mut warnings = mapped.warnings.iter().map(ToString::to_string).collect();
                if let Err(cause) =
                    self.store(mapped.entity, mapped.dialect, &original, &mut warnings)?
                {
                    (number, cause)
                } else {
                    for warning in warnings.into_iter().filter(|_| !is_scratch) {
                        let warning = problem(self, number.clone(), warning).to_string();
                        self.summary.warn(self.progress, &warning);
                    }
                    return Ok(());
                }
            }
        };
        self.mark_rejected_as_seen(number.as_deref())?;
        let problem = problem(self, number, cause);
        if !is_scratch {
            self.progress.message(&format!("rejected: {problem}"));
        }
        self.summary.rejected += 1;
        if is_scratch || self.summary.problems.len() < MAX_PROBLEMS_LISTED {
            self.summary.problems.push(problem);
        }
        rejects.save(&reading.bytes)
    }

    /// A record that was sent but rejected is not absent.
    fn mark_rejected_as_seen(&mut self, number: Option<&str>) -> Result<()> {
        let key = number.map(|number| key::from_number(&self.options.source, number));
        match key.map(|key| self.workspace.catalog.summary_by_key(&key)).transpose()?.flatten() {
            Some(authority) => drop(self.seen.entry(authority.id).or_default()),
            // The damage may have hit the number itself.
            None => self.may_lack_records = true,
        }
        Ok(())
    }

    /// The inner error is the reason for refusing the record.
    fn store(
        &mut self,
        owned: Entity,
        dialect: Dialect,
        original: &Original,
        warnings: &mut Vec<String>,
    ) -> Result<std::result::Result<(), String>> {
        let (catalog, source, entity) = (&self.workspace.catalog, &self.options.source, &owned);
        if entity.record.number.len() > LONGEST_NUMBER {
            return Ok(Err(format!(
                "the control number is longer than {LONGEST_NUMBER} characters"
            )));
        }
        let key = key::from_number(source, &entity.record.number);
        let stored = catalog.record_by_key(&key)?;
        if let Some(stored) =
            stored.as_ref().filter(|stored| stored.original == *original && !stored.summary.absent)
        {
            self.seen.insert(stored.summary.id, self.file.ordinal);
            self.summary.unchanged += 1;
            return Ok(Ok(()));
        }
        let derived = Derived { entity, hashes: &references::hashes(source, &key, entity) };
        let mut former_keys = references::former_keys(source, entity);
        let claimed = former_keys.len();
        let (id, first_links, count) = match stored {
            None => {
                let (id, links) = catalog.insert(source, &key, original, &derived)?;
                (id, Some(links), &mut self.summary.created)
            }
            Some(stored) => {
                let earlier = records::load(self.workspace, stored.summary.id)?;
                // SBN-MARC repeats an authority wherever it is linked, and not always in full.
                let is_sbn = self.file.carrier == Some(Carrier::SbnMarc);
                let is_repeat = is_sbn
                    && (sbn::is_citation(&original.bytes)
                        || self.seen.contains_key(&stored.summary.id));
                let fullness = |entity: &Entity| {
                    (
                        entity.record.modified.clone(),
                        entity.variants.len() + entity.relations.len() + entity.facts.len(),
                    )
                };
                if is_repeat
                    && !stored.summary.absent
                    && fullness(entity) <= fullness(&earlier.entity)
                {
                    self.seen.insert(stored.summary.id, self.file.ordinal);
                    self.summary.unchanged += 1;
                    return Ok(Ok(()));
                }
                if is_sbn {
                    self.seen.remove(&stored.summary.id);
                }
                if let Err(cause) = self.may_replace(&earlier, entity, warnings) {
                    return Ok(Err(cause));
                }
                if dialect != earlier.dialect && earlier.dialect != Dialect::Table {
                    warnings.push(format!(
                        "it is {dialect}, and replaces a {} record, whose other fields are now gone; to have them back, import the original again",
                        earlier.dialect
                    ));
                }
                if is_another_entity(&earlier.entity, entity) {
                    catalog.add_hold(stored.summary.id, "the record has changed since")?;
                    catalog.forget_open_pairs(stored.summary.id)?;
                }
                former_keys.extend(references::former_keys(source, &earlier.entity));
                catalog.replace(stored.summary.id, original, &earlier.hashes(), &derived)?;
                (stored.summary.id, None, &mut self.summary.updated)
            }
        };
        let is_deletion = entity.record.deleted && !entity.record.withheld;
        *count += u64::from(!is_deletion);
        self.summary.deleted += u64::from(is_deletion);
        self.last_created = self.last_created.max(id);
        self.seen.insert(id, self.file.ordinal);
        for former in &former_keys {
            if let Some(authority) =
                catalog.summary_by_key(former)?.filter(|authority| !authority.is_live())
            {
                touch_with_referrers(self.workspace, authority.id)?;
            }
        }
        if !entity.record.deleted {
            self.claims.extend(former_keys.into_iter().take(claimed).map(|former| (id, former)));
        }
        if let Some((indexing, links)) = self.indexing.as_mut().zip(first_links) {
            indexing.offer(id, key, owned, links)?;
        }
        Ok(Ok(()))
    }

    /// Two records may have one number by accident, and then neither may overwrite the other.
    fn may_replace(
        &self,
        earlier: &MappedRecord,
        new: &Entity,
        warnings: &mut Vec<String>,
    ) -> std::result::Result<(), String> {
        let (old, label) = (&earlier.entity, &earlier.summary().label);
        let (ours, theirs) = (&earlier.summary().agencies, &new.record.agencies);
        let same_agency = ours.iter().any(|a| theirs.iter().any(|b| a.eq_ignore_ascii_case(b)));
        let looks_alike = new.heading.label.is_empty()
            || old.heading.label.is_empty()
            || old.shares_a_word_with(new);
        let is_foreign = match (ours.is_empty(), theirs.is_empty()) {
            (false, false) => !same_agency,
            (true, true) => false,
            _ => !looks_alike,
        };
        if is_foreign {
            let agency = |agencies: &[String]| {
                agencies.first().map_or("an unnamed agency", String::as_str).to_owned()
            };
            return Err(format!(
                "this number is already that of \"{label}\" from {}, and this record is from {}; import it with --source NAME",
                agency(ours),
                agency(theirs)
            ));
        }
        let is_newer = new.record.deleted || new.record.modified > old.record.modified;
        if self.seen.get(&earlier.summary().id) == Some(&self.file.ordinal) && !is_newer {
            return Err(format!(
                "the file gives this number to \"{label}\" too; give each record a number of its own"
            ));
        }
        if !looks_alike {
            warnings.push(format!(
                "\"{}\" replaces \"{label}\" under the same URI; if they come from two files that number their records apart, \
                 import the first again, and this one with --source NAME",
                new.heading.label
            ));
        }
        Ok(())
    }

    fn withdraw_announced(&mut self, number: &str) -> Result<()> {
        match self
            .workspace
            .catalog
            .summary_by_key(&key::from_number(&self.options.source, number))?
        {
            None => self.summary.skipped += 1,
            Some(authority) if authority.absent || authority.deleted => self.summary.unchanged += 1,
            Some(authority) => {
                self.withdraw(authority.id)?;
                self.summary.deleted += 1;
            }
        }
        Ok(())
    }

    fn withdraw(&self, id: RecordId) -> Result<()> {
        Ok(self.workspace.catalog.mark_absent(id, &records::load(self.workspace, id)?.hashes())?)
    }

    pub fn finish(mut self) -> Result<Summary> {
        let catalog = &self.workspace.catalog;
        // $z also holds numbers that were simply wrong, so the two must look like one entity.
        for (claimant, former) in &self.claims {
            let claimed = catalog
                .summary_by_key(former)?
                .filter(|authority| authority.is_live() && !self.seen.contains_key(&authority.id));
            if let Some(authority) = claimed {
                let (old, new) = (
                    records::load(self.workspace, authority.id)?.entity,
                    records::load(self.workspace, *claimant)?.entity,
                );
                if old.kind == new.kind && old.shares_a_word_with(&new) {
                    self.withdraw(authority.id)?;
                    self.summary.withdrawn += 1;
                }
            }
        }
        if self.options.complete {
            let is_whole = !self.may_lack_records
                && self.summary.unreadable_files == 0
                && !self.seen.is_empty();
            if !is_whole {
                let warning = "--complete withdrew nothing, since part of the input could not be read; mend it and import again";
                self.progress.message(&format!("warning: {warning}"));
                self.summary.warnings += 1;
                return Ok(self.summary);
            }
            for id in catalog.present_in(&self.options.source)? {
                if !self.seen.contains_key(&id) {
                    self.withdraw(id)?;
                    self.summary.withdrawn += 1;
                }
            }
        }
        Ok(self.summary)
    }
}

/// A retired record has gained or lost a successor, which those that cite it must follow.
fn touch_with_referrers(workspace: &Workspace, id: RecordId) -> Result<()> {
    workspace.catalog.touch(id)?;
    Ok(workspace.catalog.notify(&records::load(workspace, id)?.hashes())?)
}
