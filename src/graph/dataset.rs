//! Lets Oxigraph's query engine read the store.

use std::rc::Rc;

use heed::RoTxn;
use oxigraph::model::Term;
use spareval::{InternalQuad, QueryableDataset};

use super::Error;
use super::store::{Tables, TermId};

pub(super) struct Snapshot<'a> {
    pub tables: Tables,
    pub txn: &'a RoTxn<'a>,
}

/// A term that the store holds is always known by its number, so equal terms compare equal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Stored(TermId),
    /// Written in the query, or computed by it.
    Foreign(Rc<Term>),
}

impl<'a> QueryableDataset<'a> for Snapshot<'a> {
    type InternalTerm = Node;
    type Error = Error;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Node>,
        predicate: Option<&Node>,
        object: Option<&Node>,
        graph_name: Option<Option<&Node>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Node>, Error>> + use<'a> {
        let nodes = [subject, predicate, object];
        let pattern = nodes.map(|node| match node {
            Some(Node::Stored(id)) => Some(*id),
            _ => None,
        });
        let in_default_graph = matches!(graph_name, Some(None));
        let can_match =
            in_default_graph && !nodes.iter().any(|node| matches!(node, Some(Node::Foreign(_))));
        let (triples, failure) =
            match can_match.then(|| self.tables.matching(self.txn, pattern)).transpose() {
                Ok(triples) => (triples, None),
                Err(error) => (None, Some(Err(error))),
            };
        triples.into_iter().flatten().chain(failure).map(|ids| {
            let [subject, predicate, object] = ids?.map(Node::Stored);
            Ok(InternalQuad { subject, predicate, object, graph_name: None })
        })
    }

    fn internalize_term(&self, term: Term) -> Result<Node, Error> {
        let id = self.tables.id_of(self.txn, term.as_ref())?;
        Ok(id.map_or_else(|| Node::Foreign(Rc::new(term)), Node::Stored))
    }

    fn externalize_term(&self, node: Node) -> Result<Term, Error> {
        match node {
            Node::Stored(id) => self.tables.term(self.txn, id),
            Node::Foreign(term) => Ok(Rc::unwrap_or_clone(term)),
        }
    }
}
