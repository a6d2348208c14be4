//! One scheme's links in BEACON (<https://gbv.github.io/beaconspec/beacon.html>).

use std::io::{self, Write};

use crate::model::{Identifier, Scheme, Time, text};

pub struct Beacon<'a> {
    pub scheme: Scheme,
    pub base: &'a str,
    pub title: &'a str,
    pub modified: Time,
    /// Each identifier, with the key of its record.
    pub links: &'a [(Identifier, String)],
}

impl Beacon<'_> {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let prefix = self.shared_prefix();
        let source = |identifier: &Identifier| match prefix {
            Some(_) => identifier.value.clone(),
            None => identifier.uri().unwrap_or_else(|| identifier.value.clone()),
        };
        let sources: Vec<String> = self.links.iter().map(|(id, _)| source(id)).collect();
        let source_slot = slot(sources.iter());
        let key_slot = slot(self.links.iter().map(|(_, key)| key));
        let (before, after) = prefix.unwrap_or_default();
        writeln!(out, "#FORMAT: BEACON")?;
        writeln!(out, "#PREFIX: {before}{source_slot}{after}")?;
        writeln!(out, "#TARGET: {}/id/{key_slot}", self.base)?;
        writeln!(out, "#NAME: {}", text::clean(self.title))?;
        writeln!(out, "#TIMESTAMP: {}\n", self.modified.iso())?;
        for (source, (_, key)) in sources.iter().zip(self.links) {
            writeln!(out, "{source}||{key}")?;
        }
        Ok(())
    }

    /// What stands around the id in every link's URI. LC's names and subjects share none.
    fn shared_prefix(&self) -> Option<(String, String)> {
        let Some((first, _)) = self.links.first() else {
            return Some(around(&Identifier { scheme: self.scheme, value: "{0}".into() }));
        };
        let prefix = around(first);
        let is_shared = self.links.iter().all(|(identifier, _)| around(identifier) == prefix);
        is_shared.then_some(prefix)
    }
}

/// The text before and after the id in its URI.
fn around(identifier: &Identifier) -> (String, String) {
    let uri = identifier.uri().unwrap_or_default();
    let (before, after) = uri.rsplit_once(&identifier.value).unwrap_or_default();
    (before.to_owned(), after.to_owned())
}

/// `{ID}` escapes a slash and `{+ID}` keeps it. Simple readers know only the first.
fn slot<'t>(mut tokens: impl Iterator<Item = &'t String>) -> &'static str {
    let is_unreserved = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~".contains(&byte);
    if tokens.all(|token| token.bytes().all(is_unreserved)) { "{ID}" } else { "{+ID}" }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The two patterns, then the links.
    fn written(scheme: Scheme, links: &[(&str, &str)]) -> Vec<String> {
        let link = |&(id, key): &(&str, &str)| (Identifier::new(scheme, id).unwrap(), key.into());
        let links: Vec<_> = links.iter().map(link).collect();
        let beacon = Beacon {
            scheme,
            base: "http://x",
            title: "",
            modified: Time::default(),
            links: &links,
        };
        let mut out = Vec::new();
        beacon.write(&mut out).unwrap();
        let lines: Vec<String> = String::from_utf8(out).unwrap().lines().map(Into::into).collect();
        [&lines[1..3], &lines[6..]].concat()
    }

    #[test]
    fn a_slash_in_a_key_or_an_id_survives_expansion() {
        assert_eq!(
            written(Scheme::Viaf, &[("11", "a~20b")]),
            ["#PREFIX: http://viaf.org/viaf/{ID}", "#TARGET: http://x/id/{ID}", "11||a~20b"]
        );
        assert_eq!(
            written(Scheme::Rism, &[("people/7", "alma/9")]),
            [
                "#PREFIX: https://rism.online/{+ID}",
                "#TARGET: http://x/id/{+ID}",
                "people/7||alma/9"
            ]
        );
    }

    #[test]
    fn the_prefix_is_that_of_the_links() {
        let prefix = |scheme, links| written(scheme, links).remove(0);
        assert_eq!(
            prefix(Scheme::Lc, &[("sh85010718", "a")]),
            "#PREFIX: http://id.loc.gov/authorities/subjects/{ID}"
        );
        assert_eq!(
            prefix(Scheme::Bne, &[("XX900250", "a")]),
            "#PREFIX: https://datos.bne.es/resource/{ID}"
        );
        assert_eq!(
            prefix(Scheme::Moc, &[]),
            "#PREFIX: http://id.loc.gov/vocabulary/organizations/{ID}"
        );
    }

    #[test]
    fn links_that_share_no_prefix_are_written_whole() {
        assert_eq!(
            written(Scheme::Lc, &[("n79021164", "a"), ("sh85010718", "b")]),
            [
                "#PREFIX: {+ID}",
                "#TARGET: http://x/id/{ID}",
                "http://id.loc.gov/authorities/names/n79021164||a",
                "http://id.loc.gov/authorities/subjects/sh85010718||b"
            ]
        );
    }
}
