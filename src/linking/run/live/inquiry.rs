//! One record before one service: what to ask next, and what the answers so far come to.

use super::attempt::Attempt;
use super::ladder::{Ladder, Need};
use crate::http::Failure;
use crate::linking::run::case::{Case, Outcome};
use crate::matching::{
    Census, Entry, LiveMatcher, Namesakes, Scored, Thresholds, Uncounted, Weights, plain_words,
    written_words,
};
use crate::model::{Entity, Identifier, Kind};
use crate::sources::{Found, Search, Service};
use crate::workspace::Result;

/// The candidates whose words are counted, so that a rival is weighed like the leader.
const COUNTED_CANDIDATES: usize = 3;

pub struct Judge<'a> {
    pub service: &'a Service,
    pub thresholds: &'a Thresholds,
    pub weights: &'a Weights,
}

/// A word whose bearers the service is asked to count.
pub struct WordToCount {
    plain: String,
    pub written: String,
    /// A candidate has it, so a count of 0 only shows that the service indexes it otherwise.
    is_borne: bool,
}

pub struct Inquiry {
    pub case: Case,
    /// The next is last.
    lookups: Vec<Vec<Identifier>>,
    ladder: Ladder,
    found: Vec<Entry>,
    census: Census,
    counted: Vec<String>,
    outcome: Outcome,
    failure: Option<Failure>,
    is_sure: bool,
    is_deep: bool,
}

pub struct Conclusion {
    pub outcome: Outcome,
    pub attempt: Attempt,
}

impl Inquiry {
    pub fn new(case: Case, service: &Service, is_deep: bool) -> Self {
        let entity = case.supported();
        let mut lookups = service.lookups(&entity);
        // When the record has the service's own id, a search could only find a rival to it.
        let is_own = |id: &Identifier| id.scheme == service.scheme();
        let ladder = if case.mapped.entity.identifiers.iter().any(is_own) {
            lookups.truncate(1);
            Ladder::empty()
        } else {
            Ladder::new(&entity, service.info.abilities, is_deep)
        };
        lookups.reverse();
        Self {
            case,
            lookups,
            ladder,
            found: Vec::new(),
            census: Census::default(),
            counted: Vec::new(),
            outcome: Outcome::default(),
            failure: None,
            is_sure: false,
            is_deep,
        }
    }

    /// The identifiers that it looks up, in turn, and the searches that it makes if nothing is found.
    pub fn extent(&self) -> (Vec<usize>, usize) {
        (self.lookups.iter().rev().map(Vec::len).collect(), self.ladder.length())
    }

    fn is_open(&self) -> bool {
        !self.is_sure && self.failure.is_none()
    }

    /// Whether the look-ups have left nothing to search for.
    pub fn is_settled(&self) -> bool {
        !self.is_open() || self.ladder.length() == 0
    }

    pub fn next_lookup(&mut self) -> Option<Vec<Identifier>> {
        if self.is_open() { self.lookups.pop() } else { None }
    }

    pub fn next_search(&mut self) -> Option<Search> {
        let need = if self.has_answer() { Need::Rivals } else { Need::Anything };
        if self.is_open() { self.ladder.next(need) } else { None }
    }

    pub fn fail(&mut self, failure: Failure) {
        self.failure = Some(failure);
    }

    pub fn take_holders(&mut self, entities: Vec<Entity>, judge: &Judge<'_>) -> Result<()> {
        self.add(entities);
        self.weigh(judge)
    }

    pub fn take_page(&mut self, found: Found, judge: &Judge<'_>) -> Result<()> {
        self.ladder.note(&found);
        let persons =
            judge.service.info.persons.filter(|_| self.case.mapped.entity.kind == Kind::Person);
        let counts = self.ladder.namesakes().zip(persons);
        self.census.namesakes = counts.map(|(hits, persons)| Namesakes { hits, persons });
        let (known, is_partial) = (self.found.len(), (found.listed() as u64) < found.total);
        self.add(found.entities);
        self.weigh(judge)?;
        let is_new = |hit: &&Scored| self.found[known..].iter().any(|new| new.key == hit.entry.key);
        if is_partial && self.outcome.scored.iter().filter(is_new).any(Scored::is_namesake) {
            self.ladder.insist();
            self.weigh(judge)?;
        }
        Ok(())
    }

    fn add(&mut self, entities: Vec<Entity>) {
        for entity in entities {
            let key = entity.record.number.clone();
            if self.found.iter().all(|known| known.key != key) {
                self.found.push(Entry { key, entity });
            }
        }
    }

    fn weigh(&mut self, judge: &Judge<'_>) -> Result<()> {
        self.outcome = self.judged_by(&self.census, judge)?;
        let best = self.outcome.scored.first();
        self.is_sure = self.has_answer() && best.is_some_and(Scored::is_singled_out);
        Ok(())
    }

    /// Whether the matcher accepts a candidate that no person has rejected.
    fn has_answer(&self) -> bool {
        let best = self.outcome.scored.first();
        let own = best.and_then(|best| best.entry.entity.record.own_identifier.as_ref());
        self.outcome.is_accepted() && own.is_some_and(|id| !self.case.rejected.contains(id))
    }

    fn judged_by(&self, census: &Census, judge: &Judge<'_>) -> Result<Outcome> {
        let matcher = LiveMatcher { census, weights: judge.weights };
        let compare = |entity: &_| Ok(matcher.among(entity, self.found.clone()));
        self.case.judge(judge.thresholds, !self.ladder.is_finished(), compare)
    }

    /// Whether the verdict may hang on how common the name is.
    pub fn wants_counts(&self, judge: &Judge<'_>) -> bool {
        judge.service.info.abilities.counts_words && self.is_open() && !self.found.is_empty()
    }

    /// Each count is a request, so only those are asked for that could change the verdict.
    pub fn words_to_count(
        &mut self,
        population: u64,
        judge: &Judge<'_>,
    ) -> Result<Vec<WordToCount>> {
        if self.census.population != population {
            self.census.population = population;
            self.weigh(judge)?;
        }
        let supposing = |uncounted| Census { uncounted, ..self.census.clone() };
        let hope = supposing(Uncounted::Unique);
        let at_best = self.judged_by(&hope, judge)?;
        let at_worst = self.judged_by(&supposing(Uncounted::Commonest), judge)?;
        if population == 0 || at_best.verdict() == at_worst.verdict() {
            return Ok(Vec::new());
        }
        let ours = &self.case.mapped.entity;
        let matcher = LiveMatcher { census: &hope, weights: judge.weights };
        let top = at_best.scored.first().map_or(0.0, |best| best.probability);
        let contenders = at_best.scored.iter().take(COUNTED_CANDIDATES);
        let mut words = Vec::new();
        for candidate in contenders.filter(|candidate| candidate.probability >= top / 100.0) {
            let theirs = &candidate.entry.entity;
            for [our_word, their_word] in matcher.agreeing_words(ours, theirs) {
                for (plain, entity, is_borne) in
                    [(their_word, theirs, true), (our_word, ours, false)]
                {
                    if self.counted.contains(&plain) {
                        continue;
                    }
                    self.counted.push(plain.clone());
                    let written = as_written(&plain, entity);
                    words.extend(written.map(|written| WordToCount { plain, written, is_borne }));
                }
            }
        }
        Ok(words)
    }

    pub fn take_counts(
        &mut self,
        counts: Vec<(u64, WordToCount)>,
        judge: &Judge<'_>,
    ) -> Result<()> {
        let telling = counts.into_iter().filter(|(count, word)| *count > 0 || !word.is_borne);
        self.census.words.extend(telling.map(|(count, word)| (word.plain, count)));
        self.weigh(judge)
    }

    pub fn conclude(self) -> (Case, std::result::Result<Conclusion, Failure>) {
        let is_finished = self.has_answer() || self.ladder.is_finished();
        let conclusion = Conclusion {
            outcome: self.outcome,
            attempt: Attempt::after(is_finished, self.is_deep),
        };
        (self.case, self.failure.map_or(Ok(conclusion), Err))
    }
}

/// The word as one of the entity's names writes it, which is how the service has indexed it.
fn as_written(plain: &str, entity: &Entity) -> Option<String> {
    let mut words = entity.names().flat_map(|name| written_words(&name.label));
    let found = words.find(|word| plain_words(word).iter().any(|part| part == plain))?;
    Some(found.to_lowercase())
}
