//! What an import has to say of one record.

use crate::messages::{Message, worded};
use crate::model::Identifier;
use crate::{formats, mapping};

worded! {
    /// Why a record was not stored.
    pub enum Rejection {
        NumberTooLong { limit: usize } = "rejected-number-too-long",
        NumberUsedTwice { label: String } = "rejected-number-used-twice",
        OtherAgency { label: String, ours: Message, theirs: Message } = "rejected-other-agency",
    }
    from {
        Damaged(formats::Error),
        Unmapped(mapping::Unmapped),
    }
}

worded! {
    /// What may cost a cataloguer a record, a link or a URI if it goes unnoticed.
    pub enum Caution {
        Renamed { old: String, new: String } = "caution-renamed",
        RepeatedRow = "table-row-repeated",
        Redirects { keys: Vec<String> } = "caution-redirects",
        Circle { key: String, keys: Vec<String> } = "caution-circle",
        LeadsNowhere { key: String, successors: Vec<String> } = "caution-leads-nowhere",
        OtherEntity { old: String, new: String } = "caution-other-entity",
        MuchChanged { old: String, new: String, links: Vec<Identifier> } = "caution-much-changed",
        ReusedAfterMerge { key: String, old: String, new: String, survivor: String } = "caution-reused-after-merge",
        OtherDialect { old: &'static str, new: &'static str } = "caution-other-dialect",
        Older { stored: String, new: String } = "caution-older",
        Revived { key: String, successors: Vec<String> } = "caution-revived",
        UndoneMergeReturns { key: String, survivor: String } = "caution-undone-merge-returns",
        SentLinkRemoved { key: String, identifier: Identifier } = "caution-sent-link-removed",
        AcceptedLinkCancelled { key: String, identifier: Identifier, by: String } = "caution-accepted-link-cancelled",
        MergesDisagree { key: String, ours: String, theirs: Vec<String> } = "caution-merges-disagree",
        MergedAgain { key: String, undone: Message } = "caution-merged-again",
        StandIn { key: String, stand_in: String } = "caution-stand-in",
    }
}
