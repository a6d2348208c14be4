//! The name index: finds the few entities worth comparing, and knows how rare a word is.

mod error;
mod ranking;
mod schemes;
mod search;
mod tokenizer;

use std::path::{Path, PathBuf};

pub use error::{Error, Result};
pub use search::{BrowseLine, Filters};

use foldhash::HashMap;
use tantivy::directory::MmapDirectory;
use tantivy::indexer::UserOperation;
use tantivy::query::FuzzyTermQuery;
use tantivy::schema::{
    Field, IndexRecordOption, STORED, Schema, TextFieldIndexing, TextOptions, Value,
};
use tantivy::{
    DocAddress, DocSet, Index, IndexReader, IndexSettings, IndexWriter, ReloadPolicy, TERMINATED,
    TantivyDocument, Term,
};

use super::keys::{self, Key, KeyCounts};
use super::profile::Profile;
use crate::model::{Entity, Identifier, text};

const MAX_HOLDERS: usize = 20;

/// An entity under its catalog key, or under its identifier in a target.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Entry {
    pub key: String,
    pub entity: Entity,
}

#[derive(Clone, Copy)]
struct Fields {
    terms: Field,
    entry: Field,
}

pub struct NameIndex {
    index: Index,
    reader: IndexReader,
    fields: Fields,
    folder: Option<PathBuf>,
}

impl NameIndex {
    /// Opens the index in a folder, or an empty one if there is none.
    pub fn open(folder: &Path) -> Result<Self> {
        std::fs::create_dir_all(folder)?;
        let directory = MmapDirectory::open(folder).map_err(tantivy::TantivyError::from)?;
        Ok(Self { folder: Some(folder.to_owned()), ..Self::on(directory)? })
    }

    fn on(directory: impl tantivy::Directory) -> Result<Self> {
        let mut schema = Schema::builder();
        // Without length norms, an entity with many variants is as easy to find as one with none.
        let indexing =
            TextFieldIndexing::default().set_tokenizer(tokenizer::NAME).set_fieldnorms(false);
        let options = TextOptions::default()
            .set_indexing_options(indexing.set_index_option(IndexRecordOption::WithFreqs));
        let fields = Fields {
            terms: schema.add_text_field("terms", options),
            entry: schema.add_bytes_field("entry", STORED),
        };
        // Candidates are read one by one, so small blocks waste less.
        let settings = IndexSettings { docstore_blocksize: 2048, ..IndexSettings::default() };
        let index =
            Index::builder().schema(schema.build()).settings(settings).open_or_create(directory)?;
        index.tokenizers().register(tokenizer::NAME, tokenizer::Lines::default());
        let reader = index.reader_builder().reload_policy(ReloadPolicy::Manual).try_into()?;
        Ok(Self { index, reader, fields, folder: None })
    }

    pub fn exists(folder: &Path) -> bool {
        folder.join("meta.json").exists()
    }

    #[cfg(test)]
    pub fn in_memory() -> Result<Self> {
        Self::on(tantivy::directory::RamDirectory::create())
    }

    /// What the last update said of itself.
    pub fn stamp(&self) -> Result<String> {
        Ok(self.index.load_metas()?.payload.unwrap_or_default())
    }

    /// Takes in what other processes have written.
    pub fn reload(&self) -> Result<()> {
        Ok(self.reader.reload()?)
    }

    pub fn update(&self, from_scratch: bool) -> Result<Update<'_>> {
        let writer = self.index.writer_with_num_threads(1, 200 << 20)?;
        self.discard_unfinished_deletions()?;
        if from_scratch {
            writer.delete_all_documents()?;
        }
        Ok(Update { index: self, writer })
    }

    /// A commit that was killed leaves its `SEGMENT.STEP.del` files. The same update, run again,
    /// picks the same names, and Tantivy will not overwrite them.
    fn discard_unfinished_deletions(&self) -> Result<()> {
        let Some(folder) = &self.folder else { return Ok(()) };
        let committed = self.index.load_metas()?.opstamp;
        for entry in std::fs::read_dir(folder)? {
            let path = entry?.path();
            let step = path
                .to_str()
                .and_then(|name| name.strip_suffix(".del")?.rsplit('.').next()?.parse().ok());
            if step.is_some_and(|step: u64| step > committed) {
                std::fs::remove_file(path)?;
            }
        }
        Ok(())
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { searcher: self.reader.searcher(), fields: self.fields }
    }
}

/// What an index is for. Each purpose includes those before it, and costs more to build.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Purpose {
    Matching,
    LookingUp,
    Reading,
}

pub struct Prepared(TantivyDocument);

pub struct Update<'i> {
    index: &'i NameIndex,
    writer: IndexWriter,
}

impl Update<'_> {
    /// The work of adding an entry, which any thread may do.
    pub fn prepare(&self, entry: &Entry, purpose: Purpose) -> Result<Prepared> {
        let fields = self.index.fields;
        let mut more_keys = Vec::new();
        if purpose >= Purpose::LookingUp {
            more_keys = keys::wordings_of(std::slice::from_ref(&entry.entity));
        }
        if purpose == Purpose::Reading {
            more_keys.extend(search::keys(&entry.entity));
        }
        let mut lines = String::with_capacity(512);
        for key in keys::of_entry(&entry.key, &Profile::of(&entry.entity)).iter().chain(&more_keys)
        {
            lines.extend([key, "\n"]);
        }
        let stored =
            postcard::to_extend(entry, Vec::with_capacity(512)).map_err(|_| Error::Damaged)?;
        let mut document = TantivyDocument::with_capacity(lines.len() + stored.len() + 16);
        document.add_text(fields.terms, lines);
        document.add_bytes(fields.entry, &stored);
        Ok(Prepared(document))
    }

    /// Ties in a search go to the earlier entry, so a fixed order gives the same results every time.
    pub fn add_all(&self, entries: impl IntoIterator<Item = Prepared>) -> Result<()> {
        let additions = entries.into_iter().map(|prepared| UserOperation::Add(prepared.0));
        let mut additions = additions.peekable();
        // The writer's queue is bounded in batches, so large ones would hold much memory.
        while additions.peek().is_some() {
            self.writer.run(additions.by_ref().take(16).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    pub fn remove(&self, key: &str) {
        self.writer.delete_term(Term::from_field_text(self.index.fields.terms, &keys::own(key)));
    }

    pub fn commit(mut self, stamp: &str) -> Result<()> {
        let mut commit = self.writer.prepare_commit()?;
        commit.set_payload(stamp);
        commit.commit()?;
        self.writer.wait_merging_threads()?;
        self.index.reload()
    }
}

/// The index as it was at one moment.
pub struct Snapshot {
    searcher: tantivy::Searcher,
    fields: Fields,
}

impl KeyCounts for Snapshot {
    fn count(&self, key: &str) -> u64 {
        Snapshot::count(self, key)
    }
}

impl Snapshot {
    /// How many entities have this key.
    pub(super) fn count(&self, key: &str) -> u64 {
        self.searcher.doc_freq(&Term::from_field_text(self.fields.terms, key)).unwrap_or(0)
    }

    pub fn get(&self, key: &str) -> Result<Option<Entry>> {
        Ok(self.entries_with_any_key(&[keys::own(key)], 1)?.pop())
    }

    /// The entities that have one of these identifiers.
    pub fn holders(&self, identifiers: &[Identifier]) -> Result<Vec<Entry>> {
        let keys =
            identifiers.iter().flat_map(|id| [keys::identifier(id), keys::own(&id.to_string())]);
        self.entries_with_any_key(&keys.collect::<Vec<_>>(), MAX_HOLDERS)
    }

    /// The first entities that have any of these keys.
    pub(super) fn entries_with_any_key(
        &self,
        keys: &[impl AsRef<[u8]>],
        limit: usize,
    ) -> Result<Vec<Entry>> {
        let mut addresses = Vec::new();
        for key in keys {
            for (segment, reader) in (0..).zip(self.searcher.segment_readers()) {
                let terms = reader.inverted_index(self.fields.terms)?;
                let Some(found) = terms.terms().get(key)? else { continue };
                let mut postings =
                    terms.read_postings_from_terminfo(&found, IndexRecordOption::Basic)?;
                while postings.doc() != TERMINATED && addresses.len() < limit {
                    let address = DocAddress::new(segment, postings.doc());
                    if !reader.is_deleted(address.doc_id) && !addresses.contains(&address) {
                        addresses.push(address);
                    }
                    postings.advance();
                }
            }
        }
        addresses.into_iter().map(|address| self.entry(address)).collect()
    }

    /// The first entities that have a key one slip of the keyboard away from one of these.
    pub(super) fn near(&self, wordings: &[Key], limit: usize) -> Result<Vec<Entry>> {
        // A slip is found far faster behind a word that is right, so each order is tried first.
        let mut keys = Vec::new();
        for wording in wordings {
            if let Some((first_word, _)) = wording.split_once(' ') {
                keys.extend(self.keys_within_one_edit(wording, &format!("{first_word} "))?);
            }
        }
        if let (true, Some(wording)) = (keys.is_empty(), wordings.first()) {
            keys = self.keys_within_one_edit(wording, "")?;
        }
        keys.sort_unstable();
        keys.dedup();
        self.entries_with_any_key(&keys, limit)
    }

    fn keys_within_one_edit(&self, key: &str, prefix: &str) -> Result<Vec<Vec<u8>>> {
        let query = FuzzyTermQuery::new(Term::from_field_text(self.fields.terms, key), 1, true);
        let (automaton, mut keys) = (query.automaton()?, Vec::new());
        let end = [prefix.as_bytes(), &[0xff]].concat();
        for reader in self.searcher.segment_readers() {
            let terms = reader.inverted_index(self.fields.terms)?;
            let mut stream = terms.terms().search(&automaton).ge(prefix).lt(&end).into_stream()?;
            while stream.advance() {
                keys.push(stream.key().to_vec());
            }
        }
        Ok(keys)
    }

    /// The first entities, in alphabetical order, with a name that begins with this text.
    pub fn browse(&self, beginning: &str, limit: usize) -> Result<Vec<Entry>> {
        let folded = text::fold(beginning);
        if folded.is_empty() {
            return Ok(Vec::new());
        }
        let prefix = keys::wording(&folded);
        // One entity has several wordings, and some belong to deleted entities.
        self.entries_with_any_key(&self.keys_from(&prefix, &prefix, 8 * limit)?, limit)
    }

    /// In order, the first keys from `start` on that begin with `prefix`.
    fn keys_from(&self, start: &str, prefix: &str, limit: usize) -> Result<Vec<Vec<u8>>> {
        let mut keys = Vec::new();
        for reader in self.searcher.segment_readers() {
            let terms = reader.inverted_index(self.fields.terms)?;
            let mut stream = terms.terms().range().ge(start).into_stream()?;
            let enough = keys.len() + limit;
            while keys.len() < enough
                && stream.advance()
                && stream.key().starts_with(prefix.as_bytes())
            {
                keys.push(stream.key().to_vec());
            }
        }
        keys.sort_unstable();
        keys.dedup();
        keys.truncate(limit);
        Ok(keys)
    }

    /// For each set of weighted keys, the entities that have the most and the rarest of them.
    pub(super) fn search(&self, searches: &[(HashMap<Key, f32>, usize)]) -> Result<Vec<Entry>> {
        let mut addresses = Vec::new();
        for (keys, limit) in searches {
            for address in self.best(keys, *limit)? {
                if !addresses.contains(&address) {
                    addresses.push(address);
                }
            }
        }
        addresses.into_iter().map(|address| self.entry(address)).collect()
    }

    fn entry(&self, address: DocAddress) -> Result<Entry> {
        let document: TantivyDocument = self.searcher.doc(address)?;
        let bytes = document.get_first(self.fields.entry).and_then(|value| value.as_bytes());
        bytes.and_then(|bytes| postcard::from_bytes(bytes).ok()).ok_or(Error::Damaged)
    }
}
