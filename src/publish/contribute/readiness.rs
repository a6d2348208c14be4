//! The records that VIAF is unlikely to cluster, and what would help each.

use std::fs::{self, File};
use std::path::Path;

use askama::Template;
use foldhash::HashMap;

use crate::formats::table;
use crate::linking::duplicates::Pair;
use crate::messages::{Language, Localize, Message, message};
use crate::model::{Entity, Kind, Property};
use std::io;

pub struct Readiness {
    language: Language,
    /// Each likely duplicate's key, and its twin's.
    twins: HashMap<String, String>,
    /// The key, the heading, what is lacking, and what to do.
    rows: Vec<[String; 4]>,
}

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"<!doctype html>
<html lang="{{ language.code() }}"><meta charset="utf-8"><title>{{ language.text("readiness-title") }}</title>
<style>body{font:1rem/1.5 system-ui;margin:2rem}td,th{padding:.3rem .8rem;border-bottom:1px solid #ccc;text-align:left}</style>
<h1>{{ title }}: {{ language.text("readiness-heading") }}</h1>
<p>{{ language.text("readiness-about") }} {{ rows.len() }}.</p>
<table><tr><th>{{ language.text("readiness-key") }}<th>{{ language.text("readiness-label") }}<th>{{ language.text("readiness-why") }}<th>{{ language.text("readiness-remedy") }}</tr>
{% for row in rows %}<tr>{% for cell in row %}<td>{{ cell }}{% endfor %}</tr>
{% endfor %}</table></html>"#
)]
struct Html<'a> {
    language: Language,
    title: &'a str,
    rows: &'a [[String; 4]],
}

impl Readiness {
    pub fn new(duplicates: Vec<Pair>, language: Language) -> Self {
        let both_ways = |pair: Pair| {
            [(pair.old.key.clone(), pair.survivor.key.clone()), (pair.survivor.key, pair.old.key)]
        };
        Self {
            language,
            twins: duplicates.into_iter().flat_map(both_ways).collect(),
            rows: Vec::new(),
        }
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
        let mut add = |why: Message, remedy: Message| {
            faults.push((why.localize(self.language), remedy.localize(self.language)))
        };
        if !is_linked && !has_titles && !is_dated {
            match entity.kind {
                Kind::Place | Kind::Subject => {}
                Kind::Person if dates.is_empty() => {
                    add(message!("readiness-no-dates"), message!("readiness-add-dates"))
                }
                Kind::Person => {
                    add(message!("readiness-incomplete-dates"), message!("readiness-add-dates"))
                }
                _ => add(message!("readiness-no-dates"), message!("readiness-add-beginning")),
            }
            match entity.kind {
                Kind::Work => {
                    add(message!("readiness-no-author"), message!("readiness-add-author"))
                }
                _ => add(message!("readiness-no-titles"), message!("readiness-add-title")),
            }
            add(message!("readiness-no-identifier"), message!("readiness-add-identifier"));
        }
        if entity.undifferentiated {
            add(message!("readiness-undifferentiated"), message!("readiness-split"));
        }
        if let Some(twin) = self.twins.get(key) {
            add(message!("readiness-duplicate", twin), message!("readiness-merge"));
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
            Html { language: self.language, title, rows: &self.rows }
                .render()
                .map_err(io::Error::other)?,
        )?;
        Ok(self.rows.len() as u64)
    }
}
