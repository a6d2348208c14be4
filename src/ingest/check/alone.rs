//! What is wrong in one record, whatever the others say.

use super::findings::Breach;
use super::rulebook::Rulebook;
use crate::mapping::Warning;
use crate::mapping::quality::Fault;
use crate::messages::{Localize, Message, message};
use crate::model::{Date, Entity, Kind};
use crate::records::MappedRecord;

const LONGEST_LIFE: i32 = 125;

pub fn breaches(book: &Rulebook, mapped: &MappedRecord) -> Vec<Breach> {
    let said = |id, what: Message| book.find(id).map(|rule| Breach::said(rule, &what));
    if let Some(cause) = &mapped.unreadable {
        return Vec::from_iter(said("catalog.unreadable", cause.message()));
    }
    let faults = book.check(mapped);
    let has_unread_date =
        faults.iter().any(|(rule, _)| book.rule(*rule).is_about_unreadable_dates());
    let mut breaches: Vec<Breach> =
        faults.into_iter().map(|(rule, fault)| Breach::new(rule, fault)).collect();
    for warning in &mapped.warnings {
        breaches.extend(match warning {
            Warning::BadIdentifier { at, cause } => {
                said("catalog.bad-identifier", message!("fault-at", at, cause))
            }
            // The record's own rules have said it, with the forms that they want.
            _ if has_unread_date && warning.is_about_a_date() => None,
            _ => said("catalog.doubtful-value", warning.message()),
        });
    }
    if let Some((id, (start, end))) = impossible_dates(&mapped.entity) {
        let fault = Fault::new("", format!("{start}-{end}"));
        breaches.extend(book.find(id).map(|rule| Breach::new(rule, fault)));
    }
    breaches
}

/// The rule that they break, and the dates.
fn impossible_dates(entity: &Entity) -> Option<(&'static str, (Date, Date))> {
    let dates = entity.dates;
    let life = dates.start.zip(dates.end);
    let is_reversed = |(start, end): &(Date, Date)| {
        !start.is_open() && !end.is_open() && end.latest < start.earliest
    };
    if let Some(span) =
        life.into_iter().chain(dates.active_from.zip(dates.active_to)).find(is_reversed)
    {
        return Some(("catalog.death-before-birth", span));
    }
    let (start, end) = life?;
    let is_too_long = entity.kind == Kind::Person && end.earliest - start.latest > LONGEST_LIFE;
    is_too_long.then_some(("catalog.life-too-long", (start, end)))
}
