//! Property paths whose answer is a set of pairs: `|`, `+`, `*` and `?`.

use foldhash::HashSet;
use spargebra::algebra::PropertyPathExpression as Written;

use super::{Executor, Flow, Stop, TermId};

#[derive(Clone)]
pub enum Path {
    /// A predicate, and whether it is followed from its subject.
    Edge(TermId, bool),
    Sequence(Box<[Self; 2]>),
    Alternative(Box<[Self; 2]>),
    Repeated {
        inner: Box<Self>,
        may_stay: bool,
        may_go_on: bool,
    },
}

impl Path {
    /// Whether it joins each node to itself.
    pub fn may_stay(&self) -> bool {
        match self {
            Self::Edge(..) => false,
            Self::Sequence(parts) => parts.iter().all(Self::may_stay),
            Self::Alternative(parts) => parts.iter().any(Self::may_stay),
            Self::Repeated { inner, may_stay, .. } => *may_stay || inner.may_stay(),
        }
    }

    /// The edges that it may take first.
    fn first_edges(&self, is_forward: bool) -> Vec<(TermId, bool)> {
        match self {
            Self::Edge(predicate, along) => vec![(*predicate, *along == is_forward)],
            Self::Sequence(parts) | Self::Alternative(parts) => {
                parts.iter().flat_map(|part| part.first_edges(is_forward)).collect()
            }
            Self::Repeated { inner, .. } => inner.first_edges(is_forward),
        }
    }
}

impl Executor<'_> {
    pub(super) fn path(&self, written: &Written) -> Flow<Path> {
        match self.path_along(written, true)? {
            // It gives a pair once for each way between the two.
            Path::Sequence(_) => Err(Stop::Declined),
            path => Ok(path),
        }
    }

    fn path_along(&self, written: &Written, along: bool) -> Flow<Path> {
        let both =
            |a, b| Flow::Ok(Box::new([self.path_along(a, along)?, self.path_along(b, along)?]));
        let repeated = |inner, may_stay, may_go_on| {
            Ok(Path::Repeated { inner: self.path_along(inner, along)?.into(), may_stay, may_go_on })
        };
        match written {
            Written::NamedNode(node) => Ok(Path::Edge(self.id_of(node.into())?, along)),
            Written::Reverse(inner) => self.path_along(inner, !along),
            Written::Sequence(a, b) if along => Ok(Path::Sequence(both(a, b)?)),
            Written::Sequence(a, b) => Ok(Path::Sequence(both(b, a)?)),
            Written::Alternative(a, b) => Ok(Path::Alternative(both(a, b)?)),
            Written::ZeroOrMore(inner) => repeated(inner, true, true),
            Written::OneOrMore(inner) => repeated(inner, false, true),
            Written::ZeroOrOne(inner) => repeated(inner, true, false),
            Written::NegatedPropertySet(_) => Err(Stop::Declined),
        }
    }

    /// With neither end known, the path must not be one that may stay.
    pub(super) fn walk(
        &self,
        path: &Path,
        known: [Option<TermId>; 2],
        pair: &mut dyn FnMut([TermId; 2]) -> Flow,
    ) -> Flow {
        let ends = |from: TermId, is_forward| {
            let mut ends = Vec::new();
            self.reach(path, from, is_forward, &mut ends)?;
            ends.sort_unstable();
            ends.dedup();
            Flow::Ok(ends.into_iter())
        };
        match known {
            [Some(start), wanted] => ends(start, true)?
                .filter(|&end| wanted.is_none_or(|wanted| wanted == end))
                .try_for_each(|end| pair([start, end])),
            [None, Some(end)] => ends(end, false)?.try_for_each(|start| pair([start, end])),
            [None, None] => {
                let mut tried = HashSet::default();
                for (predicate, along) in path.first_edges(true) {
                    for triple in self.store.reader.matching([None, Some(predicate), None]) {
                        let start = triple?[if along { 0 } else { 2 }];
                        if tried.insert(start) {
                            ends(start, true)?.try_for_each(|end| pair([start, end]))?;
                        }
                    }
                }
                Ok(())
            }
        }
    }

    fn reach(&self, path: &Path, from: TermId, is_forward: bool, ends: &mut Vec<TermId>) -> Flow {
        let reader = &self.store.reader;
        match path {
            Path::Edge(predicate, along) => {
                let (mut known, far) =
                    ([None, Some(*predicate), None], 2 * usize::from(*along == is_forward));
                known[2 - far] = Some(from);
                for triple in reader.matching(known) {
                    ends.push(triple?[far]);
                }
            }
            Path::Sequence(parts) => {
                let mut middles = Vec::new();
                self.reach(&parts[usize::from(!is_forward)], from, is_forward, &mut middles)?;
                for middle in middles {
                    self.reach(&parts[usize::from(is_forward)], middle, is_forward, ends)?;
                }
            }
            Path::Alternative(parts) => {
                parts.iter().try_for_each(|part| self.reach(part, from, is_forward, ends))?;
            }
            Path::Repeated { inner, may_stay, may_go_on } => {
                let places = [[Some(from), None, None], [None, None, Some(from)]];
                if *may_stay && places.into_iter().any(|ids| reader.matching(ids).next().is_some())
                {
                    ends.push(from);
                }
                let (mut seen, mut waiting) = (HashSet::default(), Vec::new());
                self.reach(inner, from, is_forward, &mut waiting)?;
                while let Some(node) = waiting.pop() {
                    if seen.insert(node) {
                        ends.push(node);
                        if *may_go_on {
                            self.reach(inner, node, is_forward, &mut waiting)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}
