//! A table's row to an entity, and identifiers back into the row.

use super::rules::{CodedDates, Mapping, Role};
use super::{Dialect, Enrichment, Location, Mapped, Unmapped, Warning, identifiers, marc};
use crate::formats::Row;
use crate::formats::table::unguard;
use crate::model::{Date, Dates, Entity, Identifier, Kind, Name, Part, Scheme, text};

fn role<'m>(mapping: &'m Mapping, column: &str) -> Option<&'m Role> {
    mapping.table.columns.get(&text::fold(column))
}

/// `viaf`, and also `VIAF ID` or `codice ISNI`.
fn scheme(mapping: &Mapping, column: &str) -> Option<Scheme> {
    if role(mapping, column).is_some() {
        return None;
    }
    let is_filler =
        |word: &&str| ["id", "code", "codice", "identificativo", "uri", "url"].contains(word);
    let folded = text::fold(column);
    let words: Vec<&str> = folded.split(' ').filter(|word| !is_filler(word)).collect();
    let by_custom = match words[..] {
        ["qid"] => Some(Scheme::Wikidata),
        ["vid"] => Some(Scheme::Iccu),
        _ => None,
    };
    Scheme::named(column).or_else(|| Scheme::named(&words.join(" "))).or(by_custom)
}

pub fn is_header(mapping: &Mapping, header: &[String]) -> bool {
    header.iter().any(|column| matches!(role(mapping, column), Some(Role::Heading | Role::Surname)))
}

/// Beside a surname column, "nome" or "name" holds the forename, unless it repeats the surname.
fn heading(whole: Option<&str>, surname: Option<&str>, forename: Option<&str>) -> String {
    let Some(surname) = surname else {
        return whole.or(forename).unwrap_or_default().to_owned();
    };
    let has_surname = |name: &&str| {
        name.len() > surname.len()
            && format!(" {} ", text::fold(name)).contains(&format!(" {} ", text::fold(surname)))
    };
    match (whole.filter(has_surname), forename.or(whole)) {
        (Some(whole), _) => whole.to_owned(),
        (None, Some(forename)) => format!("{surname}, {forename}"),
        (None, None) => surname.to_owned(),
    }
}

/// What a spreadsheet makes of a long number, such as `1,23457E+15`.
fn is_rounded(cell: &str) -> bool {
    cell.split_once("E+").is_some_and(|(digits, power)| {
        digits.replace(',', ".").parse::<f64>().is_ok() && power.parse::<u8>().is_ok()
    })
}

fn values<'c>(mapping: &'c Mapping, cell: &'c str) -> impl Iterator<Item = &'c str> {
    let separator = Some(mapping.table.separator.as_str()).filter(|s| !s.is_empty()).unwrap_or("|");
    cell.split(separator).map(str::trim).filter(|value| !value.is_empty())
}

pub fn to_entity(mapping: &Mapping, row: &Row) -> Result<Mapped, Unmapped> {
    let cells: Vec<(&Role, &str)> = row
        .0
        .iter()
        .filter_map(|(column, cell)| Some((role(mapping, column)?, unguard(cell.trim()))))
        .collect();
    let cell = |wanted: Role| {
        cells
            .iter()
            .find(|(role, cell)| **role == wanted && !cell.is_empty())
            .map(|(_, cell)| *cell)
    };
    let single = [Role::Number, Role::Kind, Role::Heading, Role::Surname, Role::Forename];
    let is_rival = |(role, own): &&(&Role, &str)| {
        single.contains(role) && !own.is_empty() && cell((*role).clone()) != Some(own)
    };
    // "Nome" beside "Cognome" and a whole heading is a forename, and no rival.
    let has_surname = cell(Role::Surname).is_some();
    if let Some((role, second)) =
        cells.iter().find(is_rival).filter(|(role, _)| !(has_surname && **role == Role::Heading))
    {
        let first = cell((*role).clone()).unwrap_or_default().to_owned();
        return Err(Unmapped::RivalColumns { first, second: (*second).to_owned() });
    }
    if let Some(number) = cell(Role::Number).filter(|number| is_rounded(number)) {
        return Err(Unmapped::RoundedNumber { number: number.to_owned() });
    }
    let kind =
        cell(Role::Kind).map_or(Ok(mapping.table.default_kind), |word| kind(mapping, word))?;
    let wholes = cells.iter().filter(|(role, cell)| **role == Role::Heading && !cell.is_empty());
    let whole = wholes.map(|(_, cell)| *cell).max_by_key(|cell| cell.len());
    let name = heading(whole, cell(Role::Surname), cell(Role::Forename));
    let mut entity = Entity::named(kind, Name::parse(kind, &name));
    if entity.heading.label.is_empty() {
        return Err(Unmapped::RowWithoutName);
    }
    entity.record.number = cell(Role::Number).unwrap_or_default().to_owned();
    entity.record.own_identifier = identifiers::from_control_number(&entity.record.number);
    entity.identifiers.extend(entity.record.own_identifier.clone());

    let mut warnings = Vec::new();
    for &(role, cell) in cells.iter().filter(|(_, cell)| !cell.is_empty()) {
        if *role == Role::Dates {
            warnings.extend(add_dates(&mut entity, cell));
            continue;
        }
        if matches!(role, Role::Start | Role::End) {
            let date = one_date(cell);
            if date.is_none() {
                warnings.push(Warning::DateLeftOut { text: cell.to_owned() });
            }
            let own =
                if *role == Role::Start { &mut entity.dates.start } else { &mut entity.dates.end };
            *own = date.or(*own);
            continue;
        }
        for value in values(mapping, cell) {
            let dates = marc::apply(role, value, CodedDates::Edtf, &mut entity);
            entity.dates.fill_from(dates);
        }
    }
    for (column, cell) in &row.0 {
        let Some(scheme) = scheme(mapping, column) else {
            continue;
        };
        for value in values(mapping, cell) {
            match Identifier::new(scheme, value) {
                Ok(identifier) => entity.add_identifier(identifier),
                Err(cause) => {
                    let at = Location::Column { name: column.clone() };
                    warnings.push(Warning::BadIdentifier { at, cause });
                }
            }
        }
    }
    Ok(Mapped { warnings, ..Mapped::new(entity, Dialect::Table, mapping) })
}

/// A year or a day as people and spreadsheets write it. The day comes before the month.
fn one_date(cell: &str) -> Option<Date> {
    let cell = cell.trim_end_matches(" 00:00:00").trim_end_matches("T00:00:00");
    let cell = cell.strip_suffix(".0").or(cell.strip_suffix(",0")).unwrap_or(cell);
    if let Ok(year) = cell.parse::<i32>() {
        return (year != 0 && (-9999..=2999).contains(&year)).then(|| Date::year(year));
    }
    let numbers: Option<Vec<u16>> =
        cell.split(['/', '-', '.']).map(|piece| piece.trim().parse().ok()).collect();
    let on = |year: u16, month: u16, day: u16| {
        Date::year(year.into()).on_exactly(month.try_into().ok()?, day.try_into().ok()?)
    };
    match numbers.as_deref() {
        Some(
            &[year @ 100..3000, month, day]
            | &[day, month @ ..=12, year @ 100..3000]
            | &[month, day, year @ 100..3000],
        ) => on(year, month, day),
        // A year of two digits has no century.
        Some([_, _, _]) => None,
        _ => Date::parse(cell),
    }
}

fn kind(mapping: &Mapping, word: &str) -> Result<Kind, Unmapped> {
    let known = mapping.table.kinds.iter().find(|(known, _)| text::fold(known) == text::fold(word));
    known.map(|(_, kind)| *kind).ok_or_else(|| Unmapped::UnknownKind { word: word.to_owned() })
}

/// Returns a warning if the text is no date. It then stays in the label, so that it is not lost.
fn add_dates(entity: &mut Entity, cell: &str) -> Option<Warning> {
    let written = text::clean(cell);
    let Some(mut dates) = Dates::parse(&written, entity.kind) else {
        entity.heading.label = format!("{} <{written}>", entity.heading.label);
        let warning = Warning::DatesKeptInLabel { text: written.clone() };
        entity.heading.parts.push((Part::Qualifier, written));
        return Some(warning);
    };
    dates.fill_from(entity.dates);
    entity.dates = dates;
    if entity.heading.first(Part::Dates).is_none() {
        entity.heading.parts.push((Part::Dates, written));
    }
    None
}

/// The row with its new identifiers in a column for each scheme, and without the rejected ones.
pub fn enrich_row(mapping: &Mapping, mut row: Row, changes: &Enrichment) -> Row {
    let separator = &mapping.table.separator;
    for (column, cell) in &mut row.0 {
        let is_rejected = |value: &&str| {
            let identifier =
                scheme(mapping, column).and_then(|scheme| Identifier::new(scheme, value).ok());
            identifier.is_some_and(|identifier| changes.cancel.contains(&identifier))
        };
        if values(mapping, cell).any(|value| is_rejected(&value)) {
            *cell = values(mapping, cell)
                .filter(|value| !is_rejected(value))
                .collect::<Vec<_>>()
                .join(separator);
        }
    }
    for identifier in &changes.add {
        match row
            .0
            .iter_mut()
            .find(|(column, _)| scheme(mapping, column) == Some(identifier.scheme))
        {
            Some((_, cell)) if cell.trim().is_empty() => cell.clone_from(&identifier.value),
            Some((_, cell)) => *cell = format!("{cell}{separator}{}", identifier.value),
            None => row.0.push((identifier.scheme.to_string(), identifier.value.clone())),
        }
    }
    if let Some(number) = &changes.number {
        match row.0.iter_mut().find(|(column, _)| role(mapping, column) == Some(&Role::Number)) {
            Some((_, cell)) => cell.clone_from(number),
            None => row.0.insert(0, ("id".into(), number.clone())),
        }
    }
    row
}
