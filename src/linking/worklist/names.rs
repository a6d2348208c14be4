//! Each live record's names, folded, for searching and for the alphabetical order.
//!
//! The public name index cannot serve: it lags a moment behind the catalog, and gives up its hits
//! only as whole entities.

use memchr::memmem::Finder;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::saved;
use crate::model::{Entity, RecordId, text};
use crate::records::{self, CHUNK};
use crate::workspace::{Result, Workspace};

const MOST_WORDS: usize = 30;
/// Fewer records than this are mapped again in a moment.
const WORTH_SAVING: usize = 5_000;
const NOWHERE: u32 = u32::MAX;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Names {
    last_change: i64,
    /// One line after another. That of a record which has since changed stays, unused.
    text: String,
    /// Where each line ends, and whose it is.
    ends: Vec<usize>,
    owners: Vec<u32>,
    /// Indexed by record.
    line_of: Vec<u32>,
    /// The live records.
    alphabet: Vec<u32>,
}

/// The filing form, then any other word of its names. A space goes before each word.
fn line(entity: &Entity) -> String {
    let (heading, label) = (&entity.heading, text::fold(&entity.distinct_label()));
    let filed = heading.sort_key.as_deref().map_or_else(|| label.clone(), text::fold);
    // A tab sorts before a space, so a heading comes before those that go on from it.
    let mut line = format!(" {filed}\t");
    let variants = entity.names().skip(1).map(|name| text::fold(&name.label));
    for name in std::iter::once(label).chain(variants) {
        for word in name.split(' ') {
            if !line.split([' ', '\t']).any(|known| known == word) {
                line.extend([" ", word]);
            }
        }
    }
    line
}

impl Names {
    /// After a failure, the next call starts from nothing.
    pub fn catch_up(&mut self, workspace: &Workspace) -> Result<()> {
        let last_change = workspace.catalog.last_change()?;
        if last_change <= self.last_change {
            return Ok(());
        }
        let mut names = std::mem::take(self);
        if names.last_change == 0 {
            names = saved::load(workspace)?.unwrap_or_default();
        }
        let is_mostly_unused = names.ends.len() > 2 * names.alphabet.len() + CHUNK;
        if is_mostly_unused {
            names = Self::default();
        }
        let last = workspace.catalog.last_record()?;
        let ids = match names.last_change {
            0 => (1..=last).collect(),
            since => workspace.catalog.reworded_after(since)?,
        };
        names.line_of.resize(last as usize + 1, NOWHERE);
        let first_new_line = names.ends.len();
        let mut has_changed = false;
        for ids in ids.chunks(CHUNK) {
            for (&id, line) in ids.iter().zip(lines(workspace, ids)?) {
                has_changed |= names.put(id, line.as_deref());
            }
        }
        if has_changed {
            names.file_from(first_new_line);
        }
        *self = Self { last_change, ..names };
        if ids.len() >= WORTH_SAVING {
            saved::save(workspace, last_change, self)?;
        }
        Ok(())
    }

    fn nth_line(&self, at: usize) -> &[u8] {
        let start = at.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text.as_bytes()[start..self.ends[at]]
    }

    fn line(&self, id: u32) -> Option<&[u8]> {
        let at = *self.line_of.get(id as usize).filter(|&&at| at != NOWHERE)?;
        Some(self.nth_line(at as usize))
    }

    /// Returns whether it differs from what the record had.
    fn put(&mut self, id: RecordId, line: Option<&str>) -> bool {
        if self.line(id as u32) == line.map(str::as_bytes) {
            return false;
        }
        self.line_of[id as usize] = line.map_or(NOWHERE, |_| self.ends.len() as u32);
        if let Some(line) = line {
            self.text.push_str(line);
            self.ends.push(self.text.len());
            self.owners.push(id as u32);
        }
        true
    }

    /// Moves the owners of the lines from this one on to their places in the alphabet.
    fn file_from(&mut self, first_new_line: usize) {
        let mut earlier = std::mem::take(&mut self.alphabet);
        earlier.retain(|&id| (self.line_of[id as usize] as usize) < first_new_line);
        let key = |id: u32| (self.line(id), id);
        let mut new = self.owners[first_new_line..].to_vec();
        new.par_sort_unstable_by_key(|&id| key(id));
        let mut merged = Vec::with_capacity(earlier.len() + new.len());
        let mut rest = earlier.as_slice();
        for id in new {
            let (before, after) =
                rest.split_at(rest.partition_point(|&other| key(other) < key(id)));
            merged.extend_from_slice(before);
            merged.push(id);
            rest = after;
        }
        merged.extend_from_slice(rest);
        self.alphabet = merged;
    }

    pub fn alphabet(&self) -> impl DoubleEndedIterator<Item = RecordId> {
        self.alphabet.iter().map(|&id| RecordId::from(id))
    }

    /// The records in which each of these words begins some word, in no order.
    pub fn search(&self, words: &str) -> Vec<RecordId> {
        let folded = text::fold(words);
        let words = folded.split_whitespace().take(MOST_WORDS);
        let mut words: Vec<String> = words.map(|word| format!(" {word}")).collect();
        words.sort_by_key(|word| std::cmp::Reverse(word.len()));
        let finders: Vec<Finder<'_>> = words.iter().map(Finder::new).collect();
        let Some((longest, others)) = finders.split_first() else { return Vec::new() };
        let (mut found, mut from, mut at) = (Vec::new(), 0, 0);
        while let Some(offset) = longest.find(&self.text.as_bytes()[from..]) {
            while self.ends[at] <= from + offset {
                at += 1;
            }
            let (owner, line) = (self.owners[at], self.nth_line(at));
            let is_in_use = self.line_of[owner as usize] as usize == at;
            if is_in_use && others.iter().all(|word| word.find(line).is_some()) {
                found.push(RecordId::from(owner));
            }
            from = self.ends[at];
        }
        found
    }
}

/// None for a retired record. `ids` are sorted.
fn lines(workspace: &Workspace, ids: &[RecordId]) -> Result<Vec<Option<String>>> {
    let (Some(&first), Some(&last)) = (ids.first(), ids.last()) else { return Ok(Vec::new()) };
    let heirs = workspace.catalog.heirs(first..=last)?;
    let mut loaded = records::load_all(workspace, ids)?;
    for mapped in &mut loaded {
        let record = &mapped.stored.summary;
        if heirs.binary_search(&record.id).is_ok() {
            records::add_merged_names_and_titles(workspace, record, &mut mapped.entity)?;
        }
    }
    let loaded = loaded.into_par_iter();
    Ok(loaded.map(|mapped| mapped.summary().is_live().then(|| line(&mapped.entity))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Kind, Name, Variant};

    fn person(heading: &str, variants: &[&str]) -> String {
        let name = |text| Name::parse(Kind::Person, text);
        let mut entity = Entity::named(Kind::Person, name(heading));
        for variant in variants {
            entity.add_variant(Variant { name: name(variant), ..Variant::default() });
        }
        line(&entity)
    }

    fn change(names: &mut Names, lines: &[(RecordId, Option<String>)]) {
        let first_new_line = names.ends.len();
        names.line_of.resize(10, NOWHERE);
        for (id, line) in lines {
            names.put(*id, line.as_deref());
        }
        names.file_from(first_new_line);
    }

    fn three() -> Names {
        let mut names = Names::default();
        let lines = [
            (1, Some(person("Rossi, Mario Luigi", &[]))),
            (2, Some(person("Rossi, Mario", &["Rubeus, Marius"]))),
            (3, Some(person("Aleramo, Sibilla, 1876-1960", &["Faccio, Rìna"]))),
        ];
        change(&mut names, &lines);
        names
    }

    #[test]
    fn each_word_must_begin_a_word_of_some_name() {
        let names = three();
        assert_eq!(names.search("mar ROSS"), [1, 2]);
        assert_eq!(names.search("rina aleramo 1876"), [3]);
        assert_eq!(names.search("rubeus"), [2]);
        for nothing in ["ossi", "rossi sibilla", "", "?!"] {
            assert!(names.search(nothing).is_empty(), "{nothing}");
        }
    }

    #[test]
    fn a_changed_record_moves_and_is_not_found_by_its_old_name() {
        let mut names = three();
        assert_eq!(Vec::from_iter(names.alphabet()), [3, 2, 1]);
        change(&mut names, &[(1, None), (3, Some(person("Serao, Matilde", &[])))]);
        assert_eq!(Vec::from_iter(names.alphabet()), [2, 3]);
        assert!(names.search("aleramo").is_empty());
        assert_eq!(names.search("ma"), [2, 3]);
    }
}
