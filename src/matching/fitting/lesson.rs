//! One record's candidates as numbers, with what is known of each.

use crate::matching::Scored;

/// The weaker ones have no probability to speak of, and would take most of the memory.
const MAX_WRONG: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Right,
    Wrong,
    Unknown,
}

pub struct Lesson {
    pub(super) rows: Vec<Row>,
    /// How much it counts: 1 for a real record.
    pub share: f64,
}

pub(super) struct Row {
    /// Each feature's place among the weights, and its amount.
    pub features: Box<[(u16, f32)]>,
    pub label: Label,
}

impl Lesson {
    /// The candidates come the likeliest first. Unless one is right, the answer is "none of them"
    /// or one of the unknown.
    pub fn new(candidates: &[Scored], label: impl Fn(&Scored) -> Label) -> Self {
        let mut rows = Vec::new();
        for (rank, candidate) in candidates.iter().enumerate() {
            let label = label(candidate);
            if rank < MAX_WRONG || label == Label::Right {
                let features = candidate.comparison.features.iter();
                let compact = features.map(|&(feature, amount)| (feature as u16, amount as f32));
                rows.push(Row { features: compact.collect(), label });
            }
        }
        Self { rows, share: 1.0 }
    }
}

impl Row {
    pub fn amounts(&self) -> impl Iterator<Item = (usize, f64)> {
        self.features.iter().map(|&(place, amount)| (usize::from(place), f64::from(amount)))
    }
}
