//! A file's records, parsed and mapped, a batch at a time.

use super::notices::Rejection;
use std::iter::Peekable;
use std::path::PathBuf;

use rayon::prelude::*;

use super::inputs::{BytesRead, InputFile};
use crate::formats::{Body, Carrier, Charset, FileError, Item, Parsed, Position, Records, Sample};
use crate::ingest::{Error, Result};
use crate::mapping::{Mapped, Mappings, Unmapped, Warning, card, eac};
use crate::messages::{Localize, Message, message};
use crate::progress::Progress;
use crate::records::minted_number;

/// Few enough records to stay in the processor's cache on their way from thread to thread.
pub const BATCH: usize = 256;

pub struct OpenFile {
    pub path: PathBuf,
    pub size: u64,
    pub carrier: Carrier,
    pub wrapping: (&'static str, Vec<u8>, &'static [u8]),
    /// A table's header and first rows.
    pub sample: Option<Sample>,
    items: Peekable<Records>,
    bytes_read: BytesRead,
}

pub struct Reading {
    pub position: Position,
    /// Exactly what the file held.
    pub bytes: Vec<u8>,
    pub outcome: Outcome,
}

pub enum Outcome {
    Entity {
        mapped: Box<Mapped>,
        charset: Charset,
        /// What to store, when that is not the file's own bytes.
        stored_form: Option<Vec<u8>>,
    },
    Withdrawn(String),
    NotAuthority,
    Rejected {
        number: Option<String>,
        cause: Rejection,
    },
}

impl OpenFile {
    /// Fails, saying what was `expected`, unless the file holds at least one record.
    /// `explain` may have a better error for what was found instead.
    pub fn new(
        file: InputFile,
        charset: Option<Charset>,
        is_header: &dyn Fn(&[String]) -> bool,
        explain: &dyn Fn(&FileError) -> Option<Error>,
        expected: Message,
    ) -> Result<Self> {
        let path = file.path;
        let refused =
            |found| Error::NotRecords { path: path.clone(), found, expected: expected.clone() };
        let mut records = file
            .input
            .records(charset, is_header)
            .map_err(|found| explain(&found).unwrap_or_else(|| refused(found.message())))?;
        let sample = records.sample();
        let (carrier, wrapping) = (records.carrier(), records.wrapping());
        let mut items = records.peekable();
        match items.peek() {
            Some(first) if !first.bytes.is_empty() => {}
            _ if carrier == Carrier::Table => return Err(refused(message!("found-no-rows"))),
            _ => return Err(refused(message!("found-no-record"))),
        }
        Ok(Self {
            path,
            size: file.size,
            carrier,
            wrapping,
            sample,
            items,
            bytes_read: file.bytes_read,
        })
    }

    /// The next records as they were read, and not mapped.
    pub fn next_items(&mut self, progress: &dyn Progress) -> Option<Vec<Item>> {
        let items: Vec<Item> = self.items.by_ref().take(BATCH).collect();
        self.bytes_read.report(progress);
        (!items.is_empty()).then_some(items)
    }

    pub fn next_batch(
        &mut self,
        mappings: &Mappings,
        progress: &dyn Progress,
    ) -> Option<Vec<Reading>> {
        let items = self.next_items(progress)?;
        let read = |item: Item| Reading {
            position: item.position,
            bytes: item.bytes,
            outcome: outcome(item.body, mappings),
        };
        Some(items.into_par_iter().map(read).collect())
    }
}

fn outcome(body: Body, mappings: &Mappings) -> Outcome {
    let (parsed, charset, stored_form) = match body {
        Body::Record { parsed, charset, stored_form } => (parsed, charset, stored_form),
        Body::Withdrawn(number) => return Outcome::Withdrawn(number),
        Body::Damaged { number, cause } => {
            return Outcome::Rejected { number, cause: cause.into() };
        }
    };
    let number = || match &parsed {
        Parsed::Marc(record) => record.control("001").map(String::from),
        Parsed::Eac(record) => eac::number(record),
        Parsed::Concept(concept) => Some(concept.uri.clone()),
        Parsed::Card(card) => card::number(card),
        Parsed::Row(row) => row.cell("id").map(String::from),
    };
    match mappings.map(&parsed) {
        Ok(mut mapped) => {
            if mapped.entity.record.number.is_empty() {
                mapped.entity.record.number = minted_number(&parsed);
                mapped.warnings.push(Warning::NumberMinted);
            }
            Outcome::Entity { mapped: Box::new(mapped), charset, stored_form }
        }
        Err(Unmapped::NotAuthority) => Outcome::NotAuthority,
        Err(cause) => Outcome::Rejected { number: number(), cause: cause.into() },
    }
}
