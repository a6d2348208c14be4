//! The round trip: what an export does with a link, and what is made of it when it comes back.

use super::history::Continuity;
use super::link::{Ending, Link, Origin, Provenance, Status};
use super::spelled;

/// What an export did with a link. When the record comes back so, that is not the library's word.
#[derive(Clone, Debug, PartialEq)]
pub struct Sent {
    pub how: Sending,
    /// As it stood when it was sent.
    pub link: Link,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sending {
    /// Some export may have carried it, but none is known to be on its way.
    Presumed,
    Added,
    /// It lasts until the record has come back without that cancellation.
    Cancelled,
}
spelled!(Sending { Presumed = "presumed", Added = "added", Cancelled = "cancelled" });

/// How an export changes a record for one link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shipment {
    Add,
    Cancel,
    /// The record does not hold it, but its copy at home may.
    AddAsCancelled,
}

impl Shipment {
    /// `is_valid` and `is_cancelled` say how the record holds the link's identifier.
    pub fn of(
        link: &Link,
        is_valid: bool,
        is_cancelled: bool,
        sent: Option<&Sent>,
    ) -> Option<Self> {
        let how = sent.map(|sent| sent.how);
        let is_overruled =
            is_cancelled && how != Some(Sending::Cancelled) && link.origin() != Origin::Person;
        let may_be_at_home = matches!(link.ending, Some(Ending::ReplacedBy(_)))
            || how.is_some_and(|how| how != Sending::Presumed);
        match link.status {
            _ if !link.identifier.is_public() => None,
            Status::Accepted if !is_valid && !is_overruled => Some(Self::Add),
            Status::Rejected if is_valid => Some(Self::Cancel),
            Status::Rejected if !is_cancelled && may_be_at_home => Some(Self::AddAsCancelled),
            _ => None,
        }
    }

    /// What must be remembered of it, given what was before.
    pub fn to_sent(self, link: &Link, before: Option<&Sent>) -> Sent {
        let mut link =
            Link { status: Status::Accepted, holds: Vec::new(), ending: None, ..link.clone() };
        let mut how = if self == Self::Add { Sending::Added } else { Sending::Cancelled };
        match before {
            Some(before) => {
                if self != Self::Add || before.link.is_records_own() {
                    link.clone_from(&before.link);
                }
                if before.how == Sending::Cancelled {
                    how = Sending::Cancelled;
                }
            }
            None if self == Self::Cancel => {
                link = Link::accepted(link.identifier, Provenance::Record, link.time)
            }
            None => {}
        }
        Sent { how, link }
    }
}

impl Sent {
    /// What is left of it once a new revision has arrived; `None` if it can be forgotten.
    pub fn on_return(
        &self,
        is_valid: bool,
        is_cancelled: bool,
        change: Continuity,
    ) -> Option<Sending> {
        if self.link.is_records_own() {
            return (!is_valid && change != Continuity::Another).then_some(self.how);
        }
        Some(match self.how {
            _ if is_valid => Sending::Added,
            Sending::Cancelled if !is_cancelled => Sending::Presumed,
            how => how,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Identifier, Scheme, Time};

    fn guess(status: Status) -> Link {
        let identifier = Identifier { scheme: Scheme::Viaf, value: "1".into() };
        let provenance = Provenance::Matcher { target: "sample".into(), via: None };
        Link { status, ..Link::accepted(identifier, provenance, Time(1)) }
    }

    #[test]
    fn a_rejected_link_is_cancelled_only_where_it_may_be() {
        let rejected = guess(Status::Rejected);
        let added = Shipment::Add.to_sent(&guess(Status::Accepted), None);
        assert_eq!(Shipment::of(&rejected, false, false, None), None);
        assert_eq!(
            Shipment::of(&rejected, false, false, Some(&added)),
            Some(Shipment::AddAsCancelled)
        );
        assert_eq!(Shipment::of(&rejected, true, false, Some(&added)), Some(Shipment::Cancel));
        assert_eq!(Shipment::of(&rejected, false, true, Some(&added)), None);
    }

    #[test]
    fn only_our_own_cancellation_is_taken_back() {
        let accepted = guess(Status::Accepted);
        let added = Shipment::Add.to_sent(&accepted, None);
        let cancelled = Shipment::Cancel.to_sent(&guess(Status::Rejected), Some(&added));
        assert_eq!(Shipment::of(&accepted, false, true, Some(&added)), None);
        assert_eq!(Shipment::of(&accepted, false, true, Some(&cancelled)), Some(Shipment::Add));
        assert_eq!(Shipment::Add.to_sent(&accepted, Some(&cancelled)), cancelled);
        assert_eq!(cancelled.on_return(true, false, Continuity::Same), Some(Sending::Added));
    }

    #[test]
    fn what_the_library_wrote_is_remembered_until_it_is_back() {
        let taken_out = Shipment::Cancel.to_sent(&guess(Status::Rejected), None);
        assert!(taken_out.link.is_records_own());
        assert_eq!(taken_out.on_return(false, true, Continuity::Same), Some(Sending::Cancelled));
        assert_eq!(taken_out.on_return(true, false, Continuity::Same), None);
        assert_eq!(taken_out.on_return(false, true, Continuity::Another), None);
    }
}
