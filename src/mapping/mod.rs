//! Records to entities and back, as the tables in `mappings/` direct.

mod codes;
mod convert;
mod detect;
mod enrich;
mod heading;
mod identifiers;
mod marc;
mod name_field;
mod place;
mod rules;
mod table;
#[cfg(test)]
mod tests;

pub use convert::to_record;
pub use enrich::{Enrichment, Profile, mark_merged};
pub use rules::{Dialect, Mapping, overlay};
pub use table::enrich_row;

use crate::formats::{Field, Parsed};
use crate::model::{Entity, Kind, Name};

const BUILT_IN: [(&str, &str); 5] = [
    ("marc21", include_str!("../../mappings/marc21.toml")),
    ("unimarc", include_str!("../../mappings/unimarc.toml")),
    ("sbn", include_str!("../../mappings/sbn.toml")),
    ("idref", include_str!("../../mappings/idref.toml")),
    ("table", include_str!("../../mappings/table.toml")),
];

/// The text of a mapping that comes with the program.
pub fn built_in(name: &str) -> Result<&'static str, String> {
    position(name).map(|at| BUILT_IN[at].1)
}

fn position(name: &str) -> Result<usize, String> {
    BUILT_IN.iter().position(|(known, _)| *known == name).ok_or_else(|| {
        format!(
            "\"{name}\" is not a built-in mapping; use one of: {}",
            BUILT_IN.map(|(name, _)| name).join(", ")
        )
    })
}

/// An entity, and what was wrong in its record without being reason to refuse it.
#[derive(Debug)]
pub struct Mapped {
    pub entity: Entity,
    pub dialect: Dialect,
    pub warnings: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub enum Unmapped {
    /// Bibliographic, holdings or classification data.
    NotAuthority,
    Unusable(String),
}

/// The built-in mappings, with a library's own lines laid over them.
pub struct Mappings {
    all: Vec<Mapping>,
    /// The mapping that the library's file extends, used for all records of its dialect.
    forced: Option<usize>,
}

impl Mappings {
    pub fn new(own_lines: &str) -> Result<Self, String> {
        let own: toml::Table = own_lines.parse().map_err(|error| format!("{error}"))?;
        let extends = own.get("extends").map(|name| name.as_str().unwrap_or_default());
        let extended = extends.map(position).transpose()?;
        let mut all = Vec::new();
        for (name, _) in BUILT_IN {
            let (mut table, lineage) = rules::with_ancestors(name)?;
            if extends.is_none_or(|base| lineage.contains(&base)) {
                rules::overlay(&mut table, own.clone());
            }
            all.push(Mapping::from_table(table)?);
        }
        let forced = extended.filter(|&at| all[at].is_profile);
        Ok(Self { all, forced })
    }

    pub fn of(&self, dialect: Dialect) -> &Mapping {
        let forced = self.forced.map(|at| &self.all[at]);
        let mut fitting = forced.into_iter().chain(&self.all).filter(|m| m.dialect == dialect);
        fitting.next().expect("each dialect has a built-in mapping")
    }

    /// The name in a heading field on its own, and the kind of entity that it names.
    pub fn name_in(&self, dialect: Dialect, field: &Field) -> Option<(Kind, Name)> {
        heading::read(self.of(dialect), field)
    }

    pub fn is_table_header(&self, header: &[String]) -> bool {
        table::is_header(self.of(Dialect::Table), header)
    }

    pub fn map(&self, parsed: &Parsed) -> Result<Mapped, Unmapped> {
        let record = match parsed {
            Parsed::Row(row) => return table::to_entity(self.of(Dialect::Table), row),
            Parsed::Marc(record) => record,
        };
        let general = self.of(detect::dialect(record)?);
        let profile = self.all.iter().find(|profile| {
            !general.is_profile
                && profile.dialect == general.dialect
                && detect::suits(profile, record)
        });
        marc::to_entity(profile.unwrap_or(general), record)
    }
}
