//! The accepted links, in the forms that other projects take.

use std::io::Write;

use serde::Serialize;

use super::beacon::Beacon;
use crate::catalog::RecordSummary;
use crate::graph::{link_justification, link_statement};
use crate::model::{Candidate, Identifier, Link, Scheme, text};
use crate::publish::{Error, Result};
use crate::records;
use crate::sources::{is_agency_property, property_takes};
use crate::workspace::{self, Workspace};

pub enum LinkList {
    Sssom,
    Beacon(Scheme),
    /// With the Wikidata property that holds our identifiers.
    QuickStatements(String),
}

impl LinkList {
    pub fn quick_statements(property: &str) -> Result<Self> {
        let number = property.strip_prefix('P').and_then(|number| number.parse::<u32>().ok());
        // Written afresh, so that P0396 is known for what it is.
        number.map(|number| Self::QuickStatements(format!("P{number}"))).ok_or(Error::NoProperty)
    }

    pub(super) fn file_name(&self) -> String {
        match self {
            Self::Sssom => "links.sssom.tsv".into(),
            Self::Beacon(scheme) => format!("beacon-{scheme}.txt"),
            Self::QuickStatements(_) => "quickstatements.txt".into(),
        }
    }
}

/// Text on one line that no spreadsheet runs as a formula and no table reads as quoted.
fn cell(label: &str) -> String {
    text::clean(label).replace('"', "'").trim_start_matches(['=', '+', '-', '@', ' ']).to_owned()
}

#[derive(Default, Serialize)]
pub struct Summary {
    pub rows: u64,
    /// Linked records that have no number of the agency whose Wikidata property was named.
    pub left_out: u64,
}

pub fn write_link_list(
    workspace: &Workspace,
    list: &LinkList,
    out: &mut dyn Write,
) -> Result<Summary> {
    workspace.catalog.read(|| match list {
        LinkList::Sssom => write_sssom(workspace, out),
        LinkList::Beacon(scheme) => write_beacon(workspace, *scheme, out),
        LinkList::QuickStatements(property) => write_statements(workspace, property, out),
    })
}

fn for_each_link(
    workspace: &Workspace,
    is_wanted: fn(&Link) -> bool,
    mut visit: impl FnMut(&RecordSummary, Link) -> Result<()>,
) -> Result<()> {
    for id in workspace.catalog.live_ids()? {
        let record = workspace.catalog.summary(id)?;
        for link in workspace.catalog.links(id)?.into_iter().filter(is_wanted) {
            visit(&record, link)?;
        }
    }
    Ok(())
}

fn write_beacon(workspace: &Workspace, scheme: Scheme, out: &mut dyn Write) -> Result<Summary> {
    let mut links = Vec::new();
    for_each_link(workspace, Link::is_published, |record, link| {
        if link.identifier.scheme == scheme {
            links.push((link.identifier, record.key.clone()));
        }
        Ok(())
    })?;
    let beacon = Beacon {
        scheme,
        base: workspace.settings.base_uri.as_str(),
        title: &workspace.settings.title,
        modified: workspace.catalog.last_change_time()?,
        links: &links,
    };
    beacon.write(out).map_err(workspace::Error::output)?;
    Ok(Summary { rows: links.len() as u64, left_out: 0 })
}

fn write_statements(workspace: &Workspace, property: &str, out: &mut dyn Write) -> Result<Summary> {
    let mut summary = Summary::default();
    for_each_link(workspace, Link::is_published, |record, Link { identifier: item, .. }| {
        if item.scheme != Scheme::Wikidata {
            return Ok(());
        }
        let own = records::load(workspace, record.id)?.entity.record.own_identifier;
        let Some(value) = statement_value(property, own.as_ref(), &record.key) else {
            summary.left_out += 1;
            return Ok(());
        };
        let has_it = |candidate: &Candidate| {
            candidate.identifier == item
                && own.as_ref().is_some_and(|own| candidate.other_identifiers.contains(own))
        };
        if !workspace.catalog.candidates(record.id)?.iter().any(has_it) {
            writeln!(out, "{}\t{property}\t\"{value}\"", item.value)
                .map_err(workspace::Error::output)?;
            summary.rows += 1;
        }
        Ok(())
    })?;
    Ok(summary)
}

/// An agency's property takes only that agency's ids. Any other is taken for the library's own.
fn statement_value<'a>(
    property: &str,
    own: Option<&'a Identifier>,
    key: &'a str,
) -> Option<&'a str> {
    match own {
        _ if !is_agency_property(property) => Some(own.map_or(key, |own| &own.value)),
        Some(own) if property_takes(property, own) => Some(&own.value),
        _ => None,
    }
}

fn write_sssom(workspace: &Workspace, out: &mut dyn Write) -> Result<Summary> {
    out.write_all(sssom_header(workspace).as_bytes()).map_err(workspace::Error::output)?;
    let mut summary = Summary::default();
    // Of these lists, only this one says how the two ends are related.
    let is_wanted = |link: &Link| link.is_published() || link.is_published_as_inexact();
    for_each_link(workspace, is_wanted, |record, link| {
        if let Some(line) = sssom_line(record, &link) {
            writeln!(out, "{line}").map_err(workspace::Error::output)?;
            summary.rows += 1;
        }
        Ok(())
    })?;
    Ok(summary)
}

fn sssom_header(workspace: &Workspace) -> String {
    let (settings, base) = (&workspace.settings, workspace.settings.base_uri.as_str());
    let unspecified = "https://w3id.org/sssom/license/unspecified";
    let license = if settings.license.is_empty() { unspecified } else { &settings.license };
    let own = [("id", format!("{base}/id/")), ("schema", "http://schema.org/".into())];
    let hosts = HOSTS.map(|(prefix, namespace)| (prefix, namespace.to_owned()));
    let prefixes: String =
        own.iter().chain(&hosts).map(|(prefix, uri)| format!("#  {prefix}: \"{uri}\"\n")).collect();
    format!(
        "#curie_map:\n{prefixes}#mapping_set_id: \"{base}/links.sssom.tsv\"\n#license: {}\n\
         subject_id\tsubject_label\tpredicate_id\tobject_id\tmapping_justification\tconfidence\tmapping_date\n",
        serde_json::json!(license)
    )
}

fn sssom_line(record: &RecordSummary, link: &Link) -> Option<String> {
    let (predicate, uri) = link_statement(record.kind, link)?;
    let short =
        |(prefix, namespace)| Some(format!("{prefix}:{}", uri.as_str().strip_prefix(namespace)?));
    Some(format!(
        "id:{}\t{}\t{predicate}\t{}\t{}\t{:.3}\t{}",
        record.key,
        cell(&record.label),
        HOSTS.into_iter().find_map(short)?,
        link_justification(link),
        link.probability,
        link.time.format("%Y-%m-%d")
    ))
}

/// SSSOM wants every URI with a prefix. The first that fits is used.
#[rustfmt::skip]
const HOSTS: [(&str, &str); 20] = [
    ("viaf", "http://viaf.org/viaf/"), ("isni", "https://isni.org/isni/"),
    ("wikidata", "http://www.wikidata.org/entity/"), ("sbn", "http://id.sbn.it/bid/"),
    ("gnd", "https://d-nb.info/gnd/"), ("bnf", "http://data.bnf.fr/ark:/12148/"),
    ("bnfcg", "http://catalogue.bnf.fr/ark:/12148/"), ("lcagent", "http://id.loc.gov/rwo/agents/"),
    ("lc", "http://id.loc.gov/"), ("orcid", "https://orcid.org/"), ("idref", "http://www.idref.fr/"),
    ("ulan", "http://vocab.getty.edu/ulan/"), ("rism", "https://rism.online/"), ("ror", "https://ror.org/"),
    ("bne", "https://datos.bne.es/resource/"), ("nlp", "https://dbn.bn.org.pl/descriptor-details/"),
    ("nkc", "https://aleph.nkp.cz/F/?func=find-c&local_base=aut&ccl_term=ica="),
    ("geonames", "https://sws.geonames.org/"),
    ("isil", "https://w3id.org/isil/"), ("semapv", "https://w3id.org/semapv/vocab/"),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_agencys_property_takes_only_its_own_ids() {
        let [name, place] =
            ["TSTV000001", "TSTL000001"].map(|id| Identifier::new(Scheme::Iccu, id).unwrap());
        assert_eq!(statement_value("P396", Some(&name), "k"), Some("TSTV000001"));
        assert_eq!(statement_value("P10397", Some(&place), "k"), Some("TSTL000001"));
        assert_eq!(statement_value("P396", Some(&place), "k"), None);
        assert_eq!(statement_value("P214", Some(&name), "k"), None);
        assert_eq!(statement_value("P396", None, "k"), None);
        assert_eq!(statement_value("P99999", None, "k"), Some("k"));
    }
}
