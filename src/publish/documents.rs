//! One description, in each form that the site offers.

use crate::formats::marcxml;
use crate::graph::Related;
use crate::graph::{self, Description, Syntax};
use crate::mapping::{self, Dialect, Profile};
use crate::matching::public_evidence;
use crate::model::{Evidence, Link, Property, RelationKind};
use crate::records;
use crate::workspace::{Error, Result, Workspace};

pub fn as_rdf(workspace: &Workspace, description: &Description, syntax: Syntax) -> Result<Vec<u8>> {
    let base = &workspace.settings.base_uri;
    let triples = graph::Glossary::of_terms_only().triples(description, base);
    graph::write_document(syntax, base, triples).map_err(Error::output)
}

/// A record made anew from the public data, never the stored one with its private fields.
pub fn as_marcxml(workspace: &Workspace, description: &Description) -> Result<Option<Vec<u8>>> {
    let Some(stored) = workspace.catalog.summary_by_key(&description.key)? else {
        return Ok(None);
    };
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
    Ok(Some([marcxml::OPENING, &marcxml::write(&record)?, marcxml::CLOSING].concat().into_bytes()))
}

pub fn service_description(workspace: &Workspace, syntax: Syntax) -> Result<Vec<u8>> {
    let base = &workspace.settings.base_uri;
    graph::write_document(syntax, base, graph::service_description(base)).map_err(Error::output)
}

/// What an entity's page shows beside its description.
pub struct PageContext {
    pub referrers: Vec<(RelationKind, Related)>,
    /// Those who were born, died or have their seat here, or have this occupation.
    pub named_by: Vec<(Property, Related)>,
    /// For each link, the evidence that rests on nothing private.
    pub evidence: Vec<Vec<Evidence>>,
}

pub fn page_context(workspace: &Workspace, description: &Description) -> Result<PageContext> {
    let candidates = match workspace.catalog.summary_by_key(&description.key)? {
        Some(record) => records::family_candidates(workspace, record.id)?,
        None => Vec::new(),
    };
    let evidence = |link: &Link| match link.candidate_among(&candidates) {
        Some(candidate) => public_evidence(&candidate.evidence, &description.entity),
        None => Vec::new(),
    };
    let evidence = description.links.iter().map(evidence).collect();
    let referrers = records::referrers(workspace, &description.key)?;
    Ok(PageContext {
        referrers,
        named_by: records::named_by(workspace, &description.key)?,
        evidence,
    })
}
