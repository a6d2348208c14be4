//! One record as MARCXML or MarcXchange, under any namespace or none. No entity is ever fetched or expanded.

use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::{Field, Record};

pub const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n";
pub const CLOSING: &str = "</collection>\n";

pub(super) fn ill_formed(error: impl std::fmt::Display) -> String {
    format!("the XML is not well formed: {error}")
}

pub fn parse(xml: &str) -> Result<Record, String> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut record = Record::default();
    let mut host = None;
    loop {
        match reader.read_event().map_err(ill_formed)? {
            Event::Start(element) => match element.local_name().into_inner() {
                "leader" => record.leader = text(&mut reader)?,
                "controlfield" => {
                    record.fields.push(Field::control(&tag(&element)?, &text(&mut reader)?))
                }
                "datafield" => {
                    let indicator =
                        |name| Ok::<_, String>(character(&element, name)?.unwrap_or(' '));
                    let indicators = [indicator("ind1")?, indicator("ind2")?];
                    record.fields.push(Field::new(&tag(&element)?, indicators));
                }
                "embeddeddata" => host = host.or(Some(record.fields.len())),
                "subfield" => {
                    let field = record.fields.last_mut().filter(|field| field.indicators.is_some());
                    let field = field.ok_or("a subfield stands outside any data field")?;
                    let code = character(&element, "code")?;
                    let code = code
                        .ok_or_else(|| format!("a subfield of field {} has no code", field.tag))?;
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
                let shown: String = stray.trim().chars().take(40).collect();
                return Err(format!(
                    "the text \"{}\" stands outside any subfield",
                    shown.escape_debug()
                ));
            }
            Event::Eof => return Err("the record is cut off: </record> is missing".into()),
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

fn attribute(element: &BytesStart<'_>, name: &str) -> Result<String, String> {
    let Some(attribute) = element.try_get_attribute(name).map_err(ill_formed)? else {
        return Ok(String::new());
    };
    let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(ill_formed)?;
    Ok(value.into_owned())
}

fn tag(element: &BytesStart<'_>) -> Result<String, String> {
    let tag = attribute(element, "tag")?;
    if tag.len() == 3 && tag.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        Ok(tag)
    } else {
        Err(format!("\"{}\" is not a field tag", tag.escape_debug()))
    }
}

fn character(element: &BytesStart<'_>, name: &str) -> Result<Option<char>, String> {
    match attribute(element, name)?.as_bytes() {
        [] => Ok(None),
        &[byte] if !byte.is_ascii_control() => Ok(Some(byte.into())),
        other => Err(format!(
            "{name}=\"{}\" is not one plain character",
            String::from_utf8_lossy(other).escape_debug()
        )),
    }
}

/// The text up to the end of the element just opened.
fn text(reader: &mut Reader<&[u8]>) -> Result<String, String> {
    let mut text = String::new();
    loop {
        match reader.read_event().map_err(ill_formed)? {
            Event::Text(piece) => text.push_str(&piece.xml10_content()),
            Event::CData(piece) => text.push_str(&piece.xml10_content()),
            Event::GeneralRef(reference) => resolve(&reference, &mut text)?,
            Event::End(_) if text.contains(['\u{1d}', '\u{1e}', '\u{1f}']) => {
                return Err("a field holds an ISO 2709 separator as text".into());
            }
            Event::End(_) => return Ok(text),
            Event::Start(element) => {
                let name = element.local_name().into_inner();
                return Err(format!("<{name}> stands inside a field's text; write \"<\" as &lt;"));
            }
            Event::Eof => return Err("the record is cut off in the middle of a field".into()),
            _ => {}
        }
    }
}

pub(super) fn resolve(reference: &BytesRef<'_>, text: &mut String) -> Result<(), String> {
    if let Some(c) = reference.resolve_char_ref().map_err(ill_formed)? {
        text.push(c);
        return Ok(());
    }
    let known = quick_xml::escape::resolve_xml_entity(reference);
    let unknown =
        || format!("&{}; is not an XML entity; write \"&\" as &amp;", reference.escape_debug());
    text.push_str(known.ok_or_else(unknown)?);
    Ok(())
}

/// Fails, rather than change the record, on a character that XML cannot hold.
pub fn write(record: &Record) -> Result<String, String> {
    let mut xml = String::with_capacity(2048);
    xml.push_str("<record>\n  <leader>");
    escape(&record.leader, "the leader", &mut xml)?;
    xml.push_str("</leader>\n");
    for field in &record.fields {
        let tag = &field.tag;
        let Some(indicators) = field.indicators else {
            xml.extend(["  <controlfield tag=\"", tag, "\">"]);
            escape(&field.data, tag, &mut xml)?;
            xml.push_str("</controlfield>\n");
            continue;
        };
        xml.extend(["  <datafield tag=\"", tag, "\""]);
        for (name, indicator) in [" ind1=\"", "\" ind2=\""].into_iter().zip(indicators) {
            xml.push_str(name);
            escape(indicator.encode_utf8(&mut [0; 4]), tag, &mut xml)?;
        }
        xml.push_str("\">\n");
        for subfield in field.coded() {
            xml.push_str("    <subfield code=\"");
            escape(subfield.code.encode_utf8(&mut [0; 4]), tag, &mut xml)?;
            xml.push_str("\">");
            escape(&subfield.value, tag, &mut xml)?;
            xml.push_str("</subfield>\n");
        }
        xml.push_str("  </datafield>\n");
    }
    xml.push_str("</record>\n");
    Ok(xml)
}

pub(super) fn escape(text: &str, place: &str, xml: &mut String) -> Result<(), String> {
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
                let code = u32::from(c);
                return Err(format!(
                    "{place} holds the control character U+{code:04X}, which XML forbids; export as iso2709"
                ));
            }
            _ => xml.push(c),
        }
    }
    Ok(())
}
