//! What a column's cells show.

use std::collections::HashSet;

use super::cells::{content, split_outside_brackets};
use super::columns::Columns;
use super::dates::{self, OrderEvidence};
use super::field::{Field, Manner};
use super::heading::holds;
use super::row::identifier;
use crate::formats::Sample;
use crate::mapping::rules::Role;
use crate::model::{Dates, Kind, Property, text};

/// How many cells, spread over the column, are put to a test that takes time.
const TESTED: usize = 400;

#[derive(Clone, Copy)]
pub struct Content<'s> {
    pub columns: Columns<'s>,
    pub sample: &'s Sample,
    pub at: usize,
}

fn is_uri(cell: &str) -> bool {
    cell.starts_with("http://") || cell.starts_with("https://")
}

fn is_text(cell: &str) -> bool {
    cell.contains(char::is_alphabetic) && !is_uri(cell)
}

/// Words, and neither a code such as `AC_1` nor a paragraph.
pub fn is_name_like(cell: &str) -> bool {
    let is_code = !cell.contains([' ', ',']) && cell.contains(|c: char| c.is_ascii_digit());
    is_text(cell) && !is_code && cell.len() < 250
}

impl<'s> Content<'s> {
    fn cell(self, row: &'s [String], field: &Field) -> Option<&'s str> {
        content(self.columns, field, row.get(self.at)?)
    }

    /// The cells that say something, if the column is this field.
    pub fn cells(self, field: &Field) -> Vec<&'s str> {
        self.sample.rows.iter().filter_map(|row| self.cell(row, field)).collect()
    }

    pub fn is_empty(self) -> bool {
        self.sample.rows.iter().all(|row| self.cell(row, &Field::Unused).is_none())
    }

    /// Of the cells that say something, the share that passes. 0 if there are none.
    pub fn share(self, field: &Field, test: impl Fn(&str) -> bool) -> f64 {
        let cells = self.cells(field);
        let tested: Vec<&str> = cells.iter().copied().step_by(cells.len() / TESTED + 1).collect();
        tested.iter().filter(|cell| test(cell)).count() as f64 / tested.len().max(1) as f64
    }

    pub fn share_distinct(self, field: &Field) -> f64 {
        let cells = self.cells(field);
        cells.iter().collect::<HashSet<_>>().len() as f64 / cells.len().max(1) as f64
    }

    /// The two cells of each row in which both say something.
    fn pairs(self, other: Self, field: &Field) -> Vec<(&'s str, &'s str)> {
        let pair = |row: &'s Vec<String>| self.cell(row, field).zip(other.cell(row, field));
        self.sample.rows.iter().filter_map(pair).collect()
    }

    /// How many rows have one thing here and another there.
    pub fn conflicts(self, other: Self, field: &Field) -> usize {
        self.pairs(other, field).iter().filter(|(ours, theirs)| ours != theirs).count()
    }

    /// Whether most of these names hold the other column's part of a name. None if no row has both.
    pub fn repeats(self, part: Self) -> Option<bool> {
        let mut pairs = self.pairs(part, &Field::Role(Role::Heading));
        pairs.truncate(TESTED);
        let holding = pairs.iter().filter(|(whole, part)| holds(whole, part)).count();
        (!pairs.is_empty()).then_some(2 * holding > pairs.len())
    }

    /// Whether most of these names hold the forename beside them, or a comma and so some forename.
    pub fn is_whole_beside(self, forename: Self) -> bool {
        let field = Field::Role(Role::Heading);
        let pairs = self.pairs(forename, &field);
        if pairs.is_empty() {
            return self.share(&field, |name| name.contains([',', ' '])) >= 0.5;
        }
        let whole = pairs.iter().filter(|(name, part)| name.contains(',') || holds(name, part));
        2 * whole.count() > pairs.len()
    }

    /// Whether some row has a name here that lacks the other column's part of it.
    pub fn ever_lacks(self, part: Self) -> bool {
        self.pairs(part, &Field::Role(Role::Heading))
            .iter()
            .any(|(whole, part)| !holds(whole, part))
    }

    /// Whether the years from here to there are mostly too few for a life, as a term of office is.
    pub fn is_short_until(self, end: Self) -> bool {
        let years = |(start, end): &(&str, &str)| {
            Some(dates::one_date(end)?.latest - dates::one_date(start)?.earliest)
        };
        let pairs = self.pairs(end, &Field::Role(Role::Start));
        let spans: Vec<i32> = pairs.iter().take(TESTED).filter_map(years).collect();
        2 * spans.iter().filter(|years| **years < 30).count() > spans.len()
    }

    /// Whether nearly all cells are single days since 1990, as those on which rows were entered are.
    pub fn has_recent_days(self) -> bool {
        let is_recent_day = |cell: &str| {
            cell.len() <= "2000-01-01 00:00:00".len()
                && dates::one_date(cell).is_some_and(|date| date.day != 0 && date.earliest >= 1990)
        };
        self.share(&Field::Role(Role::Start), is_recent_day) > 0.9
    }

    pub fn share_forenames(self, is_given_name: fn(&str) -> bool) -> f64 {
        let is_forename = |cell: &str| text::fold(cell).split(' ').all(is_given_name);
        self.share(&Field::Role(Role::Forename), is_forename)
    }

    /// Whether the cells are what this field's would be.
    pub fn suits(self, field: &Field) -> bool {
        let most = |test: &dyn Fn(&str) -> bool| self.share(field, test) >= 0.5;
        let is_range = |cell: &str| {
            Dates::parse(cell, Kind::Person).is_some_and(|dates| {
                dates.end.is_some() || dates.start.is_none() || cell.ends_with(['-', '–'])
            })
        };
        match field {
            Field::Role(Role::Number) => self.could_be_ids(),
            Field::Role(Role::Kind) => most(&|cell| self.columns.kind(cell).is_some()),
            Field::StartDay | Field::EndDay => {
                most(&|cell| dates::whole_number(cell).is_some_and(|day| day <= 31))
            }
            Field::StartMonth | Field::EndMonth => most(&|c| dates::month_number(c).is_some()),
            // A column of lone days or years may date anything, such as the record.
            Field::Role(Role::Dates) => {
                most(&|cell| Dates::parse(cell, Kind::Person).is_some())
                    && self.share(field, is_range) >= 0.2
            }
            Field::Active => most(&|cell| Dates::parse(cell, Kind::Person).is_some()),
            // A date that cannot be read is reported, so its look is enough. An age is no year.
            _ if field.is_date() => most(&|cell| {
                let digits = cell.bytes().filter(u8::is_ascii_digit).count();
                digits > 2 || dates::one_date(cell).is_some_and(|_| cell.parse::<u8>().is_err())
            }),
            // The URIs of places or of employers repeat.
            Field::Identifiers => self.has_identifiers(field) && self.share_distinct(field) > 0.8,
            Field::Identifier(_) => self.has_identifiers(field),
            Field::Role(Role::Fact(Property::BirthPlace | Property::DeathPlace)) => most(&|cell| {
                is_name_like(cell) && dates::one_date(cell).is_none() && !is_flag(cell)
            }),
            _ if field.is_part_of_heading() => most(&is_name_like),
            _ => most(&|cell| is_text(cell) && !is_flag(cell)),
        }
    }

    fn has_identifiers(self, field: &Field) -> bool {
        let is_valid = |value: &str| identifier(field, "", value.trim()).is_ok();
        let has_one =
            |cell: &str| is_valid(cell) || cell.split(['|', ';', ',', ' ', '\n']).any(is_valid);
        self.share(field, has_one) >= 0.5
    }

    /// Short, in most rows, and hardly ever twice.
    fn could_be_ids(self) -> bool {
        let field = Field::Role(Role::Number);
        let is_short =
            |cell: &str| cell.len() <= 60 && !is_uri(cell) && cell.contains(char::is_alphanumeric);
        self.share(&field, is_short) >= 0.9 && self.share_distinct(&field) >= 0.9
    }

    /// What parts the values within a cell, beside the mapping's separator.
    pub fn list_separator(self, field: &Field) -> Option<char> {
        let cells = self.cells(field);
        if field.is_identifier() {
            let is_valid = |value: &str| identifier(field, "", value).is_ok();
            let mends = |cell: &str, sign: char| {
                cell.contains(sign)
                    && !is_valid(cell)
                    && split_outside_brackets(cell, sign).into_iter().all(is_valid)
            };
            let mut signs = [';', ',', '\n', ' '].into_iter();
            return signs.find(|&sign| cells.iter().any(|cell| mends(cell, sign)));
        }
        if cells.iter().any(|cell| cell.contains(self.columns.separator())) {
            return None;
        }
        let parts = |sign: char| {
            let is_parted = |line: &str| split_outside_brackets(line, sign).len() > 1;
            cells.iter().any(|cell| cell.contains(sign) && cell.lines().any(is_parted))
        };
        if parts(';') {
            Some(';')
        } else if cells.iter().any(|cell| cell.contains('\n')) {
            Some('\n')
        } else if cells.iter().any(|cell| cell.contains(" / ")) {
            Some('/')
        } else {
            are_lists_of_whole_names(&cells).then_some(',')
        }
    }

    pub fn day_order(self, field: &Field) -> OrderEvidence {
        OrderEvidence::of(self.cells(field))
    }

    /// Several names in a cell, with commas that may part them or be within them.
    pub fn has_doubtful_commas(self, field: &Field, manner: Manner) -> bool {
        let is_long_list = |cell: &str| {
            !cell.contains(self.columns.separator()) && split_outside_brackets(cell, ',').len() > 3
        };
        matches!(field, Field::Role(Role::Variants | Role::Pseudonym))
            && manner == Manner::Plain
            && self.share(field, is_long_list) >= 0.1
    }
}

fn is_flag(cell: &str) -> bool {
    let flags =
        ["x", "y", "n", "yes", "no", "si", "oui", "non", "ja", "nein", "nee", "true", "false"];
    flags.contains(&text::fold(cell).as_str())
}

/// "Hans von Ab, Johann Aach, Hans Ach" is three names, but "Schmitz, Ettore" is one.
fn are_lists_of_whole_names(cells: &[&str]) -> bool {
    let lists: Vec<Vec<&str>> =
        cells.iter().map(|cell| split_outside_brackets(cell, ',')).collect();
    let is_whole = |name: &&str| name.contains(' ') && !name.contains(|c: char| c.is_ascii_digit());
    lists.iter().any(|names| names.len() > 2)
        && lists.iter().filter(|names| names.len() > 1).flatten().all(is_whole)
}
