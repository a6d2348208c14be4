/// What a bibliographic record says of itself, enough to tell it from other editions of its work.
/// Whatever it does not say is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Publication {
    /// Four figures.
    pub year: String,
    pub title: String,
    pub publisher: String,
    /// A BCP 47 tag.
    pub language: String,
    /// The record's number, after its agency in brackets if it names one.
    pub number: String,
}
