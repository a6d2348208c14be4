//! GROUP BY and the aggregates.

use foldhash::{HashMap, HashSet};
use oxigraph::model::Variable;
use spargebra::algebra::{AggregateExpression, AggregateFunction, GraphPattern};
use sparopt::algebra::Expression as Template;

use super::functions::Operation;
use super::ordering::Rank;
use super::plan::{Formula, Step, Table};
use super::planner::{Planner, Scope};
use super::values::Value;
use super::{Executor, Flow, Stop, TermId, UNBOUND};
use crate::graph::store::Pattern;

struct Aggregate<'t, 'q> {
    function: &'q AggregateFunction,
    /// Without one, it counts rows.
    argument: Option<Formula<'t>>,
    /// For DISTINCT: the values met, each with its group.
    seen: Option<HashSet<(usize, TermId)>>,
    totals: Vec<Total<'t>>,
}

#[derive(Clone, Default)]
struct Total<'t> {
    count: i64,
    value: Option<Value<'t>>,
    has_failed: bool,
}

impl<'t> Executor<'t> {
    /// A row for each group: its keys, and then its aggregates.
    pub(super) fn group(
        &self,
        inner: &GraphPattern,
        keys: &[Variable],
        aggregates: &[(Variable, AggregateExpression)],
        mut table: Table,
    ) -> Flow<Table> {
        let (mut planner, mut scope) = (Planner::new(self), Scope::default());
        let steps = planner.steps(inner, &mut scope)?;
        let keys: Vec<_> = keys.iter().map(|key| planner.slot(key.as_str())).collect();
        let planned = aggregates.iter().map(|(_, written)| planner.aggregate(written, &scope));
        let mut aggregates: Vec<Aggregate<'t, '_>> = planned.collect::<Flow<_>>()?;
        let mut row = vec![UNBOUND; planner.names.len()];
        if let ([Step::Scan(scan)], [], [Aggregate { argument: None, .. }]) =
            (&steps[..], &keys[..], &aggregates[..])
            && scan.places.iter().filter_map(|place| place.slot()).count() == row.len()
        {
            let pattern = Pattern::new(scan.places.map(|place| place.known(&row)));
            let count = pattern.count(&self.store.reader)?.cast_signed();
            table.push([self.id_of_value(Some(Value::Integer(count)))?]);
            return Ok(table);
        }

        let mut groups = HashMap::<Vec<TermId>, usize>::default();
        let (mut key, mut current) = (vec![UNBOUND; keys.len()], None);
        let add = Operation::binary(Template::Add);
        self.run(&steps, &mut row, &mut |row| {
            // Rows of one group often come together.
            let group = match current {
                Some(group) if keys.iter().zip(&key).all(|(&slot, &id)| row[slot] == id) => group,
                _ => {
                    keys.iter().zip(&mut key).for_each(|(&slot, id)| *id = row[slot]);
                    let known = groups.get(&key).copied();
                    let group = known.unwrap_or(groups.len());
                    if known.is_none() {
                        groups.insert(key.clone(), group);
                        aggregates.iter_mut().for_each(|each| each.totals.push(Total::default()));
                    }
                    *current.insert(group)
                }
            };
            aggregates.iter_mut().try_for_each(|each| self.accumulate(each, group, row, &add))
        })?;
        if keys.is_empty() && groups.is_empty() {
            groups.insert(key, 0);
        }
        let mut groups = Vec::from_iter(groups);
        groups.sort_unstable_by_key(|(_, group)| *group);
        for (mut row, group) in groups {
            for each in &mut aggregates {
                let total = each.totals.get_mut(group).map(std::mem::take).unwrap_or_default();
                row.push(self.id_of_value(self.conclude(each.function, total))?);
            }
            table.push(row);
        }
        Ok(table)
    }

    #[inline]
    fn accumulate(
        &self,
        aggregate: &mut Aggregate<'t, '_>,
        group: usize,
        row: &mut [TermId],
        add: &Operation,
    ) -> Flow {
        use AggregateFunction::*;
        let (function, total) = (aggregate.function, &mut aggregate.totals[group]);
        let Some(argument) = &aggregate.argument else {
            total.count += 1;
            return Ok(());
        };
        let id = self.identify(argument, row)?;
        total.has_failed |= id == UNBOUND && !matches!(function, Count | Sample);
        if id == UNBOUND || aggregate.seen.as_mut().is_some_and(|seen| !seen.insert((group, id))) {
            return Ok(());
        }
        total.count += 1;
        if total.has_failed || *function == Count {
            return Ok(());
        }
        total.value = match (function, total.value.take(), self.value(id)?) {
            (Sum | Avg, sum, Some(value)) => {
                self.apply(add, &[sum.unwrap_or(Value::Integer(0)), value])
            }
            (
                GroupConcat { separator },
                Some(Value::Text(all, language)),
                Some(Value::Text(text, its)),
            ) => {
                let all = all.into_owned() + separator.as_deref().unwrap_or(" ") + &text;
                Some(Value::Text(all.into(), if language == its { language } else { None }))
            }
            (GroupConcat { .. }, _, value) => {
                value.filter(|value| matches!(value, Value::Text(..)))
            }
            (Min | Max, best @ Some(_), value) => {
                let is_less = Rank::of(value.clone())? < Rank::of(best.clone())?;
                if is_less == (*function == Min) { value } else { best }
            }
            (_, first, value) => first.or(value),
        };
        total.has_failed = total.value.is_none();
        Ok(())
    }

    fn conclude(&self, function: &AggregateFunction, total: Total<'t>) -> Option<Value<'t>> {
        use AggregateFunction::*;
        match (function, total.value) {
            _ if total.has_failed => None,
            (Count, _) | (Sum | Avg, None) => Some(Value::Integer(total.count)),
            (Avg, Some(sum)) => self
                .apply(&Operation::binary(Template::Divide), &[sum, Value::Integer(total.count)]),
            (GroupConcat { .. }, None) => Some(Value::Text("".into(), None)),
            (_, value) => value,
        }
    }
}

impl<'t> Planner<'t, '_> {
    fn aggregate<'q>(
        &mut self,
        written: &'q AggregateExpression,
        scope: &Scope,
    ) -> Flow<Aggregate<'t, 'q>> {
        let (function, argument, is_distinct) = match written {
            AggregateExpression::CountSolutions { distinct: false } => {
                (&AggregateFunction::Count, None, false)
            }
            AggregateExpression::FunctionCall { name, expr, distinct }
                if !matches!(name, AggregateFunction::Custom(_)) =>
            {
                (name, Some(self.formula(expr, scope)?), *distinct)
            }
            _ => return Err(Stop::Declined),
        };
        Ok(Aggregate {
            function,
            argument,
            seen: is_distinct.then(HashSet::default),
            totals: Vec::new(),
        })
    }
}
