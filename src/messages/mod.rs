//! Every sentence that a cataloguer reads, in each language. The sentences are in the `.ftl` files.

mod catalogue;
mod message;
#[cfg(test)]
mod tests;

pub use catalogue::Language;
pub use message::{Argument, Localize, Message, ToArgument};
pub(crate) use message::{message, worded};
