//! What a rule may ask by name, since no pattern can say it.

use serde::Deserialize;

use super::{Fault, Specimen, cards, identifiers, names};
use crate::formats::Parsed;
use crate::model::code_lists::{is_country_code, is_language_code};
use crate::model::{Dates, Kind, Scheme, Time};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Test {
    // Of each value at the rule's places.
    Dates,
    Day,
    PastYear,
    Language,
    Country,
    Agency,
    // Of the record.
    VariantsDiffer,
    SubordinateVariant,
    OneMainAuthor,
    FilmDate,
    #[serde(rename = "linked-880")]
    Linked880,
    IdentifierUri,
    IdentifierAgency,
    IdentifierCancelled,
    IdentifierOnce,
    IdentifierKind,
    CardFields,
    CardGroups,
    CardOrder,
    CardAddress,
}

impl Test {
    pub fn passes(self, value: &str, kind: Kind) -> bool {
        match self {
            Self::Dates => are_dates(value, kind),
            Self::Day => jiff::civil::Date::strptime("%Y%m%d", value).is_ok(),
            Self::PastYear => value.len() != 4 || *value <= *Time::now().format("%Y"),
            Self::Language => is_language_code(value),
            Self::Country => is_country_code(value),
            Self::Agency => Scheme::named(value).is_some(),
            _ => true,
        }
    }

    pub fn faults_in_record(self, specimen: Specimen<'_>, layout: &[String]) -> Vec<Fault> {
        match (self, specimen.parsed) {
            (Self::VariantsDiffer, Parsed::Marc(record)) => {
                names::repeated_variants(record, specimen.dialect)
            }
            (Self::VariantsDiffer, Parsed::Card(card)) => names::repeated_in_card(card),
            (Self::SubordinateVariant, Parsed::Marc(record)) => {
                names::unreferred_subordinate(record)
            }
            (Self::OneMainAuthor, Parsed::Marc(record)) => names::several_main_authors(record),
            (Self::FilmDate, Parsed::Marc(record)) => names::film_of_other_year(record),
            (Self::Linked880, Parsed::Marc(record)) => names::missing_other_scripts(record),
            (Self::IdentifierUri, Parsed::Marc(record)) => identifiers::other_uris(record),
            (Self::IdentifierAgency, Parsed::Marc(record)) => identifiers::of_other_agency(record),
            (Self::IdentifierCancelled, Parsed::Marc(record)) => {
                identifiers::also_cancelled(record)
            }
            (Self::IdentifierOnce, Parsed::Marc(record)) => identifiers::seconds(record),
            (Self::IdentifierKind, Parsed::Marc(record)) => {
                identifiers::of_other_kind(record, specimen.kind)
            }
            (Self::CardFields, Parsed::Card(card)) => cards::unknown_fields(card, layout),
            (Self::CardGroups, Parsed::Card(card)) => cards::misplaced_fields(card, layout),
            (Self::CardOrder, Parsed::Card(card)) => cards::fields_out_of_order(card, layout),
            (Self::CardAddress, Parsed::Card(card)) => cards::other_addresses(card),
            _ => Vec::new(),
        }
    }
}

/// Without the brackets and the semicolon that a heading puts around them. A bare `?` says "unknown".
fn are_dates(value: &str, kind: Kind) -> bool {
    let bare = value.trim_matches(['<', '>', ';', ',', ' ']);
    let is_readable = |text: &str| {
        !text.contains(char::is_alphanumeric) || Dates::parse(text.trim(), kind).is_some()
    };
    if value.contains('<') { bare.split(';').all(is_readable) } else { is_readable(bare) }
}
