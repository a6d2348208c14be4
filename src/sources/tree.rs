//! XML and JSON as one tree. VIAF's JSON is a mechanical copy of its XML, under prefixes that
//! vary and with ids that no number type holds, so every value here is text.

use json_event_parser::{JsonEvent, SliceJsonParser};
use quick_xml::events::Event;

use super::Error;

const DEEPEST: usize = 100;

/// Attributes are children like any other, and a JSON array is a run of children of one name.
#[derive(Debug, Default)]
pub struct Node {
    pub name: String,
    pub text: String,
    pub children: Vec<Node>,
}

impl Node {
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii();
        let mut open = Open(vec![Self::default()]);
        match bytes.first() {
            Some(b'<') => open.read_xml(&String::from_utf8_lossy(bytes)),
            Some(b'{' | b'[') => open.read_json(bytes),
            _ => Err(Error::NeitherXmlNorJson),
        }?;
        let [root] = open.0.try_into().map_err(|_| Error::CutOff)?;
        Ok(root)
    }

    pub fn all<'n>(&'n self, name: &'n str) -> impl Iterator<Item = &'n Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// Every node at the end of a path such as `titles/work/title`.
    pub fn at(&self, path: &str) -> Vec<&Self> {
        path.split('/').fold(vec![self], |nodes, name| {
            nodes
                .iter()
                .flat_map(|node| &node.children)
                .filter(|child| child.name == name)
                .collect()
        })
    }

    pub fn texts(&self, path: &str) -> impl Iterator<Item = &str> {
        self.at(path).into_iter().map(|node| node.text.trim()).filter(|text| !text.is_empty())
    }

    pub fn text_at(&self, path: &str) -> Option<&str> {
        self.texts(path).next()
    }

    /// The outermost nodes that pass the test, at any depth.
    pub fn find(&self, test: &dyn Fn(&Self) -> bool) -> Vec<&Self> {
        if test(self) {
            vec![self]
        } else {
            self.children.iter().flat_map(|child| child.find(test)).collect()
        }
    }

    pub fn named(&self, name: &str) -> Vec<&Self> {
        self.find(&|node| node.name == name)
    }
}

/// The nodes that are still open, the root first.
struct Open(Vec<Node>);

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name).trim_start_matches('@')
}

impl Open {
    fn open(&mut self, name: &str) -> Result<(), Error> {
        self.0.push(Node { name: local(name).to_owned(), ..Node::default() });
        if self.0.len() > DEEPEST { Err(Error::NestedTooDeep { limit: DEEPEST }) } else { Ok(()) }
    }

    fn close(&mut self) {
        if let Some((node, parent)) = self.0.pop().zip(self.0.last_mut()) {
            parent.children.push(node);
        }
    }

    fn add_text(&mut self, text: &str) {
        if let Some(node) = self.0.last_mut() {
            node.text.push_str(text);
        }
    }

    fn leaf(&mut self, name: &str, text: &str) -> Result<(), Error> {
        if !name.contains("xmlns") {
            self.open(name)?;
            self.add_text(text);
            self.close();
        }
        Ok(())
    }

    fn read_xml(&mut self, xml: &str) -> Result<(), Error> {
        let mut reader = quick_xml::Reader::from_str(xml);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        loop {
            match reader.read_event().map_err(Error::IllFormedXmlTree)? {
                Event::Start(element) => {
                    self.open(element.name().into_inner())?;
                    for attribute in element.attributes().flatten() {
                        let value = attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0);
                        self.leaf(attribute.key.into_inner(), &value.unwrap_or_default())?;
                    }
                }
                Event::End(_) => self.close(),
                Event::Text(text) => self.add_text(&text),
                Event::CData(text) => self.add_text(&text),
                Event::GeneralRef(reference) => match reference.resolve_char_ref() {
                    Ok(Some(c)) => self.add_text(c.encode_utf8(&mut [0; 4])),
                    _ => self.add_text(
                        quick_xml::escape::resolve_xml_entity(&reference).unwrap_or_default(),
                    ),
                },
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn read_json(&mut self, json: &[u8]) -> Result<(), Error> {
        let mut parser = SliceJsonParser::new(json);
        // The key under which the next value goes, for each open object.
        let mut keys = vec![String::new()];
        loop {
            let event = parser.parse_next().map_err(Error::IllFormedJsonTree)?;
            let key = keys.last().map_or("", String::as_str);
            match event {
                JsonEvent::StartObject => {
                    self.open(key)?;
                    keys.push(String::new());
                }
                JsonEvent::EndObject => {
                    self.close();
                    keys.pop();
                }
                JsonEvent::ObjectKey(next) => {
                    keys.pop();
                    keys.push(next.into_owned());
                }
                JsonEvent::String(text) | JsonEvent::Number(text)
                    if matches!(key, "content" | "#text" | "value") =>
                {
                    self.add_text(&text)
                }
                JsonEvent::String(text) | JsonEvent::Number(text) => self.leaf(key, &text)?,
                JsonEvent::Boolean(value) => self.leaf(key, &value.to_string())?,
                JsonEvent::Null => self.leaf(key, "")?,
                JsonEvent::StartArray | JsonEvent::EndArray => {}
                JsonEvent::Eof => return Ok(()),
            }
        }
    }
}
