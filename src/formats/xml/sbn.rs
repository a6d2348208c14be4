//! SBN-MARC, the XML of SBN's protocol, read as the UNIMARC that SBN would export for it.
//!
//! An authority is a `DatiElementoAut` and the `LegamiElementoAut` that follow it. A link holds
//! the linked authority, which is also read as a record of its own.

use super::{Element, tags};
use crate::formats::window::Window;
use crate::formats::{Body, Carrier, Charset, Error, Field, LONGEST_RECORD, Record};

const CITED: &str = "ElementoAutLegato";
/// The fields that hold a heading, and the last two digits of the UNIMARC tag for each.
#[rustfmt::skip]
const HEADINGS: [(&str, &str); 9] = [
    ("T200", "00"), ("T210", "10"), ("T231", "31"), ("T230", "30"), ("T250", "50"), ("T260", "60"),
    ("T921", "17"), ("T931", "50"), ("T431", "31"),
];

/// Whether a stored authority was only met inside another record, perhaps without its links.
pub fn is_citation(stored: &[u8]) -> bool {
    stored.get(1..).is_some_and(|rest| rest.starts_with(CITED.as_bytes()))
}

pub(super) fn cut(
    window: &mut Window,
    parent: &[u8],
    declared: Option<Charset>,
) -> (Vec<u8>, Option<Body>) {
    let ahead = window.peek(LONGEST_RECORD);
    let whole = tags::end_of_element(ahead);
    let another =
        tags::all(&ahead[..whole]).skip(1).find(|t| t.opens() && t.name == b"DatiElementoAut");
    let own = another.map_or(whole, |another| another.start);
    let mut end = own;
    while let Some(link) = tags::all(&ahead[end..])
        .find(|tag| !tag.name.is_empty())
        .filter(|tag| tag.opens() && tag.name == b"LegamiElementoAut")
    {
        end += link.start + tags::end_of_element(&ahead[end + link.start..]);
    }
    let bytes = ahead[..end].to_vec();
    window.advance(own);
    let root = if parent == CITED.as_bytes() { CITED } else { "ElementoAut" };
    let body = Body::restated(Carrier::SbnMarc, &bytes, declared, |xml| {
        let mut authority = Element::parse(&format!("<{root}>{xml}</{root}>"))?;
        for link in &mut authority.children {
            link.visit(&mut |element| element.children.retain(|c| c.name != "LegamiElementoAut"));
        }
        authority.to_xml()
    });
    (bytes, Some(body))
}

pub fn parse(xml: &str) -> Result<Record, Error> {
    let authority = Element::parse(xml)?;
    let data = authority.children.first().ok_or(Error::NoSbnAuthority)?;
    let own_heading = heading(data).filter(|(element, _)| element.name != "T431");
    // A variant form, a class or a reference work is no entity: the leader calls it a reference.
    let is_entity = data.attribute("formaNome") != "R"
        && data.attribute("naturaTU") != "V"
        && (own_heading.is_some() || matches!(data.attribute("tipoAuthority"), "AU" | "LU" | "SO"));
    let leader = format!("00000n{}   2200000   450 ", if is_entity { 'x' } else { 'w' });
    let mut record = Record { leader, fields: Vec::new() };
    let created = data.value("T100/a_100_0").unwrap_or_default().replace('-', "");
    let level = data.attribute("livelloAut");
    let coded = format!("{created:#<8.8}{}itay50      ba0", if level == "97" { 'a' } else { 'x' });
    record.insert(Field::new("100", [' ', ' ']).with('a', &coded));
    for element in &data.children {
        let Some(tag) = element.name.strip_prefix('T').filter(|tag| tag.len() == 3) else {
            continue;
        };
        match (tag, own_heading) {
            ("100", _) => {}
            ("001" | "005", _) => record.set_control(tag, element.text.trim()),
            (_, Some((heading, suffix))) if std::ptr::eq(heading, element) => {
                record.insert(field(&format!("2{suffix}"), element));
            }
            ("230", _) => record.insert(field("430", element)),
            _ => record.insert(field(tag, element)),
        }
    }
    if let Some(id) = data.value("T001") {
        record.set_control("003", &format!("http://id.sbn.it/bid/{id}"));
    }
    for link in authority.all("LegamiElementoAut/ArrivoLegame/LegameElementoAut") {
        link_field(link).into_iter().for_each(|field| record.insert(field));
    }
    if record.field("801").is_none() {
        record.insert(Field::new("801", [' ', '3']).with('a', "IT").with('b', "ICCU"));
    }
    // UNIMARC has no place for the exact level.
    if !level.is_empty() {
        record.insert(Field::new("990", [' ', ' ']).with('l', level));
    }
    record.fields.retain(|field| field.indicators.is_none() || !field.subfields.is_empty());
    record.checked()
}

fn heading(data: &Element) -> Option<(&Element, &'static str)> {
    HEADINGS.into_iter().find_map(|(name, suffix)| Some((*data.all(name).first()?, suffix)))
}

/// `a_200` is subfield a, and `c2_250` subfield 2.
fn field(tag: &str, element: &Element) -> Field {
    let indicator = |name| element.attribute(name).chars().next().filter(char::is_ascii_digit);
    let mut field = Field::new(tag, ["id1", "id2"].map(|name| indicator(name).unwrap_or(' ')));
    for leaf in element.leaves().into_iter().filter(|leaf| !leaf.text.trim().is_empty()) {
        if let Some(code) = leaf.name.split_once('_').and_then(|(code, _)| code.chars().last()) {
            field.push(code, &leaf.text);
        }
    }
    field
}

fn link_field(link: &Element) -> Option<Field> {
    let cited = link.all("ElementoAutLegato/DatiElementoAut").into_iter().next();
    let number = link.value("idArrivo").or_else(|| cited?.value("T001"))?;
    let named = cited.and_then(heading);
    let sort = link.attribute("tipoLegame");
    let usual = match link.attribute("tipoAuthority") {
        "TU" | "UM" => "31",
        "SO" | "DE" | "TH" => "50",
        "LU" => "60",
        "MA" => "17",
        _ if sort.starts_with("71") => "10",
        _ => "00",
    };
    let suffix = named.map_or(usual, |(_, suffix)| suffix);
    let is_main = match link.attribute("tipoRespons") {
        "" => sort.ends_with('0'),
        responsibility => responsibility == "1",
    };
    let (tag, code) = match sort {
        "810" | "815" => {
            let citation = cited.and_then(|work| work.value("T930/a_930")).unwrap_or(number);
            let source = Field::new(sort, [' ', ' ']).with('a', citation);
            return Some(link.value("noteLegame").into_iter().fold(source, |f, n| f.with('b', n)));
        }
        "676" | "686" | "941" => return None,
        "4XX" | "431" | "UF" | "UF+" | "HSF" => (format!("4{suffix}"), None),
        "BT" => (format!("5{suffix}"), Some("g".to_owned())),
        "NT" => (format!("5{suffix}"), Some("h".to_owned())),
        _ if sort.starts_with('7') => (format!("5{}{}", &suffix[..1], u8::from(!is_main)), None),
        _ => (format!("5{suffix}"), sort.strip_prefix("531").map(|code| format!("xx{code}"))),
    };
    let mut linked = named.map_or(Field::new(&tag, [' ', ' ']), |(name, _)| field(&tag, name));
    linked.push('3', number);
    code.iter().for_each(|code| linked.push('5', code));
    link.attribute("relatorCode").split_whitespace().for_each(|role| linked.push('4', role));
    Some(linked)
}
