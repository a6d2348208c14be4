//! The words for a piece of evidence, in a row that shows both sides' values.

use crate::linking::review::comparison::{Cell, Fit, Gap};
use crate::messages::{Localize, Message, message};
use crate::model::{Agreement, Evidence, EvidenceKind};

/// `heading` is our record's.
pub fn finding(evidence: &Evidence, heading: &str, cell: &Cell) -> Message {
    use EvidenceKind::*;
    match (evidence.kind, &evidence.ours, &evidence.theirs) {
        (Name(Agreement::Close), ..) => message!("desk-name-similar"),
        (VariantName(agreement), ours, theirs) => {
            let is_similar = agreement == Agreement::Close;
            let mut said =
                if is_similar { message!("desk-variant-similar") } else { evidence.message() };
            if let Some(name) = ours.as_ref().filter(|name| *name != heading) {
                said = message!("desk-through-our-variant", said, name);
            }
            if let Some(name) = theirs {
                said = message!("desk-through-their-variant", said, name);
            }
            said
        }
        (PeriodsAgree, ..) => message!("desk-periods-fit"),
        _ if cell.values.is_empty() => evidence.message(),
        (YearEqual(_), ours, theirs) if ours == theirs => message!("desk-year-same"),
        (YearEqual(_) | YearNear(_) | YearFits(_) | YearDiffers(_), ..) => match cell.gap {
            Some(Gap { years: years @ 11.., has_round_year: true })
                if cell.fit == Some(Fit::Partial) =>
            {
                message!("desk-year-round", years)
            }
            Some(Gap { years, .. }) => message!("desk-years-apart", years),
            None if cell.fit == Some(Fit::Differs) => evidence.message(),
            None => message!("desk-year-fits"),
        },
        _ => evidence.message(),
    }
}
