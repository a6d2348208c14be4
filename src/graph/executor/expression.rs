//! Expressions over a row. An error is `None`, as it is for an unbound variable.

use oxigraph::model::TermRef;
use spargebra::algebra::Expression;
use sparopt::algebra::Expression as Template;

use super::functions::Operation;
use super::planner::{Planner, Scope};
use super::steps::Step;
use super::values::Value;
use super::{Executor, Flow, Slot, Stop, TermId, UNBOUND};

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

impl<'t> Planner<'t, '_> {
    pub fn formula(&mut self, expression: &Expression, scope: &Scope) -> Flow<Formula<'t>> {
        use Expression::*;
        let mut all = |operands: &[&Expression]| -> Flow<Vec<Formula<'t>>> {
            operands.iter().map(|operand| self.formula(operand, scope)).collect()
        };
        let mut binary = |make, a: &Expression, b: &Expression| {
            Ok(Formula::Apply(Box::new(Operation::binary(make)), all(&[a, b])?))
        };
        match expression {
            NamedNode(node) => self.constant(node.into()),
            Literal(literal) => self.constant(literal.into()),
            Variable(variable) => Ok(Formula::Variable(self.slot(variable.as_str()))),
            Bound(variable) => Ok(Formula::Bound(self.slot(variable.as_str()))),
            Or(a, b) => Ok(Formula::Either(true, all(&[a, b])?)),
            And(a, b) => Ok(Formula::Either(false, all(&[a, b])?)),
            In(a, list) => {
                let tests = list.iter().map(|b| binary(Template::Equal, a, b));
                Ok(Formula::Either(true, tests.collect::<Flow<_>>()?))
            }
            Equal(a, b) => binary(Template::Equal, a, b),
            SameTerm(a, b) => binary(Template::SameTerm, a, b),
            Greater(a, b) => binary(Template::Greater, a, b),
            GreaterOrEqual(a, b) => binary(Template::GreaterOrEqual, a, b),
            Less(a, b) => binary(Template::Less, a, b),
            LessOrEqual(a, b) => binary(Template::LessOrEqual, a, b),
            Add(a, b) => binary(Template::Add, a, b),
            Subtract(a, b) => binary(Template::Subtract, a, b),
            Multiply(a, b) => binary(Template::Multiply, a, b),
            Divide(a, b) => binary(Template::Divide, a, b),
            UnaryPlus(a) => {
                Ok(Formula::Apply(Operation::unary(Template::UnaryPlus).into(), all(&[a])?))
            }
            UnaryMinus(a) => {
                Ok(Formula::Apply(Operation::unary(Template::UnaryMinus).into(), all(&[a])?))
            }
            Not(a) => Ok(self.formula(a, scope)?.negated()),
            If(a, b, c) => {
                let [a, b, c] = [a, b, c].map(|operand| self.formula(operand, scope));
                Ok(Formula::If(Box::new([a?, b?, c?])))
            }
            Coalesce(list) => Ok(Formula::Coalesce(all(&Vec::from_iter(list))?)),
            FunctionCall(function, list) => {
                let operation = Operation::call(function, list)?;
                Ok(Formula::Apply(Box::new(operation), all(&Vec::from_iter(list))?))
            }
            Exists(pattern) => Ok(Formula::Exists(self.steps(pattern, &mut scope.for_exists())?)),
        }
    }

    fn constant(&self, term: TermRef<'_>) -> Flow<Formula<'t>> {
        let value = self.executor.value(self.executor.id_of(term)?)?;
        value.map(Formula::Constant).ok_or(Stop::Declined)
    }
}

impl<'t> Executor<'t> {
    pub(super) fn holds(&self, formula: &Formula<'t>, row: &mut [TermId]) -> Flow<Option<bool>> {
        Ok(self.truth(self.evaluate(formula, row)?))
    }

    /// The number of the formula's value; `UNBOUND` if it has none.
    #[inline]
    pub(super) fn identify(&self, formula: &Formula<'t>, row: &mut [TermId]) -> Flow<TermId> {
        match formula {
            Formula::Variable(slot) => Ok(row[*slot]),
            _ => self.id_of_value(self.evaluate(formula, row)?),
        }
    }

    pub(super) fn evaluate(
        &self,
        formula: &Formula<'t>,
        row: &mut [TermId],
    ) -> Flow<Option<Value<'t>>> {
        Ok(match formula {
            Formula::Constant(value) => Some(value.clone()),
            Formula::Variable(slot) => self.value(row[*slot])?,
            Formula::Bound(slot) => Some(Value::Boolean(row[*slot] != UNBOUND)),
            Formula::Either(settling, operands) => {
                let mut otherwise = Some(Value::Boolean(!settling));
                for operand in operands {
                    match self.holds(operand, row)? {
                        Some(truth) if truth == *settling => {
                            return Ok(Some(Value::Boolean(truth)));
                        }
                        Some(_) => {}
                        None => otherwise = None,
                    }
                }
                otherwise
            }
            Formula::If(operands) => match self.holds(&operands[0], row)? {
                Some(truth) => self.evaluate(&operands[if truth { 1 } else { 2 }], row)?,
                None => None,
            },
            Formula::Coalesce(operands) => {
                let mut values = operands.iter().map(|operand| self.evaluate(operand, row));
                values.find_map(Result::transpose).transpose()?
            }
            Formula::Exists(steps) => match self.run(steps, row, &mut |_| Err(Stop::Enough)) {
                Err(Stop::Enough) => Some(Value::Boolean(true)),
                finished => finished.map(|()| Some(Value::Boolean(false)))?,
            },
            Formula::Apply(operation, operands) => match &operands[..] {
                [a] => self.evaluate(a, row)?.and_then(|a| self.apply(operation, &[a])),
                [a, b] => {
                    let both = self.evaluate(a, row)?.zip(self.evaluate(b, row)?);
                    both.and_then(|(a, b)| self.apply(operation, &[a, b]))
                }
                _ => {
                    let values = operands.iter().map(|operand| self.evaluate(operand, row));
                    values
                        .collect::<Flow<Option<Vec<_>>>>()?
                        .and_then(|all| self.apply(operation, &all))
                }
            },
        })
    }
}
