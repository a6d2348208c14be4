//! What a live service must provide. Each has its own module, and is listed in `service.rs`.

use super::question::{Found, IdentifierStatus, Question};
use crate::http::{Client, Failure, Limits};
use crate::model::{Entity, Identifier, Kind, Scheme};

pub struct SourceInfo {
    pub scheme: Scheme,
    /// The kinds of entity that it describes.
    pub kinds: &'static [Kind],
    pub url: &'static str,
    /// The default limits, each a little under what the service is known to allow.
    pub per_minute: f64,
    pub per_day: u32,
    /// How many records are best asked about together.
    pub search_batch: usize,
    /// How many identifiers one request can check.
    pub recheck_batch: usize,
    /// What a question takes from the daily budget at worst.
    pub question_cost: f64,
    /// Its budget counts the records that it sends, rather than the requests.
    pub counts_records: bool,
    pub known_entity: KnownEntity,
}

/// An entity that the service is sure to have, with which to try the connection.
pub struct KnownEntity {
    pub id: &'static str,
    pub kind: Kind,
    pub name: &'static str,
}

impl SourceInfo {
    pub fn default_limits(&self) -> Limits {
        let Self { url, per_minute, per_day, .. } = *self;
        Limits { url: url.into(), per_minute, per_day, timeout_seconds: 60 }
    }

    /// What so many questions take from the daily budget at worst.
    pub fn search_cost(&self, questions: usize) -> usize {
        (questions as f64 * self.question_cost) as usize
    }

    /// What checking one batch of so many identifiers takes from the daily budget.
    pub fn recheck_cost(&self, identifiers: usize) -> usize {
        if self.counts_records { identifiers } else { 1 }
    }
}

pub(super) trait Source: Send + Sync {
    fn info(&self) -> &SourceInfo;

    /// How to find an entity by anything but the service's own identifier, the surest way first.
    fn questions(&self, entity: &Entity) -> Vec<Question>;

    /// One outcome for each question. They come together so that requests can be shared.
    fn ask(&self, client: &Client<'_>, questions: &[Question]) -> Vec<Result<Found, Failure>>;

    /// What has become of each identifier, of at most `recheck_batch`.
    fn recheck(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<IdentifierStatus>, Failure> {
        let question = Question::Holding(identifiers.to_vec());
        let found = self.ask(client, &[question]).pop().transpose()?.unwrap_or_default();
        Ok(identifiers.iter().map(|asked| status(asked, &found.entities)).collect())
    }
}

fn status(asked: &Identifier, found: &[Entity]) -> IdentifierStatus {
    if found.iter().any(|entity| entity.record.own_identifier.as_ref() == Some(asked)) {
        return IdentifierStatus::Current;
    }
    let successor = found.iter().find(|entity| entity.cancelled.contains(asked));
    match successor.and_then(|entity| entity.record.own_identifier.clone()) {
        Some(survivor) => IdentifierStatus::MergedInto(survivor),
        None => IdentifierStatus::Abandoned,
    }
}
