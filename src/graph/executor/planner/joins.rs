//! The order of a join: next comes the operand that the indexes say will give the fewest rows.

use std::ops::RangeInclusive;

use foldhash::HashMap;
use oxigraph::model::TermRef;
use spargebra::algebra::Expression;
use spargebra::term::TermPattern;

use super::{Line, Planner};
use crate::graph::executor::paths::Path;
use crate::graph::executor::plan::{Place, Scan, Step, Table};
use crate::graph::executor::variables::{has_exists, name_of};
use crate::graph::executor::{Flow, Slot, Stop, TermId};
use crate::graph::store::{Cursor, Ids, Pattern, terms};

const SAMPLES: usize = 5;
/// Guesses, for what the indexes cannot count.
const KEPT_BY_A_FILTER: f64 = 0.2;
const REACHED_BY_A_PATH: [f64; 3] = [1e7, 20.0, 0.5];

pub enum Atom {
    Triple(Triple),
    Path(Path, [Place; 2]),
    Table(Table),
}

pub struct Triple {
    places: [Place; 3],
    /// How many triples have its constants, and a few of them.
    survey: Option<(u64, Vec<Ids>)>,
    /// The rows expected, for each set of places that may be known.
    estimates: HashMap<[bool; 3], f64>,
}

impl Atom {
    fn slots(&self) -> Vec<Slot> {
        match self {
            Self::Triple(triple) => triple.places.iter().filter_map(|place| place.slot()).collect(),
            Self::Path(_, ends) => ends.iter().filter_map(|place| place.slot()).collect(),
            Self::Table(table) => table.slots.clone(),
        }
    }
}

/// The least and the greatest integer that a test allows a variable.
fn allowed(test: &Expression, name: &str) -> Option<[i64; 2]> {
    use Expression::*;
    let (Less(low, high)
    | LessOrEqual(low, high)
    | Greater(high, low)
    | GreaterOrEqual(high, low)
    | Equal(low, high)) = test
    else {
        return None;
    };
    let (is_variable_lower, limit) = match (&**low, &**high) {
        (Variable(variable), Literal(limit)) if variable.as_str() == name => (true, limit),
        (Literal(limit), Variable(variable)) if variable.as_str() == name => (false, limit),
        _ => return None,
    };
    let limit = terms::canonical_integer(limit.as_ref())?;
    Some(match test {
        Equal(..) => [limit, limit],
        _ if is_variable_lower => [i64::MIN, limit],
        _ => [limit, i64::MAX],
    })
}

impl<'t> Planner<'t, '_> {
    pub fn place(&mut self, term: &TermPattern) -> Flow<Place> {
        let constant: TermRef<'_> = match term {
            TermPattern::NamedNode(node) => node.into(),
            TermPattern::Literal(literal) => literal.into(),
            _ => return Ok(Place::Variable(self.slot(&name_of(term).unwrap_or_default()))),
        };
        Ok(Place::Constant(self.executor.id_of(constant)?))
    }

    pub fn triple(&mut self, terms: [&TermPattern; 3]) -> Flow<Atom> {
        let store = self.executor.store;
        let places = [self.place(terms[0])?, self.place(terms[1])?, self.place(terms[2])?];
        if !matches!(terms[1], TermPattern::NamedNode(node) if store.asks_by_name(node)) {
            return Ok(Atom::Triple(Triple {
                places,
                survey: None,
                estimates: HashMap::default(),
            }));
        }
        let (Place::Variable(slot), TermPattern::Literal(name)) = (places[0], terms[2]) else {
            return Err(Stop::Declined);
        };
        let cells = store.bearers(name.value());
        Ok(Atom::Table(Table { slots: vec![slot], count: cells.len(), cells, index: None }))
    }

    pub fn join(&mut self, mut atoms: Vec<Atom>, line: &mut Line<'t, '_, '_>) -> Flow {
        while !atoms.is_empty() {
            let mut best = (f64::INFINITY, 0);
            if atoms.len() > 1 {
                for (at, atom) in atoms.iter_mut().enumerate() {
                    let rows = self.expected_rows(atom, line)?;
                    if rows < best.0 {
                        best = (rows, at);
                    }
                }
            }
            self.add_atom(atoms.remove(best.1), line)?;
            // An EXISTS costs as much as a join, so it waits until the others have cut the rows down.
            self.place_filters(line, |filter, scope| {
                filter.needs.is_subset(&scope.certain)
                    && (atoms.is_empty() || !has_exists(filter.test))
            })?;
        }
        Ok(())
    }

    fn is_known(&self, place: Place, line: &Line<'_, '_, '_>) -> bool {
        place.slot().is_none_or(|slot| line.scope.certain.contains(&self.names[slot]))
    }

    fn add_atom(&mut self, atom: Atom, line: &mut Line<'t, '_, '_>) -> Flow {
        let slots = atom.slots();
        let mut always = slots.clone();
        let step = match atom {
            Atom::Triple(triple) => Step::Scan(self.scan(triple.places, line)),
            Atom::Path(path, ends) => {
                if path.may_stay() && !ends.iter().any(|&end| self.is_known(end, line)) {
                    return Err(Stop::Declined);
                }
                Step::Path(path, ends)
            }
            Atom::Table(mut table) => {
                always = table.full_columns().map(|column| table.slots[column]).collect();
                if let Some(column) = self.key_column(&table, line) {
                    let mut rows = HashMap::<TermId, Vec<usize>>::default();
                    (0..table.count)
                        .for_each(|at| rows.entry(table.row(at)[column]).or_default().push(at));
                    table.index = Some((table.slots[column], rows));
                }
                Step::Table(table)
            }
        };
        line.steps.push(step);
        line.scope.certain.extend(always.into_iter().map(|slot| self.names[slot].clone()));
        line.scope.possible.extend(slots.into_iter().map(|slot| self.names[slot].clone()));
        Ok(())
    }

    fn key_column(&self, table: &Table, line: &Line<'_, '_, '_>) -> Option<usize> {
        table
            .full_columns()
            .find(|&column| self.is_known(Place::Variable(table.slots[column]), line))
    }

    fn scan(&self, places: [Place; 3], line: &Line<'_, '_, '_>) -> Scan<'t> {
        let integers = places[2].slot().and_then(|slot| self.integers(&self.names[slot], line));
        Scan { places, integers, cursor: Cursor::default() }
    }

    fn integers(&self, name: &str, line: &Line<'_, '_, '_>) -> Option<RangeInclusive<TermId>> {
        let filters = line.waiting.iter().filter(|filter| filter.needs.contains(name));
        let limits = filters.filter_map(|filter| allowed(filter.test, name));
        let [low, high] = limits.reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])])?;
        let low = terms::of_integer(low).unwrap_or(terms::FIRST_INTEGER);
        Some(low..=terms::of_integer(high).unwrap_or(TermId::MAX).max(low))
    }

    /// For each row that reaches it.
    fn expected_rows(&self, atom: &mut Atom, line: &Line<'_, '_, '_>) -> Flow<f64> {
        let bound: Vec<&String> = atom.slots().into_iter().map(|slot| &self.names[slot]).collect();
        let has = |name| bound.contains(&name) || line.scope.certain.contains(name);
        let is_filtered = line.waiting.iter().any(|filter| filter.needs.iter().all(has));
        let rows = match atom {
            Atom::Triple(triple) => self.expected_triples(triple, line)?,
            Atom::Path(path, ends) => {
                match ends.iter().filter(|&&end| self.is_known(end, line)).count() {
                    0 if path.may_stay() => f64::MAX,
                    known => REACHED_BY_A_PATH[known],
                }
            }
            Atom::Table(table) if self.key_column(table, line).is_some() => 0.5,
            Atom::Table(table) => table.count as f64,
        };
        Ok(if is_filtered { rows * KEPT_BY_A_FILTER } else { rows })
    }

    fn expected_triples(&self, triple: &mut Triple, line: &Line<'_, '_, '_>) -> Flow<f64> {
        let (reader, places) = (&self.executor.store.reader, triple.places);
        let known = places.map(|place| self.is_known(place, line));
        if let Some(&rows) = triple.estimates.get(&known) {
            return Ok(rows);
        }
        let constants =
            places.map(|place| if let Place::Constant(id) = place { Some(id) } else { None });
        let (count, samples) = match &triple.survey {
            Some(survey) => survey,
            None => triple.survey.insert(Pattern::new(constants).survey(reader, SAMPLES)?),
        };
        let rows = if known == [true; 3] {
            // A mere test. The rarer it is met, the sooner it should come.
            1.0 - 1.0 / (*count as f64 + 2.0).ln()
        } else if known != constants.map(|id| id.is_some()) {
            let like = |ids: &Ids| Pattern::new([0, 1, 2].map(|at| known[at].then_some(ids[at])));
            let counts = samples.iter().map(|ids| like(ids).count(reader));
            counts.sum::<Result<u64, _>>()? as f64 / SAMPLES as f64
        } else if let Some([others, integers]) = self.scan(places, line).narrowed(constants) {
            (others.count(reader)? + integers.count(reader)?) as f64
        } else {
            *count as f64
        };
        triple.estimates.insert(known, rows);
        Ok(rows)
    }
}
