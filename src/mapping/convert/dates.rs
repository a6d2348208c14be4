//! The dates of a converted record: coded where a code can say them, and else in words.

use super::Writer;
use crate::formats::{Field, Record};
use crate::mapping::rules::Habits;
use crate::model::{Date, Dates, Kind, Shape, Wording};

/// Start, end, and the first and last of the activity.
pub fn listed(dates: Dates) -> [Option<Date>; 4] {
    [dates.start, dates.end, dates.active_from, dates.active_to]
}

pub fn are_same(one: Dates, other: Dates) -> bool {
    let coded = |dates| listed(dates).map(|date| date.map(|date| date.edtf()));
    coded(one) == coded(other)
}

impl Writer<'_> {
    pub(super) fn add_dates(&self, record: &mut Record) {
        let field = match self.habits {
            _ if !self.is_unimarc => self.field_046(),
            Habits::Plain => self.field_103(),
            Habits::Sbn => {
                self.add_dated_note(record);
                self.field_103()
            }
            Habits::Alma => self.field_909(),
        };
        if !field.subfields.is_empty() {
            record.insert(field);
        }
    }

    fn field_046(&self) -> Field {
        let codes = match self.entity.kind {
            Kind::Person => "fgst",
            Kind::Work => "klst",
            _ => "qrst",
        };
        let mut field = Field::new("046", [' ', ' ']);
        for (code, date) in codes.chars().zip(listed(self.entity.dates)) {
            date.iter().for_each(|date| field.push(code, &date.edtf()));
        }
        if field.subfields.is_empty() { field } else { field.with('2', "edtf") }
    }

    /// A code outranks the words, so one that would say less than they do is left out.
    fn field_103(&self) -> Field {
        let mut in_words = self.in_heading();
        if self.habits == Habits::Sbn {
            let kind = self.entity.kind;
            in_words.fill_from(
                Dates::parse(&self.entity.dates.in_italian(kind, Wording::Sbn), kind)
                    .unwrap_or_default(),
            );
        }
        let dates = listed(self.entity.dates);
        let is_in_words = |at: usize| {
            listed(in_words)[at].map(|date| date.edtf()) == dates[at].map(|date| date.edtf())
        };
        let is_inexact = |at: usize| dates[at].is_some_and(|date| !is_exactly_coded(date));
        let mut field = Field::new("103", [' ', ' ']);
        for (at, code) in "abcd".chars().enumerate() {
            // The two years of an activity are read from one place.
            let together = if at < 2 { at..=at } else { 2..=3 };
            let is_better_in_words =
                together.clone().any(is_inexact) && together.clone().all(is_in_words);
            if let Some(coded) = dates[at].filter(|_| !is_better_in_words).and_then(unimarc_date) {
                field.push(code, &coded);
            }
        }
        field
    }

    fn in_heading(&self) -> Dates {
        self.entity.heading.dates(self.entity.kind)
    }

    /// In Italian, unless the heading gives them all.
    fn beyond_the_heading(&self, wording: Wording) -> Option<String> {
        let (kind, dates) = (self.entity.kind, self.entity.dates);
        let words = dates.in_italian(kind, wording);
        (!words.is_empty() && words != self.in_heading().in_italian(kind, wording)).then_some(words)
    }

    /// The manual keeps the field for persons.
    fn field_909(&self) -> Field {
        let field = Field::new("909", [' ', ' ']);
        match self.beyond_the_heading(Wording::Alma) {
            Some(words) if self.entity.kind == Kind::Person => field.with('a', &words),
            _ => field,
        }
    }

    /// `1933-2014 // Direttore d'orchestra`. A work has its date beside its title.
    fn add_dated_note(&self, record: &mut Record) {
        let words = self.beyond_the_heading(Wording::Sbn);
        let Some(words) = words.filter(|_| self.entity.kind.is_agent()) else { return };
        let mut notes = record.fields.iter_mut().filter(|field| field.tag == "300");
        match notes.next().and_then(|field| field.subfields.first_mut()) {
            Some(note) => note.value = format!("{words} // {}", note.value),
            None => record.insert(Field::new("300", ['0', ' ']).with('a', &words)),
        }
    }
}

fn is_exactly_coded(date: Date) -> bool {
    let read = unimarc_date(date).and_then(|coded| Date::from_unimarc(&coded));
    read.is_some_and(|read| read.edtf() == date.edtf())
}

/// As near as the code comes: it has one mark for every doubt, and none for a limit or a range.
fn unimarc_date(date: Date) -> Option<String> {
    let unit = |value: u8| if value == 0 { "  ".to_owned() } else { format!("{value:02}") };
    let era = if date.earliest < 0 { '-' } else { ' ' };
    let doubt =
        if date.approximate || date.uncertain || date.shape == Shape::Either { '?' } else { ' ' };
    let year = match date.shape {
        Shape::Year | Shape::Either => format!("{:04}", date.earliest.abs()),
        _ => Some(date.edtf()).filter(|edtf| edtf.ends_with('X'))?.replace('X', " "),
    };
    Some(format!("{era}{year}{}{}{doubt}", unit(date.month), unit(date.day)))
}
