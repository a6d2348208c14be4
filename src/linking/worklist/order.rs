//! One page of a sorted list, without sorting the rest.

use std::ops::Range;

use crate::model::{RecordId, spelled};

/// Ties go by heading. Records with no score, or no decision, come last either way.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Sort {
    #[default]
    Heading,
    HeadingBackwards,
    HighestScore,
    LowestScore,
    LatestDecision,
    EarliestDecision,
}
spelled!(Sort {
    Heading = "heading",
    HeadingBackwards = "-heading",
    HighestScore = "-score",
    LowestScore = "score",
    LatestDecision = "-decision",
    EarliestDecision = "decision",
});

/// Records are listed tier by tier, and within a tier by heading.
pub(super) type Tier = u8;
pub(super) const UNLISTED: Tier = Tier::MAX;
const UNSCORED: Tier = 101;

impl Sort {
    pub(super) fn tier(self, score: Option<u8>) -> Tier {
        match self {
            Self::HighestScore => score.map_or(UNSCORED, |score| 100 - score),
            Self::LowestScore => score.unwrap_or(UNSCORED),
            _ => 0,
        }
    }
}

/// The records at these places. `tiers` is indexed by record.
pub(super) fn by_tier(
    alphabet: impl Iterator<Item = RecordId>,
    tiers: &[Tier],
    places: Range<usize>,
) -> Vec<RecordId> {
    let mut next_place = [0; Tier::MAX as usize + 1];
    tiers.iter().for_each(|&tier| next_place[usize::from(tier)] += 1);
    let mut before = 0;
    for place in &mut next_place {
        before += std::mem::replace(place, before);
    }
    let mut page = Vec::new();
    for id in alphabet {
        if page.len() == places.len() {
            break;
        }
        let Some(&tier) = tiers.get(id as usize).filter(|&&tier| tier != UNLISTED) else {
            continue;
        };
        let place = &mut next_place[usize::from(tier)];
        if places.contains(place) {
            page.push((*place, id));
        }
        *place += 1;
    }
    page.sort_unstable();
    page.into_iter().map(|(_, id)| id).collect()
}

/// The same, when the records that have a key go before all the others.
pub(super) fn by_key_then_tier(
    alphabet: impl Iterator<Item = RecordId>,
    mut tiers: Vec<Tier>,
    places: Range<usize>,
    key: impl Fn(RecordId) -> Option<i64>,
) -> Vec<RecordId> {
    let mut keyed = Vec::new();
    for (id, tier) in (0..).zip(&mut tiers).filter(|(_, tier)| **tier != UNLISTED) {
        if let Some(key) = key(id) {
            keyed.push((key, id));
            *tier = UNLISTED;
        }
    }
    let (start, end) = (places.start.min(keyed.len()), places.end.min(keyed.len()));
    if start < end {
        keyed.select_nth_unstable(end - 1);
        keyed[..end].select_nth_unstable(start);
        keyed[start..end].sort_unstable();
    }
    let rest = by_tier(alphabet, &tiers, places.start - start..places.end - end);
    keyed[start..end].iter().map(|&(_, id)| id).chain(rest).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_page_is_that_of_a_whole_stable_sort() {
        let alphabet = || (0..41).map(|at| at * 17 % 41);
        let tier = |id: u8| match id % 7 {
            0 => UNLISTED,
            1 => Sort::HighestScore.tier(None),
            _ => Sort::HighestScore.tier(Some(id % 5 * 25)),
        };
        let tiers = Vec::from_iter((0..41).map(tier));
        let mut scored = Vec::from_iter(alphabet().filter(|id| id % 7 != 0));
        scored.sort_by_key(|id| if id % 7 == 1 { 1 } else { -(id % 5) });
        let key = |id: RecordId| (id % 3 == 0).then_some(-id);
        let mut keyed = scored.clone();
        keyed.sort_by_key(|&id| key(id).unwrap_or(1));
        for start in 0..=scored.len() {
            for end in start..=scored.len() {
                assert_eq!(by_tier(alphabet(), &tiers, start..end), scored[start..end]);
                let page = by_key_then_tier(alphabet(), tiers.clone(), start..end, key);
                assert_eq!(page, keyed[start..end]);
            }
        }
    }
}
