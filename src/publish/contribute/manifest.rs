//! What a package says of itself.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::messages::{Message, message};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Manifest {
    pub package: u64,
    pub full: bool,
    /// A trial, which counts as nothing sent.
    pub dry_run: bool,
    pub created: String,
    pub agency: String,
    pub dialect: String,
    pub records: u64,
    /// Of those, the deletions and merges.
    pub deleted: u64,
    pub bibliographic_records: u64,
    /// Records that could not be read or written, and are not in the package.
    pub failed: u64,
    /// Records that VIAF is unlikely to cluster.
    pub not_ready: u64,
    pub files: Vec<PackageFile>,
}

#[derive(Serialize, Deserialize)]
pub struct PackageFile {
    pub name: String,
    pub records: u64,
    pub bytes: u64,
    pub sha256: String,
}

impl Manifest {
    /// `output` is where the package is, unless it was a trial that nobody asked to see.
    pub fn in_words(&self, output: Option<&Path>) -> Vec<Message> {
        let Self { package, records, deleted, bibliographic_records, failed, not_ready, .. } = self;
        let Some(output) = output else {
            return vec![
                message!("done-trial-counts", package, records, deleted, bibliographic_records),
                message!("done-trial-faults", failed, not_ready),
                message!("done-trial-package"),
            ];
        };
        let mut lines = vec![
            message!("done-package", package, output, records, deleted, bibliographic_records),
            message!("done-package-faults", failed, not_ready),
        ];
        if self.dry_run {
            lines.push(message!("done-trial-package"));
        }
        lines
    }
}
