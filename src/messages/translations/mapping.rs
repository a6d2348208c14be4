use super::translation::{brief, escaped, translated};
use crate::mapping::{Error, Location, Unmapped, Warning};

translated! {
    Error:
    UnknownMapping { name, known } = "rules-unknown-mapping",
    UnknownRuleSet { name, known } = "rules-unknown-rule-set",
    Toml(cause) = "rules-toml",
    BuiltIn { name, cause } = "rules-built-in",
    Content(cause) = "rules-content",
    UnknownWord(cause) = "rules-unknown-word",
    UnknownRole { word } = "rules-unknown-role",
    NotAPlace { text } = "rules-not-a-place",
    NotACondition { text } = "rules-not-a-condition",
    NotAPath { text } = "rules-not-a-path",
    NotAProperty { text } = "rules-not-a-property",
    NotAColumn { text } = "rules-not-a-column",
    UnknownField { word } = "rules-unknown-field",
    UnfitManner { field, manner } = "rules-unfit-manner",
}

translated! {
    Unmapped:
    NotAuthority = "unmapped-not-authority",
    NoHeading { block } = "unmapped-no-heading",
    CardWithoutName = "unmapped-card-without-name",
    EacWithoutNumber = "unmapped-eac-without-number",
    EacWithoutName = "unmapped-eac-without-name",
    EacWithoutKind = "unmapped-eac-without-kind",
    ConceptWithoutLabel = "unmapped-concept-without-label",
    RowWithoutName = "unmapped-row-without-name",
    GarbledHeading { label: brief } = "unmapped-garbled-heading",
    RivalColumns { first, second } = "unmapped-rival-columns",
    RoundedNumber { number } = "unmapped-rounded-number",
    UnknownKind { word: escaped } = "unmapped-unknown-kind",
}

translated! {
    Warning:
    BadIdentifier { at, cause } = "doubtful-bad-identifier",
    RivalIdentifiers { at, identifier, other } = "doubtful-rival-identifiers",
    UnreadDate { at, text: brief } = "doubtful-unread-date",
    DatesDisagree { text: brief, coded } = "doubtful-dates-disagree",
    FurtherIdentities { count } = "doubtful-further-identities",
    SecondPreferredLabel { label: brief } = "doubtful-second-preferred-label",
    GarbledText { text: brief } = "doubtful-garbled-text",
    EncodedTwice { example } = "doubtful-encoded-twice",
    DateLeftOut { text } = "doubtful-date-left-out",
    DayOrderUnknown { text } = "doubtful-day-order-unknown",
    DayLeftOut { text } = "doubtful-day-left-out",
    UnknownIdentifier { at, text: brief } = "doubtful-unknown-identifier",
    DatesKeptInLabel { text } = "doubtful-dates-kept-in-label",
    NumberMinted = "doubtful-number-minted",
}

translated! {
    Location:
    Field { tag } = "location-field",
    Column { name } = "location-column",
    CardElement { name } = "location-card-element",
    Element { name } = "location-element",
}
