//! Tells MARC 21 from UNIMARC, and authority records from the rest, by the fields themselves.
//! Leaders and namespaces are wrong too often in real files.

use super::{Dialect, Mapping, Unmapped};
use crate::formats::{Field, Record};
use crate::model::Identifier;

pub fn dialect(record: &Record) -> Result<Dialect, Unmapped> {
    let has = |tag: &str| record.field(tag).is_some();
    let in_block = |digit: char| record.fields.iter().any(|field| field.tag.starts_with(digit));
    // A UNIMARC 100 is coded data led by a date; a MARC 21 100 is a name.
    let is_coded = |field: &Field| {
        let opening = field.value('a').unwrap_or_default().trim_start().bytes().take(6);
        opening.filter(|byte| byte.is_ascii_digit() || b"#|".contains(byte)).count() == 6
    };
    let coded_100 = record.field("100").is_some_and(is_coded);
    let record_type = record.leader_at(6);
    let is_untyped = matches!(record_type, ' ' | '#') && !has("245");
    if !matches!(record_type, 'x' | 'y' | 'z') && !is_untyped {
        return Err(Unmapped::NotAuthority);
    }
    if in_block('2')
        && (coded_100 || !has("100"))
        && (coded_100 || record_type != 'z' || !in_block('1') || has("152"))
    {
        Ok(Dialect::Unimarc)
    } else if in_block('1') && !coded_100 {
        Ok(Dialect::Marc21)
    } else if record_type != 'z' && (has("852") || has("004")) && !coded_100 {
        // MARC 21 holdings share x and y with UNIMARC authorities.
        Err(Unmapped::NotAuthority)
    } else if record_type == 'z' && !coded_100 {
        Ok(Dialect::Marc21)
    } else {
        Ok(Dialect::Unimarc)
    }
}

/// The control number as a public identifier, when 001 and 003 show that it is one.
pub fn own_identifier(record: &Record) -> Option<Identifier> {
    let number = record.control("001")?.trim();
    let spelled_out = record.control("003").map(str::trim).and_then(|beside| {
        Identifier::recognise(beside)
            .or_else(|| Identifier::recognise(&format!("({beside}){number}")))
    });
    spelled_out.and_then(Result::ok).or_else(|| super::identifiers::from_control_number(number))
}

/// Whether the record comes from the agency for which `profile` was written.
pub fn suits(profile: &Mapping, record: &Record, own: Option<&Identifier>) -> bool {
    profile.chosen_for.as_ref().is_some_and(|wanted| {
        let mut agencies = profile.record.agency.iter().flat_map(|place| place.values(record));
        let mut is_its_agency =
            || agencies.any(|agency| agency.trim().eq_ignore_ascii_case(&wanted.agency));
        let number = record.control("001").unwrap_or_default();
        match (wanted.scheme, own) {
            (Some(scheme), Some(own)) => own.scheme == scheme,
            (Some(scheme), None) => is_its_agency() && Identifier::new(scheme, number).is_ok(),
            (None, _) => is_its_agency(),
        }
    })
}
