//! What can be wrong with a mapping, and with a record that is mapped.

use std::fmt;

use crate::model::{Identifier, InvalidIdentifier, Kind};

/// Why a mapping or a rule set cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("\"{name}\" is not a built-in mapping; use one of: {}", known.join(", "))]
    UnknownMapping { name: String, known: Vec<&'static str> },
    #[error("\"{name}\" is neither a file nor one of the rule sets: {}", known.join(", "))]
    UnknownRuleSet { name: String, known: Vec<&'static str> },
    #[error(transparent)]
    Toml(toml::de::Error),
    #[error("{name}: {cause}")]
    BuiltIn { name: &'static str, cause: Box<toml::de::Error> },
    /// Sound TOML that says what no mapping may.
    #[error("{}", .0.to_string().trim().replace('\n', " "))]
    Content(toml::de::Error),
    #[error(transparent)]
    UnknownWord(serde::de::value::Error),
    #[error("\"{word}\" is neither a property's URI nor one of the roles in docs/mappings.md")]
    UnknownRole { word: String },
    #[error("\"{text}\" is not a place in a record; write it like \"670$a\" or \"008/32\"")]
    NotAPlace { text: String },
    #[error("\"{text}\" is not a condition; write it like \"$5/0=a\", \"ind1=3\" or \"tag=500\"")]
    NotACondition { text: String },
    #[error("\"{text}\" is not a path; write it like \"place[placeRole=birth]/placeEntry\"")]
    NotAPath { text: String },
    #[error("\"{text}\" is not a property; write it like \"skos:note\", or as its whole URI")]
    NotAProperty { text: String },
    #[error("\"{text}\" is not HEADER=FIELD; write it like 'Nome Persona=name'")]
    NotAColumn { text: String },
    #[error(
        "\"{word}\" is not a field; use id, type, name, surname, forename, dates, born, died, \
         variants, a scheme such as viaf, private, or another of those in docs/tables.md"
    )]
    UnknownField { word: String },
    #[error("the field \"{field}\" cannot be followed by \":{manner}\"; see docs/tables.md")]
    UnfitManner { field: String, manner: String },
}

/// Why a record gives no entity.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Unmapped {
    /// Bibliographic, holdings or classification data.
    #[error("it is no authority record")]
    NotAuthority,
    #[error("the record has no heading: add a {block}XX field with a name or title")]
    NoHeading { block: char },
    #[error("the card has no name: fill in AUTN")]
    CardWithoutName,
    #[error("the record has no number: fill in recordId")]
    EacWithoutNumber,
    #[error("the record has no name: add a nameEntry with a part")]
    EacWithoutName,
    #[error("the record has no public entityType of person, corporateBody or family: set one")]
    EacWithoutKind,
    #[error("the concept has no label: add a skos:prefLabel")]
    ConceptWithoutLabel,
    #[error("the row has no name: fill it in")]
    RowWithoutName,
    #[error(
        "\"{label:.60}\" has lost characters in an earlier conversion; export it again as UTF-8"
    )]
    GarbledHeading { label: String },
    #[error(
        "two columns mean the same, and hold \"{first}\" and \"{second}\"; leave out the one that is not meant with --column 'HEADER=unused'"
    )]
    RivalColumns { first: String, second: String },
    #[error(
        "a spreadsheet has rounded the id to {number}; format the column as text, and fill it in again"
    )]
    RoundedNumber { number: String },
    #[error("the type \"{}\" is not known; use one of: {}. If the column holds something else, give --column 'HEADER=unused'", word.escape_debug(), Kind::ALL.map(Kind::as_str).join(", "))]
    UnknownKind { word: String },
}

/// What is wrong in a record without being reason to refuse it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Warning {
    #[error("{at}: {cause}, so it is not linked")]
    BadIdentifier { at: Location, cause: InvalidIdentifier },
    #[error(
        "{at}: {identifier} is not linked, since the record also gives {other}; keep the right one"
    )]
    RivalIdentifiers { at: Location, identifier: Identifier, other: Identifier },
    #[error(
        "{at}: \"{text:.60}\" is not understood as a date, or no such date exists, so it is not published as one"
    )]
    UnreadDate { at: Location, text: String },
    #[error("the date \"{text:.60}\" is coded as {coded}, which is what is published")]
    DatesDisagree { text: String, coded: String },
    #[error("of the identities after the first ({count}), only the names are published")]
    FurtherIdentities { count: usize },
    #[error(
        "\"{label:.60}\" is a second prefLabel in its language, so it is published as a variant"
    )]
    SecondPreferredLabel { label: String },
    #[error("\"{text:.60}\" has lost characters in an earlier conversion, so it is not published")]
    GarbledText { text: String },
    #[error(
        "\"{example}\" is UTF-8 encoded twice; it is published mended, and exported as it came"
    )]
    EncodedTwice { example: String },
    #[error("\"{text}\" cannot be read as a date, so it is left out")]
    DateLeftOut { text: String },
    #[error(
        "\"{text}\" is in a column with both days and months first, so only its year is published; \
         mend the column, or add :day-first or :month-first to its field in --column"
    )]
    DayOrderUnknown { text: String },
    #[error(
        "\"{text}\" cannot be read as a day, a month and a year, so its day and month are left out"
    )]
    DayLeftOut { text: String },
    #[error("{at}: \"{text:.80}\" is no identifier of a known scheme, so it is not linked")]
    UnknownIdentifier { at: Location, text: String },
    #[error("\"{text}\" cannot be read as dates, so it is kept in the label")]
    DatesKeptInLabel { text: String },
    #[error("the record has no number, so one is minted from its content; exports carry it")]
    NumberMinted,
}

impl Warning {
    pub fn is_about_a_date(&self) -> bool {
        matches!(
            self,
            Self::UnreadDate { .. }
                | Self::DateLeftOut { .. }
                | Self::DatesKeptInLabel { .. }
                | Self::DayOrderUnknown { .. }
                | Self::DayLeftOut { .. }
        )
    }
}

/// Where a record holds a value.
#[derive(Clone, Debug, PartialEq)]
pub enum Location {
    Field {
        tag: String,
    },
    Column {
        name: String,
    },
    CardElement {
        name: String,
    },
    /// Of EAC-CPF, or a property of SKOS.
    Element {
        name: String,
    },
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field { tag } => write!(f, "field {tag}"),
            Self::Column { name } => write!(f, "column {name}"),
            Self::CardElement { name } => f.write_str(name),
            Self::Element { name } => f.write_str(name),
        }
    }
}
