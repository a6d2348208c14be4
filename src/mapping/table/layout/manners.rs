//! How a column's cells are written.

use super::draft::Draft;
use super::{Column, Known};
use crate::mapping::table::columns::header_key;
use crate::mapping::table::dates::OrderEvidence;
use crate::mapping::table::field::Manner;

/// The separator of each list, and the order of day and month in each column of dates.
pub fn find(drafts: &mut [Draft<'_>], known: &Known) {
    let evidence = |draft: &Draft<'_>| match &draft.column.rule.field {
        field if field.is_date() => draft.content.day_order(field),
        _ => OrderEvidence::default(),
    };
    let evidence: Vec<OrderEvidence> = drafts.iter().map(evidence).collect();
    let in_table = OrderEvidence {
        day_first: evidence.iter().map(|own| own.day_first).sum(),
        month_first: evidence.iter().map(|own| own.month_first).sum(),
    };
    for (draft, own) in drafts.iter_mut().zip(evidence) {
        let Draft { column: Column { header, rule, is_given, .. }, content, .. } = draft;
        if (*is_given && rule.manner != Manner::Plain)
            || !(rule.field.is_date() || rule.field.is_list())
        {
            continue;
        }
        let earlier = known.last.get(&header_key(header));
        if let Some(earlier) = earlier.filter(|earlier| earlier.field == rule.field) {
            rule.manner = earlier.manner;
        }
        if rule.field.is_date() {
            rule.manner = day_order(rule.manner, own, in_table, content.sample.is_whole);
        } else if matches!(rule.manner, Manner::Plain | Manner::PartedBy('\n'))
            && !content.columns.has_own_separator()
        {
            rule.manner = content.list_separator(&rule.field).map_or(rule.manner, Manner::PartedBy);
        }
    }
}

/// The column's own dates decide, then what was known, then the table's other columns.
fn day_order(known: Manner, own: OrderEvidence, table: OrderEvidence, is_whole: bool) -> Manner {
    let found = match (own.order(), known) {
        (Some(order), _) => order,
        (None, Manner::Plain) => table.order().unwrap_or(Manner::DayFirst),
        (None, known) => known,
    };
    // Day first needs saying only where a date goes against it, or may in rows not looked at.
    let is_unchallenged = own.month_first == 0 && (is_whole || own.day_first == 0);
    if found == Manner::DayFirst && known != found && is_unchallenged {
        Manner::Plain
    } else {
        found
    }
}
