//! Random sequences of all that a library does, checked after each step against a small model.
//!
//! `RINVIO_OPERATIONS` sets how many steps are run, and `RINVIO_SEED` the first sequence's seed.

mod checks;
mod home;
mod model;
mod steps;
mod worklist;

use std::collections::BTreeMap;

use steps::Library;

const STEPS_PER_SEQUENCE: u64 = 100;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

#[test]
fn no_sequence_loses_a_decision_a_uri_or_a_secret() {
    let first = setting("RINVIO_SEED", 0);
    let sequences = setting("RINVIO_OPERATIONS", 600).div_ceil(STEPS_PER_SEQUENCE);
    let mut counts: BTreeMap<&str, u64> = BTreeMap::new();
    for seed in first..first + sequences {
        eprintln!("seed {seed}");
        let mut library = Library::new(seed);
        for _ in 0..STEPS_PER_SEQUENCE {
            *counts.entry(library.step()).or_default() += 1;
            if let Some(fault) = checks::fault(&library.workspace(), &library.model) {
                panic!("seed {seed}:\n{}\n{fault}", library.log.join("\n"));
            }
        }
        let verified = crate::upkeep::verify(&library.workspace(), &()).unwrap();
        assert_eq!(verified.faults, 0, "seed {seed}");
    }
    println!("{} operations: {counts:?}", counts.values().sum::<u64>());
    assert!(sequences < 6 || counts.len() >= 15, "{counts:?}");
}
