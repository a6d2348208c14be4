//! Which words of a value the other side has too.

use super::aspect::{Aspect, texts};
use crate::model::{Entity, text};

/// Shorter words are mostly articles and particles.
pub(super) const SHORTEST_TELLING_WORD: usize = 4;
pub(super) const SHORTEST_NAME: usize = 3;

/// A word, or what stands between two.
#[derive(Debug, PartialEq)]
pub struct Word {
    pub text: String,
    /// Whether the other side has it too. None for punctuation, and for a word that says little.
    pub is_shared: Option<bool>,
}

/// The words in which an aspect of the other side may be found. A description can name anything.
pub(super) fn vocabulary(aspect: Aspect, others: &[&Entity]) -> foldhash::HashSet<String> {
    let aspects: &[Aspect] = match aspect {
        Aspect::Name | Aspect::Variants => &[Aspect::Name, Aspect::Variants],
        Aspect::Author | Aspect::Works => &[aspect, Aspect::Description, Aspect::Notes],
        _ => &Aspect::ALL,
    };
    let all = others.iter().flat_map(|other| aspects.iter().flat_map(|&own| texts(own, other)));
    let mut words = foldhash::HashSet::default();
    for line in all {
        words.extend(line.split(|c| !is_letter(&c)).map(text::fold));
    }
    words
}

/// The signs for ayn and hamza count as punctuation, since every file writes them differently.
pub(super) fn is_letter(c: &char) -> bool {
    let is_modifier = ('\u{2b0}'..='\u{2ff}').contains(c);
    (c.is_alphanumeric() && !is_modifier) || unicode_normalization::char::is_combining_mark(*c)
}

pub(super) fn words(line: &str, known: &foldhash::HashSet<String>, shortest: usize) -> Vec<Word> {
    let letters: Vec<char> = line.chars().collect();
    let word = |run: &[char]| {
        let text = String::from_iter(run);
        let is_telling = is_letter(&run[0]) && !run[0].is_numeric() && run.len() >= shortest;
        Word { is_shared: is_telling.then(|| known.contains(&text::fold(&text))), text }
    };
    letters.chunk_by(|a, b| is_letter(a) == is_letter(b)).map(word).collect()
}
