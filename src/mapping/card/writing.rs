//! An entity from another format as an ICCD AUT 4.00 card.

use super::{Enrichment, enrich_card};
use crate::formats::Element;
use crate::mapping::codes;
use crate::mapping::name_field::Heading;
use crate::model::{self, Entity, Kind, Property, Time, Wording};

/// What ICCD's cards say in a mandatory field whose value was never recorded.
const NOT_RECORDED: &str = "NR (recupero pregresso)";
const LONGEST_CODE: usize = 8;

/// None for a work, a place or a subject. `agency` is the code for ESC.
pub fn from_entity(entity: &Entity, agency: Option<&str>, time: Time) -> Option<Element> {
    if !entity.kind.is_agent() {
        return None;
    }
    let code = own_code(entity);
    let created = entity.record.created.as_ref().and_then(|day| day.get(..4));
    let year = created.map_or_else(|| time.format("%Y"), String::from);
    let leaf = Element::leaf;
    let access =
        [leaf("ADSP", "1"), leaf("ADSM", "scheda contenente dati liberamente accessibili")];
    let compilation = Element::group("CMP", [leaf("CMPD", &year), leaf("CMPN", NOT_RECORDED)]);
    let sources = each("BIBM", 1000, entity.values(&Property::Source));
    let paragraphs = [
        Element::group(
            "CD",
            [leaf("TSK", "AUT"), leaf("LIR", "I"), leaf("ESC", agency.unwrap_or("NR"))],
        ),
        Element::group("AC", other_codes(entity, &code)),
        Element::group("AU", heading_paragraph(entity, &code)),
        Element::group("DO", sources.into_iter().map(|source| Element::group("BIB", [source]))),
        Element::group("AD", [Element::group("ADS", access)]),
        Element::group("CM", [compilation, leaf("FUR", NOT_RECORDED)]),
    ];
    let add = entity.identifiers.iter().filter(|own| own.is_public()).cloned().collect();
    let mut card = Element::group("scheda", paragraphs);
    card = enrich_card(card, &Enrichment { add, ..Enrichment::default() });
    card.children.retain(|paragraph| !paragraph.children.is_empty());
    card.set_attribute("version", "4.00");
    Some(card)
}

/// The record's number if AUTH has room for it, and else eight characters that depend on it alone.
fn own_code(entity: &Entity) -> String {
    let record = &entity.record;
    let after_agency = |agency: &String| record.number.strip_prefix(agency)?.strip_prefix('-');
    let number = record.agencies.iter().find_map(after_agency).unwrap_or(&record.number);
    if (1..=LONGEST_CODE).contains(&number.chars().count()) {
        return number.to_owned();
    }
    let mut digest = xxhash_rust::xxh3::xxh3_64(record.number.as_bytes());
    let mut next_figure = || {
        let figure = char::from_digit((digest % 36) as u32, 36).unwrap_or('0');
        digest /= 36;
        figure.to_ascii_uppercase()
    };
    (0..LONGEST_CODE).map(|_| next_figure()).collect()
}

/// The number that AUTH could not hold, and the web addresses.
fn other_codes(entity: &Entity, code: &str) -> Vec<Element> {
    let leaf = Element::leaf;
    let record = &entity.record;
    let mut codes = Vec::new();
    if !record.number.ends_with(code) && record.own_identifier.is_none() {
        let number = [leaf("ACCE", "Record di origine"), leaf("ACCC", &record.number)];
        codes.push(Element::group("ACC", number));
    }
    for address in entity.values(&Property::SameAs).chain(entity.values(&Property::WebPage)) {
        let site = address.split('/').nth(2).filter(|site| !site.is_empty());
        if let Some(site) = site.filter(|_| address.chars().count() <= 500) {
            let fields = [leaf("ACCE", site), leaf("ACCC", NOT_RECORDED), leaf("ACCW", address)];
            codes.push(Element::group("ACC", fields));
        }
    }
    codes
}

fn heading_paragraph(entity: &Entity, code: &str) -> Vec<Element> {
    let is_person = entity.kind == Kind::Person;
    let sex = entity.values(&Property::Gender).find_map(|gender| match gender {
        "female" if is_person => Some("F"),
        "male" if is_person => Some("M"),
        _ => None,
    });
    let dates = entity.dates.in_italian(entity.kind, Wording::Iccd);
    let trades = entity.values(&Property::Occupation).chain(entity.values(&Property::Qualifier));
    let countries: Vec<&str> =
        entity.values(&Property::Country).map(codes::italian_country).collect();
    let name = name_of(&Heading::of(&entity.heading));
    let fields = [
        each("AUTN", 250, [&name]),
        each("AUTH", LONGEST_CODE, [code]),
        each("AUTP", 2, [if is_person { "P" } else { "E" }]),
        each("AUTE", 1, sex),
        each("AUTA", 100, [if dates.is_empty() { NOT_RECORDED } else { &dates }]),
        each("AUTQ", 100, trades),
        each("AUTF", 100, countries.first()),
    ];
    let mut variants: Vec<String> = Vec::new();
    // A card has no way to hide a variant.
    let shown = entity.variants.iter().filter(|own| !own.hidden);
    for variant in shown.map(|own| name_of(&Heading::of(&own.name))) {
        if variant != name && !variants.contains(&variant) {
            variants.push(variant);
        }
    }
    let heading = Element::group("AUT", fields.concat());
    [vec![heading], each("AUV", 250, variants), each("NSC", 5000, [history(entity)])].concat()
}

/// The notes, and the facts that 4.00 has no field for.
fn history(entity: &Entity) -> String {
    use Property::*;
    let mut notes = Vec::new();
    for property in [Description, Note, BirthPlace, DeathPlace, Seat] {
        notes.extend(entity.values(&property).map(|value| codes::italian_note(&property, value)));
    }
    notes.join(" ")
}

/// An element for each text that is not empty, cut to the length that the standard allows.
fn each(
    tag: &str,
    longest: usize,
    texts: impl IntoIterator<Item = impl AsRef<str>>,
) -> Vec<Element> {
    let cut = texts.into_iter().map(|text| text.as_ref().chars().take(longest).collect::<String>());
    cut.filter(|text| !text.is_empty()).map(|text| Element::leaf(tag, &text)).collect()
}

/// `Alinari, Vittorio`, `Pio II <papa>`. A person's dates are left to AUTA.
pub fn name_of(heading: &Heading) -> String {
    use model::Element::*;
    let mut name = String::new();
    let mut qualifiers: Vec<&str> = Vec::new();
    let close = |name: &mut String, qualifiers: &mut Vec<&str>| {
        if !qualifiers.is_empty() {
            name.push_str(&format!(" <{}>", std::mem::take(qualifiers).join(" ; ")));
        }
    };
    for (at, (element, value)) in heading.elements.iter().enumerate() {
        let mark = match element {
            _ if at == 0 => "",
            _ if heading.byname_position() == Some(at) => " ",
            Numeration => " ",
            Forename => ", ",
            Dates if heading.form == Kind::Person => continue,
            Dates | Epithet | FullerForm | Qualifier | Number | Location => {
                qualifiers.push(value);
                continue;
            }
            _ if name.ends_with('.') && qualifiers.is_empty() => " ",
            _ => ". ",
        };
        close(&mut name, &mut qualifiers);
        name.extend([mark, value]);
    }
    close(&mut name, &mut qualifiers);
    name
}
