//! To MARC, a few hundred records at a time: one thread reads while another writes.

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::mpsc;

use super::{Options, Summary};
use crate::formats::{self, Body, Carrier, Charset, Item, Parsed, Record, iso2709};
use crate::ingest::import::tables::{self, Base, Memory, Report};
use crate::ingest::import::{Choice, OpenFile, Problem, inputs};
use crate::mapping::{self, Dialect, Loss, Mappings, Profile, Target, Unmapped, citations};
use crate::messages::{Localize, Message, message};
use crate::model::Time;
use crate::progress::Progress;
use crate::publish::{Error, Result};
use crate::records::minted_number;
use crate::{ingest, workspace};

const MAX_WARNINGS_SHOWN: u64 = 20;

struct Converter<'a> {
    options: &'a Options,
    out: &'a mut dyn Write,
    progress: &'a dyn Progress,
    summary: Summary,
    warnings: u64,
    /// SBN-MARC repeats an authority wherever it is linked, so its fullest form waits here until the end.
    repeated: BTreeMap<String, Vec<u8>>,
}

enum Outcome {
    /// With every field, in the dialect that it had.
    Kept(Vec<u8>),
    Converted {
        bytes: Vec<u8>,
        number: String,
        warnings: Vec<mapping::Warning>,
        losses: Vec<Loss>,
    },
    Skipped,
}

pub fn convert(options: &Options, out: &mut dyn Write, progress: &dyn Progress) -> Result<Summary> {
    let choose = |is_for_tables| Choice::new(options.mapping.as_deref(), "", is_for_tables, None);
    let (for_records, for_tables) = (choose(false)?, choose(true)?);
    let base =
        Base { lines: &for_tables.lines, mappings: &for_tables.mappings, options: &options.tables };
    let mut converter = Converter {
        options,
        out,
        progress,
        summary: Summary::default(),
        warnings: 0,
        repeated: BTreeMap::new(),
    };
    let [opening, _, closing] = options.form.wrapping();
    for file in options.files.iter().flat_map(|path| inputs(path)) {
        if file.as_ref().is_ok_and(|file| !options.tables.admits(file)) {
            continue;
        }
        let may_be_skipped = options.tables.sheets.is_empty()
            && file.as_ref().is_ok_and(|file| file.sheet.is_some());
        let opened = file.map_err(ingest::Error::from).and_then(|file| {
            base.open(file, options.encoding, &Memory::default(), message!("expected-authorities"))
        });
        let (file, table) = match opened {
            Ok(opened) => opened,
            Err(error) => {
                progress.tell(tables::unopened(&error, may_be_skipped));
                converter.summary.unreadable_files += u64::from(!may_be_skipped);
                continue;
            }
        };
        if converter.summary.read == 0 {
            converter.write(opening.as_bytes())?;
        }
        if let Some(table) = &table {
            Report::default().add(base, &file.path, table, progress);
        }
        let own_mappings = table.map(tables::Table::into_mappings);
        converter.take_file(file, own_mappings.as_ref().unwrap_or(&for_records.mappings))?;
    }
    for bytes in std::mem::take(&mut converter.repeated).into_values() {
        converter.write_record(&bytes)?;
    }
    if converter.summary.written == 0 {
        return Err(Error::NothingToConvert);
    }
    converter.write(closing.as_bytes())?;
    converter.summary.not_carried.conclude(options.form.all_warnings, progress);
    Ok(converter.summary)
}

impl Converter<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self.out.write_all(bytes).map_err(workspace::Error::output)?)
    }

    fn take_file(&mut self, mut file: OpenFile, mappings: &Mappings) -> Result<()> {
        let (path, carrier, progress) = (file.path.clone(), file.carrier, self.progress);
        progress.stage(message!("stage-reading", path), file.size);
        std::thread::scope(|scope| {
            let (sender, batches) = mpsc::sync_channel(2);
            scope.spawn(move || {
                std::iter::from_fn(|| file.next_items(progress))
                    .try_for_each(|items| sender.send(items).map_err(drop))
            });
            for (record, item) in (1..).zip(batches.into_iter().flatten()) {
                let position = item.position;
                let problem =
                    |number, cause| Problem { file: path.clone(), record, position, number, cause };
                self.summary.read += 1;
                let repeatable =
                    if carrier == Carrier::SbnMarc { number(&item.body) } else { None };
                match outcome(self.options, item, carrier, mappings) {
                    Ok(Outcome::Kept(bytes)) => drop(self.take_record(bytes, repeatable)?),
                    Ok(Outcome::Converted { bytes, number, warnings, losses }) => {
                        let is_new = self.take_record(bytes, repeatable)?;
                        self.summary.converted += u64::from(is_new && carrier != Carrier::Table);
                        if is_new {
                            let shows_all = self.options.form.all_warnings;
                            self.summary.not_carried.add(&number, losses, shows_all, progress);
                        }
                        warnings
                            .iter()
                            .for_each(|warning| self.warn(&problem(None, warning.message())));
                    }
                    Ok(Outcome::Skipped) => self.summary.skipped += 1,
                    Err(Fault { number, cause }) => {
                        progress.tell(message!(
                            "not-converted",
                            text = problem(number, cause).message()
                        ));
                        self.summary.failed += 1;
                    }
                }
            }
            Ok(())
        })
    }

    /// False if it repeats an earlier one.
    fn take_record(&mut self, bytes: Vec<u8>, repeatable: Option<String>) -> Result<bool> {
        let Some(number) = repeatable else {
            return self.write_record(&bytes).map(|()| true);
        };
        let fullest = self.repeated.entry(number).or_default();
        let is_new = fullest.is_empty();
        if bytes.len() > fullest.len() {
            *fullest = bytes;
        }
        self.summary.skipped += u64::from(!is_new);
        Ok(is_new)
    }

    fn write_record(&mut self, bytes: &[u8]) -> Result<()> {
        let [_, between, _] = self.options.form.wrapping();
        if self.summary.written > 0 {
            self.write(between.as_bytes())?;
        }
        self.summary.written += 1;
        self.write(bytes)
    }

    fn warn(&mut self, problem: &Problem) {
        self.warnings += 1;
        if self.warnings < MAX_WARNINGS_SHOWN || self.options.form.all_warnings {
            self.progress.warn(problem.message());
        } else if self.warnings == MAX_WARNINGS_SHOWN {
            self.progress.tell(message!("convert-further-warnings"));
        }
    }
}

fn number(body: &Body) -> Option<String> {
    match body {
        Body::Record { parsed: Parsed::Marc(record), .. } => {
            record.control("001").map(String::from)
        }
        _ => None,
    }
}

struct Fault {
    number: Option<String>,
    cause: Message,
}

fn outcome(
    options: &Options,
    item: Item,
    carrier: Carrier,
    mappings: &Mappings,
) -> std::result::Result<Outcome, Fault> {
    let (mut parsed, charset, stored_form) = match item.body {
        Body::Record { parsed, charset, stored_form } => (parsed, charset, stored_form),
        Body::Withdrawn(_) => return Ok(Outcome::Skipped),
        Body::Damaged { number, cause } => return Err(Fault { number, cause: cause.message() }),
    };
    if carrier == Carrier::SbnMarc && matches!(mappings.map(&parsed), Err(Unmapped::NotAuthority)) {
        return Ok(Outcome::Skipped);
    }
    let form = &options.form;
    let is_for_muscat = form.profile == Profile::Muscat;
    let kept_as = match &parsed {
        Parsed::Marc(record) => {
            Some(own_dialect(record)).filter(|&own| form.dialect_for(own) == own)
        }
        _ => None,
    };
    let outcome = match (&mut parsed, kept_as) {
        (_, Some(_)) if form.keeps_bytes(carrier.as_str()) => {
            let bytes = stored_form.unwrap_or(item.bytes);
            let kept = if is_for_muscat { for_muscat(bytes, mappings) } else { Ok(bytes) };
            kept.map(Outcome::Kept).map_err(|cause| cause.message())
        }
        (Parsed::Marc(record), Some(dialect)) => {
            if is_for_muscat {
                mappings.rewrite_for_muscat(record);
            }
            form.declare_charset(record, charset.name(), dialect);
            form.encode(record, Charset::UTF8).map(Outcome::Kept).map_err(|cause| cause.message())
        }
        _ => in_another_dialect(options, &parsed, mappings),
    };
    outcome.map_err(|cause| {
        let number = if let Parsed::Marc(record) = &parsed {
            record.control("001").map(String::from)
        } else {
            None
        };
        Fault { number, cause }
    })
}

/// In the record's own character set, and byte for byte if its 024 fields need no change.
fn for_muscat(bytes: Vec<u8>, mappings: &Mappings) -> std::result::Result<Vec<u8>, formats::Error> {
    let before = iso2709::parse(&bytes, Charset::Bytes)?;
    let mut record = before.clone();
    mappings.rewrite_for_muscat(&mut record);
    if record == before { Ok(bytes) } else { iso2709::write(&record, Charset::Bytes) }
}

/// A bibliographic record too can change its carrier.
fn own_dialect(record: &Record) -> Dialect {
    mapping::dialect(record)
        .ok()
        .or_else(|| citations::bibliographic_dialect(record))
        .unwrap_or_default()
}

fn in_another_dialect(
    options: &Options,
    parsed: &Parsed,
    mappings: &Mappings,
) -> std::result::Result<Outcome, Message> {
    let mut mapped = match (mappings.map(parsed), parsed) {
        (Ok(mapped), _) if mapped.entity.record.withheld => return Ok(Outcome::Skipped),
        (Ok(mapped), _) => mapped,
        (Err(Unmapped::NotAuthority), Parsed::Marc(_)) => {
            return Err(message!("convert-not-authority"));
        }
        (Err(Unmapped::NotAuthority), _) => return Ok(Outcome::Skipped),
        (Err(cause), _) => return Err(cause.message()),
    };
    if mapped.entity.record.number.is_empty() {
        mapped.entity.record.number = minted_number(parsed);
    }
    let form = &options.form;
    let (dialect, agency) = (form.dialect_for(mapped.dialect), &options.agency);
    let target = Target { dialect, profile: form.profile, agency, time: Time::now() };
    let (record, losses) = mappings.convert(parsed, &mapped.entity, target);
    let bytes = form.encode(&record, Charset::UTF8).map_err(|cause| cause.message())?;
    let (number, warnings) = (mapped.entity.record.number, mapped.warnings);
    Ok(Outcome::Converted { bytes, number, warnings, losses })
}
