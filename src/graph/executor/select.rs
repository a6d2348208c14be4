//! A query or subquery: its pattern, and the order, projection, DISTINCT and LIMIT around it.

use foldhash::HashSet;
use oxigraph::model::{Term, Variable};
use spargebra::algebra::{GraphPattern, OrderExpression};

use super::ordering::{Rank, Sorter};
use super::plan::{Step, Table};
use super::planner::{Planner, Scope};
use super::variables::possible;
use super::{Executor, Flow, Slot, Stop, TermId, UNBOUND};

/// Planned, and sorted if need be. Giving its rows can fail, but is never declined.
pub struct Select<'t, 'e> {
    executor: &'e Executor<'t>,
    pub variables: Vec<Variable>,
    columns: Vec<Slot>,
    width: usize,
    steps: Vec<Step<'t>>,
    is_distinct: bool,
    rows: std::ops::Range<usize>,
}

impl<'t, 'e> Select<'t, 'e> {
    pub fn plan(executor: &'e Executor<'t>, mut pattern: &GraphPattern) -> Flow<Self> {
        let (mut rows, mut is_distinct, mut order) = (0..usize::MAX, false, &[][..]);
        if let GraphPattern::Slice { inner, start, length } = pattern {
            (pattern, rows) = (inner, *start..start.saturating_add(length.unwrap_or(usize::MAX)));
        }
        if let GraphPattern::Distinct { inner } | GraphPattern::Reduced { inner } = pattern {
            (pattern, is_distinct) = (inner, true);
        }
        let variables = if let GraphPattern::Project { inner, variables } = pattern {
            pattern = inner;
            variables.clone()
        } else {
            possible(pattern).into_iter().map(Variable::new_unchecked).collect()
        };
        if let GraphPattern::OrderBy { inner, expression } = pattern {
            (pattern, order) = (inner, expression);
        }
        let (mut planner, mut scope) = (Planner::new(executor), Scope::default());
        let mut steps = planner.steps(pattern, &mut scope)?;
        let columns: Vec<Slot> = variables.iter().map(|each| planner.slot(each.as_str())).collect();
        if !order.is_empty() {
            let (mut keys, mut descending, mut ranks) = (Vec::new(), Vec::new(), Vec::new());
            for key @ (OrderExpression::Asc(by) | OrderExpression::Desc(by)) in order {
                keys.push(planner.formula(by, &scope)?);
                descending.push(matches!(key, OrderExpression::Desc(_)));
            }
            let table = Table { slots: columns.clone(), ..Table::default() };
            let mut sorter =
                Sorter::new(descending, std::mem::take(&mut is_distinct), rows.end, table);
            executor.run(&steps, &mut vec![UNBOUND; planner.names.len()], &mut |row| {
                for key in &keys {
                    ranks.push(Rank::of(executor.evaluate(key, row)?)?);
                }
                sorter.push(&mut ranks, columns.iter().map(|&slot| row[slot]));
                Ok(())
            })?;
            steps = vec![Step::Table(sorter.finish())];
        }
        let width = planner.names.len();
        Ok(Self { executor, variables, columns, width, steps, is_distinct, rows })
    }

    pub fn each(&self, sink: &mut dyn FnMut(&[TermId]) -> Flow) -> Flow {
        let (mut seen, mut given, mut projected) = (HashSet::default(), 0, Vec::new());
        let mut project = |row: &mut [TermId]| {
            projected.clear();
            projected.extend(self.columns.iter().map(|&slot| row[slot]));
            if !self.is_distinct || (!seen.contains(&projected) && seen.insert(projected.clone())) {
                if self.rows.contains(&given) {
                    sink(&projected)?;
                }
                given += 1;
            }
            if given < self.rows.end { Ok(()) } else { Err(Stop::Enough) }
        };
        match self.executor.run(&self.steps, &mut vec![UNBOUND; self.width], &mut project) {
            Err(Stop::Enough) => Ok(()),
            outcome => outcome,
        }
    }
}

impl Planner<'_, '_> {
    /// All the solutions of a pattern that is evaluated alone.
    pub fn table(&mut self, pattern: &GraphPattern) -> Flow<Table> {
        let executor = self.executor;
        let mut empty = |variables: &mut dyn Iterator<Item = &Variable>| Table {
            slots: variables.map(|variable| self.slot(variable.as_str())).collect(),
            ..Table::default()
        };
        match pattern {
            GraphPattern::Values { variables, bindings } => {
                let mut table = empty(&mut variables.iter());
                for row in bindings {
                    let ids = row.iter().cloned().map(|term| {
                        term.map_or(Ok(UNBOUND), |term| executor.id_of(Term::from(term).as_ref()))
                    });
                    table.push(ids.collect::<Flow<Vec<_>>>()?);
                }
                Ok(table)
            }
            GraphPattern::Group { inner, variables, aggregates } => {
                let table =
                    empty(&mut variables.iter().chain(aggregates.iter().map(|(name, _)| name)));
                executor.group(inner, variables, aggregates, table)
            }
            _ => {
                let select = Select::plan(executor, pattern)?;
                let mut table = empty(&mut select.variables.iter());
                select.each(&mut |row| {
                    table.push(row.iter().copied());
                    Ok(())
                })?;
                Ok(table)
            }
        }
    }
}
