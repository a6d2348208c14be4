//! Finds the record that a number, an alias or a heading refers to, and what became of it.

use crate::catalog::{RecordSummary, ReferenceHash, ReferenceHashes};
use crate::model::{Entity, Identifier, Kind, Name, Reference, key, text};
use crate::records;
use crate::workspace::{Result, Workspace};

/// How many successors, and successors of those, are followed.
const MAX_SUCCESSORS: usize = 100;

fn hash(sort: &str, text: &str) -> ReferenceHash {
    xxhash_rust::xxh3::xxh3_64([sort, "\0", text].concat().as_bytes()).cast_signed()
}

/// A heading both as labelled and as its bare parts, since a table keeps dates out of the label.
fn heading_hashes(source: &str, name: &Name) -> Vec<ReferenceHash> {
    let parts: Vec<&str> = name.parts.iter().map(|(_, value)| value.as_str()).collect();
    let mut spellings = vec![text::fold(&name.label), text::fold(&parts.join(" "))];
    spellings.dedup();
    spellings
        .iter()
        .filter(|folded| !folded.is_empty())
        .map(|folded| hash("heading", &format!("{source}/{folded}")))
        .collect()
}

/// `(DLC)n 123` as its agency and its number.
fn split_agency(number: &str) -> (Option<&str>, &str) {
    match number.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
        Some((agency, bare)) => (Some(agency), bare),
        None => (None, number),
    }
}

/// The keys that this record says it once had. Another agency's numbers are not keys of ours.
pub fn former_keys(source: &str, entity: &Entity) -> Vec<String> {
    let record = &entity.record;
    let is_ours = |number: &String, agency: &str| {
        let in_own_scheme = |id: Identifier| {
            record.own_identifier.as_ref().is_some_and(|own| own.scheme == id.scheme)
        };
        record.agencies.iter().any(|own| own.eq_ignore_ascii_case(agency))
            || Identifier::recognise(number).and_then(|id| id.ok()).is_some_and(in_own_scheme)
    };
    let own_key = key::from_number(source, &record.number);
    let numbers = record.former_numbers.iter().filter_map(|number| match split_agency(number) {
        (Some(agency), _) if !is_ours(number, agency) => None,
        (_, bare) => Some(key::from_number(source, bare)),
    });
    numbers.filter(|key| *key != own_key).collect()
}

fn number_hashes(source: &str, number: &str) -> Vec<ReferenceHash> {
    let key = key::from_number(source, split_agency(number).1);
    let in_our_uri = number.rsplit_once("/id/").map(|(_, key)| hash("key", key));
    let outside = Identifier::recognise(number)
        .and_then(|id| id.ok())
        .map(|id| hash("identifier", &id.to_string()));
    ["key", "alias", "former"]
        .map(|sort| hash(sort, &key))
        .into_iter()
        .chain(outside)
        .chain(in_our_uri)
        .collect()
}

/// Every way in which others may name this record, and every way in which it names others.
pub fn hashes(source: &str, key: &str, entity: &Entity) -> ReferenceHashes {
    let record = &entity.record;
    let mut hashes = ReferenceHashes { key: hash("key", key), ..ReferenceHashes::default() };
    hashes.known_as.extend(heading_hashes(source, &entity.heading));
    hashes
        .known_as
        .extend(record.aliases.iter().map(|alias| hash("alias", &key::from_number(source, alias))));
    hashes.known_as.extend(former_keys(source, entity).iter().map(|former| hash("former", former)));
    hashes
        .known_as
        .extend(record.own_identifier.iter().map(|own| hash("identifier", &own.to_string())));
    for reference in entity.relations.iter().map(|relation| &relation.to).chain(&record.successors)
    {
        hashes
            .refers_to
            .extend(reference.numbers.iter().flat_map(|number| number_hashes(source, number)));
        hashes
            .refers_to
            .extend(reference.heading.iter().flat_map(|name| heading_hashes(source, name)));
    }
    hashes
}

fn only<T>(mut found: Vec<T>) -> Option<T> {
    found.pop().filter(|_| found.is_empty())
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
        if let Some((holder, ..)) = holders.and_then(only) {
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

/// The live records that took a retired one's place.
pub fn successors(workspace: &Workspace, retired: &RecordSummary) -> Result<Vec<RecordSummary>> {
    let (mut live, mut seen, mut pending) = (Vec::new(), vec![retired.id], vec![retired.clone()]);
    while let Some(stored) = pending.pop().filter(|_| seen.len() <= MAX_SUCCESSORS) {
        for next in next_in_line(workspace, &stored)? {
            if !seen.contains(&next.id) {
                seen.push(next.id);
                if next.is_live() { &mut live } else { &mut pending }.push(next);
            }
        }
    }
    Ok(live)
}

fn next_in_line(workspace: &Workspace, retired: &RecordSummary) -> Result<Vec<RecordSummary>> {
    if let Some((survivor, _)) = retired.merged {
        return Ok(vec![workspace.catalog.summary(survivor)?]);
    }
    let mut next = Vec::new();
    for successor in &records::load(workspace, retired.id)?.entity.record.successors {
        next.extend(resolve(workspace, retired, successor)?);
    }
    if next.is_empty() {
        next = workspace.catalog.offering(hash("former", &retired.key))?;
    }
    Ok(next)
}

/// Runs a write that may retire or revive records, and logs a change for every record that
/// leads through one of them, however long the chain.
pub fn write_with_dependents<T>(
    workspace: &Workspace,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let catalog = &workspace.catalog;
    catalog.write(|| {
        let before = catalog.last_change()?;
        let outcome = work()?;
        let mut pending = catalog.altered_after(before)?;
        let mut logged: foldhash::HashSet<_> = pending.iter().copied().collect();
        while let Some(id) = pending.pop() {
            let mut dependents = catalog.merged_into(id)?;
            if !catalog.summary(id)?.is_live() {
                let retired = records::load(workspace, id)?;
                dependents.extend(retired.summary().merged.map(|(survivor, _)| survivor));
                dependents.extend(catalog.wanting(&retired.hashes(), u32::MAX)?);
                for key in former_keys(&retired.summary().source, &retired.entity) {
                    dependents.extend(catalog.summary_by_key(&key)?.map(|stored| stored.id));
                }
            }
            for dependent in dependents.into_iter().filter(|&id| logged.insert(id)) {
                catalog.touch(dependent)?;
                pending.push(dependent);
            }
        }
        Ok(outcome)
    })
}

/// The record itself if it is live, or else its one successor.
pub fn follow(workspace: &Workspace, stored: RecordSummary) -> Result<Option<RecordSummary>> {
    Ok(if stored.is_live() { Some(stored) } else { only(successors(workspace, &stored)?) })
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
