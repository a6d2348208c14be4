//! Changes to the store, gathered and sorted so that each block is written once.

use foldhash::HashMap;
use heed::RwTxn;
use oxigraph::model::{NamedNode, TermRef, Triple};
use rayon::slice::ParallelSliceMut;

use super::terms::{self, FIRST_LOCAL, OpenBlock, PER_BLOCK, TermId};
use super::{Error, Ids, LENGTH_FILE, Reader, Result, Store, Tables, data_length, packed};
use crate::graph::Base;
use crate::graph::glossary::labels;
use crate::graph::scheme::{membership, thesaurus};
use crate::model::code_lists::LISTS;

/// What is held in memory before it is written.
const MAX_TRIPLES: usize = if cfg!(test) { 500 } else { 4_000_000 };
const MAX_TERMS: usize = if cfg!(test) { 700 } else { 7_000_000 };

pub(super) fn terms_of(triple: &Triple) -> [TermRef<'_>; 3] {
    [triple.subject.as_ref().into(), triple.predicate.as_ref().into(), triple.object.as_ref()]
}

/// Triples made ready to insert, which any thread may do.
pub struct Encoded {
    bytes: Vec<u8>,
    terms: Vec<Coded>,
}

enum Coded {
    AsBefore,
    Inlined(TermId),
    Digest(Digest, std::ops::Range<u32>),
}

/// As three words, since a `u128` would be padded in a map.
type Digest = [u32; 3];

impl Encoded {
    pub fn of(triples: &[Triple]) -> Self {
        let mut bytes = Vec::with_capacity(96 * triples.len());
        let (mut coded, mut before) = (Vec::with_capacity(3 * triples.len()), [None; 3]);
        for triple in triples {
            for (term, before) in terms_of(triple).into_iter().zip(&mut before) {
                coded.push(match terms::inlined(term) {
                    _ if before.replace(term) == Some(term) => Coded::AsBefore,
                    Some(id) => Coded::Inlined(id),
                    None => {
                        let start = bytes.len();
                        terms::encode(term, &mut bytes);
                        let digest = super::unpacked(terms::digest(&bytes[start..]) >> 32, 0);
                        Coded::Digest(digest, start as u32..bytes.len() as u32)
                    }
                });
            }
        }
        Self { bytes, terms: coded }
    }
}

pub struct Update<'e> {
    tables: Tables,
    txn: RwTxn<'e>,
    store: &'e Store,
    /// Nobody can be reading the store, since it has never been whole.
    is_first: bool,
    /// Terms from this number on are in `seen`, and not yet in `numbers`.
    first_new: TermId,
    next_id: TermId,
    open: OpenBlock,
    seen: HashMap<Digest, TermId>,
    added: Vec<Ids>,
    removed: Vec<Ids>,
}

impl<'e> Update<'e> {
    pub(super) fn new(store: &'e Store, txn: RwTxn<'e>, is_first: bool) -> Result<Self> {
        let tables = store.tables;
        let blocks = TermId::try_from(tables.terms.len(&txn)?).map_err(|_| Error::Damaged)?;
        let last = OpenBlock::from(tables.terms.last(&txn)?.map_or(&[], |(_, block)| block));
        let next_id = blocks.saturating_sub(1).saturating_mul(PER_BLOCK) + last.count();
        Ok(Self {
            tables,
            txn,
            store,
            is_first,
            first_new: next_id,
            next_id,
            open: if last.count() < PER_BLOCK { last } else { OpenBlock::default() },
            seen: HashMap::default(),
            added: Vec::new(),
            removed: Vec::new(),
        })
    }

    pub fn insert(&mut self, triples: &Encoded) -> Result<()> {
        let mut ids = [0; 3];
        for triple in triples.terms.chunks(3) {
            for (id, term) in ids.iter_mut().zip(triple) {
                *id = match term {
                    Coded::AsBefore => *id,
                    Coded::Inlined(id) => *id,
                    Coded::Digest(digest, at) => {
                        self.intern(*digest, &triples.bytes[at.start as usize..at.end as usize])?
                    }
                };
            }
            self.added.push(ids);
        }
        Ok(())
    }

    /// Writes out what is held in memory, if that has become much. Call it every so often.
    pub fn flush_if_large(mut self) -> Result<Self> {
        if self.seen.len() >= MAX_TERMS {
            self.write_numbers()?;
        }
        if self.added.len() >= MAX_TRIPLES {
            self.write_triples()?;
            // LMDB keeps the pages of a transaction in memory.
            if self.is_first {
                self.txn.commit()?;
                self.txn = self.store.env.write_txn()?;
            }
        }
        Ok(self)
    }

    /// Removes what earlier updates said under a key: the entity, its record and its links' reasons.
    pub fn remove(&mut self, base: &Base, entity_key: &str) -> Result<()> {
        let reader = Reader::new(self.tables, &self.txn);
        let id_of = |node: NamedNode| reader.id_of(node.as_ref().into());
        let Some(entity) = id_of(base.entity(entity_key))? else {
            return Ok(());
        };
        let mut subjects = vec![entity];
        subjects.extend(id_of(base.document(entity_key))?);
        // The reasons for its links, and its publications.
        for belongs_to in ["owl:annotatedSource", "schema:exampleOfWork"] {
            let Some(belongs_to) = id_of(base.term(belongs_to))? else { continue };
            for node in reader.matching([None, Some(belongs_to), Some(entity)]) {
                subjects.push(node?[0]);
            }
        }
        for ids in subjects.into_iter().flat_map(|id| reader.matching([Some(id), None, None])) {
            self.removed.push(ids?);
        }
        Ok(())
    }

    /// Describes the concept scheme if it has a concept, and else takes it out. Call it last.
    pub fn settle_thesaurus(&mut self, base: &Base) -> Result<()> {
        let [predicate, scheme] = membership(base);
        let first = self.added.len();
        self.insert(&Encoded::of(&[Triple::new(scheme.clone(), predicate, scheme)]))?;
        self.insert(&Encoded::of(&thesaurus(base)))?;
        let numbered = self.added.split_off(first);
        let Some((&[_, predicate, scheme], description)) = numbered.split_first() else {
            return Ok(());
        };
        self.write_triples()?;
        // A reader would see nothing of a store that is being built.
        let [first, last] = [0, TermId::MAX].map(|subject| packed([subject, predicate, scheme], 1));
        let members = self.tables.indexes[1].within(&self.txn, &(first..=last))?;
        if members.iter().all(|block| block.is_empty()) {
            self.removed.extend(description);
        } else {
            self.added.extend(description);
        }
        Ok(())
    }

    /// Labels the terms of the code lists that are in use, and no others. Call it after the entities.
    pub fn settle_labels(&mut self, base: &Base) -> Result<()> {
        self.write_triples()?;
        for term in LISTS.iter().flat_map(|list| list.terms()) {
            let Some(id) = self.number_of(&NamedNode::new_unchecked(&term.uri))? else { continue };
            let [is_labelled, is_predicate, is_object] =
                [0, 1, 2].map(|position| self.occurs(id, position));
            let is_used = is_predicate? || is_object?;
            if is_used != is_labelled? {
                let first = self.added.len();
                self.insert(&Encoded::of(&labels(base, term)))?;
                if !is_used {
                    self.removed.extend(self.added.drain(first..));
                }
            }
        }
        Ok(())
    }

    fn number_of(&self, node: &NamedNode) -> Result<Option<TermId>> {
        let mut encoded = Vec::new();
        terms::encode(node.as_ref().into(), &mut encoded);
        let digest = super::unpacked(terms::digest(&encoded) >> 32, 0);
        match self.seen.get(&digest) {
            Some(&id) => Ok(Some(id)),
            None => self.tables.id_by_digest(&self.txn, packed(digest, 0) << 32),
        }
    }

    /// Whether a written triple has the term at this position, with which the index of that number begins.
    fn occurs(&self, id: TermId, position: usize) -> Result<bool> {
        let [first, last] = [0, TermId::MAX].map(|other| packed([id, other, other], 0));
        let blocks = self.tables.indexes[position].within(&self.txn, &(first..=last))?;
        Ok(blocks.iter().any(|block| !block.is_empty()))
    }

    fn intern(&mut self, digest: Digest, encoded: &[u8]) -> Result<TermId> {
        if let Some(&id) = self.seen.get(&digest) {
            return Ok(id);
        }
        let stored = match self.first_new {
            0 => None,
            _ => self.tables.id_by_digest(&self.txn, packed(digest, 0) << 32)?,
        };
        let id = stored.unwrap_or(self.next_id);
        if stored.is_none() {
            if id >= FIRST_LOCAL {
                return Err(Error::Damaged);
            }
            self.next_id += 1;
            self.open.push(encoded);
            if self.open.count() == PER_BLOCK {
                self.write_terms()?;
            }
        }
        self.seen.insert(digest, id);
        Ok(id)
    }

    fn write_terms(&mut self) -> Result<()> {
        let (number, block) = ((self.next_id - 1) / PER_BLOCK, std::mem::take(&mut self.open));
        Ok(self.tables.terms.put(&mut self.txn, &number.to_be_bytes(), &block.close())?)
    }

    fn write_numbers(&mut self) -> Result<()> {
        let new = self.seen.drain().filter(|&(_, id)| id >= self.first_new);
        let mut new: Vec<u128> =
            new.map(|(digest, id)| packed(digest, 0) << 32 | u128::from(id)).collect();
        new.par_sort_unstable();
        self.first_new = self.next_id;
        self.tables.numbers.merge(&mut self.txn, &new, &[]).map(drop)
    }

    fn write_triples(&mut self) -> Result<()> {
        if !self.removed.is_empty() {
            // Most of what a changed record says, it said before.
            self.added.par_sort_unstable();
            self.removed.par_sort_unstable();
            let except = |these: &[Ids], those: &[Ids]| -> Vec<Ids> {
                these.iter().filter(|ids| those.binary_search(ids).is_err()).copied().collect()
            };
            (self.added, self.removed) =
                (except(&self.added, &self.removed), except(&self.removed, &self.added));
        }
        let mut growth = 0;
        for (index, blocks) in self.tables.indexes.into_iter().enumerate() {
            let [added, removed] = [&self.added, &self.removed].map(|triples| {
                let mut entries: Vec<u128> =
                    triples.iter().map(|&ids| packed(ids, index)).collect();
                entries.par_sort_unstable();
                entries
            });
            growth = blocks.merge(&mut self.txn, &added, &removed)?;
        }
        self.added.clear();
        self.removed.clear();
        let count = self.tables.triple_count(&self.txn)?.saturating_add_signed(growth);
        Ok(self.tables.meta.put(&mut self.txn, b"triples", &count.to_le_bytes())?)
    }

    pub fn commit(mut self, stamp: &str) -> Result<()> {
        if self.open.count() > 0 {
            self.write_terms()?;
        }
        self.write_numbers()?;
        self.write_triples()?;
        self.tables.meta.put(&mut self.txn, b"stamp", stamp.as_bytes())?;
        self.txn.commit()?;
        let folder = self.store.env.path();
        let length = data_length(folder).to_string();
        Ok(std::fs::write(folder.join(LENGTH_FILE), length).map_err(heed::Error::Io)?)
    }
}
