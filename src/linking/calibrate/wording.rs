//! A calibration in words.

use super::advice::{Advice, FEWEST_TO_FIT};
use super::answer::Ground;
use super::report::{Figures, Report, Row};
use crate::messages::{Localize, Message, message};

impl Row {
    pub fn name(&self) -> Message {
        match (self.kind, self.ground) {
            (Some(kind), _) => kind.message(),
            (_, Some(Ground::Record)) => message!("calibration-ground-record"),
            (_, Some(Ground::Review)) => message!("calibration-ground-review"),
            (_, Some(Ground::Bulk)) => message!("calibration-ground-bulk"),
            (_, Some(Ground::Rejection)) => message!("calibration-ground-rejection"),
            (None, None) => message!("calibration-all"),
        }
    }

    pub fn size(&self) -> Message {
        let Self { examples, matchable, .. } = *self;
        let size = message!("calibration-size", examples, matchable);
        let is_uncertain = self.too_few && self.ground != Some(Ground::Rejection);
        if is_uncertain { message!("calibration-size-too-small", size) } else { size }
    }

    /// Each with the name of its weights.
    pub fn figures(&self) -> Vec<(Message, &Figures)> {
        let mut figures = vec![(message!("calibration-in-use"), &self.in_use)];
        figures.extend(self.adjusted.iter().map(|own| (message!("calibration-adjusted"), own)));
        figures
    }
}

impl Report {
    /// A row that would only repeat another is left out.
    pub fn rows(&self) -> Vec<&Row> {
        let mut rows = Vec::from_iter(&self.kinds);
        if self.kinds.len() > 1 {
            rows.push(&self.all);
        }
        if self.grounds.len() > 1 {
            rows.extend(&self.grounds);
        }
        rows
    }

    pub fn opening(&self) -> Message {
        let (targets, folds) = (&self.targets, self.folds);
        match (self.all.examples, &self.all.adjusted) {
            (0, _) => message!("calibration-no-examples", targets),
            (_, None) => message!("calibration-method", targets),
            (_, Some(_)) => message!("calibration-method-folds", targets, folds),
        }
    }

    /// What the figures do not show.
    pub fn caveats(&self) -> Vec<Message> {
        let mut caveats = Vec::new();
        for row in &self.grounds {
            let count = row.examples;
            caveats.extend(row.ground.map(|ground| match ground {
                Ground::Record => message!("calibration-bias-record", count),
                Ground::Review => message!("calibration-bias-review", count),
                Ground::Bulk => message!("calibration-bias-bulk", count),
                Ground::Rejection => message!("calibration-bias-rejection", count),
            }));
        }
        let Row { matchable, in_use, adjusted, .. } = &self.all;
        if *matchable > 0 {
            let count = in_use.wrong_if_absent;
            caveats.push(match adjusted.as_ref().map(|figures| figures.wrong_if_absent) {
                Some(adjusted) => {
                    message!("calibration-if-absent-both", count, matchable, adjusted)
                }
                None => message!("calibration-if-absent", count, matchable),
            });
        }
        if self.left_out > 0 {
            caveats.push(message!("calibration-sampled", count = self.left_out));
        }
        if !self.kinds_without_examples.is_empty() {
            caveats.push(message!("calibration-unmeasured", kinds = self.kinds_without_examples));
        }
        if self.is_calibrated {
            caveats.push(message!("calibration-seen-before"));
        }
        caveats
    }

    pub fn conclusion(&self) -> Message {
        let (matchable, needed) = (self.all.matchable, FEWEST_TO_FIT);
        match self.advice {
            Advice::TooFewExamples => message!("calibration-too-few", matchable, needed),
            Advice::NoBetter => message!("calibration-no-better"),
            Advice::LessPrecise => message!("calibration-less-precise"),
            Advice::Adjust => {
                let links = |figures: &Figures| (figures.accepted - figures.wrong, figures.wrong);
                let (right_before, wrong_before) = links(&self.all.in_use);
                let (right, wrong) = self.all.adjusted.as_ref().map(links).unwrap_or_default();
                message!("calibration-better", right_before, right, wrong_before, wrong)
            }
        }
    }

    /// All of it, as paragraphs of lines.
    pub fn in_words(&self) -> Vec<Vec<Message>> {
        let mut paragraphs = vec![vec![self.opening()]];
        for row in self.rows() {
            let mut lines = vec![message!("calibration-row", name = row.name(), size = row.size())];
            for (weights, figures) in row.figures() {
                let Figures { accepted, wrong, review, .. } = *figures;
                let (precision, recall) = (figures.precision.message(), figures.recall.message());
                lines.push(message!(
                    "calibration-figures",
                    weights,
                    precision,
                    recall,
                    accepted,
                    wrong,
                    review
                ));
            }
            paragraphs.push(lines);
        }
        if self.all.examples > 0 {
            paragraphs.push([vec![message!("calibration-caveats")], self.caveats()].concat());
        }
        if !self.disagreements.is_empty() {
            let mut lines = vec![message!("calibration-disagreements")];
            for one in &self.disagreements {
                let (id, heading, identifier) = (&one.id, &one.heading, &one.identifier);
                let theirs = &one.target_heading;
                lines.push(message!("calibration-disagreement", id, heading, identifier, theirs));
            }
            paragraphs.push(lines);
        }
        paragraphs.push(vec![self.conclusion()]);
        paragraphs
    }
}
