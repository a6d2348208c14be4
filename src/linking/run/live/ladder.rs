//! The order in which a record's name is searched for, as a cataloguer would: the narrowest
//! search first, then the variants, the rest of any list that was cut off, and other spellings.

use std::collections::VecDeque;

use super::wording::{Rung, Wording};
use crate::matching::{SearchName, plain_words};
use crate::model::Entity;
use crate::model::text::is_latin;
use crate::sources::{Abilities, Found, Manner, Search};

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

/// A search that was made, and how much of its list has been read.
struct List {
    rung: Rung,
    read: usize,
    total: u64,
    /// The hits' ids, since a service that cannot page sends the first page again.
    seen: Vec<String>,
    /// The last page brought nothing new, so no other will.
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
    /// A candidate would be accepted, so only a rival to it matters. A guess finds none, unless
    /// the candidate is itself a guess's find.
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
    has_guessed: bool,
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
            has_guessed: false,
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
        let may_guess = need == Need::Anything || self.has_guessed;
        next.or_else(|| if may_guess { self.next_guess() } else { None })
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
        self.has_guessed = true;
        Some(self.begin(rung))
    }

    fn begin(&mut self, rung: Rung) -> Search {
        let search = rung.search.clone();
        self.asking = self.lists.len();
        self.lists.push(List { rung, read: 0, total: 0, seen: Vec::new(), is_stuck: false });
        search
    }

    /// The answer to the search that `next` gave last.
    pub fn note(&mut self, found: &Found) {
        let Some(list) = self.lists.get_mut(self.asking) else { return };
        let ids = || found.entities.iter().map(|entity| &entity.record.number);
        let is_repeated = ids().next().is_some() && ids().all(|id| list.seen.contains(id));
        list.seen.extend(ids().cloned());
        list.is_stuck = is_repeated || found.listed() == 0;
        list.read += if is_repeated { 0 } else { found.listed() };
        list.total = found.total;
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

    /// The last search found namesakes, so the rest of its list matters even if it was a guess.
    pub fn insist(&mut self) {
        let is_narrowed =
            self.names.front().is_some_and(|next| next.search.manner == Manner::Phrase);
        if let Some(list) = self.lists.get_mut(self.asking).filter(|_| !is_narrowed) {
            list.rung.is_essential = true;
        }
    }

    /// Whether it has been asked, or all its hits are in a list that was read to the end.
    fn is_answered(&self, search: &Search) -> bool {
        self.lists.iter().any(|list| {
            let made = &list.rung.search;
            includes(made, search) && (list.is_whole() || includes(search, made))
        })
    }

    fn is_open(&self, list: &List) -> bool {
        let is_covered = |other: &List| {
            other.is_whole()
                && other.total >= list.total
                && includes(&other.rung.search, &list.rung.search)
        };
        list.rung.is_essential && !self.lists.iter().any(is_covered)
    }

    /// Whether the service has namesakes that were not read.
    fn is_cut_off(&self) -> bool {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Kind, Name};
    use crate::sources::Service;

    fn entity(kind: Kind, heading: &str, variants: &[&str]) -> Entity {
        let mut entity = Entity::named(kind, Name::parse(kind, heading));
        variants.iter().for_each(|variant| entity.add_alias(variant));
        entity
    }

    /// Each search as its terms, marked ~ if fuzzy, = if a phrase, and @ with its offset.
    /// `total` says how many hits a search has; a page has ten.
    fn climb(ladder: &mut Ladder, need: Need, total: impl Fn(&str) -> u64) -> Vec<String> {
        let mut asked = Vec::new();
        while let Some(search) = ladder.next(need) {
            let mark = match search.manner {
                Manner::Words => "",
                Manner::Fuzzy => "~",
                Manner::Phrase => "=",
            };
            let text = format!("{mark}{}", search.terms().join(" "));
            let total = total(&text);
            let skipped = (total as usize - search.offset).min(10);
            ladder.note(&Found { entities: Vec::new(), total, skipped });
            asked.push(if search.offset > 0 { format!("@{}", search.offset) } else { text });
        }
        asked
    }

    #[test]
    fn the_narrowest_search_is_first_and_guesses_are_last() {
        let person =
            entity(Kind::Person, "Tosi, Iacopo <1501-1570>", &["Tosi, Iacopo Maria", "Moretto"]);
        let mut at_viaf = Ladder::new(&person, Service::viaf().info.abilities, false);
        assert_eq!(
            climb(&mut at_viaf, Need::Anything, |_| 0),
            ["Iacopo Tosi 1501 1570", "Iacopo Tosi", "Moretto", "jacopo Tosi", "Maria Tosi"]
        );
        assert!(at_viaf.is_finished());
        let at_wikidata = || Ladder::new(&person, Service::wikidata().info.abilities, false);
        assert_eq!(
            climb(&mut at_wikidata(), Need::Anything, |_| 0),
            [
                "Iacopo Tosi",
                "Moretto",
                "~Iacopo Tosi",
                "~jacopo Tosi",
                "~james Tosi",
                "~Maria Tosi",
                "~Moretto"
            ]
        );
        assert_eq!(climb(&mut at_wikidata(), Need::Rivals, |_| 1), ["Iacopo Tosi", "Moretto"]);
    }

    #[test]
    fn a_list_that_is_cut_off_is_narrowed_then_read_on_and_else_left_unfinished() {
        let person = entity(Kind::Person, "Tosi, Ugo <1501-1570>", &[]);
        let abilities = Service::wikidata().info.abilities;
        let namesakes = |count| move |text: &str| if text == "Ugo Tosi" { count } else { 0 };
        let mut ladder = Ladder::new(&person, abilities, false);
        assert_eq!(
            climb(&mut ladder, Need::Rivals, namesakes(25)),
            ["Ugo Tosi", "Ugo Tosi 1501 1570", "@10", "@20"]
        );
        assert!(ladder.is_finished() && ladder.namesakes() == Some(25));
        for (is_deep, is_finished) in [(false, false), (true, true)] {
            let mut ladder = Ladder::new(&person, abilities, is_deep);
            climb(&mut ladder, Need::Anything, namesakes(150));
            assert_eq!((ladder.is_finished(), ladder.is_cut_off()), (is_finished, !is_finished));
        }
    }

    #[test]
    fn a_page_that_comes_again_is_not_a_further_one() {
        let person = entity(Kind::Person, "Tosi, Ugo", &[]);
        let mut ladder = Ladder::new(&person, Service::viaf().info.abilities, false);
        let mut offsets = Vec::new();
        while let Some(search) = ladder.next(Need::Rivals) {
            offsets.push(search.offset);
            ladder.note(&Found { entities: vec![person.clone()], total: 3, skipped: 0 });
        }
        assert!(offsets == [0, 1] && !ladder.is_finished());
    }

    #[test]
    fn a_body_whose_words_are_everywhere_is_finished_by_its_very_name() {
        let body = entity(Kind::Organization, "Museo del mare <Molfetta>", &[]);
        let mut ladder = Ladder::new(&body, Service::wikidata().info.abilities, false);
        let total = |text: &str| if text == "Museo mare" { 9000 } else { 3 };
        assert_eq!(
            climb(&mut ladder, Need::Rivals, total),
            ["Museo mare Molfetta", "Museo mare", "=Museo mare"]
        );
        assert!(ladder.is_finished());
    }

    #[test]
    fn variants_that_were_not_asked_for_leave_the_search_unfinished() {
        let variants = ["Aba, Ugo", "Ebe, Ugo", "Ibi, Ugo", "Obo, Ugo", "Ubu, Ugo"];
        let person = entity(Kind::Person, "Tosi, Ugo", &variants);
        for (is_deep, is_finished) in [(false, false), (true, true)] {
            let mut ladder = Ladder::new(&person, Service::isni().info.abilities, is_deep);
            climb(&mut ladder, Need::Anything, |_| 0);
            assert_eq!(ladder.is_finished(), is_finished);
        }
    }
}
