//! What the mapping lines say of a column, by its header alone.

use std::collections::{BTreeMap, BTreeSet};

use super::field::{ColumnRule, Field};
use crate::mapping::Error;
use crate::mapping::rules::{Mapping, Role};
use crate::model::{Kind, Scheme, text};

/// Headers that differ only in letter case or spacing are one column. `_id` and `id` are two.
pub fn header_key(header: &str) -> String {
    text::clean(header).to_lowercase()
}

/// What a library's own lines say of tables, as against the built-in ones.
#[derive(Debug, Default)]
pub struct OwnRules {
    /// `[table.headers]`, by `header_key`.
    headers: BTreeMap<String, ColumnRule>,
    /// The folded names under `[table.columns]`.
    columns: BTreeSet<String>,
    has_separator: bool,
    has_default_kind: bool,
}

impl OwnRules {
    /// Removes `[table.headers]` from the lines, since no built-in mapping has any to merge them with.
    pub fn take_from(lines: &mut toml::Table) -> Result<Self, Error> {
        let is_for_tables = lines.get("extends").is_none_or(|name| name.as_str() == Some("table"));
        let Some(table) = lines.get_mut("table").and_then(toml::Value::as_table_mut) else {
            return Ok(Self::default());
        };
        let headers: BTreeMap<String, ColumnRule> = match table.remove("headers") {
            Some(headers) => headers.try_into().map_err(Error::Content)?,
            None => BTreeMap::new(),
        };
        if !is_for_tables {
            return Ok(Self::default());
        }
        let columns = table.get("columns").and_then(toml::Value::as_table);
        let differs = |name: &str, usual: &str| {
            table.get(name).is_some_and(|value| value.as_str() != Some(usual))
        };
        Ok(Self {
            headers: headers.into_iter().map(|(name, rule)| (header_key(&name), rule)).collect(),
            columns: columns.into_iter().flat_map(|columns| columns.keys().cloned()).collect(),
            has_separator: differs("separator", "|"),
            has_default_kind: differs("default_kind", Kind::Person.as_str()),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Columns<'m> {
    pub(super) mapping: &'m Mapping,
    own: &'m OwnRules,
}

impl<'m> Columns<'m> {
    pub(in crate::mapping) fn new(mapping: &'m Mapping, own: &'m OwnRules) -> Self {
        Self { mapping, own }
    }

    /// A private line wins, since it may have been laid over a row that was stored earlier.
    pub fn rule(self, header: &str) -> ColumnRule {
        let folded = text::fold(header);
        let role = self.mapping.table.columns.get(&folded);
        if role != Some(&Role::Private)
            && !self.own.headers.is_empty()
            && let Some(rule) = self.own.headers.get(&header_key(header))
        {
            return rule.clone();
        }
        let field = role.cloned().map(Field::Role);
        let field = field.or_else(|| scheme(header, &folded).map(Field::Identifier));
        ColumnRule::plain(field.unwrap_or(Field::Unused))
    }

    /// Whether the library's own lines name the column.
    pub(super) fn is_own(self, header: &str) -> bool {
        self.own.columns.contains(&text::fold(header))
            || self.own.headers.contains_key(&header_key(header))
    }

    pub(super) fn has_own_separator(self) -> bool {
        self.own.has_separator
    }

    pub(super) fn has_own_default_kind(self) -> bool {
        self.own.has_default_kind
    }

    pub(super) fn separator(self) -> &'m str {
        let separator = self.mapping.table.separator.as_str();
        if separator.is_empty() { "|" } else { separator }
    }

    pub(super) fn kind(self, word: &str) -> Option<Kind> {
        let mut kinds = self.mapping.table.kinds.iter();
        let as_written = kinds.clone().find(|(known, _)| known.eq_ignore_ascii_case(word));
        let found = as_written.or_else(|| {
            let folded = text::fold(word);
            kinds.find(|(known, _)| text::fold(known) == folded)
        });
        found.map(|(_, kind)| *kind)
    }
}

/// `viaf`, and also `VIAF ID` or `codice ISNI`.
fn scheme(header: &str, folded: &str) -> Option<Scheme> {
    let is_filler =
        |word: &&str| ["id", "code", "codice", "identificativo", "uri", "url"].contains(word);
    let words: Vec<&str> = folded.split(' ').filter(|word| !is_filler(word)).collect();
    let by_custom = match words[..] {
        ["qid"] => Some(Scheme::Wikidata),
        ["vid"] => Some(Scheme::Iccu),
        _ => None,
    };
    Scheme::named(header).or_else(|| Scheme::named(&words.join(" "))).or(by_custom)
}
