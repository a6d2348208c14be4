//! Which variables a part of a query binds or reads. A blank node is a variable too.

use std::collections::BTreeSet;

use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern};

pub type Names = BTreeSet<String>;

pub fn name_of(term: &TermPattern) -> Option<String> {
    match term {
        TermPattern::Variable(variable) => Some(variable.as_str().into()),
        TermPattern::BlankNode(node) => Some(node.to_string()),
        _ => None,
    }
}

/// Those that a solution may bind.
pub fn possible(pattern: &GraphPattern) -> Names {
    let mut names = Names::new();
    pattern.on_in_scope_variable(|variable| names.extend([variable.as_str().into()]));
    names
}

/// Some of those that every solution binds.
pub fn certain(pattern: &GraphPattern) -> Names {
    use GraphPattern::*;
    match pattern {
        Bgp { .. } | Path { .. } => possible(pattern),
        Join { left, right } => &certain(left) | &certain(right),
        Union { left, right } => &certain(left) & &certain(right),
        LeftJoin { left: inner, .. }
        | Minus { left: inner, .. }
        | Filter { inner, .. }
        | Extend { inner, .. } => certain(inner),
        _ => Names::new(),
    }
}

/// Those that a row from outside would change the meaning of, if it bound them.
pub fn mentioned(pattern: &GraphPattern) -> Names {
    use GraphPattern::*;
    match pattern {
        Join { left, right } | Union { left, right } | Minus { left, right } => {
            &mentioned(left) | &mentioned(right)
        }
        LeftJoin { left, right, expression } => {
            let in_filter = expression.iter().flat_map(read_by);
            in_filter.chain(mentioned(left)).chain(mentioned(right)).collect()
        }
        Filter { inner, expr } => &mentioned(inner) | &read_by(expr),
        Extend { inner, expression, .. } => {
            &(&mentioned(inner) | &read_by(expression)) | &possible(pattern)
        }
        _ => possible(pattern),
    }
}

pub fn read_by(expression: &Expression) -> Names {
    let mut names = Names::new();
    visit(expression, &mut |part| match part {
        Expression::Variable(variable) | Expression::Bound(variable) => {
            names.insert(variable.as_str().into());
        }
        Expression::Exists(pattern) => names.extend(mentioned(pattern)),
        _ => {}
    });
    names
}

pub fn has_exists(expression: &Expression) -> bool {
    let mut found = false;
    visit(expression, &mut |part| found |= matches!(part, Expression::Exists(_)));
    found
}

fn visit(expression: &Expression, see: &mut dyn FnMut(&Expression)) {
    use Expression::*;
    see(expression);
    let operands: Vec<&Expression> = match expression {
        NamedNode(_) | Literal(_) | Variable(_) | Bound(_) | Exists(_) => Vec::new(),
        UnaryPlus(a) | UnaryMinus(a) | Not(a) => vec![a],
        Or(a, b)
        | And(a, b)
        | Equal(a, b)
        | SameTerm(a, b)
        | Greater(a, b)
        | GreaterOrEqual(a, b)
        | Less(a, b)
        | LessOrEqual(a, b)
        | Add(a, b)
        | Subtract(a, b)
        | Multiply(a, b)
        | Divide(a, b) => {
            vec![a, b]
        }
        If(a, b, c) => vec![a, b, c],
        In(a, list) => list.iter().chain([&**a]).collect(),
        Coalesce(list) | FunctionCall(_, list) => list.iter().collect(),
    };
    operands.into_iter().for_each(|operand| visit(operand, see));
}

pub fn as_term(predicate: &NamedNodePattern) -> TermPattern {
    predicate.clone().into()
}
