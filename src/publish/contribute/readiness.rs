//! The records that VIAF is unlikely to cluster, and what would help each.

use std::fs::{self, File};
use std::path::Path;

use askama::Template;
use foldhash::HashMap;

use crate::formats::table;
use crate::linking::duplicates::Pair;
use crate::model::{Entity, Kind, Property};
use std::io;

pub struct Readiness {
    /// Each likely duplicate's key, and its twin's.
    twins: HashMap<String, String>,
    /// The key, the heading, what is lacking, and what to do.
    rows: Vec<[String; 4]>,
}

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Readiness for VIAF</title>
<style>body{font:1rem/1.5 system-ui;margin:2rem}td,th{padding:.3rem .8rem;border-bottom:1px solid #ccc;text-align:left}</style>
<h1>{{ title }}: readiness for VIAF</h1>
<p>VIAF clusters a name by its dates, its identifiers and its titles. Records that it is unlikely to cluster: {{ rows.len() }}.</p>
<table><tr><th>Key<th>Heading<th>Why<th>What to do</tr>
{% for row in rows %}<tr>{% for cell in row %}<td>{{ cell }}{% endfor %}</tr>
{% endfor %}</table></html>"#
)]
struct Html<'a> {
    title: &'a str,
    rows: &'a [[String; 4]],
}

impl Readiness {
    pub fn new(duplicates: Vec<Pair>) -> Self {
        let both_ways = |pair: Pair| {
            [(pair.old.key.clone(), pair.survivor.key.clone()), (pair.survivor.key, pair.old.key)]
        };
        Self { twins: duplicates.into_iter().flat_map(both_ways).collect(), rows: Vec::new() }
    }

    pub fn consider(&mut self, entity: &Entity) {
        let (key, dates) = (&entity.record.number, entity.dates);
        let is_linked =
            entity.identifiers.iter().any(|id| Some(id) != entity.record.own_identifier.as_ref());
        let has_titles =
            entity.values(&Property::Title).next().is_some() || !entity.authors().is_empty();
        let is_dated =
            dates.start.is_some() && (dates.end.is_some() || entity.kind != Kind::Person);
        let mut faults: Vec<(String, String)> = Vec::new();
        let mut add = |why: &str, remedy: &str| faults.push((why.into(), remedy.into()));
        if !is_linked && !has_titles && !is_dated {
            match entity.kind {
                Kind::Place | Kind::Subject => {}
                Kind::Person if dates.is_empty() => add("no dates", "add both dates"),
                Kind::Person => add("incomplete dates", "add both dates"),
                _ => add("no dates", "add the year in which it began"),
            }
            match entity.kind {
                Kind::Work => add("no author", "link the work to its author"),
                _ => add("no titles", "link a publication with `rinvio link-bib`"),
            }
            add("no identifier", "add an ISNI or a Wikidata item, or run `rinvio match`");
        }
        if entity.undifferentiated {
            add("the heading stands for several persons", "give each a record of their own");
        }
        if let Some(twin) = self.twins.get(key) {
            add(&format!("a likely duplicate of {twin}"), "merge the two, or tell them apart");
        }
        if !faults.is_empty() {
            let (why, remedies): (Vec<_>, Vec<_>) = faults.into_iter().unzip();
            self.rows.push([
                key.clone(),
                entity.distinct_label(),
                why.join("; "),
                remedies.join("; "),
            ]);
        }
    }

    /// Returns the number of records listed.
    pub fn write(self, folder: &Path, title: &str) -> io::Result<u64> {
        let mut writer = table::Writer::new(File::create(folder.join("readiness.csv"))?);
        writer.row(["id", "heading", "why", "what_to_do"])?;
        self.rows.iter().try_for_each(|row| writer.row(row))?;
        writer.finish()?;
        fs::write(
            folder.join("readiness.html"),
            Html { title, rows: &self.rows }.render().map_err(io::Error::other)?,
        )?;
        Ok(self.rows.len() as u64)
    }
}
