//! The one-id-one-record rule, among the examples.

use std::collections::BTreeMap;

use super::examples::Example;
use super::trial::Trial;
use crate::matching::are_distinguished;
use crate::model::{Claim, Strength, Time};

/// Sends to review each accepted entry to which another example has the better claim.
/// There is one trial for each example.
pub fn settle(examples: &[Example], mut trials: Vec<Trial>) -> Vec<Trial> {
    let mut claims: BTreeMap<(usize, String), Vec<(usize, Claim)>> = BTreeMap::new();
    for (place, (example, trial)) in examples.iter().zip(&trials).enumerate() {
        let Some(pick) = &trial.accepted else { continue };
        let (record, strength) = (example.record, Strength::Guess(pick.probability));
        let claim = Claim { record, key: String::new(), strength, time: Time(0) };
        claims.entry((example.pool, pick.key.clone())).or_default().push((place, claim));
    }
    for rivals in claims.values() {
        for (place, ours) in rivals {
            let beats_ours = |(other, theirs): &(usize, Claim)| {
                let are_namesakes =
                    || are_distinguished(&examples[*place].entity, &examples[*other].entity);
                ours.hold_from(theirs, false).is_some()
                    || (ours.is_close_to(theirs) && are_namesakes())
            };
            if rivals.iter().filter(|(other, _)| other != place).any(beats_ours) {
                (trials[*place].accepted, trials[*place].is_in_review) = (None, true);
            }
        }
    }
    trials
}
