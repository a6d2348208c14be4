//! The list of live services.

use super::question::{Found, IdentifierStatus, Question, search_words};
use super::source::{Source, SourceInfo};
use super::{isni, viaf, wikidata};
use crate::http::{Client, Failure};
use crate::model::{Entity, Identifier, Kind, Scheme, spelled};

/// In the order in which they are asked: Wikidata's requests are plentiful, the others' scarce.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Service {
    Wikidata,
    Viaf,
    Isni,
}
spelled!(Service { Wikidata = "wikidata", Viaf = "viaf", Isni = "isni" });

impl Service {
    pub const ALL: [Self; 3] = [Self::Wikidata, Self::Viaf, Self::Isni];

    fn source(self) -> &'static dyn Source {
        match self {
            Self::Wikidata => &wikidata::Wikidata,
            Self::Viaf => &viaf::Viaf,
            Self::Isni => &isni::Isni,
        }
    }

    pub fn info(self) -> &'static SourceInfo {
        self.source().info()
    }

    pub fn scheme(self) -> Scheme {
        self.info().scheme
    }

    pub fn covers(self, kind: Kind) -> bool {
        self.info().kinds.contains(&kind)
    }

    /// What to ask about an entity, the surest first. Each is asked only if those before it fail.
    pub fn questions(self, entity: &Entity) -> Vec<Question> {
        let own: Vec<_> =
            entity.identifiers.iter().filter(|id| id.scheme == self.scheme()).cloned().collect();
        let mut questions = Vec::new();
        if !own.is_empty() {
            questions.push(Question::Holding(own));
        }
        questions.extend(self.source().questions(entity));
        questions.retain(|question| match question {
            Question::Holding(_) => true,
            Question::Named(_, text) | Question::Words(_, text) => !search_words(text).is_empty(),
        });
        questions
    }

    /// One outcome for each question.
    pub fn ask(self, client: &Client<'_>, questions: &[Question]) -> Vec<Result<Found, Failure>> {
        self.source().ask(client, questions)
    }

    /// How many identifiers one request can check.
    pub fn batch_size(self) -> usize {
        self.info().recheck_batch
    }

    /// What has become of each identifier, of at most `batch_size`.
    pub fn fates(
        self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<IdentifierStatus>, Failure> {
        self.source().recheck(client, identifiers)
    }
}
