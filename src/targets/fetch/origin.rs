//! The sources that can be fetched: where each is, how large, and under what licence.

use serde::Serialize;

use crate::model::{Kind, Scheme, spelled};

const MB: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Wikidata,
    Viaf,
    Isni,
    Gnd,
    Ror,
    Geonames,
}

spelled!(Origin {
    Wikidata = "wikidata",
    Viaf = "viaf",
    Isni = "isni",
    Gnd = "gnd",
    Ror = "ror",
    Geonames = "geonames",
});

/// One file of a dump.
pub struct DumpFile {
    pub name: String,
    /// A rough figure, for a plan. The server gives the true one.
    pub bytes: u64,
}

/// Each file with its kinds and rough size in MB. One without kinds holds them all.
type Files = &'static [(&'static str, &'static [Kind], u64)];

/// The file of merges is not needed, since each record lists its former numbers.
#[rustfmt::skip]
const GND_FILES: Files = &[
    ("authorities-gnd-person_dnbmarc.mrc.xml.gz", &[Kind::Person, Kind::Family], 1500),
    ("authorities-gnd-koerperschaft_dnbmarc.mrc.xml.gz", &[Kind::Organization], 300),
    ("authorities-gnd-kongress_dnbmarc.mrc.xml.gz", &[Kind::Meeting], 150),
    ("authorities-gnd-geografikum_dnbmarc.mrc.xml.gz", &[Kind::Place], 60),
    ("authorities-gnd-sachbegriff_dnbmarc.mrc.xml.gz", &[Kind::Subject], 50),
    ("authorities-gnd-werk_dnbmarc.mrc.xml.gz", &[Kind::Work], 120),
];

const ISNI_FILES: Files = &[
    ("ISNI_persons.rdf.gz", &[Kind::Person], 1200),
    ("ISNI_organizations.rdf.gz", &[Kind::Organization], 200),
];

const VIAF_KINDS: &[Kind] =
    &[Kind::Person, Kind::Family, Kind::Organization, Kind::Meeting, Kind::Place, Kind::Work];

impl Origin {
    pub const ALL: [Self; 6] =
        [Self::Wikidata, Self::Viaf, Self::Isni, Self::Gnd, Self::Ror, Self::Geonames];

    pub fn scheme(self) -> Scheme {
        match self {
            Self::Wikidata => Scheme::Wikidata,
            Self::Viaf => Scheme::Viaf,
            Self::Isni => Scheme::Isni,
            Self::Gnd => Scheme::Gnd,
            Self::Ror => Scheme::Ror,
            Self::Geonames => Scheme::Geonames,
        }
    }

    pub fn kinds(self) -> &'static [Kind] {
        match self {
            Self::Wikidata | Self::Gnd => &Kind::ALL,
            Self::Viaf => VIAF_KINDS,
            Self::Isni => &[Kind::Person, Kind::Organization],
            Self::Ror => &[Kind::Organization],
            Self::Geonames => &[Kind::Place],
        }
    }

    /// Whether it can be narrowed to some of them.
    pub fn has_countries(self) -> bool {
        matches!(self, Self::Wikidata | Self::Geonames)
    }

    /// An endpoint, a list of releases, or a folder.
    pub fn address(self) -> &'static str {
        match self {
            Self::Wikidata => "https://qlever.dev/api/wikidata",
            Self::Viaf => "https://downloads.viaf.org/download/yearly/",
            Self::Isni => "https://isni.oclc.org:2443/isni/public_export/",
            Self::Gnd => "https://data.dnb.de/GND/",
            Self::Ror => "https://zenodo.org/api/communities/ror-data/records?q=&sort=newest",
            Self::Geonames => "https://download.geonames.org/export/dump/",
        }
    }

    /// Its name, and whether it asks for credit.
    pub fn licence(self) -> (&'static str, bool) {
        match self {
            Self::Viaf => ("ODC-By 1.0", true),
            Self::Geonames => ("CC BY 4.0", true),
            Self::Wikidata | Self::Isni | Self::Gnd | Self::Ror => ("CC0", false),
        }
    }

    /// The files that hold these kinds and countries; all of them if none is given.
    pub fn files(self, kinds: &[Kind], countries: &[String]) -> Vec<DumpFile> {
        let files: Files = match self {
            Self::Wikidata => &[],
            Self::Viaf => &[("viaf-20240804-clusters.xml.gz", &[], 20_000)],
            Self::Isni => ISNI_FILES,
            Self::Gnd => GND_FILES,
            Self::Ror => &[("ror-data.zip", &[], 60)],
            Self::Geonames if countries.is_empty() => &[("allCountries.zip", &[], 420)],
            Self::Geonames => {
                let file = |code| DumpFile { name: format!("{code}.zip"), bytes: 10 * MB };
                return countries.iter().map(file).collect();
            }
        };
        let is_wanted = |held: &[Kind]| {
            kinds.is_empty() || held.is_empty() || held.iter().any(|kind| kinds.contains(kind))
        };
        let wanted = files.iter().filter(|(_, held, _)| is_wanted(held));
        wanted
            .map(|(name, _, size)| DumpFile { name: (*name).to_owned(), bytes: size * MB })
            .collect()
    }

    /// Roughly what the target and its index take, if all of a download of this size is kept.
    pub fn target_bytes(self, download: u64) -> u64 {
        let times = match self {
            Self::Viaf | Self::Ror => 1,
            Self::Wikidata | Self::Gnd => 2,
            Self::Isni => 4,
            Self::Geonames => 8,
        };
        download.saturating_mul(times)
    }
}

/// What an item of Wikidata takes once it is packed, generously.
pub const ITEM_BYTES: u64 = 200;

/// More than Wikidata is thought to have of a kind.
pub fn most_items(kind: Kind) -> u64 {
    match kind {
        Kind::Person => 14_000_000,
        Kind::Organization | Kind::Place | Kind::Subject => 6_000_000,
        Kind::Work => 3_000_000,
        Kind::Family | Kind::Meeting => 300_000,
    }
}
