//! Expressions over a row. An error is `None`, as it is for an unbound variable.

use super::plan::Formula;
use super::values::Value;
use super::{Executor, Flow, Stop, TermId, UNBOUND};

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
