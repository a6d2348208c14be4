//! All that a person needs in order to decide about one record.

use super::original::{self, Line};
use crate::catalog::{Note, RecordSummary};
use crate::linking::error::{Error, Result};
use crate::linking::history::{family_history, in_words};
use crate::linking::run::{search_by_hand, searchable_sources, unfinished_at};
use crate::linking::staleness::basis;
use crate::matching::compare_records;
use crate::messages::Message;
use crate::model::{
    Basis, Candidate, Entity, Evidence, Identifier, Inexact, Link, Property, RecordId,
    RelationKind, Signature, text,
};
use crate::records;
use crate::workspace::{self, Workspace};

/// More than these are namesakes, and not duplicates; the columns would be too narrow to read.
const MAX_TWINS: usize = 2;
/// Another record that waits for an identifier claims it only if it is the likelier answer.
const CLAIMING_PROBABILITY: f64 = 0.5;
const LONGEST_NOTE: usize = 4000;

pub struct Case {
    pub ours: Ours,
    pub links: Vec<Link>,
    /// The likeliest first.
    pub proposals: Vec<Proposal>,
    pub twins: Vec<Twin>,
    /// What people have decided about it, the oldest first.
    pub history: Vec<Message>,
    pub notes: Vec<Note>,
    /// The records that were merged into it.
    pub merged: Vec<Ours>,
    /// Where a person can search for it.
    pub sources: Vec<String>,
    /// The targets and services at which the matcher has tried it.
    pub tried: Vec<String>,
    /// The services that have more namesakes than were read.
    pub unfinished: Vec<String>,
}

/// One of our records.
pub struct Ours {
    pub record: RecordSummary,
    pub entity: Entity,
    pub basis: Basis,
    pub original: Vec<Line>,
    /// The keys of the records that have taken its place, if it is retired.
    pub successors: Vec<String>,
    /// The keys of the records that it refers to, or that refer to it.
    pub related: Vec<String>,
}

/// An outside entity that the record is, or may be, linked to.
pub struct Proposal {
    pub identifier: Identifier,
    /// None if it is too weak to be proposed, or only a search has found it.
    pub link: Option<Link>,
    /// None if it was never compared: another link brought it, or a person typed it.
    pub candidate: Option<Candidate>,
    /// What its source said of it.
    pub entity: Entity,
    /// Our other records that have it.
    pub holders: Vec<RecordSummary>,
}

/// Another of our records, which may describe the same thing.
pub struct Twin {
    pub other: Ours,
    /// The identifier that both claim, and whether this one has it already.
    pub claim: Option<(Identifier, bool)>,
    pub probability: Option<f64>,
    pub evidence: Vec<Evidence>,
    pub is_kept_apart: bool,
}

impl Proposal {
    pub fn probability(&self) -> Option<f64> {
        self.candidate.as_ref().map(|candidate| candidate.probability)
    }

    pub fn inexact(&self) -> Option<Inexact> {
        self.link.as_ref()?.inexact()
    }

    pub fn evidence(&self) -> &[Evidence] {
        self.candidate.as_ref().map_or(&[], |candidate| &candidate.evidence)
    }
}

pub(super) fn ours(workspace: &Workspace, id: RecordId) -> workspace::Result<Ours> {
    let mapped = records::load(workspace, id)?;
    let (record, original) = (mapped.summary().clone(), original::lines(&mapped.parsed));
    let basis = basis(workspace, &record)?;
    let described = records::describe(workspace, mapped, &mut |_| {})?;
    let mut entity = described.entity;
    let mut related: Vec<String> = described.related.into_iter().map(|(_, to)| to.key).collect();
    for (relation, other) in records::referrers(workspace, &record.key)? {
        if relation == RelationKind::Creator {
            entity.add_fact(Property::Title, &other.label);
        }
        related.push(other.key);
    }
    let successors = described.successors.into_iter().flatten().map(|other| other.key).collect();
    Ok(Ours { record, entity, basis, original, successors, related })
}

fn proposal(
    workspace: &Workspace,
    id: RecordId,
    identifier: Identifier,
    (link, candidate): (Option<Link>, Option<Candidate>),
) -> workspace::Result<Proposal> {
    let entity = candidate.as_ref().map(Candidate::to_entity).unwrap_or_default();
    let mut holders = Vec::new();
    for claimed in std::iter::once(&identifier).chain(&entity.identifiers) {
        holders.extend(workspace.catalog.holders(claimed)?);
    }
    holders.retain(|holder| *holder != id);
    holders.sort_unstable();
    holders.dedup();
    let holders = holders.into_iter().map(|holder| workspace.catalog.summary(holder));
    Ok(Proposal {
        identifier,
        link,
        candidate,
        entity,
        holders: holders.collect::<std::result::Result<_, _>>()?,
    })
}

/// The record's links, and the candidates that are too weak to be one.
fn proposals(
    workspace: &Workspace,
    id: RecordId,
    links: &[Link],
    is_shown: &dyn Fn(Option<&Link>, Option<&Candidate>) -> bool,
) -> workspace::Result<Vec<Proposal>> {
    let candidates = records::family_candidates(workspace, id)?;
    let linked =
        links.iter().map(|link| (&link.identifier, Some(link), link.candidate_among(&candidates)));
    let mut all: Vec<_> = linked.collect();
    for candidate in &candidates {
        if all.iter().all(|(identifier, ..)| **identifier != candidate.identifier) {
            all.push((&candidate.identifier, None, Some(candidate)));
        }
    }
    let mut shown = Vec::new();
    for (identifier, link, candidate) in all {
        if is_shown(link, candidate) {
            shown.push(proposal(
                workspace,
                id,
                identifier.clone(),
                (link.cloned(), candidate.cloned()),
            )?);
        }
    }
    let rank = |proposal: &Proposal| proposal.probability().unwrap_or(0.0);
    shown.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
    Ok(shown)
}

/// Our other records that have, or wait for, what this one has or wants most.
fn twins(
    workspace: &Workspace,
    ours: &Ours,
    proposals: &[Proposal],
) -> workspace::Result<Vec<Twin>> {
    let (catalog, id) = (&workspace.catalog, ours.record.id);
    let is_claimed = |(rank, proposal): &(usize, &Proposal)| {
        let link = proposal.link.as_ref();
        *rank == 0 || link.is_some_and(|link| link.probability >= CLAIMING_PROBABILITY)
    };
    let mut claims = Vec::new();
    for (_, proposal) in proposals.iter().enumerate().filter(is_claimed) {
        let identifier = &proposal.identifier;
        claims.extend(proposal.holders.iter().map(|holder| (holder.id, identifier, true)));
        let mut waiting = catalog.contenders(identifier)?;
        waiting.retain(|&(other, probability)| other != id && probability >= CLAIMING_PROBABILITY);
        claims.extend(waiting.into_iter().map(|(other, _)| (other, identifier, false)));
    }
    let mut twins: Vec<Twin> = Vec::new();
    for (other, identifier, has_it) in claims {
        if twins.len() == MAX_TWINS || twins.iter().any(|twin| twin.other.record.id == other) {
            continue;
        }
        let is_kept_apart = catalog.are_kept_apart(id, other)?;
        let other = self::ours(workspace, other)?;
        let (evidence, _) = compare_records(&workspace.weights()?, &ours.entity, &other.entity);
        let claim = Some((identifier.clone(), has_it));
        twins.push(Twin { other, claim, probability: None, evidence, is_kept_apart });
    }
    Ok(twins)
}

/// `is_shown` chooses among the record's links and candidates.
pub(super) fn case(
    workspace: &Workspace,
    id: RecordId,
    is_shown: &dyn Fn(Option<&Link>, Option<&Candidate>) -> bool,
) -> Result<Case> {
    let catalog = &workspace.catalog;
    let (mut ours, links) = (ours(workspace, id)?, catalog.links(id)?);
    let proposals = proposals(workspace, id, &links, is_shown)?;
    // A link, and what it brought, must not pass for evidence of itself.
    let is_in_question =
        |identifier: &Identifier| proposals.iter().any(|shown| shown.identifier == *identifier);
    for link in links.iter().filter(|link| !link.is_records_own()) {
        if is_in_question(&link.identifier) || link.provenance.parents().iter().any(is_in_question)
        {
            ours.entity.identifiers.retain(|own| *own != link.identifier);
        }
    }
    let mut history = Vec::new();
    for event in family_history(workspace, id)? {
        history.push(in_words(workspace, &event)?);
    }
    let mut notes = Vec::new();
    for member in catalog.with_merged(id)? {
        notes.extend(catalog.notes(member)?);
    }
    notes.sort_by_key(|note| note.time);
    let merged = catalog.merged_into(id)?.into_iter().map(|other| self::ours(workspace, other));
    Ok(Case {
        twins: twins(workspace, &ours, &proposals)?,
        merged: merged.collect::<workspace::Result<_>>()?,
        sources: searchable_sources(workspace, ours.record.kind)?,
        tried: catalog.attempts(id)?.into_iter().map(|(target, _)| target).collect(),
        unfinished: unfinished_at(workspace, id)?,
        ours,
        links,
        proposals,
        history,
        notes,
    })
}

/// With every candidate, whatever has become of it. The record may be a retired one.
pub fn of_record(workspace: &Workspace, key: &str) -> Result<Case> {
    workspace.catalog.read(|| {
        let record = records::known_record(workspace, key)?;
        let is_shown = |link: Option<&Link>, candidate: Option<&Candidate>| {
            record.is_live() && (candidate.is_some() || link.is_some_and(Link::is_firm))
        };
        let mut case = case(workspace, record.id, &is_shown)?;
        // A bare identifier has nothing to compare, and was wanted only to find who shares it.
        case.proposals.retain(|proposal| proposal.candidate.is_some());
        Ok(case)
    })
}

/// What a source has under a name or an identifier, and whether it has more.
pub fn search(
    workspace: &Workspace,
    id: RecordId,
    source: &str,
    typed: &str,
) -> Result<(Vec<Proposal>, bool)> {
    let (hits, links) =
        (search_by_hand(workspace, id, source, typed)?, workspace.catalog.links(id)?);
    let mut found = Vec::new();
    for candidate in hits.candidates {
        let identifier = candidate.identifier.clone();
        let link = links.iter().find(|link| link.identifier == identifier).cloned();
        found.push(proposal(workspace, id, identifier, (link, Some(candidate)))?);
    }
    Ok((found, hits.is_partial))
}

/// The hit that a person chose. It is fetched again, since a form's word is not the source's.
pub fn found_again(
    workspace: &Workspace,
    key: &str,
    (source, typed): (&str, &str),
    chosen: &str,
) -> Result<Candidate> {
    let record = records::live_record(workspace, key)?;
    let mut hits = search_by_hand(workspace, record.id, source, typed)?.candidates.into_iter();
    let found = hits.find(|candidate| candidate.identifier.to_string() == chosen);
    found.ok_or_else(|| Error::NoLongerFound { identifier: chosen.to_owned() })
}

pub fn add_note(workspace: &Workspace, key: &str, signature: &Signature) -> Result<()> {
    let lines: Vec<String> = signature.note.trim().lines().map(text::clean).collect();
    let note = lines.join("\n");
    if note.is_empty() {
        return Err(Error::EmptyNote);
    }
    if note.chars().count() > LONGEST_NOTE {
        return Err(Error::LongNote { limit: LONGEST_NOTE });
    }
    let record = records::known_record(workspace, key)?;
    Ok(workspace.catalog.add_note(record.id, &Signature { note, by: signature.by.clone() })?)
}
