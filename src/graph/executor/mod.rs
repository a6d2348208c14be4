//! Answers the usual SELECT and ASK queries on term numbers, without making terms of them.
//!
//! A query becomes a list of steps, each of which extends a row and hands it to the next.
//! What is not covered here is declined before a row is given, and goes to Oxigraph's engine.

mod expression;
mod functions;
mod grouping;
mod ordering;
mod paths;
mod plan;
mod planner;
mod select;
mod steps;
mod values;
mod variables;

use std::cell::RefCell;

use bumpalo::Bump;
use foldhash::HashMap;
use oxigraph::model::{Term, TermRef};
pub use select::Select;
use spareval::QueryEvaluator;
use values::Value;

use super::dataset::Snapshot;
use super::query_error::Error;
use super::store::terms::{self, FIRST_LOCAL, TermId, UNBOUND};

/// Why no more rows come.
pub enum Stop {
    Enough,
    Declined,
    Failed(Box<Error>),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(Box::new(error.into()))
    }
}

pub type Flow<T = ()> = Result<T, Stop>;
type Sink<'s> = &'s mut dyn FnMut(&mut [TermId]) -> Flow;

/// Where a variable stands in a row.
type Slot = usize;

pub struct Executor<'t> {
    store: &'t Snapshot<'t>,
    /// Holds the terms that the query names or makes, and the store lacks.
    arena: &'t Bump,
    local_terms: RefCell<Vec<TermRef<'t>>>,
    local_ids: RefCell<HashMap<&'t [u8], TermId>>,
    oxigraph: QueryEvaluator,
}

impl<'t> Executor<'t> {
    pub fn new(store: &'t Snapshot<'t>, arena: &'t Bump) -> Self {
        Self {
            store,
            arena,
            local_terms: RefCell::default(),
            local_ids: RefCell::default(),
            oxigraph: QueryEvaluator::new(),
        }
    }

    fn id_of(&self, term: TermRef<'_>) -> Flow<TermId> {
        if let Some(id) = self.store.reader.id_of(term)? {
            return Ok(id);
        }
        let mut encoded = Vec::new();
        terms::encode(term, &mut encoded);
        let (mut ids, mut local) = (self.local_ids.borrow_mut(), self.local_terms.borrow_mut());
        if let Some(&id) = ids.get(&encoded[..]) {
            return Ok(id);
        }
        let (id, encoded) =
            (FIRST_LOCAL + local.len() as TermId, &*self.arena.alloc_slice_copy(&encoded));
        local.push(terms::decode(encoded).ok_or(super::Error::Damaged)?);
        ids.insert(encoded, id);
        Ok(id)
    }

    fn id_of_value(&self, value: Option<Value<'_>>) -> Flow<TermId> {
        match value {
            None => Ok(UNBOUND),
            Some(Value::Integer(number)) if let Some(id) = terms::of_integer(number) => Ok(id),
            Some(value) => self.id_of(value.into_term().as_ref()),
        }
    }

    #[inline]
    fn value(&self, id: TermId) -> Flow<Option<Value<'t>>> {
        Ok(match id {
            ..FIRST_LOCAL => Some(self.store.reader.stored(id)?.into()),
            _ if let Some(number) = terms::as_integer(id) => Some(Value::Integer(number)),
            _ => {
                self.local_terms.borrow().get((id - FIRST_LOCAL) as usize).map(|&term| term.into())
            }
        })
    }

    pub fn term(&self, id: TermId) -> Flow<Option<Term>> {
        Ok(self.value(id)?.map(Value::into_term))
    }
}
