//! What a reviewer has asked to see, and how an address spells it.

use super::finding::{Decider, Finding, Outcome, Traits};
use super::tags::{Cause, Clue, Tag, Tags};
use crate::model::{Kind, Scheme};

const LONGEST_TEXT: usize = 300;

/// `q` and `kind` are asked of a record. All the rest must hold of one and the same finding.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Filter {
    /// The beginnings of words in its names, or its key, or an identifier.
    pub q: String,
    pub kind: Option<Kind>,
    pub status: Option<Outcome>,
    pub source: Option<String>,
    pub scheme: Option<Scheme>,
    pub score: Option<Scores>,
    pub has: Tags<Clue>,
    pub lacks: Tags<Clue>,
    pub hold: Option<Held>,
    pub by: Option<Decider>,
}

/// In percent, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Scores {
    pub from: u8,
    pub to: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Held {
    /// It waits only because its score is too low.
    ForItsScore,
    For(Cause),
}

/// One part of a filter, which is also one value of a facet.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Condition {
    Text(String),
    Status(Outcome),
    Kind(Kind),
    Source(String),
    Scheme(Scheme),
    Score(Scores),
    Has(Clue),
    Lacks(Clue),
    Hold(Held),
    By(Decider),
}

/// The facets that a finding can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Facet {
    Status,
    Source,
    Scheme,
    Score,
    Evidence,
    Hold,
    By,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    Whole,
    /// It would fit if another value of this facet were chosen.
    AllBut(Facet),
    No,
}

impl Scores {
    /// `90-100`. Either end may be left out, and a single number is both.
    fn parse(text: &str) -> Option<Self> {
        let (from, to) = text.split_once('-').unwrap_or((text, text));
        let end = |text: &str, open: u8| match text.trim() {
            "" => Some(open),
            number => number.parse().ok().filter(|&percent| percent <= 100),
        };
        let (one, other) = (end(from, 0)?, end(to, 100)?);
        Some(Self { from: one.min(other), to: one.max(other) }).filter(|_| text != "-")
    }

    pub(super) fn contain(self, score: Option<u8>) -> bool {
        score.is_some_and(|score| (self.from..=self.to).contains(&score))
    }
}

impl Condition {
    fn parse(name: &str, value: &str) -> Option<Self> {
        Some(match (name, value) {
            (_, "") => return None,
            ("q", _) => Self::Text(value.chars().take(LONGEST_TEXT).collect()),
            ("status", _) => Self::Status(value.parse().ok()?),
            ("kind", _) => Self::Kind(value.parse().ok()?),
            ("source", _) => Self::Source(value.to_owned()),
            ("scheme", "local") => Self::Scheme(Scheme::Local),
            ("scheme", _) => Self::Scheme(Scheme::named(value)?),
            ("score", _) => Self::Score(Scores::parse(value)?),
            ("evidence", _) => match value.strip_prefix('-') {
                Some(lacking) => Self::Lacks(Clue::named(lacking)?),
                None => Self::Has(Clue::named(value)?),
            },
            ("hold", "none") => Self::Hold(Held::ForItsScore),
            ("hold", _) => Self::Hold(Held::For(Cause::named(value)?)),
            ("by", "matcher") => Self::By(Decider::Matcher),
            ("by", "record") => Self::By(Decider::Record),
            ("by", "person") => Self::By(Decider::AnyPerson),
            ("by", _) => {
                Self::By(Decider::Person(value.strip_prefix("person:").unwrap_or(value).to_owned()))
            }
            _ => return None,
        })
    }

    pub fn to_pair(&self) -> (&'static str, String) {
        match self {
            Self::Text(text) => ("q", text.clone()),
            Self::Status(status) => ("status", status.to_string()),
            Self::Kind(kind) => ("kind", kind.to_string()),
            Self::Source(source) => ("source", source.clone()),
            Self::Scheme(scheme) => ("scheme", scheme.as_str().to_owned()),
            Self::Score(Scores { from, to }) => ("score", format!("{from}-{to}")),
            Self::Has(clue) => ("evidence", clue.name().to_owned()),
            Self::Lacks(clue) => ("evidence", format!("-{}", clue.name())),
            Self::Hold(Held::ForItsScore) => ("hold", "none".to_owned()),
            Self::Hold(Held::For(cause)) => ("hold", cause.name().to_owned()),
            Self::By(Decider::Matcher) => ("by", "matcher".to_owned()),
            Self::By(Decider::Record) => ("by", "record".to_owned()),
            Self::By(Decider::AnyPerson) => ("by", "person".to_owned()),
            Self::By(Decider::Person(name)) => ("by", format!("person:{name}")),
        }
    }
}

impl FromIterator<Condition> for Filter {
    /// A later condition takes the place of an earlier one that it contradicts.
    fn from_iter<I: IntoIterator<Item = Condition>>(conditions: I) -> Self {
        let mut filter = Self::default();
        let with = |tags: Tags<Clue>, clue| tags.iter().chain([clue]).collect();
        let without = |tags: Tags<Clue>, clue| tags.iter().filter(|&other| other != clue).collect();
        for condition in conditions {
            match condition {
                Condition::Text(text) => filter.q = text,
                Condition::Status(status) => filter.status = Some(status),
                Condition::Kind(kind) => filter.kind = Some(kind),
                Condition::Source(source) => filter.source = Some(source),
                Condition::Scheme(scheme) => filter.scheme = Some(scheme),
                Condition::Score(scores) => filter.score = Some(scores),
                Condition::Has(clue) => {
                    (filter.has, filter.lacks) =
                        (with(filter.has, clue), without(filter.lacks, clue));
                }
                Condition::Lacks(clue) => {
                    (filter.has, filter.lacks) =
                        (without(filter.has, clue), with(filter.lacks, clue));
                }
                Condition::Hold(held) => filter.hold = Some(held),
                Condition::By(decider) => filter.by = Some(decider),
            }
        }
        filter
    }
}

impl Filter {
    /// Passes over other parameters, and values that mean nothing.
    pub fn from_pairs(pairs: &[(String, String)]) -> Self {
        let stated = pairs.iter().filter_map(|(name, value)| Condition::parse(name, value.trim()));
        // A form has a box for each end of the range.
        let typed = |end| pairs.iter().find(|(name, _)| name == end).map_or("", |(_, value)| value);
        let range = format!("{}-{}", typed("score_from"), typed("score_to"));
        stated.chain(Condition::parse("score", &range)).collect()
    }

    pub fn from_query(query: &str) -> Self {
        Self::from_pairs(&Vec::from_iter(form_urlencoded::parse(query.as_bytes()).into_owned()))
    }

    pub fn to_pairs(&self) -> Vec<(String, String)> {
        let pairs = self.conditions().into_iter().map(|condition| condition.to_pair());
        pairs.map(|(name, value)| (name.to_owned(), value)).collect()
    }

    /// For an address, after its question mark.
    pub fn to_query(&self) -> String {
        form_urlencoded::Serializer::new(String::new()).extend_pairs(self.to_pairs()).finish()
    }

    pub fn conditions(&self) -> Vec<Condition> {
        let mut conditions = Vec::new();
        conditions.extend((!self.q.is_empty()).then(|| Condition::Text(self.q.clone())));
        conditions.extend(self.status.map(Condition::Status));
        conditions.extend(self.kind.map(Condition::Kind));
        conditions.extend(self.source.clone().map(Condition::Source));
        conditions.extend(self.scheme.map(Condition::Scheme));
        conditions.extend(self.score.map(Condition::Score));
        conditions.extend(self.has.iter().map(Condition::Has));
        conditions.extend(self.lacks.iter().map(Condition::Lacks));
        conditions.extend(self.hold.map(Condition::Hold));
        conditions.extend(self.by.clone().map(Condition::By));
        conditions
    }

    pub fn with(&self, condition: &Condition) -> Self {
        self.conditions().into_iter().chain([condition.clone()]).collect()
    }

    pub fn without(&self, condition: &Condition) -> Self {
        self.conditions().into_iter().filter(|other| other != condition).collect()
    }

    /// Whether a finding is one of those for which its record would be listed.
    pub fn is_about(&self, finding: &Traits) -> bool {
        self.fit(finding) == Fit::Whole
    }

    /// What a record's row shows, and a selection decides: the first finding that the filter is
    /// about, and the others of its status. So rejecting doubtful links never withdraws a sure one.
    pub fn shown<'f>(&self, findings: &'f [Finding]) -> Vec<&'f Finding> {
        let mut shown = Vec::from_iter(findings.iter().filter(|one| self.is_about(&one.traits)));
        let status = shown.first().map(|lead| lead.traits.outcome);
        shown.retain(|one| Some(one.traits.outcome) == status);
        shown
    }

    pub(super) fn fit(&self, finding: &Traits) -> Fit {
        let is_from_source = match &self.source {
            Some(_) => self.source == finding.source,
            None => !finding.is_aside,
        };
        let tests = [
            (Facet::Status, self.status.is_none_or(|status| status == finding.outcome)),
            (Facet::Source, is_from_source),
            (Facet::Scheme, self.scheme.is_none() || self.scheme == finding.scheme),
            (Facet::Score, self.score.is_none_or(|scores| scores.contain(finding.score))),
            (Facet::Evidence, self.fits_evidence(finding.clues)),
            (Facet::Hold, self.hold.is_none_or(|held| is_held(finding, held))),
            (Facet::By, self.by.as_ref().is_none_or(|by| is_decided_by(finding, by))),
        ];
        let mut failed = tests.into_iter().filter(|(_, is_met)| !is_met);
        match (failed.next(), failed.next()) {
            (None, _) => Fit::Whole,
            (Some((facet, _)), None) => Fit::AllBut(facet),
            _ => Fit::No,
        }
    }

    fn fits_evidence(&self, clues: Option<Tags<Clue>>) -> bool {
        match clues {
            Some(clues) => {
                clues.intersection(self.has) == self.has
                    && clues.intersection(self.lacks).is_empty()
            }
            None => self.has.is_empty() && self.lacks.is_empty(),
        }
    }
}

pub(super) fn is_held(finding: &Traits, held: Held) -> bool {
    match held {
        Held::ForItsScore => finding.outcome == Outcome::Review && finding.causes.is_empty(),
        Held::For(cause) => finding.causes.has(cause),
    }
}

fn is_decided_by(finding: &Traits, decider: &Decider) -> bool {
    match (decider, &finding.by) {
        (Decider::AnyPerson, Some(Decider::Person(_))) => true,
        (_, by) => by.as_ref() == Some(decider),
    }
}
