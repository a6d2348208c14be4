//! What a mapping keeps private: in a record, and in a library's own lines.

use std::borrow::Cow;

use super::error::Error;
use super::rules::{Dialect, Mapping, Role, overlay, with_ancestors};
use crate::formats::{Field, Record};

/// "private" wins over every other line of a mapping, so what it names is taken out first.
pub(super) fn without_private_parts<'r>(mapping: &Mapping, record: &'r Record) -> Cow<'r, Record> {
    let mut record = Cow::Borrowed(record);
    for (place, _) in mapping.fields.iter().filter(|(_, role)| **role == Role::Private) {
        if record.fields.iter().any(|field| place.covers(field)) {
            record.to_mut().fields.retain_mut(|field| !place.covers(field) || place.erase(field));
        }
    }
    record
}

/// The same for one field. False if all of it is private.
pub(super) fn erase_private(mapping: &Mapping, field: &mut Field) -> bool {
    let mut private = mapping.fields.iter().filter(|(_, role)| **role == Role::Private);
    private.all(|(place, _)| !place.covers(field) || place.erase(field))
}

/// The text of a library's own mapping file, parsed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OwnLines(toml::Table);

impl OwnLines {
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut lines = text.parse().map_err(Error::Toml)?;
        super::rules::fold_columns(&mut lines);
        Ok(Self(lines))
    }

    /// Whether they say anything but which mapping they extend.
    pub fn has_rules(&self) -> bool {
        self.0.keys().any(|name| name != "extends")
    }

    /// The only dialect to which they apply, if they extend a built-in mapping.
    pub fn dialect(&self) -> Option<Dialect> {
        let extended = self.0.get("extends")?.as_str()?;
        let name = super::built_in_names().into_iter().find(|name| *name == extended)?;
        Some(Mapping::from_table(with_ancestors(name).ok()?.0).ok()?.dialect)
    }

    pub fn extending(mut self, name: &str) -> Self {
        self.0.insert("extends".into(), name.into());
        self
    }

    /// These lines with a table's own, which go under `[table.headers]`.
    pub fn with_headers(mut self, headers: impl IntoIterator<Item = (String, String)>) -> Self {
        // Lines for another dialect say nothing of tables, and nor would any added to them.
        if self.dialect().is_some_and(|dialect| dialect != Dialect::Table) {
            self = Self::default();
        }
        let within = |name: &str, inner: toml::Table| {
            toml::Table::from_iter([(name.to_owned(), inner.into())])
        };
        let headers = headers.into_iter().map(|(header, rule)| (header, rule.into())).collect();
        overlay(&mut self.0, within("table", within("headers", headers)));
        self
    }

    /// These lines, and with them whatever the others make private.
    pub fn with_privacy_of(mut self, other: &Self) -> Self {
        overlay(&mut self.0, private_lines(&other.0));
        self
    }

    /// What these lines make private and the others do not.
    pub fn private_beyond(&self, other: &Self) -> Vec<String> {
        let theirs = places(&private_lines(&other.0));
        let applies_alike = other.dialect().is_none() || other.dialect() == self.dialect();
        let mut ours = places(&private_lines(&self.0));
        ours.retain(|place| !(applies_alike && theirs.contains(place)));
        ours
    }
}

impl std::fmt::Display for OwnLines {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

fn private_lines(lines: &toml::Table) -> toml::Table {
    let mut private = toml::Table::new();
    for (name, value) in lines {
        let inner = value.as_table().map(private_lines).filter(|inner| !inner.is_empty());
        if let Some(inner) = inner {
            private.insert(name.clone(), inner.into());
        } else if value.as_str() == Some("private") {
            private.insert(name.clone(), value.clone());
        }
    }
    private
}

fn places(lines: &toml::Table) -> Vec<String> {
    let mut found = Vec::new();
    for (name, value) in lines {
        match value.as_table() {
            Some(inner) => {
                found.extend(places(inner).iter().map(|place| format!("{name}.{place}")))
            }
            None => found.push(name.clone()),
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_private_lines_are_carried_over() {
        let old = OwnLines::parse("extends = 'marc21'\n[fields]\n'667$a' = 'note'").unwrap();
        let new = OwnLines::parse("[fields]\n'678$a' = 'private'\n'680$a' = 'note'").unwrap();
        let both = "extends = 'marc21'\n[fields]\n'667$a' = 'note'\n'678$a' = 'private'";
        assert_eq!(old.clone().with_privacy_of(&new), OwnLines::parse(both).unwrap());
        assert_eq!(new.private_beyond(&old), ["fields.678$a"]);
        assert_eq!(old.dialect(), Some(Dialect::Marc21));
    }
}
