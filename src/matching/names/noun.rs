//! Nouns in the singular and the plural, and in British and American spelling.

use crate::matching::lexicon::{PLURALS, SUBJECT_WORDS};

/// A plural's ending, and the singular's.
#[rustfmt::skip]
const ENDINGS: [(&str, &str); 36] = [
    // English, French and Spanish
    ("s", ""), ("ses", "s"), ("xes", "x"), ("zes", "z"), ("ches", "ch"), ("shes", "sh"), ("oes", "o"),
    ("ies", "y"), ("ves", "f"), ("ves", "fe"), ("men", "man"), ("aux", "al"), ("ux", "u"),
    ("ones", "on"), ("ades", "ad"), ("ores", "or"),
    // Latin and Greek
    ("ae", "a"), ("i", "us"), ("a", "um"), ("ses", "sis"), ("ices", "ex"), ("ices", "ix"),
    // Italian
    ("i", "o"), ("i", "e"), ("i", "io"), ("e", "a"), ("chi", "co"), ("ghi", "go"), ("che", "ca"),
    ("ghe", "ga"), ("isti", "ista"), ("mi", "ma"),
    // German
    ("ungen", "ung"), ("onen", "on"), ("ften", "ft"), ("ien", "ie"),
];
const SPELLINGS: [(&str, &str); 6] = [
    ("isation", "ization"),
    ("ising", "izing"),
    ("aeo", "eo"),
    ("aem", "em"),
    ("oeu", "eu"),
    ("lling", "ling"),
];
const BRITISH_ENDINGS: [(&str, &str); 5] =
    [("our", "or"), ("ours", "ors"), ("tre", "ter"), ("tres", "ters"), ("ogue", "og")];

pub fn is_plural_of(plural: &str, singular: &str) -> bool {
    if SUBJECT_WORDS.lists(plural, "plural") {
        return false;
    }
    let is_regular = |(many, one): &(&str, &str)| {
        let stem = plural.strip_suffix(many).filter(|stem| stem.len() + one.len() >= 3);
        stem.is_some() && stem == singular.strip_suffix(one)
    };
    plural != singular && (PLURALS.head(plural) == Some(singular) || ENDINGS.iter().any(is_regular))
}

/// What the singular and the plural have in common. Other words may share it.
pub fn root(word: &str) -> &str {
    let word = PLURALS.head(word).unwrap_or(word);
    let root = word.trim_end_matches(|letter| "aeiouysxhnmfv".contains(letter));
    &word[..root.len().max(3).min(word.len())]
}

pub fn in_american_spelling(word: String) -> String {
    if word.len() < 6 {
        return word;
    }
    let word = SPELLINGS.iter().fold(word, |word, (british, american)| {
        if word.contains(british) { word.replace(british, american) } else { word }
    });
    let respell =
        |(british, american): &(&str, &str)| Some([word.strip_suffix(british)?, american].concat());
    BRITISH_ENDINGS.iter().find_map(respell).unwrap_or(word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plural_has_its_singular_and_its_root() {
        for (plural, singular) in [
            ("lanterns", "lantern"),
            ("ferries", "ferry"),
            ("shelves", "shelf"),
            ("children", "child"),
            ("fishermen", "fisherman"),
            ("larvae", "larva"),
            ("biblioteche", "biblioteca"),
            ("mulini", "mulino"),
            ("archivi", "archivio"),
            ("zeitungen", "zeitung"),
        ] {
            assert!(is_plural_of(plural, singular), "{plural}");
            assert!(!is_plural_of(singular, plural), "{singular}");
            assert_eq!(root(plural), root(singular));
        }
    }

    #[test]
    fn another_word_is_no_plural() {
        for (one, other) in [("fisica", "fisico"), ("customs", "custom"), ("planes", "plan")] {
            assert!(!is_plural_of(one, other) && !is_plural_of(other, one), "{one}");
        }
    }
}
