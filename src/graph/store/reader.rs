//! One unchanging state of the store.

use std::cell::Cell;
use std::ops::RangeInclusive;

use heed::RoTxn;
use oxigraph::model::{Literal, Term, TermRef};

use super::blocks::{Block, number};
use super::terms::{self, PER_BLOCK, TermId};
use super::{Error, Ids, Result, Tables, packed, unpacked};

const CACHED_BLOCKS: usize = 256;

pub struct Reader<'t> {
    tables: Tables,
    txn: &'t RoTxn<'t>,
    is_whole: bool,
    /// Blocks of terms, each with its number.
    recent: Vec<Cell<(u32, &'t [u8])>>,
}

impl<'t> Reader<'t> {
    pub fn new(tables: Tables, txn: &'t RoTxn<'t>) -> Self {
        let recent = vec![Cell::new((u32::MAX, &[][..])); CACHED_BLOCKS];
        Self { tables, txn, is_whole: tables.is_whole(txn), recent }
    }

    pub fn id_of(&self, term: TermRef<'_>) -> Result<Option<TermId>> {
        if let Some(id) = terms::inlined(term) {
            return Ok(Some(id));
        }
        let mut encoded = Vec::new();
        terms::encode(term, &mut encoded);
        self.tables.id_by_digest(self.txn, terms::digest(&encoded))
    }

    /// A term of the dictionary, which an integer that is its own id is not.
    pub fn stored(&self, id: TermId) -> Result<TermRef<'t>> {
        let wanted = id / PER_BLOCK;
        let cached = &self.recent[wanted as usize % CACHED_BLOCKS];
        if cached.get().0 != wanted {
            let block = self.tables.terms.get(self.txn, &wanted.to_be_bytes())?;
            cached.set((wanted, block.unwrap_or_default()));
        }
        let encoded = terms::in_block(cached.get().1, id % PER_BLOCK);
        encoded.and_then(terms::decode).ok_or_else(|| Error::Damaged)
    }

    pub fn term(&self, id: TermId) -> Result<Term> {
        match terms::as_integer(id) {
            Some(value) => Ok(Literal::from(value).into()),
            None => Ok(self.stored(id)?.into_owned()),
        }
    }

    pub fn matching(&self, ids: [Option<TermId>; 3]) -> Matches<'t> {
        self.resuming(Pattern::new(ids), &Cursor::default())
    }

    /// Starts in the cursor's block if it can, which spares a search of the tree.
    pub fn resuming(&self, pattern: Pattern, cursor: &Cursor<'t>) -> Matches<'t> {
        let (index, block) = cursor.0.get();
        let (low, high) = if self.is_whole { pattern.entries.into_inner() } else { (1, 0) };
        let is_inside = index == pattern.index
            && block.first().is_some_and(|first| number(first) <= low)
            && block.last().is_some_and(|last| low <= number(last));
        let (index, blocks) = (pattern.index, self.tables.indexes[pattern.index]);
        let mut matches =
            Matches { blocks, txn: self.txn, index, low, high, block: &[], rest: &[] };
        if is_inside {
            matches.enter(block);
        }
        matches
    }
}

/// The block in which a scan ended. The next row of a join is often in it too.
#[derive(Default)]
pub struct Cursor<'t>(Cell<(usize, Block<'t, 12>)>);

impl<'t> Cursor<'t> {
    pub fn keep(&self, matches: &Matches<'t>) {
        self.0.set((matches.index, matches.block));
    }
}

/// The stretch of one index that holds the triples with some known terms.
#[derive(Clone)]
pub struct Pattern {
    index: usize,
    entries: RangeInclusive<u128>,
}

impl Pattern {
    pub fn new(ids: [Option<TermId>; 3]) -> Self {
        let index = match ids.map(|id| id.is_some()) {
            // Also when the subject is known: a class's members lie closer together there.
            [false, true, _] | [_, true, true] => 1,
            [_, false, true] => 2,
            _ => 0,
        };
        Self::in_index(index, ids)
    }

    pub(super) fn in_index(index: usize, ids: [Option<TermId>; 3]) -> Self {
        let bound = |fill| packed(ids.map(|id| id.unwrap_or(fill)), index);
        Self { index, entries: bound(0)..=bound(TermId::MAX) }
    }

    pub fn with_objects(predicate: TermId, objects: &RangeInclusive<TermId>) -> Self {
        let bound = |subject, object| packed([subject, predicate, object], 1);
        Self { index: 1, entries: bound(0, *objects.start())..=bound(TermId::MAX, *objects.end()) }
    }

    /// From the lengths of the blocks, without reading them.
    pub fn count(&self, reader: &Reader<'_>) -> Result<u64> {
        if !reader.is_whole {
            return Ok(0);
        }
        if self.entries == (0..=packed([TermId::MAX; 3], 0)) {
            return reader.tables.triple_count(reader.txn);
        }
        Ok(self.survey(reader, 0)?.0)
    }

    /// How many triples there are, and some that are evenly spread among them.
    pub fn survey(&self, reader: &Reader<'_>, samples: usize) -> Result<(u64, Vec<Ids>)> {
        let blocks = reader.tables.indexes[self.index].within(reader.txn, &self.entries)?;
        let count: usize = blocks.iter().map(|block| block.len()).sum();
        let sample = |at: usize| {
            let entry =
                blocks.iter().copied().flatten().nth(count * (2 * at + 1) / (2 * samples))?;
            Some(unpacked(number(entry), self.index))
        };
        Ok((count as u64, (0..samples).filter_map(sample).collect()))
    }
}

pub struct Matches<'t> {
    blocks: super::Blocks<12>,
    txn: &'t RoTxn<'t>,
    index: usize,
    /// The least entry that has not been given yet.
    low: u128,
    high: u128,
    block: Block<'t, 12>,
    rest: Block<'t, 12>,
}

impl<'t> Matches<'t> {
    fn enter(&mut self, block: Block<'t, 12>) {
        self.block = block;
        self.rest = &block[block.partition_point(|entry| number(entry) < self.low)..];
    }
}

impl Iterator for Matches<'_> {
    type Item = Result<Ids>;

    #[inline]
    fn next(&mut self) -> Option<Result<Ids>> {
        if self.rest.is_empty() && self.low <= self.high {
            match self.blocks.reaching(self.txn, self.low) {
                Ok(block) => self.enter(block),
                Err(error) => {
                    self.low = u128::MAX;
                    return Some(Err(error));
                }
            }
        }
        let entry = self.rest.split_off_first().map(number)?;
        self.low = entry + 1;
        (entry <= self.high).then(|| Ok(unpacked(entry, self.index)))
    }
}
