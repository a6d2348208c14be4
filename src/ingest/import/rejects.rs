//! Keeps the bytes of rejected records, in a file that can be mended and imported.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::reading::OpenFile;
use crate::formats::Position;
use crate::messages::{Localize, Message, as_english, message};
use crate::model::Time;
use crate::workspace::{Error, Result};

#[derive(Clone, Debug, Serialize)]
pub struct Problem {
    pub file: PathBuf,
    /// Counted from 1 within the file.
    pub record: u64,
    #[serde(serialize_with = "as_english")]
    pub position: Position,
    pub number: Option<String>,
    #[serde(serialize_with = "as_english")]
    pub cause: Message,
}

impl Localize for Problem {
    fn message(&self) -> Message {
        let Self { file, record, position, number, cause } = self;
        match number {
            Some(number) => {
                message!("problem-numbered", file, record, position, number = number.trim(), cause)
            }
            None => message!("problem", file, record, position, cause),
        }
    }
}

pub struct Rejects {
    /// `None` in a dry run.
    folder: Option<PathBuf>,
    stem: String,
    wrapping: (&'static str, Vec<u8>, &'static [u8]),
    saved: Option<(PathBuf, File)>,
}

impl Rejects {
    pub fn new(data: &Path, file: &OpenFile, keeps: bool) -> Self {
        let name = file.path.file_prefix().unwrap_or_default().to_string_lossy();
        Self {
            folder: keeps.then(|| data.join("rejected")),
            stem: format!("{}-{name:.100}", Time::now().format("%Y%m%d-%H%M%S")),
            wrapping: file.wrapping.clone(),
            saved: None,
        }
    }

    pub fn save(&mut self, bytes: &[u8]) -> Result<()> {
        let (Some(folder), false) = (&self.folder, bytes.is_empty()) else {
            return Ok(());
        };
        let (path, file) = match &mut self.saved {
            Some(saved) => saved,
            unopened => {
                let (extension, opening, _) = &self.wrapping;
                let mut paths =
                    (1..).map(|copy| folder.join(format!("{}-{copy}.{extension}", self.stem)));
                let path = paths.find(|path| !path.exists()).unwrap_or_default();
                let mut file = fs::create_dir_all(folder)
                    .and_then(|()| File::create_new(&path))
                    .map_err(Error::in_file(&path))?;
                file.write_all(opening).map_err(Error::in_file(&path))?;
                unopened.insert((path, file))
            }
        };
        file.write_all(bytes).map_err(Error::in_file(path))
    }

    pub fn finish(self) -> Result<Option<PathBuf>> {
        let Some((path, mut file)) = self.saved else {
            return Ok(None);
        };
        file.write_all(self.wrapping.2).map_err(Error::in_file(&path))?;
        Ok(Some(path))
    }
}
