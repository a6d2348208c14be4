//! ORDER BY. With a LIMIT, only the best rows so far are kept.

use std::borrow::Cow;
use std::cmp::Ordering;

use foldhash::HashSet;
use oxigraph::model::Term;
use oxigraph::model::vocab::xsd;

use super::plan::Table;
use super::values::Value;
use super::{Flow, Stop, TermId};

/// SPARQL's order. Where that is left open, numbers come before other literals.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank<'t> {
    Unbound,
    Blank(Cow<'t, str>),
    Iri(Cow<'t, str>),
    /// A float's bits, turned so that they sort as it does.
    Number(i64),
    Text(Cow<'t, str>, Option<Cow<'t, str>>),
}

impl<'t> Rank<'t> {
    #[inline]
    pub fn of(value: Option<Value<'t>>) -> Flow<Self> {
        Ok(match value {
            None => Self::Unbound,
            Some(Value::Iri(iri)) => Self::Iri(iri),
            Some(Value::Text(text, language)) => Self::Text(text, language),
            Some(Value::Integer(number)) if number.unsigned_abs() < 1 << 53 => {
                Self::number(number as f64)
            }
            Some(Value::Integer(_)) => return Err(Stop::Declined),
            Some(Value::Boolean(truth)) => Self::Text(truth.to_string().into(), None),
            Some(Value::Other(term)) => Self::other(*term).ok_or(Stop::Declined)?,
        })
    }

    fn number(number: f64) -> Self {
        let bits = (number + 0.0).to_bits().cast_signed();
        Self::Number(if bits < 0 { bits ^ i64::MAX } else { bits })
    }

    fn other(term: Term) -> Option<Self> {
        let literal = match term {
            Term::Literal(literal) => literal,
            node => return Some(Self::Blank(node.to_string().into())),
        };
        let text = literal.value();
        let sorts_as_text = match literal.datatype() {
            // A float tells apart any two decimals of this length.
            datatype @ (xsd::DOUBLE | xsd::DECIMAL)
                if datatype == xsd::DOUBLE || text.len() <= 15 =>
            {
                return text
                    .parse()
                    .ok()
                    .filter(|number: &f64| number.is_finite())
                    .map(Self::number);
            }
            xsd::DATE => text.len() == "2000-01-01".len(),
            xsd::DATE_TIME => text.trim_end_matches('Z').len() == "2000-01-01T00:00:00".len(),
            datatype => !datatype.as_str().starts_with("http://www.w3.org/2001/XMLSchema#"),
        };
        sorts_as_text.then(|| Self::Text(text.to_owned().into(), None))
    }
}

pub struct Sorter<'t> {
    descending: Vec<bool>,
    is_distinct: bool,
    wanted: usize,
    /// The ranks of row after row.
    ranks: Vec<Rank<'t>>,
    rows: Table,
    /// The first `wanted` rows are the best of all that were there at the last sort.
    has_threshold: bool,
}

impl<'t> Sorter<'t> {
    pub fn new(descending: Vec<bool>, is_distinct: bool, wanted: usize, rows: Table) -> Self {
        Self { descending, is_distinct, wanted, ranks: Vec::new(), rows, has_threshold: false }
    }

    pub fn push(&mut self, ranks: &mut Vec<Rank<'t>>, row: impl Iterator<Item = TermId>) {
        if self.has_threshold && self.compare(ranks, self.ranks_of(self.wanted - 1)).is_ge() {
            return ranks.clear();
        }
        self.ranks.append(ranks);
        self.rows.push(row);
        if self.rows.count > self.wanted.saturating_mul(2).saturating_add(256) {
            self.sort();
        }
    }

    pub fn finish(mut self) -> Table {
        self.sort();
        self.rows
    }

    fn ranks_of(&self, at: usize) -> &[Rank<'t>] {
        &self.ranks[at * self.descending.len()..][..self.descending.len()]
    }

    #[inline]
    fn compare(&self, a: &[Rank<'_>], b: &[Rank<'_>]) -> Ordering {
        let each = a.iter().zip(b).zip(&self.descending);
        let mut orders =
            each.map(|((a, b), &descending)| if descending { b.cmp(a) } else { a.cmp(b) });
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    fn sort(&mut self) {
        let mut order: Vec<usize> = (0..self.rows.count).collect();
        order.sort_by(|&a, &b| self.compare(self.ranks_of(a), self.ranks_of(b)));
        let mut seen = HashSet::default();
        order.retain(|&at| !self.is_distinct || seen.insert(self.rows.row(at)));
        order.truncate(self.wanted);
        let (width, mut ranks) = (self.descending.len(), Vec::new());
        let mut rows = Table { slots: self.rows.slots.clone(), ..Table::default() };
        for at in order {
            rows.push(self.rows.row(at).iter().copied());
            let taken = self.ranks[at * width..][..width].iter_mut();
            ranks.extend(taken.map(|rank| std::mem::replace(rank, Rank::Unbound)));
        }
        self.has_threshold = rows.count == self.wanted && self.wanted > 0;
        (self.rows, self.ranks) = (rows, ranks);
    }
}
