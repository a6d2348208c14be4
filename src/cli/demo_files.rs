//! The example that comes with the program.

use std::fs;
use std::path::{Path, PathBuf};

use super::failure::Result;
use crate::messages::message;
use crate::workspace::{Error, Workspace};

const FILES: [(&str, &str); 2] = [
    ("authorities.xml", include_str!("../../examples/authorities.xml")),
    ("wikidata.jsonl", include_str!("../../examples/wikidata.jsonl")),
];

/// Writes the authority file and the target into the folder, unless it holds a real catalog.
pub fn unpack(folder: &Path) -> Result<[PathBuf; 2]> {
    let example = folder.join("example");
    if Workspace::exists(folder) && !example.exists() {
        return Err(message!("demo-folder-in-use", folder).into());
    }
    fs::create_dir_all(&example).map_err(Error::in_file(&example))?;
    for (name, text) in FILES {
        fs::write(example.join(name), text).map_err(Error::in_file(&example))?;
    }
    Ok(FILES.map(|(name, _)| example.join(name)))
}
