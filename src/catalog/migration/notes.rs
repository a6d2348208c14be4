//! Format 1 kept evidence and holds as English text. It is read here, once, and never again.

use crate::model::{Doubt, Evidence, EvidenceKind};

const HELD: &str = "held for review: ";

/// As format 1 worded them. These must not follow the message catalogue.
#[rustfmt::skip]
const DOUBTS: [(&str, Doubt); 21] = [
    ("the service has more namesakes than it sent", Doubt::UnseenNamesakes),
    ("the identifier agrees, but the name or the dates do not", Doubt::OnlyIdentifierAgrees),
    ("a year is far off", Doubt::YearFarOff),
    ("a common name with nothing to confirm it", Doubt::CommonName),
    ("nothing confirms the seat", Doubt::SeatUnconfirmed),
    ("a generic name with nothing to confirm it", Doubt::GenericName),
    ("the wording differs", Doubt::WordingDiffers),
    ("only one is said to be a film or the like", Doubt::DerivedWork),
    ("a title with no author to confirm it", Doubt::TitleWithoutAuthor),
    ("a place name with no region to confirm it", Doubt::PlaceWithoutRegion),
    ("the kinds differ", Doubt::KindsDiffer),
    ("the name stands for more than one person", Doubt::Undifferentiated),
    ("an identifier conflicts", Doubt::IdentifierConflicts),
    ("the record has this identifier as cancelled", Doubt::Cancelled),
    ("one is named after the other", Doubt::NamedAfter),
    ("they seem to be namesakes", Doubt::Namesakes),
    ("they seem to be different works", Doubt::DifferentWorks),
    ("one is attested when the other was a child, unborn or dead", Doubt::ActiveOutsideLife),
    ("one forename may be a woman's, and the other a man's", Doubt::ForenameGender),
    ("only one has this qualifier", Doubt::QualifierOneSided),
    ("the qualifier may name another place", Doubt::QualifierMayBeAnotherPlace),
];

#[derive(Debug, Default, PartialEq)]
pub struct Notes {
    pub evidence: Vec<Evidence>,
    pub doubt: Option<Doubt>,
    pub has_record_changed: bool,
    /// Another record claimed it, or a person gave it to one.
    pub was_contested: bool,
}

pub fn read(text: &str) -> Notes {
    let mut notes = Notes::default();
    for note in text.split("; ").filter(|note| !note.is_empty()) {
        let reason = note.strip_prefix(HELD).unwrap_or_default();
        if let Some((_, doubt)) = DOUBTS.iter().find(|(words, _)| *words == reason) {
            notes.doubt = Some(*doubt);
        } else if reason == "the record has changed since" {
            notes.has_record_changed = true;
        } else if reason.ends_with(" claims it too") || reason.starts_with("a person gave ") {
            notes.was_contested = true;
        } else {
            notes.evidence.push(EvidenceKind::Text.ours(note));
        }
    }
    notes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn holds_are_read_out_and_the_rest_is_kept_as_text() {
        let notes = read("name equal; held for review: a year is far off; agrees with viaf:1");
        let kept = ["name equal", "agrees with viaf:1"].map(|note| EvidenceKind::Text.ours(note));
        assert_eq!(
            notes,
            Notes { evidence: kept.into(), doubt: Some(Doubt::YearFarOff), ..Notes::default() }
        );
        assert!(read("held for review: the record a/1 claims it too").was_contested);
        assert!(read("held for review: a person gave viaf:1 to the record b").was_contested);
        assert!(read("held for review: the record has changed since").has_record_changed);
    }
}
