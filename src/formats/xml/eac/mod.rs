//! EAC-CPF documents: one as a tree, many as a stream, and small changes to one's text.

mod document;
mod editing;
pub mod icar;
mod splitter;

pub use document::{parse, text_of};
pub use editing::{Edit, Span, apply, as_document, as_fragment, escaped, spans};
pub(in crate::formats) use splitter::Splitter;
