//! What can be wrong with a line of a dump, or with a saved reply.

use crate::http::Failure;
use crate::messages::translated;
use crate::model::{self, InvalidIdentifier};

/// Why outside data gives no entity.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Identifier(#[from] InvalidIdentifier),
    /// A saved reply that records a failure.
    #[error(transparent)]
    Reply(Failure),

    // Files.
    #[error("the dump lacks its closing line, so it was cut off; download it again")]
    UnclosedDump,
    #[error("record {record_number} is cut off or not well formed: {cause}")]
    IllFormedMember { record_number: u64, cause: serde_json::Error },
    #[error("the line is not in UTF-8; use the file as it was downloaded")]
    NotUtf8,
    #[error("the record {id} has no name")]
    Nameless { id: String },
    #[error("one document is larger than {megabytes} MB; write one entity a line")]
    DocumentTooLarge { megabytes: usize },
    #[error("the line is neither a JSON object nor a line of a dump")]
    UnknownLine,
    #[error("the JSON is cut off or not well formed: {0}")]
    IllFormedJson(serde_json::Error),
    #[error("it holds no VIAF cluster, ISNI record, Wikidata item, or object with id and label")]
    NoEntity,

    // XML and JSON as a tree.
    #[error("it is neither XML nor JSON")]
    NeitherXmlNorJson,
    #[error("it is cut off")]
    CutOff,
    #[error("it nests deeper than {limit} levels")]
    NestedTooDeep { limit: usize },
    #[error("its XML is not well formed: {0}")]
    IllFormedXmlTree(quick_xml::Error),
    #[error("its JSON is cut off or not well formed: {0}")]
    IllFormedJsonTree(json_event_parser::JsonSyntaxError),

    // RDF/XML.
    #[error("the RDF/XML defines entities, which are not expanded")]
    RdfDefinesEntities,
    #[error("the RDF/XML is cut off or not well formed: {0}")]
    IllFormedRdf(oxigraph::io::RdfSyntaxError),

    // N-Triples.
    #[error("the line is not one whole triple in N-Triples")]
    NotATriple,
    #[error("it has a name but no rdf:type, so the file may be only part of a dump")]
    Untyped,

    // SPARQL.
    #[error("the result is incomplete: the endpoint broke off half way; run the query again")]
    ResultBrokeOff,
    #[error("the result lacks its last row: it was cut off, or the endpoint limits its rows")]
    ResultWithoutEnd,
    #[error("the result is cut off or not well formed: {0}")]
    IllFormedResult(oxigraph::sparql::results::QueryResultsParseError),
    #[error("the result is cut off or not well formed: {}", crate::http::with_causes(.0))]
    UnreadableResult(csv::Error),
    #[error("the reply is not the result that was asked for; check the endpoint's address")]
    OtherResult,
    #[error("write two years in order, such as 1400..1900; either may be left out")]
    NotAPeriod,

    // GeoNames.
    #[error("the line has {found} columns, and GeoNames' gazetteer has {expected}")]
    NotAGazetteerLine { found: usize, expected: usize },

    // JSON Lines.
    #[error("the line is not an object with id and label: {0}")]
    NotAnEntityLine(serde_json::Error),
    #[error(transparent)]
    UnknownKind(model::Error),
    #[error("the id must be a string; a long number loses its last digits")]
    IdNotText,
    #[error("write the identifier \"{text}\" as SCHEME:ID or as a URI")]
    IdentifierWithoutScheme { text: String },

    // VIAF.
    #[error("\"{name_type}\" is not a type of cluster")]
    UnknownClusterType { name_type: String },
    #[error("a cluster has no readable id")]
    ClusterWithoutId,
    #[error("the cluster has no heading")]
    ClusterWithoutHeading,
    #[error("the line is not a cluster's URI, a tab, and CODE|id")]
    NotALinkLine,

    // ISNI.
    #[error("the record {isni} is of neither a person nor an organisation")]
    UnknownIdentity { isni: String },

    // Wikidata.
    #[error("the item's JSON is cut off or not well formed: {0}")]
    IllFormedItem(serde_json::Error),
    #[error("the item has no id")]
    ItemWithoutId,
    #[error("the item {id} has neither labels nor statements")]
    EmptyItem { id: String },
    #[error(
        "Wikidata's search hits do not say what each thing is; save the wbgetentities reply for them"
    )]
    OnlySearchHits,
}

translated! {
    Error:
    Identifier(text) = "verbatim",
    Reply(text) = "verbatim",
    UnclosedDump = "outside-unclosed-dump",
    IllFormedMember { record_number, cause } = "outside-ill-formed-member",
    NotUtf8 = "outside-not-utf8",
    Nameless { id } = "outside-nameless",
    DocumentTooLarge { megabytes } = "outside-document-too-large",
    UnknownLine = "outside-unknown-line",
    IllFormedJson(cause) = "outside-ill-formed-json",
    NoEntity = "outside-no-entity",
    NeitherXmlNorJson = "outside-neither-xml-nor-json",
    CutOff = "outside-cut-off",
    NestedTooDeep { limit } = "outside-nested-too-deep",
    IllFormedXmlTree(cause) = "outside-ill-formed-xml-tree",
    IllFormedJsonTree(cause) = "outside-ill-formed-json-tree",
    RdfDefinesEntities = "outside-rdf-defines-entities",
    IllFormedRdf(cause) = "outside-ill-formed-rdf",
    NotATriple = "outside-not-a-triple",
    Untyped = "outside-untyped",
    ResultBrokeOff = "outside-result-broke-off",
    ResultWithoutEnd = "outside-result-without-end",
    IllFormedResult(cause) = "outside-ill-formed-result",
    UnreadableResult(cause) = "outside-unreadable-result",
    OtherResult = "outside-other-result",
    NotAPeriod = "outside-not-a-period",
    NotAGazetteerLine { found, expected } = "outside-not-a-gazetteer-line",
    NotAnEntityLine(cause) = "outside-not-an-entity-line",
    UnknownKind(text) = "verbatim",
    IdNotText = "outside-id-not-text",
    IdentifierWithoutScheme { text } = "outside-identifier-without-scheme",
    UnknownClusterType { name_type } = "outside-unknown-cluster-type",
    ClusterWithoutId = "outside-cluster-without-id",
    ClusterWithoutHeading = "outside-cluster-without-heading",
    NotALinkLine = "outside-not-a-link-line",
    UnknownIdentity { isni } = "outside-unknown-identity",
    IllFormedItem(cause) = "outside-ill-formed-item",
    ItemWithoutId = "outside-item-without-id",
    EmptyItem { id } = "outside-empty-item",
    OnlySearchHits = "outside-only-search-hits",
}
