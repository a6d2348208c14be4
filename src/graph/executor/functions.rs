//! Operators and functions. The usual arguments are handled here, and Oxigraph has all the rest.

use std::cmp::Ordering;

use oxigraph::model::Variable;
use oxigraph::model::vocab::xsd;
use regex::{Regex, RegexBuilder};
use spargebra::algebra::{Expression, Function};
use sparopt::algebra::Expression as Template;

use super::values::Value::{self, Boolean, Integer, Iri, Text};
use super::{Executor, Flow, Stop};

/// A function that has a value only if all its arguments have.
pub struct Operation {
    /// Oxigraph's form of it, with a variable for each argument.
    template: Template,
    parameters: Vec<Variable>,
    regex: Option<Regex>,
}

fn parameters(count: usize) -> Vec<Variable> {
    (0..count).map(|at| Variable::new_unchecked(at.to_string())).collect()
}

impl Operation {
    pub fn unary(make: fn(Box<Template>) -> Template) -> Self {
        let parameters = parameters(1);
        Self { template: make(Box::new(parameters[0].clone().into())), parameters, regex: None }
    }

    pub fn binary(make: fn(Box<Template>, Box<Template>) -> Template) -> Self {
        let parameters = parameters(2);
        let [a, b] = [0, 1].map(|at| Box::new(parameters[at].clone().into()));
        Self { template: make(a, b), parameters, regex: None }
    }

    pub fn call(function: &Function, arguments: &[Expression]) -> Flow<Self> {
        use Function::*;
        let casts = [xsd::INTEGER, xsd::DECIMAL, xsd::DOUBLE, xsd::STRING, xsd::DATE_TIME];
        let regex = match function {
            // These depend on more than their arguments, or would compile a pattern for each row.
            Now | Rand | Uuid | StrUuid | BNode | Iri | Replace => return Err(Stop::Declined),
            Custom(name) if arguments.len() != 1 || !casts.contains(&name.as_ref()) => {
                return Err(Stop::Declined);
            }
            Regex => Some(constant_regex(arguments).ok_or(Stop::Declined)?),
            _ => None,
        };
        let parameters = parameters(arguments.len());
        let variables = parameters.iter().cloned().map(Template::from).collect();
        Ok(Self {
            template: Template::FunctionCall(function.clone(), variables),
            parameters,
            regex,
        })
    }

    #[inline]
    fn usual<'t>(&self, arguments: &[Value<'t>]) -> Option<Value<'t>> {
        use Template::*;
        let compared = |holds: fn(Ordering) -> bool| match arguments {
            [Integer(a), Integer(b)] => Some(Boolean(holds(a.cmp(b)))),
            [Text(a, None), Text(b, None)] => Some(Boolean(holds(a.cmp(b)))),
            _ => None,
        };
        match (&self.template, arguments) {
            (Less(..), _) => compared(Ordering::is_lt),
            (LessOrEqual(..), _) => compared(Ordering::is_le),
            (Greater(..), _) => compared(Ordering::is_gt),
            (GreaterOrEqual(..), _) => compared(Ordering::is_ge),
            (Equal(..), [Value::Other(_), _] | [_, Value::Other(_)]) => None,
            (Equal(..) | SameTerm(..), [a, b]) => Some(Boolean(a == b)),
            (Not(_), [Boolean(truth)]) => Some(Boolean(!truth)),
            (Add(..), [Integer(a), Integer(b)]) => a.checked_add(*b).map(Integer),
            (Subtract(..), [Integer(a), Integer(b)]) => a.checked_sub(*b).map(Integer),
            (Multiply(..), [Integer(a), Integer(b)]) => a.checked_mul(*b).map(Integer),
            (FunctionCall(function, _), _) => self.usual_call(function, arguments),
            _ => None,
        }
    }

    fn usual_call<'t>(&self, function: &Function, arguments: &[Value<'t>]) -> Option<Value<'t>> {
        use Function::*;
        Some(match (function, arguments) {
            (Contains, [Text(text, _), Text(part, None)]) => Boolean(text.contains(&**part)),
            (StrStarts, [Text(text, _), Text(part, None)]) => Boolean(text.starts_with(&**part)),
            (StrEnds, [Text(text, _), Text(part, None)]) => Boolean(text.ends_with(&**part)),
            (Regex, [Text(text, _), ..]) => Boolean(self.regex.as_ref()?.is_match(text)),
            (Str, [Text(text, _) | self::Iri(text)]) => Text(text.clone(), None),
            (Lang, [Text(_, language)]) => Text(language.clone().unwrap_or_default(), None),
            (LCase, [Text(text, language)]) => Text(text.to_lowercase().into(), language.clone()),
            (UCase, [Text(text, language)]) => Text(text.to_uppercase().into(), language.clone()),
            (StrLen, [Text(text, _)]) => Integer(text.chars().count() as i64),
            (IsIri, [value]) => Boolean(matches!(value, self::Iri(_))),
            (IsLiteral, [Text(..) | Integer(_)]) => Boolean(true),
            (IsLiteral, [self::Iri(_)]) => Boolean(false),
            _ => return None,
        })
    }
}

fn constant_regex(arguments: &[Expression]) -> Option<Regex> {
    fn text(argument: &Expression) -> Option<&str> {
        match argument {
            Expression::Literal(text) if text.datatype() == xsd::STRING => Some(text.value()),
            _ => None,
        }
    }
    let flags =
        arguments.get(2).map_or(Some(""), text).filter(|flags| ["", "i"].contains(flags))?;
    RegexBuilder::new(text(arguments.get(1)?)?).case_insensitive(flags == "i").build().ok()
}

impl<'t> Executor<'t> {
    #[inline]
    pub(super) fn apply(
        &self,
        operation: &Operation,
        arguments: &[Value<'t>],
    ) -> Option<Value<'t>> {
        operation.usual(arguments).or_else(|| {
            let terms = arguments.iter().cloned().map(Value::into_term);
            let bound = operation.parameters.iter().zip(terms);
            Some(Value::owning(&self.oxigraph.evaluate_expression(&operation.template, bound)?))
        })
    }

    /// The effective boolean value.
    pub(super) fn truth(&self, value: Option<Value<'t>>) -> Option<bool> {
        match value? {
            Boolean(truth) => Some(truth),
            other => match self.apply(&Operation::unary(Template::Not), &[other])? {
                Boolean(is_false) => Some(!is_false),
                _ => None,
            },
        }
    }
}
