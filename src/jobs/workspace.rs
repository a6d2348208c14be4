//! A data folder, opened.

use std::cell::RefCell;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::{Error, Result, Settings, references};
use crate::catalog::{Catalog, Derived, Handles, Head, Original, RecordId, Stored};
use crate::formats::{Carrier, Charset, Parsed};
use crate::mapping::{Dialect, Mapped, Mappings, Unmapped};
use crate::model::{Entity, key};

const READING_VERSION: &str = env!("RINVIO_READING_VERSION");
/// How many records are read and mapped at a time.
pub(super) const CHUNK: usize = 2048;

/// One connection to a data folder. Each thread opens its own.
pub struct Workspace {
    pub folder: PathBuf,
    pub settings: Settings,
    pub(super) catalog: Catalog,
    mappings: RefCell<HashMap<i64, Arc<Mappings>>>,
}

/// A stored record, read and mapped.
pub(super) struct Loaded {
    pub stored: Stored,
    pub parsed: Parsed,
    pub entity: Entity,
    pub dialect: Dialect,
    pub mappings: Arc<Mappings>,
    /// The record had no number, and `entity` carries the one minted for it.
    pub is_minted: bool,
    pub warnings: Vec<String>,
    pub checks: Vec<String>,
}

fn catalog_path(folder: &Path) -> PathBuf {
    folder.join("catalog.db")
}

/// A small text file that a person may have saved with a byte-order mark, or as UTF-16.
pub fn read_text(path: &Path) -> Result<String> {
    let file = fs::File::open(path).map_err(Error::in_file(path))?;
    let mut text = String::new();
    let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new().strip_bom(true).build(file);
    decoder.read_to_string(&mut text).map_err(Error::in_file(path))?;
    Ok(text)
}

impl Workspace {
    pub fn exists(folder: &Path) -> bool {
        catalog_path(folder).exists()
    }

    pub fn open(folder: &Path) -> Result<Self> {
        if !Self::exists(folder) {
            return Err(Error::Refused(format!(
                "there is no catalog in {}; run `rinvio import FILE` first, or name the folder with --data",
                folder.display()
            )));
        }
        Self::create(folder)
    }

    /// Opens the folder, and makes it first if need be.
    pub fn create(folder: &Path) -> Result<Self> {
        let settings = Settings::load(folder)?;
        fs::create_dir_all(folder).map_err(Error::in_file(folder))?;
        let workspace = Self::on(folder, settings, &catalog_path(folder))?;
        if !Settings::path(folder).exists() {
            workspace.settings.save(folder)?;
        }
        workspace.check_base()?;
        Ok(workspace)
    }

    /// An empty catalog that is never written to disk.
    pub(super) fn scratch(folder: &Path) -> Result<Self> {
        Self::on(folder, Settings::load(folder)?, Path::new(""))
    }

    fn on(folder: &Path, settings: Settings, catalog: &Path) -> Result<Self> {
        let workspace = Self {
            folder: folder.to_owned(),
            settings,
            catalog: Catalog::open(catalog)?,
            mappings: RefCell::default(),
        };
        if workspace.catalog.meta("reading_version")?.as_deref() != Some(READING_VERSION) {
            workspace.catalog.write(|| workspace.derive_again())?;
        }
        workspace.catalog.set_brought_schemes(&workspace.settings.links.schemes)?;
        Ok(workspace)
    }

    /// Writes the settings. Once there are records, only `force` may move their URIs.
    pub fn init(folder: &Path, settings: Settings, force: bool) -> Result<()> {
        fs::create_dir_all(folder).map_err(Error::in_file(folder))?;
        let workspace = Self::on(folder, settings, &catalog_path(folder))?;
        if force {
            workspace.catalog.set_meta("base_uri", workspace.settings.base_uri.as_str())?;
        }
        workspace.check_base()?;
        workspace.settings.save(folder)
    }

    fn check_base(&self) -> Result<()> {
        let wanted = self.settings.base_uri.as_str();
        match self.catalog.meta("base_uri")? {
            Some(published) if published == wanted => Ok(()),
            Some(published) if self.catalog.last_change()? > 0 => Err(Error::Refused(format!(
                "the records are published under {published}, and {wanted} would move every URI. \
                 `rinvio init --base-uri {published}` keeps them; `rinvio init --base-uri {wanted} --force` moves them"
            ))),
            _ => Ok(self.catalog.set_meta("base_uri", wanted)?),
        }
    }

    /// A newer program may read the same bytes differently.
    fn derive_again(&self) -> Result<()> {
        self.catalog.forget_handles()?;
        for ids in self.catalog.record_ids()?.chunks(CHUNK) {
            for loaded in self.load_all(ids)? {
                let derived = Derived { entity: &loaded.entity, handles: &loaded.handles() };
                self.catalog.derive(loaded.stored.head.id, &Handles::default(), &derived)?;
            }
        }
        Ok(self.catalog.set_meta("reading_version", READING_VERSION)?)
    }

    pub(super) fn mappings(&self, id: i64) -> Result<Arc<Mappings>> {
        if let Some(known) = self.mappings.borrow().get(&id) {
            return Ok(Arc::clone(known));
        }
        let mappings = Arc::new(Mappings::new(&self.catalog.mapping(id)?)?);
        self.mappings.borrow_mut().insert(id, Arc::clone(&mappings));
        Ok(mappings)
    }

    pub(super) fn load(&self, id: RecordId) -> Result<Loaded> {
        let stored = self.catalog.record(id)?;
        let mappings = self.mappings(stored.original.mapping)?;
        Loaded::new(stored, mappings)
    }

    pub(super) fn load_all(&self, ids: &[RecordId]) -> Result<Vec<Loaded>> {
        let fetch = |&id: &RecordId| {
            let stored = self.catalog.record(id)?;
            Ok((self.mappings(stored.original.mapping)?, stored))
        };
        let fetched: Vec<_> = ids.iter().map(fetch).collect::<Result<_>>()?;
        fetched.into_par_iter().map(|(mappings, stored)| Loaded::new(stored, mappings)).collect()
    }

    /// The live record that a person means by a key, a control number or a URI.
    pub(super) fn live_record(&self, named: &str) -> Result<Head> {
        let head = self.find(named)?.ok_or_else(|| format!("no record has the key \"{named}\""))?;
        self.follow(head)?.ok_or_else(|| format!("the record {named} is deleted").into())
    }
}

/// What a record without a number is known by: its fields, whatever carried them.
pub(super) fn minted_number(parsed: &Parsed) -> String {
    let texts: Vec<&str> = match parsed {
        Parsed::Row(row) => {
            row.0.iter().map(|(_, cell)| cell.trim()).filter(|cell| !cell.is_empty()).collect()
        }
        Parsed::Card(card) => card.leaves().into_iter().map(|leaf| leaf.text.trim()).collect(),
        Parsed::Marc(record) => {
            let fields = record.fields.iter().filter(|field| field.tag != "005");
            fields
                .flat_map(|field| {
                    [&field.tag, &field.data]
                        .into_iter()
                        .chain(field.subfields.iter().map(|s| &s.value))
                })
                .map(String::as_str)
                .collect()
        }
    };
    key::mint_number(texts.join("\u{1f}").as_bytes())
}

pub(super) fn parse(original: &Original) -> std::result::Result<Parsed, String> {
    let carrier = Carrier::ALL.into_iter().find(|carrier| carrier.as_str() == original.carrier);
    let carrier =
        carrier.ok_or_else(|| format!("its form, {}, needs a newer Rinvio", original.carrier))?;
    carrier.parse(&original.bytes, original.charset.parse::<Charset>()?)
}

impl Loaded {
    fn new(stored: Stored, mappings: Arc<Mappings>) -> Result<Self> {
        let unreadable = |cause: String| {
            Error::Refused(format!("the stored record {} cannot be read: {cause}", stored.head.key))
        };
        let parsed = parse(&stored.original).map_err(unreadable)?;
        let mut mapped = mappings.map(&parsed).map_err(|fault| match fault {
            Unmapped::Unusable(cause) => unreadable(cause),
            Unmapped::NotAuthority => unreadable("it is no authority record".into()),
        })?;
        let mut entity = std::mem::take(&mut mapped.entity);
        let is_minted = entity.record.number.is_empty();
        if is_minted {
            entity.record.number =
                stored.head.key.rsplit('/').next().unwrap_or_default().to_owned();
        }
        let Mapped { dialect, warnings, checks, .. } = mapped;
        Ok(Self { stored, parsed, entity, dialect, mappings, is_minted, warnings, checks })
    }

    pub fn head(&self) -> &Head {
        &self.stored.head
    }

    pub fn handles(&self) -> Handles {
        references::handles(&self.head().source, &self.head().key, &self.entity)
    }
}
