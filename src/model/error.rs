/// Text that does not spell the value that was wanted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("\"{text}\" is not one of: {}", choices.join(", "))]
    NotOneOf { text: String, choices: Vec<&'static str> },
    #[error("\"{name}\" is not an identifier scheme; use one of: {}", known.join(", "))]
    UnknownScheme { name: String, known: Vec<&'static str> },
    #[error("write a date as 2026-03-31, or a time as 2026-03-31T18:00:00Z")]
    NotATime,
}
