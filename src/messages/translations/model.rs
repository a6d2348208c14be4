use super::translation::translated;
use crate::model::{Error, InvalidIdentifier, Scheme};

fn label(scheme: &Scheme) -> &'static str {
    scheme.label()
}

translated! {
    Error:
    NotOneOf { text, choices } = "word-not-one-of",
    UnknownScheme { name, known } = "word-unknown-scheme",
    NotATime = "word-not-a-time",
}

translated! {
    InvalidIdentifier:
    Syntax(scheme: label, text) = "invalid-syntax",
    CheckDigit(scheme: label, text) = "invalid-check-digit",
}
