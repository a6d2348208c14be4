//! The order of an alphabetical list: group by group, word by word, and numbers by their value.

use super::{Name, Part};
use crate::model::{Kind, text};

/// Between the groups of a filing form. In a key it comes before the mark between words.
const GROUP: &str = ", ";
const NUMBER_WIDTH: usize = 6;
const LONGEST_FORM: usize = 100;

impl Name {
    /// Folded words in groups: `rossi, pellegrino, 1787 1848`.
    pub fn filing_form(&self) -> String {
        let filed = self.filed_as.as_ref().or(self.sort_key.as_ref()).unwrap_or(&self.label);
        let title = self.first(Part::Title);
        let title_at = match title {
            Some(_) if self.form == Kind::Work => 0,
            Some(title) => self.start_of_title(filed, title),
            None => filed.len(),
        };
        let (name, title) = filed.split_at(title_at);
        let mut name = name.to_owned();
        if matches!(self.form, Kind::Person | Kind::Family) {
            // "D'Annunzio" is one word, as a prefix with SBN's underscore is.
            name.retain(|c| !matches!(c, '\'' | '’'));
        }
        if let Some(numeral) = self.first(Part::Numeration) {
            let number = text::roman_value(&text::fold(numeral));
            let number = number.map_or(numeral.to_owned(), |number| number.to_string());
            name = with_last_replaced(&name, numeral, &format!(",{number}"));
        }
        // A comma in a title parts no groups.
        let in_title = groups(title).map(|group| with_arabic_ending(&group.replace(',', " ")));
        let groups: Vec<String> = groups(&name).map(String::from).chain(in_title).collect();
        filing_form(&groups.join(","))
    }

    fn start_of_title(&self, filed: &str, title: &str) -> usize {
        let title = title.strip_prefix(&self.title_article).unwrap_or(title);
        let after_author = filed.match_indices(title).find(|(at, _)| *at > 0);
        after_author.map_or(filed.len(), |(at, _)| at)
    }
}

fn with_last_replaced(text: &str, old: &str, new: &str) -> String {
    let is_word = |&(at, _): &(usize, &str)| {
        text[..at].ends_with(' ') && !text[at + old.len()..].starts_with(char::is_alphanumeric)
    };
    match text.match_indices(old).filter(is_word).last() {
        Some((at, _)) => [&text[..at], new, &text[at + old.len()..]].concat(),
        None => text.to_owned(),
    }
}

/// Cuts before each qualifier, subdivision, part and subordinate body.
fn groups(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(['<', '>', '(', ')', ';']).flat_map(|piece| piece.split("--"));
    pieces.flat_map(|piece| piece.split(" : ")).flat_map(text::sentences)
}

/// "Libro IV" files as "Libro 4".
fn with_arabic_ending(group: &str) -> String {
    let numbered = group.trim_end().rsplit_once(' ').and_then(|(words, last)| {
        let is_capitals = last.bytes().all(|byte| byte.is_ascii_uppercase());
        let number = text::roman_value(&last.to_lowercase()).filter(|_| is_capitals)?;
        Some(format!("{words} {number}"))
    });
    numbered.unwrap_or_else(|| group.to_owned())
}

/// Of text whose groups are parted by commas. A filing form is its own.
pub fn filing_form(text: &str) -> String {
    let groups = text.split(',').map(text::fold).filter(|group| !group.is_empty());
    let mut form = groups.collect::<Vec<_>>().join(GROUP);
    form.truncate(form.floor_char_boundary(LONGEST_FORM));
    form.truncate(form.trim_end_matches([',', ' ']).len());
    form
}

/// Keys sort as their bytes do.
pub fn key(form: &str) -> String {
    let spaced = form.split(GROUP).map(|group| group.replace(' ', "!")).collect::<Vec<_>>();
    with_numbers(&spaced.join(" "), |digits| format!("{digits:0>NUMBER_WIDTH$}"))
}

/// A filing form that has this key.
pub fn form_of_key(key: &str) -> String {
    with_numbers(key, str::to_owned).replace(' ', GROUP).replace('!', " ")
}

/// Rewrites each run of figures, given without its leading zeros.
fn with_numbers(text: &str, rewrite: impl Fn(&str) -> String) -> String {
    let mut rewritten = String::with_capacity(text.len() + 2 * NUMBER_WIDTH);
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let (before, from_number) = rest.split_at(start);
        let length = from_number.find(|c: char| !c.is_ascii_digit()).unwrap_or(from_number.len());
        let digits = from_number[..length].trim_start_matches('0');
        rewritten.push_str(before);
        rewritten.push_str(&rewrite(if digits.is_empty() { "0" } else { digits }));
        rest = &from_number[length..];
    }
    rewritten + rest
}

/// The label as it files, if signs within `marked` join words or pass over some.
pub(crate) fn with_signs_obeyed(marked: &str, label: &str) -> Option<String> {
    if !marked.contains(['_', '#']) {
        return None;
    }
    let mut filed = label.to_owned();
    for word in text::clean(marked).split([' ', ',']).filter(|word| word.contains(['_', '#'])) {
        let shown = text::without_filing_signs(word);
        if !shown.contains(['_', '#']) {
            let counted = word.rsplit('#').next().unwrap_or(word);
            filed = filed.replacen(&shown, &counted.replace(['_', '*'], ""), 1);
        }
    }
    (filed != label).then_some(filed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_in_order(kind: Kind, headings: &[&str]) {
        let keys: Vec<String> =
            headings.iter().map(|heading| key(&Name::parse(kind, heading).filing_form())).collect();
        assert!(keys.is_sorted_by(|one, next| one < next), "{keys:#?}");
        for key_text in keys {
            assert_eq!(key(&filing_form(&form_of_key(&key_text))), key_text);
        }
    }

    #[test]
    fn persons_file_by_surname_first_and_obey_the_signs() {
        assert_in_order(
            Kind::Person,
            &[
                "Bianchi, Zeno",
                "Bianchi Bandinelli, Ranuccio",
                "Bianchini, Ada",
                "Il *Canaletto",
                "Dallapiccola, Luigi",
                "D'Amico, Silvio",
                "Danti, Ignazio",
                "Delfini, Antonio",
                "De_Roberto, Federico",
                "Desideri, Ippolito",
                "Giovanni : da#Capestrano",
                "Giovanni : Climaco",
                "Giovanni : della#Croce",
                "Leo <papa ; 9.>",
                "Leo <papa ; 10.>",
            ],
        );
    }

    #[test]
    fn titles_file_word_by_word_and_their_parts_by_number() {
        assert_in_order(
            Kind::Work,
            &[
                "*Aeneis",
                "*Aeneis. Libro 2",
                "*Aeneis. Libro IV",
                "*Aeneis. Libro 12",
                "*Aeneis travestita",
                "L'*amica geniale",
                "*Sole, mare e vento",
                "*Sole nero",
                "*Sole, vento e mare",
            ],
        );
    }

    #[test]
    fn a_body_comes_before_its_subunits_and_those_before_longer_names() {
        assert_in_order(
            Kind::Organization,
            &["*Lazio", "*Lazio : *Consiglio", "Lazio. Giunta", "*Lazio *calcio"],
        );
    }
}
