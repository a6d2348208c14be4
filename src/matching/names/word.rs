//! A word of a name, and how alike two words are.

use super::spelling::{is_vowel, sound, stem};

#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub text: String,
    pub sound: String,
    /// How it sounds together with the particle before it: Ter Brugghen is also Terbrugghen.
    pub joined: Option<String>,
    /// The lexicon's lines for it: given names, places, or the generic words of bodies.
    pub meanings: Vec<&'static str>,
    /// A given name or a generic word, which says little even in a target too small to show it.
    pub is_ordinary: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    Different,
    Initial,
    /// Perhaps the same: Gaignet and Gaignat would be `Close`, Stradano and Straet only this.
    Loose,
    Close,
    /// The same name or meaning in another language.
    Translated,
    SameSound,
    Equal,
}

impl Likeness {
    /// How much of a word's rarity an agreement of this kind is worth.
    pub fn share(self) -> f64 {
        match self {
            Self::Equal => 1.0,
            Self::SameSound => 0.95,
            Self::Translated => 0.9,
            Self::Close => 0.7,
            Self::Loose => 0.45,
            Self::Initial | Self::Different => 0.0,
        }
    }
}

impl Word {
    pub fn new(text: String) -> Self {
        Self { sound: sound(&text), text, joined: None, meanings: Vec::new(), is_ordinary: false }
    }

    pub fn stem(&self) -> &str {
        stem(&self.sound).0
    }

    /// The consonants alone, which is all that romanisations of Arabic and Hebrew agree on.
    pub fn skeleton(&self) -> String {
        self.sound.chars().filter(|&letter| !is_vowel(letter)).collect()
    }

    /// Whether it may be far rarer than its sound, as Smyth is.
    pub fn has_own_spelling(&self) -> bool {
        !self.is_ordinary && self.text != self.sound
    }

    pub fn is_initial(&self) -> bool {
        self.text.len() == 1 && !self.is_number()
    }

    pub fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn likeness(&self, other: &Self) -> Likeness {
        if self.is_initial() || other.is_initial() {
            let first = |word: &Self| {
                word.text.bytes().next().map(|letter| if letter == b'k' { b'c' } else { letter })
            };
            return if first(self) == first(other) {
                Likeness::Initial
            } else {
                Likeness::Different
            };
        }
        if self.text == other.text {
            return Likeness::Equal;
        }
        if self.is_number() || other.is_number() {
            return Likeness::Different;
        }
        let shares_meaning = self.meanings.iter().any(|meaning| other.meanings.contains(meaning));
        let both_listed = !self.meanings.is_empty() && !other.meanings.is_empty();
        let joins = |a: &Self, b: &Self| a.joined.as_ref() == Some(&b.sound);
        if both_listed && !shares_meaning {
            // Mario is not Maria, however alike they look.
            Likeness::Different
        } else if self.sound == other.sound && self.sound.len() <= 3 && !shares_meaning {
            // So short a key is shared by chance: Cher and Ker, Shah and Tsa.
            if self.text[..1] == other.text[..1] { Likeness::Close } else { Likeness::Different }
        } else if self.sound == other.sound || joins(self, other) || joins(other, self) {
            Likeness::SameSound
        } else if shares_meaning {
            Likeness::Translated
        } else {
            self.spelling_likeness(other)
        }
    }

    fn spelling_likeness(&self, other: &Self) -> Likeness {
        let (a, b) = (self.sound.as_str(), other.sound.as_str());
        let ((stem_a, classical_a), (stem_b, classical_b)) = (stem(a), stem(b));
        if stem_a == stem_b {
            let changes_gender =
                (self.is_ordinary || other.is_ordinary) && a.ends_with('a') != b.ends_with('a');
            return match (classical_a || classical_b, changes_gender) {
                (_, true) => Likeness::Loose,
                (true, _) => Likeness::Translated,
                _ => Likeness::Close,
            };
        }
        let (shorter, longer) = (a.len().min(b.len()), a.len().max(b.len()));
        if shorter < 3 || longer > 2 * shorter + 1 || longer > 40 {
            return Likeness::Different;
        }
        let similarity = strsim::jaro_winkler(a, b);
        if similarity < 0.7 {
            return Likeness::Different;
        }
        let edits = strsim::osa_distance(a, b).min(strsim::osa_distance(&self.text, &other.text));
        let stem_edits = strsim::osa_distance(stem_a, stem_b);
        let skeleton = self.skeleton();
        let same_skeleton = skeleton == other.skeleton();
        if (edits == 1 && longer >= 5)
            || (edits == 2 && shorter >= 8)
            || (same_skeleton && skeleton.len() >= 4)
        {
            Likeness::Close
        } else if similarity >= 0.87
            || edits == 1
            || (stem_edits == 1 && shorter >= 5)
            || (same_skeleton && skeleton.len() == 3)
        {
            Likeness::Loose
        } else {
            Likeness::Different
        }
    }
}
