//! Whether the adjusted weights have earned an offer.

use serde::{Deserialize, Serialize};

use super::examples::Example;
use super::trial::Trial;
use crate::linking::share::{Share, Z};
use crate::matching::Label;
use crate::model::Kind;

/// Of the examples that have a match.
pub const FEWEST_TO_FIT: usize = 100;
/// From here up, a difference within the interval is no loss. Otherwise weights that accept only
/// a handful, all right, could never be bettered.
const HIGH_PRECISION: f64 = 0.99;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Advice {
    #[default]
    TooFewExamples,
    NoBetter,
    LessPrecise,
    Adjust,
}

/// One example, with the weights in use and with the adjusted ones.
#[derive(Clone, Copy)]
pub struct Change {
    kind: Kind,
    sides: [Side; 2],
}

#[derive(Clone, Copy, Default)]
struct Side {
    is_right: bool,
    is_wrong: bool,
    /// What it counts for that another entry is accepted once the right one is taken out.
    risk: f64,
}

pub fn changes(examples: &[Example], before: &[Trial], after: &[Trial]) -> Vec<Change> {
    let change = |(example, (before, after)): (&Example, (&Trial, &Trial))| {
        let side = |trial: &Trial| Side {
            is_right: trial.accepts(Label::Right),
            is_wrong: trial.accepts(Label::Wrong),
            risk: if trial.takes_another { example.if_absent.share } else { 0.0 },
        };
        Change { kind: example.entity.kind, sides: [side(before), side(after)] }
    };
    examples.iter().zip(before.iter().zip(after)).map(change).collect()
}

/// `accept` is the threshold, which says how many right links one wrong link is worth.
pub fn advise(changes: &[Change], accept: f64) -> Advice {
    if !is_better_beyond_chance(changes, accept) {
        return Advice::NoBetter;
    }
    let of_kind = |kind| precisions(changes.iter().filter(move |change| change.kind == kind));
    let is_kind_kept = |kind| match of_kind(kind) {
        [Some(before), Some(after)] => after.value >= before.low,
        [None, Some(after)] => after.value >= accept,
        [_, None] => true,
    };
    let is_kept = match precisions(changes.iter()) {
        [Some(before), Some(after)] => {
            after.value >= before.value.min(before.low.max(HIGH_PRECISION))
        }
        _ => true,
    };
    if is_kept && Kind::ALL.into_iter().all(is_kind_kept) {
        Advice::Adjust
    } else {
        Advice::LessPrecise
    }
}

/// A paired test: if neither were better, each example's gain might as well have the other sign.
fn is_better_beyond_chance(changes: &[Change], accept: f64) -> bool {
    let cost = accept / (1.0 - accept).max(0.01);
    let worth =
        |side: Side| f64::from(side.is_right) - cost * (f64::from(side.is_wrong) + side.risk);
    let gains = changes.iter().map(|change| worth(change.sides[1]) - worth(change.sides[0]));
    let (sum, squares) =
        gains.fold((0.0, 0.0), |(sum, squares), gain| (sum + gain, squares + gain * gain));
    sum > Z * f64::sqrt(squares)
}

fn precisions<'c>(changes: impl Iterator<Item = &'c Change> + Clone) -> [Option<Share>; 2] {
    [0, 1].map(|at| {
        let count = |is_it: fn(&Side) -> bool| {
            changes.clone().filter(|change| is_it(&change.sides[at])).count() as u32
        };
        let (right, wrong) = (count(|side| side.is_right), count(|side| side.is_wrong));
        Share::of(right, right + wrong)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const RIGHT: Side = Side { is_right: true, is_wrong: false, risk: 0.0 };
    const WRONG: Side = Side { is_right: false, is_wrong: true, risk: 0.0 };
    const HELD: Side = Side { is_right: false, is_wrong: false, risk: 0.0 };

    fn of(kind: Kind, groups: &[(usize, Side, Side)]) -> Vec<Change> {
        let group = |&(count, before, after): &(usize, Side, Side)| {
            vec![Change { kind, sides: [before, after] }; count]
        };
        groups.iter().flat_map(group).collect()
    }

    fn advice(groups: &[(usize, Side, Side)]) -> Advice {
        advise(&of(Kind::Person, groups), 0.92)
    }

    #[test]
    fn a_gain_must_be_more_than_chance() {
        assert_eq!(advice(&[(500, RIGHT, RIGHT)]), Advice::NoBetter);
        assert_eq!(
            advice(&[(500, RIGHT, RIGHT), (12, HELD, RIGHT), (7, RIGHT, HELD)]),
            Advice::NoBetter
        );
        assert_eq!(
            advice(&[(500, RIGHT, RIGHT), (30, HELD, RIGHT), (7, RIGHT, HELD)]),
            Advice::Adjust
        );
    }

    #[test]
    fn fewer_wrong_links_are_worth_some_right_ones() {
        assert_eq!(
            advice(&[(500, RIGHT, RIGHT), (20, WRONG, HELD), (60, RIGHT, HELD)]),
            Advice::Adjust
        );
    }

    #[test]
    fn no_gain_in_recall_buys_a_loss_of_precision() {
        assert_eq!(
            advice(&[(50, RIGHT, RIGHT), (900, HELD, RIGHT), (15, HELD, WRONG)]),
            Advice::LessPrecise
        );
        assert_eq!(
            advice(&[(2000, RIGHT, RIGHT), (900, HELD, RIGHT), (15, HELD, WRONG)]),
            Advice::LessPrecise
        );
        assert_eq!(
            advice(&[(50, RIGHT, RIGHT), (900, HELD, RIGHT), (2, HELD, WRONG)]),
            Advice::Adjust
        );
        let places = of(Kind::Place, &[(30, RIGHT, RIGHT), (6, HELD, WRONG)]);
        let persons = of(Kind::Person, &[(50, RIGHT, RIGHT), (2000, HELD, RIGHT)]);
        assert_eq!(advise(&[places, persons].concat(), 0.92), Advice::LessPrecise);
    }

    #[test]
    fn weights_that_would_take_a_namesake_for_an_absent_person_are_no_better() {
        let rash = Side { risk: 0.5, ..RIGHT };
        assert_eq!(advice(&[(60, HELD, RIGHT), (20, RIGHT, rash)]), Advice::NoBetter);
    }
}
