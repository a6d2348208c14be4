//! A name word for word, as a reader would look it up in an alphabetical list.

use crate::model::{Kind, Name, Part, text};

#[derive(PartialEq)]
pub struct Wording {
    pub text: String,
    /// False for a single word that needs its qualifier, such as the "Francis" of a saint.
    pub is_full: bool,
}

/// The ways of writing a name that differ only in case, accents, punctuation, dates,
/// qualifiers, an initial article, or the order of surname and forename.
pub fn wordings(kind: Kind, name: &Name) -> Vec<Wording> {
    let is_addition =
        |part: Part| matches!(part, Part::Qualifier | Part::FullerForm | Part::Location);
    let joined = |parts: &[(Part, String)], wanted: &dyn Fn(Part) -> bool| {
        let values = parts.iter().filter(|(part, _)| *part != Part::Dates && wanted(*part));
        text::fold(&values.map(|(_, value)| value.as_str()).collect::<Vec<_>>().join(" "))
    };
    let bare = joined(name.own_parts(), &|part| !is_addition(part));
    let mut full = Vec::new();
    if name.own_parts().len() < name.parts.len()
        || name.parts.iter().any(|(part, _)| is_addition(*part))
    {
        full.push(joined(&name.parts, &|_| true));
        full.extend(name.label.split_once(['<', '(']).map(|(before, _)| text::fold(before)));
    }
    if kind == Kind::Person
        && let Some((surname, forename)) = name.first(Part::Name).zip(name.first(Part::Forename))
    {
        full.push(text::fold(&[forename, " ", surname].concat()));
    }
    full.extend(
        name.sort_key.iter().filter_map(|key| key.split(['<', '(']).next()).map(text::fold),
    );
    let is_full = kind != Kind::Person || full.is_empty() || bare.contains(' ');
    let mut wordings = vec![Wording { is_full: is_full || full.contains(&bare), text: bare }];
    for text in full {
        if wordings.iter().all(|known| known.text != text) {
            wordings.push(Wording { text, is_full: true });
        }
    }
    wordings.retain(|wording| !wording.text.is_empty());
    wordings
}
