//! A data folder, opened.

mod error;
mod settings;
pub mod users;

use std::cell::RefCell;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use crate::catalog::Catalog;
use crate::mapping::Mappings;
use crate::matching::Weights;
pub use error::{Error, Result};
pub use settings::{ClientSettings, Settings, SparqlSettings};

pub const READING_VERSION: &str = env!("RINVIO_READING_VERSION");
/// One connection to a data folder. Each thread opens its own.
pub struct Workspace {
    pub folder: PathBuf,
    pub settings: Settings,
    pub catalog: Catalog,
    mappings: RefCell<HashMap<i64, Arc<Mappings>>>,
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
    pub fn scratch(folder: &Path) -> Result<Self> {
        Self::on(folder, Settings::load(folder)?, Path::new(""))
    }

    fn on(folder: &Path, settings: Settings, catalog: &Path) -> Result<Self> {
        let workspace = Self {
            folder: folder.to_owned(),
            settings,
            catalog: Catalog::open(catalog)?,
            mappings: RefCell::default(),
        };
        if workspace.catalog.last_change()? == 0 {
            workspace.catalog.set_meta("reading_version", READING_VERSION)?;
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

    pub fn weights(&self) -> Result<Weights> {
        let Some(path) = self.settings.links.weights.as_ref().map(|file| self.folder.join(file))
        else {
            return Ok(Weights::default());
        };
        Weights::default()
            .with(&read_text(&path)?)
            .map_err(|cause| format!("{}: {cause}", path.display()).into())
    }

    /// The file whose lock makes processes take turns at writing indexes.
    pub fn lock_file(&self, name: &str) -> Result<File> {
        let folder = self.folder.join("index");
        fs::create_dir_all(&folder)
            .and_then(|()| File::create(folder.join(format!("{name}.lock"))))
            .map_err(Error::in_file(&folder))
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
