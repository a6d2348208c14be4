//! The order in which a record's name is searched for, as a cataloguer would: the narrowest
//! search first, then the variants, the rest of any list that was cut off, and other spellings.

use std::collections::VecDeque;

use crate::matching::{SearchName, WordPart, plain_words};
use crate::model::{Date, Entity, Kind, Part, Shape};
use crate::sources::{Abilities, Found, Manner, Search, Years};

/// How far one run goes for one record.
#[derive(Clone, Copy)]
struct Allowance {
    /// Searches for the heading and the variants as they are written.
    names: usize,
    pages: usize,
    guesses: usize,
}

impl Allowance {
    fn of(abilities: Abilities, is_deep: bool) -> Self {
        let (names, guesses) = if abilities.is_generous { (12, 5) } else { (5, 2) };
        let times = if is_deep { 5 } else { 1 };
        Self { names: names * times, pages: 4 * times, guesses }
    }
}

#[derive(Clone)]
struct Rung {
    search: Search,
    /// Until its list has been read to the end, nobody can say that there is no match.
    is_essential: bool,
    /// What to ask next if its list is cut off.
    narrower: Option<Search>,
}

/// A search that was made, and how much of its list has been read.
struct List {
    rung: Rung,
    read: usize,
    total: u64,
    /// The last page brought nothing, so no other will.
    is_stuck: bool,
}

impl List {
    fn is_whole(&self) -> bool {
        self.read as u64 >= self.total
    }
}

/// What is still worth asking, given what has been found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Anything,
    /// A candidate would be accepted, so only a rival to it matters, and a guess finds none.
    Rivals,
}

pub struct Ladder {
    names: VecDeque<Rung>,
    guesses: VecDeque<Rung>,
    lists: Vec<List>,
    /// The place in `lists` of the search that is out.
    asking: usize,
    heading: Vec<String>,
    allowance: Allowance,
    has_pages: bool,
}

impl Ladder {
    /// `is_deep` is for a record whose search an earlier run left unfinished.
    pub fn new(entity: &Entity, abilities: Abilities, is_deep: bool) -> Self {
        let wording = Wording::new(entity, abilities);
        let names: Vec<SearchName> =
            entity.names().flat_map(|name| SearchName::all_of(entity.kind, name)).collect();
        let written =
            names.iter().enumerate().flat_map(|(at, name)| wording.as_written(name, at == 0));
        Self {
            names: written.collect(),
            guesses: wording.guesses(&names).into(),
            lists: Vec::new(),
            asking: 0,
            heading: names.first().map(SearchName::written).unwrap_or_default(),
            allowance: Allowance::of(abilities, is_deep),
            has_pages: abilities.pages,
        }
    }

    /// For a record that is not to be searched for by name.
    pub fn empty() -> Self {
        Self::new(&Entity::default(), Abilities::default(), false)
    }

    /// How many searches it makes if nothing is found and no list is cut off.
    pub fn length(&self) -> usize {
        self.names.len().min(self.allowance.names) + self.guesses.len().min(self.allowance.guesses)
    }

    pub fn next(&mut self, need: Need) -> Option<Search> {
        let next = self.next_name().or_else(|| self.next_page());
        next.or_else(|| if need == Need::Anything { self.next_guess() } else { None })
    }

    fn next_name(&mut self) -> Option<Search> {
        while self.names.front().is_some_and(|rung| self.is_answered(&rung.search)) {
            self.names.pop_front();
        }
        self.names.front()?;
        self.allowance.names = self.allowance.names.checked_sub(1)?;
        let rung = self.names.pop_front()?;
        Some(self.begin(rung))
    }

    /// Of the list that is nearest to its end.
    fn next_page(&mut self) -> Option<Search> {
        let open = self.lists.iter().enumerate().filter(|(_, list)| self.is_open(list));
        let readable = open.filter(|(_, list)| self.has_pages && !list.is_stuck);
        let (at, list) = readable.min_by_key(|(_, list)| list.total - list.read as u64)?;
        let search = Search { offset: list.read, ..list.rung.search.clone() };
        self.allowance.pages = self.allowance.pages.checked_sub(1)?;
        self.asking = at;
        Some(search)
    }

    fn next_guess(&mut self) -> Option<Search> {
        while self.guesses.front().is_some_and(|rung| self.is_answered(&rung.search)) {
            self.guesses.pop_front();
        }
        self.allowance.guesses = self.allowance.guesses.checked_sub(1)?;
        let rung = self.guesses.pop_front()?;
        Some(self.begin(rung))
    }

    fn begin(&mut self, rung: Rung) -> Search {
        let search = rung.search.clone();
        self.asking = self.lists.len();
        self.lists.push(List { rung, read: 0, total: 0, is_stuck: false });
        search
    }

    /// The answer to the search that `next` gave last.
    pub fn note(&mut self, found: &Found) {
        let Some(list) = self.lists.get_mut(self.asking) else { return };
        list.read += found.listed();
        list.total = found.total;
        list.is_stuck = found.listed() == 0;
        if list.is_whole() {
            return;
        }
        let Some(search) = list.rung.narrower.take() else { return };
        // A body's words occur in the descriptions of thousands of other things. Those who bear
        // the very name are the list to finish.
        let takes_over = search.manner == Manner::Phrase;
        let is_essential = takes_over && std::mem::take(&mut list.rung.is_essential);
        let queue =
            if search.manner == Manner::Fuzzy { &mut self.guesses } else { &mut self.names };
        queue.push_front(Rung { search, is_essential, narrower: None });
    }

    /// Whether it has been asked, or all its hits are in a list that was read to the end.
    fn is_answered(&self, search: &Search) -> bool {
        self.lists.iter().any(|list| {
            let made = &list.rung.search;
            includes(made, search) && (list.is_whole() || includes(search, made))
        })
    }

    fn is_open(&self, list: &List) -> bool {
        let is_covered =
            |other: &List| other.is_whole() && includes(&other.rung.search, &list.rung.search);
        list.rung.is_essential && !self.lists.iter().any(is_covered)
    }

    /// Whether the service has namesakes that were not read.
    pub fn is_cut_off(&self) -> bool {
        self.lists.iter().any(|list| self.is_open(list))
    }

    /// Whether every name was asked for, and every namesake read.
    pub fn is_finished(&self) -> bool {
        let is_due = |rung: &Rung| rung.is_essential && !self.is_answered(&rung.search);
        !self.is_cut_off() && !self.names.iter().any(is_due)
    }

    /// How many hits the heading had, once it has been asked for with nothing beside it.
    pub fn namesakes(&self) -> Option<u64> {
        let is_heading = |search: &Search| {
            search.manner == Manner::Words
                && search.context.is_empty()
                && search.words == self.heading
        };
        self.lists.iter().find(|list| is_heading(&list.rung.search)).map(|list| list.total)
    }
}

/// Whether every hit of `narrow` is a hit of `wide`.
fn includes(wide: &Search, narrow: &Search) -> bool {
    // Two scripts give different hits, even where they come to the same plain letters.
    let folded = |words: &[String]| -> Vec<(bool, String)> {
        let is_latin =
            |word: &str| word.starts_with(|c: char| c < '\u{370}' || c.to_ascii_lowercase() != c);
        words.iter().map(|word| (is_latin(word), plain_words(word).join("'"))).collect()
    };
    let has_all = |some: &[String], all: &[String]| {
        let all = folded(all);
        folded(some).iter().all(|word| all.contains(word))
    };
    let is_as_loose = match (wide.manner, narrow.manner) {
        (Manner::Fuzzy, _) | (Manner::Words, Manner::Words | Manner::Phrase) => true,
        (Manner::Phrase, Manner::Phrase) => wide.spoken == narrow.spoken,
        _ => false,
    };
    is_as_loose && has_all(&wide.words, &narrow.words) && has_all(&wide.context, &narrow.context)
}

/// Words the searches for one record at one service.
struct Wording {
    kind: Kind,
    abilities: Abilities,
    years: Vec<String>,
    author: Vec<String>,
}

impl Wording {
    fn new(entity: &Entity, abilities: Abilities) -> Self {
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

    fn as_written(&self, name: &SearchName, is_heading: bool) -> Vec<Rung> {
        let beside = [&name.seat[..], &self.author, &self.years].concat();
        let narrow = (!beside.is_empty()).then(|| self.search(name, Manner::Words, &beside));
        let is_narrow_first = match self.kind {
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
        let plain = Rung { search: self.search(name, Manner::Words, &[]), is_essential, narrower };
        first.into_iter().chain([plain]).collect()
    }

    /// Other spellings and shorter forms of the heading, and then of the variants.
    fn guesses(&self, names: &[SearchName]) -> Vec<Rung> {
        let manner = if self.abilities.fuzzy { Manner::Fuzzy } else { Manner::Words };
        let rung = |name: &SearchName, whole: &SearchName| {
            let beside = [&name.seat[..], &self.author, &self.years].concat();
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
            let short = shorter.next().filter(|_| self.kind == Kind::Person);
            let base = short.as_ref().unwrap_or(name);
            guesses.push(rung(base, name));
            let others = [base.respelt(), base.translated(self.kind)].into_iter().flatten();
            guesses.extend(others.map(|other| rung(&other, &other)));
            let rest = if short.is_some() { shorter.collect() } else { name.shortened(self.kind) };
            guesses.extend(rest.iter().map(|short| rung(short, name)));
        }
        guesses
    }
}
