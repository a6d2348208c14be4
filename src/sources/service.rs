//! The live services.

use super::question::{
    Found, IdentifierStatus, Question, in_direct_order, search_words, with_author,
};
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

    pub fn scheme(self) -> Scheme {
        match self {
            Self::Wikidata => Scheme::Wikidata,
            Self::Viaf => Scheme::Viaf,
            Self::Isni => Scheme::Isni,
        }
    }

    pub fn covers(self, kind: Kind) -> bool {
        match self {
            Self::Wikidata => true,
            Self::Viaf => kind != Kind::Subject,
            Self::Isni => matches!(kind, Kind::Person | Kind::Organization),
        }
    }

    /// What to ask about an entity, the surest first. Each is asked only if those before it fail.
    pub fn questions(self, entity: &Entity) -> Vec<Question> {
        let (own, others): (Vec<_>, Vec<_>) =
            entity.identifiers.iter().cloned().partition(|id| id.scheme == self.scheme());
        let mut questions = Vec::from_iter((!own.is_empty()).then_some(Question::Holding(own)));
        let name = in_direct_order(&entity.heading);
        match self {
            Self::Wikidata => {
                let known: Vec<_> =
                    others.into_iter().filter(wikidata::has_property_for).take(4).collect();
                questions.extend((!known.is_empty()).then_some(Question::Holding(known)));
                questions.push(Question::Named(entity.kind, name.clone()));
                questions.push(Question::Words(entity.kind, with_author(entity, name)));
                questions.extend(
                    entity.variants.first().map(|variant| {
                        Question::Named(entity.kind, in_direct_order(&variant.name))
                    }),
                );
            }
            Self::Viaf => {
                questions.extend(
                    viaf::likeliest_source_id(&others)
                        .map(|id| Question::Holding(vec![id.clone()])),
                );
                questions.push(Question::Words(entity.kind, with_author(entity, name)));
            }
            Self::Isni => questions.push(Question::Words(entity.kind, name)),
        }
        questions.retain(|question| !matches!(question, Question::Named(_, text) | Question::Words(_, text) if search_words(text).is_empty()));
        questions
    }

    /// One outcome for each question. They come together so that Wikidata's items can be fetched
    /// fifty at a time.
    pub fn ask(self, client: &Client<'_>, questions: &[Question]) -> Vec<Result<Found, Failure>> {
        match self {
            Self::Wikidata => wikidata::ask(client, questions),
            Self::Viaf => questions.iter().map(|question| viaf::ask(client, question)).collect(),
            Self::Isni => questions.iter().map(|question| isni::ask(client, question)).collect(),
        }
    }

    /// How many identifiers one request can check.
    pub fn batch_size(self) -> usize {
        match self {
            Self::Wikidata => wikidata::BATCH,
            Self::Viaf => 1,
            Self::Isni => isni::BATCH,
        }
    }

    /// What has become of each identifier, of at most `batch_size`.
    pub fn fates(
        self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<IdentifierStatus>, Failure> {
        let question = Question::Holding(identifiers.to_vec());
        let found = self.ask(client, &[question]).pop().transpose()?.unwrap_or_default();
        let fate = |asked: &Identifier| {
            let is_itself = |entity: &&Entity| entity.record.own_identifier.as_ref() == Some(asked);
            let successor = found.entities.iter().find(|entity| entity.cancelled.contains(asked));
            match successor.and_then(|entity| entity.record.own_identifier.clone()) {
                _ if found.entities.iter().any(|entity| is_itself(&entity)) => {
                    IdentifierStatus::Current
                }
                Some(survivor) => IdentifierStatus::MergedInto(survivor),
                None => IdentifierStatus::Abandoned,
            }
        };
        Ok(identifiers.iter().map(fate).collect())
    }
}
