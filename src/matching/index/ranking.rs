//! The entities that have the most and the rarest of some weighted keys.
//!
//! Tantivy's own top-k search cannot be used: without length norms it takes the best score of every
//! full block of postings for 0, and so passes over entities whose keys are all common.

use std::cmp::Reverse;

use foldhash::HashMap;
use tantivy::postings::TermInfo;
use tantivy::schema::IndexRecordOption;
use tantivy::{DocAddress, DocId, DocSet, InvertedIndexReader, TERMINATED};

use super::{Result, Snapshot};
use crate::matching::keys::Key;

/// Whole numbers, so that a sum does not depend on its order.
type Points = u32;

struct RankedKey {
    points: Points,
    bearers: u64,
    /// Where each segment has its entities.
    postings: Vec<Option<TermInfo>>,
}

/// The best so far, in order. Ties go to the earlier entity.
struct Leaders {
    ranked: Vec<(Reverse<Points>, DocAddress)>,
    limit: usize,
}

impl Leaders {
    /// What an entity needs to be among them. Half of the best is too far behind to be compared.
    fn least(&self) -> Points {
        let points = |rank: usize| self.ranked.get(rank).map_or(0, |(points, _)| points.0);
        points(self.limit - 1).max(points(0).div_ceil(2))
    }

    /// An entity that comes again has fewer points, since it is counted from a later key on.
    fn offer(&mut self, points: Points, address: DocAddress) {
        if points >= self.least() && self.ranked.iter().all(|(_, known)| *known != address) {
            let entry = (Reverse(points), address);
            self.ranked.insert(self.ranked.partition_point(|ahead| *ahead < entry), entry);
            self.ranked.truncate(self.limit);
        }
    }
}

/// The weight times the key's inverse frequency, as in BM25.
fn points(weight: f32, bearers: u64, all: u64) -> Points {
    let odds = (all.saturating_sub(bearers) as f32 + 0.5) / (bearers as f32 + 0.5);
    (1000.0 * weight * odds.ln_1p()).ceil() as Points
}

impl Snapshot {
    /// Goes through each key's bearers, the rarest key first, until the keys that are left could
    /// not together bring anyone among the leaders.
    pub(super) fn best(&self, keys: &HashMap<Key, f32>, limit: usize) -> Result<Vec<DocAddress>> {
        let readers = self.searcher.segment_readers();
        let segments = readers.iter().map(|reader| reader.inverted_index(self.fields.terms));
        let segments = segments.collect::<tantivy::Result<Vec<_>>>()?;
        let all = readers.iter().map(|reader| u64::from(reader.max_doc())).sum();
        let mut ranked = Vec::new();
        for (key, &weight) in keys {
            let postings = segments.iter().map(|segment| segment.terms().get(key));
            let postings = postings.collect::<std::io::Result<Vec<_>>>()?;
            let bearers = postings.iter().flatten().map(|found| u64::from(found.doc_freq)).sum();
            if bearers > 0 {
                ranked.push(RankedKey { points: points(weight, bearers, all), bearers, postings });
            }
        }
        ranked.sort_unstable_by_key(|key| (key.bearers, Reverse(key.points)));

        let mut leaders = Leaders { ranked: Vec::new(), limit: limit.max(1) };
        for first in 0..ranked.len() {
            for (at, segment) in segments.iter().enumerate() {
                for (doc, points) in contenders(segment, at, &ranked[first..], leaders.least())? {
                    if !readers[at].is_deleted(doc) {
                        leaders.offer(points, DocAddress::new(at as u32, doc));
                    }
                }
            }
        }
        let least = leaders.least();
        let near = leaders.ranked.into_iter().filter(|(points, _)| points.0 >= least);
        Ok(near.map(|(_, address)| address).collect())
    }
}

/// The bearers of the first key in one segment that get at least so many points from these keys.
fn contenders(
    segment: &InvertedIndexReader,
    at: usize,
    keys: &[RankedKey],
    least: Points,
) -> Result<Vec<(DocId, Points)>> {
    let open = |info| segment.read_postings_from_terminfo(info, IndexRecordOption::Basic);
    let mut left: Points = keys.iter().map(|key| key.points).sum();
    let mut found = Vec::new();
    let Some(info) = keys[0].postings[at].as_ref().filter(|_| left >= least) else {
        return Ok(found);
    };
    let mut bearers = open(info)?;
    while bearers.doc() != TERMINATED {
        found.push((bearers.doc(), keys[0].points));
        bearers.advance();
    }
    left -= keys[0].points;
    for key in &keys[1..] {
        if let Some(info) = key.postings[at].as_ref().filter(|_| !found.is_empty()) {
            let mut bearers = open(info)?;
            for (doc, points) in &mut found {
                if bearers.doc() == *doc || (bearers.doc() < *doc && bearers.seek(*doc) == *doc) {
                    *points += key.points;
                }
            }
        }
        left -= key.points;
        found.retain(|(_, points)| points + left >= least);
    }
    Ok(found)
}
