//! What `tasks/` holds beside the queue: the uploads, and a folder for each task.

use std::fs::{self, DirBuilder, File};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use tempfile::TempDir;

use super::TaskId;
use super::error::{Error, Result};
use crate::http::download::size_in_words;
use crate::workspace;

/// In bytes. File systems allow 255, and results are named after their upload.
const LONGEST_NAME: usize = 150;

/// The places within one data folder.
#[derive(Clone)]
pub struct Places {
    pub data: PathBuf,
}

impl Places {
    pub fn root(&self) -> PathBuf {
        self.data.join("tasks")
    }

    pub fn queue(&self) -> PathBuf {
        self.root().join("tasks.db")
    }

    pub fn uploads(&self) -> PathBuf {
        self.root().join("uploads")
    }

    pub fn upload(&self, upload: &Upload) -> PathBuf {
        self.uploads().join(&upload.folder).join(&upload.name)
    }

    pub fn results(&self, task: TaskId) -> PathBuf {
        self.root().join("results").join(task.to_string())
    }

    /// A task's temporary files, which are cleared away however its process ends.
    pub fn scratch(&self, task: TaskId) -> PathBuf {
        self.root().join("scratch").join(task.to_string())
    }

    pub fn lock_file(&self, name: &str) -> Result<File> {
        let path = self.root().join(format!("{name}.lock"));
        Ok(File::create(&path).map_err(workspace::Error::in_file(&path))?)
    }
}

/// Only the server's own account may look into it.
pub fn make_folder(path: &Path) -> Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    Ok(builder.recursive(true).create(path).map_err(workspace::Error::in_file(path))?)
}

pub fn remove_folder(path: &Path) -> Result<()> {
    match fs::remove_dir_all(path) {
        Err(error) if path.exists() => Err(workspace::Error::in_file(path)(error).into()),
        _ => Ok(()),
    }
}

/// A file that has arrived whole. It keeps its own name, which the history and messages quote.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Upload {
    pub(super) folder: String,
    pub name: String,
    pub bytes: u64,
}

impl Upload {
    /// Its name without any ending.
    pub fn stem(&self) -> &str {
        self.name.split('.').next().unwrap_or_default()
    }
}

/// The place for a file that is arriving. Dropping it removes what has come.
pub struct NewUpload {
    folder: TempDir,
    name: String,
}

impl NewUpload {
    pub fn begin(data: &Path, name: &str, expected_bytes: u64) -> Result<Self> {
        let uploads = Places { data: data.to_owned() }.uploads();
        make_folder(&uploads)?;
        // A full disk would keep reviewers' decisions from being stored.
        if let Some(free) =
            fs4::available_space(&uploads).ok().filter(|&free| free < expected_bytes)
        {
            let (needed, free) = (size_in_words(expected_bytes), size_in_words(free));
            return Err(Error::NoRoom { needed, free });
        }
        let folder = tempfile::Builder::new().prefix("").rand_bytes(16).tempdir_in(&uploads);
        let folder = folder.map_err(workspace::Error::in_file(Path::new(name)))?;
        Ok(Self { folder, name: safe_name(name) })
    }

    pub fn path(&self) -> PathBuf {
        self.folder.path().join(&self.name)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// What a job calls it, once so many bytes have come.
    pub fn as_upload(&self, bytes: u64) -> Upload {
        let folder = self.folder.path().file_name().unwrap_or_default();
        Upload { folder: folder.to_string_lossy().into_owned(), name: self.name.clone(), bytes }
    }

    /// Once a task has taken it.
    pub fn keep(self) {
        let _ = self.folder.keep();
    }
}

/// The last step of what the browser sent, as a name that any file system takes.
fn safe_name(sent: &str) -> String {
    let last = sent.rsplit(['/', '\\']).next().unwrap_or_default();
    let is_unsafe = |c: char| c.is_control() || ":*?\"<>|".contains(c);
    let name = last.replace(is_unsafe, "_");
    let name = name.trim_matches(|c: char| c == '.' || c.is_whitespace());
    if name.len() > LONGEST_NAME {
        // The end is kept for the sake of the extension.
        let start = &name[..name.floor_char_boundary(LONGEST_NAME - 20)];
        return format!("{start}…{}", &name[name.ceil_char_boundary(name.len() - 12)..]);
    }
    if name.is_empty() { "upload".into() } else { name.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_within_its_folder_and_otherwise_as_it_is() {
        for (sent, kept) in [
            ("Autorità d'autore (2).xlsx", "Autorità d'autore (2).xlsx"),
            ("../../catalog.db", "catalog.db"),
            ("C:\\Users\\anna\\nomi.mrc", "nomi.mrc"),
            ("a\r\n\"b\".csv", "a___b_.csv"),
            ("..", "upload"),
            ("dir/", "upload"),
        ] {
            assert_eq!(safe_name(sent), kept);
        }
        let long = safe_name(&format!("{}.xlsx", "è".repeat(300)));
        assert!(long.len() <= LONGEST_NAME && long.ends_with("è.xlsx"), "{long}");
    }
}
