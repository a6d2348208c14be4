//! What a fetch will ask for and need, worked out without asking the source anything.

use std::path::Path;

use reqwest::Url;
use serde::Serialize;

use super::origin::{ITEM_BYTES, Origin, most_items};
use super::room::free_bytes;
use crate::http::download::size_in_words;
use crate::messages::{Message, message};
use crate::model::Kind;
use crate::sources::dumps::subset::{self, Subset};
use crate::targets::check_name;
use crate::targets::error::{Error, Result};

#[derive(Serialize)]
pub struct Plan {
    pub name: String,
    pub source: Origin,
    pub addresses: Vec<String>,
    pub licence: &'static str,
    pub needs_credit: bool,
    /// A rough figure for a dump, and an upper bound for a part of Wikidata.
    pub download_bytes: u64,
    /// For the download, the target and its index together.
    pub disk_bytes: u64,
    pub free_bytes: u64,
    pub subset: Subset,
}

pub fn web_address(address: &str) -> Result<Url> {
    let url = Url::parse(address).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
    url.ok_or_else(|| Error::BadAddress { address: address.to_owned() })
}

/// In one spelling and order, so that the same wish goes on with the same download.
fn checked(source: Origin, mut subset: Subset) -> Result<Subset> {
    let label = source.scheme().label();
    if let Some(kind) = subset.kinds.iter().find(|kind| !source.kinds().contains(kind)) {
        let kinds = source.kinds().iter().map(|kind| kind.as_str()).collect();
        return Err(Error::NoSuchKind { source: label, kind: kind.as_str(), kinds });
    }
    if subset.period.is_some() && source != Origin::Wikidata {
        return Err(Error::NoSuchOption { source: label, option: "--period" });
    }
    if !subset.countries.is_empty() && !source.has_countries() {
        return Err(Error::NoSuchOption { source: label, option: "--country" });
    }
    for code in &mut subset.countries {
        let country = rust_iso3166::from_alpha2(&code.trim().to_ascii_uppercase());
        *code = country.ok_or_else(|| Error::UnknownCountry { code: code.clone() })?.alpha2.into();
    }
    if source == Origin::Wikidata {
        let mut having = subset.having.iter();
        if let Some(scheme) = having.find(|&&scheme| subset::properties(scheme).next().is_none()) {
            return Err(Error::NoProperty { scheme: scheme.as_str() });
        }
        if subset.kinds.is_empty() {
            subset.kinds.push(Kind::Person);
        }
    }
    Ok(Subset {
        kinds: sorted(subset.kinds),
        period: subset.period,
        countries: sorted(subset.countries),
        having: sorted(subset.having),
    })
}

fn sorted<T: Ord>(mut list: Vec<T>) -> Vec<T> {
    list.sort();
    list.dedup();
    list
}

impl Plan {
    pub fn new(
        data_folder: &Path,
        name: &str,
        source: Origin,
        subset: Subset,
        address: Option<String>,
    ) -> Result<Self> {
        check_name(name)?;
        let subset = checked(source, subset)?;
        let address = address.unwrap_or_else(|| source.address().to_owned());
        web_address(&address)?;
        let files = source.files(&subset.kinds, &subset.countries);
        let download_bytes = match source {
            Origin::Wikidata => {
                subset.kinds.iter().map(|&kind| most_items(kind) * ITEM_BYTES).sum()
            }
            _ => files.iter().map(|file| file.bytes).sum(),
        };
        let addresses = if address.ends_with('/') && !files.is_empty() {
            files.iter().map(|file| format!("{address}{}", file.name)).collect()
        } else if source == Origin::Geonames && !subset.countries.is_empty() {
            return Err(Error::NoSuchOption { source: "--url FILE", option: "--country" });
        } else {
            vec![address]
        };
        let (licence, needs_credit) = source.licence();
        Ok(Self {
            name: name.to_owned(),
            source,
            addresses,
            licence,
            needs_credit,
            download_bytes,
            disk_bytes: download_bytes + source.target_bytes(download_bytes),
            free_bytes: free_bytes(data_folder)?,
            subset,
        })
    }

    pub fn in_words(&self) -> Vec<Message> {
        let addresses = self.addresses.iter();
        let mut lines: Vec<_> =
            addresses.map(|address| message!("fetch-plan-address", address)).collect();
        let size = size_in_words(self.download_bytes);
        lines.push(match self.source {
            Origin::Wikidata => message!("fetch-plan-size-at-most", size),
            _ => message!("fetch-plan-size", size),
        });
        let (needed, free) = (size_in_words(self.disk_bytes), size_in_words(self.free_bytes));
        lines.push(message!("fetch-plan-disk", needed, free));
        lines.push(self.licence_in_words());
        lines
    }

    pub fn licence_in_words(&self) -> Message {
        let (licence, source) = (self.licence, self.source.scheme().label());
        if self.needs_credit {
            message!("fetch-licence-with-credit", licence, source)
        } else {
            message!("fetch-licence", licence)
        }
    }
}
