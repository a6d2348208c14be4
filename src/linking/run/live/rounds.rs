//! Asks many records' questions together, so that they share requests.

use foldhash::HashMap;

use super::inquiry::{Inquiry, Judge};
use crate::http::{Client, Failure};
use crate::model::Entity;
use crate::workspace::Result;

pub struct Rounds<'a> {
    judge: Judge<'a>,
    client: &'a Client<'a>,
    /// The counts that this run has been told, by word; `None` stands for all persons.
    counts: HashMap<Option<String>, u64>,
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
                match answers.collect::<std::result::Result<Vec<Vec<Entity>>, Failure>>() {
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
        let words = match self.count(None) {
            Ok(persons) => inquiry.words_to_count(persons, &self.judge)?,
            Err(failure) => return Ok(inquiry.fail(failure)),
        };
        let mut counts = Vec::new();
        for word in words {
            match self.count(Some(word.written.clone())) {
                Ok(count) => counts.push((word, count)),
                Err(failure) => return Ok(inquiry.fail(failure)),
            }
        }
        if counts.is_empty() { Ok(()) } else { inquiry.take_counts(counts, &self.judge) }
    }

    fn count(&mut self, word: Option<String>) -> std::result::Result<u64, Failure> {
        if let Some(&count) = self.counts.get(&word) {
            return Ok(count);
        }
        let count = self.judge.service.count_persons(self.client, word.as_deref())?;
        self.counts.insert(word, count);
        Ok(count)
    }
}
