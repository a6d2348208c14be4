//! The accepted links, in the forms that other projects take.

use std::io::Write;

use crate::catalog::RecordSummary;
use crate::graph::{link_justification, link_target};
use crate::model::{Identifier, Link, Scheme, text};
use crate::publish::{Error, Result};
use crate::records;
use crate::workspace::{self, Workspace};

pub enum LinkList {
    Sssom,
    Beacon(Scheme),
    /// With the Wikidata property that holds our identifiers.
    QuickStatements(String),
}

impl LinkList {
    pub fn quick_statements(property: &str) -> Result<Self> {
        let is_valid =
            property.strip_prefix('P').is_some_and(|number| number.parse::<u32>().is_ok());
        if is_valid { Ok(Self::QuickStatements(property.into())) } else { Err(Error::NoProperty) }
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

/// Returns the number of links written.
pub fn write_link_list(workspace: &Workspace, list: &LinkList, out: &mut dyn Write) -> Result<u64> {
    out.write_all(list_header(workspace, list)?.as_bytes()).map_err(workspace::Error::output)?;
    let mut count = 0;
    workspace.catalog.read(|| {
        for id in workspace.catalog.live_ids()? {
            let record = workspace.catalog.summary(id)?;
            for link in records::accepted_links(workspace, &record)? {
                if let Some(line) = list_line(workspace, list, &record, &link)? {
                    writeln!(out, "{line}").map_err(workspace::Error::output)?;
                    count += 1;
                }
            }
        }
        Ok(count)
    })
}

fn list_header(workspace: &Workspace, list: &LinkList) -> Result<String> {
    let (settings, base) = (&workspace.settings, workspace.settings.base_uri.as_str());
    Ok(match list {
        LinkList::Beacon(scheme) => format!(
            "#FORMAT: BEACON\n#PREFIX: {}\n#TARGET: {base}/id/{{ID}}\n#NAME: {}\n#TIMESTAMP: {}\n\n",
            Identifier { scheme: *scheme, value: "{ID}".into() }.uri().unwrap_or("{ID}".into()),
            text::clean(&settings.title),
            workspace.catalog.last_change_time()?.iso()
        ),
        LinkList::Sssom => {
            let unspecified = "https://w3id.org/sssom/license/unspecified";
            let license = if settings.license.is_empty() { unspecified } else { &settings.license };
            let own = [("id", format!("{base}/id/")), ("schema", "http://schema.org/".into())];
            let hosts = HOSTS.map(|(prefix, namespace)| (prefix, namespace.to_owned()));
            let prefixes: String = own
                .iter()
                .chain(&hosts)
                .map(|(prefix, uri)| format!("#  {prefix}: \"{uri}\"\n"))
                .collect();
            format!(
                "#curie_map:\n{prefixes}#mapping_set_id: \"{base}/links.sssom.tsv\"\n#license: {}\n\
                     subject_id\tsubject_label\tpredicate_id\tobject_id\tmapping_justification\tconfidence\tmapping_date\n",
                serde_json::json!(license)
            )
        }
        LinkList::QuickStatements(_) => String::new(),
    })
}

fn list_line(
    workspace: &Workspace,
    list: &LinkList,
    record: &RecordSummary,
    link: &Link,
) -> Result<Option<String>> {
    let (identifier, key) = (&link.identifier, &record.key);
    Ok(match list {
        LinkList::Beacon(scheme) => {
            (identifier.scheme == *scheme).then(|| format!("{}||{key}", identifier.value))
        }
        LinkList::Sssom => link_target(record.kind, identifier).and_then(|(predicate, uri)| {
            let short = |(prefix, namespace)| {
                Some(format!("{prefix}:{}", uri.as_str().strip_prefix(namespace)?))
            };
            Some(format!(
                "id:{key}\t{}\t{predicate}\t{}\t{}\t{:.3}\t{}",
                cell(&record.label),
                HOSTS.into_iter().find_map(short)?,
                link_justification(link),
                link.probability,
                link.time.format("%Y-%m-%d")
            ))
        }),
        LinkList::QuickStatements(_) if identifier.scheme != Scheme::Wikidata => None,
        LinkList::QuickStatements(property) => {
            let own = records::load(workspace, record.id)?.entity.record.own_identifier;
            let has_it = |item: &crate::model::Candidate| {
                item.identifier == *identifier
                    && own.as_ref().is_some_and(|own| item.other_identifiers.contains(own))
            };
            let is_known = workspace.catalog.candidates(record.id)?.iter().any(has_it);
            let value = own.as_ref().map_or(key, |own| &own.value);
            (!is_known).then(|| format!("{}\t{property}\t\"{value}\"", identifier.value))
        }
    })
}

/// SSSOM wants every URI with a prefix. The first that fits is used.
#[rustfmt::skip]
const HOSTS: [(&str, &str); 19] = [
    ("viaf", "http://viaf.org/viaf/"), ("isni", "https://isni.org/isni/"),
    ("wikidata", "http://www.wikidata.org/entity/"), ("sbn", "http://id.sbn.it/bid/"),
    ("gnd", "https://d-nb.info/gnd/"), ("bnf", "http://data.bnf.fr/ark:/12148/"),
    ("bnfcg", "http://catalogue.bnf.fr/ark:/12148/"), ("lcagent", "http://id.loc.gov/rwo/agents/"),
    ("lc", "http://id.loc.gov/"), ("orcid", "https://orcid.org/"), ("idref", "http://www.idref.fr/"),
    ("ulan", "http://vocab.getty.edu/ulan/"), ("rism", "https://rism.online/"), ("ror", "https://ror.org/"),
    ("bne", "https://datos.bne.es/resource/"), ("nlp", "https://dbn.bn.org.pl/descriptor-details/"),
    ("nkc", "https://aleph.nkp.cz/F/?func=find-c&local_base=aut&ccl_term=ica="),
    ("isil", "https://w3id.org/isil/"), ("semapv", "https://w3id.org/semapv/vocab/"),
];
