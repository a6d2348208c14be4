//! The steps of a plan, and running them. Each leaves the row as it found it.

use std::ops::RangeInclusive;

use foldhash::HashMap;

use super::expression::Formula;
use super::paths::Path;
use super::{Executor, Flow, Sink, Slot, TermId, UNBOUND};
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

impl<'t> Executor<'t> {
    pub(super) fn run(&self, steps: &[Step<'t>], row: &mut [TermId], sink: Sink<'_>) -> Flow {
        let Some((step, rest)) = steps.split_first() else {
            return sink(row);
        };
        let mut next = |row: &mut [TermId]| self.run(rest, row, sink);
        match step {
            Step::Scan(scan) => {
                let known = scan.places.map(|place| place.known(row));
                match scan.narrowed(known) {
                    None => self.scan(scan, Pattern::new(known), row, &mut next),
                    Some(both) => {
                        both.into_iter().try_for_each(|part| self.scan(scan, part, row, &mut next))
                    }
                }
            }
            Step::Path(path, ends) => {
                let known = ends.map(|end| end.known(row));
                self.walk(path, known, &mut |ids| bound(ends.map(Place::slot), ids, row, &mut next))
            }
            Step::Table(table) => {
                let (mut before, key) = (row.to_vec(), table.index.as_ref());
                let indexed =
                    key.map(|(slot, rows)| rows.get(&row[*slot]).map_or(&[][..], |rows| rows));
                let mut join = |at| {
                    before.copy_from_slice(row);
                    let mut cells = table.slots.iter().zip(table.row(at));
                    let fits =
                        cells.all(|(&slot, &id)| id == UNBOUND || unify(&mut before[slot], id));
                    if fits { next(&mut before) } else { Ok(()) }
                };
                match indexed {
                    Some(rows) => rows.iter().copied().try_for_each(join),
                    None => (0..table.count).try_for_each(&mut join),
                }
            }
            Step::Filter(formula) if self.holds(formula, row)? == Some(true) => next(row),
            Step::Filter(_) => Ok(()),
            Step::Bind(slot, formula) => {
                bound([Some(*slot)], [self.identify(formula, row)?], row, &mut next)
            }
            Step::Optional(inner) => {
                let mut is_found = false;
                self.run(inner, row, &mut |row| {
                    is_found = true;
                    next(row)
                })?;
                if is_found { Ok(()) } else { next(row) }
            }
            Step::Union(branches) => {
                branches.iter().try_for_each(|branch| self.run(branch, row, &mut next))
            }
        }
    }

    #[inline]
    fn scan(
        &self,
        scan: &Scan<'t>,
        pattern: Pattern,
        row: &mut [TermId],
        next: &mut impl FnMut(&mut [TermId]) -> Flow,
    ) -> Flow {
        let open = scan.places.map(|place| place.slot().filter(|&slot| row[slot] == UNBOUND));
        let mut matches = self.store.reader.resuming(pattern, &scan.cursor);
        let outcome = matches.try_for_each(|ids| bound(open, ids?, row, next));
        scan.cursor.keep(&matches);
        outcome
    }
}

fn unify(cell: &mut TermId, id: TermId) -> bool {
    if *cell == UNBOUND {
        *cell = id;
    }
    *cell == id
}

/// Goes on with the slots set to these values, unless they have others.
#[inline]
fn bound<const N: usize>(
    slots: [Option<Slot>; N],
    ids: [TermId; N],
    row: &mut [TermId],
    next: &mut impl FnMut(&mut [TermId]) -> Flow,
) -> Flow {
    let before = slots.map(|slot| slot.map(|slot| (slot, row[slot])));
    let fits = (0..N).all(|at| slots[at].is_none_or(|slot| unify(&mut row[slot], ids[at])));
    let outcome = if fits { next(row) } else { Ok(()) };
    before.into_iter().flatten().for_each(|(slot, id)| row[slot] = id);
    outcome
}
