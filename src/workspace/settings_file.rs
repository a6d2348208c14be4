//! Reads and writes `rinvio.toml`.

use std::fs;
use std::path::{Path, PathBuf};

use toml_edit::DocumentMut;

use super::error::{Error, Result};
use super::files::{SETTINGS, read_text};
use super::settings::Settings;
use crate::mapping::overlay;
use crate::matching::Thresholds;
use crate::messages::{Localize, Message, message};
use crate::sources::Service;

impl Settings {
    pub fn path(folder: &Path) -> PathBuf {
        folder.join(SETTINGS)
    }

    pub fn load(folder: &Path) -> Result<Self> {
        let path = Self::path(folder);
        let text = if path.exists() { read_text(&path)? } else { String::new() };
        Self::parse(&text).map_err(|cause| Error::Settings { path, cause })
    }

    fn parse(text: &str) -> std::result::Result<Self, Message> {
        let mut lines = toml::Table::try_from(Self::default()).map_err(|error| error.message())?;
        let in_words = |error: toml::de::Error| Localize::message(&error);
        overlay(&mut lines, text.parse().map_err(in_words)?);
        let settings: Self = lines.try_into().map_err(in_words)?;
        for service in Service::all_defined(&settings.sources.others) {
            service?;
        }
        for service in settings.sources.services() {
            if !(0.01..).contains(&service.limits.per_minute) {
                return Err(message!("settings-pace-wrong", service = service.name));
            }
        }
        let tag = &settings.subject_language;
        if !tag.is_empty() && !is_language_tag(tag) {
            return Err(message!("settings-language-wrong", tag));
        }
        let Thresholds { accept, review, .. } = settings.matching;
        if !(0.5..=1.0).contains(&accept) || !(0.0..=accept).contains(&review) {
            return Err(message!("settings-thresholds-wrong"));
        }
        Ok(settings)
    }

    /// A new file lists every setting. In one that exists, only the changed values are touched.
    pub fn save(&self, folder: &Path) -> Result<()> {
        let path = Self::path(folder);
        let old = if path.exists() { Some(read_text(&path)?) } else { None };
        let text = self.to_text(old.as_deref());
        let text = text.map_err(|cause| Error::Settings { path: path.clone(), cause })?;
        if old.as_ref() == Some(&text) {
            return Ok(());
        }
        replace_file(folder, &text)
    }

    /// Sets or removes the line `weights` under `[links]`, and touches no other.
    pub(super) fn save_weights_name(folder: &Path, name: Option<&str>) -> Result<()> {
        let path = Self::path(folder);
        let old = if path.exists() { read_text(&path)? } else { String::new() };
        let text =
            with_weights_name(&old, name).map_err(|cause| Error::Settings { path, cause })?;
        replace_file(folder, &text)
    }

    /// Only the lines at the top of the file can be set by a command.
    fn to_text(&self, old: Option<&str>) -> std::result::Result<String, Message> {
        let Some(old) = old else {
            return toml::to_string(self).map_err(|error| error.message());
        };
        let before = toml::Table::try_from(Self::parse(old)?).map_err(|error| error.message())?;
        let after = toml::Table::try_from(self).map_err(|error| error.message())?;
        let mut document = old.parse::<DocumentMut>().map_err(|error| Localize::message(&error))?;
        for (name, value) in after.iter().filter(|(name, value)| before.get(*name) != Some(value)) {
            let mut new = toml_edit::Value::from(value.as_str().unwrap_or_default());
            if let Some(old) = document.get(name).and_then(toml_edit::Item::as_value) {
                *new.decor_mut() = old.decor().clone();
            }
            document[name] = new.into();
        }
        Ok(document.to_string())
    }
}

/// Half a file would be read as the defaults, and so as another base URI.
fn replace_file(folder: &Path, text: &str) -> Result<()> {
    let path = Settings::path(folder);
    let draft = folder.join(format!(".rinvio-{}.toml", std::process::id()));
    fs::write(&draft, text).map_err(Error::in_file(&path))?;
    fs::rename(&draft, &path).map_err(Error::in_file(&path))
}

fn with_weights_name(old: &str, name: Option<&str>) -> std::result::Result<String, Message> {
    Settings::parse(old)?;
    let mut document = old.parse::<DocumentMut>().map_err(|error| Localize::message(&error))?;
    let links = document.entry("links").or_insert(toml_edit::table());
    if let Some(name) = name {
        links["weights"] = toml_edit::value(name);
    } else if let Some(links) = links.as_table_like_mut() {
        links.remove("weights");
    }
    Ok(document.to_string())
}

/// `italian` is well formed, but a mistake.
fn is_language_tag(tag: &str) -> bool {
    let primary = tag.split('-').next().unwrap_or_default();
    primary.len() <= 3 && oxigraph::model::Literal::new_language_tagged_literal("", tag).is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_are_named_however_the_file_spells_its_tables() {
        for old in [
            "",
            "# Ours\n[links]\nschemes = []\n",
            "links = { schemes = [] }\n",
            "links.weights = \"a\"\n",
        ] {
            let named = with_weights_name(old, Some("w.toml")).unwrap();
            assert_eq!(Settings::parse(&named).unwrap().links.weights, Some("w.toml".into()));
            let unnamed = with_weights_name(&named, None).unwrap();
            assert_eq!(Settings::parse(&unnamed).unwrap().links.weights, None);
            assert_eq!(unnamed.contains("# Ours"), old.contains("# Ours"));
        }
    }

    #[test]
    fn comments_and_the_order_of_lines_survive_a_change() {
        let old =
            "# Ours\ntitle = \"Old\" # on every page\n\n[matching]\n# Strict\naccept = 0.99\n";
        let settings = Settings {
            title: "New".into(),
            agency: "XX-1".into(),
            ..Settings::parse(old).unwrap()
        };
        assert_eq!(
            settings.to_text(Some(old)).unwrap(),
            old.replace(
                "\"Old\" # on every page\n",
                "\"New\" # on every page\nagency = \"XX-1\"\n"
            )
        );
    }
}
