//! The change log as an Entity Metadata Management feed, oldest first.

use serde_json::{Value, json};

use crate::catalog::Action;
use crate::records;
use crate::workspace::{Result, Workspace};

const PAGE: i64 = 500;

/// The collection, or one of its pages, which count from 1.
pub fn change_feed(workspace: &Workspace, page: Option<i64>) -> Result<Option<Value>> {
    let base = &workspace.settings.base_uri;
    let id = format!("{}/changes", base.as_str());
    let link =
        |page: i64| json!({ "id": format!("{id}?page={page}"), "type": "OrderedCollectionPage" });
    let context =
        ["https://www.w3.org/ns/activitystreams", "https://emm-spec.org/1.0/context.json"];
    let last = (workspace.catalog.last_change()? - 1).max(0) / PAGE + 1;
    let page = match page {
        Some(page) if (1..=last).contains(&page) => page,
        Some(_) => return Ok(None),
        None => {
            let (title, first, last) = (&workspace.settings.title, link(1), link(last));
            return Ok(Some(json!({
                "@context": context, "id": id, "type": "OrderedCollection", "summary": title,
                "first": first, "last": last,
            })));
        }
    };
    let mut items = Vec::new();
    for (record, action, time) in
        workspace.catalog.changes_in((page - 1) * PAGE + 1..page * PAGE + 1)?
    {
        let stored = workspace.catalog.summary(record)?;
        // What a later change has overtaken is left out, so that no replay revives a retired entity.
        let sort = match (action, stored.is_live()) {
            (Action::Create, _) => "Create",
            (Action::Delete, _) if stored.absent || stored.deleted => "Delete",
            (Action::Merge, _) if stored.merged.is_some_and(|(_, since)| time >= since) => {
                "Deprecate"
            }
            (Action::Delete | Action::Merge, true) | (_, false) => continue,
            (_, true) => "Update",
        };
        let mut object = json!({ "id": base.entity(&stored.key).as_str(), "updated": time.iso() });
        if let Some(survivor) = records::follow(workspace, stored.clone())?
            .filter(|_| sort != "Create" && !stored.is_live())
        {
            object["http://purl.org/dc/terms/isReplacedBy"] =
                json!({ "id": base.entity(&survivor.key).as_str() });
        }
        let item = json!({ "type": sort, "published": time.iso(), "object": object });
        if items.last() != Some(&item) {
            items.push(item);
        }
    }
    let mut feed = json!({
        "@context": context, "id": link(page)["id"], "type": "OrderedCollectionPage",
        "partOf": { "id": id, "type": "OrderedCollection" }, "orderedItems": items,
    });
    for (name, other) in [("prev", page - 1), ("next", page + 1)] {
        if (1..=last).contains(&other) {
            feed[name] = link(other);
        }
    }
    Ok(Some(feed))
}
