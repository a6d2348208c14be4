//! Finds tags without parsing, so that it can go on after a fault.

use memchr::{memchr, memchr2, memmem};

pub struct Tag<'a> {
    pub start: usize,
    pub end: usize,
    /// Without its namespace prefix; empty for comments, declarations and the like.
    pub name: &'a [u8],
    pub closing: bool,
    pub empty: bool,
}

pub fn next(bytes: &[u8], from: usize) -> Option<Tag<'_>> {
    let start = from + memchr(b'<', &bytes[from..])?;
    let rest = &bytes[start + 1..];
    let opaque = [(&b"!--"[..], &b"-->"[..]), (b"![CDATA[", b"]]>")];
    if let Some((_, close)) = opaque.iter().find(|(open, _)| rest.starts_with(open))
        && let Some(at) = memmem::find(rest, close)
    {
        let end = start + 1 + at + close.len();
        return Some(Tag { start, end, name: b"", closing: false, empty: true });
    }
    // A second "<" shows that the first was stray text.
    let length = memchr2(b'<', b'>', rest)?;
    let inside = &rest[..length];
    let closing = inside.starts_with(b"/");
    let is_element = rest[length] == b'>' && !inside.starts_with(b"?") && !inside.starts_with(b"!");
    let qualified =
        inside[usize::from(closing)..].split(|&b| b.is_ascii_whitespace() || b == b'/').next()?;
    let name =
        if is_element { qualified.rsplit(|&b| b == b':').next().unwrap_or_default() } else { &[] };
    let end = start + 1 + length + usize::from(rest[length] == b'>');
    Some(Tag { start, end, name, closing, empty: inside.ends_with(b"/") })
}

impl Tag<'_> {
    pub fn opens(&self) -> bool {
        !self.closing && !self.empty && !self.name.is_empty()
    }

    /// What follows the tag, up to the next.
    pub fn text<'b>(&self, bytes: &'b [u8]) -> &'b [u8] {
        bytes[self.end..].split(|&byte| byte == b'<').next().unwrap_or_default()
    }
}

pub fn all(bytes: &[u8]) -> impl Iterator<Item = Tag<'_>> {
    std::iter::successors(next(bytes, 0), |tag| next(bytes, tag.end))
}

/// Where the element that opens these bytes is closed; their end if it never is.
pub fn end_of_element(bytes: &[u8]) -> usize {
    let (name, mut depth) = (next(bytes, 0).map(|tag| tag.name), 0);
    let closes = |tag: &Tag<'_>| {
        depth += i32::from(tag.opens()) - i32::from(tag.closing);
        depth <= 0
    };
    all(bytes).filter(|tag| Some(tag.name) == name).find(closes).map_or(bytes.len(), |tag| tag.end)
}
