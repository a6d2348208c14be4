//! A new way of reading a table's ids must neither move a URI nor give it to someone else.

use std::path::Path;

use super::{Base, Table};
use crate::catalog::Catalog;
use crate::formats::{Parsed, Row};
use crate::ingest::{Error, Result};
use crate::mapping::Mappings;
use crate::mapping::table::{ColumnRule, Given, Manner, digits, header_key};
use crate::messages::{Message, message};
use crate::model::{Entity, Name, key};

/// How many rows are looked up in the catalog.
const LOOKED_UP: usize = 200;

/// Changes how the id is read, or refuses the table, if the source's records demand it.
/// Returns what the user must be told.
pub fn protect_keys(
    base: Base<'_>,
    (catalog, source): (&Catalog, &str),
    path: &Path,
    table: &mut Table,
) -> Result<Option<Message>> {
    let Some(at) = table.layout.columns.iter().position(|column| column.rule.is_id()) else {
        return Ok(None);
    };
    let own = table.layout.columns[at].clone();
    let (column, keys) = (own.header.clone(), Keys { catalog, source });
    let option = |rule| Given { header: column.clone(), rule: Some(rule) }.to_string();
    let as_id = option(own.rule.clone().written(Manner::Plain));
    let was_id = table.known.last.get(&header_key(&column)).is_some_and(ColumnRule::is_id);
    let is_built_in = base.mappings.columns().rule(&column).is_id();
    if own.is_given {
        let had_other_id = (table.known.last.iter())
            .any(|(header, rule)| rule.is_id() && table.has_column(header));
        let moves = !was_id
            && (had_other_id
                || keys.has_minted_despite(&column)?
                || keys.has_under_usual_id(base.mappings, table)?);
        return Ok(moves.then(|| message!("table-keys-move", path, column)));
    }
    let is_first_sight = !table.is_familiar || !was_id;
    let (rule, caution) = if !is_built_in && is_first_sight && keys.has_minted_despite(&column)? {
        (ColumnRule::UNUSED, message!("table-keys-stay-minted", path, column, option = as_id))
    } else if table.sheet.is_some() && is_first_sight && keys.are_bare_numbers(table)? {
        let rule = own.rule.written(Manner::Digits);
        (rule, message!("table-keys-stay-bare", path, column, option = as_id))
    } else if !is_built_in && let Some((old, new)) = keys.clash(table)? {
        return Err(Error::IdsTaken { path: path.to_owned(), column, old, new });
    } else {
        return Ok(None);
    };
    table.layout.columns[at].rule = rule;
    (table.lines, table.mappings) = base.with_layout(&table.layout)?;
    Ok(Some(caution))
}

struct Keys<'a> {
    catalog: &'a Catalog,
    source: &'a str,
}

fn numbered_entities(table: &Table) -> impl Iterator<Item = Entity> {
    let rows = table.rows().step_by(table.sample.rows.len() / LOOKED_UP + 1);
    let entities = rows.filter_map(|row| Some(table.mappings.map(&Parsed::Row(row)).ok()?.entity));
    entities.filter(|entity| !entity.record.number.is_empty())
}

impl Keys<'_> {
    fn holder(&self, number: &str) -> Result<Option<Entity>> {
        let found = self.catalog.summary_by_key(&key::from_number(self.source, number))?;
        Ok(found.map(|own| Entity::named(own.kind, Name::parse(own.kind, &own.label))))
    }

    /// Whether a live row has a minted key, although it has something in this column.
    fn has_minted_despite(&self, column: &str) -> Result<bool> {
        let is_filled = |(header, cell): &(String, String)| {
            let cell = cell.trim();
            header_key(header) == header_key(column) && !cell.is_empty() && !cell.starts_with("rv-")
        };
        for id in
            self.catalog.rows_under_prefix(self.source, &key::from_number(self.source, "rv-"))?
        {
            let row = Row::from_stored(&self.catalog.record(id)?.original.bytes);
            if row.is_ok_and(|row| row.0.iter().any(is_filled)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the source has a row under the id that the mapping gives it by itself, if that is another.
    fn has_under_usual_id(&self, mappings: &Mappings, table: &Table) -> Result<bool> {
        for row in table.rows().take(LOOKED_UP) {
            let id = |mappings: &Mappings| {
                let mut cells = row.0.iter();
                cells.find(|(header, _)| mappings.columns().rule(header).is_id()).map(|(_, id)| id)
            };
            if let Some(usual) = id(mappings)
                && Some(usual) != id(&table.mappings)
                && self.holder(usual)?.is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the source knows these rows by their numbers, without what the workbook's format adds.
    fn are_bare_numbers(&self, table: &Table) -> Result<bool> {
        let mut is_found = false;
        for entity in numbered_entities(table) {
            let (shown, bare) = (&entity.record.number, digits(&entity.record.number));
            if *shown == bare {
                continue;
            }
            if self.holder(shown)?.is_some() {
                return Ok(false);
            }
            is_found |=
                self.holder(&bare)?.is_some_and(|old| old.heading.label == entity.heading.label);
        }
        Ok(is_found)
    }

    /// Two names under one id, if most ids that the source knows are someone else's:
    /// the column then only counts rows.
    fn clash(&self, table: &Table) -> Result<Option<(String, String)>> {
        let (mut clashes, mut agreements) = (Vec::new(), 0);
        for new in numbered_entities(table) {
            match self.holder(&new.record.number)? {
                Some(old) if old.shares_a_word_with(&new) => agreements += 1,
                Some(old) => clashes.push((old.heading.label, new.heading.label)),
                None => {}
            }
        }
        Ok((clashes.len() > agreements.max(1)).then(|| clashes.swap_remove(0)))
    }
}
