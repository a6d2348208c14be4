//! Looking after a data folder.

mod backup;
mod status;
mod upgrade;
mod verify;

pub use backup::{backup, restore};
pub use status::{status, write_unresolved};
pub use upgrade::upgrade;
pub use verify::verify;
