//! Identifiers that were merged into others. A dump may give one long before or after its
//! successor, and may give millions, so they wait on disk until every entity has been read.

use std::path::Path;
use std::{fs, io};

use foldhash::HashSet;
use rusqlite::Connection;
use tempfile::TempPath;
use xxhash_rust::xxh3::xxh3_64;

use super::error::Result;
use super::indexer::Indexer;
use super::kept::{KeptWriter, read_kept};
use crate::matching::Entry;
use crate::model::{Entity, Identifier};
use crate::progress::Progress;
use crate::workspace;

/// One that leads to two successors was split, and stands for neither.
const INSERT: &str = "INSERT INTO redirects VALUES (?1, ?2)
    ON CONFLICT (old) DO UPDATE SET new = NULL WHERE new != excluded.new";
const LEADING_TO: &str = "WITH RECURSIVE former (id) AS (
        SELECT old FROM redirects WHERE new = ?1
        UNION SELECT old FROM redirects JOIN former ON new = id
    ) SELECT id FROM former WHERE id != ?1 ORDER BY id";

pub struct Redirects {
    connection: Connection,
    _file: TempPath,
}

/// A deleted record's own identifier, with each successor's in the same scheme.
pub fn successions(deleted: &Entity) -> Vec<(&Identifier, Identifier)> {
    let Some(old) = &deleted.record.own_identifier else { return Vec::new() };
    let numbers = deleted.record.successors.iter().flat_map(|successor| &successor.numbers);
    let successors = numbers.filter_map(|number| Identifier::recognise(number)?.ok());
    successors.filter(|new| new.scheme == old.scheme).map(|new| (old, new)).collect()
}

impl Redirects {
    pub fn create(folder: &Path) -> io::Result<Self> {
        let file = tempfile::NamedTempFile::new_in(folder)?.into_temp_path();
        let connection = Connection::open(&file).map_err(io::Error::other)?;
        let schema =
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -65536;
            CREATE TABLE redirects (old TEXT PRIMARY KEY, new TEXT) WITHOUT ROWID;
            CREATE INDEX by_successor ON redirects (new);
            BEGIN";
        connection.execute_batch(schema).map_err(io::Error::other)?;
        Ok(Self { connection, _file: file })
    }

    pub fn add(&self, old: &Identifier, new: &Identifier) -> io::Result<()> {
        let mut insert = self.connection.prepare_cached(INSERT).map_err(io::Error::other)?;
        insert.execute([old.to_string(), new.to_string()]).map(drop).map_err(io::Error::other)
    }

    /// Those that lead to this identifier, by any number of steps.
    pub fn leading_to(&self, current: &str) -> io::Result<Vec<Identifier>> {
        let read = || -> rusqlite::Result<Vec<String>> {
            let mut select = self.connection.prepare_cached(LEADING_TO)?;
            select.query_map([current], |row| row.get(0))?.collect()
        };
        let former = read().map_err(io::Error::other)?;
        Ok(former.iter().filter_map(|text| Identifier::recognise(text)?.ok()).collect())
    }
}

/// Writes the kept entities again, each with the identifiers that were merged into it, so that a
/// record which has an old one still agrees. Gives their new digest.
pub fn add_former_identifiers(
    path: &Path,
    redirects: &Redirects,
    indexer: &mut Indexer<'_>,
    progress: &dyn Progress,
) -> Result<String> {
    let new_path = path.with_extension("new");
    let mut kept = KeptWriter::create(&new_path)?;
    // An entity may be in the file twice, and the index must end with the later.
    let mut changed_keys = HashSet::default();
    for entries in read_kept(path)? {
        let (mut entries, mut changed) = (entries?, Vec::new());
        for entry in &mut entries {
            let mut former =
                redirects.leading_to(&entry.key).map_err(workspace::Error::in_file(path))?;
            former.retain(|identifier| !entry.entity.cancelled.contains(identifier));
            let hash = xxh3_64(entry.key.as_bytes());
            if !former.is_empty() || changed_keys.contains(&hash) {
                entry.entity.cancelled.extend(former);
                changed_keys.insert(hash);
                changed.push(Entry { key: entry.key.clone(), entity: entry.entity.clone() });
            }
        }
        indexer.add(&changed)?;
        kept.append(&entries)?;
        progress.advance(entries.len() as u64);
    }
    let digest = kept.finish()?;
    fs::rename(&new_path, path).map_err(workspace::Error::in_file(path))?;
    Ok(digest)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Scheme;

    #[test]
    fn a_chain_is_followed_but_not_a_split_or_a_circle() {
        let folder = tempfile::tempdir().unwrap();
        let redirects = Redirects::create(folder.path()).unwrap();
        let id = |number: u8| Identifier::new(Scheme::Viaf, &number.to_string()).unwrap();
        for (old, new) in
            [(11, 12), (12, 13), (12, 13), (20, 13), (20, 14), (20, 13), (30, 31), (31, 30)]
        {
            redirects.add(&id(old), &id(new)).unwrap();
        }
        assert_eq!(redirects.leading_to("viaf:13").unwrap(), [id(11), id(12)]);
        assert_eq!(redirects.leading_to("viaf:14").unwrap(), []);
        assert_eq!(redirects.leading_to("viaf:30").unwrap(), [id(31)]);
    }
}
