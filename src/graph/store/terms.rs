//! Terms as bytes, and the numbers that stand for them.

use oxigraph::model::vocab::xsd;
use oxigraph::model::{BlankNodeRef, LiteralRef, NamedNodeRef, TermRef};

pub type TermId = u32;

/// Stored terms are numbered below this. From here on a query numbers the terms that it makes.
pub const FIRST_LOCAL: TermId = 0x7000_0000;
/// From here on an id is itself an integer, so a range of years is a range of an index.
pub const FIRST_INTEGER: TermId = 0x8000_0000;
pub const UNBOUND: TermId = TermId::MAX;
const ZERO: i64 = 0xC000_0000;

/// Terms under one LMDB key.
pub(super) const PER_BLOCK: u32 = 512;

pub fn of_integer(value: i64) -> Option<TermId> {
    TermId::try_from(value.checked_add(ZERO)?).ok().filter(|id| as_integer(*id).is_some())
}

pub fn as_integer(id: TermId) -> Option<i64> {
    (FIRST_INTEGER..UNBOUND).contains(&id).then(|| i64::from(id) - ZERO)
}

/// Only the canonical spelling, since `01` and `1` are different terms.
pub fn canonical_integer(literal: LiteralRef<'_>) -> Option<i64> {
    let text = (literal.datatype() == xsd::INTEGER).then(|| literal.value())?;
    let is_padded = text.starts_with(['+', '0']) || text.starts_with("-0");
    if text == "0" || !is_padded { text.parse().ok() } else { None }
}

pub(super) fn inlined(term: TermRef<'_>) -> Option<TermId> {
    let TermRef::Literal(literal) = term else { return None };
    of_integer(canonical_integer(literal)?)
}

pub fn encode(term: TermRef<'_>, bytes: &mut Vec<u8>) {
    let (tag, prefix, text) = match term {
        TermRef::NamedNode(node) => (b'<', None, node.as_str()),
        TermRef::BlankNode(node) => (b'_', None, node.as_str()),
        TermRef::Literal(literal) => match (literal.language(), literal.datatype()) {
            (Some(language), _) => (b'@', Some(language), literal.value()),
            (None, xsd::STRING) => (b'"', None, literal.value()),
            (None, datatype) => (b'^', Some(datatype.as_str()), literal.value()),
        },
    };
    bytes.push(tag);
    if let Some(prefix) = prefix {
        bytes.extend(prefix.as_bytes());
        bytes.push(b' ');
    }
    bytes.extend(text.as_bytes());
}

pub fn decode(bytes: &[u8]) -> Option<TermRef<'_>> {
    let text = str::from_utf8(bytes.get(1..)?).ok()?;
    Some(match bytes[0] {
        b'<' => NamedNodeRef::new_unchecked(text).into(),
        b'_' => BlankNodeRef::new_unchecked(text).into(),
        b'"' => LiteralRef::new_simple_literal(text).into(),
        b'@' => {
            let (language, value) = text.split_once(' ')?;
            LiteralRef::new_language_tagged_literal_unchecked(value, language).into()
        }
        b'^' => {
            let (datatype, value) = text.split_once(' ')?;
            LiteralRef::new_typed_literal(value, NamedNodeRef::new_unchecked(datatype)).into()
        }
        _ => return None,
    })
}

/// 96 bits of hash. The low 32 are left for the term's number.
pub(super) fn digest(encoded: &[u8]) -> u128 {
    xxhash_rust::xxh3::xxh3_128(encoded) << 32
}

/// A block begins with a table of where each term starts, and of where the last one ends.
pub(super) fn in_block(block: &[u8], place: u32) -> Option<&[u8]> {
    let offset =
        |at: u32| Some(u32::from_le_bytes(*block.as_chunks().0.get(at as usize)?) as usize);
    block.get(offset(place)?..offset(place + 1)?).filter(|term| !term.is_empty())
}

/// The block that new terms go into.
#[derive(Default)]
pub(super) struct OpenBlock {
    ends: Vec<usize>,
    bytes: Vec<u8>,
}

impl OpenBlock {
    pub fn from(block: &[u8]) -> Self {
        let mut open = Self::default();
        (0..PER_BLOCK).map_while(|place| in_block(block, place)).for_each(|term| open.push(term));
        open
    }

    pub fn count(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn push(&mut self, encoded: &[u8]) {
        self.bytes.extend(encoded);
        self.ends.push(self.bytes.len());
    }

    pub fn close(self) -> Vec<u8> {
        let (table, unused) = (PER_BLOCK as usize + 1, std::iter::repeat(self.bytes.len()));
        let offsets = [0].into_iter().chain(self.ends).chain(unused).take(table);
        let mut block: Vec<u8> =
            offsets.flat_map(|offset| ((4 * table + offset) as u32).to_le_bytes()).collect();
        block.extend(self.bytes);
        block
    }
}
