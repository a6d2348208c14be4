//! An EAC-CPF document as a tree. Unlike a card, it has prose with elements in it.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::formats::marcxml::resolve;
use crate::formats::{Element, Error};

const DEEPEST: usize = 100;
/// The name of a child that stands for the text between two elements.
const TEXT: &str = "#text";

/// Elements and attributes lose their prefixes, since real files use some that they never declare.
pub fn parse(xml: &str) -> Result<Element, Error> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    loop {
        let is_too_deep = open.len() >= DEEPEST;
        match (reader.read_event().map_err(Error::ill_formed_xml)?, open.last_mut()) {
            (Event::Start(_), _) if is_too_deep => {
                return Err(Error::NestedTooDeep { limit: DEEPEST });
            }
            (Event::Start(start), parent) => {
                parent.into_iter().for_each(end_text);
                open.push(opened(&start)?);
            }
            (Event::Text(piece), Some(last)) => last.text.push_str(&piece.xml10_content()),
            (Event::CData(piece), Some(last)) => last.text.push_str(&piece.xml10_content()),
            (Event::GeneralRef(reference), Some(last)) => resolve(&reference, &mut last.text)?,
            (Event::End(_), Some(last)) => {
                let element = closed(std::mem::take(last));
                open.pop();
                match open.last_mut() {
                    Some(parent) => parent.children.push(element),
                    None => return Ok(element),
                }
            }
            (Event::Eof, _) => return Err(Error::UnclosedElement),
            _ => {}
        }
    }
}

/// An element with its attributes, and nothing in it yet.
pub(super) fn opened(start: &BytesStart<'_>) -> Result<Element, Error> {
    let mut element = Element::leaf(start.local_name().into_inner(), "");
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(Error::ill_formed_xml)?;
        if attribute.key.into_inner().starts_with("xmlns") {
            continue;
        }
        let value = attribute.normalized_value(XmlVersion::Implicit1_0);
        let value = value.map_err(Error::ill_formed_xml)?;
        element.attributes.push((attribute.key.local_name().into_inner().into(), value.into()));
    }
    Ok(element)
}

fn end_text(element: &mut Element) {
    let text = std::mem::take(&mut element.text);
    if !text.is_empty() {
        element.children.push(Element::leaf(TEXT, &text));
    }
}

fn closed(mut element: Element) -> Element {
    if element.children.is_empty() {
        return element;
    }
    end_text(&mut element);
    let is_prose = |child: &Element| child.name == TEXT && !child.text.trim().is_empty();
    if !element.children.iter().any(is_prose) {
        element.children.retain(|child| child.name != TEXT);
    }
    element
}

/// All the text within an element, on one line.
pub fn text_of(element: &Element) -> String {
    fn gather(element: &Element, text: &mut String) {
        let is_prose = element.children.iter().any(|child| child.name == TEXT);
        text.push_str(&element.text);
        for (at, child) in element.children.iter().enumerate() {
            if at > 0 && !is_prose {
                text.push(' ');
            }
            gather(child, text);
        }
    }
    let mut text = String::new();
    gather(element, &mut text);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prose_keeps_its_order_and_attributes_lose_their_prefixes() {
        let xml = "<e:b x:href='1' x:href='2'>\n<p>Su <span>Il\n Mondo</span>, &amp; c.</p><p>Poi</p></e:b>";
        let element = parse(xml).unwrap();
        assert_eq!((element.name.as_str(), element.attribute("href")), ("b", "1"));
        assert_eq!(text_of(&element), "Su Il Mondo, & c. Poi");
    }
}
