//! Searching and browsing for people who read, as opposed to matching.

use tantivy::Term;
use tantivy::collector::{Count, TopDocs};
use tantivy::query::{AllQuery, BooleanQuery, Occur, Query, TermQuery};
use tantivy::schema::IndexRecordOption;

use super::{Entry, Result, Snapshot};
use crate::model::{Entity, Kind, Name, Scheme, filing, text};

const LONGEST_KEY: usize = 100;

#[derive(Clone, Copy, Default)]
pub struct Filters {
    pub kind: Option<Kind>,
    /// 19 is 1800 to 1899.
    pub century: Option<i32>,
    pub has: Option<Scheme>,
    pub lacks: Option<Scheme>,
}

/// A line of the alphabetical list.
pub struct BrowseLine {
    pub entry: Entry,
    /// The variant under which it stands here, for a "see" reference.
    pub variant: Option<String>,
    /// That of a work whose heading is its title alone, which may be another work's too.
    pub author: Option<String>,
}

fn cut(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_KEY)]
}

fn filed(name: &Name) -> String {
    format!("@{}", filing::key(&name.filing_form()))
}

fn unnamed_author(entity: &Entity) -> Option<String> {
    let is_title_alone = entity.kind == Kind::Work && entity.heading.authors().is_empty();
    is_title_alone.then(|| entity.authors().into_iter().next()).flatten().map(|name| name.label)
}

fn listed(entity: &Entity) -> impl Iterator<Item = &Name> {
    let shown = entity.variants.iter().filter(|variant| !variant.hidden);
    std::iter::once(&entity.heading).chain(shown.map(|variant| &variant.name))
}

/// `~` opens a word of any name, `@` a filing form and `%` a filter.
/// A word of the heading is given twice, which is what ranks it higher.
pub(super) fn keys(entity: &Entity) -> Vec<String> {
    let mut keys: Vec<String> = listed(entity).map(filed).collect();
    let mut in_heading = Vec::new();
    for (at, name) in entity.names().enumerate() {
        let words = if at == 0 { &mut in_heading } else { &mut keys };
        words.extend(text::fold(&name.label).split(' ').map(|word| ["~", cut(word)].concat()));
    }
    keys.retain(|key| !in_heading.contains(key));
    let dates = entity.dates;
    let known = [dates.start, dates.active_from, dates.active_to, dates.end].into_iter().flatten();
    let century = |year: i32| year.div_euclid(100) + i32::from(year >= 0);
    keys.extend(
        known
            .flat_map(|date| [date.earliest, date.latest])
            .map(|year| format!("%{}", century(year))),
    );
    keys.extend(entity.identifiers.iter().map(|identifier| format!("%{}", identifier.scheme)));
    keys.push(format!("%{}", entity.kind));
    for list in [&mut keys, &mut in_heading] {
        list.sort_unstable();
        list.dedup();
    }
    keys.extend(in_heading.into_iter().flat_map(|word| [word.clone(), word]));
    keys
}

impl Snapshot {
    fn query(&self, words: &str, filters: Filters) -> BooleanQuery {
        let clause = |occur, key: String| -> (Occur, Box<dyn Query>) {
            let term = Term::from_field_text(self.fields.terms, &key);
            (occur, Box::new(TermQuery::new(term, IndexRecordOption::WithFreqs)))
        };
        let mut clauses = Vec::new();
        for word in text::fold(words).split_whitespace().take(30).map(cut) {
            clauses.push(clause(Occur::Must, format!("~{word}")));
        }
        let Filters { kind, century, has, lacks } = filters;
        let wanted = [
            kind.map(|k| k.to_string()),
            century.map(|c| c.to_string()),
            has.map(|s| s.to_string()),
        ];
        clauses.extend(
            wanted.into_iter().flatten().map(|name| clause(Occur::Must, format!("%{name}"))),
        );
        if clauses.is_empty() {
            clauses.push((Occur::Must, Box::new(AllQuery)));
        }
        clauses.extend(lacks.map(|scheme| clause(Occur::MustNot, format!("%{scheme}"))));
        BooleanQuery::new(clauses)
    }

    /// How many entities have all these words, in any order and with any accents.
    pub fn count_found(&self, words: &str, filters: Filters) -> Result<usize> {
        Ok(self.searcher.search(&self.query(words, filters), &Count)?)
    }

    /// Those with the words in their heading come first.
    pub fn find(
        &self,
        words: &str,
        filters: Filters,
        skip: usize,
        limit: usize,
    ) -> Result<Vec<Entry>> {
        // Unlike `order_by_score`, this scores every hit. `ranking.rs` says why that is needed.
        let as_it_is = |_: &tantivy::SegmentReader| |_, score: f32| score;
        let page = TopDocs::with_limit(limit).and_offset(skip).tweak_score(as_it_is);
        let found = self.searcher.search(&self.query(words, filters), &page)?;
        found.into_iter().map(|(_, address)| self.entry(address)).collect()
    }

    /// The lines of at least `limit` entities from a place in the alphabet, if there are so many.
    /// Namesakes are never split between two pages.
    pub fn alphabet(&self, from: &str, limit: usize) -> Result<(Vec<BrowseLine>, Option<String>)> {
        let mut lines: Vec<BrowseLine> = Vec::new();
        for key in self.keys_from(&self.starting_key(from)?, "@", 4 * limit)? {
            if lines.len() >= limit {
                let position = filing::form_of_key(&String::from_utf8_lossy(&key[1..]));
                return Ok((lines, Some(position)));
            }
            let first = lines.len();
            for entry in self.entries_with_any_key(&[&key], 20 * limit)? {
                let name = listed(&entry.entity).find(|name| filed(name).as_bytes() == key);
                let variant = name
                    .filter(|name| **name != entry.entity.heading)
                    .map(|name| name.label.clone());
                lines.push(BrowseLine { author: unnamed_author(&entry.entity), entry, variant });
            }
            lines[first..].sort_by_cached_key(|line| line.author.as_deref().map(text::fold));
        }
        Ok((lines, None))
    }

    /// A reader types "De Sanctis" or "D'Azeglio" for what may be filed as one word.
    fn starting_key(&self, from: &str) -> Result<String> {
        let typed = format!("@{}", filing::key(&filing::filing_form(from)));
        let joined = typed.replacen('!', "", 1);
        let opens_any = |key: &str| self.keys_from(key, key, 1).map(|keys| !keys.is_empty());
        Ok(if !opens_any(&typed)? && opens_any(&joined)? { joined } else { typed })
    }
}
