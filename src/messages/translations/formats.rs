use super::translation::{brief, escaped, translated};
use crate::formats::{Error, FileError, Position, TextHolder};

fn code_point(character: &char) -> String {
    format!("U+{:04X}", u32::from(*character))
}

translated! {
    Error:
    RecordTooLong { megabytes } = "format-record-too-long",
    RestUnreadable { cause } = "format-rest-unreadable",
    WrongCharset { charset } = "format-wrong-charset",
    BadTag { tag: escaped } = "format-bad-tag",
    BadCode { tag } = "format-bad-code",
    SeparatorInField { tag } = "format-separator-in-field",
    NoLength = "format-no-length",
    NoTerminator { declared, actual } = "format-no-terminator",
    WrongLength { declared, actual } = "format-wrong-length",
    Recoded { declared, actual } = "format-recoded",
    WrongBaseAddress = "format-wrong-base-address",
    DamagedDirectory = "format-damaged-directory",
    MisplacedField { tag: escaped } = "format-misplaced-field",
    InField { tag, cause } = "format-in-field",
    DataOutsideDirectory = "format-data-outside-directory",
    NoIndicators { tag } = "format-no-indicators",
    FieldExceedsIso2709 { tag, length, limit } = "format-field-exceeds-iso2709",
    RecordExceedsIso2709 { length, limit } = "format-record-exceeds-iso2709",
    NotAlephField { excerpt } = "format-not-aleph-field",
    NotMarcMakerField { excerpt } = "format-not-marc-maker-field",
    IllFormedJson { cause } = "format-ill-formed-json",
    NoJsonFields = "format-no-json-fields",
    JsonFieldNotObject = "format-json-field-not-object",
    BadJsonField { tag: escaped } = "format-bad-json-field",
    IllFormedXml { cause } = "format-ill-formed-xml",
    UnknownXmlEntity { name: escaped } = "format-unknown-xml-entity",
    NestedTooDeep { limit } = "format-nested-too-deep",
    MixedContent { element } = "format-mixed-content",
    UnclosedElement = "format-unclosed-element",
    UnclosedRoot { root } = "format-unclosed-root",
    ForbiddenInXml { holder, character: code_point } = "format-forbidden-in-xml",
    NoSbnAuthority = "format-no-sbn-authority",
    NoPlaceForIdentifier = "format-no-place-for-identifier",
    NotForIcar = "format-not-for-icar",
    IdentifierInUse { element } = "format-identifier-in-use",
    ConceptWithoutUri { label: brief } = "format-concept-without-uri",
    IllFormedRdf { cause } = "format-ill-formed-rdf",
    StraySubfield = "format-stray-subfield",
    NoSubfieldCode { tag } = "format-no-subfield-code",
    StrayText { excerpt: escaped } = "format-stray-text",
    NotOneCharacter { attribute, value: escaped } = "format-not-one-character",
    SeparatorInXml = "format-separator-in-xml",
    ElementInText { element } = "format-element-in-text",
    UnclosedRecord = "format-unclosed-record",
    UnclosedField = "format-unclosed-field",
    RowTooLong { megabytes } = "format-row-too-long",
    TooManyCells { cells, columns, delimiter } = "format-too-many-cells",
    UnquotedComma = "format-unquoted-comma",
    UnclosedQuote = "format-unclosed-quote",
    DamagedStoredRow { cause } = "format-damaged-stored-row",
}

translated! {
    TextHolder:
    Leader = "holder-leader",
    Named(text) = "verbatim",
    Cell = "holder-cell",
}

translated! {
    Position:
    Byte(offset) = "position-byte",
    Line(line) = "position-line",
    Concept(ordinal) = "position-concept",
}

translated! {
    FileError:
    Empty = "input-empty",
    EmptyFolder = "input-empty-folder",
    Unreadable(cause) = "input-unreadable",
    Damaged = "input-damaged",
    NoHeader { .. } = "input-no-header",
    NestedArchive = "input-nested-archive",
    OldOffice = "input-old-office",
    OpenDocument = "input-open-document",
    IllFormedRdf { cause } = "input-ill-formed-rdf",
    NoConcepts = "input-no-concepts",
    RemoteContext { address: brief } = "input-remote-context",
    EntityTooRich = "input-entity-too-rich",
    RdfTooLarge { megabytes } = "input-rdf-too-large",
    Pdf = "input-pdf",
    Binary = "input-binary",
    WorkbookTooLarge { megabytes } = "input-workbook-too-large",
    SheetTooLarge { columns } = "input-sheet-too-large",
    SheetFull { rows } = "input-sheet-full",
    UnknownCharset { label } = "input-unknown-charset",
}
