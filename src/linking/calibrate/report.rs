//! The figures of a calibration. A task stores them as JSON: add fields with defaults, and rename none.

use serde::{Deserialize, Serialize};

use super::advice::Advice;
use super::answer::Ground;
use super::examples::Example;
use super::trial::Trial;
use crate::linking::error::{Error, Result};
use crate::linking::share::Share;
use crate::matching::{Label, Weights};
use crate::model::Kind;

/// With fewer that have a match, even a flawless precision has an interval that reaches below 89%.
const FEWEST_TO_MEASURE: u32 = 30;
const MAX_DISAGREEMENTS: usize = 20;

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    pub targets: Vec<String>,
    pub folds: usize,
    pub seed: u64,
    /// Records with a known identifier that the sample had no room for.
    pub left_out: usize,
    #[serde(flatten)]
    pub all: Row,
    pub kinds: Vec<Row>,
    pub grounds: Vec<Row>,
    /// The catalog has these too, and any new weights would apply to them.
    pub kinds_without_examples: Vec<Kind>,
    /// The first of the links that the weights in use accept against the library's word.
    pub disagreements: Vec<Disagreement>,
    /// The weights in use come from an earlier calibration, and so have seen many of the examples.
    pub is_calibrated: bool,
    pub advice: Advice,
    /// Empty unless the advice is to adjust them.
    pub weights: Vec<Adjustment>,
    /// Of the weights in use.
    weights_digest: String,
}

/// The examples of one kind, of one ground, or all of them.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Row {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<Kind>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ground: Option<Ground>,
    pub examples: u32,
    /// Those whose match is in the target.
    pub matchable: u32,
    pub too_few: bool,
    pub in_use: Figures,
    /// Each example with weights that were fitted without it.
    pub adjusted: Option<Figures>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Figures {
    /// Without those of which the library's word says nothing.
    pub accepted: u32,
    pub wrong: u32,
    pub review: u32,
    pub precision: Option<Share>,
    pub recall: Option<Share>,
    /// The matchable ones for which another entry is accepted once the right one is taken out.
    pub wrong_if_absent: u32,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Disagreement {
    pub id: String,
    pub heading: String,
    pub identifier: String,
    pub target_heading: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Adjustment {
    pub name: String,
    pub from: f64,
    pub to: f64,
}

fn digest(weights: &Weights) -> String {
    format!("{:016x}", xxhash_rust::xxh3::xxh3_64(format!("{weights:?}").as_bytes()))
}

impl Figures {
    fn of<'t>(trials: impl Iterator<Item = &'t Trial>, matchable: u32) -> Self {
        let mut figures = Self::default();
        let mut right = 0;
        for trial in trials {
            right += u32::from(trial.accepts(Label::Right));
            figures.wrong += u32::from(trial.accepts(Label::Wrong));
            figures.review += u32::from(trial.is_in_review);
            figures.wrong_if_absent += u32::from(trial.takes_another);
        }
        figures.accepted = right + figures.wrong;
        figures.precision = Share::of(right, figures.accepted);
        figures.recall = Share::of(right, matchable);
        figures
    }
}

fn disagreement((example, trial): (&Example, &Trial)) -> Option<Disagreement> {
    let pick = trial.accepted.as_ref()?;
    // A rejection has been dealt with, and the others may be mistakes in the catalog.
    if pick.label != Label::Wrong || example.answer.ground == Ground::Rejection {
        return None;
    }
    Some(Disagreement {
        id: example.key.clone(),
        heading: example.entity.distinct_label(),
        identifier: pick.key.clone(),
        target_heading: pick.heading.clone(),
    })
}

impl Report {
    /// Each example has a trial `before`, with the weights in use, and perhaps one `after`.
    pub(super) fn new(
        examples: &[Example],
        before: &[Trial],
        after: Option<&[Trial]>,
        advice: Advice,
        in_use: &Weights,
    ) -> Self {
        let row = |kind: Option<Kind>, ground: Option<Ground>| {
            let is_in_row = |&place: &usize| {
                kind.is_none_or(|kind| kind == examples[place].entity.kind)
                    && ground.is_none_or(|ground| ground == examples[place].answer.ground)
            };
            let places: Vec<usize> = (0..examples.len()).filter(is_in_row).collect();
            let is_matchable = |&&place: &&usize| examples[place].answer.is_matchable();
            let matchable = places.iter().filter(is_matchable).count() as u32;
            let figures = |trials: &[Trial]| {
                Figures::of(places.iter().map(|&place| &trials[place]), matchable)
            };
            Row {
                kind,
                ground,
                examples: places.len() as u32,
                matchable,
                too_few: matchable < FEWEST_TO_MEASURE,
                in_use: figures(before),
                adjusted: after.map(figures),
            }
        };
        let kinds = Kind::ALL.map(|kind| row(Some(kind), None));
        let grounds = [Ground::Record, Ground::Review, Ground::Bulk, Ground::Rejection];
        let grounds = grounds.map(|ground| row(None, Some(ground)));
        let disagreements = examples.iter().zip(before).filter_map(disagreement);
        Self {
            all: row(None, None),
            kinds: kinds.into_iter().filter(|row| row.examples > 0).collect(),
            grounds: grounds.into_iter().filter(|row| row.examples > 0).collect(),
            disagreements: disagreements.take(MAX_DISAGREEMENTS).collect(),
            advice,
            weights_digest: digest(in_use),
            ..Self::default()
        }
    }

    /// The largest change comes first.
    pub(super) fn offer(&mut self, in_use: &Weights, fitted: &Weights) {
        for (name, from, to) in fitted.changes_from(in_use) {
            self.weights.push(Adjustment { name: name.to_owned(), from, to });
        }
        self.weights.sort_by(|a, b| (b.to - b.from).abs().total_cmp(&(a.to - a.from).abs()));
    }

    pub(super) fn note_kinds_without_examples(&mut self, counts: &[(Kind, i64)]) {
        for &(kind, _) in counts {
            if self.kinds.iter().all(|row| row.kind != Some(kind)) {
                self.kinds_without_examples.push(kind);
            }
        }
        self.kinds_without_examples.sort_unstable();
    }

    pub fn has_offer(&self) -> bool {
        !self.weights.is_empty()
    }

    /// The weights that it offers. They are refused if others have come into use since it was made.
    pub fn offered(&self, in_use: Weights) -> Result<Weights> {
        if !self.has_offer() || digest(&in_use) != self.weights_digest {
            return Err(Error::OfferOutdated);
        }
        let line = |weight: &Adjustment| format!("{} = {:?}\n", weight.name, weight.to);
        in_use.with(&String::from_iter(self.weights.iter().map(line))).or(Err(Error::OfferOutdated))
    }
}
