//! Why a decision, a merge or a match was not made.

use std::path::PathBuf;

use crate::messages::{Message, worded};
use crate::model::{Identifier, InvalidIdentifier, Kind};
use crate::records::NoLiveRecord;
use crate::{catalog, formats, http, mapping, matching, targets, workspace};

worded! {
    pub enum Error {
        /// It rests on what somebody has since changed.
        Stale { change: Message } = "decision-stale",
        NothingToUndo { identifier: Identifier, key: String } = "nothing-to-undo",
        NotOwn { decision: Message } = "undo-not-own",
        NotAnIdentifier { text: String } = "identifier-unclear",
        NotASubject { key: String, kind: Kind } = "inexact-only-subjects",
        InexactPair = "inexact-no-pair",
        NotADecision { word: String } = "row-no-decision",
        OtherHeading { key: String, label: String, heading: String } = "row-other-heading",
        TypedButUndecided { typed: String } = "row-typed-undecided",
        TwoIdentifiers { typed: String, identifier: String } = "row-two-identifiers",
        BadBasis { cell: String } = "row-basis-wrong",
        ContraryRows { identifier: Identifier, key: String } = "row-contrary",
        NotAsExpected { path: PathBuf, found: Message, expected: Message } = "file-not-as-expected",
        AlreadyRetired { key: String } = "merge-already-retired",
        SameRecord { old: String, new: String } = "merge-same-record",
        KindsDiffer { old: String, old_kind: Kind, new: String, new_kind: Kind } = "merge-kinds-differ",
        NotMerged { key: String } = "merge-none",
        DeletedSinceMerge { key: String } = "merge-deleted-since",
        NotKeptApart { key: String, other: String } = "pair-not-kept-apart",
        NotAService { name: String, known: String } = "service-unknown",
        CannotRecheck { name: String } = "service-cannot-recheck",
        NothingToMatch = "nothing-to-match",
        NoTargetToCalibrate = "calibration-no-target",
        OfferOutdated = "calibration-outdated",
        NoContact = "contact-missing",
        Cache { path: PathBuf, cause: String } = "cache-unusable",
        SearchFailed { source: String, failure: http::Failure } = "desk-search-failed",
        NoLongerFound { identifier: String } = "desk-no-longer-found",
        EmptyNote = "record-note-empty",
        LongNote { limit: usize } = "record-note-long",
        NoRecords = "files-hold-no-record",
    }
    from {
        Record(NoLiveRecord),
        Identifier(InvalidIdentifier),
        Format(formats::Error),
        Http(http::Error),
        Mapping(mapping::Error),
        Target(targets::Error),
        Workspace(workspace::Error),
        Catalog(catalog::Error),
    }
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Whether the request is at fault, and not the data folder.
    pub fn is_refusal(&self) -> bool {
        !matches!(
            self,
            Self::Workspace(_)
                | Self::Catalog(_)
                | Self::Target(_)
                | Self::Record(NoLiveRecord::Workspace(_))
        )
    }
}

impl From<matching::Error> for Error {
    fn from(error: matching::Error) -> Self {
        Self::Workspace(error.into())
    }
}
