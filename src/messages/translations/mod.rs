//! Italian for what words itself in English: the system, and the folders below this one, which
//! the fuzz targets build without Fluent. The sentences are in `it/translations.ftl`.

mod formats;
mod mapping;
mod model;
mod system;
mod translation;

pub(crate) use translation::translated;
pub use translation::translation;
