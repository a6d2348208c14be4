//! A cell's values: none if it is a placeholder, several if it is a list.

use super::columns::Columns;
use super::field::{ColumnRule, Field, Manner};
use crate::formats::table::unguard;
use crate::mapping::rules::Role;
use crate::model::Property;

fn is_signs_alone(cell: &str) -> bool {
    cell.chars().all(|c| c.is_whitespace() || "/\\-‐–—?._".contains(c))
}

/// Whether it is one of the mapping's placeholders, whatever its spaces and its last full stop.
fn is_listed(columns: Columns<'_>, cell: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        let text = text.trim_matches(['[', ']', '(', ')']).trim_end_matches('.');
        text.chars().filter(|c| *c != ' ').flat_map(char::to_lowercase)
    }
    columns.mapping.table.placeholders.iter().any(|known| letters(known).eq(letters(cell)))
}

pub fn is_placeholder(columns: Columns<'_>, field: &Field, cell: &str) -> bool {
    match field {
        // An id is a key whatever it looks like, and a library's own property may well be 0.
        Field::Role(Role::Number | Role::Fact(Property::Custom(_))) => cell.is_empty(),
        _ if is_signs_alone(cell) => true,
        // "Ignoto", "Null" and the initials "N. D." are names.
        _ if field.is_part_of_heading() || is_other_name(field) => {
            let is_abbreviation = cell.contains('.') && !cell.contains(char::is_uppercase);
            let is_no_word = is_abbreviation || cell.contains(['/', '#', '0']) || cell == "NULL";
            is_no_word && is_listed(columns, cell)
        }
        // NA is also Namibia.
        Field::Role(Role::Fact(Property::Country)) => is_listed(columns, cell),
        _ if field.is_date() && cell.chars().all(|c| "0/-. :".contains(c)) => true,
        _ => cell == "NA" || is_listed(columns, cell),
    }
}

fn is_other_name(field: &Field) -> bool {
    matches!(field, Field::Role(Role::Variants | Role::Pseudonym | Role::Author))
}

/// The cell's text, unless it says nothing.
pub fn content<'c>(columns: Columns<'_>, field: &Field, cell: &'c str) -> Option<&'c str> {
    let cell = unguard(cell.trim());
    (!is_placeholder(columns, field, cell)).then_some(cell)
}

/// Brackets keep `Pius <papa ; 12.>` whole. A line break parts any list.
pub fn split_outside_brackets(cell: &str, sign: char) -> Vec<&str> {
    let is_balanced =
        cell.matches(['<', '(', '[']).count() == cell.matches(['>', ')', ']']).count();
    let mut depth = 0;
    let parts = |c: char| {
        depth += i32::from("<([".contains(c)) - i32::from(">)]".contains(c));
        c == '\n' || (c == sign && (depth <= 0 || !is_balanced))
    };
    cell.split(parts).map(str::trim).filter(|value| !value.is_empty()).collect()
}

pub fn values<'c>(columns: Columns<'_>, rule: &ColumnRule, cell: &'c str) -> Vec<&'c str> {
    let Some(cell) = content(columns, &rule.field, cell) else { return Vec::new() };
    let mut values: Vec<&str> = cell.split(columns.separator()).map(str::trim).collect();
    if let Manner::PartedBy(sign) = rule.manner {
        values = values.into_iter().flat_map(|list| split_outside_brackets(list, sign)).collect();
    }
    values.retain(|value| *value == cell || !is_placeholder(columns, &rule.field, value));
    values
}
