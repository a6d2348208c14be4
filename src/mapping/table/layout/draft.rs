//! What a column is taken for, before the others are looked at.

use super::{Column, Known, NUMBER};
use crate::mapping::rules::Role;
use crate::mapping::table::columns::header_key;
use crate::mapping::table::content::Content;
use crate::mapping::table::field::{ColumnRule, Field, Manner};
use crate::mapping::table::meaning::{Clarity, Meaning, meanings};

/// A column while it is being decided. Without a clarity it is settled.
pub struct Draft<'s> {
    pub column: Column,
    pub content: Content<'s>,
    pub clarity: Option<Clarity>,
}

impl<'s> Draft<'s> {
    pub fn new(content: Content<'s>, known: &Known) -> Self {
        let (columns, header) = (content.columns, &content.sample.header[content.at]);
        let (key, usual) = (header_key(header), columns.rule(header));
        let is_own = usual.is_private() || columns.is_own(header);
        let given = match known.given.get(&key) {
            Some(rule) if !usual.is_private() => Some(rule.clone()),
            _ => is_own.then(|| usual.clone()),
        };
        let is_given = given.is_some();
        let (rule, clarity) = match given.or_else(|| known.earlier.get(&key).cloned()) {
            Some(rule) => (rule, None),
            None if usual.is_used() && belies(content, &usual.field) => (ColumnRule::UNUSED, None),
            None if usual.is_used() => (usual, Some(Clarity::BuiltIn)),
            None => match recognise(content, header) {
                Some(meaning) => (meaning.rule, Some(meaning.clarity)),
                None => (ColumnRule::UNUSED, None),
            },
        };
        let is_new = clarity.is_some_and(|clarity| clarity < Clarity::BuiltIn);
        let is_empty = content.is_empty();
        let column = Column { header: header.trim().to_owned(), rule, is_given, is_new, is_empty };
        Self { column, content, clarity }
    }

    pub fn is(&self, field: &Field) -> bool {
        self.column.rule.field == *field
    }

    /// Settled columns come first. Of `id` and `_id`, the first is meant.
    pub fn rank(&self) -> (bool, Option<Clarity>, bool, bool) {
        let is_id = header_key(&self.column.header) == "id";
        (self.clarity.is_none(), self.clarity, !self.column.is_empty, is_id)
    }
}

fn recognise(content: Content<'_>, header: &str) -> Option<Meaning> {
    let mut meanings = meanings(header);
    if content.is_empty() {
        // An id that comes later must be looked at then, and "Geburtstag" may be a day or a date.
        let is_clear = |meaning: &Meaning| {
            meaning.clarity >= Clarity::Fair
                && !matches!(meaning.rule.field, NUMBER | Field::StartDay | Field::EndDay)
        };
        return meanings.into_iter().next().filter(is_clear);
    }
    meanings.retain(|meaning| content.suits(&meaning.rule.field));
    let mut meaning = meanings.into_iter().next()?;
    if content.columns.has_own_default_kind() && meaning.rule.is_name() {
        meaning.rule.manner = Manner::Plain;
    }
    Some(meaning)
}

/// Whether the cells show that a built-in header means something else here: a "type" of trades,
/// or the "date" on which each row was entered.
fn belies(content: Content<'_>, field: &Field) -> bool {
    // A meeting or a work may well be of one recent day.
    let has_kinds = || {
        let is_type = |at| Content { at, ..content }.suits(&Field::Role(Role::Kind));
        content.columns.has_own_default_kind() || (0..content.sample.header.len()).any(is_type)
    };
    content.cells(field).len() >= 3
        && match field {
            Field::Role(Role::Kind) => {
                content.cells(field).iter().all(|cell| content.columns.kind(cell).is_none())
            }
            Field::Role(Role::Dates) => content.has_recent_days() && !has_kinds(),
            _ => false,
        }
}
