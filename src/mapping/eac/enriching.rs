//! Writes identifiers, and the names that a merge has brought, into an EAC-CPF record's own text, and touches nothing else.

use std::sync::LazyLock;

use regex::Regex;

use super::identifiers::{self, Stated};
use super::names;
use super::privacy::is_internal;
use crate::formats::Error;
use crate::formats::xml::eac::{self, Edit, Span, escaped};
use crate::mapping::Enrichment;
use crate::mapping::rules::Mapping;
use crate::mapping::statement_rules::{EacRules, Meaning};
use crate::model::{Identifier, Variant};

struct Document<'d> {
    rules: &'d EacRules,
    xml: &'d str,
    spans: Vec<Span>,
}

/// The record with its new identifiers. It has no place for a cancelled one, which is taken out.
pub fn enrich(mapping: &Mapping, xml: &str, changes: &Enrichment) -> Result<String, Error> {
    if changes.add.is_empty() && changes.cancel.is_empty() && changes.gains.variants.is_empty() {
        return Ok(xml.to_owned());
    }
    let document = Document { rules: &mapping.eac, xml, spans: eac::spans(xml)? };
    let identity = document.identity()?;
    let (mut edits, mut removed, mut new) = (Vec::new(), Vec::new(), changes.add.clone());
    for at in (0..document.spans.len()).filter(|&at| document.speaks_of(identity, at)) {
        let Stated::Known(identifier) = document.stated(at)? else { continue };
        // A mapping may keep private what an earlier export added.
        new.retain(|added| *added != identifier);
        if !changes.cancel.contains(&identifier) {
            continue;
        }
        match document.spans[at].tag.name.as_str() {
            "nameEntry" => edits.extend(document.without_address(at)),
            _ => removed.push(at),
        }
    }
    edits.extend(document.removals(removed)?);
    edits.extend(document.new_names(identity, &changes.gains.variants));
    if !new.is_empty() {
        edits.push(document.insertion(identity, &new)?);
    }
    Ok(eac::apply(xml, edits))
}

impl Document<'_> {
    /// An element, and then its ancestors.
    fn lineage(&self, at: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(at), |&at| self.spans[at].parent)
    }

    fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        (parent..self.spans.len()).filter(move |&at| self.spans[at].parent == Some(parent))
    }

    /// Neither internal nor quoted from another record.
    fn is_public(&self, at: usize) -> bool {
        let mut tags = self.lineage(at).map(|at| &self.spans[at].tag);
        !tags.any(|tag| is_internal(tag) || tag.name == "objectXMLWrap")
    }

    /// The one that the entity stands for.
    fn identity(&self) -> Result<usize, Error> {
        for (at, span) in self.spans.iter().enumerate() {
            if span.tag.name == "identity" && self.is_public(at) {
                let element = eac::parse(&self.xml[span.whole.clone()])?;
                if names::has_any(&super::privacy::public_part(self.rules, &element)) {
                    return Ok(at);
                }
            }
        }
        Err(Error::NoPlaceForIdentifier)
    }

    /// Whether an element is a public one, and in no other identity's description.
    fn speaks_of(&self, identity: usize, at: usize) -> bool {
        let description = self.lineage(at).find(|&at| self.spans[at].tag.name == "cpfDescription");
        self.is_public(at) && (description.is_none() || description == self.spans[identity].parent)
    }

    fn stated(&self, at: usize) -> Result<Stated, Error> {
        let span = &self.spans[at];
        let whole = || eac::parse(&self.xml[span.whole.clone()]);
        Ok(match span.tag.name.as_str() {
            "entityId" | "identityId" | "otherRecordId" => identifiers::read(self.rules, &whole()?),
            "nameEntry" => identifiers::at_address(span.tag.attribute("valueURI")),
            "cpfRelation" | "relation" => {
                let relation = whole()?;
                match identifiers::relation_meaning(self.rules, &relation) {
                    Some(Meaning::Identifier) => {
                        identifiers::at_address(identifiers::target(&relation))
                    }
                    _ => Stated::Local,
                }
            }
            _ => Stated::Local,
        })
    }

    fn without_address(&self, at: usize) -> Option<Edit> {
        static ADDRESS: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r#"\s+valueURI\s*=\s*(?:"[^"]*"|'[^']*')"#).expect("a fixed pattern")
        });
        let tag = &self.spans[at].start_tag;
        let found = ADDRESS.find_at(&self.xml[..tag.end], tag.start)?;
        Some(Edit { range: found.range(), text: String::new() })
    }

    fn removals(&self, mut removed: Vec<usize>) -> Result<Vec<Edit>, Error> {
        // The schema of 2.0 allows no empty list of relations.
        let is_emptied = |&list: &usize| {
            let mut relations =
                self.children(list).filter(|&at| self.spans[at].tag.name != "descriptiveNote");
            self.spans[list].tag.name == "relations" && relations.all(|at| removed.contains(&at))
        };
        let parents = removed.iter().filter_map(|&at| self.spans[at].parent);
        for list in parents.filter(is_emptied).collect::<Vec<_>>() {
            if self.children(list).any(|at| self.spans[at].tag.name == "descriptiveNote") {
                return Err(Error::IdentifierInUse { element: "descriptiveNote".into() });
            }
            removed.push(list);
        }
        let is_removed = |at: usize| self.lineage(at).any(|at| removed.contains(&at));
        let (gone, kept): (Vec<usize>, Vec<usize>) =
            (0..self.spans.len()).partition(|&at| is_removed(at));
        let ids: Vec<&str> = gone.iter().map(|&at| self.spans[at].tag.attribute("id")).collect();
        for tag in kept.iter().map(|&at| &self.spans[at].tag) {
            if tag.attribute("target").split_whitespace().any(|id| ids.contains(&id)) {
                return Err(Error::IdentifierInUse { element: tag.name.clone() });
            }
        }
        Ok(removed.iter().map(|&at| self.spans[at].removal(self.xml)).collect())
    }

    /// After the last name, as alternative forms.
    fn new_names(&self, identity: usize, variants: &[Variant]) -> Option<Edit> {
        let children = self.children(identity).map(|at| &self.spans[at]);
        let last = children.filter(|child| child.tag.name.starts_with("nameEntry")).last()?;
        let (prefix, indentation) = (&self.spans[identity].prefix, last.indentation(self.xml));
        let (status, form) = match self.spans[0].tag.name.as_str() {
            "eac" => (" status=\"alternative\"", String::new()),
            _ => ("", format!("<{prefix}alternativeForm>local</{prefix}alternativeForm>")),
        };
        let mut text = String::new();
        for variant in variants.iter().filter(|variant| !variant.hidden) {
            let part = format!("<{prefix}part>{}</{prefix}part>", escaped(&variant.name.label));
            text += &format!(
                "{indentation}<{prefix}nameEntry{status}>{part}{form}</{prefix}nameEntry>"
            );
        }
        Some(Edit { range: last.whole.end..last.whole.end, text })
    }

    /// `entityId` comes before `entityType` in 2010, and `identityId` after the names in 2.0.
    fn insertion(&self, identity: usize, new: &[Identifier]) -> Result<Edit, Error> {
        let is_version_2 = self.spans[0].tag.name == "eac";
        let children = self.children(identity).map(|at| &self.spans[at]);
        let neighbour = match is_version_2 {
            true => children.filter(|child| child.tag.name != "descriptiveNote").last(),
            false => children.into_iter().find(|child| child.tag.name != "entityId"),
        };
        let neighbour = neighbour.ok_or(Error::NoPlaceForIdentifier)?;
        let (prefix, indentation) = (&self.spans[identity].prefix, neighbour.indentation(self.xml));
        let mut text = String::new();
        for identifier in new {
            let (scheme, value) = (identifier.scheme, escaped(&identifier.value));
            let uri = identifier.uri().map(|uri| escaped(&uri));
            text += &if is_version_2 {
                let address = uri.map(|uri| format!(" valueURI=\"{uri}\"")).unwrap_or_default();
                let attributes = format!("vocabularySource=\"{scheme}\"{address}");
                format!(
                    "{indentation}<{prefix}identityId {attributes}>{value}</{prefix}identityId>"
                )
            } else {
                let (attributes, value) = (format!("localType=\"{scheme}\""), uri.unwrap_or(value));
                format!("<{prefix}entityId {attributes}>{value}</{prefix}entityId>{indentation}")
            };
        }
        let at = if is_version_2 { neighbour.whole.end } else { neighbour.whole.start };
        Ok(Edit { range: at..at, text })
    }
}
