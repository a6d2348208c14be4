//! Every sentence that a cataloguer reads, in each language. The sentences are in the `.ftl` files.

mod catalogue;
mod dates;
mod evidence;
mod history;
mod links;
mod message;
#[cfg(test)]
mod tests;
mod translations;

pub use catalogue::Language;
pub use links::{in_one_line, reasons};
pub use message::{Argument, Localize, Message, ToArgument, as_english};
pub(crate) use message::{in_english, message, worded};
pub(crate) use translations::translated;
pub use translations::translation;
