//! From SPARQL's expressions to formulas.

use oxigraph::model::TermRef;
use spargebra::algebra::Expression;
use sparopt::algebra::Expression as Template;

use super::{Planner, Scope};
use crate::graph::executor::functions::Operation;
use crate::graph::executor::plan::Formula;
use crate::graph::executor::{Flow, Stop};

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
