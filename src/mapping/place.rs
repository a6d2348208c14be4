//! How a mapping points into a record: `670$a`, `LDR/5`, `548[$4=datl]$a`, `$w/0=g`.

use serde::Deserialize;

use super::Error;
use crate::formats::{Field, Record};

/// Character positions, both included.
type Span = Option<(usize, usize)>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Place {
    pub tag: String,
    condition: Option<Condition>,
    pub codes: String,
    span: Span,
}

/// Ordered so that a coded subfield, which says most, is tried before a tag.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub enum Condition {
    Subfield(char, Span, String),
    Indicator(usize, char),
    Tag(String),
}

fn tag_fits(pattern: &str, tag: &str) -> bool {
    let tags =
        <[u8; 3]>::try_from(pattern.as_bytes()).ok().zip(<[u8; 3]>::try_from(tag.as_bytes()).ok());
    tags.is_some_and(|(pattern, tag)| {
        (0..3).all(|at| pattern[at] == tag[at] || pattern[at] == b'X')
    })
}

fn slice(text: &str, span: Span) -> String {
    match span {
        Some((first, last)) => text.chars().take(last.saturating_add(1)).skip(first).collect(),
        None => text.to_owned(),
    }
}

fn split_span(text: &str) -> Option<(&str, Span)> {
    let Some((rest, span)) = text.split_once('/') else {
        return Some((text, None));
    };
    let (first, last) = span.split_once('-').unwrap_or((span, span));
    Some((rest, Some((first.parse().ok()?, last.parse().ok()?))))
}

impl Place {
    #[inline]
    pub fn covers(&self, field: &Field) -> bool {
        tag_fits(&self.tag, &field.tag) && self.condition.as_ref().is_none_or(|c| c.holds(field))
    }

    /// Those of a new field that it would cover.
    pub fn indicators(&self) -> [char; 2] {
        let mut indicators = [' ', ' '];
        if let Some(Condition::Indicator(which, value)) = self.condition {
            indicators[which] = value;
        }
        indicators
    }

    pub fn values(&self, record: &Record) -> Vec<String> {
        if self.tag == "LDR" {
            return vec![slice(&record.leader, self.span)];
        }
        let fields = record.fields.iter().filter(|field| self.covers(field));
        fields.flat_map(|field| self.values_in(field)).collect()
    }

    /// One value for each subfield, or one for the field when several codes are named.
    pub fn values_in(&self, field: &Field) -> Vec<String> {
        let chosen = field.subfields.iter().filter(|subfield| self.codes.contains(subfield.code));
        let chosen = chosen.map(|subfield| slice(&subfield.value, self.span));
        let mut values = match self.codes.len() {
            0 => vec![slice(&field.data, self.span)],
            1 => chosen.collect(),
            _ => vec![chosen.collect::<Vec<_>>().join(" ")],
        };
        values.retain(|value| !value.trim().is_empty());
        values
    }

    /// Takes this place out of a field that it covers. False if that is the whole field.
    pub fn erase(&self, field: &mut Field) -> bool {
        let Some((first, last)) = self.span else {
            field.subfields.retain(|subfield| !self.codes.contains(subfield.code));
            return !self.codes.is_empty();
        };
        let chosen = field
            .subfields
            .iter_mut()
            .filter(|subfield| self.codes.is_empty() || self.codes.contains(subfield.code));
        for text in chosen.map(|subfield| &mut subfield.value).chain([&mut field.data]) {
            let blank = |(at, c)| if (first..=last).contains(&at) { ' ' } else { c };
            *text = text.chars().enumerate().map(blank).collect();
        }
        true
    }

    fn parse(text: &str) -> Option<Self> {
        let (tag, rest) = text.split_at_checked(3)?;
        let (condition, rest) = match rest.strip_prefix('[') {
            Some(inside) => {
                let (condition, rest) = inside.rsplit_once(']')?;
                (Some(Condition::parse(condition)?), rest)
            }
            None => (None, rest),
        };
        let (codes, span) = split_span(rest)?;
        let codes = if codes.is_empty() { codes } else { codes.strip_prefix('$')? };
        let plain = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        (plain(tag) && plain(codes)).then(|| Self {
            tag: tag.into(),
            condition,
            codes: codes.into(),
            span,
        })
    }
}

impl Condition {
    /// The subfield that it looks at, if any.
    pub fn code(&self) -> Option<char> {
        match self {
            Self::Subfield(code, ..) => Some(*code),
            _ => None,
        }
    }

    pub fn holds(&self, field: &Field) -> bool {
        match self {
            Self::Tag(pattern) => tag_fits(pattern, &field.tag),
            Self::Indicator(which, value) => field.indicator(*which) == *value,
            Self::Subfield(code, None, word) => field
                .values(*code)
                .any(|value| value.trim_matches([' ', ':', '.']).eq_ignore_ascii_case(word)),
            Self::Subfield(code, span, coded) => {
                field.values(*code).any(|value| slice(value, *span) == *coded)
            }
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let (subject, value) = text.split_once('=')?;
        Some(match split_span(subject)? {
            ("tag", None) => Self::Tag(value.into()),
            ("ind1", None) => Self::Indicator(0, value.parse().ok()?),
            ("ind2", None) => Self::Indicator(1, value.parse().ok()?),
            (code, span) => {
                Self::Subfield(code.strip_prefix('$')?.parse().ok()?, span, value.into())
            }
        })
    }
}

impl TryFrom<String> for Place {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        Self::parse(&text).ok_or(Error::NotAPlace { text })
    }
}

impl TryFrom<String> for Condition {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        Self::parse(&text).ok_or(Error::NotACondition { text })
    }
}
