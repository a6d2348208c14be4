//! A work's title, apart from its subtitle.

use super::spelling::plain_words;
use crate::matching::lexicon::GENRES;
use crate::model::text;

const PART_WORDS: &str = "parte part partie teil theil volume vol band tomo tome libro livre buch book \
    atto akt act canto capitolo chapter kapitel serie folge seconda secondo second zweiter zweite deuxieme";
/// These introduce an alternative title.
const ALTERNATIVES: [&str; 7] =
    [" oder ", " ossia ", " ovvero ", ", or ", "; or, ", ", ou ", ", o "];
const ABBREVIATIONS: [&str; 6] = ["Mrs", "Sig", "Dott", "Prof", "Mme", "Ste"];
const MARKS: [&str; 4] = [" : ", ": ", ". ", " - "];

#[derive(Debug, PartialEq)]
pub struct Title<'t> {
    pub proper: &'t str,
    pub rest: &'t str,
    /// If not, what follows may name a part of the work, which is another work.
    pub rest_is_subtitle: bool,
}

/// `None` for a title in one piece.
pub fn split(title: &str) -> Option<Title<'_>> {
    let cuts = MARKS.iter().chain(&ALTERNATIVES).flat_map(|mark| title.match_indices(mark));
    let is_abbreviation = |(at, mark): &(usize, &str)| {
        let word = title[..*at].rsplit(' ').next().unwrap_or_default();
        *mark == ". " && (word.chars().count() <= 2 || ABBREVIATIONS.contains(&word))
    };
    let (at, mark) = cuts.filter(|cut| cut.0 > 0 && !is_abbreviation(cut)).min()?;
    let (proper, rest) = (&title[..at], &title[at + mark.len()..]);
    let words = plain_words(rest);
    let is_part = |(at, word): (usize, &String)| {
        // "In un atto" counts the acts, and "atto primo" picks one.
        let is_counted = words[..at].iter().rev().take(2).any(|word| word == "in" || word == "en");
        !is_counted && PART_WORDS.split_whitespace().any(|listed| listed == word)
    };
    let is_figure = |word: &String| word.starts_with(|c: char| c.is_ascii_digit());
    let is_numbered = words.first().is_some_and(is_figure)
        || words.last().is_some_and(|word| is_figure(word) || text::roman_value(word).is_some());
    let says_form = words.iter().any(|word| GENRES.head(word).is_some());
    let is_subtitle = says_form || ALTERNATIVES.contains(&mark);
    // In "Trilogy. Second title. A play", the form is the second title's.
    let has_own_subtitle = rest.contains(". ") && !ALTERNATIVES.contains(&mark);
    let names_a_part = is_numbered || has_own_subtitle || words.iter().enumerate().any(is_part);
    Some(Title { proper, rest, rest_is_subtitle: is_subtitle && !names_a_part })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subtitle_is_told_from_a_part() {
        let read = |title| split(title).map(|title| (title.proper, title.rest_is_subtitle));
        assert_eq!(read("La laguna. Commedia in un atto"), Some(("La laguna", true)));
        assert_eq!(read("La laguna : romanzo"), Some(("La laguna", true)));
        assert_eq!(read("La laguna : Inverno"), Some(("La laguna", false)));
        assert_eq!(read("La laguna. Tragedia II"), Some(("La laguna", false)));
        assert_eq!(read("La laguna. Inverno. Dramma"), Some(("La laguna", false)));
        assert_eq!(read("La laguna ossia Il ritorno"), Some(("La laguna", true)));
        assert_eq!(read("Die Lagune. Der Tragödie zweiter Teil"), Some(("Die Lagune", false)));
        assert_eq!(read("La laguna. Inverno"), Some(("La laguna", false)));
        assert_eq!(read("Dr. Zanobetti"), None);
    }
}
