//! The other ways in which a service may have written a name, for when it does not have ours.

use super::search_name::{SearchName, SearchWord, WordPart};
use super::spelling::{is_vowel, plain_words};
use crate::matching::lexicon::{BODY_WORDS, GIVEN_NAMES, PLACES};
use crate::model::Kind;

/// Beginnings that languages and romanisations write either way. A fuzzy search cannot bridge
/// them, since it wants the first two letters right.
#[rustfmt::skip]
const BEGINNINGS: [(&str, &str); 10] = [
    ("ph", "f"), ("th", "t"), ("kh", "h"), ("ch", "c"), ("ka", "ca"), ("ko", "co"), ("kr", "cr"),
    ("ca", "ka"), ("co", "ko"), ("w", "v"),
];

impl SearchName {
    fn with_words(&self, words: Vec<SearchWord>) -> Option<Self> {
        let written: Vec<&str> = words.iter().map(|word| word.written.as_str()).collect();
        let spoken = written.join(" ");
        (words != self.words).then(|| Self { spoken, words, seat: self.seat.clone() })
    }

    /// Without what other sources often drop: further forenames, fathers, and generic words.
    /// Never a single word, which would drown among its bearers.
    pub fn shortened(&self, kind: Kind) -> Vec<Self> {
        let of = |part: WordPart| self.words.iter().filter(move |word| word.part == part);
        let distinctive: Vec<&SearchWord> = of(WordPart::Distinctive).collect();
        let choices: Vec<Vec<&SearchWord>> = if kind == Kind::Person {
            let first = of(WordPart::Forename).next().or(self.words.first());
            let others = distinctive.iter().copied().filter(|word| Some(*word) != first);
            let (front, back) = (others.clone().next(), others.clone().next_back());
            let last_forename = of(WordPart::Forename).next_back();
            let pairs = [(first, back), (first, front), (last_forename, back)];
            let pairs = pairs.into_iter().filter_map(|(a, b)| a.zip(b));
            pairs.map(|(a, b)| [a, b].into_iter().chain(of(WordPart::Numeral)).collect()).collect()
        } else {
            vec![distinctive]
        };
        let mut shorter: Vec<Self> = Vec::new();
        for words in choices.into_iter().filter(|words| words.len() >= 2) {
            let is_shorter = words.len() < self.words.len();
            let name = self.with_words(words.into_iter().cloned().collect());
            shorter.extend(name.filter(|name| is_shorter && !shorter.contains(name)));
        }
        shorter
    }

    /// With other first letters: Jacopo for Iacopo, Filippo for Philippo.
    pub fn respelt(&self) -> Option<Self> {
        self.with_each_word(|word| other_beginning(&word.plain()?))
    }

    /// With its forenames, generic words and places in English, the language of most labels.
    pub fn translated(&self, kind: Kind) -> Option<Self> {
        self.with_each_word(|word| {
            let plain = word.plain()?;
            let head = match word.part {
                WordPart::Forename | WordPart::Lineage => GIVEN_NAMES.head(&plain),
                WordPart::Generic => BODY_WORDS.head(&plain),
                WordPart::Distinctive if kind != Kind::Work => PLACES.head(&plain),
                _ => None,
            };
            head.filter(|head| *head != plain).map(String::from)
        })
    }

    fn with_each_word(&self, change: impl Fn(&SearchWord) -> Option<String>) -> Option<Self> {
        let changed = |word: &SearchWord| match change(word) {
            Some(written) => SearchWord { written, part: word.part },
            None => word.clone(),
        };
        self.with_words(self.words.iter().map(changed).collect())
    }
}

impl SearchWord {
    /// In plain letters, if it is written in Latin ones.
    fn plain(&self) -> Option<String> {
        let is_latin = |c: char| c < '\u{370}' || ('\u{1e00}'..='\u{1eff}').contains(&c);
        let [plain] = <[String; 1]>::try_from(plain_words(&self.written)).ok()?;
        self.written.chars().all(is_latin).then_some(plain)
    }
}

fn other_beginning(word: &str) -> Option<String> {
    let (first, rest) = word.split_at_checked(1).filter(|_| word.len() >= 4)?;
    match first {
        "i" | "y" if rest.starts_with(is_vowel) => Some(format!("j{rest}")),
        "j" if rest.starts_with(is_vowel) => Some(format!("i{rest}")),
        _ => {
            let mut rules = BEGINNINGS.iter();
            rules.find_map(|(from, to)| Some(format!("{to}{}", word.strip_prefix(from)?)))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Name;

    fn name(kind: Kind, heading: &str) -> SearchName {
        SearchName::all_of(kind, &Name::parse(kind, heading)).remove(0)
    }

    #[test]
    fn a_name_is_shortened_to_two_words_and_never_to_one() {
        let shortened = |kind, heading| {
            let all = name(kind, heading).shortened(kind);
            all.into_iter().map(|name| name.spoken).collect::<Vec<_>>()
        };
        assert_eq!(
            shortened(Kind::Person, "Tosi Valli, Carlo Maria"),
            ["Carlo Valli", "Carlo Tosi", "Maria Valli"]
        );
        assert_eq!(shortened(Kind::Organization, "Biblioteca Ugo Tosi"), ["Ugo Tosi"]);
        assert!(shortened(Kind::Person, "Tosi, Carlo").is_empty());
        assert!(shortened(Kind::Organization, "Biblioteca Tosi").is_empty());
    }

    #[test]
    fn other_spellings_change_what_a_fuzzy_search_cannot() {
        let person = name(Kind::Person, "Zabarella, Iacopo");
        assert_eq!(person.respelt().unwrap().spoken, "jacopo Zabarella");
        assert_eq!(person.translated(Kind::Person).unwrap().spoken, "james Zabarella");
        assert_eq!(name(Kind::Person, "Чехов, Иоанн").respelt(), None);
    }
}
