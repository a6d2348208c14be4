//! Draws the records whose answer is known, and compares them with a target.

use rayon::prelude::*;

use super::answer::{Answer, Word};
use super::trial::Trial;
use crate::linking::error::Result;
use crate::linking::run::without_identifiers;
use crate::matching::{Entry, Label, Lesson, Matcher, Scored, Snapshot, Thresholds, Weights};
use crate::messages::message;
use crate::model::{Entity, Identifier, Kind, RecordId, Scheme};
use crate::progress::Progress;
use crate::targets::{self, Target};
use crate::workspace::Workspace;

const BATCH: usize = 500;
/// For each record with a match, the fit must see at least so many with none.
const ABSENT_FOR_EACH_MATCH: f64 = 0.5;

/// A target, with its index open.
pub struct Pool {
    pub target: Target,
    /// Among the run's pools.
    place: usize,
    index: Snapshot,
}

/// One record before one target.
pub struct Example {
    pub record: RecordId,
    pub key: String,
    /// Without its identifiers.
    pub entity: Entity,
    pub pool: usize,
    pub answer: Answer,
    pub lesson: Lesson,
    /// The same record, if the target lacked its match.
    pub if_absent: Lesson,
    /// With the weights in use, and before any other record has had its say.
    pub trial: Trial,
}

pub struct Drawn {
    pub ids: Vec<RecordId>,
    pub left_out: usize,
}

/// A number that looks random, and is the same in every run with this seed.
pub fn lot(record: RecordId, seed: u64) -> u64 {
    xxhash_rust::xxh3::xxh3_64_with_seed(&record.to_le_bytes(), seed)
}

impl Pool {
    pub fn open(
        workspace: &Workspace,
        target: Target,
        place: usize,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let index = targets::target_index(workspace, &target, progress)?.snapshot();
        Ok(Self { target, place, index })
    }

    /// Each kind by itself, so that a few places are not lost among a million persons.
    pub fn draw(&self, workspace: &Workspace, limit: usize, seed: u64) -> Result<Drawn> {
        let mut schemes = Vec::new();
        for scheme in Scheme::public().chain([Scheme::Local]) {
            if self.index.has_scheme(scheme)? {
                schemes.push(scheme);
            }
        }
        let mut known = workspace.catalog.records_with_own_word(&schemes, &self.target.name)?;
        known.sort_by_cached_key(|&(id, kind)| (kind, lot(id, seed)));
        let kinds = known.chunk_by(|one, other| one.1 == other.1);
        let mut ids: Vec<RecordId> =
            kinds.flat_map(|records| records.iter().take(limit)).map(|(id, _)| *id).collect();
        ids.sort_unstable();
        Ok(Drawn { left_out: known.len() - ids.len(), ids })
    }

    pub fn candidates(&self, entity: &Entity, weights: &Weights) -> Result<Vec<Scored>> {
        Ok(Matcher { index: &self.index, weights }.candidates(entity)?)
    }

    /// Empty unless the target has the record's match. The others are compared anew, since some
    /// evidence depends on who else is there.
    pub fn if_absent(
        &self,
        entity: &Entity,
        weights: &Weights,
        candidates: &[Scored],
        answer: &Answer,
    ) -> Vec<Scored> {
        if !answer.is_matchable() {
            return Vec::new();
        }
        let entries = candidates.iter().map(|candidate| &candidate.entry);
        let others = entries.filter(|entry| answer.label(entry) != Label::Right);
        Matcher { index: &self.index, weights }.among(entity, others.cloned().collect())
    }

    pub fn examples(
        &self,
        workspace: &Workspace,
        ids: &[RecordId],
        weights: &Weights,
        progress: &dyn Progress,
    ) -> Result<Vec<Example>> {
        let (catalog, name) = (&workspace.catalog, &self.target.name);
        let (bulk, thresholds) = (catalog.bulk_decisions()?, workspace.settings.matching);
        progress.stage(message!("stage-calibrating", name), ids.len() as u64);
        let mut examples = Vec::new();
        for batch in ids.chunks(BATCH) {
            let mut known = Vec::new();
            catalog.read(|| -> Result<()> {
                for (record, entity) in without_identifiers(workspace, batch, name)? {
                    let word = Word::of(catalog.links(record)?, &bulk);
                    known.push(Known { record, key: catalog.summary(record)?.key, entity, word });
                }
                Ok(())
            })?;
            let compared = known.into_par_iter().map(|one| self.example(one, weights, &thresholds));
            examples.extend(compared.collect::<Result<Vec<_>>>()?.into_iter().flatten());
            progress.advance(batch.len() as u64);
        }
        Ok(examples)
    }

    fn example(
        &self,
        Known { record, key, entity, word }: Known,
        weights: &Weights,
        thresholds: &Thresholds,
    ) -> Result<Option<Example>> {
        let candidates = self.candidates(&entity, weights)?;
        let holders = self.index.holders(&word.identifiers())?;
        let entries: Vec<&Entry> =
            candidates.iter().map(|one| &one.entry).chain(&holders).collect();
        let Some(answer) = Answer::new(word, &entries, |id| self.numbers_with(id)) else {
            return Ok(None);
        };
        let others = self.if_absent(&entity, weights, &candidates, &answer);
        let [lesson, if_absent] =
            [&candidates, &others].map(|all| Lesson::new(all, |one| answer.label(&one.entry)));
        let trial = Trial::new(thresholds, &entity, candidates, others, &answer);
        Ok(Some(Example {
            record,
            key,
            entity,
            pool: self.place,
            answer,
            lesson,
            if_absent,
            trial,
        }))
    }

    /// Whether the target's entries have such an identifier as their own.
    fn numbers_with(&self, identifier: &Identifier) -> bool {
        if identifier.is_public() {
            return self.target.schemes.contains_key(&identifier.scheme);
        }
        *identifier == Identifier::local(&self.target.name, identifier.bare())
    }
}

struct Known {
    record: RecordId,
    key: String,
    entity: Entity,
    word: Word,
}

/// The linked records nearly all have a match, and the others often have none. A fit on the first
/// alone would learn to accept anyone, so they also count with their answer taken out.
pub fn weigh_absences(examples: &mut [Example]) {
    for kind in Kind::ALL {
        let own = || examples.iter().filter(|example| example.entity.kind == kind);
        let matchable = own().filter(|example| example.answer.is_matchable()).count();
        let absent = own().filter(|example| example.answer.is_absent).count();
        let weight = (ABSENT_FOR_EACH_MATCH - absent as f64 / matchable.max(1) as f64).max(0.0);
        for example in examples.iter_mut() {
            if example.entity.kind == kind {
                example.if_absent.share = weight;
            }
        }
    }
}
