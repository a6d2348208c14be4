//! The file in which a target's entities are kept: gzipped JSON, one entry a line.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use rayon::prelude::*;
use xxhash_rust::xxh3::Xxh3;

use crate::matching::Entry;
use crate::records::CHUNK;
use crate::workspace::{Error, Result};

pub struct KeptWriter {
    path: PathBuf,
    file: GzEncoder<File>,
    digest: Xxh3,
}

impl KeptWriter {
    pub fn create(path: &Path) -> Result<Self> {
        let file = File::create(path).map_err(Error::in_file(path))?;
        let file = GzEncoder::new(file, Compression::fast());
        Ok(Self { path: path.to_owned(), file, digest: Xxh3::new() })
    }

    pub fn append(&mut self, entries: &[Entry]) -> Result<()> {
        let lines: serde_json::Result<Vec<_>> =
            entries.par_iter().map(serde_json::to_vec).collect();
        let mut text = lines.map_err(Error::in_file(&self.path))?.join(&b'\n');
        if !text.is_empty() {
            text.push(b'\n');
        }
        self.digest.update(&text);
        self.file.write_all(&text).map_err(Error::in_file(&self.path))
    }

    /// Gives a digest of the entries.
    pub fn finish(self) -> Result<String> {
        let written = self.file.finish().and_then(|file| file.sync_all());
        written.map_err(Error::in_file(&self.path))?;
        Ok(format!("{:016x}", self.digest.digest()))
    }
}

pub fn read_kept(path: &Path) -> Result<impl Iterator<Item = Result<Vec<Entry>>>> {
    let file = File::open(path).map_err(Error::in_file(path))?;
    let mut lines = BufReader::new(GzDecoder::new(file)).lines().peekable();
    Ok(std::iter::from_fn(move || {
        lines.peek()?;
        let chunk: Vec<_> = lines.by_ref().take(CHUNK).collect();
        let entries = chunk.into_par_iter().map(|line| Ok(serde_json::from_str(&line?)?));
        Some(entries.collect::<io::Result<_>>().map_err(Error::in_file(path)))
    }))
}
