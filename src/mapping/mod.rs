//! Records to entities and back, as the tables in `mappings/` direct.

pub mod card;
pub mod citations;
mod codes;
mod convert;
mod dates;
mod detect;
pub mod eac;
mod enrich;
mod error;
mod heading;
mod identifiers;
mod linking;
mod marc;
mod merging;
mod muscat;
mod name_field;
mod place;
mod privacy;
pub mod publication;
pub mod quality;
mod record_info;
mod redirecting;
mod rules;
mod script;
mod skos;
mod statement_rules;
pub mod table;
#[cfg(test)]
mod tests;
mod things;
mod variants;

pub use convert::{Loss, Lost, Target, main_author, to_record};
pub use detect::dialect;
pub use enrich::{Enrichment, Profile, declare_unicode, mark_merged};
pub use error::{Error, Location, Unmapped, Warning};
pub use merging::Merging;
pub use privacy::OwnLines;
pub use redirecting::Renumbering;
pub use rules::{Dialect, Mapping, overlay};
pub use table::enrich_row;

use crate::formats::{Field, Parsed, Record};
use crate::model::{Entity, Identifier, Kind, Name};

const BUILT_IN: [(&str, &str); 9] = [
    ("marc21", include_str!("../../mappings/marc21.toml")),
    ("unimarc", include_str!("../../mappings/unimarc.toml")),
    ("sbn", include_str!("../../mappings/sbn.toml")),
    ("idref", include_str!("../../mappings/idref.toml")),
    ("alma", include_str!("../../mappings/alma.toml")),
    ("iccd", include_str!("../../mappings/iccd.toml")),
    ("eac", include_str!("../../mappings/eac.toml")),
    ("skos", include_str!("../../mappings/skos.toml")),
    ("table", include_str!("../../mappings/table.toml")),
];

/// The text of a mapping that comes with the program.
pub fn built_in(name: &str) -> Result<&'static str, Error> {
    position(name).map(|at| BUILT_IN[at].1)
}

pub fn built_in_names() -> Vec<&'static str> {
    BUILT_IN.map(|(name, _)| name).into()
}

fn position(name: &str) -> Result<usize, Error> {
    BUILT_IN
        .iter()
        .position(|(known, _)| *known == name)
        .ok_or_else(|| Error::UnknownMapping { name: name.to_owned(), known: built_in_names() })
}

/// An entity, and what was wrong in its record without being reason to refuse it.
#[derive(Debug)]
pub struct Mapped {
    pub entity: Entity,
    pub dialect: Dialect,
    pub warnings: Vec<Warning>,
    /// The rule sets that suit the record.
    pub checks: Vec<String>,
}

impl Mapped {
    fn new(entity: Entity, dialect: Dialect, mapping: &Mapping) -> Self {
        Self { entity, dialect, warnings: Vec::new(), checks: mapping.checks.clone() }
    }

    /// U+FFFD is what an earlier conversion left of a character that it could not read.
    fn without_garbled_text(mut self) -> Result<Self, Unmapped> {
        let label = &self.entity.heading.label;
        if label.contains('\u{fffd}') {
            return Err(Unmapped::GarbledHeading { label: label.clone() });
        }
        let mut is_sound = |text: &str| {
            let is_garbled = text.contains('\u{fffd}');
            if is_garbled {
                self.warnings.push(Warning::GarbledText { text: text.to_owned() });
            }
            !is_garbled
        };
        self.entity.variants.retain(|variant| is_sound(&variant.name.label));
        self.entity.facts.retain(|fact| is_sound(&fact.value));
        Ok(self)
    }
}

/// The built-in mappings, with a library's own lines laid over them.
pub struct Mappings {
    all: Vec<Mapping>,
    /// The mapping that the library's file extends, used for all records of its dialect.
    forced: Option<usize>,
    own_table: table::OwnRules,
}

impl Mappings {
    pub fn new(own_lines: &str) -> Result<Self, Error> {
        let mut own: toml::Table = own_lines.parse().map_err(Error::Toml)?;
        rules::fold_columns(&mut own);
        let own_table = table::OwnRules::take_from(&mut own)?;
        let extends = own.get("extends").map(|name| name.as_str().unwrap_or_default());
        let extended = extends.map(position).transpose()?;
        let mut all = Vec::new();
        for (name, _) in BUILT_IN {
            let (mut table, lineage) = rules::with_ancestors(name)?;
            if extends.is_none_or(|base| lineage.contains(&base)) {
                rules::extend(&mut table, own.clone());
            }
            all.push(Mapping::from_table(table)?);
        }
        let forced = extended.filter(|&at| all[at].is_profile);
        Ok(Self { all, forced, own_table })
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

    pub fn columns(&self) -> table::Columns<'_> {
        table::Columns::new(self.of(Dialect::Table), &self.own_table)
    }

    pub fn is_table_header(&self, header: &[String]) -> bool {
        table::is_header(self.columns(), header)
    }

    pub fn map(&self, parsed: &Parsed) -> Result<Mapped, Unmapped> {
        let Some((mended, example)) = parsed.undoubled() else {
            return self.map_as_written(parsed)?.without_garbled_text();
        };
        let mut mapped = self.map_as_written(&mended)?;
        mapped.warnings.push(Warning::EncodedTwice { example });
        mapped.without_garbled_text()
    }

    fn map_as_written(&self, parsed: &Parsed) -> Result<Mapped, Unmapped> {
        let record = match parsed {
            Parsed::Eac(record) => return eac::to_entity(self.of(Dialect::Eac), record),
            Parsed::Concept(concept) => return skos::to_entity(self.of(Dialect::Skos), concept),
            Parsed::Card(card) => return card::to_entity(self.of(Dialect::Iccd), card),
            Parsed::Row(row) => return table::to_entity(self.columns(), row),
            Parsed::Marc(record) => record,
        };
        let (mapping, own) = self.for_record(record)?;
        marc::to_entity(mapping, record, own)
    }

    /// The mapping that suits a record, and its control number if that is a public identifier.
    fn for_record(&self, record: &Record) -> Result<(&Mapping, Option<Identifier>), Unmapped> {
        let general = self.of(detect::dialect(record)?);
        let own = detect::own_identifier(record);
        let profile = self.all.iter().find(|profile| {
            !general.is_profile
                && profile.dialect == general.dialect
                && detect::suits(profile, record, own.as_ref())
        });
        Ok((profile.unwrap_or(general), own))
    }
}
