//! Any SRU 1.1 or 1.2 server that sends MARC 21 or UNIMARC authority records as XML.

use std::collections::BTreeMap;

use super::definition::Definition;
use super::source::{Source, SourceInfo};
use super::tree::Node;
use super::{Found, Search, marc};
use crate::http::{Client, Failure, unexpected};
use crate::messages::message;
use crate::model::{Entity, Identifier, Kind, Scheme};

const LOOKUP_BATCH: usize = 20;
/// An index that gives more hits than this for each id does not hold ids.
const MAX_HITS_AN_ID: usize = 5;

/// The Bath profile's, which most library systems offer.
const USUAL_INDEXES: [(Kind, &str); 2] =
    [(Kind::Person, "bath.personalName"), (Kind::Organization, "bath.corporateName")];

pub(super) struct Sru {
    definition: Definition,
    indexes: BTreeMap<Kind, String>,
}

impl Sru {
    pub fn new(definition: Definition) -> Self {
        let mut indexes = definition.indexes.clone();
        if indexes.is_empty() {
            indexes.extend(USUAL_INDEXES.map(|(kind, index)| (kind, index.into())));
        }
        Self { definition, indexes }
    }

    /// A clause for each word, since servers differ in what several words in one term mean.
    fn query(&self, kind: Kind, words: &[String]) -> String {
        let index = self.indexes.get(&kind).map_or("cql.serverChoice", String::as_str);
        let mut clauses: Vec<String> = words.iter().map(|word| self.clause(index, word)).collect();
        clauses.extend(self.definition.filters.get(&kind).map(|filter| format!("({filter})")));
        clauses.join(" and ")
    }

    fn clause(&self, index: &str, term: &str) -> String {
        let relation = self.definition.relation.as_deref().unwrap_or("=");
        format!("{index} {relation} {}", quoted(term))
    }

    fn retrieve(
        &self,
        client: &Client<'_>,
        query: &str,
        offset: usize,
        most: usize,
    ) -> Result<Found, Failure> {
        let parameters = [
            ("version", self.definition.version.as_deref().unwrap_or("1.2")),
            ("operation", "searchRetrieve"),
            ("query", query),
            ("startRecord", &(offset + 1).to_string()),
            ("maximumRecords", &most.to_string()),
            ("recordSchema", self.definition.schema.as_deref().unwrap_or("marcxml")),
            ("recordPacking", "xml"),
        ];
        // The records are cached as they were mapped, so that `scheme` may change meanwhile.
        let mut found =
            client.get(&client.url("", &parameters), "application/xml, text/xml", |reply| {
                let found = read_page(&Node::parse(reply.content()?).map_err(unexpected)?)?;
                if most > 0 && found.total > offset as u64 && found.listed() == 0 {
                    return Err(unexpected(message!("reply-no-records", total = found.total)));
                }
                Ok(found)
            })?;
        let identified = |entity: Entity| {
            let identifier = self.identifier(&entity)?;
            Ok(marc::identified(entity, identifier))
        };
        found.entities =
            found.entities.into_iter().map(identified).collect::<Result<_, Failure>>()?;
        Ok(found)
    }

    /// A bare 001 could pass for an id of several schemes, so it counts only if the settings say so.
    fn identifier(&self, entity: &Entity) -> Result<Identifier, Failure> {
        let Definition { scheme, id_in_001, .. } = self.definition;
        let number = &entity.record.number;
        if (id_in_001 || scheme == Scheme::Local) && !number.is_empty() {
            return self.definition.identifier(number).map_err(unexpected);
        }
        let mut stated = entity.record.own_identifier.iter().chain(&entity.identifiers);
        stated.find(|id| id.scheme == scheme).cloned().ok_or_else(|| {
            Failure::Failed(message!(
                "reply-no-identifier",
                number = format!("{number:.40}"),
                scheme = scheme.label()
            ))
        })
    }
}

impl Source for Sru {
    fn info(&self) -> SourceInfo {
        let can_look_up = self.definition.id_index.is_some() && self.definition.scheme.is_public();
        SourceInfo {
            lookup_batch: if can_look_up { LOOKUP_BATCH } else { 0 },
            ..self.definition.info(self.indexes.keys().copied())
        }
    }

    fn look_up(
        &self,
        client: &Client<'_>,
        identifiers: &[Identifier],
    ) -> Result<Vec<Entity>, Failure> {
        let index = self.definition.id_index.as_deref().unwrap_or("rec.id");
        let clauses: Vec<String> =
            identifiers.iter().map(|id| self.clause(index, &id.value)).collect();
        let (mut entities, mut read) = (Vec::new(), 0);
        loop {
            let page =
                self.retrieve(client, &clauses.join(" or "), read, self.definition.page_size)?;
            if page.total > (MAX_HITS_AN_ID * identifiers.len()) as u64 {
                return Err(unexpected(message!("reply-too-many")));
            }
            read += page.listed();
            entities.extend(page.entities);
            if read as u64 >= page.total {
                return Ok(entities);
            }
        }
    }

    fn search(&self, client: &Client<'_>, searches: &[Search]) -> Vec<Result<Found, Failure>> {
        let page = |search: &Search| {
            let query = self.query(search.kind, &search.terms());
            self.retrieve(client, &query, search.offset, self.definition.page_size)
        };
        searches.iter().map(page).collect()
    }

    fn count_persons(&self, client: &Client<'_>, search: &Search) -> Result<u64, Failure> {
        Ok(self.retrieve(client, &self.query(search.kind, &search.terms()), 0, 0)?.total)
    }
}

/// A CQL term in which no character has a meaning.
fn quoted(term: &str) -> String {
    let mut quoted = String::from('"');
    for c in term.chars() {
        if matches!(c, '\\' | '"' | '*' | '?' | '^') {
            quoted.push('\\');
        }
        quoted.push(c);
    }
    quoted + "\""
}

fn read_page(tree: &Node) -> Result<Found, Failure> {
    check_diagnostics(tree)?;
    let total = tree.text_at("searchRetrieveResponse/numberOfRecords");
    let total = total.and_then(|text| text.parse().ok());
    let total = total.ok_or_else(|| unexpected(message!("reply-no-count")))?;
    let mut found = Found { total, ..Found::default() };
    for record in tree.at("searchRetrieveResponse/records/record") {
        let data = record
            .all("recordData")
            .next()
            .ok_or_else(|| unexpected(message!("reply-record-empty")))?;
        // Some servers send each record as escaped text, whatever packing was asked for.
        let entity = if data.text.trim_start().starts_with('<') {
            let unpacked = Node::parse(data.text.as_bytes()).map_err(unexpected)?;
            check_diagnostics(&unpacked)?;
            marc::entity_in(&unpacked)?
        } else {
            marc::entity_in(data)?
        };
        found.skipped += usize::from(entity.is_none());
        found.entities.extend(entity);
    }
    Ok(found)
}

/// A failure comes with status 200, beside a count of hits or in the place of one record.
fn check_diagnostics(tree: &Node) -> Result<(), Failure> {
    let is_diagnostic =
        |node: &Node| node.name.starts_with("diagnostic") && node.all("uri").next().is_some();
    for diagnostic in tree.find(&is_diagnostic) {
        let uri = diagnostic.text_at("uri").unwrap_or_default();
        match uri.strip_prefix("info:srw/diagnostic/1/") {
            // OCLC's servers add 0 to every success. 61 is a start past the end, as in an empty list.
            Some("0" | "61") => {}
            Some("2") => return Err(Failure::Busy),
            _ => {
                let said = diagnostic.texts("message").chain(diagnostic.texts("details"));
                let said = said.collect::<Vec<_>>().join(": ");
                return Err(Failure::Failed(message!(
                    "reply-diagnostic",
                    uri = format!("{uri:.60}"),
                    said = format!("{said:.200}")
                )));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const RECORD: &str = r#"<record><leader>00000nz  a2200000n  4500</leader><controlfield tag="001">7</controlfield>
        <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Saba, Umberto,</subfield><subfield code="d">1883-1957</subfield></datafield></record>"#;

    fn page(inside: &str) -> Result<Found, Failure> {
        let xml = format!(
            "<z:searchRetrieveResponse><z:numberOfRecords>9</z:numberOfRecords>{inside}</z:searchRetrieveResponse>"
        );
        read_page(&Node::parse(xml.as_bytes()).unwrap())
    }

    fn holding(data: &str) -> Result<Found, Failure> {
        page(&format!(
            "<z:records><z:record><z:recordData>{data}</z:recordData></z:record></z:records>"
        ))
    }

    fn diagnostic(number: u8) -> String {
        format!(
            "<d:diagnostic><d:uri>info:srw/diagnostic/1/{number}</d:uri><d:message>No</d:message></d:diagnostic>"
        )
    }

    #[test]
    fn a_term_is_never_query_syntax() {
        assert_eq!(quoted(r#"a" or b*?^\"#), r#""a\" or b\*\?\^\\""#);
    }

    #[test]
    fn a_record_is_read_whether_or_not_it_is_escaped() {
        let found = holding(RECORD).unwrap();
        assert_eq!((found.total, found.entities[0].dates.to_string()), (9, "1883-1957".into()));
        assert_eq!(holding(&RECORD.replace('<', "&lt;")).unwrap(), found);
        let deleted = holding(&RECORD.replace("00000nz", "00000dz")).unwrap();
        assert_eq!((deleted.entities.len(), deleted.skipped), (0, 1));
    }

    #[test]
    fn what_is_no_authority_record_is_a_failure() {
        let book = RECORD.replace("00000nz ", "00000nam");
        for data in [&book, "<dc><title>Saba</title></dc>", "", &diagnostic(67)] {
            assert!(matches!(holding(data), Err(Failure::Failed(_))), "{data}");
        }
    }

    #[test]
    fn a_diagnostic_is_a_failure_even_beside_a_count() {
        let with = |number| page(&format!("<z:diagnostics>{}</z:diagnostics>", diagnostic(number)));
        assert!(with(66).unwrap_err().to_string().contains("1/66 (No)"));
        assert_eq!(with(2), Err(Failure::Busy));
        assert!(with(0).is_ok());
    }
}
