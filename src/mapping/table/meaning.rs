//! What a header may mean, by the combination of its words. The cells then confirm it, or not.

use super::field::{ColumnRule, Field, Manner};
use super::words::Words;
use crate::mapping::rules::Role::{
    ActiveFrom, ActiveTo, Dates, End, Forename, Heading, Kind as Type, Number, Pseudonym, Start,
    Surname, Variants,
};
use crate::model::{Kind, Property, Scheme};
use Field::Role;

/// How plainly a header says it. Of two columns for one field, the plainer is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Clarity {
    /// "Institution", "Start date": the cells must show it, and no plainer column may exist.
    Faint,
    /// "Artist", "Numero".
    Loose,
    Fair,
    Plain,
    /// A line of the built-in mapping.
    BuiltIn,
}
use Clarity::{Faint, Fair, Loose, Plain};

#[derive(Clone, Debug, PartialEq)]
pub struct Meaning {
    pub rule: ColumnRule,
    pub clarity: Clarity,
}

/// In the order in which they are tried. See `Words::fit` for the patterns.
#[rustfmt::skip]
const PATTERNS: &[(&str, Field, Clarity)] = &[
    ("id; person record authority number", Role(Number), Plain),
    ("number person|record|authority", Role(Number), Fair),
    ("id|number body|topic|toponym; id number", Role(Number), Faint),
    ("number", Role(Number), Loose),
    ("type; person record authority name", Role(Type), Plain),

    ("surname forename|name; person whole", Role(Heading), Fair),
    ("name forename; person whole", Role(Heading), Fair),
    ("surname; person heading body name", Role(Surname), Plain),
    ("forename; person", Role(Forename), Plain),
    ("initials", Role(Forename), Loose),
    ("middle_name; person", Field::MiddleName, Plain),
    ("second_surname; person", Field::SecondSurname, Plain),
    ("particle; name", Field::Particle, Plain),
    ("whole|authority name|form|heading; person name form heading", Role(Heading), Plain),
    ("heading; person name form", Role(Heading), Plain),
    ("name|heading person body; name heading", Role(Heading), Fair),
    ("name; person", Role(Heading), Fair),
    ("sort name|form|heading; person", Role(Heading), Loose),
    ("person; whole", Role(Heading), Loose),

    ("birth death; date dates year life", Role(Dates), Plain),
    ("life; date dates year period whole person", Role(Dates), Plain),
    ("dates|date whole|person; whole person", Role(Dates), Fair),
    ("dates", Role(Dates), Loose),
    ("date", Role(Dates), Faint),
    ("birth day; person", Field::StartDay, Plain),
    ("birth month; person", Field::StartMonth, Plain),
    ("death day; person", Field::EndDay, Plain),
    ("death month; person", Field::EndMonth, Plain),
    ("birth; date dates year day month person whole", Role(Start), Plain),
    ("death; date dates year day month person whole", Role(End), Plain),
    ("active begin|from; date dates year period", Role(ActiveFrom), Plain),
    ("active end|to; date dates year period", Role(ActiveTo), Plain),
    ("active; date dates year period person", Field::Active, Plain),
    ("life begin|from; date dates year", Role(Start), Plain),
    ("life end|to; date dates year", Role(End), Plain),
    ("begin; date year person", Role(Start), Faint),
    ("end; date year person", Role(End), Faint),
    ("birth place; person name", Field::fact(Property::BirthPlace), Plain),
    ("death place; person name", Field::fact(Property::DeathPlace), Plain),
    ("birth", Field::fact(Property::BirthPlace), Faint),
    ("death", Field::fact(Property::DeathPlace), Faint),

    ("variant; name form heading other person two", Role(Variants), Plain),
    ("other name|form|heading; name form person two", Role(Variants), Plain),
    ("pseudonym; person two", Role(Pseudonym), Plain),
    ("occupation; person whole two", Field::fact(Property::Occupation), Plain),
    ("country; person two", Field::fact(Property::Country), Plain),
    ("qualifier; name", Field::fact(Property::Qualifier), Plain),
    ("link|authority|id; link authority id other person", Field::Identifiers, Faint),
];

/// The name of something that is no person. Beside a person's name it is an employer or an address.
const OTHER_NAMES: [(&str, Kind); 4] = [
    ("body; name heading whole form", Kind::Organization),
    ("topic; name heading whole form", Kind::Subject),
    ("toponym; whole", Kind::Place),
    ("place name; whole", Kind::Place),
];

/// The likeliest first. A header with a word that is not known has none.
pub fn meanings(header: &str) -> Vec<Meaning> {
    let words = Words::of(header);
    if words.has_unknown { Vec::new() } else { by_known_words(words) }
}

pub fn by_known_words(mut words: Words) -> Vec<Meaning> {
    let order = if words.senses.remove("month_first") { Manner::MonthFirst } else { Manner::Plain };
    let mut found = Vec::new();
    let mut add = |field, manner, clarity| {
        found.push(Meaning { rule: ColumnRule { field, manner }, clarity });
    };
    for scheme in Scheme::public() {
        if words.fit(&format!("{scheme}; id number link person authority record two")) {
            add(Field::Identifier(scheme), Manner::Plain, Plain);
        }
    }
    for (_, field, clarity) in PATTERNS.iter().filter(|(pattern, ..)| words.fit(pattern)) {
        add(field.clone(), if field.is_date() { order } else { Manner::Plain }, *clarity);
    }
    for (_, kind) in OTHER_NAMES.into_iter().filter(|(pattern, _)| words.fit(pattern)) {
        add(Role(Heading), Manner::NameOf(kind), Faint);
    }
    found
}
