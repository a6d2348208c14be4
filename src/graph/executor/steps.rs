//! Running the steps of a plan. Each leaves the row as it found it.

use super::plan::{Place, Scan, Step};
use super::{Executor, Flow, Sink, Slot, TermId, UNBOUND};
use crate::graph::store::Pattern;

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
