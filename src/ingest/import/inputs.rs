//! The files that a path stands for: itself, or those in its folder, archive or workbook.

use std::fs::{self, File};
use std::io::{self, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::formats::{Input, archive};
use crate::progress::Progress;
use crate::workspace::{Error, Result};

/// An open file that counts the bytes read from it.
pub struct InputFile {
    /// Within an archive or a workbook, that file's path and then the member's name.
    pub path: PathBuf,
    pub input: Input,
    pub size: u64,
    pub bytes_read: BytesRead,
    pub sheet: Option<archive::Sheet>,
}

#[derive(Clone, Default)]
pub struct BytesRead(Arc<AtomicU64>);

impl BytesRead {
    pub fn report(&self, progress: &dyn Progress) {
        progress.advance(self.0.swap(0, Ordering::Relaxed));
    }
}

struct Counting<R>(R, BytesRead);

impl<R: Read> Read for Counting<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.0.read(buffer)?;
        self.1.0.fetch_add(read as u64, Ordering::Relaxed);
        Ok(read)
    }
}

type Inputs = Box<dyn Iterator<Item = Result<InputFile>>>;

/// `-` is standard input. Each must be dropped before the next is asked for.
pub fn inputs(path: &Path) -> Inputs {
    let found = if path.is_dir() { in_folder(path) } else { in_file(path) };
    found.unwrap_or_else(|error| Box::new([Err(Error::in_file(path)(error))].into_iter()))
}

fn open_input(
    path: PathBuf,
    source: Box<dyn Read + Send>,
    size: u64,
    sheet: Option<archive::Sheet>,
) -> Result<InputFile> {
    let bytes_read = BytesRead::default();
    let input = Input::open(Box::new(Counting(source, bytes_read.clone())));
    Ok(InputFile { input: input.map_err(Error::in_file(&path))?, path, size, bytes_read, sheet })
}

fn in_folder(folder: &Path) -> io::Result<Inputs> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        // A link to a folder could lead in a circle, and a data folder holds rejected records.
        let is_passed_over = archive::is_hidden(&entry.file_name().to_string_lossy())
            || (entry.file_type()?.is_symlink() && entry.path().is_dir())
            || crate::workspace::Workspace::exists(&entry.path());
        paths.extend((!is_passed_over).then(|| entry.path()));
    }
    if paths.is_empty() {
        return Err(io::Error::other(crate::formats::FileError::EmptyFolder));
    }
    paths.sort();
    Ok(Box::new(paths.into_iter().flat_map(|path| inputs(&path))))
}

fn in_file(path: &Path) -> io::Result<Inputs> {
    let path = path.to_owned();
    let (mut source, size): (Box<dyn Read + Send>, u64) = if path == Path::new("-") {
        (Box::new(io::stdin()), 0)
    } else {
        (Box::new(File::open(&path)?), path.metadata()?.len())
    };
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start)?;
    let is_zip = archive::is_zip(&start);
    let mut source = Box::new(Cursor::new(start).chain(source));
    if !is_zip {
        return Ok(Box::new([open_input(path, source, size, None)].into_iter()));
    }
    // An archive is read from its end, which a pipe does not allow.
    let mut file = if size > 0 { File::open(&path)? } else { tempfile::tempfile()? };
    if size == 0 {
        io::copy(&mut source, &mut file)?;
        file.rewind()?;
    }
    let open = move |member: archive::Member| {
        let name = PathBuf::from(format!("{}/{}", path.display(), member.name));
        open_input(name, (member.open)(), 0, member.sheet)
    };
    Ok(Box::new(archive::members(file)?.into_iter().map(open)))
}
