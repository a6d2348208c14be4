//! A MARC 21 or UNIMARC record, with nothing trimmed, normalised or reordered.

use super::Error;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    pub leader: String,
    pub fields: Vec<Field>,
}

/// A control field has `data` and no indicators; a data field has indicators and subfields.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Field {
    pub tag: String,
    pub data: String,
    pub indicators: Option<[char; 2]>,
    pub subfields: Vec<Subfield>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Subfield {
    pub code: char,
    pub value: String,
}

impl Subfield {
    /// The code of a delimiter that nothing follows.
    pub const NO_CODE: char = '\0';
}

impl Record {
    pub fn field(&self, tag: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.tag == tag)
    }

    pub fn control(&self, tag: &str) -> Option<&str> {
        self.field(tag).map(|field| field.data.as_str())
    }

    pub fn leader_at(&self, position: usize) -> char {
        self.leader.chars().nth(position).unwrap_or(' ')
    }

    pub fn set_leader(&mut self, position: usize, value: char) {
        let mut leader: Vec<char> = format!("{:<24}", self.leader).chars().collect();
        leader[position] = value;
        self.leader = leader.into_iter().collect();
    }

    /// Puts the field after its like, or else before the first higher tag. No other field moves.
    pub fn insert(&mut self, field: Field) {
        let after_like =
            self.fields.iter().rposition(|other| other.tag == field.tag).map(|at| at + 1);
        let is_higher = |other: &Field| {
            other.tag > field.tag && other.tag.starts_with(|c: char| c.is_ascii_digit())
        };
        let at = after_like.or_else(|| self.fields.iter().position(is_higher));
        self.fields.insert(at.unwrap_or(self.fields.len()), field);
    }

    pub fn set_control(&mut self, tag: &str, data: &str) {
        match self.fields.iter_mut().find(|field| field.tag == tag) {
            Some(field) => *field = Field::control(tag, data),
            None => self.insert(Field::control(tag, data)),
        }
    }

    /// The record, if every carrier could hold its tags, codes and text.
    pub(super) fn checked(self) -> Result<Self, Error> {
        for field in &self.fields {
            let tag = || field.tag.clone();
            if field.tag.len() != 3 || !field.tag.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                return Err(Error::BadTag { tag: tag() });
            }
            let codes = field.subfields.iter().map(|subfield| &subfield.code);
            if codes.chain(field.indicators.iter().flatten()).any(|c| !(' '..='~').contains(c)) {
                return Err(Error::BadCode { tag: tag() });
            }
            let mut texts = field.subfields.iter().map(|s| &s.value).chain([&field.data]);
            if texts.any(|text| text.contains(['\u{1d}', '\u{1e}', '\u{1f}'])) {
                return Err(Error::SeparatorInField { tag: tag() });
            }
        }
        Ok(self)
    }

    pub fn is_ascii(&self) -> bool {
        let ascii = |field: &Field| {
            field.data.is_ascii() && field.subfields.iter().all(|s| s.value.is_ascii())
        };
        self.fields.iter().all(ascii)
    }
}

impl Field {
    pub fn control(tag: &str, data: &str) -> Self {
        Self { tag: tag.to_owned(), data: data.to_owned(), ..Self::default() }
    }

    pub fn new(tag: &str, indicators: [char; 2]) -> Self {
        Self { tag: tag.to_owned(), indicators: Some(indicators), ..Self::default() }
    }

    pub fn with(mut self, code: char, value: &str) -> Self {
        self.push(code, value);
        self
    }

    pub fn push(&mut self, code: char, value: &str) {
        let value = value.to_owned();
        self.subfields.push(Subfield { code, value });
    }

    pub(super) fn coded(&self) -> impl Iterator<Item = &Subfield> {
        self.subfields.iter().filter(|subfield| subfield.code != Subfield::NO_CODE)
    }

    pub fn values(&self, code: char) -> impl Iterator<Item = &str> {
        let subfields = self.subfields.iter();
        subfields
            .filter_map(move |subfield| (subfield.code == code).then_some(subfield.value.as_str()))
    }

    pub fn value(&self, code: char) -> Option<&str> {
        self.values(code).next()
    }

    /// The first (0) or second (1) indicator.
    pub fn indicator(&self, which: usize) -> char {
        self.indicators.map_or(' ', |indicators| indicators[which])
    }
}
