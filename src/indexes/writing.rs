//! Writes descriptions into both indexes, on a thread of its own, while the caller makes more.

use std::sync::mpsc::{self, Receiver, SyncSender};

use rayon::prelude::*;

use super::Indexes;
use crate::graph::{Base, Description, Encoded};
use crate::matching::{Entry, Purpose};
use crate::workspace::{Error, Result};

enum Order {
    Write(Vec<Description>),
    Commit([String; 2]),
}

pub struct Feed(SyncSender<Order>);

impl Feed {
    pub fn send(&self, descriptions: Vec<Description>) -> Result<()> {
        self.order(Order::Write(descriptions))
    }

    /// The stamps are the graph's and the name index's. Without this call nothing is kept.
    pub fn commit(self, stamps: [String; 2]) -> Result<()> {
        self.order(Order::Commit(stamps))
    }

    fn order(&self, order: Order) -> Result<()> {
        self.0.send(order).map_err(|_| Error::IndexingStopped)
    }
}

impl Indexes {
    /// `from_scratch` is for the graph and for the name index. Each key may be sent only once.
    pub fn writing<T>(
        &self,
        base: &Base,
        from_scratch: [bool; 2],
        produce: impl FnOnce(Feed) -> Result<T>,
    ) -> Result<T> {
        let (sender, orders) = mpsc::sync_channel(4);
        std::thread::scope(|scope| {
            let writer = scope.spawn(move || self.write(base, from_scratch, orders));
            let produced = produce(Feed(sender));
            // If the writer failed, that is why the producer did.
            writer.join().map_err(|_| Error::IndexingStopped)?.and(produced)
        })
    }

    fn write(&self, base: &Base, from_scratch: [bool; 2], orders: Receiver<Order>) -> Result<()> {
        let [is_graph_new, are_names_new] = from_scratch;
        let mut graph = self.graph.update(is_graph_new)?;
        let names = self.names.update(are_names_new)?;
        let [graph_stamp, names_stamp] = loop {
            let descriptions = match orders.recv() {
                Ok(Order::Write(descriptions)) => descriptions,
                Ok(Order::Commit(stamps)) => break stamps,
                Err(_) => return Ok(()),
            };
            let prepare = |description: Description| {
                let triples = Encoded::of(&description.triples(base));
                let entry = Entry { key: description.key, entity: description.entity };
                let is_live = description.successors.is_none();
                let live = is_live.then(|| names.prepare(&entry, Purpose::Reading)).transpose()?;
                Ok((entry.key, triples, live))
            };
            let mut entries = Vec::with_capacity(descriptions.len());
            for (key, triples, live) in
                descriptions.into_par_iter().map(prepare).collect::<Result<Vec<_>>>()?
            {
                if !are_names_new {
                    names.remove(&key);
                }
                entries.extend(live);
                if !is_graph_new {
                    graph.remove(base, &key)?;
                }
                graph.insert(&triples)?;
            }
            names.add_all(entries)?;
            graph = graph.flush_if_large()?;
        };
        std::thread::scope(|scope| {
            let other = scope.spawn(|| names.commit(&names_stamp));
            graph.settle_labels(base)?;
            graph.settle_thesaurus(base)?;
            graph.commit(&graph_stamp)?;
            Ok(other.join().map_err(|_| Error::IndexingStopped)??)
        })
    }
}
