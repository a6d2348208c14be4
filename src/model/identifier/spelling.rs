//! The many ways in which an identifier is written, reduced to one.

use std::sync::LazyLock;

use regex::Regex;

use super::{Identifier, InvalidIdentifier, Scheme, check_digit};

/// URI prefixes, without protocol and `www.`.
const URI_PREFIXES: &[(&str, Scheme)] = &[
    ("viaf.org/viaf/", Scheme::Viaf),
    ("viaf.org/en/viaf/", Scheme::Viaf),
    ("viaf.org/it/viaf/", Scheme::Viaf),
    ("isni.org/isni/", Scheme::Isni),
    ("isni.org/", Scheme::Isni),
    ("isni-url.oclc.nl/isni/", Scheme::Isni),
    ("wikidata.org/entity/", Scheme::Wikidata),
    ("wikidata.org/wiki/", Scheme::Wikidata),
    ("id.sbn.it/bid/", Scheme::Iccu),
    ("opac.sbn.it/nome/", Scheme::Iccu),
    ("opac.sbn.it/opera/", Scheme::Iccu),
    ("opac.sbn.it/luogo/", Scheme::Iccu),
    ("d-nb.info/gnd/", Scheme::Gnd),
    ("catalogue.bnf.fr/ark:/12148/", Scheme::Bnf),
    ("data.bnf.fr/ark:/12148/", Scheme::Bnf),
    ("data.bnf.fr/fr/ark:/12148/", Scheme::Bnf),
    ("data.bnf.fr/en/ark:/12148/", Scheme::Bnf),
    ("ark.bnf.fr/ark:/12148/", Scheme::Bnf),
    ("id.loc.gov/authorities/names/", Scheme::Lc),
    ("id.loc.gov/authorities/subjects/", Scheme::Lc),
    ("id.loc.gov/authorities/childrensSubjects/", Scheme::Lc),
    ("id.loc.gov/authorities/genreForms/", Scheme::Lc),
    ("id.loc.gov/rwo/agents/", Scheme::Lc),
    ("lccn.loc.gov/", Scheme::Lc),
    ("id.loc.gov/vocabulary/organizations/", Scheme::Moc),
    ("datos.bne.es/resource/", Scheme::Bne),
    ("datos.bne.es/persona/", Scheme::Bne),
    ("datos.bne.es/entidad/", Scheme::Bne),
    ("aleph.nkp.cz/F/?func=find-c&local_base=aut&ccl_term=ica=", Scheme::Nkc),
    ("dbn.bn.org.pl/descriptor-details/", Scheme::Nlp),
    ("w3id.org/isil/", Scheme::Isil),
    ("orcid.org/", Scheme::Orcid),
    ("idref.fr/", Scheme::Idref),
    ("vocab.getty.edu/ulan/", Scheme::Ulan),
    ("vocab.getty.edu/page/ulan/", Scheme::Ulan),
    ("rism.online/", Scheme::Rism),
    ("ror.org/", Scheme::Ror),
    ("sws.geonames.org/", Scheme::Geonames),
    ("geonames.org/", Scheme::Geonames),
];

const URI_SUFFIXES: [&str; 5] = ["/about", "/about.rdf", "/id", ".html", "-agent"];

/// Beginnings that only one scheme uses.
const TELLTALES: [(&str, Scheme); 3] =
    [("IT\\ICCU\\", Scheme::Iccu), ("FRBNF", Scheme::Bnf), ("ark:/12148/cb", Scheme::Bnf)];

/// The scheme that the text names, and the rest of the text.
pub fn split_self_describing(text: &str) -> Option<(Scheme, String)> {
    if let Some(address) = text.strip_prefix("http://").or(text.strip_prefix("https://")) {
        return split_uri(address.trim_start_matches("www."));
    }
    if let Some((_, scheme)) = TELLTALES.iter().find(|(start, _)| text.starts_with(start)) {
        return Some((*scheme, text.to_owned()));
    }
    let (name, rest) = match text.strip_prefix('(') {
        Some(bracketed) => bracketed.split_once(')')?,
        None => text.split_once([':', '|', ' '])?,
    };
    if name == "uri" {
        return split_self_describing(rest.trim());
    }
    Some((Scheme::named(name)?, rest.trim().to_owned()))
}

fn split_uri(address: &str) -> Option<(Scheme, String)> {
    let known = |&(prefix, scheme): &(&str, Scheme)| Some((scheme, address.strip_prefix(prefix)?));
    let (scheme, rest) = URI_PREFIXES.iter().find_map(known)?;
    let id = rest.split(['#', '?', '&']).next()?.trim_end_matches('/');
    let bare = match scheme {
        // A page's address goes on with the place's name.
        Scheme::Geonames => id.split('/').next(),
        _ => URI_SUFFIXES.iter().find_map(|suffix| id.strip_suffix(suffix)),
    };
    let decoded = percent_encoding::percent_decode_str(bare.unwrap_or(id)).decode_utf8_lossy();
    Some((scheme, decoded.into_owned()))
}

/// Whether a bare id can hardly be anything but this scheme's.
pub fn is_distinctive(scheme: Scheme, text: &str) -> bool {
    match scheme {
        Scheme::Wikidata => text.starts_with('Q'),
        Scheme::Ror => text.contains(|c: char| c.is_ascii_lowercase()),
        Scheme::Isni => text.starts_with("0000") && !text.contains('-'),
        Scheme::Orcid => text.matches('-').count() == 3,
        Scheme::Iccu => text.len() == 10 && text.as_bytes()[3] == b'V',
        _ => false,
    }
}

fn syntax(scheme: Scheme) -> &'static str {
    match scheme {
        Scheme::Viaf => r"[1-9]\d{1,8}|[1-9]\d{18,21}",
        Scheme::Isni | Scheme::Orcid => r"\d{15}[\dX]",
        Scheme::Wikidata => r"Q[1-9]\d{0,11}",
        Scheme::Iccu => r"[A-Z][A-Z\d]{3}\d{6}",
        Scheme::Gnd => r"[1-9]\d{7,8}[\dX]|[1-9]\d{0,7}-[\dX]",
        Scheme::Bnf => r"\d{8}[\dbcdfghjkmnpqrstvwxz]",
        Scheme::Lc => r"(?:n[bors]?|s[hj]|gf)(?:\d{8}|\d{10})",
        Scheme::Bne => r"XX\d{4,7}|98\d{16}",
        Scheme::Nkc => r"[a-z]{2,4}\d{2,14}",
        Scheme::Nlp => r"a\d{7,12}[\dx]|981\d{9}5606",
        Scheme::Swnl => r"vtls\d{9}",
        Scheme::Isil => r"[A-Z\d]{1,4}-[A-Za-z\d/:-]{1,11}",
        Scheme::Moc => r"[a-z][a-z\d:-]{0,15}",
        Scheme::Idref => r"\d{8}[\dX]",
        Scheme::Ulan => r"500\d{6}",
        Scheme::Rism => r"(?:people|institutions|works|places)/[1-9]\d{0,11}",
        Scheme::Ror => r"0[\da-hjkmnp-tv-z]{6}\d\d",
        Scheme::Geonames => r"[1-9]\d{0,8}",
        Scheme::Local => r"[\w-]+/(?u:.)+",
    }
}

static SYNTAXES: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    let schemes = Scheme::public().chain([Scheme::Local]);
    let compile = |scheme| Regex::new(&format!("^(?-u:{})$", syntax(scheme)));
    schemes.map(|scheme| compile(scheme).expect("the patterns are constants")).collect()
});

pub fn read(scheme: Scheme, text: &str) -> Result<Identifier, InvalidIdentifier> {
    let value = canonical(scheme, text);
    if !SYNTAXES[scheme as usize].is_match(&value) {
        if scheme == Scheme::Swnl
            && let Ok(gnd) = read(Scheme::Gnd, text)
        {
            return Ok(gnd);
        }
        return Err(InvalidIdentifier::Syntax(scheme, text.to_owned()));
    }
    if !check_holds(scheme, &value) {
        return Err(InvalidIdentifier::CheckDigit(scheme, text.to_owned()));
    }
    let value = match scheme {
        Scheme::Orcid => [&value[..4], &value[4..8], &value[8..12], &value[12..]].join("-"),
        _ => value,
    };
    Ok(Identifier { scheme, value })
}

fn canonical(scheme: Scheme, text: &str) -> String {
    let compact: String = text.chars().filter(|c| !c.is_whitespace()).collect();
    let (upper, lower) = (compact.to_ascii_uppercase(), compact.to_ascii_lowercase());
    match scheme {
        Scheme::Viaf | Scheme::Ulan | Scheme::Geonames | Scheme::Local => text.to_owned(),
        Scheme::Isni | Scheme::Orcid => upper.trim_start_matches("ISNI").replace('-', ""),
        Scheme::Wikidata | Scheme::Gnd | Scheme::Bne | Scheme::Idref => upper,
        Scheme::Iccu => upper.replace(['\\', '/'], "").trim_start_matches("ITICCU").to_owned(),
        Scheme::Bnf => bnf(&lower),
        // The serial number after a hyphen is padded to six digits: n79-21164 is n79021164.
        Scheme::Lc => match lower.split_once('-') {
            Some((year, serial)) => format!("{year}{serial:0>6}"),
            None => lower,
        },
        Scheme::Nkc | Scheme::Nlp | Scheme::Swnl | Scheme::Moc | Scheme::Ror => lower,
        Scheme::Isil => match compact.split_once('-') {
            Some((prefix, unit)) => format!("{}-{unit}", prefix.to_ascii_uppercase()),
            None => compact,
        },
        Scheme::Rism => rism(&lower),
    }
}

fn bnf(text: &str) -> String {
    let number = match text.strip_prefix("frbnf") {
        // The ninth character of FRBNF… is not the ARK's check.
        Some(number) if number.len() == 9 => number.get(..8).unwrap_or(number),
        Some(number) => number,
        None => text.trim_start_matches("ark:/12148/").trim_start_matches("cb"),
    };
    if number.len() == 8 && number.bytes().all(|b| b.is_ascii_digit()) {
        format!("{number}{}", check_digit::bnf_ark(number))
    } else {
        number.to_owned()
    }
}

fn rism(text: &str) -> String {
    let (file, number) = text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let file = match file.trim_end_matches('/') {
        "pe" => "people",
        "ks" => "institutions",
        other => other,
    };
    format!("{file}/{}", number.trim_start_matches('0'))
}

fn check_holds(scheme: Scheme, value: &str) -> bool {
    let (compute, length): (fn(&str) -> String, usize) = match scheme {
        Scheme::Isni | Scheme::Orcid => (check_digit::iso_7064, 1),
        Scheme::Gnd if value.contains('-') => (check_digit::hyphenated_gnd, 1),
        Scheme::Gnd | Scheme::Idref => (check_digit::pica, 1),
        Scheme::Bnf => (check_digit::bnf_ark, 1),
        Scheme::Ror => (check_digit::ror, 2),
        _ => return true,
    };
    let (body, check) = value.split_at(value.len() - length);
    compute(body) == check
}
