//! Lets Oxigraph's query engine read the store.

use std::cell::RefCell;
use std::rc::Rc;

use oxigraph::model::{NamedNode, Term};
use spareval::{InternalQuad, QueryableDataset};

use super::store::Reader;
use super::store::terms::TermId;
use super::{Base, Error};

/// The keys of the entities that bear a name.
pub type Finder<'a> = &'a (dyn Fn(&str) -> Vec<String> + Sync);

pub(super) struct Snapshot<'a> {
    pub base: &'a Base,
    pub reader: Reader<'a>,
    finder: Finder<'a>,
    /// The last name asked for, and its bearers: a join may ask once for every row.
    found: RefCell<(String, Vec<TermId>)>,
}

/// A term that the store holds is always known by its number, so equal terms compare equal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Stored(TermId),
    /// Written in the query, or computed by it.
    Foreign(Rc<Term>),
}

impl<'a> Snapshot<'a> {
    pub fn new(reader: Reader<'a>, base: &'a Base, finder: Finder<'a>) -> Self {
        Self { base, reader, finder, found: RefCell::default() }
    }

    pub fn asks_by_name(&self, predicate: &NamedNode) -> bool {
        *predicate == self.base.term("rv:named")
    }

    pub fn bearers(&self, name: &str) -> Vec<TermId> {
        let id = |key: String| self.reader.id_of(self.base.entity(&key).as_ref().into()).ok()?;
        (self.finder)(name).into_iter().filter_map(id).collect()
    }

    /// The answers to `?entity rv:named "text"`, which come from the name index.
    fn named(
        &self,
        [subject, predicate, object]: [Option<&Node>; 3],
    ) -> Option<Vec<InternalQuad<Node>>> {
        let (predicate, object) = (predicate?, object?);
        let Node::Foreign(term) = predicate else { return None };
        if !matches!(&**term, Term::NamedNode(node) if self.asks_by_name(node)) {
            return None;
        }
        let Term::Literal(name) = self.externalize_term(object.clone()).ok()? else {
            return None;
        };
        let mut found = self.found.borrow_mut();
        if found.0 != name.value() {
            *found = (name.value().to_owned(), self.bearers(name.value()));
        }
        let bearers = found
            .1
            .iter()
            .map(|&id| Node::Stored(id))
            .filter(|own| subject.is_none_or(|wanted| wanted == own));
        let quad = |subject| InternalQuad {
            subject,
            predicate: predicate.clone(),
            object: object.clone(),
            graph_name: None,
        };
        Some(bearers.map(quad).collect())
    }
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
        let triples = can_match.then(|| self.reader.matching(pattern));
        let named = (in_default_graph && !can_match).then(|| self.named(nodes)).flatten();
        let stored = triples.into_iter().flatten().map(|ids| {
            let [subject, predicate, object] = ids?.map(Node::Stored);
            Ok(InternalQuad { subject, predicate, object, graph_name: None })
        });
        stored.chain(named.into_iter().flatten().map(Ok))
    }

    fn internalize_term(&self, term: Term) -> Result<Node, Error> {
        let id = self.reader.id_of(term.as_ref())?;
        Ok(id.map_or_else(|| Node::Foreign(Rc::new(term)), Node::Stored))
    }

    fn externalize_term(&self, node: Node) -> Result<Term, Error> {
        match node {
            Node::Stored(id) => self.reader.term(id),
            Node::Foreign(term) => Ok(Rc::unwrap_or_clone(term)),
        }
    }
}
