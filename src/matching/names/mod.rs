//! Names taken apart into the words that identify, and the marks that tell namesakes apart.

pub mod noun;
mod other_forms;
mod person;
mod phrase;
mod search_name;
pub mod spelling;
mod term;
pub mod title;
mod word;
mod wording;

pub use person::add_marks;
pub use phrase::{parent_of, place_word, says_family};
pub use search_name::{SearchName, WordPart, written_words};
pub use term::{Sameness, Term, is_joint, terms};
pub use word::{Likeness, Word};
pub use wording::wordings;

use crate::model::{Kind, Name};

/// Enough for any real name; the rest of a 10,000-character query is not compared.
const MAX_WORDS: usize = 40;
pub const MAX_FORMS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Surname,
    Forename,
    /// In a name whose order is unknown, or in a phrase.
    Plain,
    /// A father's or grandfather's name after "ibn" or "ben", which sources often drop.
    Lineage,
    /// A realm, a see or a seat: it may confirm a name, but a name can do without it.
    Optional,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Marks {
    /// A regnal number.
    pub numeral: Option<i32>,
    /// "elder" or "younger".
    pub generation: Option<&'static str>,
    /// "pseudo", "follower" or "master": not the person named, but someone named after them.
    pub attribution: Option<&'static str>,
}

/// One way of writing an entity's name.
#[derive(Clone, Debug, Default)]
pub struct Form {
    /// Each word's place in `Names::words`.
    pub tokens: Vec<(usize, Role)>,
    pub marks: Marks,
    /// 0 for the heading, then the variants.
    pub source: usize,
    /// A piece of a compound heading, such as a subordinate unit without its parent.
    pub is_fragment: bool,
    /// What was cut off may be a seat, and is taken for one if the other has it too.
    pub may_be_seated: bool,
    pub is_acronym: bool,
    /// All its words as written, to tell "University of York" from "York University".
    pub literal: String,
}

/// All of an entity's names, over one list of distinct words.
#[derive(Clone, Debug, Default)]
pub struct Names {
    pub words: Vec<Word>,
    pub forms: Vec<Form>,
    /// Some of the words come from a description.
    pub has_context: bool,
}

impl Names {
    pub fn of<'n>(kind: Kind, names: impl Iterator<Item = &'n Name>) -> Self {
        let mut all = Self::default();
        for (source, name) in names.enumerate().take(MAX_FORMS) {
            match kind {
                Kind::Person => person::add_forms(&mut all, name, source),
                _ => phrase::add_forms(&mut all, kind, name, source),
            }
        }
        all
    }

    /// Adds words that belong to no name but may explain one, such as those of a body's seat.
    pub fn add_context(&mut self, kind: Kind, text: &str) {
        self.has_context = true;
        for word in phrase::words(kind, text).into_iter().take(MAX_WORDS) {
            self.intern(word);
        }
    }

    fn intern(&mut self, word: Word) -> usize {
        match self.words.iter().position(|known| known.text == word.text) {
            Some(at) => {
                self.words[at].joined = self.words[at].joined.take().or(word.joined);
                at
            }
            None => {
                self.words.push(word);
                self.words.len() - 1
            }
        }
    }

    fn add(&mut self, words: Vec<(Word, Role)>, form: Form) {
        if words.iter().all(|(_, role)| *role == Role::Optional) {
            return;
        }
        let tokens = words
            .into_iter()
            .take(MAX_WORDS)
            .map(|(word, role)| (self.intern(word), role))
            .collect();
        self.forms.push(Form { tokens, ..form });
    }

    /// The heading, if it is an acronym.
    pub fn acronym(&self) -> Option<&Word> {
        self.core(self.forms.first().filter(|form| form.is_acronym)?).next()
    }

    /// The acronym that a heading of three words or more would have.
    pub fn initials(&self) -> Option<String> {
        let letters: String =
            self.core(self.forms.first()?).filter_map(|word| word.text.chars().next()).collect();
        (letters.len() >= 3).then_some(letters)
    }

    /// The words without which a form is not the same name.
    pub fn core<'s>(&'s self, form: &'s Form) -> impl Iterator<Item = &'s Word> {
        let core = form.tokens.iter().filter(|(_, role)| *role != Role::Optional);
        core.map(|&(word, _)| &self.words[word])
    }
}
