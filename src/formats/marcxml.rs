//! One record as MARCXML or MarcXchange, under any namespace or none. No entity is ever fetched or expanded.

use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::error::excerpt;
use super::{Error, Field, Record, TextHolder};

pub const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n";
pub const CLOSING: &str = "</collection>\n";

pub fn parse(xml: &str) -> Result<Record, Error> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut record = Record::default();
    let mut host = None;
    loop {
        match reader.read_event().map_err(Error::ill_formed_xml)? {
            Event::Start(element) => match element.local_name().into_inner() {
                "leader" => record.leader = text(&mut reader)?,
                "controlfield" => {
                    record.fields.push(Field::control(&tag(&element)?, &text(&mut reader)?))
                }
                "datafield" => {
                    let indicator =
                        |name| Ok::<_, Error>(character(&element, name)?.unwrap_or(' '));
                    let indicators = [indicator("ind1")?, indicator("ind2")?];
                    record.fields.push(Field::new(&tag(&element)?, indicators));
                }
                "embeddeddata" => host = host.or(Some(record.fields.len())),
                "subfield" => {
                    let field = record.fields.last_mut().filter(|field| field.indicators.is_some());
                    let field = field.ok_or(Error::StraySubfield)?;
                    let code = character(&element, "code")?;
                    let code =
                        code.ok_or_else(|| Error::NoSubfieldCode { tag: field.tag.clone() })?;
                    field.push(code, &text(&mut reader)?);
                }
                _ => {}
            },
            Event::End(element) if element.local_name().into_inner() == "embeddeddata" => {
                host.take().into_iter().for_each(|first| embed(&mut record, first));
            }
            Event::End(element) if element.local_name().into_inner() == "record" => {
                return Ok(record);
            }
            Event::Text(stray) if !stray.trim().is_empty() => {
                return Err(Error::StrayText { excerpt: excerpt(stray.trim()) });
            }
            Event::Eof => return Err(Error::UnclosedRecord),
            _ => {}
        }
    }
}

/// MarcXchange nests the fields that ISO 2709 embeds in `$1`.
fn embed(record: &mut Record, first: usize) {
    if record.fields[..first].last().is_none_or(|host| host.indicators.is_none()) {
        return;
    }
    for field in record.fields.split_off(first) {
        let indicators: String = field.indicators.iter().flatten().collect();
        record.fields[first - 1].push('1', &[field.tag, indicators, field.data].concat());
        record.fields[first - 1].subfields.extend(field.subfields);
    }
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Result<String, Error> {
    let Some(attribute) = element.try_get_attribute(name).map_err(Error::ill_formed_xml)? else {
        return Ok(String::new());
    };
    let value =
        attribute.normalized_value(XmlVersion::Implicit1_0).map_err(Error::ill_formed_xml)?;
    Ok(value.into_owned())
}

fn tag(element: &BytesStart<'_>) -> Result<String, Error> {
    let tag = attribute(element, "tag")?;
    if tag.len() == 3 && tag.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        Ok(tag)
    } else {
        Err(Error::BadTag { tag })
    }
}

fn character(element: &BytesStart<'_>, name: &'static str) -> Result<Option<char>, Error> {
    match attribute(element, name)?.as_bytes() {
        [] => Ok(None),
        &[byte] if !byte.is_ascii_control() => Ok(Some(byte.into())),
        other => Err(Error::NotOneCharacter {
            attribute: name,
            value: String::from_utf8_lossy(other).into_owned(),
        }),
    }
}

/// The text up to the end of the element just opened.
fn text(reader: &mut Reader<&[u8]>) -> Result<String, Error> {
    let mut text = String::new();
    loop {
        match reader.read_event().map_err(Error::ill_formed_xml)? {
            Event::Text(piece) => text.push_str(&piece.xml10_content()),
            Event::CData(piece) => text.push_str(&piece.xml10_content()),
            Event::GeneralRef(reference) => resolve(&reference, &mut text)?,
            Event::End(_) if text.contains(['\u{1d}', '\u{1e}', '\u{1f}']) => {
                return Err(Error::SeparatorInXml);
            }
            Event::End(_) => return Ok(text),
            Event::Start(element) => {
                let element = element.local_name().into_inner().to_owned();
                return Err(Error::ElementInText { element });
            }
            Event::Eof => return Err(Error::UnclosedField),
            _ => {}
        }
    }
}

pub(super) fn resolve(reference: &BytesRef<'_>, text: &mut String) -> Result<(), Error> {
    if let Some(c) = reference.resolve_char_ref().map_err(Error::ill_formed_xml)? {
        text.push(c);
        return Ok(());
    }
    let known = quick_xml::escape::resolve_xml_entity(reference);
    let unknown = || Error::UnknownXmlEntity { name: reference.to_string() };
    text.push_str(known.ok_or_else(unknown)?);
    Ok(())
}

/// Fails, rather than change the record, on a character that XML cannot hold.
pub fn write(record: &Record) -> Result<String, Error> {
    let mut xml = String::with_capacity(2048);
    xml.push_str("<record>\n  <leader>");
    escape(&record.leader, || TextHolder::Leader, &mut xml)?;
    xml.push_str("</leader>\n");
    for field in &record.fields {
        let tag = &field.tag;
        let holder = || TextHolder::Named(tag.clone());
        let Some(indicators) = field.indicators else {
            xml.extend(["  <controlfield tag=\"", tag, "\">"]);
            escape(&field.data, holder, &mut xml)?;
            xml.push_str("</controlfield>\n");
            continue;
        };
        xml.extend(["  <datafield tag=\"", tag, "\""]);
        for (name, indicator) in [" ind1=\"", "\" ind2=\""].into_iter().zip(indicators) {
            xml.push_str(name);
            escape(indicator.encode_utf8(&mut [0; 4]), holder, &mut xml)?;
        }
        xml.push_str("\">\n");
        for subfield in field.coded() {
            xml.push_str("    <subfield code=\"");
            escape(subfield.code.encode_utf8(&mut [0; 4]), holder, &mut xml)?;
            xml.push_str("\">");
            escape(&subfield.value, holder, &mut xml)?;
            xml.push_str("</subfield>\n");
        }
        xml.push_str("  </datafield>\n");
    }
    xml.push_str("</record>\n");
    Ok(xml)
}

pub(super) fn escape(
    text: &str,
    holder: impl FnOnce() -> TextHolder,
    xml: &mut String,
) -> Result<(), Error> {
    // 0xEF begins U+FFFE and U+FFFF.
    let is_special = |byte| matches!(byte, ..b' ' | b'&' | b'<' | b'>' | b'"' | 0xef);
    let (plain, rest) = text.split_at(text.bytes().position(is_special).unwrap_or(text.len()));
    xml.push_str(plain);
    let mut chars = rest.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '"' => xml.push_str("&quot;"),
            '\r' => xml.push_str("&#13;"),
            // ISO 2022 defines ESC H and ESC I as the seven-bit spellings of these non-sort marks.
            '\u{1b}' if chars.next_if_eq(&'H').is_some() => xml.push('\u{88}'),
            '\u{1b}' if chars.next_if_eq(&'I').is_some() => xml.push('\u{89}'),
            '\t' | '\n' => xml.push(c),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
                return Err(Error::ForbiddenInXml { holder: holder(), character: c });
            }
            _ => xml.push(c),
        }
    }
    Ok(())
}
