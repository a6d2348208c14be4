//! What a source remembers of its tables, so that a few rows are read as the whole file was.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Table, TableOptions};
use crate::catalog::Catalog;
use crate::ingest::{Error, Result};
use crate::mapping::table::{Given, Known, Manner, Rules, header_key};

type Header = BTreeSet<String>;

/// Kept as JSON in the catalog: add fields, and rename none.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Memory {
    /// By `--column`.
    given: Rules,
    /// By `--column` together with `--sheet`.
    given_for_sheets: Vec<SheetRules>,
    /// The latest first.
    tables: Vec<SeenTable>,
    /// Those that have been read.
    sheets: BTreeSet<String>,
}

#[derive(Serialize, Deserialize)]
struct SheetRules {
    sheet: String,
    header: Header,
    rules: Rules,
}

#[derive(Serialize, Deserialize)]
struct SeenTable {
    rules: Rules,
    /// The columns whose rule does not bind a later file: the user gave it, or the column was empty.
    open: Header,
}

impl SeenTable {
    fn shared(&self, header: &Header) -> usize {
        self.rules.keys().filter(|key| header.contains(*key)).count()
    }

    fn is_within(&self, header: &Header) -> bool {
        self.shared(header) == self.rules.len()
    }

    fn is(&self, header: &Header) -> bool {
        self.is_within(header) && self.rules.len() == header.len()
    }
}

fn keys(header: &[String]) -> Header {
    header.iter().map(|own| header_key(own)).collect()
}

fn place(source: &str) -> String {
    format!("columns/{source}")
}

fn apply(given: &Given, rules: &mut Rules) {
    match &given.rule {
        Some(rule) => rules.insert(header_key(&given.header), rule.clone()),
        None => rules.remove(&header_key(&given.header)),
    };
}

impl Memory {
    pub fn load(catalog: &Catalog, source: &str) -> Result<Self> {
        let Some(json) = catalog.meta(&place(source))? else { return Ok(Self::default()) };
        serde_json::from_str(&json).map_err(damaged)
    }

    pub fn save(&self, catalog: &Catalog, source: &str) -> Result<()> {
        Ok(catalog.set_meta(&place(source), &serde_json::to_string(self).map_err(damaged)?)?)
    }

    pub fn forget_given(&mut self) {
        self.given.clear();
        self.given_for_sheets.clear();
    }

    pub fn has_read(&self, sheet: &str) -> bool {
        self.sheets.contains(sheet)
    }

    pub(super) fn has_seen(&self, header: &[String]) -> bool {
        let header = keys(header);
        self.tables.iter().any(|seen| seen.is(&header))
    }

    pub(super) fn known(
        &self,
        options: &TableOptions,
        sheet: Option<&str>,
        header: &[String],
    ) -> Known {
        let header = keys(header);
        let mut known = Known { given: self.given.clone(), ..Known::default() };
        // An export holds a sheet's columns, and more.
        for own in &self.given_for_sheets {
            if Some(own.sheet.as_str()) == sheet || own.header.is_subset(&header) {
                known.given.extend(own.rules.clone());
            }
        }
        let is_related =
            |seen: &&SeenTable| 2 * seen.shared(&header) > seen.rules.len().min(header.len());
        let mut related: Vec<&SeenTable> = self.tables.iter().filter(is_related).collect();
        related.sort_by_key(|seen| (!seen.is(&header), std::cmp::Reverse(seen.shared(&header))));
        for seen in related {
            let (is_same, is_within) = (seen.is(&header), seen.is_within(&header));
            for (key, rule) in &seen.rules {
                // Which column is the name, and which is left out, depends on the columns beside it.
                let needs_all = !rule.is_used() || rule.manner == Manner::Digits;
                let is_typed = matches!(rule.manner, Manner::NameOf(_));
                let binds = if rule.is_name() {
                    is_same || (is_within && is_typed)
                } else {
                    is_within || !needs_all
                };
                if !known.last.contains_key(key) && binds && !seen.open.contains(key) {
                    known.earlier.insert(key.clone(), rule.clone());
                }
                known.last.entry(key.clone()).or_insert_with(|| rule.clone());
            }
        }
        for given in &options.columns {
            apply(given, &mut known.given);
            known.earlier.remove(&header_key(&given.header));
        }
        known.given.retain(|key, _| header.contains(key));
        known
    }

    pub fn remember(&mut self, options: &TableOptions, table: &Table) {
        let header = keys(&table.sample.header);
        for given in options.columns.iter().filter(|given| table.has_column(&given.header)) {
            match &table.sheet {
                Some(sheet) if !options.sheets.is_empty() && given.rule.is_some() => {
                    apply(given, self.rules_for(sheet, &header));
                }
                _ => {
                    for own in &mut self.given_for_sheets {
                        own.rules.remove(&header_key(&given.header));
                    }
                    apply(given, &mut self.given);
                }
            }
        }
        let mut seen = SeenTable { rules: Rules::new(), open: Header::new() };
        for column in &table.layout.columns {
            let key = header_key(&column.header);
            if column.is_given || (column.is_empty && !table.known.earlier.contains_key(&key)) {
                seen.open.insert(key.clone());
            }
            seen.rules.insert(key, column.rule.clone());
        }
        self.tables.retain(|earlier| !earlier.is(&header));
        self.tables.insert(0, seen);
        self.sheets.extend(table.sheet.clone());
    }

    fn rules_for(&mut self, sheet: &str, header: &Header) -> &mut Rules {
        let all = &mut self.given_for_sheets;
        let at = all.iter().position(|own| own.sheet == sheet).unwrap_or(all.len());
        if at == all.len() {
            all.push(SheetRules {
                sheet: sheet.into(),
                header: Header::new(),
                rules: Rules::new(),
            });
        }
        all[at].header.clone_from(header);
        &mut all[at].rules
    }
}

fn damaged(cause: serde_json::Error) -> Error {
    Error::BadRememberedColumns { cause: cause.to_string() }
}
