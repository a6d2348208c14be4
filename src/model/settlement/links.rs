//! A record's links while they are being worked out.

use crate::model::{Identifier, Link, Status};

#[derive(Default)]
pub(super) struct Links(pub Vec<Link>);

impl Links {
    /// The first word on an identifier stands.
    pub fn add(&mut self, link: Link) {
        if self.get(&link.identifier).is_none() {
            self.0.push(link);
        }
    }

    pub fn get(&self, identifier: &Identifier) -> Option<&Link> {
        self.0.iter().find(|link| link.identifier == *identifier)
    }

    pub fn accepted(&self) -> impl Iterator<Item = &Link> {
        self.0.iter().filter(|link| link.is_accepted())
    }

    pub fn accepts(&self, identifier: &Identifier) -> bool {
        self.get(identifier).is_some_and(Link::is_accepted)
    }

    pub fn rejects(&self, identifier: &Identifier) -> bool {
        self.get(identifier).is_some_and(|link| link.status == Status::Rejected)
    }

    pub fn into_sorted(mut self) -> Vec<Link> {
        self.0.sort_by(|a, b| a.identifier.cmp(&b.identifier));
        self.0
    }
}
