//! One decision on many records: a preview, which is applied as it was seen, and can be undone.

mod apply;
mod case;
mod error;
mod fate;
mod preview;
mod report;
mod rules;
mod sharing;

pub use apply::{apply, undo};
pub use error::Error;
pub use fate::{Fate, Omission};
pub use preview::{Request, preview, preview_sharing};
pub use report::{Group, Past, Report, Specimen, past, report};

pub use crate::catalog::SelectionId;
