//! The other ways in which a service may have written a name, for when it does not have ours.

use super::search_name::{SearchName, SearchWord, WordPart, written_words};
use super::spelling::{is_vowel, plain_words};
use crate::matching::lexicon::{BODY_WORDS, GIVEN_NAMES, PLACES};
use crate::model::Kind;
use crate::model::text::is_latin;

/// Beginnings that languages and romanisations write either way. A fuzzy search cannot bridge
/// them, since it wants the first two letters right.
#[rustfmt::skip]
const BEGINNINGS: [(&str, &str); 8] = [
    ("ph", "f"), ("th", "t"), ("kh", "h"), ("chr", "cr"), ("ka", "ca"), ("ko", "co"), ("kr", "cr"), ("w", "v"),
];

impl SearchName {
    fn with_words(&self, words: Vec<SearchWord>) -> Option<Self> {
        let written: Vec<&str> = words.iter().map(|word| word.written.as_str()).collect();
        let spoken = written.join(" ");
        (words != self.words).then(|| Self { spoken, words, seat: self.seat.clone(), byname: None })
    }

    /// Without what other sources often drop: further forenames, fathers, numerals, generic words.
    /// Never a single word, which would drown among its bearers.
    pub fn shortened(&self, kind: Kind) -> Vec<Self> {
        let of = |part: WordPart| self.words.iter().filter(move |word| word.part == part);
        let distinctive: Vec<&SearchWord> = of(WordPart::Distinctive).collect();
        let choices: Vec<Vec<&SearchWord>> = if kind == Kind::Person {
            let first = of(WordPart::Forename).next().or(self.words.first());
            let others = distinctive.iter().copied().filter(|word| Some(*word) != first);
            let (front, back) = (others.clone().next(), others.clone().next_back());
            let last_forename = of(WordPart::Forename).next_back();
            // With no comma, the surname may well stand first: Batoni Pompeo Girolamo.
            let opening = self.words.first().filter(|word| word.part == WordPart::Distinctive);
            let pairs = [
                (opening, self.words.get(1)),
                (first, back),
                (first, front),
                (last_forename, back),
            ];
            let pairs = pairs.into_iter().filter_map(|(a, b)| Some(vec![a?, b?]));
            pairs.filter(|pair| pair[1].part != WordPart::Numeral).collect()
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

    pub fn by_byname(&self) -> Option<Self> {
        let word =
            |written: &str| SearchWord { written: written.into(), part: WordPart::Distinctive };
        self.with_words(written_words(self.byname.as_ref()?).map(word).collect())
    }

    /// With other first letters (Jacopo for Iacopo), and without a Latin ending or an elision.
    pub fn respelt(&self) -> Option<Self> {
        self.with_each_word(|word| {
            let plain = word.plain()?;
            let bare = without_latin_ending(&plain);
            let is_changed = plain_words(&word.written) != [bare];
            let twin = || twin_forename(&plain).filter(|_| word.part == WordPart::Forename);
            other_beginning(bare).or_else(twin).or(is_changed.then(|| bare.to_owned()))
        })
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
        // Libraries write Čechov where English has Chekhov.
        let english =
            self.written.to_lowercase().replace('č', "ch").replace('š', "sh").replace('ž', "zh");
        let plain = plain_words(&english).pop()?;
        is_latin(&self.written).then_some(plain)
    }
}

/// What is left is within a fuzzy search's reach of the vernacular: Viterbiensis and Viterbo.
fn without_latin_ending(word: &str) -> &str {
    let stem = ["iensis", "ensis", "ius", "us"].iter().find_map(|ending| word.strip_suffix(ending));
    stem.filter(|stem| stem.len() >= 4).unwrap_or(word)
}

/// The same forename with one of its first two letters changed: Lodovico and Ludovico.
fn twin_forename(word: &str) -> Option<String> {
    let is_twin =
        |other: &&str| other.get(2..) == word.get(2..) && strsim::hamming(word, other) == Ok(1);
    GIVEN_NAMES.synonyms(word).filter(is_twin).min().map(String::from)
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
        assert_eq!(shortened(Kind::Person, "Tosi Carlo II"), ["Tosi Carlo", "Carlo Tosi"]);
        assert_eq!(shortened(Kind::Organization, "Biblioteca Ugo Tosi"), ["Ugo Tosi"]);
        assert!(shortened(Kind::Person, "Tosi, Carlo").is_empty());
        assert!(shortened(Kind::Organization, "Biblioteca Tosi").is_empty());
    }

    #[test]
    fn other_spellings_change_what_a_fuzzy_search_cannot() {
        let person = name(Kind::Person, "Zabarella, Iacopo");
        assert_eq!(person.respelt().unwrap().spoken, "jacopo Zabarella");
        assert_eq!(person.translated(Kind::Person).unwrap().spoken, "james Zabarella");
        assert_eq!(name(Kind::Person, "Tosi, Lodovico").respelt().unwrap().spoken, "ludovico Tosi");
        assert_eq!(name(Kind::Person, "Čechov, Anton").respelt().unwrap().spoken, "Anton chechov");
        let latin = name(Kind::Person, "Philippus Mantuensis");
        assert_eq!(latin.respelt().unwrap().spoken, "filipp mantu");
        let arabic = name(Kind::Person, "Ibn Rushd, Muḥammad ibn Aḥmad");
        assert_eq!(arabic.by_byname().unwrap().spoken, "Ibn Rushd");
        assert_eq!(person.by_byname(), None);
        assert_eq!(name(Kind::Person, "Чехов, Иоанн").respelt(), None);
    }
}
