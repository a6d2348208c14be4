//! Lists each bibliographic record under the works that it holds.

use super::report::Finding;
use super::tying::{Linker, Tie};
use crate::formats::Record;
use crate::linking::Result;
use crate::mapping::citations::{self, Citation};
use crate::mapping::{Dialect, publication};
use crate::matching::{Entry, Filters};
use crate::model::{Element, Entity, Kind, Name, Publication, RecordId, text};
use crate::records;

/// What one record's headings say of the works in it.
#[derive(Default)]
pub struct Contents {
    works: Vec<RecordId>,
    /// Also one that has no authority record.
    cites_a_work: bool,
    main_author: Option<(Option<RecordId>, Name)>,
}

impl Contents {
    pub fn note(&mut self, citation: &Citation, tie: Option<&Tie>) {
        if citation.is_contained {
            self.cites_a_work = true;
            let work = tie.filter(|tie| tie.summary.kind == Kind::Work);
            self.works.extend(work.map(|tie| tie.summary.id));
        } else if citation.is_main_author {
            let record = tie.map(|tie| tie.summary.id);
            self.main_author = Some((record, citation.entity.heading.clone()));
        }
    }
}

impl Linker<'_> {
    pub fn list_under_works(
        &mut self,
        record: &Record,
        dialect: Dialect,
        contents: Contents,
    ) -> Result<()> {
        let Contents { mut works, cites_a_work, main_author } = contents;
        let publication = publication::read(record, dialect);
        let has_title = !publication.title.is_empty() && !publication.title.contains('\u{fffd}');
        if citations::is_deleted(record) || !has_title {
            works.clear();
        } else if !cites_a_work {
            let author = main_author.as_ref().map(|(record, name)| (*record, name));
            if let Some(own) = publication::own_work(record, dialect, author.map(|(_, name)| name))
            {
                works.extend(self.work_with_title(&own, author)?);
            }
        }
        for expression in works.clone() {
            works.extend(records::work_expressed(self.workspace, expression)?);
        }
        let catalog = &self.workspace.catalog;
        for (work, old) in catalog.listings(&publication.number)? {
            if is_outdated((work, &old), &publication, &works) {
                catalog.remove_publication(work, &old)?;
            }
        }
        works.iter().try_for_each(|&work| catalog.add_publication(work, &publication))?;
        self.summary.publications += u64::from(!works.is_empty());
        Ok(())
    }

    /// The author's one work of that title. The record stays as it is, and the report names the work.
    fn work_with_title(
        &mut self,
        own: &Entity,
        author: Option<(Option<RecordId>, &Name)>,
    ) -> Result<Option<RecordId>> {
        if !self.has_works()? {
            return Ok(None);
        }
        let (workspace, wanted) = (self.workspace, text::fold(&own.heading.label));
        let has_title = |entity: &Entity| {
            entity.kind == Kind::Work && entity.names().any(|name| bare_title(name) == wanted)
        };
        let thresholds = &workspace.settings.matching;
        let found = self.matcher.look_up(&[Kind::Work], |_| own.clone(), has_title, thresholds)?;
        let mut works: Vec<(RecordId, &Entry)> = Vec::new();
        for entry in found.candidates.iter().map(|candidate| &candidate.entry) {
            let work = records::live_record(workspace, &entry.key)?;
            let is_theirs = match author {
                Some(author) => records::is_by(workspace, &work, &entry.entity, author)?,
                None => entry.entity.authors().is_empty(),
            };
            if is_theirs && has_title(&entry.entity) {
                works.push((work.id, entry));
            }
        }
        if !works.is_empty() {
            let named = |(_, entry): &(_, &Entry)| {
                format!("{} ({})", entry.key, entry.entity.heading.label)
            };
            let listed = || works.iter().map(named).collect::<Vec<_>>().join("; ");
            self.report.add_named(Finding::WorkNotCited, own, own.heading.label.clone(), listed);
        }
        // A title with no author is too little to publish on.
        let (&[(work, _)], Some(_)) = (&works[..], author) else { return Ok(None) };
        self.summary.by_own_title += 1;
        Ok(Some(work))
    }

    fn has_works(&mut self) -> Result<bool> {
        if self.has_works.is_none() {
            let works = Filters { kind: Some(Kind::Work), ..Filters::default() };
            self.has_works = Some(self.matcher.index.count_found("", works)? > 0);
        }
        Ok(self.has_works == Some(true))
    }
}

/// The title and its parts, folded, without the author or the qualifiers that no title page has.
fn bare_title(name: &Name) -> String {
    let elements = name.elements();
    let from_title = elements.iter().skip_while(|(element, _)| *element != Element::Title);
    let words = from_title.filter(|(element, _)| !element.is_addition());
    text::fold(&words.map(|(_, value)| value.as_str()).collect::<Vec<_>>().join(" "))
}

/// Two files may number their books alike, so the title or the work must show that it is the same one.
fn is_outdated(
    (work, old): (RecordId, &Publication),
    new: &Publication,
    works: &[RecordId],
) -> bool {
    if works.contains(&work) { old != new } else { old.title == new.title || new.title.is_empty() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_corrected_book_is_told_from_another_with_its_number() {
        let book = |title: &str, year: &str| Publication {
            title: title.into(),
            year: year.into(),
            ..Publication::default()
        };
        let old = book("Bestie", "1917");
        assert!(!is_outdated((1, &old), &book("Bestie", "1917"), &[1, 2]));
        assert!(is_outdated((1, &old), &book("Bestie", "1921"), &[1]));
        assert!(is_outdated((1, &old), &book("Bestie", "1917"), &[2]));
        assert!(is_outdated((1, &old), &book("", ""), &[]));
        assert!(!is_outdated((1, &old), &book("Senilità", "1898"), &[2]));
    }
}
