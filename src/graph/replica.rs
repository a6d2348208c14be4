//! The SPARQL updates that keep a copy of the graph in another store.

use std::fmt::Write;

use oxigraph::model::{NamedNode, Triple};

use super::{Base, InvalidUri};

pub struct Replica<'a> {
    base: &'a Base,
    graph: NamedNode,
}

impl<'a> Replica<'a> {
    pub fn new(base: &'a Base, graph: &str) -> Result<Self, InvalidUri> {
        Ok(Self { base, graph: NamedNode::new(graph).map_err(InvalidUri::Graph)? })
    }

    pub fn clearing(&self) -> String {
        format!("CLEAR SILENT GRAPH {}", self.graph)
    }

    /// Removes all that was said under these keys, and says the triples instead.
    /// Sent twice it does no harm, which is what lets an interrupted run go on.
    pub fn replacing(&self, keys: &[String], triples: &[Triple]) -> String {
        let (base, graph) = (self.base, &self.graph);
        let listed = |node: fn(&Base, &str) -> NamedNode| -> String {
            keys.iter().map(|key| node(base, key).to_string() + " ").collect()
        };
        let (entities, documents) = (listed(Base::entity), listed(Base::document));
        let delete = format!("DELETE {{ GRAPH {graph} {{ ?s ?p ?o }} }} WHERE {{ GRAPH {graph}");
        let annotates = base.term("owl:annotatedSource");
        let holds = base.term("schema:exampleOfWork");
        let mut update = format!(
            "{delete} {{ VALUES ?entity {{ {entities}}} ?s {annotates} ?entity . ?s ?p ?o }} }} ;\n\
             {delete} {{ VALUES ?entity {{ {entities}}} ?s {holds} ?entity . ?s ?p ?o }} }} ;\n\
             {delete} {{ VALUES ?s {{ {entities}{documents}}} ?s ?p ?o }} }}"
        );
        if !triples.is_empty() {
            let _ = writeln!(update, " ;\nINSERT DATA {{ GRAPH {graph} {{");
            for triple in triples {
                let _ = writeln!(update, "{triple} .");
            }
            update += "} }";
        }
        update
    }
}
