use serde::{Deserialize, Serialize};

use crate::model::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "&'static str")]
pub enum Scheme {
    Viaf,
    Isni,
    Wikidata,
    Iccu,
    Gnd,
    Bnf,
    Lc,
    Bne,
    Nkc,
    Nlp,
    Swnl,
    Isil,
    Moc,
    Orcid,
    Idref,
    Ulan,
    Rism,
    Ror,
    Geonames,
    Local,
}

struct Names {
    scheme: Scheme,
    /// Ours, as stored and as typed in commands.
    code: &'static str,
    label: &'static str,
    /// From the MARC list of standard identifier source codes.
    marc: Option<&'static str>,
    /// From the menu of RISM's Muscat.
    muscat: Option<&'static str>,
    /// VIAF's source codes, organization codes as in 035, and free text seen in `$2`.
    others: &'static [&'static str],
}

const fn names(
    scheme: Scheme,
    code: &'static str,
    label: &'static str,
    marc: Option<&'static str>,
    muscat: Option<&'static str>,
    others: &'static [&'static str],
) -> Names {
    Names { scheme, code, label, marc, muscat, others }
}

/// In the order of the enum.
#[rustfmt::skip]
const NAMES: [Names; 20] = [
    names(Scheme::Viaf, "viaf", "VIAF", Some("viaf"), Some("VIAF"), &[]),
    names(Scheme::Isni, "isni", "ISNI", Some("isni"), Some("ISNI"), &[]),
    names(Scheme::Wikidata, "wikidata", "Wikidata", Some("wikidata"), Some("WKP"), &["wd"]),
    names(Scheme::Iccu, "iccu", "SBN", None, Some("ICCU"), &["IT-RM0267"]),
    names(Scheme::Gnd, "gnd", "GND", Some("gnd"), Some("DNB"), &["DE-588", "SZ"]),
    names(Scheme::Bnf, "bnf", "BnF", Some("bnfcg"), Some("BNF"), &["FrPBN", "data.bnf.fr"]),
    names(Scheme::Lc, "lc", "Library of Congress", Some("lccn"), Some("LC"), &["DLC", "LCNACO", "lcnaf", "naf", "lcsh"]),
    names(Scheme::Bne, "bne", "BNE", Some("datoses"), Some("BNE"), &["SpMaBN"]),
    names(Scheme::Nkc, "nkc", "NKC", None, Some("NKC"), &["nkcr"]),
    names(Scheme::Nlp, "nlp", "NLP", None, Some("NLP"), &["PLWABN"]),
    names(Scheme::Swnl, "swnl", "SWNL", None, Some("SWNL"), &[]),
    names(Scheme::Isil, "isil", "ISIL", Some("isil"), Some("ISIL"), &[]),
    names(Scheme::Moc, "moc", "MARC organization code", None, Some("MOC"), &["marcorg"]),
    names(Scheme::Orcid, "orcid", "ORCID", Some("orcid"), Some("ORCID"), &[]),
    names(Scheme::Idref, "idref", "IdRef", Some("idref"), None, &["SUDOC"]),
    names(Scheme::Ulan, "ulan", "ULAN", Some("gettyulan"), None, &["JPG"]),
    names(Scheme::Rism, "rism", "RISM", Some("rism"), None, &["DE-633", "DE633", "DE663"]),
    names(Scheme::Ror, "ror", "ROR", Some("ror"), None, &[]),
    names(Scheme::Geonames, "geonames", "GeoNames", Some("geonames"), None, &[]),
    names(Scheme::Local, "local", "target record", None, None, &[]),
];

impl Scheme {
    /// Every scheme that may be published.
    pub fn public() -> impl Iterator<Item = Self> {
        NAMES.iter().map(|names| names.scheme).filter(|scheme| scheme.is_public())
    }

    pub fn is_public(self) -> bool {
        self != Self::Local
    }

    /// The public scheme that goes by this name anywhere, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::public().find(|scheme| {
            let names = scheme.names();
            let spellings = [Some(names.code), Some(names.label), names.marc, names.muscat];
            let mut spellings = spellings.into_iter().flatten().chain(names.others.iter().copied());
            spellings.any(|spelling| spelling.eq_ignore_ascii_case(name.trim()))
        })
    }

    fn names(self) -> &'static Names {
        &NAMES[self as usize]
    }

    pub fn as_str(self) -> &'static str {
        self.names().code
    }

    pub fn label(self) -> &'static str {
        self.names().label
    }

    pub fn marc_code(self) -> Option<&'static str> {
        self.names().marc
    }

    pub fn muscat_code(self) -> Option<&'static str> {
        self.names().muscat
    }
}

impl std::str::FromStr for Scheme {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let local = (name == Self::Local.as_str()).then_some(Self::Local);
        local.or_else(|| Self::named(name)).ok_or_else(|| {
            let known = Self::public().map(Self::as_str).collect();
            Error::UnknownScheme { name: name.to_owned(), known }
        })
    }
}

impl TryFrom<String> for Scheme {
    type Error = Error;

    fn try_from(name: String) -> Result<Self, Error> {
        name.parse()
    }
}

impl From<Scheme> for &'static str {
    fn from(scheme: Scheme) -> Self {
        scheme.as_str()
    }
}

impl std::fmt::Display for Scheme {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.as_str())
    }
}
