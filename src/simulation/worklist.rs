//! The list's index, kept up through every step, against a new one and against the catalog.

use super::steps::Library;
use crate::linking::selection::{self, Request};
use crate::linking::worklist::{Filter, Sort, Worklist, findings};
use crate::model::{RecordId, Signature, Status, Verdict};
use crate::records;
use crate::workspace::{self, Workspace};

const FILTERS: [&str; 8] = [
    "",
    "status=review",
    "status=none",
    "status=accepted&by=matcher",
    "source=sample&score=50-100",
    "by=person&scheme=wikidata",
    "evidence=name-equal",
    "q=a",
];

fn assert_current(workspace: &Workspace, kept_up: &Worklist) {
    let new = Worklist::default();
    for filter in FILTERS.map(Filter::from_query) {
        for sort in [Sort::Heading, Sort::HighestScore, Sort::LatestDecision] {
            let list = |index: &Worklist| index.list(workspace, &filter, sort, 1, 100).unwrap();
            assert_eq!(list(kept_up), list(&new), "{filter:?}");
        }
        for (condition, count) in new.list(workspace, &filter, Sort::Heading, 1, 1).unwrap().facets
        {
            let narrowed = new.ids(workspace, &filter.with(&condition)).unwrap();
            assert_eq!(narrowed.len() as u64, count, "{filter:?} with {condition:?}");
        }
        if filter.q.is_empty() {
            let is_listed = |id| !filter.shown(&findings(workspace, id).unwrap()).is_empty();
            assert_eq!(kept_up.ids(workspace, &filter).unwrap(), live_where(workspace, is_listed));
        }
    }
    let links = |id| workspace.catalog.links(id).unwrap();
    let waiting =
        live_where(workspace, |id| links(id).iter().any(|link| link.status == Status::Review));
    assert_eq!(kept_up.ids(workspace, &Filter::from_query("status=review")).unwrap(), waiting);
}

fn live_where(workspace: &Workspace, is_wanted: impl Fn(RecordId) -> bool) -> Vec<RecordId> {
    workspace.catalog.live_ids().unwrap().into_iter().filter(|&id| is_wanted(id)).collect()
}

/// The simulation's model must not miss a decision, so selections are tried on a copy.
fn copy_of(workspace: &Workspace) -> (tempfile::TempDir, Workspace) {
    let folder = tempfile::tempdir().unwrap();
    workspace.catalog.copy_to(&folder.path().join("catalog.db")).unwrap();
    let copy = Workspace::open_or_default(folder.path()).unwrap();
    (folder, copy)
}

/// The simulation's matches are all sure, which would leave nothing to accept.
fn cast_doubt(workspace: &Workspace) {
    let catalog = &workspace.catalog;
    let doubt_all = || {
        for id in catalog.live_ids()? {
            let mut candidates = catalog.candidates(id)?;
            for candidate in &mut candidates {
                candidate.verdict = if id % 3 == 0 { Verdict::None } else { Verdict::Review };
                candidate.probability = if id % 2 == 0 { 0.2 } else { 0.9 };
            }
            catalog.set_candidates(id, "sample", &candidates)?;
        }
        Ok::<_, workspace::Error>(())
    };
    records::write(workspace, doubt_all).unwrap();
}

/// Returns how many decisions it made, and took back.
fn decide_all_and_undo(workspace: &Workspace, accepts: bool) -> i64 {
    let (catalog, index) = (&workspace.catalog, &Worklist::default());
    if accepts {
        cast_doubt(workspace);
    }
    let all_links = || {
        let ids = catalog.live_ids().unwrap();
        ids.into_iter().map(|id| catalog.links(id).unwrap()).collect::<Vec<_>>()
    };
    let (before, first_event) = (all_links(), catalog.last_event().unwrap());
    let signature = Signature { by: "bulk".into(), note: String::new() };
    let request =
        Request { by: "bulk".into(), accepts, filter: Filter::default(), ticked: Vec::new() };
    let id = selection::preview(workspace, index, &request).unwrap();
    selection::apply(workspace, id, &signature).unwrap();
    let made = catalog.last_event().unwrap() - first_event;
    for (earlier, now) in before.iter().zip(all_links()) {
        assert!(earlier.iter().filter(|link| link.is_firm()).all(|link| now.contains(link)));
        for link in now.iter().filter(|link| link.provenance.person() == Some("bulk") && accepts) {
            assert_eq!(catalog.holders(&link.identifier).unwrap().len(), 1);
            assert!(
                !now.iter()
                    .any(|other| other.is_accepted() && other.identifier.rivals(&link.identifier))
            );
        }
    }
    assert_current(workspace, index);
    selection::undo(workspace, id, &signature, false).unwrap();
    assert_eq!(all_links(), before);
    made
}

#[test]
fn the_lists_index_is_always_current_and_a_selection_is_safe_and_can_be_undone() {
    let mut decisions = [0, 0];
    for seed in 0..4 {
        let (mut library, mut index) = (Library::new(seed), Worklist::default());
        for step in 0..80 {
            // A server does not outlive its catalog.
            if library.step() == "restore" {
                index = Worklist::default();
            }
            assert_current(&library.workspace(), &index);
            if step % 4 == 3 {
                let accepts = step % 8 == 3;
                let made = decide_all_and_undo(&copy_of(&library.workspace()).1, accepts);
                decisions[usize::from(accepts)] += made;
            }
        }
    }
    assert!(decisions.iter().all(|&made| made > 0), "{decisions:?}");
}
