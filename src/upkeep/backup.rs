//! One file with everything that cannot be derived: the catalog, settings, targets and packages.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::workspace::{CATALOG, Error, Result, open_catalog, weights_name};

/// It reads no record and no setting, so it works on a folder of any format and in any state.
/// The catalog is copied as it is at one moment, while others go on reading and writing.
pub fn backup(folder: &Path, out: &mut dyn Write) -> Result<()> {
    open_catalog(folder)?;
    let scratch = tempfile::Builder::new().prefix(".rinvio-").tempdir_in(folder);
    let scratch = scratch.or_else(|_| tempfile::tempdir()).map_err(Error::in_file(folder))?;
    backup_through(folder, scratch.path(), out)
}

pub fn backup_through(folder: &Path, scratch: &Path, out: &mut dyn Write) -> Result<()> {
    let copy = scratch.join(CATALOG);
    open_catalog(folder)?.copy_to(&copy)?;
    let mut zip = ZipWriter::new_stream(out);
    add_to_zip(&mut zip, CATALOG, &copy)?;
    let weights = weights_name(folder).filter(|path| path.is_relative());
    let weights = weights.as_deref().and_then(Path::to_str);
    for name in ["rinvio.toml", "targets", "contributions"].into_iter().chain(weights) {
        add_to_zip(&mut zip, name, &folder.join(name))?;
    }
    zip.finish().map(drop).map_err(Error::output)
}

/// Adds a file, or a folder with all that it holds.
pub fn add_to_zip(zip: &mut ZipWriter<impl Write + Seek>, name: &str, path: &Path) -> Result<()> {
    if path.is_dir() {
        for entry in fs::read_dir(path).map_err(Error::in_file(path))? {
            let entry = entry.map_err(Error::in_file(path))?;
            add_to_zip(
                zip,
                &format!("{name}/{}", entry.file_name().to_string_lossy()),
                &entry.path(),
            )?;
        }
    } else if path.exists() {
        let options = SimpleFileOptions::default()
            .large_file(true)
            .compression_method(CompressionMethod::Deflated);
        let mut file = File::open(path).map_err(Error::in_file(path))?;
        zip.start_file(name, options.compression_level(Some(1))).map_err(Error::output)?;
        io::copy(&mut io::BufReader::with_capacity(1 << 20, &mut file), zip)
            .map_err(Error::output)?;
    }
    Ok(())
}
