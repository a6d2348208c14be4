//! Triples in LMDB: a dictionary of terms, and three sorted indexes of their numbers.
//! Any number of processes may read while one writes.

mod blocks;
mod reader;
pub(super) mod terms;
mod update;

use std::fs;
use std::path::Path;

use blocks::Blocks;
use heed::types::Bytes;
use heed::{CommitOrAbort, Database, Env, EnvOpenOptions, RoTxn, WithoutTls};
use oxigraph::model::Triple;
pub(super) use reader::{Cursor, Pattern, Reader};
use terms::TermId;
pub use update::{Encoded, Update};

use super::Error;

pub(super) type Ids = [TermId; 3];
type Result<T> = std::result::Result<T, Error>;
type Table = Database<'static, Bytes, Bytes>;

/// Address space, not memory or disk.
const MAP_SIZE: usize = 1 << 38;
/// Where subject, predicate and object stand in the entries of SPO, POS and OSP.
const ORDERS: [[usize; 3]; 3] = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];
const TABLE_NAMES: [&str; 6] = ["meta", "numbers", "terms", "spo", "pos", "osp"];
/// Notes how long LMDB's file was, since reading one that has been cut short is a crash.
const LENGTH_FILE: &str = "length";

pub struct Store {
    env: Env<WithoutTls>,
    pub(super) tables: Tables,
}

#[derive(Clone, Copy)]
pub(super) struct Tables {
    meta: Table,
    /// Each term's digest, followed by its number.
    numbers: Blocks<16>,
    terms: Table,
    indexes: [Blocks<12>; 3],
}

fn data_length(folder: &Path) -> u64 {
    fs::metadata(folder.join("data.mdb")).map_or(0, |file| file.len())
}

impl Store {
    /// One process may open a folder only once.
    pub fn open(folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder).map_err(heed::Error::Io)?;
        let noted = fs::read_to_string(folder.join(LENGTH_FILE)).unwrap_or_default();
        if noted.parse().is_ok_and(|noted: u64| data_length(folder) < noted) {
            return Err(Error::Damaged);
        }
        let mut options = EnvOpenOptions::new().read_txn_without_tls();
        options.map_size(MAP_SIZE).max_dbs(8).max_readers(512);
        // SAFETY: nothing but LMDB writes to the mapped files.
        #[expect(unsafe_code)]
        let env = unsafe { options.open(folder) }?;
        // A reader that was killed would otherwise keep old pages from being reused.
        env.clear_stale_readers()?;
        let table = |name| -> Result<Table> {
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
        let indexes = [spo?, pos?, osp?].map(Blocks);
        let tables = Tables { meta: meta?, numbers: Blocks(numbers?), terms: terms?, indexes };
        Ok(Self { tables, env })
    }

    pub fn exists(folder: &Path) -> bool {
        data_length(folder) > 0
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

    /// Whether each triple is in all three indexes, and its terms read back as they are.
    pub fn holds<'t>(&self, triples: impl Iterator<Item = &'t Triple>) -> Result<bool> {
        let txn = self.snapshot()?;
        let reader = Reader::new(self.tables, &txn);
        for triple in triples {
            let mut ids = [0; 3];
            for (id, term) in ids.iter_mut().zip(update::terms_of(triple)) {
                match reader.id_of(term)? {
                    Some(found) if reader.term(found)?.as_ref() == term => *id = found,
                    _ => return Ok(false),
                }
            }
            for index in 0..ORDERS.len() {
                if Pattern::in_index(index, ids.map(Some)).count(&reader)? != 1 {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    pub fn triple_count(&self) -> Result<u64> {
        self.tables.triple_count(&*self.snapshot()?)
    }

    /// Readers see nothing of an update until all of it is committed.
    pub fn update(&self, from_scratch: bool) -> Result<Update<'_>> {
        self.env.clear_stale_readers()?;
        let (tables, mut txn) = (self.tables, self.env.write_txn()?);
        let is_first = !tables.is_whole(&txn);
        if from_scratch || is_first {
            let all = [tables.meta, tables.numbers.0, tables.terms];
            for table in all.into_iter().chain(tables.indexes.map(|index| index.0)) {
                table.clear(&mut txn)?;
            }
        }
        Update::new(self, txn, is_first)
    }
}

impl Tables {
    /// The stamp is written last. Until then the store reads as empty.
    fn is_whole(&self, txn: &RoTxn<'_>) -> bool {
        !matches!(self.meta.get(txn, b"stamp"), Ok(None))
    }

    fn triple_count(&self, txn: &RoTxn<'_>) -> Result<u64> {
        let bytes = self.meta.get(txn, b"triples")?.unwrap_or(&[0; 8]);
        bytes.try_into().map(u64::from_le_bytes).map_err(|_| Error::Damaged)
    }

    fn id_by_digest(&self, txn: &RoTxn<'_>, digest: u128) -> Result<Option<TermId>> {
        let block = self.numbers.reaching(txn, digest)?;
        let found = block.get(block.partition_point(|entry| blocks::number(entry) < digest));
        let found = found.map(blocks::number).filter(|entry| entry >> 32 == digest >> 32);
        Ok(found.map(|entry| entry as TermId))
    }
}

fn packed(ids: Ids, index: usize) -> u128 {
    ORDERS[index].iter().fold(0, |entry, &position| entry << 32 | u128::from(ids[position]))
}

fn unpacked(entry: u128, index: usize) -> Ids {
    let [first, second, third] = [entry >> 64, entry >> 32, entry].map(|part| part as TermId);
    match index {
        0 => [first, second, third],
        1 => [third, first, second],
        _ => [second, third, first],
    }
}
