//! Outside identifiers, each held in one checked spelling.

mod check_digit;
mod scheme;
mod spelling;
#[cfg(test)]
mod tests;

use std::fmt;

pub use scheme::Scheme;
use serde::{Deserialize, Serialize};

/// The value is always text: VIAF ids have up to 22 digits, and ISNIs begin with zeros.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Identifier {
    pub scheme: Scheme,
    pub value: String,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum InvalidIdentifier {
    #[error("\"{1}\" is not a valid {name} identifier", name = .0.label())]
    Syntax(Scheme, String),
    #[error("the {name} identifier \"{1}\" has a wrong check digit", name = .0.label())]
    CheckDigit(Scheme, String),
}

impl Identifier {
    /// Reads any spelling of an identifier whose scheme is known, its URIs included.
    pub fn new(scheme: Scheme, text: &str) -> Result<Self, InvalidIdentifier> {
        let text = text.trim();
        match spelling::split_self_describing(text) {
            Some((found, bare)) if found == scheme => spelling::read(scheme, &bare),
            // The Swiss National Library now uses GND numbers.
            Some((Scheme::Gnd, bare)) if scheme == Scheme::Swnl => {
                spelling::read(Scheme::Gnd, &bare)
            }
            _ => spelling::read(scheme, text),
        }
    }

    /// Reads text that shows its own scheme: a URI, `(DE-588)…`, `viaf:…`, `IT\ICCU\…`, `FRBNF…`.
    pub fn recognise(text: &str) -> Option<Result<Self, InvalidIdentifier>> {
        let (scheme, bare) = spelling::split_self_describing(text.trim())?;
        Some(spelling::read(scheme, &bare))
    }

    /// Like `recognise`, and also takes the bare ids whose shape belongs to one scheme alone.
    pub fn guess(text: &str) -> Option<Self> {
        let by_shape = || {
            let schemes =
                [Scheme::Wikidata, Scheme::Ror, Scheme::Isni, Scheme::Orcid, Scheme::Iccu];
            let mut fitting =
                schemes.into_iter().filter(|&s| spelling::is_distinctive(s, text.trim()));
            fitting.find_map(|scheme| Self::new(scheme, text).ok())
        };
        Self::recognise(text).and_then(Result::ok).or_else(by_shape)
    }

    /// A record of a target whose numbers mean nothing elsewhere. It is never published.
    pub fn local(target: &str, number: &str) -> Self {
        Self { scheme: Scheme::Local, value: format!("{target}/{number}") }
    }

    pub fn is_public(&self) -> bool {
        self.scheme.is_public()
    }

    /// The id as its own file writes it.
    pub fn bare(&self) -> &str {
        match (self.scheme, self.value.split_once('/')) {
            (Scheme::Local, Some((_, number))) => number,
            _ => &self.value,
        }
    }

    /// Whether one entity is unlikely to hold both: two different ids from one numbering.
    pub fn rivals(&self, other: &Self) -> bool {
        self.scheme == other.scheme && self.value != other.value && self.series() == other.series()
    }

    /// Some agencies run two numberings side by side, and one entity may be in both.
    fn series(&self) -> &str {
        match self.scheme {
            Scheme::Local => self.value.split('/').next().unwrap_or_default(),
            Scheme::Bne | Scheme::Nlp if self.value.starts_with("98") => "new",
            Scheme::Lc if !self.value.starts_with('n') => "subjects",
            _ => "",
        }
    }

    /// The agency's URI for the thing itself (MARC 21 `$1`).
    pub fn thing_uri(&self) -> Option<String> {
        let id = &self.value;
        Some(match self.scheme {
            Scheme::Viaf => format!("http://viaf.org/viaf/{id}"),
            Scheme::Isni => format!("https://isni.org/isni/{id}"),
            Scheme::Wikidata => format!("http://www.wikidata.org/entity/{id}"),
            Scheme::Gnd => format!("https://d-nb.info/gnd/{id}"),
            Scheme::Bnf => format!("http://data.bnf.fr/ark:/12148/cb{id}#about"),
            Scheme::Orcid => format!("https://orcid.org/{id}"),
            Scheme::Idref => format!("http://www.idref.fr/{id}/id"),
            Scheme::Ulan => format!("http://vocab.getty.edu/ulan/{id}-agent"),
            Scheme::Rism => format!("https://rism.online/{id}"),
            Scheme::Ror => format!("https://ror.org/{id}"),
            Scheme::Geonames => format!("https://sws.geonames.org/{id}/"),
            Scheme::Bne if id.starts_with("XX") => format!("https://datos.bne.es/resource/{id}"),
            _ => return None,
        })
    }

    /// The agency's URI for its record or concept (MARC 21 `$0`).
    pub fn record_uri(&self) -> Option<String> {
        let id = &self.value;
        Some(match self.scheme {
            Scheme::Iccu => format!("http://id.sbn.it/bid/{id}"),
            Scheme::Bnf => format!("http://catalogue.bnf.fr/ark:/12148/cb{id}"),
            Scheme::Idref => format!("http://www.idref.fr/{id}"),
            Scheme::Ulan => format!("http://vocab.getty.edu/ulan/{id}"),
            Scheme::Lc => {
                let file = match id.get(..2) {
                    Some("sh") => "subjects",
                    Some("sj") => "childrensSubjects",
                    Some("gf") => "genreForms",
                    _ => "names",
                };
                format!("http://id.loc.gov/authorities/{file}/{id}")
            }
            Scheme::Nkc => {
                format!("https://aleph.nkp.cz/F/?func=find-c&local_base=aut&ccl_term=ica={id}")
            }
            Scheme::Nlp => format!("https://dbn.bn.org.pl/descriptor-details/{id}"),
            Scheme::Isil => format!("https://w3id.org/isil/{id}"),
            Scheme::Moc => {
                format!("http://id.loc.gov/vocabulary/organizations/{}", id.to_lowercase())
            }
            _ => return None,
        })
    }

    /// Where a person can look the identifier up.
    pub fn uri(&self) -> Option<String> {
        self.record_uri().or_else(|| self.thing_uri())
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.scheme, self.value)
    }
}
