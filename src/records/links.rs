//! Gathers what has a say on a record's links, asks the rules, and stores their answer.

use foldhash::HashSet;

use super::loading::load;
use super::neighbours::tell_neighbours;
use crate::catalog::{Action, RecordSummary, Relative};
use crate::matching::are_distinguished;
use crate::model::{
    Claim, Contest, Continuity, Identifier, Link, LinkInputs, Member, RecordId, Scheme, Sending,
    Sent, Strength, Tie, Time,
};
use crate::progress::Progress;
use crate::workspace::{Result, Workspace};

#[derive(Clone, Copy, PartialEq)]
pub enum Logging {
    On,
    /// The caller finds out for itself whose links have changed.
    Off,
}

#[derive(Default, PartialEq)]
struct Settled {
    links: Vec<Link>,
    claims: Vec<(Identifier, Strength, Time)>,
}

/// Works out the links of every unsettled record, and of those on which that has a bearing.
///
/// It ends, since a record's claims do not depend on any other's.
pub fn settle_links(
    workspace: &Workspace,
    logging: Logging,
    progress: &dyn Progress,
) -> Result<()> {
    let catalog = &workspace.catalog;
    let mut unsettled = catalog.take_unsettled();
    if unsettled.is_empty() {
        return Ok(());
    }
    let schemes = catalog.brought_schemes()?;
    while !unsettled.is_empty() {
        let mut done = HashSet::default();
        let mut pending: Vec<RecordId> = unsettled.into_iter().rev().collect();
        while let Some(id) = pending.pop() {
            if !done.insert(id) {
                continue;
            }
            let record = catalog.summary(id)?;
            store(workspace, id, &work_out(workspace, &record, &schemes)?, logging)?;
            catalog.note_settled(id)?;
            if record.revision > 1 {
                catalog.prune_revisions(id)?;
            }
            if !record.is_live() {
                pending.extend(catalog.next_in_line(id)?);
            }
            progress.advance(1);
        }
        unsettled = catalog.take_unsettled();
    }
    Ok(())
}

/// Whether the stored links are those that the records, the matches and the history give.
pub fn are_links_right(
    workspace: &Workspace,
    record: &RecordSummary,
    schemes: &[Scheme],
) -> Result<bool> {
    Ok(stored(workspace, record.id)? == work_out(workspace, record, schemes)?)
}

fn stored(workspace: &Workspace, id: RecordId) -> Result<Settled> {
    Ok(Settled { links: workspace.catalog.links(id)?, claims: workspace.catalog.claims(id)? })
}

fn work_out(workspace: &Workspace, record: &RecordSummary, schemes: &[Scheme]) -> Result<Settled> {
    if !record.is_live() {
        return Ok(Settled::default());
    }
    let inputs = inputs(workspace, record, schemes)?;
    let mut links = inputs.resolve_links();
    let mut claims = Vec::new();
    let mut contests = Vec::new();
    for link in links.iter().filter(|link| link.is_accepted() && !link.is_firm()) {
        let (strength, time) = (Strength::of(link), link.time);
        claims.push((link.identifier.clone(), strength, time));
        let ours = Claim { record: record.id, key: record.key.clone(), strength, time };
        contests.extend(contest(workspace, &link.identifier, &ours)?);
    }
    if !contests.is_empty() {
        links = inputs.resolve_contested_links(&contests);
    }
    Ok(Settled { links, claims })
}

/// The hold of the strongest other record that has one.
fn contest(
    workspace: &Workspace,
    identifier: &Identifier,
    ours: &Claim,
) -> Result<Option<Contest>> {
    let mut rivals = workspace.catalog.rival_claims(identifier, ours.record)?;
    rivals.sort_by(|a, b| b.strength.partial_cmp(&a.strength).unwrap_or(std::cmp::Ordering::Equal));
    for rival in rivals {
        let mut hold = ours.hold_from(&rival, false);
        if hold.is_none() && ours.is_close_to(&rival) {
            let (one, other) = (load(workspace, ours.record)?, load(workspace, rival.record)?);
            hold = ours.hold_from(&rival, are_distinguished(&one.entity, &other.entity));
        }
        if let Some(hold) = hold {
            return Ok(Some(Contest { identifier: identifier.clone(), hold }));
        }
    }
    Ok(None)
}

fn inputs(workspace: &Workspace, record: &RecordSummary, schemes: &[Scheme]) -> Result<LinkInputs> {
    let catalog = &workspace.catalog;
    let mut inputs = LinkInputs { schemes: schemes.to_vec(), ..LinkInputs::default() };
    for relative in catalog.family(record.id)? {
        inputs.members.push(match relative.tie {
            Tie::Itself => {
                member(workspace, record, &Relative { time: record.imported_at, ..relative })?
            }
            _ => member(workspace, &catalog.summary(relative.id)?, &relative)?,
        });
    }
    inherit_sent(&mut inputs.members);
    let mut pending = inputs.identifiers();
    while let Some(identifier) = pending.pop() {
        let is_known = inputs.retirements.iter().any(|known| known.identifier == identifier);
        if !is_known && let Some(retirement) = catalog.retirement(&identifier)? {
            pending.extend(retirement.successor.clone());
            inputs.retirements.push(retirement);
        }
    }
    Ok(inputs)
}

fn member(workspace: &Workspace, record: &RecordSummary, relative: &Relative) -> Result<Member> {
    let (catalog, id) = (&workspace.catalog, record.id);
    let mut stated = catalog.stated_identifiers(id)?;
    if relative.tie != Tie::Itself {
        stated.valid.retain(|identifier| stated.own.as_ref() != Some(identifier));
    }
    let mut revisions = vec![(record.speaks, Continuity::Same)];
    if record.revision > 1 {
        revisions.extend(catalog.continuities(id)?);
    }
    Ok(Member {
        id,
        key: record.key.clone(),
        tie: relative.tie,
        is_estranged: relative.is_estranged,
        joined_at: relative.joined_at,
        time: relative.time,
        stated: stated.valid,
        cancelled: stated.cancelled,
        decisions: catalog.standing_decisions(id)?,
        candidates: catalog.bare_candidates(id)?,
        sent: catalog.sent(id)?,
        revisions,
    })
}

/// A library system that merges two records copies our identifiers along with its own.
fn inherit_sent(members: &mut [Member]) {
    let Some((survivor, others)) = members.split_first_mut() else { return };
    let from_home = others.iter().filter(|member| member.tie >= Tie::AtHome);
    for Sent { link, .. } in from_home.flat_map(|member| &member.sent) {
        let is_known = survivor.sent.iter().any(|own| own.link.identifier == link.identifier);
        if !is_known && !link.is_records_own() {
            survivor.sent.push(Sent { how: Sending::Presumed, link: link.clone() });
        }
    }
}

fn store(workspace: &Workspace, id: RecordId, after: &Settled, logging: Logging) -> Result<()> {
    let catalog = &workspace.catalog;
    let before = stored(workspace, id)?;
    if before.claims != after.claims {
        catalog.set_claims(id, &after.claims)?;
        for (identifier, ..) in differences(&before.claims, &after.claims) {
            catalog.unsettle_claimants(identifier, id)?;
        }
    }
    catalog.exchange_links(id, &before.links, &after.links)?;
    for link in differences(&before.links, &after.links).filter(|link| link.is_firm()) {
        catalog.unsettle_claimants(&link.identifier, id)?;
    }
    if logging == Logging::On && !as_published(&before.links).eq(as_published(&after.links)) {
        catalog.log(id, Action::Link)?;
        tell_neighbours(workspace, id, &before.links, &after.links)?;
    }
    Ok(())
}

fn differences<'a, T: PartialEq>(one: &'a [T], other: &'a [T]) -> impl Iterator<Item = &'a T> {
    let lost = one.iter().filter(|item| !other.contains(item));
    lost.chain(other.iter().filter(|item| !one.contains(item)))
}

/// All that the graph says of the links.
fn as_published(links: &[Link]) -> impl Iterator<Item = impl PartialEq> {
    let accepted = links.iter().filter(|link| link.is_accepted() || link.inexact().is_some());
    accepted.map(|link| {
        (&link.identifier, link.inexact(), link.origin(), link.via(), link.probability, link.time)
    })
}
