//! Finds the record that a number, an alias or a heading refers to.

use super::hashes::{hash, heading_hashes, split_agency};
use crate::catalog::RecordSummary;
use crate::model::{Identifier, Kind, Reference, key};
use crate::workspace::{Result, Workspace};

pub(super) fn only<T>(mut found: Vec<T>) -> Option<T> {
    if found.len() == 1 { found.pop() } else { None }
}

/// Bodies and meetings share their tags, and a subdivided heading of any tag is a subject.
fn may_be(wanted: Option<Kind>, found: Kind) -> bool {
    let is_body = |kind| matches!(kind, Kind::Organization | Kind::Meeting);
    wanted.is_none_or(|wanted| wanted == found || (is_body(wanted) && is_body(found)))
}

/// The record with this key, control number, alias or URI, live or not.
pub fn find(workspace: &Workspace, named: &str) -> Result<Option<RecordSummary>> {
    let named = workspace.settings.base_uri.key_in(named).unwrap_or(named);
    let in_source = named.split_once('/').map(|(source, number)| key::from_number(source, number));
    let keys: Vec<String> =
        [named.to_owned(), key::from_number("", named)].into_iter().chain(in_source).collect();
    for key in &keys {
        if let Some(stored) = workspace.catalog.summary_by_key(key)? {
            return Ok(Some(stored));
        }
    }
    for key in &keys {
        if let Some(stored) = workspace.catalog.offering(hash("alias", key))?.into_iter().next() {
            return Ok(Some(stored));
        }
    }
    Ok(None)
}

/// The record that `from` refers to: by number if that finds one, else by a heading that
/// only one record has.
pub fn resolve(
    workspace: &Workspace,
    from: &RecordSummary,
    reference: &Reference,
) -> Result<Option<RecordSummary>> {
    for number in &reference.numbers {
        if let Some(stored) =
            by_number(workspace, &from.source, &from.agencies, number, reference.kind)?
                .filter(|stored| stored.id != from.id)
        {
            return Ok(Some(stored));
        }
    }
    for hash in reference.heading.iter().flat_map(|name| heading_hashes(&from.source, name)) {
        let mut found = workspace.catalog.offering(hash)?;
        found.retain(|stored| stored.id != from.id && may_be(reference.kind, stored.kind));
        // A namesake in the same numbering is not the record whose number was cited.
        found.retain(|stored| {
            !reference.numbers.iter().any(|number| is_other_number(stored, number))
        });
        if found.iter().any(RecordSummary::is_live) {
            found.retain(RecordSummary::is_live);
        }
        if let Some(stored) = only(found) {
            return Ok(Some(stored));
        }
    }
    Ok(None)
}

/// The records that a number in a bibliographic record may mean, in any source and any spelling.
pub fn cited_by_number(workspace: &Workspace, reference: &Reference) -> Result<Vec<RecordSummary>> {
    let mut found = Vec::new();
    for number in &reference.numbers {
        for source in workspace.catalog.sources()? {
            found.extend(by_number(workspace, &source, &[], number, reference.kind)?);
        }
        let holders =
            Identifier::guess(number).map(|id| workspace.catalog.holders(&id)).transpose()?;
        if let Some(holder) = holders.and_then(only) {
            found.push(workspace.catalog.summary(holder)?);
        }
    }
    found.retain(|stored| may_be(reference.kind, stored.kind));
    Ok(found)
}

fn by_number(
    workspace: &Workspace,
    source: &str,
    own_agencies: &[String],
    number: &str,
    kind: Option<Kind>,
) -> Result<Option<RecordSummary>> {
    if let Some(key) = workspace.settings.base_uri.key_in(number) {
        return Ok(workspace.catalog.summary_by_key(key)?);
    }
    let (agency, bare) = split_agency(number);
    let key = key::from_number(source, bare);
    let agencies = agency.map_or_else(|| own_agencies.to_vec(), |agency| vec![agency.to_owned()]);
    let same_numbering = |stored: &RecordSummary| {
        let shares = |own: &String| agencies.iter().any(|cited| cited.eq_ignore_ascii_case(own));
        // A bare number may be anyone's, so the kind must agree unless the agency surely does.
        stored.agencies.iter().any(shares)
            || ((agency.is_none() || stored.agencies.is_empty()) && may_be(kind, stored.kind))
    };
    let mut found: Vec<RecordSummary> =
        workspace.catalog.summary_by_key(&key)?.into_iter().collect();
    for sort in ["alias", "former"] {
        if found.is_empty() {
            found = workspace.catalog.offering(hash(sort, &key))?;
        }
    }
    if let Some(stored) = found.into_iter().find(same_numbering) {
        return Ok(Some(stored));
    }
    let Some(Ok(identifier)) = Identifier::recognise(number) else {
        return Ok(None);
    };
    Ok(workspace.catalog.offering(hash("identifier", &identifier.to_string()))?.into_iter().next())
}

/// Whether a cited number has the shape of this record's own, and so is that of another record.
fn is_other_number(stored: &RecordSummary, cited: &str) -> bool {
    let shape = |key: &str| -> Vec<bool> {
        key.trim_end_matches('X').bytes().map(|byte| byte.is_ascii_digit()).collect()
    };
    let cited = key::from_number(&stored.source, split_agency(cited).1);
    cited.len() == stored.key.len()
        && cited != stored.key
        && shape(&cited).iter().zip(shape(&stored.key)).all(|(a, b)| *a == b)
}
