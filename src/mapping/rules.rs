//! What a mapping file may say.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IntoDeserializer};

use super::Error;
use super::place::{Condition, Place};
use super::statement_rules::{EacRules, SkosRules};
use crate::model::{
    Element, Kind, Part, Property, RelationKind, Scheme, VariantKind, spelled, text,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Dialect {
    #[default]
    Marc21,
    Unimarc,
    Iccd,
    Table,
    Eac,
    Skos,
}
spelled!(Dialect { Marc21 = "marc21", Unimarc = "unimarc", Iccd = "iccd", Table = "table", Eac = "eac", Skos = "skos" });

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Mapping {
    pub dialect: Dialect,
    /// One agency's or one system's use of a dialect.
    pub(super) is_profile: bool,
    pub(super) chosen_for: Option<ChosenFor>,
    pub(super) checks: Vec<String>,
    pub(super) record: RecordRules,
    pub(super) blocks: Blocks,
    pub(super) labels: Labels,
    pub(super) headings: BTreeMap<String, HeadingRules>,
    pub(super) elements: BTreeMap<char, Element>,
    pub(super) variants: BTreeMap<Condition, VariantRole>,
    pub(super) relations: BTreeMap<Condition, RelationRole>,
    pub(super) fields: BTreeMap<Place, Role>,
    pub(super) identifiers: BTreeMap<String, IdentifierRules>,
    pub(super) linking: LinkingRules,
    pub(super) things: BTreeMap<Place, ThingRules>,
    pub(super) write: WriteRules,
    pub(super) table: TableRules,
    pub(super) card: CardRules,
    pub(super) eac: EacRules,
    pub(super) skos: SkosRules,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ChosenFor {
    pub scheme: Option<Scheme>,
    pub agency: String,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct RecordRules {
    pub agency: Vec<Place>,
    pub own_scheme: BTreeMap<String, Scheme>,
    pub created: Option<Place>,
    pub modified: Option<Place>,
    pub language: Option<Place>,
    pub level: Option<Level>,
    pub deleted: Option<Flag>,
    /// Fields that announce a deletion while the status does not yet say so.
    pub deleted_if: Vec<Place>,
    pub undifferentiated: Option<Flag>,
    /// The qualifiers that say the same in a heading.
    pub undifferentiated_words: Vec<String>,
    pub provisional: Option<Flag>,
    pub rules: Option<Place>,
    pub successor_numbers: Vec<Place>,
    pub successor_headings: Vec<Place>,
    pub former_numbers: Vec<Place>,
    pub aliases: Vec<Place>,
    pub coded_dates: CodedDates,
}

impl RecordRules {
    /// Those whose fields a converted record has in its own way.
    pub fn carried_places(&self) -> impl Iterator<Item = &Place> {
        let single = [&self.created, &self.modified, &self.language, &self.rules];
        let lists = [&self.agency, &self.successor_numbers, &self.successor_headings];
        let flags = self.undifferentiated.iter().map(|flag| &flag.at);
        single.into_iter().flatten().chain(lists.into_iter().flatten()).chain(flags)
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Flag {
    pub at: Place,
    pub is: Vec<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Level {
    pub at: Vec<Place>,
    pub values: BTreeMap<String, u8>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum CodedDates {
    #[default]
    Edtf,
    Unimarc,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Blocks {
    pub heading: char,
    pub variants: Vec<char>,
    pub related: Vec<char>,
    pub related_numbers: Vec<char>,
    /// Tags that have the subfields of another.
    pub read_as: BTreeMap<String, String>,
    pub roles: Vec<char>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Labels {
    pub style: Style,
    pub filing_signs: bool,
    /// A title's parts follow full stops within `$a`, and only angle brackets date it.
    pub italian_titles: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Style {
    #[default]
    Commas,
    Angles,
    Brackets,
    #[serde(rename = "as_written")]
    AsWritten,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct HeadingRules {
    pub kind: Kind,
    pub kind_if: BTreeMap<Condition, Kind>,
    pub inverted_if: Vec<Condition>,
    pub skip_count: bool,
    /// It names a genre or a form.
    pub is_genre: bool,
    /// In an expression's own heading, the subfield with the number of its work.
    pub work_number: Option<char>,
    pub subfields: BTreeMap<char, Private<Part>>,
}

/// A value of `T`, or the word "private".
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Private<T>(pub Option<T>);

impl<'de, T: DeserializeOwned> Deserialize<'de> for Private<T> {
    fn deserialize<D: serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        match String::deserialize(source)?.as_str() {
            "private" => Ok(Self(None)),
            word => {
                from_word(word).map(|value| Self(Some(value))).map_err(serde::de::Error::custom)
            }
        }
    }
}

pub(super) type RelationRole = Private<RelationKind>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub(super) enum VariantRole {
    Kind(VariantKind),
    Hidden,
    Private,
}

impl TryFrom<String> for VariantRole {
    type Error = Error;

    fn try_from(word: String) -> Result<Self, Error> {
        match word.as_str() {
            "hidden" => Ok(Self::Hidden),
            "private" => Ok(Self::Private),
            _ => from_word(&word).map(Self::Kind),
        }
    }
}

/// What a subfield or a column holds.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub(super) enum Role {
    Private,
    Start,
    End,
    ActiveFrom,
    ActiveTo,
    /// Dates in words, as in a heading.
    Dates,
    /// The same, of an activity and not of a life.
    Activity,
    /// Dates or a qualifier, then ` // ` and a note.
    DatedNote,
    Variants,
    Author,
    Number,
    Kind,
    Heading,
    /// A heading that is known to be a body's.
    BodyHeading,
    Surname,
    Forename,
    Pseudonym,
    Fact(Property),
}

impl TryFrom<String> for Role {
    type Error = Error;

    fn try_from(word: String) -> Result<Self, Error> {
        Ok(match word.as_str() {
            "private" => Self::Private,
            "start" => Self::Start,
            "end" => Self::End,
            "active_from" => Self::ActiveFrom,
            "active_to" => Self::ActiveTo,
            "dates" => Self::Dates,
            "activity" => Self::Activity,
            "dated_note" => Self::DatedNote,
            "variants" => Self::Variants,
            "author" => Self::Author,
            "number" => Self::Number,
            "kind" => Self::Kind,
            "heading" => Self::Heading,
            "body_heading" => Self::BodyHeading,
            "surname" => Self::Surname,
            "forename" => Self::Forename,
            "pseudonym" => Self::Pseudonym,
            uri if uri.starts_with("http") && !uri.contains([' ', '<', '>', '"']) => {
                Self::Fact(Property::Custom(word))
            }
            _ => Self::Fact(from_word(&word).map_err(|_| Error::UnknownRole { word })?),
        })
    }
}

fn from_word<T: DeserializeOwned>(word: &str) -> Result<T, Error> {
    T::deserialize(word.into_deserializer()).map_err(Error::UnknownWord)
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct IdentifierRules {
    pub value: String,
    pub uris: String,
    pub cancelled: String,
    pub scheme: Option<Scheme>,
    pub scheme_in: String,
    /// The field holds other numbers too, so an unreadable one is no fault.
    pub quiet: bool,
}

/// In a field of places, countries or occupations: the subfields that name one, and those that identify it.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct ThingRules {
    pub names: String,
    pub numbers: String,
}

/// Identifiers beside a name. `marc21.toml` explains each line.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct LinkingRules {
    pub in_heading: String,
    pub tags: Vec<String>,
    pub numbers: String,
    pub scheme_in: String,
    pub relationship_in: String,
    pub equivalent: Vec<String>,
    pub except: Vec<Condition>,
    pub languages: BTreeMap<Condition, String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct WriteRules {
    pub style: Habits,
    pub defaults: BTreeMap<Place, String>,
    pub identifiers: BTreeMap<String, IdentifierField>,
    /// Where a survivor takes, in words, the dates that it gains.
    pub merged_dates: Option<Place>,
    pub fields: BTreeMap<Property, Place>,
    pub variants: BTreeMap<VariantRole, String>,
    pub relations: BTreeMap<RelationKind, String>,
}

/// Whose punctuation and fields a new UNIMARC record has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Habits {
    #[default]
    Plain,
    Sbn,
    Alma,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(super) enum IdentifierField {
    #[serde(rename = "024")]
    Standard,
    #[serde(rename = "010")]
    Isni,
    #[serde(rename = "017")]
    Other,
    #[serde(rename = "033")]
    Uri,
    #[serde(rename = "035")]
    SystemNumber,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct TableRules {
    pub separator: String,
    pub default_kind: Kind,
    pub columns: BTreeMap<String, Role>,
    pub kinds: BTreeMap<String, Kind>,
    /// What people write in a cell that has no value.
    pub placeholders: Vec<String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct CardRules {
    pub public_profiles: Vec<String>,
    pub body_words: Vec<String>,
    pub anonymous_words: Vec<String>,
    pub kinds: BTreeMap<String, Kind>,
    pub v4: BTreeMap<String, Role>,
    pub v3: BTreeMap<String, Role>,
}

impl Mapping {
    pub(super) fn from_table(table: toml::Table) -> Result<Self, Error> {
        table.try_into().map_err(Error::Content)
    }
}

/// A built-in mapping laid over those that it extends, and all their names.
pub(super) fn with_ancestors(
    name: &'static str,
) -> Result<(toml::Table, Vec<&'static str>), Error> {
    let text = super::built_in(name)?;
    let own: toml::Table =
        text.parse().map_err(|cause| Error::BuiltIn { name, cause: Box::new(cause) })?;
    let extends = own.get("extends").and_then(toml::Value::as_str);
    let Some((parent, _)) = super::BUILT_IN.iter().find(|(known, _)| Some(*known) == extends)
    else {
        return Ok((own, vec![name]));
    };
    let (mut table, mut lineage) = with_ancestors(parent)?;
    extend(&mut table, own);
    table.insert("is_profile".into(), true.into());
    lineage.push(name);
    Ok((table, lineage))
}

/// Column names are compared folded, and a library's line must replace the built-in one.
pub(super) fn fold_columns(lines: &mut toml::Table) {
    let columns = lines.get_mut("table").and_then(|table| table.get_mut("columns")?.as_table_mut());
    if let Some(columns) = columns {
        *columns = std::mem::take(columns)
            .into_iter()
            .map(|(name, role)| (text::fold(&name), role))
            .collect();
    }
}

/// A mapping keeps the dialect of the one that it extends.
pub(super) fn extend(base: &mut toml::Table, mut lines: toml::Table) {
    lines.retain(|key, _| key != "extends" && key != "dialect");
    overlay(base, lines);
}

/// Tables are merged line by line; any other value is replaced.
pub fn overlay(base: &mut toml::Table, lines: toml::Table) {
    for (key, value) in lines {
        match (base.get_mut(&key), value) {
            (Some(toml::Value::Table(inner)), toml::Value::Table(lines)) => overlay(inner, lines),
            (_, value) => drop(base.insert(key, value)),
        }
    }
}
