//! Works out what a selection would do, and keeps that until it is applied.

use foldhash::{HashMap, HashSet};

use super::case::{Judge, Judged, digest};
use super::error::{Error, Result};
use super::fate::{Fate, Omission};
use crate::catalog::{RecordSummary, Selected, Selection, SelectionId};
use crate::linking::worklist::{Filter, Worklist, findings_in};
use crate::model::{Identifier, RecordId, Time};
use crate::workspace::Workspace;

/// Colleagues' decisions wait while a selection is applied.
const MOST_RECORDS: usize = 200_000;
const PREVIEW_SECONDS: i64 = 24 * 60 * 60;
const PREVIEWS_KEPT: u32 = 10;

pub struct Request {
    pub by: String,
    pub accepts: bool,
    pub filter: Filter,
    /// The keys of the ticked rows. With none, it means every record under the filter.
    pub ticked: Vec<String>,
}

/// The links to decide, and one for each record that is left out.
#[derive(Default)]
struct Plan {
    links: Vec<Selected>,
    first_gainer: HashMap<Identifier, RecordId>,
    /// The records that would gain an identifier which another would gain too.
    contestants: HashSet<RecordId>,
}

impl Plan {
    fn add(&mut self, record: &RecordSummary, mut judged: Vec<Judged<'_>>) {
        if judged.iter().any(|one| one.ruling.is_ok()) {
            judged.retain(|one| one.ruling.is_ok());
        } else {
            judged.truncate(1);
        }
        for Judged { finding, identifier, gains, ruling } in judged {
            for gain in gains.into_iter().filter(|_| ruling.is_ok()) {
                let first = *self.first_gainer.entry(gain).or_insert(record.id);
                if first != record.id {
                    self.contestants.extend([first, record.id]);
                }
            }
            self.links.push(Selected {
                record: record.id,
                identifier: identifier.clone(),
                revision: record.revision,
                status: finding.traits.outcome.as_str(),
                digest: digest(finding),
                fate: ruling.map_or_else(Fate::LeftOut, |()| Fate::Planned).as_str(),
            });
        }
    }

    fn into_links(mut self) -> Vec<Selected> {
        for link in self.links.iter_mut().filter(|link| self.contestants.contains(&link.record)) {
            link.fate = Fate::LeftOut(Omission::WantedByAnother).as_str();
        }
        self.links
    }
}

/// Decides nothing.
pub fn preview(
    workspace: &Workspace,
    worklist: &Worklist,
    request: &Request,
) -> Result<SelectionId> {
    let catalog = &workspace.catalog;
    let (records, ids) = asked_of(workspace, worklist, request)?;
    if ids.len() > MOST_RECORDS {
        return Err(Error::TooLarge { limit: MOST_RECORDS });
    }
    let (last_event, links) = catalog
        .read(|| Ok::<_, Error>((catalog.last_event()?, plan(workspace, request, &ids)?)))?;
    let now = Time::now();
    let selection = Selection {
        by: request.by.clone(),
        accepts: request.accepts,
        filter: request.filter.to_query(),
        is_ticked: !request.ticked.is_empty(),
        records: records as i64,
        last_event,
        previewed_at: now,
        ..Selection::default()
    };
    catalog.write(|| {
        catalog.drop_previews(Time(now.0 - PREVIEW_SECONDS), &request.by, PREVIEWS_KEPT)?;
        Ok(catalog.add_selection(&selection, &links)?)
    })
}

/// How many records the request means, and those of them that are worth reading.
fn asked_of(
    workspace: &Workspace,
    worklist: &Worklist,
    Request { filter, ticked, .. }: &Request,
) -> Result<(usize, Vec<RecordId>)> {
    let mut ids = worklist.ids_where(workspace, filter, |traits| traits.scheme.is_some())?;
    if ticked.is_empty() {
        return Ok((worklist.ids(workspace, filter)?.len().max(ids.len()), ids));
    }
    let mut chosen = HashSet::default();
    for key in ticked {
        chosen.extend(workspace.catalog.summary_by_key(key)?.map(|record| record.id));
    }
    ids.retain(|id| chosen.contains(id));
    Ok((chosen.len(), ids))
}

fn plan(workspace: &Workspace, request: &Request, ids: &[RecordId]) -> Result<Vec<Selected>> {
    let (catalog, judge) = (&workspace.catalog, Judge::new(workspace, request.accepts)?);
    let mut plan = Plan::default();
    for &id in ids {
        let Some(dossier) = catalog.dossiers(id..=id, false)?.pop() else { continue };
        let (record, findings) = (catalog.summary(id)?, findings_in(&dossier));
        plan.add(&record, judge.judge(&record, &dossier, &request.filter.shown(&findings))?);
    }
    Ok(plan.into_links())
}
