//! A subject's match that is no identity.

use serde::{Deserialize, Serialize};

use super::spelled;

/// What an outside concept is to our subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Inexact {
    Broader,
    Narrower,
    Close,
}
spelled!(Inexact { Broader = "broader", Narrower = "narrower", Close = "close" });

impl Inexact {
    pub const ALL: [Self; 3] = [Self::Broader, Self::Narrower, Self::Close];

    /// From our subject to the outside concept.
    pub fn predicate(self) -> &'static str {
        match self {
            Self::Broader => "skos:broadMatch",
            Self::Narrower => "skos:narrowMatch",
            Self::Close => "skos:closeMatch",
        }
    }
}
