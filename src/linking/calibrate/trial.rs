//! What the matcher makes of one example with some weights.

use super::answer::Answer;
use crate::matching::{Label, Scored, Thresholds};
use crate::model::{Entity, Verdict};

#[derive(Clone, Debug)]
pub struct Trial {
    pub accepted: Option<Pick>,
    pub is_in_review: bool,
    /// With the right entry taken out of the target, it accepts another.
    pub takes_another: bool,
}

#[derive(Clone, Debug)]
pub struct Pick {
    /// The entry's key in its target.
    pub key: String,
    pub heading: String,
    pub probability: f64,
    pub label: Label,
}

impl Trial {
    /// `if_absent` are the candidates that there would be without the right ones.
    pub fn new(
        thresholds: &Thresholds,
        ours: &Entity,
        mut candidates: Vec<Scored>,
        mut if_absent: Vec<Scored>,
        answer: &Answer,
    ) -> Self {
        let verdict = |candidates: &mut [Scored]| {
            thresholds.judge(ours, candidates, false).first().copied().unwrap_or(Verdict::None)
        };
        let takes_another = verdict(&mut if_absent) == Verdict::Accept;
        let verdict = verdict(&mut candidates);
        let pick = |best: &Scored| Pick {
            key: best.entry.key.clone(),
            heading: best.entry.entity.distinct_label(),
            probability: best.probability,
            label: answer.label(&best.entry),
        };
        let accepted = if verdict == Verdict::Accept { candidates.first().map(pick) } else { None };
        Self { accepted, is_in_review: verdict == Verdict::Review, takes_another }
    }

    pub fn accepts(&self, label: Label) -> bool {
        self.accepted.as_ref().is_some_and(|pick| pick.label == label)
    }
}
