//! What the planner makes and the executor runs. A step may hold formulas, and a formula steps.

use std::ops::RangeInclusive;

use foldhash::HashMap;
use sparopt::algebra::Expression as Template;

use super::functions::Operation;
use super::paths::Path;
use super::values::Value;
use super::{Slot, TermId, UNBOUND};
use crate::graph::store::terms::FIRST_INTEGER;
use crate::graph::store::{Cursor, Pattern};

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Constant(TermId),
    Variable(Slot),
}

impl Place {
    #[inline]
    pub fn known(self, row: &[TermId]) -> Option<TermId> {
        match self {
            Self::Constant(id) => Some(id),
            Self::Variable(slot) => Some(row[slot]).filter(|&id| id != UNBOUND),
        }
    }

    pub fn slot(self) -> Option<Slot> {
        if let Self::Variable(slot) = self { Some(slot) } else { None }
    }
}

pub struct Scan<'t> {
    pub places: [Place; 3],
    /// The integer objects that a later filter lets through.
    pub integers: Option<RangeInclusive<TermId>>,
    pub cursor: Cursor<'t>,
}

impl Scan<'_> {
    /// Objects that are not inlined may be numbers too, so they are read as well.
    pub fn narrowed(&self, known: [Option<TermId>; 3]) -> Option<[Pattern; 2]> {
        let (Some(integers), [None, Some(predicate), None]) = (&self.integers, known) else {
            return None;
        };
        Some([&(0..=FIRST_INTEGER - 1), integers].map(|ids| Pattern::with_objects(predicate, ids)))
    }
}

/// Rows that are already known: VALUES, a subquery's, or groups.
#[derive(Default)]
pub struct Table {
    pub slots: Vec<Slot>,
    pub cells: Vec<TermId>,
    pub count: usize,
    /// A slot that is bound by the time the table is reached, and the rows for each of its values.
    pub index: Option<(Slot, HashMap<TermId, Vec<usize>>)>,
}

impl Table {
    pub fn push(&mut self, row: impl IntoIterator<Item = TermId>) {
        self.cells.extend(row);
        self.count += 1;
    }

    pub fn row(&self, at: usize) -> &[TermId] {
        &self.cells[at * self.slots.len()..][..self.slots.len()]
    }

    /// The columns that have a value in every row.
    pub fn full_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.slots.len())
            .filter(|&column| (0..self.count).all(|at| self.row(at)[column] != UNBOUND))
    }
}

pub enum Step<'t> {
    Scan(Scan<'t>),
    Path(Path, [Place; 2]),
    Table(Table),
    Filter(Formula<'t>),
    Bind(Slot, Formula<'t>),
    Optional(Vec<Self>),
    Union([Vec<Self>; 2]),
}

pub enum Formula<'t> {
    Constant(Value<'t>),
    Variable(Slot),
    Bound(Slot),
    /// With `true` it is `||`, and with `false` it is `&&`: the value that one operand settles.
    Either(bool, Vec<Self>),
    If(Box<[Self; 3]>),
    Coalesce(Vec<Self>),
    Exists(Vec<Step<'t>>),
    Apply(Box<Operation>, Vec<Self>),
}

impl Formula<'_> {
    pub fn negated(self) -> Self {
        Self::Apply(Box::new(Operation::unary(Template::Not)), vec![self])
    }
}
