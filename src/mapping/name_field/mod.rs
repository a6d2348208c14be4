//! A name to a heading field, with the subfields and the punctuation that each dialect expects.

mod marc21;
mod unimarc;

pub use marc21::marc21;
use unimarc::unimarc;

use super::rules::{Dialect, Mapping};
use crate::formats::Field;
use crate::model::{Element, Elements, Kind, Name, is_title_of_rank};

/// A name, ready to be written.
#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub form: Kind,
    pub inverted: bool,
    pub elements: Elements,
    /// What filing passes over at the start of its title if it has one, or else of its entry.
    pub article: String,
}

impl Heading {
    pub fn of(name: &Name) -> Self {
        let mut elements = name.elements();
        if elements.is_empty() {
            elements.push((Element::Entry, name.label.clone()));
        }
        for (_, dates) in elements.iter_mut().filter(|(element, _)| *element == Element::Dates) {
            *dates = without_fillers(dates);
        }
        let article = name.article().to_owned();
        Self { form: name.form, inverted: name.inverted, elements, article }
    }

    pub fn has(&self, wanted: Element) -> bool {
        self.elements.iter().any(|(element, _)| *element == wanted)
    }

    fn title_position(&self) -> Option<usize> {
        self.elements.iter().position(|(element, _)| *element == Element::Title)
    }

    pub fn is_title_alone(&self) -> bool {
        self.title_position() == Some(0)
    }

    /// The first name under which its title is entered.
    pub fn author(&self) -> Option<Self> {
        match &self.elements[..self.title_position()?] {
            [] => None,
            [(Element::Author, text), ..] => Some(Self::of(&Name::parse(self.form, text))),
            elements => Some(Self { elements: elements.into(), article: String::new(), ..*self }),
        }
    }

    pub fn without_author(&self) -> Self {
        match self.title_position() {
            Some(at @ 1..) => Self {
                form: Kind::Work,
                inverted: false,
                elements: self.elements[at..].into(),
                article: self.article.clone(),
            },
            _ => self.clone(),
        }
    }

    /// A title that stands alone, entered under this author. Any other heading stays as it is.
    pub fn under(self, author: Option<&Self>) -> Self {
        match author {
            Some(author) if self.is_title_alone() => Self {
                elements: [author.elements.clone(), self.elements].concat(),
                article: self.article,
                ..*author
            },
            _ => self,
        }
    }

    /// Its elements, with the article between two marks.
    fn with_article_marked(&self, open: &str, close: &str) -> Elements {
        let mut elements = self.elements.clone();
        if let Some((_, value)) = elements.get_mut(self.title_position().unwrap_or(0))
            && let Some(rest) = value.strip_prefix(&self.article)
            && !self.article.is_empty()
        {
            *value = [open, &self.article, close, rest].concat();
        }
        elements
    }

    /// Where a direct name has its second part, the "d'Assisi" that Italian rules keep in the entry.
    pub fn byname_position(&self) -> Option<usize> {
        match &self.elements[..] {
            [(Element::Entry, _), (Element::Epithet, byname), ..]
                if !self.inverted && !is_title_of_rank(byname) && !byname.contains(',') =>
            {
                Some(1)
            }
            _ => None,
        }
    }
}

/// The field of a block, such as `4` for a variant.
pub fn in_block(mapping: &Mapping, block: char, heading: &Heading) -> Field {
    let mut field = match mapping.dialect {
        Dialect::Unimarc => unimarc(heading, mapping.write.style),
        _ => marc21(heading),
    };
    field.tag.insert(0, block);
    field
}

/// `1936-....` and `1929 - ,` as `1936-` and `1929-`.
fn without_fillers(dates: &str) -> String {
    let is_filler = |side: &str| side.chars().all(|c| matches!(c, '.' | '…' | ' ' | ','));
    match dates.split_once('-') {
        Some((start, end)) if is_filler(end) && !is_filler(start) => {
            format!("{}-", start.trim_end())
        }
        Some((start, end)) if is_filler(start) && !is_filler(end) => {
            format!("-{}", end.trim_start())
        }
        _ => dates.to_owned(),
    }
}

fn append(field: &mut Field, text: &str) {
    if let Some(last) = field.subfields.last_mut() {
        last.value.push_str(text);
    }
}

/// Ends the last subfield with the mark that goes before the next.
fn punctuate(field: &mut Field, mark: &str) {
    let ends_so = field.subfields.last().is_some_and(|last| {
        let stands_for_it =
            last.value.ends_with('-') || (mark == "." && last.value.ends_with(['?', '!']));
        last.value.ends_with(mark) || stands_for_it
    });
    if !ends_so {
        append(field, mark);
    }
}

/// Each run of additions together, and every other element alone.
fn runs(elements: &[(Element, String)]) -> impl Iterator<Item = &[(Element, String)]> {
    elements.chunk_by(|(one, _), (next, _)| one.is_addition() && next.is_addition())
}

fn joined(elements: &[(Element, String)], between: &str) -> String {
    elements.iter().map(|(_, value)| value.as_str()).collect::<Vec<_>>().join(between)
}

/// Whether a body's additions are those of a meeting, and so have subfields of their own.
fn are_of_a_meeting(additions: &[(Element, String)], form: Kind) -> bool {
    additions.iter().any(|(element, _)| match element {
        Element::Number | Element::Location => true,
        Element::Dates => form == Kind::Meeting,
        _ => false,
    })
}

/// `op. 27`, `no. 2`, or any number in the title of a work with a medium or a key.
fn is_opus(number: &str, title: &[(Element, String)]) -> bool {
    let is_music =
        title.iter().any(|(element, _)| matches!(element, Element::Medium | Element::Key));
    is_music || ["op.", "no.", "BWV ", "K. "].iter().any(|opening| number.starts_with(opening))
}
