//! A heading as a format must know it to write it. A name's parts say only what comparing needs.

use serde::{Deserialize, Serialize};

use super::{Name, Part, classify_additions, ordinal};
use crate::model::{Kind, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Element {
    /// A surname, a direct name, a body, a place or a topic.
    Entry,
    /// The entry of a heading that names a genre or a form.
    GenreTerm,
    Forename,
    FullerForm,
    Numeration,
    /// What goes with a person's name after a comma, such as "santo".
    Epithet,
    /// What stands in brackets, to tell namesakes apart.
    Qualifier,
    Dates,
    Subunit,
    /// The ordinal of a meeting.
    Number,
    Location,
    /// A work's whole author heading, in one piece.
    Author,
    Title,
    PartNumber,
    PartName,
    /// The voices and instruments of a musical work.
    Medium,
    /// Its serial, opus or thematic number.
    Opus,
    Key,
    Arrangement,
    /// A subheading such as "Selections".
    Form,
    Version,
    Language,
    /// The date of one edition, which follows a title without brackets.
    Issued,
    Topic,
    Genre,
    Region,
    Period,
}

pub type Elements = Vec<(Element, String)>;

impl Element {
    pub fn is_subdivision(self) -> bool {
        matches!(self, Self::Topic | Self::Genre | Self::Region | Self::Period)
    }

    /// Whether it may stand in a heading's brackets.
    pub fn is_addition(self) -> bool {
        matches!(self, Self::Qualifier | Self::Dates | Self::Number | Self::Location)
    }
}

impl From<Part> for Element {
    fn from(part: Part) -> Self {
        match part {
            Part::Name => Self::Entry,
            Part::Forename => Self::Forename,
            Part::FullerForm => Self::FullerForm,
            Part::Numeration => Self::Numeration,
            Part::Qualifier => Self::Qualifier,
            Part::Dates => Self::Dates,
            Part::Subunit => Self::Subunit,
            Part::Number => Self::Number,
            Part::Location => Self::Location,
            Part::Author => Self::Author,
            Part::Title => Self::Title,
            Part::Section => Self::PartName,
            Part::Language => Self::Language,
            Part::Topic => Self::Topic,
            Part::Genre => Self::Genre,
            Part::Region => Self::Region,
            Part::Period => Self::Period,
        }
    }
}

/// Titles of rank and office, folded. MARC 21 and the Alma manual give them without brackets.
const TITLES: &str = "santo santa beato beata venerabile papa antipapa re regina imperatore \
    imperatrice principe principessa duca duchessa granduca granduchessa arciduca arciduchessa \
    marchese marchesa conte contessa barone baronessa doge cardinale vescovo arcivescovo patriarca \
    abate badessa saint blessed pope king queen emperor empress prince princess duke duchess sir \
    sainte bienheureux bienheureuse pape roi reine empereur imperatrice princesse duc duchesse \
    comte comtesse heiliger heilige papst konig konigin kaiser kaiserin herzog herzogin";

pub fn is_title_of_rank(qualifier: &str) -> bool {
    let folded = text::fold(qualifier);
    let first_word = folded.split(' ').next().unwrap_or_default();
    TITLES.split_whitespace().any(|title| title == first_word)
}

impl Name {
    /// Each element once, whichever agency's habits the heading was written in.
    pub fn elements(&self) -> Elements {
        let written =
            if self.written.is_empty() { self.parts_as_elements() } else { self.written.clone() };
        let title_at = written.iter().position(|(element, _)| *element == Element::Title);
        let (name, title) = written.split_at(title_at.unwrap_or(written.len()));
        let mut elements = match self.form {
            Kind::Person => of_person(name, self.inverted),
            Kind::Organization | Kind::Meeting => of_body(name, self.form),
            _ => name.to_vec(),
        };
        elements.extend_from_slice(title);
        elements
    }

    fn parts_as_elements(&self) -> Elements {
        let is_person = self.form == Kind::Person;
        if let [(first @ (Part::Name | Part::Title), core), _, ..] = &self.parts[..]
            && !is_person
            && !self.label.contains(core)
        {
            // Its parts have lost the place of a bracket that stands among its words.
            return with_final_additions((*first).into(), &self.label, "(<");
        }
        let bracket = self.label.find(['<', '(']).unwrap_or(self.label.len());
        let element = |(part, value): &(Part, String)| match part {
            Part::Qualifier if is_person && !self.label[bracket..].contains(value) => {
                (Element::Epithet, value.clone())
            }
            _ => ((*part).into(), value.clone()),
        };
        self.parts.iter().map(element).collect()
    }
}

/// The text, and then what stands in the brackets that end it. `openers` are those that count.
pub(crate) fn with_final_additions(element: Element, value: &str, openers: &str) -> Elements {
    let whole = || vec![(element, value.to_owned())];
    let Some(open) = final_bracket(value).filter(|&at| openers.contains(&value[at..=at])) else {
        return whole();
    };
    let core = value[..open].trim_end();
    if !core.contains(char::is_alphanumeric) {
        return whole();
    }
    let additions = classify_additions(&value[open + 1..value.len() - 1]);
    let additions = additions.into_iter().map(|(part, addition)| (part.into(), addition));
    std::iter::once((element, core.to_owned())).chain(additions).collect()
}

/// Where the bracket opens that the text's last character closes.
fn final_bracket(text: &str) -> Option<usize> {
    let (open, close) = match text.chars().next_back()? {
        ')' => ('(', ')'),
        '>' => ('<', '>'),
        _ => return None,
    };
    let mut depth = 0;
    for (at, c) in text.char_indices().rev() {
        depth += i32::from(c == close) - i32::from(c == open);
        if depth == 0 {
            return Some(at);
        }
    }
    None
}

/// In MARC 21's order: name, numeral, fuller form, epithets, dates, and what is in brackets.
fn of_person(written: &[(Element, String)], inverted: bool) -> Elements {
    let mut elements = Elements::new();
    for (element, value) in written {
        let numeral = ordinal(value).and_then(text::roman).filter(|_| !inverted);
        match (element, value.split_once(" : "), numeral) {
            // SBN's colon comes before a postponed prefix, or the second part of a direct name.
            (Element::Entry, Some((name, byname)), _) if !inverted => {
                elements.push((Element::Entry, name.into()));
                elements.push((Element::Epithet, byname.into()));
            }
            (Element::Entry | Element::Forename, Some(_), _) => {
                elements.push((*element, value.replace(" : ", " ")));
            }
            (Element::Qualifier | Element::Epithet | Element::Numeration, _, Some(numeral)) => {
                elements.push((Element::Numeration, numeral));
            }
            (Element::Numeration, ..) if inverted => {
                elements.push((Element::Epithet, value.into()))
            }
            (Element::Qualifier, ..) if is_title_of_rank(value) => {
                elements.push((Element::Epithet, value.into()));
            }
            _ => elements.push((*element, value.clone())),
        }
    }
    // A conversion may have left the same addition both in the name and in a subfield of its own.
    let mut seen = Vec::new();
    elements.retain(|(element, value)| {
        let addition = element.is_addition().then(|| text::fold(value));
        let is_repeat = addition.as_ref().is_some_and(|own| seen.contains(own));
        seen.extend(addition);
        !is_repeat
    });
    let name_ends = elements.iter().position(|(element, _)| element.is_subdivision());
    let name_ends = name_ends.unwrap_or(elements.len());
    elements[..name_ends].sort_by_key(|(element, _)| match element {
        Element::Author | Element::Entry | Element::Forename => 0,
        Element::Numeration => 1,
        Element::FullerForm => 2,
        Element::Epithet => 3,
        Element::Dates => 4,
        _ => 5,
    });
    elements
}

fn of_body(written: &[(Element, String)], form: Kind) -> Elements {
    let mut elements = written.to_vec();
    let are_together =
        |one: &(Element, _), next: &(Element, _)| one.0.is_addition() && next.0.is_addition();
    for additions in elements.chunk_by_mut(are_together) {
        sort_out_meeting(additions, form);
    }
    elements
}

/// SBN gives a meeting's number and place as mere qualifiers: `<3. ; 1980 ; Roma>`.
fn sort_out_meeting(additions: &mut [(Element, String)], form: Kind) {
    let has = |additions: &[(Element, String)], wanted| {
        additions.iter().any(|(element, _)| *element == wanted)
    };
    let is_dated = has(additions, Element::Dates);
    if let [(first @ Element::Qualifier, value), ..] = additions
        && (form == Kind::Meeting || is_dated)
        && ordinal(value).is_some()
    {
        *first = Element::Number;
    }
    let is_meeting = form == Kind::Meeting || has(additions, Element::Number);
    if is_meeting
        && !has(additions, Element::Location)
        && let [.., (Element::Number | Element::Dates, _), (last @ Element::Qualifier, _)] =
            additions
    {
        *last = Element::Location;
    }
    additions.sort_by_key(|(element, _)| match element {
        Element::Number => 1,
        Element::Dates if is_meeting => 2,
        Element::Location => 3,
        _ => 0,
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    fn elements(kind: Kind, heading: &str) -> String {
        let elements = Name::parse(kind, heading).elements();
        let shown = elements.iter().map(|(element, value)| format!("{element:?}={value}"));
        shown.collect::<Vec<_>>().join("|")
    }

    #[test]
    fn a_persons_elements_come_in_one_order() {
        for (heading, expected) in [
            ("Leo <papa ; 13.>", "Entry=Leo|Numeration=XIII|Epithet=papa"),
            ("Chiara : d'Assisi <santa>", "Entry=Chiara|Epithet=d'Assisi|Epithet=santa"),
            ("Kleist, Heinrich : von", "Entry=Kleist|Forename=Heinrich von"),
            (
                "Neri, Ada <pianista ; 1901-1980>",
                "Entry=Neri|Forename=Ada|Dates=1901-1980|Qualifier=pianista",
            ),
            ("Neri, Ugo, junior", "Entry=Neri|Forename=Ugo|Epithet=junior"),
        ] {
            assert_eq!(elements(Kind::Person, heading), expected);
        }
    }

    #[test]
    fn a_meetings_qualifiers_are_its_number_and_place() {
        assert_eq!(
            elements(Kind::Meeting, "Convegno ligure <2. ; 1971 ; Savona>"),
            "Entry=Convegno ligure|Number=2.|Dates=1971|Location=Savona"
        );
        assert_eq!(
            elements(Kind::Organization, "Banda civica <1880-1920 ; Lodi>"),
            "Entry=Banda civica|Dates=1880-1920|Qualifier=Lodi"
        );
    }

    #[test]
    fn a_bracket_among_the_words_stays_there() {
        assert_eq!(
            elements(Kind::Organization, "Amici (e amiche) del libro <Pisa>"),
            "Entry=Amici (e amiche) del libro|Qualifier=Pisa"
        );
    }
}
