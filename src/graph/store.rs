//! Triples in LMDB: a dictionary of terms, and three sorted indexes of their numbers.
//! Any number of processes may read while one writes.

use std::ops::Bound;
use std::path::Path;

use foldhash::{HashMap, HashMapExt};
use heed::types::{Bytes, Unit};
use heed::{CommitOrAbort, Database, Env, EnvOpenOptions, PutFlags, RoTxn, RwTxn, WithoutTls};
use oxigraph::model::{BlankNode, Literal, NamedNode, Term, TermRef, Triple, vocab::xsd};
use rayon::slice::ParallelSliceMut;

use super::{Base, Error};

pub(super) type TermId = u32;
pub(super) type Ids = [TermId; 3];
type Result<T> = std::result::Result<T, Error>;

/// Address space, not memory or disk.
const MAP_SIZE: usize = 1 << 38;
/// Triples gathered before they are sorted and written.
const BATCH: usize = 3_000_000;

/// Where subject, predicate and object stand in the keys of SPO, POS and OSP.
const ORDERS: [[usize; 3]; 3] = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];

pub struct Store {
    env: Env<WithoutTls>,
    pub(super) tables: Tables,
}

#[derive(Clone, Copy)]
pub(super) struct Tables {
    meta: Database<'static, Bytes, Bytes>,
    /// A term's 128-bit hash to its number, since a key may not be as long as a note.
    numbers: Database<'static, Bytes, Bytes>,
    terms: Database<'static, Bytes, Bytes>,
    indexes: [Database<'static, Bytes, Unit>; 3],
}

const TABLE_NAMES: [&str; 6] = ["meta", "numbers", "terms", "spo", "pos", "osp"];

impl Store {
    /// One process may open a folder only once.
    pub fn open(folder: &Path) -> Result<Self> {
        std::fs::create_dir_all(folder).map_err(heed::Error::Io)?;
        let mut options = EnvOpenOptions::new().read_txn_without_tls();
        options.map_size(MAP_SIZE).max_dbs(8).max_readers(512);
        // SAFETY: nothing but LMDB writes to the mapped files.
        #[expect(unsafe_code)]
        let env = unsafe { options.open(folder) }?;
        // A reader that was killed would otherwise keep old pages from being reused.
        env.clear_stale_readers()?;
        let table = |name| -> Result<Database<'static, Bytes, Bytes>> {
            // Looking first, because creating would wait for any writer.
            let found = env.open_databases_and_commit(env.read_txn()?, |opener, txn| {
                opener.open_database(txn, Some(name)).map(CommitOrAbort::<_, ()>::Commit)
            })?;
            if let Some(table) = found.unwrap_commit() {
                return Ok(table);
            }
            let created = env.create_databases_and_commit(env.write_txn()?, |opener, txn| {
                opener.create_database(txn, Some(name)).map(CommitOrAbort::<_, ()>::Commit)
            })?;
            Ok(created.unwrap_commit())
        };
        let [meta, numbers, terms, spo, pos, osp] = TABLE_NAMES.map(table);
        let indexes = [spo?, pos?, osp?].map(|table| table.remap_data_type());
        Ok(Self { tables: Tables { meta: meta?, numbers: numbers?, terms: terms?, indexes }, env })
    }

    pub(super) fn snapshot(&self) -> Result<RoTxn<'_, WithoutTls>> {
        Ok(self.env.read_txn()?)
    }

    /// What the last update said of itself.
    pub fn stamp(&self) -> Result<String> {
        let (tables, txn) = (self.tables, self.snapshot()?);
        Ok(String::from_utf8_lossy(tables.meta.get(&txn, b"stamp")?.unwrap_or_default())
            .into_owned())
    }

    pub fn holds<'t>(&self, triples: impl Iterator<Item = &'t Triple>) -> Result<bool> {
        let txn = self.snapshot()?;
        for triple in triples {
            let terms: [TermRef<'_>; 3] = [
                triple.subject.as_ref().into(),
                triple.predicate.as_ref().into(),
                triple.object.as_ref(),
            ];
            let [subject, predicate, object] = terms.map(|term| self.tables.id_of(&txn, term));
            let ids = [subject?, predicate?, object?];
            if ids.contains(&None) || self.tables.matching(&txn, ids)?.next().is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn triple_count(&self) -> Result<u64> {
        Ok(self.tables.indexes[0].len(&*self.snapshot()?)?)
    }

    /// Readers see nothing of an update until all of it is committed.
    pub fn update(&self, from_scratch: bool) -> Result<Update<'_>> {
        self.env.clear_stale_readers()?;
        let tables = self.tables;
        let mut txn = self.env.write_txn()?;
        if from_scratch {
            tables.numbers.clear(&mut txn)?;
            tables.terms.clear(&mut txn)?;
            tables.indexes.iter().try_for_each(|index| index.clear(&mut txn))?;
        }
        let next_id = TermId::try_from(tables.terms.len(&txn)?).map_err(|_| Error::Damaged)?;
        Ok(Update {
            tables,
            txn,
            first_new: next_id,
            next_id,
            seen: HashMap::new(),
            pending: Vec::new(),
            buffer: Vec::new(),
        })
    }
}

fn encode(term: TermRef<'_>, bytes: &mut Vec<u8>) {
    let (tag, prefix, text) = match term {
        TermRef::NamedNode(node) => (b'<', None, node.as_str()),
        TermRef::BlankNode(node) => (b'_', None, node.as_str()),
        TermRef::Literal(literal) => match (literal.language(), literal.datatype()) {
            (Some(language), _) => (b'@', Some(language), literal.value()),
            (None, xsd::STRING) => (b'"', None, literal.value()),
            (None, datatype) => (b'^', Some(datatype.as_str()), literal.value()),
        },
    };
    bytes.clear();
    bytes.push(tag);
    if let Some(prefix) = prefix {
        bytes.extend(prefix.as_bytes());
        bytes.push(b' ');
    }
    bytes.extend(text.as_bytes());
}

fn decode(bytes: &[u8]) -> Option<Term> {
    let text = str::from_utf8(bytes.get(1..)?).ok()?;
    Some(match (bytes[0], text.split_once(' ')) {
        (b'<', _) => NamedNode::new_unchecked(text).into(),
        (b'_', _) => BlankNode::new_unchecked(text).into(),
        (b'"', _) => Literal::new_simple_literal(text).into(),
        (b'@', Some((language, value))) => {
            Literal::new_language_tagged_literal_unchecked(value, language).into()
        }
        (b'^', Some((datatype, value))) => {
            Literal::new_typed_literal(value, NamedNode::new_unchecked(datatype)).into()
        }
        _ => return None,
    })
}

fn hash(encoded: &[u8]) -> u128 {
    xxhash_rust::xxh3::xxh3_128(encoded)
}

fn key(ids: Ids) -> [u8; 12] {
    let mut key = [0; 12];
    for (bytes, id) in key.chunks_exact_mut(4).zip(ids) {
        bytes.copy_from_slice(&id.to_be_bytes());
    }
    key
}

impl Tables {
    pub fn id_of(&self, txn: &RoTxn<'_>, term: TermRef<'_>) -> Result<Option<TermId>> {
        let mut encoded = Vec::new();
        encode(term, &mut encoded);
        self.id_by_hash(txn, hash(&encoded))
    }

    fn id_by_hash(&self, txn: &RoTxn<'_>, hash: u128) -> Result<Option<TermId>> {
        let found = self.numbers.get(txn, &hash.to_be_bytes())?;
        found
            .map(|bytes| bytes.try_into().map(TermId::from_be_bytes).map_err(|_| Error::Damaged))
            .transpose()
    }

    pub fn term(&self, txn: &RoTxn<'_>, id: TermId) -> Result<Term> {
        self.terms.get(txn, &id.to_be_bytes())?.and_then(decode).ok_or(Error::Damaged)
    }

    /// The triples that fit a pattern, read from the index in which its known terms come first.
    pub fn matching<'t>(
        &self,
        txn: &'t RoTxn<'_>,
        pattern: [Option<TermId>; 3],
    ) -> Result<impl Iterator<Item = Result<Ids>> + use<'t>> {
        let known = pattern.iter().flatten().count();
        let leads =
            |order: &[usize; 3]| order[..known].iter().all(|&position| pattern[position].is_some());
        let index = ORDERS.iter().position(leads).unwrap_or_default();
        let order = ORDERS[index];
        let bound = |fill| key(order.map(|position| pattern[position].unwrap_or(fill)));
        let (low, high) = (bound(0), bound(TermId::MAX));
        let entries = self.indexes[index]
            .range(txn, &(Bound::Included(&low[..]), Bound::Included(&high[..])))?;
        Ok(entries.map(move |entry| {
            let mut ids = [0; 3];
            for (position, bytes) in order.into_iter().zip(entry?.0.as_chunks().0) {
                ids[position] = TermId::from_be_bytes(*bytes);
            }
            Ok(ids)
        }))
    }
}

pub struct Update<'e> {
    tables: Tables,
    txn: RwTxn<'e>,
    /// Terms from this number on are in `seen`, and not yet in `numbers`.
    first_new: TermId,
    next_id: TermId,
    seen: HashMap<u128, TermId>,
    pending: Vec<Ids>,
    buffer: Vec<u8>,
}

impl Update<'_> {
    pub fn insert(&mut self, triples: &[Triple]) -> Result<()> {
        for triple in triples {
            let terms = [
                triple.subject.as_ref().into(),
                triple.predicate.as_ref().into(),
                triple.object.as_ref(),
            ];
            let ids = [self.intern(terms[0])?, self.intern(terms[1])?, self.intern(terms[2])?];
            self.pending.push(ids);
        }
        if self.pending.len() >= BATCH { self.flush() } else { Ok(()) }
    }

    /// Removes what earlier updates said under a key: the entity, its record and its links' reasons.
    pub fn remove(&mut self, base: &Base, entity_key: &str) -> Result<()> {
        let id_of = |node: NamedNode| self.tables.id_of(&self.txn, node.as_ref().into());
        let Some(entity) = id_of(base.entity(entity_key))? else {
            return Ok(());
        };
        let mut subjects = vec![entity];
        subjects.extend(id_of(base.document(entity_key))?);
        if let Some(annotates) = id_of(base.term("owl:annotatedSource"))? {
            for reason in self.tables.matching(&self.txn, [None, Some(annotates), Some(entity)])? {
                subjects.push(reason?[0]);
            }
        }
        for subject in subjects {
            let triples: Vec<Ids> = self
                .tables
                .matching(&self.txn, [Some(subject), None, None])?
                .collect::<Result<_>>()?;
            for (ids, (index, order)) in triples
                .iter()
                .flat_map(|ids| self.tables.indexes.iter().zip(ORDERS).map(move |i| (ids, i)))
            {
                index.delete(&mut self.txn, &key(order.map(|position| ids[position])))?;
            }
        }
        Ok(())
    }

    fn intern(&mut self, term: TermRef<'_>) -> Result<TermId> {
        encode(term, &mut self.buffer);
        let hash = hash(&self.buffer);
        if let Some(&id) = self.seen.get(&hash) {
            return Ok(id);
        }
        let stored =
            if self.first_new == 0 { None } else { self.tables.id_by_hash(&self.txn, hash)? };
        let id = stored.unwrap_or(self.next_id);
        if stored.is_none() {
            self.tables.terms.put_with_flags(
                &mut self.txn,
                PutFlags::APPEND,
                &id.to_be_bytes(),
                &self.buffer,
            )?;
            self.next_id = id.checked_add(1).ok_or(Error::Damaged)?;
        }
        self.seen.insert(hash, id);
        Ok(id)
    }

    /// Sorted keys touch each page once, and those past the end are appended without a search.
    fn flush(&mut self) -> Result<()> {
        let mut new: Vec<(u128, TermId)> =
            self.seen.drain().filter(|&(_, id)| id >= self.first_new).collect();
        new.par_sort_unstable();
        let flags = if self.first_new == 0 { PutFlags::APPEND } else { PutFlags::empty() };
        for (hash, id) in new {
            self.tables.numbers.put_with_flags(
                &mut self.txn,
                flags,
                &hash.to_be_bytes(),
                &id.to_be_bytes(),
            )?;
        }
        self.first_new = self.next_id;
        for (index, order) in self.tables.indexes.iter().zip(ORDERS) {
            let mut sorted: Vec<Ids> =
                self.pending.iter().map(|ids| order.map(|position| ids[position])).collect();
            sorted.par_sort_unstable();
            sorted.dedup();
            let last = index.last(&self.txn)?.map(|(key, ())| key.to_vec()).unwrap_or_default();
            for key in sorted.into_iter().map(key) {
                let flags = if key[..] > last[..] { PutFlags::APPEND } else { PutFlags::empty() };
                index.put_with_flags(&mut self.txn, flags, &key, &())?;
            }
        }
        self.pending.clear();
        Ok(())
    }

    pub fn commit(mut self, stamp: &str) -> Result<()> {
        self.flush()?;
        self.tables.meta.put(&mut self.txn, b"stamp", stamp.as_bytes())?;
        Ok(self.txn.commit()?)
    }
}
