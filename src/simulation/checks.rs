//! What must hold after every step.

use std::collections::BTreeMap;

use super::home::{self, State};
use super::model::{Decision, Deed, Model};
use crate::graph::Description;
use crate::messages::{Language, in_one_line};
use crate::model::{Act, Identifier, Link, Origin, Status};
use crate::publish::documents;
use crate::records::{self, KeyLookup};
use crate::workspace::Workspace;

/// A live entity as the world sees it, and the keys whose URIs lead to it.
struct Published {
    description: Description,
    keys: Vec<String>,
}

macro_rules! require {
    ($condition:expr, $($fault:tt)+) => {
        if !$condition {
            return Err(format!($($fault)+));
        }
    };
}

type Check = Result<(), String>;

pub fn fault(workspace: &Workspace, model: &Model) -> Option<String> {
    check(workspace, model).err()
}

fn check(workspace: &Workspace, model: &Model) -> Check {
    let mut leads = BTreeMap::new();
    let mut published: BTreeMap<String, Published> = BTreeMap::new();
    for key in model.records.keys() {
        let Some(description) = resolve(workspace, key)? else { continue };
        leads.insert(key.clone(), description.key.clone());
        let entity = published
            .entry(description.key.clone())
            .or_insert(Published { description, keys: Vec::new() });
        entity.keys.push(key.clone());
    }
    uris_resolve(model, &leads)?;
    history_is_whole(workspace, model)?;
    let schemes = workspace.catalog.brought_schemes().unwrap();
    let mut holders: BTreeMap<&Identifier, Vec<&Link>> = BTreeMap::new();
    for (key, entity) in &published {
        let record = workspace.catalog.summary_by_key(key).unwrap().unwrap();
        let surname = home::surname(model.records[key].person());
        require!(record.label.starts_with(surname), "{key} is published as {}", record.label);
        require!(
            records::are_links_right(workspace, &record, &schemes).unwrap(),
            "the links of {key} are stale"
        );
        decisions_hold(model, entity, &workspace.catalog.links(record.id).unwrap())?;
        nothing_private(workspace, model, &entity.description)?;
        for link in &entity.description.links {
            require!(has_a_reason(model, entity, link), "{key} is published with {link:?}");
            holders.entry(&link.identifier).or_default().push(link);
        }
    }
    for (identifier, links) in holders.iter().filter(|(_, links)| links.len() > 1) {
        require!(
            links.iter().all(|link| link.origin() != Origin::Matcher),
            "a guess shares {identifier}"
        );
    }
    require!(records::wrongly_merged(workspace).unwrap().is_empty(), "a merge is stale");
    Ok(())
}

/// `None` if it is gone.
fn resolve(workspace: &Workspace, key: &str) -> Result<Option<Description>, String> {
    match records::look_up_key(workspace, key).unwrap() {
        KeyLookup::Unknown => Err(format!("{key} is not found")),
        KeyLookup::Moved(other) => resolve(workspace, &other),
        KeyLookup::Here(description) => {
            Ok(description.successors.is_none().then_some(*description))
        }
    }
}

fn uris_resolve(model: &Model, leads: &BTreeMap<String, String>) -> Check {
    for (key, known) in &model.records {
        let lead = leads.get(key);
        let Some(merge) = model.merge_of(key) else {
            if known.is_present() {
                require!(
                    lead == Some(key),
                    "{key} is in the library's file, but leads to {lead:?}"
                );
            } else if let State::MergedInto(survivor) = &known.record.state
                && model.records.get(survivor).is_some_and(|survivor| survivor.is_present())
                && leads.contains_key(survivor)
            {
                require!(
                    lead == leads.get(survivor),
                    "{key} was merged at home, but leads to {lead:?}"
                );
            }
            continue;
        };
        let Deed::MergeInto(survivor, survivors_person) = &merge.deed else { continue };
        let is_unchanged =
            |key: &str, person| model.records[key].persons.iter().all(|&known| known == person);
        if known.is_present() && known.person() == merge.person {
            require!(lead.is_some(), "{key} is in the library's file, but is gone");
        }
        if is_unchanged(key, merge.person) && is_unchanged(survivor, *survivors_person) {
            require!(
                lead == leads.get(survivor),
                "{key} was merged into {survivor}, but leads to {lead:?}"
            );
        }
    }
    Ok(())
}

fn history_is_whole(workspace: &Workspace, model: &Model) -> Check {
    for Decision { serial, key, deed, is_undone, .. } in &model.decisions {
        let id = workspace.catalog.summary_by_key(key).unwrap().unwrap().id;
        let history = workspace.catalog.history(id).unwrap();
        let is_it = |act: &Act| match (act, deed) {
            (Act::Accept(one), Deed::Accept(other)) | (Act::Reject(one), Deed::Reject(other)) => {
                one == other
            }
            (act, deed) => matches!((act, deed), (Act::Merge { .. }, Deed::MergeInto(..))),
        };
        let mut own = history.iter().filter(|event| event.record == id && event.undoes.is_none());
        let event =
            own.find(|event| event.signature.note == serial.to_string() && is_it(&event.act));
        let found_undone =
            event.map(|event| history.iter().any(|later| later.undoes == Some(event.id)));
        require!(
            found_undone == Some(*is_undone),
            "decision {serial} is not in the history as it was made"
        );
    }
    Ok(())
}

fn decisions_on<'m>(
    model: &'m Model,
    entity: &Published,
    identifier: &Identifier,
) -> Vec<&'m Decision> {
    let is_on_it = |decision: &&Decision| match &decision.deed {
        Deed::Accept(decided) | Deed::Reject(decided) => decided == identifier,
        Deed::MergeInto(..) => false,
    };
    model
        .standing()
        .filter(|decision| entity.keys.contains(&decision.key))
        .filter(is_on_it)
        .collect()
}

/// The last decision holds. Where merges or a reused number leave room for doubt, it waits for a person.
fn decisions_hold(model: &Model, entity: &Published, links: &[Link]) -> Check {
    let key = &entity.description.key;
    let person = model.records[key].person();
    for identifier in
        (0..home::COUNT).flat_map(|person| [home::item(person), home::cluster(person)])
    {
        let decisions = decisions_on(model, entity, &identifier);
        let Some(last) = decisions.last() else { continue };
        let status =
            links.iter().find(|link| link.identifier == identifier).map(|link| link.status);
        let wanted =
            if matches!(last.deed, Deed::Accept(_)) { Status::Accepted } else { Status::Rejected };
        let is_plain =
            |key: &String| model.records[key].persons.iter().all(|&known| known == person);
        let is_beyond_doubt = (last.key == *key
            && last.person == person
            && decisions.iter().all(|other| other.key == *key))
            || (entity.keys.iter().all(is_plain)
                && decisions.iter().all(|other| other.deed == last.deed));
        require!(status.is_some(), "the decision on {identifier} for {key} is lost");
        require!(
            !is_beyond_doubt || status == Some(wanted),
            "{identifier} for {key} is {status:?}, against {last:?}"
        );
    }
    Ok(())
}

fn has_a_reason(model: &Model, entity: &Published, link: &Link) -> bool {
    let (identifier, own_key) = (&link.identifier, &entity.description.key);
    // A merged record's word was given for whom it described then.
    let may_describe = |key: &String, person| match &model.records[key] {
        known if key == own_key => known.person() == person,
        known => known.persons.contains(&person),
    };
    match link.origin() {
        Origin::Person => decisions_on(model, entity, identifier).iter().any(|decision| {
            matches!(decision.deed, Deed::Accept(_)) && may_describe(&decision.key, decision.person)
        }),
        Origin::Record => {
            entity.keys.iter().any(|key| model.typed.contains(&(key.clone(), identifier.clone())))
        }
        Origin::Matcher => (0..home::COUNT).any(|person| {
            let has_the_item =
                entity.description.links.iter().any(|link| link.identifier == home::item(person));
            (*identifier == home::cluster(person) && has_the_item)
                || (*identifier == home::item(person)
                    && entity.keys.iter().any(|key| may_describe(key, person)))
        }),
    }
}

fn nothing_private(workspace: &Workspace, model: &Model, description: &Description) -> Check {
    let mut public = format!("{:?}", description.triples(&workspace.settings.base_uri));
    public += &String::from_utf8(documents::as_marcxml(workspace, description).unwrap().unwrap())
        .unwrap();
    for evidence in documents::page_context(workspace, description).unwrap().evidence {
        public += &in_one_line(&evidence, Language::English);
    }
    require!(!public.contains(home::PRIVATE_NOTE), "a private note is out: {public}");
    require!(
        !(model.is_title_private && public.contains(home::TITLE)),
        "a private title is out: {public}"
    );
    Ok(())
}
