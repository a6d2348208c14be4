//! Which of the merges that people made hold today.
//!
//! The library's own system goes on deleting records and reusing numbers. A merge must then
//! neither leave an entity without a live record, nor lead a URI to a stranger.

use super::{EventId, RecordId, Revision, Time};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Merge {
    pub record: RecordId,
    pub survivor: RecordId,
    /// `None` when it runs against what the person chose, because their survivor is gone.
    pub record_revision: Option<Revision>,
    pub survivor_revision: Revision,
    pub event: EventId,
    pub time: Time,
}

/// One of the records that merges have joined, directly or not.
#[derive(Clone, Copy, Debug, Default)]
pub struct MergeParty {
    pub id: RecordId,
    /// What a person made of it, if that has not been undone.
    pub merge: Option<Merge>,
    /// The library still has it, as the entity that it was.
    pub is_present: bool,
    /// It or its survivor has come to describe something else.
    pub is_estranged: bool,
    /// It is gone, but leads to a live record outside these, or is confidential.
    pub needs_no_stand_in: bool,
}

pub fn merges_in_force(parties: &[MergeParty]) -> Vec<Merge> {
    let holds = |party: &&MergeParty| !(party.is_estranged && party.is_present);
    let mut merges: Vec<Merge> =
        parties.iter().filter(holds).filter_map(|party| party.merge).collect();
    let is_survivor = |party: &&MergeParty| merges.iter().all(|merge| merge.record != party.id);
    let survivors: Vec<&MergeParty> = parties.iter().filter(is_survivor).collect();
    for gone in survivors.into_iter().filter(|party| !party.is_present && !party.needs_no_stand_in)
    {
        if let Some(at) = nearest_present(gone.id, &merges, parties) {
            let chosen = merges[at];
            merges[at] = Merge {
                record: gone.id,
                survivor: chosen.record,
                record_revision: None,
                survivor_revision: chosen.record_revision.unwrap_or_default(),
                ..chosen
            };
        }
    }
    merges
}

/// The place in `merges` of the record that can best stand in for its survivor.
fn nearest_present(survivor: RecordId, merges: &[Merge], parties: &[MergeParty]) -> Option<usize> {
    let mut pending = std::collections::VecDeque::from([survivor]);
    while let Some(next) = pending.pop_front() {
        let mut joined: Vec<usize> =
            (0..merges.len()).filter(|&at| merges[at].survivor == next).collect();
        joined.sort_by_key(|&at| merges[at].event);
        for at in joined {
            let party = parties.iter().find(|party| party.id == merges[at].record)?;
            if party.is_present {
                return Some(at);
            }
            if !party.is_estranged {
                pending.push_back(party.id);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn party(id: RecordId, survivor: Option<RecordId>, is_present: bool) -> MergeParty {
        let merge = survivor.map(|survivor| Merge {
            record: id,
            survivor,
            record_revision: Some(1),
            survivor_revision: 1,
            event: id,
            time: Time(0),
        });
        MergeParty { id, merge, is_present, ..MergeParty::default() }
    }

    fn ways(parties: &[MergeParty]) -> Vec<(RecordId, RecordId)> {
        merges_in_force(parties).iter().map(|merge| (merge.record, merge.survivor)).collect()
    }

    #[test]
    fn a_merge_outlives_the_deletion_of_the_merged_record() {
        assert_eq!(ways(&[party(1, Some(2), false), party(2, None, true)]), [(1, 2)]);
        assert_eq!(ways(&[party(1, Some(2), false), party(2, None, false)]), [(1, 2)]);
    }

    #[test]
    fn the_nearest_record_that_the_library_still_has_stands_in_for_a_deleted_survivor() {
        let chain = [party(1, Some(2), true), party(2, Some(3), false), party(3, None, false)];
        assert_eq!(ways(&chain), [(3, 1), (2, 3)]);
        let replaced = MergeParty { needs_no_stand_in: true, ..chain[2] };
        assert_eq!(ways(&[chain[0], chain[1], replaced]), [(1, 2), (2, 3)]);
    }

    #[test]
    fn a_record_stands_alone_while_its_survivor_is_someone_else() {
        let estranged = MergeParty { is_estranged: true, ..party(1, Some(2), true) };
        assert_eq!(ways(&[estranged, party(2, None, true)]), []);
    }
}
