//! Looking after a data folder.

mod backup;
pub mod configure;
mod error;
mod presuming;
mod restore;
mod status;
mod upgrade;
mod verify;

pub use backup::{add_to_zip, backup, backup_through};
pub use restore::restore;
pub use status::{status, write_unresolved};
pub use upgrade::{derive_again, open_for_dry_run, upgrade};
pub use verify::verify;
