//! Measures the matcher on the links that the library itself has made, and looks for better weights.

mod advice;
mod answer;
mod contests;
mod examples;
mod report;
mod trial;
mod wording;

use std::num::NonZeroUsize;

use rayon::prelude::*;
pub use report::Report;

use self::advice::{Advice, FEWEST_TO_FIT};
use self::examples::{Example, Pool};
use self::trial::Trial;
use super::error::{Error, Result};
use crate::matching::{Lesson, Weights, fit};
use crate::messages::message;
use crate::progress::Progress;
use crate::targets::{self, Target};
use crate::workspace::{Workspace, weights_file};

const FOLDS: usize = 5;
pub const SAMPLE: NonZeroUsize = NonZeroUsize::new(10_000).unwrap();

pub struct Options {
    /// Every local target when empty.
    pub against: Vec<String>,
    /// The most records of one kind that are compared with one target.
    pub sample: NonZeroUsize,
    /// It draws the sample and the folds.
    pub seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { against: Vec::new(), sample: SAMPLE, seed: 0 }
    }
}

/// Changes nothing in the catalog or the settings, and sends no request.
pub fn calibrate(
    workspace: &Workspace,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Report> {
    let (in_use, thresholds) = (workspace.weights()?, workspace.settings.matching);
    let (mut pools, mut examples) = (Vec::new(), Vec::new());
    let mut left_out = 0;
    for target in chosen(workspace, options)? {
        let pool = Pool::open(workspace, target, pools.len(), progress)?;
        let drawn = pool.draw(workspace, options.sample.get(), options.seed)?;
        left_out += drawn.left_out;
        examples.extend(pool.examples(workspace, &drawn.ids, &in_use, progress)?);
        pools.push(pool);
    }
    examples::weigh_absences(&mut examples);
    let before =
        contests::settle(&examples, examples.iter().map(|one| one.trial.clone()).collect());

    let matchable = examples.iter().filter(|example| example.answer.is_matchable()).count();
    let mut after = None;
    let mut advice = Advice::TooFewExamples;
    if matchable >= FEWEST_TO_FIT {
        let trials = out_of_fold(workspace, &pools, &examples, options.seed, progress)?;
        advice = advice::advise(&advice::changes(&examples, &before, &trials), thresholds.accept);
        after = Some(trials);
    }
    let mut report = Report::new(&examples, &before, after.as_deref(), advice, &in_use);
    if advice == Advice::Adjust {
        report.offer(&in_use, &fit(&in_use, &lessons(examples.iter())));
    }
    report.targets = pools.into_iter().map(|pool| pool.target.name).collect();
    (report.folds, report.seed, report.left_out) = (FOLDS, options.seed, left_out);
    report.is_calibrated = weights_file::is_calibrated(&workspace.folder);
    report.note_kinds_without_examples(&workspace.catalog.count_by_kind()?);
    Ok(report)
}

fn chosen(workspace: &Workspace, options: &Options) -> Result<Vec<Target>> {
    let mut all = targets::targets(workspace)?;
    for name in &options.against {
        targets::target(workspace, name)?;
    }
    all.retain(|target| options.against.is_empty() || options.against.contains(&target.name));
    if all.is_empty() { Err(Error::NoTargetToCalibrate) } else { Ok(all) }
}

fn lessons<'e>(examples: impl Iterator<Item = &'e Example>) -> Vec<&'e Lesson> {
    examples.flat_map(|example| [&example.lesson, &example.if_absent]).collect()
}

/// Matches each example anew, with weights that were fitted without it.
fn out_of_fold(
    workspace: &Workspace,
    pools: &[Pool],
    examples: &[Example],
    seed: u64,
    progress: &dyn Progress,
) -> Result<Vec<Trial>> {
    let (in_use, thresholds) = (workspace.weights()?, workspace.settings.matching);
    // By the record, so that it is in the same fold for every target.
    let fold_of = |example: &Example| examples::lot(example.record, seed) as usize % FOLDS;
    progress.stage(message!("stage-fitting"), FOLDS as u64);
    let fit_without = |fold| {
        let fitted = fit(&in_use, &lessons(examples.iter().filter(|one| fold_of(one) != fold)));
        progress.advance(1);
        fitted
    };
    let fitted: Vec<Weights> = (0..FOLDS).into_par_iter().map(fit_without).collect();

    progress.stage(message!("stage-trying-weights"), examples.len() as u64);
    let try_one = |example: &Example| {
        let Example { entity, answer, .. } = example;
        let (pool, weights) = (&pools[example.pool], &fitted[fold_of(example)]);
        let candidates = pool.candidates(entity, weights)?;
        let if_absent = pool.if_absent(entity, weights, &candidates, answer);
        progress.advance(1);
        Ok(Trial::new(&thresholds, entity, candidates, if_absent, answer))
    };
    let trials = examples.par_iter().map(try_one).collect::<Result<Vec<Trial>>>()?;
    Ok(contests::settle(examples, trials))
}
