//! Which mapping lines an import uses, and what they do to the records that it does not hold.

use std::collections::BTreeSet;
use std::path::Path;

use crate::catalog::{Action, Original};
use crate::ingest::{Error, Result};
use crate::mapping::{self, Mappings, OwnLines};
use crate::messages::message;
use crate::progress::Progress;
use crate::records::{self, MappedRecord};
use crate::workspace::{Workspace, read_text};

/// The mapping lines for tables or for MARC. Once given they stay, so that a forgotten flag
/// cannot publish what they made private.
pub struct Choice {
    source: String,
    is_for_tables: bool,
    pub lines: String,
    remembered: Option<String>,
    /// The flag named a built-in mapping to which the remembered lines do not apply.
    misfit: Option<String>,
    pub mappings: Mappings,
}

fn memory(source: &str, is_for_tables: bool) -> String {
    format!("mapping/{}/{source}", if is_for_tables { "table" } else { "marc" })
}

impl Choice {
    pub fn new(
        flag: Option<&Path>,
        source: &str,
        is_for_tables: bool,
        existing: Option<&Workspace>,
    ) -> Result<Self> {
        let remembered = match existing {
            Some(workspace) => workspace.catalog.meta(&memory(source, is_for_tables))?,
            None => None,
        };
        let mut misfit = None;
        let lines = match flag.map(|path| (path, path.to_str().unwrap_or_default())) {
            None => remembered.clone().unwrap_or_default(),
            Some((path, _)) if path.is_file() => read_text(path)?,
            Some((_, "none")) => String::new(),
            Some((_, name)) if mapping::built_in(name).is_ok() => {
                let own = OwnLines::parse(remembered.as_deref().unwrap_or_default())?;
                let named = own.clone().extending(name);
                if own.has_rules() && own.dialect().is_some_and(|own| Some(own) != named.dialect())
                {
                    misfit = Some(name.to_owned());
                }
                match &remembered {
                    Some(lines) if named == own || misfit.is_some() => lines.clone(),
                    _ if own.has_rules() => named.to_string(),
                    _ => format!("extends = \"{name}\""),
                }
            }
            Some((path, _)) if path.exists() => read_text(path)?,
            Some((path, _)) => {
                return Err(Error::NoSuchMapping {
                    path: path.to_owned(),
                    built_in: mapping::built_in_names(),
                });
            }
        };
        let mappings = Mappings::new(&lines).map_err(|cause| match flag {
            Some(path) => Error::BadRules { path: path.to_owned(), cause },
            None => Error::BadRememberedMapping { cause },
        })?;
        Ok(Self { source: source.to_owned(), is_for_tables, lines, remembered, misfit, mappings })
    }

    /// Makes these the source's lines, and returns their id. What they make private becomes so in
    /// every record of the source, and not only in those that this import holds.
    pub fn adopt(&self, workspace: &Workspace, progress: &dyn Progress) -> Result<i64> {
        if let Some(name) = &self.misfit {
            return Err(Error::OtherDialect { name: name.clone() });
        }
        let catalog = &workspace.catalog;
        let memory = memory(&self.source, self.is_for_tables);
        records::write(workspace, || {
            let id = catalog.keep_mapping(&self.lines)?;
            let before = catalog.meta(&memory)?;
            catalog.set_meta(&memory, &self.lines)?;
            if let Some(before) = before.filter(|before| *before != self.lines) {
                let new = OwnLines::parse(&self.lines)?;
                let places = OwnLines::parse(&before).unwrap_or_default().private_beyond(&new);
                if !places.is_empty() && !self.lines.is_empty() {
                    progress.warn(message!("mapping-drops-private-lines", places));
                }
                self.cover_older_records(workspace, id, &new, progress)?;
            }
            Ok(id)
        })
    }

    /// Makes these columns private in every row that the source has.
    pub fn hide_columns(
        &self,
        workspace: &Workspace,
        headers: Vec<String>,
        progress: &dyn Progress,
    ) -> Result<()> {
        if headers.is_empty() {
            return Ok(());
        }
        let private = headers.into_iter().map(|header| (header, "private".to_owned()));
        let new = OwnLines::default().with_headers(private);
        // No mapping has this id, so no row is passed over.
        records::write(workspace, || self.cover_older_records(workspace, -1, &new, progress))
    }

    fn cover_older_records(
        &self,
        workspace: &Workspace,
        mapping: i64,
        new: &OwnLines,
        progress: &dyn Progress,
    ) -> Result<()> {
        let catalog = &workspace.catalog;
        if new.private_beyond(&OwnLines::default()).is_empty() {
            return Ok(());
        }
        let ids = catalog.mapped_otherwise(&self.source, self.is_for_tables, mapping)?;
        progress.stage(message!("stage-applying-privacy"), ids.len() as u64);
        let mut covering =
            Covering { workspace, dialect: new.dialect(), new, covers: Default::default() };
        for id in ids {
            let before = records::load(workspace, id)?;
            let summary = before.summary();
            let mut has_changed = false;
            for revision in BTreeSet::from([summary.speaks, summary.revision]) {
                let old = records::load_revision(workspace, id, revision)?;
                match covering.cover(&old)? {
                    Some(MappedRecord { unreadable: Some(cause), .. }) => {
                        progress.warn(message!("mapping-not-applied", key = summary.key, cause));
                    }
                    Some(covered) if covered.entity != old.entity => {
                        catalog.set_mapping(id, revision, covered.stored.original.mapping)?;
                        // A bare deletion shows the label of the revision before it.
                        catalog.set_label(id, &covered.entity)?;
                        has_changed = true;
                    }
                    _ => {}
                }
            }
            if has_changed {
                let latest = records::load_revision(workspace, id, summary.revision)?;
                records::derive(workspace, id, &latest.entity, &before.hashes())?;
                catalog.log(id, Action::Update)?;
            }
            progress.advance(1);
        }
        Ok(())
    }

    /// What these lines make private for a sort of record that the source has, but this import did not.
    pub fn unapplied_privacy(&self, workspace: &Workspace) -> Result<Vec<String>> {
        let Some(in_force) = workspace.catalog.meta(&memory(&self.source, self.is_for_tables))?
        else {
            return Ok(Vec::new());
        };
        let mut places = OwnLines::parse(&self.lines)?
            .private_beyond(&OwnLines::parse(&in_force).unwrap_or_default());
        places.retain(|place| place.starts_with("table.") == self.is_for_tables);
        Ok(places)
    }

    /// How many live records of the source still follow other lines, if this import changed them.
    /// `with_layouts` are the ids of these lines together with those of a table.
    pub fn count_left_behind(
        &self,
        workspace: &Workspace,
        with_layouts: &BTreeSet<i64>,
    ) -> Result<usize> {
        let catalog = &workspace.catalog;
        let is_adopted =
            catalog.meta(&memory(&self.source, self.is_for_tables))?.as_ref() == Some(&self.lines);
        if !is_adopted || self.remembered.as_ref().is_none_or(|before| *before == self.lines) {
            return Ok(0);
        }
        let mut count = 0;
        for id in catalog.mapped_otherwise(
            &self.source,
            self.is_for_tables,
            catalog.keep_mapping(&self.lines)?,
        )? {
            let stored = catalog.record(id)?;
            let follows = with_layouts.contains(&stored.original.mapping);
            count += usize::from(stored.summary.is_live() && !follows);
        }
        Ok(count)
    }
}

struct Covering<'a> {
    workspace: &'a Workspace,
    new: &'a OwnLines,
    dialect: Option<mapping::Dialect>,
    /// For each older mapping and dialect, the same with the new private lines.
    covers: std::collections::BTreeMap<(i64, &'static str), i64>,
}

impl Covering<'_> {
    /// The record as it reads with the new private lines, if they are meant for it.
    fn cover(&mut self, old: &MappedRecord) -> Result<Option<MappedRecord>> {
        if old.unreadable.is_some() || self.dialect.is_some_and(|dialect| dialect != old.dialect) {
            return Ok(None);
        }
        let (catalog, original) = (&self.workspace.catalog, &old.stored.original);
        let known_as = (original.mapping, old.dialect.as_str());
        if !self.covers.contains_key(&known_as) {
            let mut own = OwnLines::parse(&catalog.mapping(original.mapping)?)?;
            // Lines for another dialect never applied to it, and nor would any added to them.
            if own.dialect().is_some_and(|dialect| dialect != old.dialect) {
                own = OwnLines::default();
            }
            let lines = own.with_privacy_of(self.new).to_string();
            self.covers.insert(known_as, catalog.keep_mapping(&lines)?);
        }
        let original = Original { mapping: self.covers[&known_as], ..original.clone() };
        Ok(Some(records::remap(self.workspace, old.summary(), original)?))
    }
}
