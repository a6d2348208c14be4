//! A small XML document as a tree, without namespaces.

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::formats::marcxml::{escape, resolve};
use crate::formats::{Error, TextHolder};

const DEEPEST: usize = 100;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Element>,
}

impl Element {
    pub fn leaf(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into(), ..Self::default() }
    }

    pub fn group(name: &str, children: impl IntoIterator<Item = Self>) -> Self {
        Self { name: name.into(), children: children.into_iter().collect(), ..Self::default() }
    }

    pub fn parse(xml: &str) -> Result<Self, Error> {
        let mut reader = Reader::from_str(xml);
        reader.config_mut().expand_empty_elements = true;
        let mut open: Vec<Self> = Vec::new();
        loop {
            let is_too_deep = open.len() >= DEEPEST;
            match (reader.read_event().map_err(Error::ill_formed_xml)?, open.last_mut()) {
                (Event::Start(_), _) if is_too_deep => {
                    return Err(Error::NestedTooDeep { limit: DEEPEST });
                }
                (Event::Start(start), _) => {
                    let mut element = Self::leaf(start.local_name().into_inner(), "");
                    for attribute in start.attributes() {
                        let attribute = attribute.map_err(Error::ill_formed_xml)?;
                        let value = attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0);
                        let name = attribute.key.into_inner();
                        if !name.contains(':') && name != "xmlns" {
                            element
                                .attributes
                                .push((name.into(), value.map_err(Error::ill_formed_xml)?.into()));
                        }
                    }
                    open.push(element);
                }
                (Event::Text(piece), Some(last)) => last.text.push_str(&piece.xml10_content()),
                (Event::CData(piece), Some(last)) => last.text.push_str(&piece.xml10_content()),
                (Event::GeneralRef(reference), Some(last)) => resolve(&reference, &mut last.text)?,
                (Event::End(_), Some(last)) => {
                    let mut element = std::mem::take(last);
                    open.pop();
                    if !element.children.is_empty()
                        && !std::mem::take(&mut element.text).trim().is_empty()
                    {
                        return Err(Error::MixedContent { element: element.name });
                    }
                    match open.last_mut() {
                        Some(parent) => parent.children.push(element),
                        None => return Ok(element),
                    }
                }
                (Event::Eof, _) => {
                    return Err(Error::UnclosedElement);
                }
                _ => {}
            }
        }
    }

    pub fn attribute(&self, name: &str) -> &str {
        self.attributes.iter().find(|(known, _)| known == name).map_or("", |(_, value)| value)
    }

    pub fn set_attribute(&mut self, name: &str, value: &str) {
        self.attributes.retain(|(known, _)| known != name);
        self.attributes.push((name.into(), value.into()));
    }

    /// The elements at a path such as `AU/AUT/AUTN`.
    pub fn all(&self, path: &str) -> Vec<&Self> {
        path.split('/').filter(|step| !step.is_empty()).fold(vec![self], |found, step| {
            let children = found.into_iter().flat_map(|element| &element.children);
            children.filter(|child| child.name == step).collect()
        })
    }

    /// The first text at a path, unless it is blank.
    pub fn value(&self, path: &str) -> Option<&str> {
        self.all(path).into_iter().map(|element| element.text.trim()).find(|text| !text.is_empty())
    }

    /// Every element without children, in document order.
    pub fn leaves(&self) -> Vec<&Self> {
        match &self.children[..] {
            [] => vec![self],
            children => children.iter().flat_map(Self::leaves).collect(),
        }
    }

    pub fn visit(&mut self, change: &mut dyn FnMut(&mut Self)) {
        change(self);
        self.children.iter_mut().for_each(|child| child.visit(change));
    }

    pub fn write(&self, depth: usize, xml: &mut String) -> Result<(), Error> {
        let holder = || TextHolder::Named(self.name.clone());
        let indent = " ".repeat(depth);
        xml.extend([&indent, "<", &self.name]);
        for (name, value) in &self.attributes {
            xml.extend([" ", name, "=\""]);
            escape(value, holder, xml)?;
            xml.push('"');
        }
        xml.push('>');
        escape(&self.text, holder, xml)?;
        if !self.children.is_empty() {
            xml.push('\n');
            self.children.iter().try_for_each(|child| child.write(depth + 1, xml))?;
            xml.push_str(&indent);
        }
        xml.extend(["</", &self.name, ">\n"]);
        Ok(())
    }

    pub fn to_xml(&self) -> Result<String, Error> {
        let mut xml = String::new();
        self.write(0, &mut xml).map(|()| xml)
    }
}
