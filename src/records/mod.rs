//! A stored record as an entity, with its references followed.

mod describe;
mod loading;
pub mod references;

pub use describe::*;
pub use loading::*;
pub use references::*;
