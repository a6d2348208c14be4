//! The `--column` options to try, where the columns do not speak for themselves.

use super::columns::Columns;
use super::content::{Content, is_name_like};
use super::field::{ColumnRule, Field, Given, Manner};
use super::layout::{Column, Layout};
use super::meaning::by_known_words;
use super::words::Words;
use crate::formats::Sample;
use crate::mapping::rules::Role;
use crate::model::{Kind, Property, Scheme};

const HEADING: Field = Field::Role(Role::Heading);
const SURNAME: Field = Field::Role(Role::Surname);
const FORENAME: Field = Field::Role(Role::Forename);

/// Above this share of common forenames, a column holds forenames alone. The list knows only some.
const FORENAMES: f64 = 0.3;

/// Whether text with no known header could be a list of names all the same, and is not just notes.
pub fn could_hold_records(sample: &Sample) -> bool {
    let is_short = |cell: &&String| is_name_like(cell) && cell.split_whitespace().count() <= 4;
    let has_columns = sample.header.iter().filter(|header| !header.trim().is_empty()).count() > 1;
    let short = sample.rows.iter().filter(|row| row.iter().any(|cell| is_short(&cell))).count();
    !sample.rows.is_empty() && (has_columns || 2 * short > sample.rows.len())
}

pub struct Suggestions<'s> {
    pub columns: Columns<'s>,
    pub sample: &'s Sample,
    pub layout: &'s Layout,
    pub is_given_name: fn(&str) -> bool,
}

impl<'s> Suggestions<'s> {
    fn content(&self, at: usize) -> Content<'s> {
        Content { columns: self.columns, sample: self.sample, at }
    }

    fn words(&self, at: usize) -> Words {
        Words::of(&self.layout.columns[at].header)
    }

    fn option(&self, at: usize, field: Field) -> Given {
        Given {
            header: self.layout.columns[at].header.clone(),
            rule: Some(ColumnRule::plain(field)),
        }
    }

    fn undecided(&self) -> impl Iterator<Item = usize> {
        let columns = self.layout.columns.iter().enumerate();
        columns.filter(|(_, c)| !c.rule.is_used() && !c.is_given && !c.is_empty).map(|(at, _)| at)
    }

    /// The unused columns that could hold names, the likeliest first.
    fn name_like(&self) -> Vec<usize> {
        let is_name = |cell: &str| {
            is_name_like(cell) && !cell.starts_with(char::is_lowercase) && cell.len() < 80
        };
        let mut found: Vec<usize> = self
            .undecided()
            .filter(|&at| self.content(at).share(&HEADING, is_name) > 0.7)
            .collect();
        found.sort_by_key(|&at| {
            let words = self.words(at);
            let says_name = ["surname", "name", "heading", "person"].iter().any(|s| words.has(s));
            let is_code = words.has("id") || words.has("number");
            (is_code, !says_name, self.content(at).share_distinct(&HEADING) < 0.5)
        });
        found
    }

    fn holds_forenames(&self, at: usize) -> bool {
        self.content(at).share_forenames(self.is_given_name) > FORENAMES
    }

    /// For a table in which no column of names was recognised.
    pub fn for_names(&self) -> Vec<Given> {
        // Numbers in the first line suggest that it is a record, which an option would lose.
        let is_number = |cell: &String| cell.trim().starts_with(|c: char| c.is_ascii_digit());
        if self.sample.header.iter().any(is_number) {
            return Vec::new();
        }
        let names = self.name_like();
        let Some(&likeliest) = names.first() else { return Vec::new() };
        let is_forename = |&at: &usize| self.words(at).has("forename") || self.holds_forenames(at);
        let forename = (0..self.layout.columns.len()).find(is_forename);
        match forename.zip(names.iter().find(|&&at| Some(at) != forename)) {
            Some((forename, &surname)) => {
                vec![self.option(surname, SURNAME), self.option(forename, FORENAME)]
            }
            None => vec![self.option(likeliest, HEADING)],
        }
    }

    /// If the only name read is a forename: its header, and the column that may hold the surname.
    pub fn for_lost_surname(&self) -> Option<(&'s str, Given)> {
        let mut names = self.layout.columns.iter().enumerate().filter(|(_, c)| c.rule.is_name());
        let (at, column) = names.next()?;
        let is_person = self.columns.mapping.table.default_kind == Kind::Person;
        if names.next().is_some()
            || column.is_given
            || column.rule != ColumnRule::plain(HEADING)
            || !is_person
        {
            return None;
        }
        let is_one_word = self.content(at).share(&HEADING, |cell| !cell.contains(' ')) > 0.7;
        let are_forenames = self.sample.rows.len() >= 3 && self.holds_forenames(at);
        let surname = self.name_like().into_iter().find(|&other| {
            let is_varied = self.content(other).share_distinct(&HEADING) >= 0.5;
            (is_one_word && self.words(other).has("surname")) || (are_forenames && is_varied)
        })?;
        Some((&column.header, self.option(surname, SURNAME)))
    }

    /// For the unused columns whose words or cells hint at a field.
    pub fn for_unused(&self) -> Vec<Given> {
        let hint = |at| Some(self.option(at, self.hint(at)?));
        self.undecided().filter_map(hint).collect()
    }

    fn hint(&self, at: usize) -> Option<Field> {
        let (mut words, content) = (self.words(at), self.content(at));
        let has = |field: &Field| self.layout.columns.iter().any(|c| c.rule.field == *field);
        let are_uris = content.share(&Field::Unused, |cell| cell.starts_with("http")) > 0.5;
        let for_user_alone = [
            ("gender", Property::Gender),
            ("note", Property::Note),
            ("biography", Property::Description),
        ];
        if let Some((_, fact)) = for_user_alone.into_iter().find(|(sense, _)| words.has(sense)) {
            return Some(Field::fact(fact));
        }
        if words.has("forename") && has(&SURNAME) && !has(&FORENAME) && !has(&HEADING) {
            return Some(FORENAME);
        }
        let are_own = content.share_distinct(&Field::Unused) > 0.8;
        if are_uris && are_own && words.has("link") && !content.suits(&Field::Identifiers) {
            let fact = if words.has_unknown { Property::SameAs } else { Property::WebPage };
            return Some(Field::fact(fact));
        }
        if !are_uris && (words.has("variant") || words.has("other")) {
            let names_scheme = words.senses.iter().any(|sense| Scheme::named(sense).is_some());
            words.senses.extend(names_scheme.then_some("variant"));
            words.senses.retain(|sense| Scheme::named(sense).is_none());
        }
        let fields = by_known_words(words).into_iter().map(|meaning| meaning.rule.field);
        let mut open = fields.filter(|field| !field.is_part_of_heading() && !has(field));
        open.find(|field| content.suits(field))
    }

    /// The columns of names whose cells may be lists with commas.
    pub fn for_commas(&self) -> Vec<Given> {
        let doubtful = self.layout.columns.iter().enumerate().filter(|(at, column)| {
            self.content(*at).has_doubtful_commas(&column.rule.field, column.rule.manner)
        });
        let with_commas = |(_, column): (usize, &Column)| Given {
            header: column.header.clone(),
            rule: Some(ColumnRule { manner: Manner::PartedBy(','), ..column.rule.clone() }),
        };
        doubtful.map(with_commas).collect()
    }
}
