//! A table's row to an entity.

use super::cells::{content, values};
use super::columns::Columns;
use super::dates;
use super::field::{ColumnRule, Field, Manner};
use super::heading::NameCells;
use super::words::is_total;
use crate::formats::Row;
use crate::mapping::rules::{CodedDates, Role};
use crate::mapping::{Dialect, Location, Mapped, Unmapped, Warning, identifiers, marc};
use crate::model::{Date, Dates, Entity, Identifier, Kind, Name, Part, text};

/// A cell that says something, in a column that is used.
struct Cell<'r> {
    header: &'r str,
    rule: ColumnRule,
    text: &'r str,
}

struct Cells<'r>(Vec<Cell<'r>>);

impl<'r> Cells<'r> {
    fn new(columns: Columns<'_>, row: &'r Row) -> Self {
        let cell = |(header, text): &'r (String, String)| {
            let rule = columns.rule(header);
            let text = content(columns, &rule.field, text)?;
            rule.is_used().then_some(Cell { header, rule, text })
        };
        Self(row.0.iter().filter(|(_, text)| !text.is_empty()).filter_map(cell).collect())
    }

    fn of(&self, field: Field) -> impl Iterator<Item = &Cell<'r>> {
        self.0.iter().filter(move |cell| cell.rule.field == field)
    }

    fn text(&self, field: Field) -> Option<&'r str> {
        self.of(field).next().map(|cell| cell.text)
    }

    fn refuse_rivals(&self) -> Result<(), Unmapped> {
        // "Nome" beside "Cognome" and a whole heading is a forename, and no rival.
        let has_surname = self.text(Field::Role(Role::Surname)).is_some();
        for role in [Role::Number, Role::Kind, Role::Heading, Role::Surname, Role::Forename] {
            if has_surname && role == Role::Heading {
                continue;
            }
            let mut texts = self.of(Field::Role(role)).map(|cell| cell.text);
            if let Some(first) = texts.next()
                && let Some(second) = texts.find(|text| *text != first)
            {
                return Err(Unmapped::RivalColumns { first: first.into(), second: second.into() });
            }
        }
        Ok(())
    }

    fn number(&self) -> Result<String, Unmapped> {
        match self.of(Field::Role(Role::Number)).next() {
            None => Ok(String::new()),
            Some(cell) if is_rounded(cell.text) => {
                Err(Unmapped::RoundedNumber { number: cell.text.to_owned() })
            }
            Some(cell) if cell.rule.manner == Manner::Digits => Ok(digits(cell.text)),
            Some(cell) => Ok(cell.text.to_owned()),
        }
    }

    fn kind_and_name(&self, columns: Columns<'_>) -> Result<(Kind, String), Unmapped> {
        let whole = self.of(Field::Role(Role::Heading)).max_by_key(|cell| cell.text.len());
        let name = NameCells {
            whole: whole.map(|cell| cell.text),
            is_known_whole: whole.is_some_and(|cell| cell.rule.manner != Manner::Plain),
            surname: self.text(Field::Role(Role::Surname)),
            second_surname: self.text(Field::SecondSurname),
            forename: self.text(Field::Role(Role::Forename)),
            middle_name: self.text(Field::MiddleName),
            particle: self.text(Field::Particle),
        };
        let kind = match (self.text(Field::Role(Role::Kind)), whole.map(|cell| cell.rule.manner)) {
            (Some(word), _) => {
                columns.kind(word).ok_or_else(|| Unmapped::UnknownKind { word: word.to_owned() })?
            }
            (None, Some(Manner::NameOf(kind))) if name.surname.is_none() => kind,
            _ => columns.mapping.table.default_kind,
        };
        Ok((kind, name.heading()))
    }
}

/// What a spreadsheet makes of a long number, such as `1,23457E+15`.
fn is_rounded(cell: &str) -> bool {
    cell.split_once("E+").is_some_and(|(digits, power)| {
        digits.replace(',', ".").parse::<f64>().is_ok() && power.parse::<u8>().is_ok()
    })
}

/// The number that a workbook shows as `00012` or `A-012`. A minted number stays whole.
pub fn digits(id: &str) -> String {
    if id.starts_with("rv-") {
        return id.to_owned();
    }
    let digits: String = id.chars().filter(char::is_ascii_digit).collect();
    digits.parse::<u64>().map_or_else(|_| id.to_owned(), |number| number.to_string())
}

/// Under the last row people write "Total", a count, or both.
fn is_sum(row: &Row, number: &str, kind: Kind, name: &str) -> bool {
    let is_count = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
    let mut filled = row.0.iter().map(|(_, cell)| cell.trim()).filter(|cell| !cell.is_empty());
    (number.is_empty() || is_total(number))
        && kind == Kind::Person
        && (!name.is_empty() || filled.clone().any(is_total))
        && filled.all(|cell| is_count(cell) || is_total(cell))
}

pub fn to_entity(columns: Columns<'_>, row: &Row) -> Result<Mapped, Unmapped> {
    let cells = Cells::new(columns, row);
    cells.refuse_rivals()?;
    let number = cells.number()?;
    let (kind, name) = cells.kind_and_name(columns)?;
    if is_sum(row, &number, kind, &name) {
        return Err(Unmapped::NotAuthority);
    }
    let mut entity = Entity::named(kind, Name::parse(kind, &name));
    if entity.heading.label.is_empty() {
        return Err(Unmapped::RowWithoutName);
    }
    entity.record.own_identifier = identifiers::from_control_number(&number);
    entity.record.number = number;
    entity.identifiers.extend(entity.record.own_identifier.clone());

    let mut warnings = Vec::new();
    add_dates(&cells, &mut entity, &mut warnings);
    for cell in cells.0.iter().filter(|cell| !cell.rule.field.is_date()) {
        for value in values(columns, &cell.rule, cell.text) {
            if let Field::Role(role) = &cell.rule.field {
                let dates = marc::apply(role, value, CodedDates::Edtf, &mut entity);
                entity.dates.fill_from(dates);
            } else if cell.rule.field.is_identifier() {
                match identifier(&cell.rule.field, cell.header, value) {
                    Ok(identifier) => entity.add_identifier(identifier),
                    Err(warning) => warnings.push(warning),
                }
            }
        }
    }
    Ok(Mapped { warnings, ..Mapped::new(entity, Dialect::Table, columns.mapping) })
}

pub fn identifier(field: &Field, header: &str, value: &str) -> Result<Identifier, Warning> {
    let at = || Location::Column { name: header.to_owned() };
    // A spreadsheet's number, saved by a program that knows only fractions.
    let value = value.strip_suffix(".0").unwrap_or(value);
    let read = match field {
        Field::Identifier(scheme) => Identifier::new(*scheme, value),
        _ => Identifier::recognise(value)
            .ok_or_else(|| Warning::UnknownIdentifier { at: at(), text: value.to_owned() })?,
    };
    read.map_err(|cause| Warning::BadIdentifier { at: at(), cause })
}

fn add_dates(cells: &Cells<'_>, entity: &mut Entity, warnings: &mut Vec<Warning>) {
    let mut worded = Dates::default();
    for cell in cells.0.iter().filter(|cell| cell.rule.field.is_date()) {
        let mut date = || {
            let ordered = dates::in_iso_order(cell.text, cell.rule.manner, warnings);
            let date = ordered.and_then(|text| match cell.rule.field {
                Field::Role(Role::Start | Role::End) => dates::one_date(&text),
                _ => dates::one_date(&text).or_else(|| Date::from_edtf(&text)),
            });
            warnings.extend(date.is_none().then(|| left_out(cell.text)));
            date
        };
        let own = &mut entity.dates;
        match cell.rule.field {
            Field::Role(Role::Start) => own.start = dates::finer(own.start, date()),
            Field::Role(Role::End) => own.end = dates::finer(own.end, date()),
            Field::Role(Role::ActiveFrom) => own.active_from = date().or(own.active_from),
            Field::Role(Role::ActiveTo) => own.active_to = date().or(own.active_to),
            Field::Active => add_activity(cell, own, warnings),
            _ => worded = add_worded_dates(cell, entity, warnings),
        }
    }
    entity.dates = dates::without_years_of_activity(entity.dates, worded);
    for (date, month, day) in [
        (&mut entity.dates.start, Field::StartMonth, Field::StartDay),
        (&mut entity.dates.end, Field::EndMonth, Field::EndDay),
    ] {
        let (month, day) = (cells.text(month), cells.text(day));
        if month.or(day).is_none() || date.is_some_and(|date| date.day != 0) {
            continue;
        }
        let whole = date.and_then(|year| dates::with_parts(year, month, day));
        if whole.is_none() {
            let year = date.map_or("?".into(), |year| year.to_string());
            let parts = [day.unwrap_or("?"), month.unwrap_or("?"), &year];
            warnings.push(Warning::DayLeftOut { text: parts.join("/") });
        }
        *date = whole.or(*date);
    }
}

fn left_out(text: &str) -> Warning {
    Warning::DateLeftOut { text: text.to_owned() }
}

fn add_activity(cell: &Cell<'_>, own: &mut Dates, warnings: &mut Vec<Warning>) {
    let ordered = dates::in_iso_order(cell.text, cell.rule.manner, warnings);
    let read =
        |text: &str| Dates::parse(text, Kind::Person).filter(|d| d.start.or(d.end).is_none());
    match ordered.and_then(|text| read(&format!("fl. {text}")).or_else(|| read(&text))) {
        Some(dates) => (own.active_from, own.active_to) = (dates.active_from, dates.active_to),
        None => warnings.push(left_out(cell.text)),
    }
}

/// Text that is no date stays in the label, so that it is not lost.
fn add_worded_dates(cell: &Cell<'_>, entity: &mut Entity, warnings: &mut Vec<Warning>) -> Dates {
    let as_written = text::clean(cell.text);
    let ordered = dates::in_iso_order(&as_written, cell.rule.manner, warnings);
    let read =
        ordered.and_then(|text| Some((Dates::parse(&text, entity.kind)?, text.into_owned())));
    let Some((worded, written)) = read else {
        entity.heading.label = format!("{} <{as_written}>", entity.heading.label);
        warnings.push(Warning::DatesKeptInLabel { text: as_written.clone() });
        entity.heading.parts.push((Part::Qualifier, as_written));
        return Dates::default();
    };
    let mut dates = worded;
    dates.start = dates::finer(entity.dates.start, worded.start);
    dates.end = dates::finer(entity.dates.end, worded.end);
    dates.fill_from(entity.dates);
    entity.dates = dates;
    if entity.heading.first(Part::Dates).is_none() {
        entity.heading.parts.push((Part::Dates, written));
    }
    worded
}
