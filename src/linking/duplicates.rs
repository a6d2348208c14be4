//! Records of the catalog that describe the same thing.

use std::io::Write;

use rayon::prelude::*;

use crate::catalog::Duplicate;
use crate::formats::table;
use crate::indexes::Indexes;
use crate::matching::{Entry, Matcher};
use crate::messages::{Language, in_one_line, message};
use crate::model::{Evidence, RecordId};
use crate::progress::Progress;
use crate::records::{self, CHUNK};
use crate::workspace::{Error, Result, Workspace};

pub struct Pair {
    pub old: Entry,
    /// The one to keep.
    pub survivor: Entry,
    pub probability: f64,
    pub evidence: Vec<Evidence>,
}

/// The higher authority level survives, then the fuller record, then the older.
fn merit(entry: &Entry) -> impl Ord {
    let entity = &entry.entity;
    let fullness = entity.identifiers.len()
        + entity.variants.len()
        + entity.facts.len()
        + usize::from(!entity.dates.is_empty());
    (
        entity.record.level,
        fullness,
        std::cmp::Reverse((entity.record.created.is_none(), &entity.record.created, &entry.key)),
    )
}

/// The likeliest first. The list is also kept for the review desk.
pub fn duplicates(
    workspace: &Workspace,
    indexes: &Indexes,
    progress: &dyn Progress,
) -> Result<Vec<Pair>> {
    let (index, weights) = (indexes.names.snapshot(), workspace.weights()?);
    let matcher = Matcher { index: &index, weights: &weights };
    let (ids, threshold) = (workspace.catalog.live_ids()?, workspace.settings.matching.duplicate);
    progress.stage(message!("stage-comparing"), ids.len() as u64);
    let mut pairs = Vec::new();
    for ids in ids.chunks(CHUNK) {
        let keys: Vec<String> =
            ids.iter().map(|&id| Ok(workspace.catalog.summary(id)?.key)).collect::<Result<_>>()?;
        let pairs_of = |key: &String| -> Result<Vec<Pair>> {
            let Some(ours) = index.get(key)? else {
                return Ok(Vec::new());
            };
            let likely = matcher
                .duplicates(key, &ours.entity)?
                .into_iter()
                .filter(|other| other.probability >= threshold);
            let pair = |other: crate::matching::Scored| {
                let (evidence, probability) = (other.comparison.evidence, other.probability);
                let (old, survivor) = if merit(&ours) > merit(&other.entry) {
                    (other.entry, ours.clone())
                } else {
                    (ours.clone(), other.entry)
                };
                Pair { old, survivor, probability, evidence }
            };
            Ok(likely.map(pair).collect())
        };
        for pair in keys.par_iter().map(pairs_of).collect::<Result<Vec<_>>>()?.into_iter().flatten()
        {
            if !refers_to(workspace, &pair.old, &pair.survivor)?
                && !refers_to(workspace, &pair.survivor, &pair.old)?
            {
                pairs.push(pair);
            }
        }
        progress.advance(ids.len() as u64);
    }
    pairs.sort_by(|a, b| b.probability.total_cmp(&a.probability));
    let mut seen = foldhash::HashSet::default();
    pairs.retain(|pair| seen.insert((pair.old.key.clone(), pair.survivor.key.clone())));
    workspace.catalog.write(|| {
        let (mut open, mut listed) = (Vec::new(), Vec::new());
        for pair in pairs {
            // Another command may have merged or deleted one of them meanwhile.
            let live = |key| {
                Ok::<_, crate::workspace::Error>(
                    workspace.catalog.summary_by_key(key)?.filter(|record| record.is_live()),
                )
            };
            let Some((old, survivor)) = live(&pair.old.key)?.zip(live(&pair.survivor.key)?) else {
                continue;
            };
            let (old, survivor) = (old.id, survivor.id);
            if !workspace.catalog.are_kept_apart(old, survivor)? {
                listed.push(Duplicate {
                    old,
                    survivor,
                    probability: pair.probability,
                    evidence: pair.evidence.clone(),
                });
                open.push(pair);
            }
        }
        workspace.catalog.set_duplicates(&listed)?;
        Ok(open)
    })
}

/// Whether nothing tells two records apart, by the rules that `duplicates` has.
pub(super) fn may_be_one(workspace: &Workspace, one: RecordId, other: RecordId) -> Result<bool> {
    let entry = |id| {
        records::load(workspace, id)
            .map(|own| Entry { key: own.stored.summary.key, entity: own.entity })
    };
    let (one, other) = (entry(one)?, entry(other)?);
    let (_, may_be_one) =
        crate::matching::compare_records(&workspace.weights()?, &one.entity, &other.entity);
    Ok(may_be_one && !refers_to(workspace, &one, &other)? && !refers_to(workspace, &other, &one)?)
}

/// A "see also" shows that a cataloguer knew both records, and kept them apart.
fn refers_to(workspace: &Workspace, from: &Entry, to: &Entry) -> Result<bool> {
    let Some(record) = workspace.catalog.summary_by_key(&from.key)? else {
        return Ok(false);
    };
    for relation in &from.entity.relations {
        if records::resolve(workspace, &record, &relation.to)?
            .is_some_and(|found| found.key == to.key)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

pub fn write_table(pairs: &[Pair], language: Language, out: &mut dyn Write) -> Result<()> {
    let mut writer = table::Writer::new(out);
    writer
        .row(["old", "survivor", "score", "old_heading", "survivor_heading", "evidence"])
        .map_err(Error::output)?;
    for Pair { old, survivor, probability, evidence } in pairs {
        let labels = [old, survivor].map(|entry| entry.entity.distinct_label());
        writer
            .row([
                &old.key,
                &survivor.key,
                &format!("{probability:.4}"),
                &labels[0],
                &labels[1],
                &in_one_line(evidence, language),
            ])
            .map_err(Error::output)?;
    }
    writer.finish().map_err(Error::output)
}
