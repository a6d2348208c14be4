//! Asks many records' questions together, so that they share requests.

use foldhash::HashMap;

use super::inquiry::{Inquiry, Judge, WordToCount};
use crate::http::{Client, Failure};
use crate::model::{Entity, Kind};
use crate::workspace::Result;

type Answer<T> = std::result::Result<T, Failure>;

pub struct Rounds<'a> {
    judge: Judge<'a>,
    client: &'a Client<'a>,
    /// The counts that this run has been told, by word; `None` stands for the whole population.
    counts: HashMap<(Kind, Option<String>), u64>,
}

impl<'a> Rounds<'a> {
    pub fn new(judge: Judge<'a>, client: &'a Client<'a>) -> Self {
        Self { judge, client, counts: HashMap::default() }
    }

    pub fn look_up(&self, inquiries: &mut [Inquiry]) -> Result<()> {
        loop {
            let asking: Vec<_> = inquiries
                .iter_mut()
                .filter_map(|inquiry| inquiry.next_lookup().map(|ids| (inquiry, ids)))
                .collect();
            if asking.is_empty() {
                return Ok(());
            }
            let all: Vec<_> = asking.iter().flat_map(|(_, ids)| ids.clone()).collect();
            let holders = self.judge.service.look_up(self.client, &all);
            for (inquiry, ids) in asking {
                let answers = ids.iter().filter_map(|id| holders.get(id).cloned());
                match answers.collect::<Answer<Vec<Vec<Entity>>>>() {
                    Ok(entities) => inquiry.take_holders(entities.concat(), &self.judge)?,
                    Err(failure) => inquiry.fail(failure),
                }
            }
        }
    }

    /// Each round makes every undecided record's next search.
    pub fn search(&mut self, inquiries: &mut [Inquiry]) -> Result<()> {
        loop {
            let (asking, searches): (Vec<_>, Vec<_>) = inquiries
                .iter_mut()
                .filter_map(|inquiry| inquiry.next_search().map(|search| (inquiry, search)))
                .unzip();
            if searches.is_empty() {
                return Ok(());
            }
            let answers = self.judge.service.search(self.client, &searches);
            for (inquiry, answer) in asking.into_iter().zip(answers) {
                match answer {
                    Ok(found) => inquiry.take_page(found, &self.judge)?,
                    Err(failure) => inquiry.fail(failure),
                }
                if inquiry.wants_counts(&self.judge) {
                    self.count_words(inquiry)?;
                }
            }
        }
    }

    fn count_words(&mut self, inquiry: &mut Inquiry) -> Result<()> {
        let kind = inquiry.case.mapped.entity.kind;
        let words = match self.count(kind, None) {
            Ok(population) => inquiry.words_to_count(population, &self.judge)?,
            Err(failure) => {
                inquiry.fail(failure);
                return Ok(());
            }
        };
        let counted = |word: WordToCount| Ok((self.count(kind, Some(&word.written))?, word));
        match words.into_iter().map(counted).collect::<Answer<Vec<_>>>() {
            Ok(counts) if counts.is_empty() => {}
            Ok(counts) => inquiry.take_counts(counts, &self.judge)?,
            Err(failure) => inquiry.fail(failure),
        }
        Ok(())
    }

    fn count(&mut self, kind: Kind, word: Option<&str>) -> Answer<u64> {
        let key = (kind, word.map(String::from));
        if let Some(&count) = self.counts.get(&key) {
            return Ok(count);
        }
        let count = self.judge.service.count_bearers(self.client, kind, word)?;
        self.counts.insert(key, count);
        Ok(count)
    }
}
