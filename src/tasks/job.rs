//! What a task is asked to do. It is stored as JSON: add fields with defaults, and rename none.

use std::path::PathBuf;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::error::Result;
use super::files::Upload;
use crate::ingest::import::{self, Glimpse, TableOptions};
use crate::mapping::table::{ColumnRule, Given, header_key};
use crate::messages::{Localize, Message, message};
use crate::model::{Kind, Scheme};
use crate::publish::export;
use crate::sources::dumps::subset::Subset;
use crate::targets::fetch::Plan;
use crate::workspace::Workspace;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "do", rename_all = "snake_case")]
pub enum Job {
    /// An import's dry run.
    Preview {
        upload: Upload,
        choices: Choices,
    },
    Import {
        upload: Upload,
        choices: Choices,
        shown: Shown,
    },
    Check,
    /// How long each source would take. `basis` changes with whatever the answer rests on.
    Estimate {
        basis: String,
    },
    Fetch(Fetch),
    AddTarget {
        upload: Upload,
        name: String,
        scheme: Option<Scheme>,
        /// Even in place of a source of that name which is larger, or whole where this is damaged.
        must_replace: bool,
    },
    Match {
        against: Vec<String>,
    },
    Duplicates,
    Calibrate,
    LinkBib {
        upload: Upload,
        encoding: String,
    },
    Export(Export),
    Package(Package),
    Backup,
}

/// What the preview showed. Another import may come between it and its confirmation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Shown {
    pub columns: Vec<(String, ColumnRule)>,
    /// The digest of the records to be withdrawn.
    pub missing: u64,
}

/// How a file is to be read. An empty text leaves the matter to the import.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub source: String,
    pub complete: bool,
    pub encoding: String,
    pub sheet: String,
    pub columns: Vec<(String, ColumnRule)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fetch {
    pub name: String,
    pub origin: String,
    pub kinds: Vec<Kind>,
    /// `FROM..TO`, or empty.
    pub period: String,
    pub countries: Vec<String>,
    pub having: Vec<Scheme>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Export {
    pub format: String,
    pub dialect: String,
    pub profile: String,
    pub changed: bool,
    pub source: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Package {
    pub bibliographic: Option<Upload>,
    pub full: bool,
    #[serde(default)]
    pub dry_run: bool,
    /// An earlier package to write again, as it was.
    pub again: Option<u64>,
    /// The code of the readiness report's language.
    pub language: String,
}

pub(super) fn parse_if_given<T: FromStr>(text: &str) -> std::result::Result<Option<T>, T::Err> {
    (!text.is_empty()).then(|| text.parse()).transpose()
}

impl Job {
    pub fn upload(&self) -> Option<&Upload> {
        match self {
            Self::Preview { upload, .. }
            | Self::Import { upload, .. }
            | Self::AddTarget { upload, .. }
            | Self::LinkBib { upload, .. } => Some(upload),
            Self::Package(package) => package.bibliographic.as_ref(),
            _ => None,
        }
    }

    /// What follows without being asked for.
    pub(super) fn sequel(&self) -> Option<Self> {
        matches!(self, Self::Import { .. }).then_some(Self::Check)
    }
}

impl Localize for Job {
    fn message(&self) -> Message {
        match self {
            Self::Preview { upload, .. } => message!("job-preview", file = upload.name),
            Self::Import { upload, .. } => message!("job-import", file = upload.name),
            Self::Check => message!("job-check"),
            Self::Estimate { .. } => message!("job-estimate"),
            Self::Fetch(fetch) => message!("job-fetch", name = fetch.name),
            Self::AddTarget { upload, name, .. } => {
                message!("job-target", name, file = upload.name)
            }
            Self::Match { against } => {
                let sources: Vec<&str> = against.iter().map(|name| source_label(name)).collect();
                message!("job-match", sources)
            }
            Self::Duplicates => message!("job-duplicates"),
            Self::Calibrate => message!("job-calibrate"),
            Self::LinkBib { upload, .. } => message!("job-link-bib", file = upload.name),
            Self::Export(_) => message!("job-export"),
            Self::Package(_) => message!("job-package"),
            Self::Backup => message!("job-backup"),
        }
    }
}

/// A target by its name, and a service by that of its agency, if it bears one.
pub fn source_label(against: &str) -> &str {
    match against.strip_prefix("live:") {
        Some(service) => Scheme::named(service).map_or(service, |scheme| scheme.label()),
        None => against,
    }
}

impl Choices {
    pub fn set_column(&mut self, header: &str, rule: ColumnRule) {
        self.columns.retain(|(known, _)| header_key(known) != header_key(header));
        self.columns.push((header.to_owned(), rule));
    }

    /// Holds each column to what was shown, where it would now be read otherwise.
    pub(super) fn hold_to(&mut self, shown: &Shown, now: &Glimpse) {
        for column in &now.columns {
            let is_it = |(header, _): &&(String, ColumnRule)| {
                header_key(header) == header_key(&column.header)
            };
            // Naming the id would also confirm that it may replace other records.
            if let Some((header, rule)) = shown.columns.iter().find(is_it)
                && *rule != column.rule
                && !rule.is_id()
            {
                self.set_column(header, rule.clone());
            }
        }
    }

    pub(super) fn options(&self, file: PathBuf, by: &str) -> Result<import::Options> {
        let given = |(header, rule): &(String, ColumnRule)| Given {
            header: header.clone(),
            rule: Some(rule.clone()),
        };
        let sheets = Vec::from_iter((!self.sheet.is_empty()).then(|| self.sheet.clone()));
        Ok(import::Options {
            files: vec![file],
            source: self.source.clone(),
            complete: self.complete,
            encoding: parse_if_given(&self.encoding)?,
            tables: TableOptions { columns: self.columns.iter().map(given).collect(), sheets },
            by: by.to_owned(),
            ..import::Options::default()
        })
    }
}

impl Fetch {
    /// The address comes from the settings alone, so that no page can make the server call another.
    pub fn plan(&self, workspace: &Workspace) -> Result<Plan> {
        let subset = Subset {
            kinds: self.kinds.clone(),
            period: parse_if_given(&self.period)?,
            countries: self.countries.clone(),
            having: self.having.clone(),
        };
        let mirror = workspace.settings.tasks.mirrors.get(&self.origin).cloned();
        Ok(Plan::new(&workspace.folder, &self.name, self.origin.parse()?, subset, mirror)?)
    }
}

impl Export {
    pub fn options(&self) -> Result<export::Options> {
        let mut options = export::Options::all(self.format.parse()?);
        (options.changed, options.source) = (self.changed, self.source.clone());
        if options.format.is_marc() {
            options.dialect = parse_if_given(&self.dialect)?;
            options.profile = parse_if_given(&self.profile)?.unwrap_or_default();
        }
        options.require_possible()?;
        Ok(options)
    }
}
