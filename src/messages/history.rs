//! The words for what a person did.

use super::{Localize, Message, message};
use crate::model::{Act, Event};

impl Event {
    /// A whole clause, such as "Anna rejected viaf:1 for A1". `other` is the key of the other
    /// record, if the act has one.
    pub fn in_words(&self, key: &str, other: &str) -> Message {
        let (by, time) = (&self.signature.by, self.time);
        let told = match (&self.act, self.undoes.is_some()) {
            (Act::Accept(identifier), false) => {
                message!("event-accepted", by, identifier, key, time)
            }
            (Act::Reject(identifier), false) => {
                message!("event-rejected", by, identifier, key, time)
            }
            (Act::Relate(identifier, inexact), false) => {
                message!("event-inexact", by, identifier, key, time, relation = inexact.message())
            }
            (
                Act::Accept(identifier) | Act::Reject(identifier) | Act::Relate(identifier, _),
                true,
            ) => {
                message!("event-decision-undone", by, identifier, key, time)
            }
            (Act::Merge { .. }, false) => message!("event-merged", by, key, other, time),
            (Act::Merge { .. }, true) => message!("event-merge-undone", by, key, other, time),
            (Act::KeepApart { .. }, false) => message!("event-kept-apart", by, key, other, time),
            (Act::KeepApart { .. }, true) => message!("event-parting-undone", by, key, other, time),
        };
        match self.signature.note.as_str() {
            "" => told,
            note => message!("event-with-note", told, note),
        }
    }
}
