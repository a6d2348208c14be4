//! A term as an expression sees it, borrowed from the store where it can be.

use std::borrow::Cow;

use oxigraph::model::vocab::xsd;
use oxigraph::model::{Literal, NamedNode, Term, TermRef};

use crate::graph::store::terms::canonical_integer;

/// Two values are equal exactly when they are the same term.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'t> {
    Iri(Cow<'t, str>),
    /// With its language.
    Text(Cow<'t, str>, Option<Cow<'t, str>>),
    Integer(i64),
    Boolean(bool),
    Other(Box<Term>),
}

impl<'t> From<TermRef<'t>> for Value<'t> {
    #[inline]
    fn from(term: TermRef<'t>) -> Self {
        match term {
            TermRef::NamedNode(node) => Self::Iri(node.as_str().into()),
            TermRef::Literal(literal) => match (literal.language(), literal.datatype()) {
                (Some(language), _) => Self::Text(literal.value().into(), Some(language.into())),
                (_, xsd::STRING) => Self::Text(literal.value().into(), None),
                (_, xsd::BOOLEAN) if let Ok(truth) = literal.value().parse() => {
                    Self::Boolean(truth)
                }
                _ if let Some(number) = canonical_integer(literal) => Self::Integer(number),
                _ => Self::Other(Box::new(term.into_owned())),
            },
            TermRef::BlankNode(_) => Self::Other(Box::new(term.into_owned())),
        }
    }
}

impl Value<'_> {
    pub fn owning(term: &Term) -> Value<'static> {
        let own = |text: Cow<'_, str>| Cow::Owned(text.into_owned());
        match Value::from(term.as_ref()) {
            Value::Iri(iri) => Value::Iri(own(iri)),
            Value::Text(text, language) => Value::Text(own(text), language.map(own)),
            Value::Integer(number) => Value::Integer(number),
            Value::Boolean(truth) => Value::Boolean(truth),
            Value::Other(term) => Value::Other(term),
        }
    }

    pub fn into_term(self) -> Term {
        match self {
            Self::Iri(iri) => NamedNode::new_unchecked(iri).into(),
            Self::Text(text, None) => Literal::new_simple_literal(text).into(),
            Self::Text(text, Some(language)) => {
                Literal::new_language_tagged_literal_unchecked(text, language).into()
            }
            Self::Integer(number) => Literal::from(number).into(),
            Self::Boolean(truth) => Literal::from(truth).into(),
            Self::Other(term) => *term,
        }
    }
}
