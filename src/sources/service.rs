//! What can be asked of a live service, whichever it is.

use serde::{Deserialize, Serialize};

use super::{isni, viaf, wikidata};
use crate::http::{Client, Failure};
use crate::model::{Entity, Identifier, Kind, Name, Part, Scheme, spelled};

/// In the order in which they are asked: Wikidata's requests are plentiful, the others' scarce.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Service {
    Wikidata,
    Viaf,
    Isni,
}
spelled!(Service { Wikidata = "wikidata", Viaf = "viaf", Isni = "isni" });

#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// The entities that are, or that hold, any of these.
    Holding(Vec<Identifier>),
    /// A name as it is spoken: forename first, without dates.
    Named(Kind, String),
    /// The same words in any order and any field, where the service tells the two apart.
    Words(Kind, String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub entities: Vec<Entity>,
    /// How many the service has, which may be more than it sent.
    pub total: u64,
}

impl From<Vec<Entity>> for Found {
    fn from(entities: Vec<Entity>) -> Self {
        Self { total: entities.len() as u64, entities }
    }
}

/// What has become of an identifier.
#[derive(Clone, Debug, PartialEq)]
pub enum Fate {
    Current,
    MergedInto(Identifier),
    Abandoned,
}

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
        let name = spoken(&entity.heading);
        match self {
            Self::Wikidata => {
                let known: Vec<_> =
                    others.into_iter().filter(wikidata::has_property_for).take(4).collect();
                questions.extend((!known.is_empty()).then_some(Question::Holding(known)));
                questions.push(Question::Named(entity.kind, name.clone()));
                questions.push(Question::Words(entity.kind, with_author(entity, name)));
                questions.extend(
                    entity
                        .variants
                        .first()
                        .map(|variant| Question::Named(entity.kind, spoken(&variant.name))),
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
    ) -> Result<Vec<Fate>, Failure> {
        let question = Question::Holding(identifiers.to_vec());
        let found = self.ask(client, &[question]).pop().transpose()?.unwrap_or_default();
        let fate = |asked: &Identifier| {
            let is_itself = |entity: &&Entity| entity.record.own_identifier.as_ref() == Some(asked);
            let successor = found.entities.iter().find(|entity| entity.cancelled.contains(asked));
            match successor.and_then(|entity| entity.record.own_identifier.clone()) {
                _ if found.entities.iter().any(|entity| is_itself(&entity)) => Fate::Current,
                Some(survivor) => Fate::MergedInto(survivor),
                None => Fate::Abandoned,
            }
        };
        Ok(identifiers.iter().map(fate).collect())
    }
}

/// A name in its natural order, with the byname without which "Odo" would find nobody.
fn spoken(name: &Name) -> String {
    let own = |wanted: Part| {
        name.own_parts()
            .iter()
            .filter(move |(part, _)| *part == wanted)
            .map(|(_, value)| value.as_str())
    };
    let forename = own(Part::FullerForm)
        .chain(own(Part::Forename))
        .next()
        .filter(|text| !text.starts_with(char::is_lowercase) || text.contains('-'));
    let additions = own(Part::Forename).chain(own(Part::Qualifier));
    let byname =
        additions.filter(|_| name.form == Kind::Person && forename.is_none()).find_map(byname_in);
    // Under a jurisdiction, the body's own name is that of its last unit.
    let main = own(Part::Subunit).next_back().filter(|_| name.inverted).or(own(Part::Name).next());
    let units = own(Part::Subunit).filter(|_| !name.inverted);
    let rest = own(Part::Numeration).chain(byname).chain(own(Part::Title)).chain(own(Part::Topic));
    let pieces: Vec<&str> = forename.into_iter().chain(main).chain(units).chain(rest).collect();
    let spoken = pieces.join(" ").replace(" : ", " ").replace("' ", "'");
    spoken[..spoken.floor_char_boundary(200)].to_owned()
}

/// The "of Cluny" in "Abbot of Cluny, Saint".
fn byname_in(addition: &str) -> Option<&str> {
    let starts = std::iter::once(0).chain(addition.match_indices(' ').map(|(at, _)| at + 1));
    let mut tails = starts.map(|at| &addition[at..]);
    let particles = ["of ", "the ", "de ", "di ", "da ", "d'", "du ", "von ", "il "];
    tails
        .find(|tail| particles.iter().any(|particle| tail.starts_with(particle)))?
        .split(',')
        .next()
}

fn with_author(entity: &Entity, title: String) -> String {
    match entity.authors().first().and_then(|author| author.first(Part::Name)) {
        Some(surname) => format!("{title} {surname}"),
        None => title,
    }
}

/// Letters and digits only, so that nothing in a heading is ever query syntax. Initials and particles
/// are left out, since the services want every word as it is written.
pub(super) fn search_words(text: &str) -> String {
    let words = text.split(|c: char| {
        !c.is_alphanumeric() && !unicode_normalization::char::is_combining_mark(c)
    });
    let is_operator = |word: &str| matches!(word, "AND" | "OR" | "NOT");
    let is_particle = |word: &str| {
        word.len() <= 3
            && word.bytes().all(|b| b.is_ascii_lowercase())
            && text.contains(char::is_uppercase)
    };
    let words: Vec<&str> = words
        .filter(|word| {
            (word.chars().count() > 1 || !word.is_ascii())
                && !is_operator(word)
                && !is_particle(word)
        })
        .take(12)
        .collect();
    words.join(" ")
}
