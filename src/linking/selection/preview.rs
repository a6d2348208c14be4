//! Works out what a selection would do, and keeps that until it is applied.

use foldhash::{HashMap, HashSet};

use super::case::{Judge, Judged, digest};
use super::error::{Error, Result};
use super::fate::{Fate, Omission};
use super::rules::is_asked_for;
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
    gainers: HashMap<Identifier, Vec<RecordId>>,
    /// The records that would gain an identifier which another would gain too.
    contestants: HashSet<RecordId>,
}

impl Plan {
    fn add(
        &mut self,
        judge: &Judge<'_>,
        record: &RecordSummary,
        mut judged: Vec<Judged<'_>>,
    ) -> Result<()> {
        if judged.iter().any(|one| one.ruling.is_ok()) {
            judged.retain(|one| one.ruling.is_ok());
        } else {
            judged.truncate(1);
        }
        for Judged { finding, identifier, gains, ruling } in judged {
            for gain in gains.into_iter().filter(|_| ruling.is_ok()) {
                let gainers = self.gainers.entry(gain).or_default();
                for &other in gainers.iter().filter(|&&other| other != record.id) {
                    if !judge.lets_share(record.id, other)? {
                        self.contestants.extend([other, record.id]);
                    }
                }
                // One that is ruled out already need not be compared with every later one.
                if gainers.is_empty() || !self.contestants.contains(&record.id) {
                    gainers.push(record.id);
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
        Ok(())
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
    let (records, ids) = asked_of(workspace, worklist, request)?;
    if ids.len() > MOST_RECORDS {
        return Err(Error::TooLarge { limit: MOST_RECORDS });
    }
    let selection = Selection {
        by: request.by.clone(),
        accepts: request.accepts,
        filter: request.filter.to_query(),
        is_ticked: !request.ticked.is_empty(),
        records: records as i64,
        ..Selection::default()
    };
    keep_plan(workspace, selection, &ids)
}

/// Another preview of the same records, in which likely duplicates may gain the same identifier.
pub fn preview_sharing(workspace: &Workspace, id: SelectionId, by: &str) -> Result<SelectionId> {
    let earlier = workspace.catalog.selection(id)?.ok_or(Error::Unknown)?;
    let ids = workspace.catalog.records_of_selection(id)?;
    keep_plan(workspace, Selection { by: by.to_owned(), shares: true, ..earlier }, &ids)
}

fn keep_plan(workspace: &Workspace, selection: Selection, ids: &[RecordId]) -> Result<SelectionId> {
    let catalog = &workspace.catalog;
    let (last_event, links) = catalog
        .read(|| Ok::<_, Error>((catalog.last_event()?, plan(workspace, &selection, ids)?)))?;
    let now = Time::now();
    let selection = Selection { last_event, previewed_at: now, ..selection };
    catalog.write(|| {
        catalog.drop_previews(Time(now.0 - PREVIEW_SECONDS), &selection.by, PREVIEWS_KEPT)?;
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

fn plan(workspace: &Workspace, selection: &Selection, ids: &[RecordId]) -> Result<Vec<Selected>> {
    let (catalog, judge) = (&workspace.catalog, Judge::new(workspace, selection)?);
    let pairs: Vec<_> = form_urlencoded::parse(selection.filter.as_bytes()).into_owned().collect();
    let (filter, mut plan) = (Filter::from_pairs(&pairs), Plan::default());
    for &id in ids {
        let Some(dossier) = catalog.dossiers(id..=id, false)?.pop() else { continue };
        let (record, findings) = (catalog.summary(id)?, findings_in(&dossier));
        let mut judged = judge.judge(&record, &dossier, &filter.shown(&findings))?;
        for one in judged.iter_mut().filter(|_| selection.accepts) {
            one.ruling = is_asked_for(one.finding, &filter, selection.is_ticked).and(one.ruling);
        }
        plan.add(&judge, &record, judged)?;
    }
    Ok(plan.into_links())
}
