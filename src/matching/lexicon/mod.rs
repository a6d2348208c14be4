//! What the matcher knows of words. The lists beside this file are its whole vocabulary.

pub mod areas;

use std::sync::LazyLock;

use foldhash::HashMap;

/// Lines of words, in which a word is known by the first word of each line that holds it.
#[derive(Default)]
pub struct Lexicon {
    heads: HashMap<&'static str, Vec<&'static str>>,
    /// Words written with a final `*`.
    beginnings: Vec<(&'static str, &'static str)>,
    /// Words written with a leading `*`, which also end compounds.
    endings: Vec<(&'static str, &'static str)>,
}

macro_rules! lexicon {
    ($name:ident, $file:literal, $heads_are_words:literal) => {
        pub static $name: LazyLock<Lexicon> =
            LazyLock::new(|| Lexicon::new(include_str!($file), $heads_are_words));
    };
}
lexicon!(GIVEN_NAMES, "given-names.txt", true);
lexicon!(COMMON_NAMES, "common-names.txt", false);
lexicon!(PERSON_WORDS, "person-words.txt", false);
lexicon!(BODY_WORDS, "body-words.txt", true);
lexicon!(PLACES, "places.txt", true);
lexicon!(PLACE_WORDS, "place-words.txt", false);
lexicon!(SUBJECT_WORDS, "subject-words.txt", false);
lexicon!(PLURALS, "plurals.txt", true);
lexicon!(OCCUPATIONS, "occupations.txt", false);
lexicon!(GENRES, "genres.txt", true);

/// Whether a folded word is a common forename.
pub fn is_given_name(word: &str) -> bool {
    GIVEN_NAMES.head(word).is_some()
}

impl Lexicon {
    fn new(text: &'static str, heads_are_words: bool) -> Self {
        let mut lexicon = Self::default();
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let head = line.split(' ').next().unwrap_or_default();
            for word in line.split(' ').skip(usize::from(!heads_are_words)) {
                match (word.strip_suffix('*'), word.strip_prefix('*')) {
                    (Some(beginning), _) => lexicon.beginnings.push((beginning, head)),
                    (_, Some(ending)) => lexicon.endings.push((ending, head)),
                    _ => lexicon.heads.entry(word).or_default().push(head),
                }
            }
        }
        lexicon
    }

    pub fn heads(&self, word: &str) -> &[&'static str] {
        self.heads.get(word).map_or(&[], Vec::as_slice)
    }

    pub fn head(&self, word: &str) -> Option<&'static str> {
        let by_piece = || {
            let begun = self.beginnings.iter().find(|(beginning, _)| word.starts_with(beginning));
            let ended = || self.endings.iter().find(|(ending, _)| word.ends_with(ending));
            begun.or_else(ended).map(|(_, head)| *head)
        };
        self.heads(word).first().copied().or_else(by_piece)
    }

    pub fn lists(&self, word: &str, head: &str) -> bool {
        self.heads(word).contains(&head)
    }

    /// The words that share a line with this one.
    pub fn synonyms<'l>(&'l self, word: &str) -> impl Iterator<Item = &'static str> + use<'l> {
        let own = self.heads(word);
        let sharing =
            self.heads.iter().filter(move |(_, heads)| heads.iter().any(|head| own.contains(head)));
        sharing.map(|(word, _)| *word)
    }

    /// The distinct heads of all the words.
    pub fn heads_in<'w>(&self, words: impl IntoIterator<Item = &'w String>) -> Vec<&'static str> {
        let mut heads: Vec<_> = words.into_iter().filter_map(|word| self.head(word)).collect();
        heads.sort_unstable();
        heads.dedup();
        heads
    }
}
