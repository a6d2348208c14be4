//! One description, in each form that the site offers.

use crate::formats::marcxml;
use crate::graph::{self, Description, Syntax};
use crate::mapping::{self, Dialect, Profile};
use crate::records;
use crate::workspace::{Result, Workspace};

pub fn as_rdf(workspace: &Workspace, description: &Description, syntax: Syntax) -> Result<Vec<u8>> {
    let base = &workspace.settings.base_uri;
    Ok(graph::write_document(syntax, base, description.triples(base))?)
}

/// A record made anew from the public data, never the stored one with its private fields.
pub fn as_marcxml(workspace: &Workspace, description: &Description) -> Result<Vec<u8>> {
    let stored = workspace
        .catalog
        .summary_by_key(&description.key)?
        .ok_or_else(|| format!("no record has the key {}", description.key))?;
    let mapped = records::load(workspace, stored.id)?;
    let mapping = mapped.mappings.of(if mapped.dialect == Dialect::Unimarc {
        Dialect::Unimarc
    } else {
        Dialect::Marc21
    });
    let record = mapping::to_record(
        mapping,
        Profile::Standard,
        &description.entity,
        &workspace.settings.agency,
        stored.imported_at,
    );
    Ok([marcxml::OPENING, &marcxml::write(&record)?, marcxml::CLOSING].concat().into_bytes())
}

pub fn service_description(workspace: &Workspace, syntax: Syntax) -> Result<Vec<u8>> {
    let base = &workspace.settings.base_uri;
    Ok(graph::write_document(syntax, base, graph::service_description(base))?)
}
