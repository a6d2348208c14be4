//! A data folder, opened. Opening writes nothing; `upkeep` brings an old folder up to date.

mod error;
mod files;
pub mod institution;
mod settings;
mod settings_file;
pub mod team;
pub mod users;
pub mod weights_file;

use std::cell::RefCell;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub use error::{Error, Result};
use files::catalog_path;
pub use files::{CATALOG, catalog_identity, read_text, refuse_own_file, weights_name};
use foldhash::HashMap;
pub use settings::{ClientSettings, Settings, SparqlSettings, is_contact};

use crate::catalog::{self, Catalog};
use crate::mapping::Mappings;
use crate::matching::Weights;
use crate::messages::Localize;

/// Changes with the code that reads and maps records.
pub const READING_VERSION: &str = env!("RINVIO_READING_VERSION");

/// One connection to a data folder. Each thread opens its own.
pub struct Workspace {
    pub folder: PathBuf,
    pub settings: Arc<Settings>,
    pub catalog: Catalog,
    weights: Arc<OnceLock<Weights>>,
    mappings: RefCell<HashMap<i64, Arc<Mappings>>>,
    /// Where the catalog is, if it is a copy to be thrown away.
    copy: Option<tempfile::TempDir>,
}

/// Opens further connections, with the settings and weights that the first one read.
#[derive(Clone)]
pub struct Opener {
    folder: PathBuf,
    settings: Arc<Settings>,
    weights: Arc<OnceLock<Weights>>,
}

impl Opener {
    fn read(folder: &Path) -> Result<Self> {
        Ok(Self::with(folder, Settings::load(folder)?))
    }

    fn with(folder: &Path, settings: Settings) -> Self {
        Self { folder: folder.to_owned(), settings: Arc::new(settings), weights: Arc::default() }
    }

    pub fn open(&self) -> Result<Workspace> {
        Ok(self.on(open_catalog(&self.folder)?))
    }

    fn on(&self, catalog: Catalog) -> Workspace {
        let Self { folder, settings, weights } = self.clone();
        Workspace { folder, settings, catalog, weights, mappings: RefCell::default(), copy: None }
    }
}

/// The catalog alone, in whatever format it has.
pub fn open_catalog(folder: &Path) -> Result<Catalog> {
    if !Workspace::exists(folder) {
        return Err(Error::NoCatalog { folder: folder.to_owned() });
    }
    Ok(Catalog::open(&catalog_path(folder))?)
}

impl Workspace {
    pub fn exists(folder: &Path) -> bool {
        catalog_path(folder).exists()
    }

    pub fn open(folder: &Path) -> Result<Self> {
        let workspace = Self::open_any_format(folder)?;
        if workspace.catalog.format()? != catalog::FORMAT {
            return Err(Error::NotUpgraded);
        }
        Ok(workspace)
    }

    /// Of an older catalog, only the facts in `meta` can be read.
    pub fn open_any_format(folder: &Path) -> Result<Self> {
        let catalog = open_catalog(folder)?;
        let workspace = Opener::read(folder)?.on(catalog);
        workspace.check_base()?;
        Ok(workspace)
    }

    /// In place of settings that are wrong, it takes those that the catalog last worked with.
    pub fn open_or_default(folder: &Path) -> Result<Self> {
        if let Ok(workspace) = Self::open_any_format(folder) {
            return Ok(workspace);
        }
        let (catalog, mut settings) = (open_catalog(folder)?, Settings::default());
        settings.links.schemes = catalog.brought_schemes()?;
        if let Some(Ok(base)) = catalog.meta("base_uri")?.map(TryInto::try_into) {
            settings.base_uri = base;
        }
        Ok(Opener::with(folder, settings).on(catalog))
    }

    /// Opens the folder, and makes it first if need be.
    pub fn create(folder: &Path) -> Result<Self> {
        if !Self::exists(folder) {
            Self::init(folder, Settings::load(folder)?, false)?;
        }
        Self::open(folder)
    }

    /// An empty catalog that is never written to disk.
    pub fn scratch(folder: &Path) -> Result<Self> {
        Ok(Opener::read(folder)?.on(Catalog::temporary()?))
    }

    /// On a copy of the catalog, which is how a dry run does the real work and holds nobody up.
    pub fn into_copy(self) -> Result<Self> {
        if self.copy.is_some() {
            return Ok(self);
        }
        let place = tempfile::tempdir().map_err(Error::in_file(&std::env::temp_dir()))?;
        let path = catalog_path(place.path());
        self.catalog.copy_to(&path)?;
        Ok(Self { copy: Some(place), ..self.opener().on(Catalog::open(&path)?) })
    }

    pub fn opener(&self) -> Opener {
        let (settings, weights) = (Arc::clone(&self.settings), Arc::clone(&self.weights));
        Opener { folder: self.folder.clone(), settings, weights }
    }

    /// Writes the settings. Once there are records, only `force` may move their URIs.
    pub fn init(folder: &Path, settings: Settings, force: bool) -> Result<()> {
        fs::create_dir_all(folder).map_err(Error::in_file(folder))?;
        if !Self::exists(folder) {
            Catalog::create(&catalog_path(folder))?;
        }
        let workspace = Opener::with(folder, settings).open()?;
        if !force {
            workspace.check_base()?;
        }
        let catalog = &workspace.catalog;
        catalog.write(|| {
            catalog.set_meta("base_uri", workspace.settings.base_uri.as_str())?;
            if catalog.format()? == catalog::FORMAT && catalog.last_change()? == 0 {
                catalog.set_meta("reading_version", READING_VERSION)?;
                catalog.set_brought_schemes(&workspace.settings.links.schemes)?;
            }
            workspace.settings.save(folder)
        })
    }

    fn check_base(&self) -> Result<()> {
        let wanted = self.settings.base_uri.as_str();
        match self.catalog.meta("base_uri")? {
            Some(published) if published != wanted && self.catalog.last_change()? > 0 => {
                Err(Error::BaseWouldMove { published, wanted: wanted.to_owned() })
            }
            _ => Ok(()),
        }
    }

    /// Read once, so that a server goes on with the weights that it started with.
    pub fn weights(&self) -> Result<Weights> {
        if let Some(weights) = self.weights.get() {
            return Ok(weights.clone());
        }
        let mut weights = Weights::default();
        if let Some(file) = &self.settings.links.weights {
            let path = self.folder.join(file);
            let own = weights.with(&read_text(&path)?);
            weights = own.map_err(|cause| Error::File { path, cause: cause.message() })?;
        }
        Ok(self.weights.get_or_init(|| weights).clone())
    }

    /// The file whose lock makes processes take turns.
    pub fn lock_file(&self, name: &str) -> Result<File> {
        let folder = self.folder.join("index");
        fs::create_dir_all(&folder).map_err(Error::in_file(&folder))?;
        File::create(folder.join(format!("{name}.lock"))).map_err(Error::in_file(&folder))
    }

    /// Waits until no other process has the lock of this name, and keeps it until it is dropped.
    pub fn take_turn(&self, name: &str) -> Result<File> {
        let turn = self.lock_file(name)?;
        turn.lock().map_err(Error::in_file(&self.folder))?;
        Ok(turn)
    }

    pub fn mappings(&self, id: i64) -> Result<Arc<Mappings>> {
        if let Some(known) = self.mappings.borrow().get(&id) {
            return Ok(Arc::clone(known));
        }
        let mappings = Arc::new(Mappings::new(&self.catalog.mapping(id)?)?);
        self.mappings.borrow_mut().insert(id, Arc::clone(&mappings));
        Ok(mappings)
    }
}
