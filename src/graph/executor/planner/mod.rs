//! From SPARQL's algebra to steps.
//!
//! The algebra evaluates each part alone and then joins. Steps hand each part the row so far,
//! which is faster, and the same unless the part reads a variable that it does not bind itself.
//! Such a part is evaluated alone, into a table.

mod formulas;
mod joins;

use foldhash::HashMap;
use joins::Atom;
use spargebra::algebra::{Expression, GraphPattern};

use super::plan::{Formula, Step};
use super::variables::{self, Names, certain, mentioned, possible, read_by};
use super::{Executor, Flow, Slot, Stop};

/// What is bound at a point of the plan.
#[derive(Clone, Default)]
pub struct Scope {
    pub certain: Names,
    /// Leaves out what is bound around an EXISTS, which all inside it is meant to see.
    pub possible: Names,
    is_in_exists: bool,
}

impl Scope {
    pub fn for_exists(&self) -> Self {
        Self { certain: self.certain.clone(), possible: Names::new(), is_in_exists: true }
    }
}

/// A filter that waits until the variables that it needs are bound.
pub struct Waiting<'q> {
    pub test: &'q Expression,
    pub needs: Names,
    /// How many filters enclose it.
    depth: usize,
}

/// A list of steps being made.
pub struct Line<'t, 'q, 's> {
    pub steps: Vec<Step<'t>>,
    pub scope: &'s mut Scope,
    pub waiting: Vec<Waiting<'q>>,
    depth: usize,
}

/// Plans one query or subquery, whose variables are its own.
pub struct Planner<'t, 'e> {
    pub executor: &'e Executor<'t>,
    slots: HashMap<String, Slot>,
    pub names: Vec<String>,
}

fn conjuncts(expression: &Expression) -> Vec<&Expression> {
    match expression {
        Expression::And(a, b) => [conjuncts(a), conjuncts(b)].concat(),
        _ => vec![expression],
    }
}

fn may_take_row(pattern: &GraphPattern, scope: &Scope) -> bool {
    use GraphPattern::*;
    let (read, binder) = match pattern {
        Filter { expr, inner } => (read_by(expr), inner),
        Extend { variable, .. } if scope.possible.contains(variable.as_str()) => return false,
        Extend { expression, inner, .. } => (read_by(expression), inner),
        LeftJoin { left, .. } | Minus { left, .. } => (mentioned(pattern), left),
        _ => return true,
    };
    (&read & &scope.possible).is_subset(&certain(binder))
}

impl<'t, 'e> Planner<'t, 'e> {
    pub fn new(executor: &'e Executor<'t>) -> Self {
        Self { executor, slots: HashMap::default(), names: Vec::new() }
    }

    pub fn slot(&mut self, name: &str) -> Slot {
        *self.slots.entry(name.into()).or_insert_with(|| {
            self.names.push(name.into());
            self.names.len() - 1
        })
    }

    pub fn steps(&mut self, pattern: &GraphPattern, scope: &mut Scope) -> Flow<Vec<Step<'t>>> {
        let mut line = Line { steps: Vec::new(), scope, waiting: Vec::new(), depth: 0 };
        self.add(pattern, &mut line)?;
        Ok(line.steps)
    }

    fn add<'q>(&mut self, pattern: &'q GraphPattern, line: &mut Line<'t, 'q, '_>) -> Flow {
        use GraphPattern::*;
        let is_simple = matches!(
            pattern,
            Bgp { .. } | Path { .. } | Join { .. } | Union { .. } | Filter { .. } | Values { .. }
        );
        let is_alone = !may_take_row(pattern, line.scope);
        if line.scope.is_in_exists && (is_alone || !is_simple) {
            return Err(Stop::Declined);
        }
        match pattern {
            _ if is_alone => {
                let table = self.table(pattern)?;
                self.join(vec![Atom::Table(table)], line)?;
            }
            Filter { expr, inner } => {
                line.depth += 1;
                let (visible, depth) = (possible(inner), line.depth);
                let waiting = |test| Waiting { test, needs: &read_by(test) & &visible, depth };
                line.waiting.extend(conjuncts(expr).into_iter().map(waiting));
                self.add(inner, line)?;
                self.place_filters(line, |filter, _| filter.depth == depth)?;
                line.depth -= 1;
            }
            LeftJoin { left, right, expression } => {
                self.add(left, line)?;
                let mut inside = line.scope.clone();
                let mut steps = self.steps(right, &mut inside)?;
                for test in expression.iter().flat_map(conjuncts) {
                    steps.push(Step::Filter(self.formula(test, &inside)?));
                }
                line.scope.possible = inside.possible;
                line.steps.push(Step::Optional(steps));
            }
            Union { left, right } => {
                let (mut first, mut second) = (line.scope.clone(), line.scope.clone());
                let branches = [self.steps(left, &mut first)?, self.steps(right, &mut second)?];
                line.scope.certain = &first.certain & &second.certain;
                line.scope.possible = &first.possible | &second.possible;
                line.steps.push(Step::Union(branches));
            }
            Extend { inner, variable, expression } => {
                self.add(inner, line)?;
                let formula = self.formula(expression, line.scope)?;
                line.steps.push(Step::Bind(self.slot(variable.as_str()), formula));
                line.scope.possible.insert(variable.as_str().into());
            }
            Minus { left, right } => {
                self.add(left, line)?;
                let shared = &possible(left) & &possible(right);
                if !shared.is_subset(&(&certain(left) & &certain(right))) {
                    return Err(Stop::Declined);
                }
                if !shared.is_empty() {
                    let steps = self.steps(right, &mut line.scope.clone())?;
                    line.steps.push(Step::Filter(Formula::Exists(steps).negated()));
                }
            }
            _ => {
                let mut atoms = Vec::new();
                self.add_operands(pattern, &mut atoms, line)?;
                self.join(atoms, line)?;
            }
        }
        self.place_filters(line, |filter, scope| filter.needs.is_subset(&scope.certain))
    }

    /// Gathers the operands of a join that may go in any order, and adds the others as written.
    fn add_operands<'q>(
        &mut self,
        pattern: &'q GraphPattern,
        atoms: &mut Vec<Atom>,
        line: &mut Line<'t, 'q, '_>,
    ) -> Flow {
        use GraphPattern::*;
        match pattern {
            Join { left, right } => {
                self.add_operands(left, atoms, line)?;
                self.add_operands(right, atoms, line)?;
            }
            Bgp { patterns } => {
                for triple in patterns {
                    let predicate = variables::as_term(&triple.predicate);
                    atoms.push(self.triple([&triple.subject, &predicate, &triple.object])?);
                }
            }
            Path { subject, path, object } => {
                let ends = [self.place(subject)?, self.place(object)?];
                atoms.push(Atom::Path(self.executor.path(path)?, ends));
            }
            Filter { .. } | LeftJoin { .. } | Union { .. } | Extend { .. } | Minus { .. } => {
                self.join(std::mem::take(atoms), line)?;
                self.add(pattern, line)?;
            }
            Values { .. } => atoms.push(Atom::Table(self.table(pattern)?)),
            Project { .. }
            | Distinct { .. }
            | Reduced { .. }
            | Slice { .. }
            | OrderBy { .. }
            | Group { .. }
                if !line.scope.is_in_exists =>
            {
                atoms.push(Atom::Table(self.table(pattern)?));
            }
            _ => return Err(Stop::Declined),
        }
        Ok(())
    }

    pub fn place_filters(
        &mut self,
        line: &mut Line<'t, '_, '_>,
        is_due: impl Fn(&Waiting<'_>, &Scope) -> bool,
    ) -> Flow {
        for filter in line.waiting.extract_if(.., |filter| is_due(filter, line.scope)) {
            line.steps.push(Step::Filter(self.formula(filter.test, line.scope)?));
        }
        Ok(())
    }
}
