//! All that has a say on a record's links.

use crate::model::{
    Candidate, Continuity, Event, EventId, Hold, Identifier, RecordId, Retirement, Revision,
    Scheme, Sending, Sent, Time,
};

#[derive(Debug, Default)]
pub struct LinkInputs {
    /// The record itself, and then those that were merged into it.
    pub members: Vec<Member>,
    pub retirements: Vec<Retirement>,
    /// Those that an accepted candidate may bring with it.
    pub schemes: Vec<Scheme>,
}

/// From the closest to the loosest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tie {
    #[default]
    Itself,
    Merged,
    /// The library's own system merged it, and chose which identifiers the survivor keeps.
    AtHome,
    /// The same, but the two did not look like one entity.
    Replaced,
}

#[derive(Clone, Debug, Default)]
pub struct Member {
    pub id: RecordId,
    pub key: String,
    pub tie: Tie,
    /// The survivor has since come to describe something else.
    pub is_estranged: bool,
    /// A later decision was made in sight of this record's.
    pub joined_at: EventId,
    /// When it was imported, or merged.
    pub time: Time,
    pub stated: Vec<Identifier>,
    pub cancelled: Vec<Identifier>,
    /// Those that nobody has undone.
    pub decisions: Vec<Event>,
    pub candidates: Vec<Candidate>,
    pub sent: Vec<Sent>,
    /// How each revision that is still kept compares with the record as it is now.
    pub revisions: Vec<(Revision, Continuity)>,
}

/// Another record's hold on one of the identifiers that this one claims.
#[derive(Clone, Debug, PartialEq)]
pub struct Contest {
    pub identifier: Identifier,
    pub hold: Hold,
}

impl Member {
    pub(super) fn continuity(&self, revision: Revision) -> Continuity {
        let kept = self.revisions.iter().find(|(kept, _)| *kept == revision);
        match kept {
            Some((_, continuity)) if !self.is_estranged => *continuity,
            _ => Continuity::Another,
        }
    }

    pub(super) fn is_from_home(&self) -> bool {
        self.tie >= Tie::AtHome
    }

    pub(super) fn inherited_from(&self) -> Option<String> {
        (self.tie != Tie::Itself).then(|| self.key.clone())
    }

    fn sent(&self, identifier: &Identifier) -> Option<&Sent> {
        self.sent.iter().find(|sent| sent.link.identifier == *identifier)
    }

    /// What the library wrote in the record: not what an export added, but what one took out.
    pub(super) fn own_identifiers(&self) -> impl Iterator<Item = &Identifier> {
        let is_own = |id: &&Identifier| self.sent(id).is_none_or(|sent| sent.link.is_records_own());
        let taken_out = self.sent.iter().filter(|sent| sent.link.is_records_own());
        self.stated.iter().filter(is_own).chain(taken_out.map(|sent| &sent.link.identifier))
    }

    /// Whether the library, and not an export, has marked it as wrong.
    pub fn cancels(&self, identifier: &Identifier) -> bool {
        self.cancelled.contains(identifier)
            && !self.stated.contains(identifier)
            && self.sent(identifier).is_none_or(|sent| sent.how != Sending::Cancelled)
    }
}

impl LinkInputs {
    pub(super) fn is_cancelled(&self, identifier: &Identifier) -> bool {
        self.members.iter().any(|member| member.cancels(identifier))
    }

    /// Every identifier that could become a link, whose fate at its service therefore matters.
    pub fn identifiers(&self) -> Vec<Identifier> {
        let mut all = Vec::new();
        for member in &self.members {
            all.extend(member.own_identifiers());
            all.extend(member.decisions.iter().filter_map(|event| event.act.identifier()));
            for candidate in &member.candidates {
                all.push(&candidate.identifier);
                let others = candidate.other_identifiers.iter();
                all.extend(others.filter(|id| self.schemes.contains(&id.scheme)));
            }
        }
        all.sort();
        all.dedup();
        all.into_iter().cloned().collect()
    }
}
