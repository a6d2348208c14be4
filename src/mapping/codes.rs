//! Language, country and time codes.

use isolang::Language;

use crate::model::Property;
use crate::model::code_lists::{self, COUNTRIES};

/// The ISO 639-2 codes that libraries use in place of the terminological ones.
#[rustfmt::skip]
const BIBLIOGRAPHIC: [(&str, &str); 20] = [
    ("alb", "sqi"), ("arm", "hye"), ("baq", "eus"), ("bur", "mya"), ("chi", "zho"), ("cze", "ces"), ("dut", "nld"),
    ("fre", "fra"), ("geo", "kat"), ("ger", "deu"), ("gre", "ell"), ("ice", "isl"), ("mac", "mkd"), ("mao", "mri"),
    ("may", "msa"), ("per", "fas"), ("rum", "ron"), ("slo", "slk"), ("tib", "bod"), ("wel", "cym"),
];

/// The BCP 47 tag for a MARC language code; `None` for "undetermined" and for fillers.
pub fn language_tag(code: &str) -> Option<String> {
    let code = code.trim().to_ascii_lowercase();
    if Language::from_639_1(&code).is_some() {
        return Some(code);
    }
    // SBN writes ABS, "absent", for what has no language.
    let code = if code == "abs" { "zxx" } else { &code };
    let pair = BIBLIOGRAPHIC.iter().find(|(library, _)| *library == code);
    let language = Language::from_639_3(pair.map_or(code, |(_, standard)| standard));
    let language = language.filter(|&language| language != Language::Und)?;
    Some(language.to_639_1().unwrap_or(language.to_639_3()).to_owned())
}

pub fn marc_language(tag: &str) -> &str {
    let standard = Language::from_639_1(tag).map_or(tag, |language| language.to_639_3());
    BIBLIOGRAPHIC
        .iter()
        .find(|(_, known)| *known == standard)
        .map_or(standard, |(library, _)| library)
}

/// A country as given, with two-letter codes in capitals. XX, ZZ and UN say "unknown" or "several".
pub fn country(text: &str) -> Option<String> {
    match text.trim() {
        code if code.len() == 2 => {
            Some(code.to_uppercase()).filter(|code| !["XX", "ZZ", "UN"].contains(&code.as_str()))
        }
        name => Some(name.to_owned()),
    }
}

/// The ISO 3166 code of a country that is given by that or by its name.
pub fn country_code(country: &str) -> Option<String> {
    if country.len() == 2 {
        return Some(country.to_uppercase());
    }
    code_lists::iso_country_code(COUNTRIES.find(country)?)
}

pub fn italian_country(country: &str) -> &str {
    COUNTRIES.find(country).map_or(country, |term| term.italian)
}

/// A fact as a sentence, for a format that has only a note for it.
pub fn italian_note(property: &Property, value: &str) -> String {
    let label = match property {
        Property::BirthPlace => "Luogo di nascita: ",
        Property::DeathPlace => "Luogo di morte: ",
        Property::Seat => "Sede: ",
        _ => "",
    };
    format!("{label}{value}{}", if value.ends_with('.') { "" } else { "." })
}

/// The kinds of series, which both dialects code alike.
const SERIES: [(char, &str); 3] =
    [('a', "monographic series"), ('b', "multipart item"), ('c', "series-like phrase")];

/// A work's form as given, or spelt out if it is the code for a kind of series.
pub fn form(text: &str) -> &str {
    match text.trim() {
        code if code.len() == 1 => {
            SERIES.iter().find(|(own, _)| code.starts_with(*own)).map_or("", |(_, form)| form)
        }
        form => form,
    }
}

pub fn series_code(form: &str) -> Option<char> {
    SERIES.iter().find(|(_, own)| *own == form).map(|(code, _)| *code)
}

/// `yymmdd`, `yyyymmdd` or `yyyymmddhhmmss`, as far as it is a real date and time.
pub fn timestamp(coded: &str) -> Option<String> {
    let digits: String = coded.trim().chars().take_while(char::is_ascii_digit).collect();
    let digits = match digits.len() {
        // MARC began in the 1960s.
        6 if digits.as_str() >= "60" => format!("19{digits}"),
        6 => format!("20{digits}"),
        _ => digits,
    };
    let date = jiff::civil::Date::strptime("%Y%m%d", digits.get(..8)?)
        .ok()
        .filter(|date| date.year() > 1900)?;
    let time = digits.get(8..14).and_then(|time| jiff::civil::Time::strptime("%H%M%S", time).ok());
    Some(time.map_or(date.to_string(), |time| format!("{date}T{time}")))
}

/// The same from ISO 8601, without its time zone.
pub fn iso_timestamp(text: &str) -> Option<String> {
    let (day, time) = text.trim().split_once('T').unwrap_or((text.trim(), ""));
    let is_day = day.as_bytes().get(4) == Some(&b'-') && day.len() >= 10;
    let digits = [day.get(..10)?.replace('-', ""), time.replace(':', "")].concat();
    if is_day { timestamp(&digits) } else { None }
}
