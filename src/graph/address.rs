//! Addresses that records give.

use oxigraph::model::NamedNode;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// A record's URL as an IRI, if it is one that a browser may safely follow.
pub fn web_address(text: &str) -> Option<NamedNode> {
    const UNSAFE: &AsciiSet = &CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'<')
        .add(b'>')
        .add(b'\\')
        .add(b'^')
        .add(b'`')
        .add(b'{')
        .add(b'|')
        .add(b'}');
    let (protocol, _) = text.split_once("://")?;
    let encoded = || NamedNode::new(utf8_percent_encode(text, UNSAFE).to_string());
    let is_web = ["http", "https"].iter().any(|known| protocol.eq_ignore_ascii_case(known));
    if is_web { NamedNode::new(text).or_else(|_| encoded()).ok() } else { None }
}
