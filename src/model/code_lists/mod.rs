//! Countries, languages, roles and occupations that have a public URI, with their names.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::text;

/// The ISO 3166 codes of states that are no more, which older records rightly keep.
const FORMER_COUNTRIES: [&str; 10] = ["AN", "BU", "CS", "DD", "SU", "TP", "VD", "YD", "YU", "ZR"];

/// A state of the USA too, and so no sure name of a country.
const AMBIGUOUS_NAME: &str = "georgia";

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub uri: String,
    /// The last part of the URI.
    pub code: &'static str,
    pub english: &'static str,
    pub italian: &'static str,
}

pub struct CodeList {
    namespace: &'static str,
    terms: Vec<Term>,
    /// Lower-case. A code may be valid and have no term.
    by_code: HashMap<String, Option<usize>>,
    /// Folded.
    by_name: HashMap<String, usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Found {
    ByEitherCode,
    /// MARC's `gw` is Germany, and ISO's is Guinea-Bissau.
    ByOtherCodeOnly,
}

pub static COUNTRIES: LazyLock<CodeList> = LazyLock::new(|| {
    let namespace = "http://id.loc.gov/vocabulary/countries/";
    CodeList::read(namespace, include_str!("countries.tsv"), Found::ByOtherCodeOnly)
});
pub static LANGUAGES: LazyLock<CodeList> = LazyLock::new(|| {
    let namespace = "http://id.loc.gov/vocabulary/languages/";
    CodeList::read(namespace, include_str!("languages.tsv"), Found::ByEitherCode)
});
pub static ROLES: LazyLock<CodeList> = LazyLock::new(|| {
    let namespace = "http://id.loc.gov/vocabulary/relators/";
    CodeList::read(namespace, include_str!("roles.tsv"), Found::ByEitherCode)
});
pub static OCCUPATIONS: LazyLock<CodeList> = LazyLock::new(|| {
    let namespace = "http://www.wikidata.org/entity/";
    CodeList::read(namespace, include_str!("occupations.tsv"), Found::ByEitherCode)
});
pub static LISTS: [&LazyLock<CodeList>; 4] = [&COUNTRIES, &LANGUAGES, &ROLES, &OCCUPATIONS];

impl CodeList {
    fn read(namespace: &'static str, table: &'static str, found: Found) -> Self {
        let mut list =
            Self { namespace, terms: Vec::new(), by_code: HashMap::new(), by_name: HashMap::new() };
        for line in table.lines().filter(|line| !line.starts_with('#')) {
            let mut cells = line.split('\t');
            let [code, other_codes, english, italian, other_names] =
                std::array::from_fn(|_| cells.next().unwrap_or_default());
            let has_uri = code != "-" && !english.is_empty();
            let at = has_uri.then_some(list.terms.len());
            let own_code = (found == Found::ByEitherCode).then_some(code);
            for code in other_codes.split_terminator('|').chain(own_code) {
                list.by_code.insert(code.to_ascii_lowercase(), at);
            }
            let Some(at) = at else { continue };
            for name in other_names.split_terminator('|').chain([english, italian]) {
                list.by_name.insert(text::fold(name), at);
            }
            list.terms.push(Term { uri: format!("{namespace}{code}"), code, english, italian });
        }
        list.by_name.remove(AMBIGUOUS_NAME);
        list
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn with_uri(&self, uri: &str) -> Option<&Term> {
        let (_, after_protocol) = uri.trim().split_once(':')?;
        let code = after_protocol.strip_prefix(&self.namespace["http:".len()..])?;
        self.terms.iter().find(|term| term.code == code)
    }

    pub fn with_code(&self, code: &str) -> Option<&Term> {
        let at = self.by_code.get(&code.trim().to_ascii_lowercase())?;
        at.map(|at| &self.terms[at])
    }

    /// The term with this code, URI or name. No part of a longer text is enough.
    pub fn find(&self, text: &str) -> Option<&Term> {
        self.with_code(text).or_else(|| self.with_uri(text)).or_else(|| self.named(text))
    }

    fn codes_of<'l>(&'l self, term: &'l Term) -> impl Iterator<Item = &'l str> {
        let is_its =
            move |at: &Option<usize>| at.is_some_and(|at| std::ptr::eq(&self.terms[at], term));
        self.by_code.iter().filter(move |(_, at)| is_its(at)).map(|(code, _)| code.as_str())
    }

    fn named(&self, name: &str) -> Option<&Term> {
        let name = text::fold(name);
        // Subject headings give occupations in the plural.
        let singular = || self.by_name.get(name.strip_suffix('s')?);
        self.by_name.get(&name).or_else(singular).map(|&at| &self.terms[at])
    }
}

pub fn iso_country_code(country: &'static Term) -> Option<String> {
    COUNTRIES.codes_of(country).min().map(str::to_uppercase)
}

pub fn unimarc_role_code(role: &'static Term) -> Option<&'static str> {
    ROLES.codes_of(role).filter(|code| code.bytes().all(|byte| byte.is_ascii_digit())).min()
}

/// Whether ISO 3166 has or once had this two-letter code.
pub fn is_country_code(code: &str) -> bool {
    COUNTRIES.by_code.contains_key(&code.to_ascii_lowercase())
        || FORMER_COUNTRIES.iter().any(|former| former.eq_ignore_ascii_case(code))
}

/// Whether ISO 639-2 has this three-letter code, or leaves it to local use.
pub fn is_language_code(code: &str) -> bool {
    let code = code.to_ascii_lowercase();
    let is_local = ("qaa"..="qtz").contains(&code.as_str());
    code.len() == 3 && (is_local || LANGUAGES.by_code.contains_key(&code))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(list: &'static CodeList, text: &str) -> Option<&'static str> {
        list.find(text).map(|term| term.code)
    }

    #[test]
    fn a_country_is_found_by_its_iso_code_or_its_name_and_has_marcs_code() {
        for (text, marc) in [("DE", "gw"), ("GW", "pg"), ("gb", "xxk"), ("Svizzera", "sz")] {
            assert_eq!(code(&COUNTRIES, text), Some(marc), "{text}");
        }
        assert_eq!(code(&COUNTRIES, "https://id.loc.gov/vocabulary/countries/gw"), Some("gw"));
        for unsure in ["Georgia", "HK", "XX", "Italia settentrionale", ""] {
            assert_eq!(code(&COUNTRIES, unsure), None, "{unsure}");
        }
    }

    #[test]
    fn languages_roles_and_occupations_are_found_in_any_of_their_forms() {
        for text in ["de", "deu", "ger", "tedesco"] {
            assert_eq!(code(&LANGUAGES, text), Some("ger"), "{text}");
        }
        for text in ["480", "lbt", "librettist.", "Librettista:"] {
            assert_eq!(code(&ROLES, text), Some("lbt"), "{text}");
        }
        for text in ["Painters", "pittrice"] {
            assert_eq!(code(&OCCUPATIONS, text), Some("Q1028181"), "{text}");
        }
    }

    #[test]
    fn a_code_may_be_valid_without_a_uri() {
        assert!(["it", "HK", "SU"].into_iter().all(is_country_code));
        assert!(!is_country_code("uk"));
        assert!(["ITA", "roa", "fra", "qab"].into_iter().all(is_language_code));
        assert!(!is_language_code("itl") && !is_language_code("it"));
    }

    #[test]
    fn every_term_has_both_names_and_a_uri_of_its_own() {
        for list in LISTS {
            for term in list.terms() {
                assert!(!term.italian.is_empty(), "{term:?}");
                assert_eq!(list.with_uri(&term.uri), Some(term));
            }
        }
    }
}
