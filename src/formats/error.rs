//! What can be wrong with a record, and with a whole file.

use std::{fmt, io};

/// Why one record cannot be read or written. A `cause` in text is a library's own message.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    // In any carrier.
    #[error("the record is longer than {megabytes} MB")]
    RecordTooLong { megabytes: usize },
    #[error("the rest of the file cannot be read ({cause}); fetch or unpack it again")]
    RestUnreadable { cause: String },
    #[error(
        "the text is not {charset}; export it as UTF-8, or name its character set with --encoding, such as windows-1252 or marc-8"
    )]
    WrongCharset { charset: &'static str },
    #[error("\"{}\" is not a field tag", tag.escape_debug())]
    BadTag { tag: String },
    #[error("field {tag} has a code or indicator that is not one plain character")]
    BadCode { tag: String },
    #[error("field {tag} holds an ISO 2709 separator as text")]
    SeparatorInField { tag: String },

    // ISO 2709.
    #[error("the record does not begin with its length in five digits")]
    NoLength,
    #[error("the record is cut off: it has {actual} of its {declared} bytes and no terminator")]
    NoTerminator { declared: usize, actual: usize },
    #[error("the leader gives a length of {declared} bytes, but the record has {actual}")]
    WrongLength { declared: usize, actual: usize },
    #[error(
        "the leader gives a length of {declared} bytes, but the record has {actual}. If the file was converted to another character set as if it were text, import the original, with --encoding if need be"
    )]
    Recoded { declared: usize, actual: usize },
    #[error("the directory does not end where leader/12-16 says")]
    WrongBaseAddress,
    #[error("the leader or the directory is damaged")]
    DamagedDirectory,
    #[error("field {} is not where the directory says", tag.escape_debug())]
    MisplacedField { tag: String },
    #[error("field {tag}: {cause}")]
    InField { tag: String, cause: Box<Self> },
    #[error("the directory does not account for all of the record's data")]
    DataOutsideDirectory,
    #[error("field {tag} does not begin with two indicators")]
    NoIndicators { tag: String },
    #[error("field {tag} has {length} bytes, and ISO 2709 allows {limit}; export as marcxml")]
    FieldExceedsIso2709 { tag: String, length: usize, limit: usize },
    #[error("the record has {length} bytes, and ISO 2709 allows {limit}; export as marcxml")]
    RecordExceedsIso2709 { length: usize, limit: usize },

    // The text forms of MARC.
    #[error("the line \"{}\" is not an Aleph field", excerpt.escape_debug())]
    NotAlephField { excerpt: String },
    #[error("the line \"{}\" is not a field such as =100  1\\$aName", excerpt.escape_debug())]
    NotMarcMakerField { excerpt: String },
    #[error("the JSON is not well formed: {cause}")]
    IllFormedJson { cause: String },
    #[error("the object has no list of \"fields\"")]
    NoJsonFields,
    #[error("a field is not an object under its tag")]
    JsonFieldNotObject,
    #[error("field {} is not MARC-in-JSON", tag.escape_debug())]
    BadJsonField { tag: String },

    // XML.
    #[error("the XML is not well formed: {cause}")]
    IllFormedXml { cause: String },
    #[error("&{}; is not an XML entity; write \"&\" as &amp;", name.escape_debug())]
    UnknownXmlEntity { name: String },
    #[error("elements are nested more than {limit} deep")]
    NestedTooDeep { limit: usize },
    #[error("<{element}> holds both text and elements; write \"<\" as &lt;")]
    MixedContent { element: String },
    #[error("the record is cut off before its closing tag")]
    UnclosedElement,
    #[error("the file ends before </{root}>, so it was cut off and records may be missing")]
    UnclosedRoot { root: String },
    #[error("{holder} holds the control character U+{:04X}, which XML forbids; export as iso2709", u32::from(*character))]
    ForbiddenInXml { holder: TextHolder, character: char },
    #[error("there is no DatiElementoAut")]
    NoSbnAuthority,

    // EAC-CPF and SKOS.
    #[error("the record has no public identity to hold an identifier")]
    NoPlaceForIdentifier,
    #[error(
        "ICAR's envelope takes only EAC-CPF 2010 whose recordId has letters, digits and - _ . :; export as eac-zip"
    )]
    NotForIcar,
    #[error(
        "<{element}> refers to the element with a rejected identifier; take both out in your own system"
    )]
    IdentifierInUse { element: String },
    #[error(
        "the concept \"{label:.60}\" has no URI, and so could have no lasting key; give it one"
    )]
    ConceptWithoutUri { label: String },
    #[error("the RDF is not well formed: {cause}")]
    IllFormedRdf { cause: String },

    // MARCXML.
    #[error("a subfield stands outside any data field")]
    StraySubfield,
    #[error("a subfield of field {tag} has no code")]
    NoSubfieldCode { tag: String },
    #[error("the text \"{}\" stands outside any subfield", excerpt.escape_debug())]
    StrayText { excerpt: String },
    #[error("{attribute}=\"{}\" is not one plain character", value.escape_debug())]
    NotOneCharacter { attribute: &'static str, value: String },
    #[error("a field holds an ISO 2709 separator as text")]
    SeparatorInXml,
    #[error("<{element}> stands inside a field's text; write \"<\" as &lt;")]
    ElementInText { element: String },
    #[error("the record is cut off: </record> is missing")]
    UnclosedRecord,
    #[error("the record is cut off in the middle of a field")]
    UnclosedField,

    // Tables.
    #[error("the row is longer than {megabytes} MB")]
    RowTooLong { megabytes: usize },
    #[error("the row has {cells} cells and the header {columns}; put text that holds \"{}\" between double quotes", delimiter.escape_default())]
    TooManyCells { cells: usize, columns: usize, delimiter: char },
    #[error("the row has one cell too many; put a name that holds a comma between double quotes")]
    UnquotedComma,
    #[error("a double quote opens a cell and is not closed; inside a cell, write \" twice")]
    UnclosedQuote,
    #[error("{cause}")]
    DamagedStoredRow { cause: String },
}

impl Error {
    pub(super) fn ill_formed_xml(cause: impl fmt::Display) -> Self {
        Self::IllFormedXml { cause: cause.to_string() }
    }
}

/// The part of a record in which some text stands.
#[derive(Clone, Debug, PartialEq)]
pub enum TextHolder {
    Leader,
    /// A field by its tag, or an element by its name.
    Named(String),
    Cell,
}

impl fmt::Display for TextHolder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Leader => "the leader",
            Self::Named(name) => name,
            Self::Cell => "a cell",
        })
    }
}

/// Why a whole file cannot be used. Where a stream fails, this is inside its `io::Error`.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("it is empty")]
    Empty,
    #[error("the folder is empty")]
    EmptyFolder,
    #[error("it cannot be read ({0})")]
    Unreadable(io::Error),
    #[error("it is damaged")]
    Damaged,
    #[error("it is text, but not a table with the expected header")]
    NoHeader(super::Sample),
    #[error("it is an archive or workbook within another; unpack it first")]
    NestedArchive,
    #[error("it is an old Excel or Word file; save it as XLSX or CSV")]
    OldOffice,
    #[error("it is an OpenDocument file; save it as XLSX or CSV")]
    OpenDocument,
    #[error("it is RDF with a fault that must be mended first: {cause}")]
    IllFormedRdf { cause: String },
    #[error("it is RDF, but holds no skos:Concept")]
    NoConcepts,
    #[error(
        "its JSON-LD context is at {address:.200}, and nothing is fetched; put the context in the file, or export as Turtle"
    )]
    RemoteContext { address: String },
    #[error(
        "it defines an XML entity that is long or holds another; export it without entities, or as Turtle"
    )]
    EntityTooRich,
    #[error("it is RDF of more than {megabytes} MB; split it into files of whole concepts")]
    RdfTooLarge { megabytes: usize },
    #[error("it is a PDF document")]
    Pdf,
    #[error("it is binary data")]
    Binary,
    #[error("the workbook unpacks to more than {megabytes} MB; save it as CSV")]
    WorkbookTooLarge { megabytes: u64 },
    #[error("the sheet has over {columns} columns, or too many rows")]
    SheetTooLarge { columns: usize },
    #[error("a sheet holds {rows} rows; use csv")]
    SheetFull { rows: u32 },
    #[error(
        "\"{label}\" is not a known character set; try windows-1252, iso-8859-2, marc-8 or iso-5426"
    )]
    UnknownCharset { label: String },
}

/// What a message shows of a text that may be long.
pub(super) fn excerpt(text: &str) -> String {
    text.chars().take(40).collect()
}
