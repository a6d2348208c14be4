//! What the catalog knows of a work beyond its own record.

use super::loading::load;
use super::references::resolve;
use super::successors::follow;
use crate::catalog::RecordSummary;
use crate::mapping::main_author;
use crate::model::{Entity, Kind, Name, Publication, RecordId, RelationKind, text};
use crate::workspace::{Result, Workspace};

/// With those of the records that were merged into it. The oldest come first, and the undated last.
pub(super) fn publications(
    workspace: &Workspace,
    work: &RecordSummary,
) -> Result<Vec<Publication>> {
    let mut publications = Vec::new();
    if work.kind == Kind::Work {
        for member in workspace.catalog.with_merged(work.id)? {
            publications.append(&mut workspace.catalog.publications(member)?);
        }
    }
    publications.sort_by(|a, b| (a.year.is_empty(), a).cmp(&(b.year.is_empty(), b)));
    publications.dedup();
    Ok(publications)
}

/// The live work of which this record is a translation or another expression.
pub fn work_expressed(workspace: &Workspace, expression: RecordId) -> Result<Option<RecordId>> {
    let mapped = load(workspace, expression)?;
    let mut relations = mapped.entity.relations.iter();
    let Some(relation) = relations.find(|own| own.kind == RelationKind::ExpressionOf) else {
        return Ok(None);
    };
    let Some(found) = resolve(workspace, mapped.summary(), &relation.to)? else { return Ok(None) };
    Ok(follow(workspace, found)?.filter(|live| live.kind == Kind::Work).map(|live| live.id))
}

/// Whether a work's creator is that record or, where either has no record, has that very name.
pub fn is_by(
    workspace: &Workspace,
    work: &RecordSummary,
    entity: &Entity,
    author: (Option<RecordId>, &Name),
) -> Result<bool> {
    let (record, name) = author;
    for creator in entity.relations.iter().filter(|own| own.kind == RelationKind::Creator) {
        let found = resolve(workspace, work, &creator.to)?;
        let live = found.map(|found| follow(workspace, found)).transpose()?.flatten();
        let has_name = |own: &Name| text::fold(&own.label) == text::fold(&name.label);
        let is_the_author = match live.zip(record) {
            Some((live, record)) => live.id == record,
            None => creator.to.heading.as_ref().is_some_and(has_name),
        };
        if is_the_author {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Gives each reference the name that a converted record needs: one for a mere number, and
/// its author for a title that stands alone.
pub fn name_related_works(
    workspace: &Workspace,
    from: &RecordSummary,
    entity: &mut Entity,
) -> Result<()> {
    for relation in &mut entity.relations {
        let to = &mut relation.to;
        if to.heading.as_ref().is_some_and(|name| name.form != Kind::Work) {
            continue;
        }
        let found = resolve(workspace, from, to)?.filter(RecordSummary::is_live);
        let Some(found) = found else { continue };
        let other = load(workspace, found.id)?.entity;
        to.heading = match main_author(&other) {
            Some(author) => Some(other.heading.entered_under(author)),
            None => to.heading.take().or(Some(other.heading)),
        };
    }
    Ok(())
}
