//! Searches in the syntax of Wikidata's search engine, CirrusSearch.

use super::{classes, item};
use crate::model::{Identifier, Kind, text};
use crate::sources::question::{Manner, Search, terms};

/// With its keywords. The words alone may have 300 characters.
const LONGEST_QUERY: usize = 4000;
const LONGEST_TEXT: usize = 280;
/// Scholarly articles are a third of all items, and have every word in their titles.
const NO_ARTICLES: &str = "-haswbstatement:P31=Q13442814";

pub fn by_name(search: &Search) -> String {
    let class = if search.kind == Kind::Person { persons() } else { NO_ARTICLES.into() };
    let mut words = terms(&search.words.join(" "));
    match search.manner {
        Manner::Words => {}
        Manner::Fuzzy => words = words.iter().map(|word| fuzzy(word)).collect(),
        Manner::Phrase => {
            return format!("inlabel:\"{}\" {class}", terms(&search.spoken).join(" "));
        }
    }
    words.extend(terms(&search.context.join(" ")));
    while words.join(" ").chars().count() > LONGEST_TEXT {
        words.pop();
    }
    format!("{} {class}", words.join(" "))
}

/// A fuzzy word is not analysed as the others are, so its accents and case are folded here.
fn fuzzy(word: &str) -> String {
    if !text::is_latin(word) || word.contains(|c: char| c.is_ascii_digit()) {
        return word.to_owned();
    }
    let folded = deunicode::deunicode(word).to_lowercase();
    match &terms(&folded)[..] {
        [plain] if plain.len() >= 6 => format!("{plain}~2"),
        [plain] if plain.len() >= 4 => format!("{plain}~1"),
        _ => word.to_owned(),
    }
}

fn persons() -> String {
    let statements: Vec<String> = classes::PERSONS.iter().map(|id| format!("P31={id}")).collect();
    format!("haswbstatement:{}", statements.join("|"))
}

/// Those with this word in a label or an alias; with no word, all among whom they are counted.
/// Only persons have a class of their own, so anything else is counted among all the rest.
pub fn bearers(kind: Kind, word: Option<&str>) -> String {
    let among = match kind {
        Kind::Person => persons(),
        _ => format!("haswbstatement:P31 -haswbstatement:P31=Q5 {NO_ARTICLES}"),
    };
    match word {
        Some(word) => format!("inlabel:\"{}\" {among}", terms(word).join(" ")),
        None => among,
    }
}

/// As few queries as will hold them all.
pub fn by_identifiers(identifiers: &[&Identifier]) -> Vec<String> {
    let mut queries: Vec<String> = Vec::new();
    for statement in identifiers.iter().flat_map(|identifier| statements(identifier)) {
        match queries.last_mut() {
            Some(query) if query.len() + statement.len() < LONGEST_QUERY => {
                query.push('|');
                query.push_str(&statement);
            }
            _ => queries.push(format!("haswbstatement:{statement}")),
        }
    }
    queries
}

/// The statements by which an item could hold the identifier.
pub fn statements(identifier: &Identifier) -> Vec<String> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-/:._".contains(c);
    let fits = |(property, scheme): &&(&str, _)| {
        *scheme == identifier.scheme
            && item::suits(property, identifier)
            && identifier.value.chars().all(is_plain)
    };
    let properties = item::PROPERTIES.iter().filter(fits);
    properties.map(|(property, _)| format!("{property}={}", identifier.value)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Scheme;

    #[test]
    fn a_fuzzy_word_allows_edits_by_its_length() {
        let search = Search::for_name(Kind::Work, "Ugo Čech D'Ancona 1848 Чехов");
        assert_eq!(
            by_name(&Search { manner: Manner::Fuzzy, ..search }),
            format!("Ugo cech~1 d'ancona~2 1848 Чехов {NO_ARTICLES}")
        );
    }

    #[test]
    fn identifiers_fill_each_query_to_its_limit() {
        let identifier = |n| Identifier::new(Scheme::Iccu, &format!("TSTV{n:06}")).unwrap();
        let identifiers: Vec<Identifier> = (0..300).map(identifier).collect();
        let queries = by_identifiers(&identifiers.iter().collect::<Vec<_>>());
        let counts: Vec<usize> = queries.iter().map(|query| query.split('|').count()).collect();
        assert_eq!(counts, [249, 51]);
        assert!(queries[0].starts_with("haswbstatement:P396=TSTV000000|P396=TSTV000001"));
    }
}
