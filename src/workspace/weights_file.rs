//! Puts calibrated weights in use, and goes back to those before them.

use std::fs;
use std::path::{Path, PathBuf};

use super::error::{Error, Result};
use super::files::{read_text, weights_name};
use super::settings::Settings;
use crate::matching::Weights;
use crate::messages::{Localize, Message, message};
use crate::model::Time;

/// Begins the file. The rest of the line is the setting as it was, in JSON.
const BEFORE: &str = "# before: ";

pub enum Reverted {
    ToBuiltIn,
    ToFile(PathBuf),
    /// To the built-in weights, since this file is gone, as after a restore.
    FileLost(PathBuf),
}

/// Writes a new file, so that the one in use stays as it is. Returns its name.
pub fn install(folder: &Path, weights: &Weights) -> Result<PathBuf> {
    let before = serde_json::json!(weights_name(folder));
    let text = format!("{BEFORE}{before}\n{}", weights.to_lines());
    let digest = xxhash_rust::xxh3::xxh3_64(text.as_bytes()) as u32;
    let name = format!("weights-{}-{digest:08x}.toml", Time::now().format("%Y-%m-%d"));
    let path = folder.join(&name);
    fs::write(&path, text).map_err(Error::in_file(&path))?;
    Settings::save_weights_name(folder, Some(&name))?;
    Ok(name.into())
}

/// None unless `install` wrote the weights in use.
fn before(folder: &Path) -> Option<Option<String>> {
    let text = read_text(&folder.join(weights_name(folder)?)).ok()?;
    serde_json::from_str(text.lines().next()?.strip_prefix(BEFORE)?).ok()
}

pub fn is_calibrated(folder: &Path) -> bool {
    before(folder).is_some()
}

pub fn revert(folder: &Path) -> Result<Reverted> {
    let name = before(folder).ok_or(Error::NotCalibrated)?;
    let kept = name.as_deref().filter(|name| folder.join(name).exists());
    Settings::save_weights_name(folder, kept)?;
    Ok(match (kept, &name) {
        (Some(name), _) => Reverted::ToFile(name.into()),
        (None, Some(name)) => Reverted::FileLost(name.into()),
        (None, None) => Reverted::ToBuiltIn,
    })
}

impl Localize for Reverted {
    fn message(&self) -> Message {
        match self {
            Self::ToBuiltIn => message!("weights-back-to-built-in"),
            Self::ToFile(file) => message!("weights-back-to-file", file),
            Self::FileLost(file) => message!("weights-file-lost", file),
        }
    }
}
