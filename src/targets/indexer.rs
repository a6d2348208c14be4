//! Puts a target's entities in its index.

use foldhash::HashSet;
use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_64;

use super::error::Result;
use crate::matching::{Entry, Purpose, Update};

pub struct Indexer<'i> {
    pub update: Update<'i>,
    pub purpose: Purpose,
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
