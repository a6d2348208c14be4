//! How each column of a table is read: as the user says, as before, or as its header and cells show.

mod draft;
mod manners;
mod rivals;

use std::collections::BTreeMap;

use draft::Draft;

use super::columns::{Columns, header_key};
use super::content::Content;
use super::field::{ColumnRule, Field};
use super::meaning::{Clarity, Meaning, meanings};
use crate::formats::Sample;
use crate::mapping::rules::Role;

/// By `header_key`.
pub type Rules = BTreeMap<String, ColumnRule>;

/// What is known of a table before its cells are looked at.
#[derive(Default)]
pub struct Known {
    /// By `--column`, now or earlier.
    pub given: Rules,
    /// What the source's earlier files have settled.
    pub earlier: Rules,
    /// How each column was last read, for whatever reason.
    pub last: Rules,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// As the file spells it.
    pub header: String,
    pub rule: ColumnRule,
    /// The user has said what it is.
    pub is_given: bool,
    /// Neither an earlier file nor the built-in lines did.
    pub is_new: bool,
    /// No cell says anything, so a later file may show what it is.
    pub is_empty: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub columns: Vec<Column>,
}

const NUMBER: Field = Field::Role(Role::Number);
const HEADING: Field = Field::Role(Role::Heading);
const SURNAME: Field = Field::Role(Role::Surname);
const FORENAME: Field = Field::Role(Role::Forename);

/// Whether a line names a column of names, and is no row of data.
pub fn is_header(columns: Columns<'_>, line: &[String]) -> bool {
    if line.iter().any(|header| columns.rule(header).is_name()) {
        return true;
    }
    let filled: Vec<&str> = line.iter().map(|cell| cell.trim()).filter(|c| !c.is_empty()).collect();
    let understood: Vec<Meaning> =
        filled.iter().filter_map(|header| meanings(header).into_iter().next()).collect();
    let names = understood.iter().filter(|meaning| meaning.rule.is_name());
    // "Artist" and "person" are also found in cells.
    let has_data = filled.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
    match names.map(|meaning| meaning.clarity).max() {
        None => false,
        Some(Clarity::Faint | Clarity::Loose) => {
            !has_data && (understood.len() > 1 || filled.len() == 1)
        }
        Some(_) => !has_data || understood.len() > 1,
    }
}

impl Layout {
    pub fn infer(columns: Columns<'_>, sample: &Sample, known: &Known) -> Self {
        let mut drafts: Vec<Draft<'_>> = (0..sample.header.len())
            .map(|at| Draft::new(Content { columns, sample, at }, known))
            .collect();
        rivals::settle(&mut drafts, known);
        manners::find(&mut drafts, known);
        Self { columns: drafts.into_iter().map(|draft| draft.column).collect() }
    }

    pub fn has_name(&self) -> bool {
        self.columns.iter().any(|column| column.rule.is_name())
    }

    /// The lines for `[table.headers]`: only what the mapping would not do by itself, so that a
    /// table which needs none is stored as it always was.
    pub fn lines(&self, columns: Columns<'_>) -> Rules {
        let differing = self.columns.iter().filter(|column| {
            let usual = columns.rule(&column.header);
            column.rule != usual && (column.rule.is_used() || usual.is_used())
        });
        differing.map(|column| (header_key(&column.header), column.rule.clone())).collect()
    }

    /// The rule as a person would put it: beside a surname, "nome" is the forename.
    pub fn shown(&self, columns: Columns<'_>, sample: &Sample, at: usize) -> ColumnRule {
        let (rule, content) = (&self.columns[at].rule, Content { columns, sample, at });
        let position = |field| self.columns.iter().position(|column| column.rule.field == field);
        let repeats = position(SURNAME).and_then(|at| content.repeats(Content { at, ..content }));
        if *rule == ColumnRule::plain(HEADING)
            && repeats == Some(false)
            && position(FORENAME).is_none()
        {
            return ColumnRule::plain(FORENAME);
        }
        rule.clone()
    }
}
