//! The titles that a bibliographic record gives its authors, and takes back when it is corrected.

use crate::catalog::{Attribution, Catalog, Result};
use crate::model::RecordId;

const LONGEST_TITLE: usize = 300;

/// `publication` is the record's number, if it has one. A deleted record has no authors.
pub fn attribute(
    catalog: &Catalog,
    publication: &str,
    title: &str,
    authors: &[RecordId],
) -> Result<()> {
    let title = &title[..title.floor_char_boundary(LONGEST_TITLE)];
    for old in catalog.attributions(publication)? {
        if is_outdated(&old, title, authors) {
            catalog.remove_title(publication, &old)?;
        }
    }
    if title.is_empty() || title.contains('\u{fffd}') {
        return Ok(());
    }
    for &author in authors {
        catalog.add_title(publication, &Attribution { author, title: title.to_owned() })?;
    }
    Ok(())
}

/// Two files may number their books alike, so a number alone does not show that it is the same one.
fn is_outdated(old: &Attribution, title: &str, authors: &[RecordId]) -> bool {
    let is_bare_deletion = title.is_empty() && authors.is_empty();
    is_bare_deletion || (old.title == title) != authors.contains(&old.author)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_corrected_book_is_told_from_another_with_its_number() {
        let old = Attribution { author: 1, title: "Bestie".into() };
        assert!(!is_outdated(&old, "Bestie", &[1, 2]));
        assert!(is_outdated(&old, "Bestie", &[2]));
        assert!(is_outdated(&old, "Le bestie", &[1]));
        assert!(is_outdated(&old, "", &[]));
        assert!(!is_outdated(&old, "Senilità", &[2]));
    }
}
