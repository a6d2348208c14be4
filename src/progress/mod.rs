//! How a long operation says what it is doing.

use crate::messages::{Message, message};

pub trait Progress: Sync {
    /// Begins a stage of `total` steps; 0 when their number is not known.
    fn stage(&self, name: Message, total: u64);
    fn advance(&self, steps: u64);
    fn tell(&self, message: Message);

    fn warn(&self, text: Message) {
        self.tell(message!("warning", text));
    }

    /// The answer to a question of yes or no, if there is anyone to ask.
    fn confirm(&self, _question: Message) -> Option<bool> {
        None
    }
}

/// Says nothing.
impl Progress for () {
    fn stage(&self, _: Message, _: u64) {}
    fn advance(&self, _: u64) {}
    fn tell(&self, _: Message) {}
}
