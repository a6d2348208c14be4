//! Words the searches for one record, by what a service's search understands.

use crate::matching::{SearchName, WordPart};
use crate::model::{Date, Entity, Kind, Part, Shape};
use crate::sources::{Abilities, Manner, Search, Years};

#[derive(Clone)]
pub struct Rung {
    pub search: Search,
    /// Until its list has been read to the end, nobody can say that there is no match.
    pub is_essential: bool,
    /// What to ask next if its list is cut off.
    pub narrower: Option<Search>,
}

pub struct Wording {
    kind: Kind,
    abilities: Abilities,
    years: Vec<String>,
    author: Vec<String>,
}

impl Wording {
    pub fn new(entity: &Entity, abilities: Abilities) -> Self {
        let is_exact =
            |date: &Date| date.shape == Shape::Year && !date.approximate && date.earliest > 0;
        let dates = [entity.dates.start, entity.dates.end].into_iter().flatten().filter(is_exact);
        let has_years = entity.kind == Kind::Person && abilities.years != Years::Nowhere;
        let authors = entity.authors();
        let surname = authors.first().and_then(|author| author.first(Part::Name));
        Self {
            kind: entity.kind,
            abilities,
            years: dates.filter(|_| has_years).map(|date| date.earliest.to_string()).collect(),
            author: surname.into_iter().map(String::from).collect(),
        }
    }

    fn search(&self, name: &SearchName, manner: Manner, context: &[String]) -> Search {
        let (spoken, words) = (name.spoken.clone(), name.written());
        Search { kind: self.kind, spoken, words, context: context.into(), manner, offset: 0 }
    }

    /// What may tell the bearers of a name apart.
    fn beside(&self, name: &SearchName) -> Vec<String> {
        let known = [&name.seat, &self.author, &self.years];
        known.into_iter().find(|words| !words.is_empty()).cloned().unwrap_or_default()
    }

    pub fn as_written(&self, name: &SearchName, is_heading: bool) -> Vec<Rung> {
        let beside = self.beside(name);
        let narrow = (!beside.is_empty()).then(|| self.search(name, Manner::Words, &beside));
        let is_narrow_first = match self.kind {
            Kind::Person if name.words.len() == 1 && !name.seat.is_empty() => true,
            Kind::Person => is_heading && self.abilities.years == Years::InHeadings,
            _ => is_heading || name.words.iter().all(|word| word.part == WordPart::Generic),
        };
        let (first, mut narrower) = if is_narrow_first { (narrow, None) } else { (None, narrow) };
        if self.kind != Kind::Person && self.abilities.phrases {
            narrower = Some(self.search(name, Manner::Phrase, &[]));
        }
        let first = first.map(|search| Rung { search, is_essential: true, narrower: None });
        // A variant of one word, a bare forename or an acronym, has bearers without end.
        let is_essential = is_heading || name.words.len() > 1;
        // "Giovanni da San Giovanni" has but one word to search by.
        let is_repetitive = matches!(&name.words[..], [a, b] if a.written == b.written);
        let manner =
            if is_repetitive && self.abilities.phrases { Manner::Phrase } else { Manner::Words };
        let plain = Rung { search: self.search(name, manner, &[]), is_essential, narrower };
        first.into_iter().chain([plain]).collect()
    }

    /// Other spellings and shorter forms of the heading, and then of the variants.
    pub fn guesses(&self, names: &[SearchName]) -> Vec<Rung> {
        let manner = if self.abilities.fuzzy { Manner::Fuzzy } else { Manner::Words };
        let rung = |name: &SearchName, whole: &SearchName| {
            let beside = self.beside(name);
            let narrower = if name == whole {
                (!beside.is_empty()).then(|| self.search(name, manner, &beside))
            } else {
                Some(self.search(whole, manner, &[]))
            };
            Rung { search: self.search(name, manner, &[]), is_essential: false, narrower }
        };
        let mut guesses = Vec::new();
        for name in names.iter().take(3) {
            let mut shorter = name.shortened(self.kind).into_iter();
            let short = if self.kind == Kind::Person { shorter.next() } else { None };
            let base = short.as_ref().unwrap_or(name);
            guesses.push(rung(base, name));
            // An authority file keeps a name in its own language, and its requests are scarce.
            let translated = base.translated(self.kind).filter(|_| self.abilities.is_generous);
            let others = [name.by_byname(), base.respelt(), translated];
            let others = others.into_iter().flatten();
            guesses.extend(others.map(|other| rung(&other, &other)));
            guesses.extend(shorter.map(|short| rung(&short, name)));
        }
        guesses
    }
}
