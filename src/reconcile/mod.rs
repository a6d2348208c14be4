//! Answers the questions of a reconciliation client, about the catalog or about a local target.

mod alternatives;
mod field;
mod query;
mod site_search;

use std::sync::{Mutex, PoisonError};

pub use field::{Cell, Field};
use foldhash::HashMap;
pub use query::{Condition, Quantifier, Query};
use rayon::prelude::*;
pub use site_search::{Results, search};

use crate::indexes::Indexes;
use crate::matching::{
    Entry, Found, Matcher, NameIndex, Snapshot, Thresholds, Weights, is_heading_of,
};
use crate::model::{Entity, Identifier, Kind, Property, Scheme, Variant, key, text};
use crate::progress::Progress;
use crate::records;
use crate::targets::{self, Target};
use crate::workspace::{Result, Workspace};

/// The indexes of the targets that have been asked about, each with its version.
#[derive(Default)]
pub struct OpenTargets(Mutex<HashMap<String, (String, NameIndex)>>);

/// One authority file, as it is at one moment.
pub struct Reconciler<'w> {
    workspace: &'w Workspace,
    /// None for the catalog.
    pub target: Option<Target>,
    index: Snapshot,
}

pub struct Candidate {
    pub id: String,
    /// With whatever tells it from its namesakes, since OpenRefine shows nothing else.
    pub name: String,
    pub description: String,
    pub entity: Entity,
    /// From 0 to 100.
    pub score: f64,
    pub is_match: bool,
    pub features: Vec<(&'static str, f64)>,
}

impl<'w> Reconciler<'w> {
    pub fn of_catalog(workspace: &'w Workspace, indexes: &Indexes) -> Self {
        Self { workspace, target: None, index: indexes.names.snapshot() }
    }

    /// None unless the target exists and the settings let it be served.
    pub fn of_target(
        workspace: &'w Workspace,
        name: &str,
        open: &OpenTargets,
        progress: &dyn Progress,
    ) -> targets::Result<Option<Self>> {
        if !targets::is_served(workspace, name) || !targets::has_target(workspace, name) {
            return Ok(None);
        }
        let target = targets::target(workspace, name)?;
        let mut open = open.0.lock().unwrap_or_else(PoisonError::into_inner);
        if open.get(name).is_none_or(|(version, _)| *version != target.version) {
            let index = targets::target_index(workspace, &target, progress)?;
            open.insert(name.to_owned(), (target.version.clone(), index));
        }
        let index = open.get(name).map(|(_, index)| index.snapshot());
        Ok(index.map(|index| Self { workspace, target: Some(target), index }))
    }

    /// The scheme of all the target's ids, if they have only one.
    pub fn scheme(&self) -> Option<Scheme> {
        let schemes = &self.target.as_ref()?.schemes;
        schemes.keys().next().copied().filter(|_| schemes.len() == 1)
    }

    /// The live entity that an id of this service, or its URI, stands for.
    pub fn entity(&self, id: &str) -> Result<Option<Entry>> {
        let id = id.trim();
        let keys = match &self.target {
            None => {
                let record = records::find(self.workspace, id)?
                    .map(|record| records::follow(self.workspace, record));
                record.transpose()?.flatten().map(|record| record.key).into_iter().collect()
            }
            Some(target) => {
                let local = |number: &str| Identifier::local(&target.name, number);
                let public = target.schemes.keys().filter(|scheme| scheme.is_public());
                let ids = public.filter_map(|&scheme| Identifier::new(scheme, id).ok());
                let ids = ids.chain([local(id), local(&key::from_number("", id))]);
                [id.to_owned()].into_iter().chain(ids.map(|id| id.to_string())).collect::<Vec<_>>()
            }
        };
        Ok(keys.iter().find_map(|key| self.index.get(key).transpose()).transpose()?)
    }

    /// The entities that a text names by key, URI or outside identifier.
    fn identified(&self, text: &str) -> Result<Vec<Entry>> {
        let text = text.trim();
        let mut identifiers: Vec<Identifier> = Identifier::guess(text).into_iter().collect();
        // A short number is more likely a title or a year than someone's identifier.
        let is_long_number = text.bytes().filter(u8::is_ascii_digit).count() > 4;
        if identifiers.is_empty() && is_long_number {
            identifiers.extend(Scheme::public().filter_map(|s| Identifier::new(s, text).ok()));
        }
        if let Some(entry) = self.entity(text)? {
            return Ok(vec![entry]);
        }
        let holders = self.index.holders(&identifiers)?;
        if !holders.is_empty() || !is_long_number || self.target.is_some() {
            return Ok(holders);
        }
        let mut former = records::formerly_numbered(self.workspace, text)?;
        for identifier in &identifiers {
            former.extend(records::former_holders(self.workspace, identifier)?);
        }
        former.dedup_by_key(|record| record.id);
        let entries = former.iter().filter_map(|record| self.index.get(&record.key).transpose());
        Ok(entries.collect::<std::result::Result<_, _>>()?)
    }

    /// The candidates for each query, the best first.
    pub fn answer(&self, queries: &[Query]) -> Result<Vec<Vec<Candidate>>> {
        let identify = |query: &Query| {
            let mut found: Vec<Entry> = Vec::new();
            for text in query.ids.iter().chain(query.names.first()) {
                found.extend(self.identified(text)?);
            }
            if query.names.is_empty() {
                found.extend(self.index.holders(&query.as_entity(Kind::Person).identifiers)?);
            }
            found.sort_by(|a, b| a.key.cmp(&b.key));
            found.dedup_by(|a, b| a.key == b.key);
            Ok(found)
        };
        let identified = queries.iter().map(identify).collect::<Result<Vec<_>>>()?;
        let weights = self.workspace.weights()?;
        let judge = self.judge(&weights);
        queries
            .par_iter()
            .zip(identified)
            .map(|(query, found)| judge.answer(query, found))
            .collect()
    }

    /// Names that begin with the text, in alphabetical order; failing those, names like it.
    pub fn suggest(&self, prefix: &str, count: usize) -> Result<Vec<Candidate>> {
        let mut entries = self.identified(prefix)?;
        for entry in self.index.browse(prefix, count)? {
            if entries.iter().all(|known| known.key != entry.key) {
                entries.push(entry);
            }
        }
        if entries.is_empty() {
            let query = Query { names: vec![prefix.to_owned()], limit: count, ..Query::default() };
            return Ok(self.answer(&[query])?.into_iter().flatten().collect());
        }
        let typed = text::fold(prefix);
        let describe = |entry: Entry| {
            let begins_so = |name: &crate::model::Name| text::fold(&name.label).starts_with(&typed);
            let matched = entry.entity.names().position(begins_so).unwrap_or(0);
            Candidate::new(entry, self.scheme().is_some(), matched)
        };
        let mut candidates: Vec<_> = entries.into_iter().take(count).map(describe).collect();
        tell_apart(&mut candidates);
        Ok(candidates)
    }

    /// Where the entity is published, if anywhere.
    pub fn uri(&self, entry: &Entry) -> Option<String> {
        let own = entry.entity.record.own_identifier.as_ref();
        match self.target {
            None => Some(self.workspace.settings.base_uri.entity(&entry.key).into_string()),
            Some(_) => own.and_then(|own| own.thing_uri().or_else(|| own.record_uri())),
        }
    }

    /// For each id, the values of each field; none for an id that is not known.
    pub fn extend(&self, ids: &[String], fields: &[Option<Field>]) -> Result<Vec<Vec<Vec<Cell>>>> {
        let row = |id: &String| {
            let entry = self.entity(id)?;
            let cells = |field: &Option<Field>| match (field, &entry) {
                (Some(field), Some(entry)) => field.cells(&entry.entity, self.uri(entry)),
                _ => Vec::new(),
            };
            Ok(fields.iter().map(cells).collect())
        };
        ids.iter().map(row).collect()
    }

    fn judge<'a>(&'a self, weights: &'a Weights) -> Judge<'a> {
        Judge {
            matcher: Matcher { index: &self.index, weights },
            thresholds: self.workspace.settings.matching,
            has_bare_ids: self.scheme().is_some(),
        }
    }
}

/// The part of the work that needs no connection, and so may run on every core.
struct Judge<'a> {
    matcher: Matcher<'a>,
    thresholds: Thresholds,
    has_bare_ids: bool,
}

impl Judge<'_> {
    fn look_up(&self, query: &Query) -> Result<Found> {
        let admits = |entity: &Entity| query.admits(&self.matcher, entity);
        let ask = |asked: &Query| {
            let read = |kind| asked.as_entity(kind);
            Ok(self.matcher.look_up(query.kinds(), read, admits, &self.thresholds)?)
        };
        match &alternatives::alternatives(query)[..] {
            [] => ask(query),
            several => Ok(alternatives::merged(several.iter().map(ask).collect::<Result<_>>()?)),
        }
    }

    fn answer(&self, query: &Query, mut identified: Vec<Entry>) -> Result<Vec<Candidate>> {
        let mut found = self.look_up(query)?;
        let is_identified = |key: &str| identified.iter().any(|entry| entry.key == key);
        // "1984" may be one record's number and another's title.
        let is_disputed = found.is_match
            && found.candidates.first().is_some_and(|best| !is_identified(&best.entry.key));
        found.candidates.retain(|scored| !is_identified(&scored.entry.key));
        if !identified.is_empty() {
            found.candidates.truncate(usize::from(is_disputed));
        }
        identified.retain(|entry| query.meets_conditions(&self.matcher, &entry.entity));
        let share = (identified.len() + usize::from(is_disputed && !identified.is_empty())).max(1);
        let is_match = match &identified[..] {
            [] => found.is_match && (is_disputed || !found.candidates.is_empty()),
            [only] => !is_disputed && query.admits(&self.matcher, &only.entity),
            _ => false,
        };
        let by_id =
            identified.into_iter().map(|entry| (entry, 1.0, vec![("identifier_shared", 1.0)], 0));
        let by_name = found.candidates.into_iter().map(|scored| {
            let mut features: Vec<(&str, f64)> = Vec::new();
            for (feature, amount) in scored.comparison.features {
                match features.iter_mut().find(|(name, _)| *name == feature.name()) {
                    Some((_, total)) => *total += amount,
                    None => features.push((feature.name(), amount)),
                }
            }
            let (entity, compared) = (&scored.entry.entity, scored.comparison.their_name);
            let is_variant = compared > 0 && !is_heading_of(&query.as_entity(entity.kind), entity);
            (scored.entry, scored.probability, features, if is_variant { compared } else { 0 })
        });
        let candidate =
            |(rank, (entry, probability, features, matched)): (usize, (Entry, f64, _, usize))| {
                Candidate {
                    score: (probability / share as f64 * 1e4).round() / 100.0,
                    is_match: is_match && rank == 0,
                    features,
                    ..Candidate::new(entry, self.has_bare_ids, matched)
                }
            };
        let mut candidates: Vec<_> =
            by_id.chain(by_name).take(query.limit.max(2)).enumerate().map(candidate).collect();
        tell_apart(&mut candidates);
        candidates.truncate(query.limit);
        Ok(candidates)
    }
}

impl Candidate {
    /// `matched` is the place, among its names, of the one that the query agrees with.
    fn new(Entry { key, entity }: Entry, has_bare_id: bool, matched: usize) -> Self {
        let own = entity.record.own_identifier.as_ref().filter(|_| has_bare_id);
        let mut name = entity.distinct_label();
        let is_unnamed =
            |author: &crate::model::Name| !text::fold(&name).contains(&text::fold(&author.label));
        if entity.heading.authors().is_empty()
            && let Some(author) = entity.authors().into_iter().next().filter(is_unnamed)
        {
            name = format!("{name} / {}", author.label);
        }
        let described = [Property::Description, Property::Occupation, Property::Note];
        let description = described.iter().find_map(|property| entity.values(property).next());
        let description = shortened(description.unwrap_or_default(), 200);
        let variant = matched.checked_sub(1).and_then(|at| entity.variants.get(at));
        Self {
            id: own.map_or(key, |own| own.bare().to_owned()),
            name,
            description: with_variant(variant, description),
            entity,
            score: 0.0,
            is_match: false,
            features: Vec::new(),
        }
    }
}

/// Without the variant, nobody could see why a heading that looks nothing like the query is offered.
fn with_variant(variant: Option<&Variant>, description: String) -> String {
    match variant.filter(|variant| !variant.hidden) {
        None => description,
        Some(variant) if description.is_empty() => format!("= {}", variant.name.label),
        Some(variant) => format!("= {}; {description}", variant.name.label),
    }
}

fn shortened(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", text[..end].trim_end()),
        None => text.to_owned(),
    }
}

/// Adds to equal names their descriptions and, if they are still equal, their ids.
fn tell_apart(candidates: &mut [Candidate]) {
    let additions: [fn(&Candidate) -> String; 2] =
        [|candidate| shortened(&candidate.description, 60), |candidate| candidate.id.clone()];
    for addition in additions {
        let names: Vec<String> =
            candidates.iter().map(|candidate| candidate.name.clone()).collect();
        for candidate in candidates.iter_mut() {
            let has_twin = names.iter().filter(|name| **name == candidate.name).count() > 1;
            let addition = if has_twin { addition(candidate) } else { String::new() };
            if !addition.is_empty() {
                candidate.name = format!("{} [{addition}]", candidate.name);
            }
        }
    }
}
