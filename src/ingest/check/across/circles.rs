//! Finds the links that lead round in a circle.

use std::hash::Hash;

use foldhash::{HashMap, HashSet};

fn neighbours<N: Copy + Eq + Hash>(links: impl Iterator<Item = (N, N)>) -> HashMap<N, Vec<N>> {
    let mut next: HashMap<N, Vec<N>> = HashMap::default();
    links.for_each(|(from, to)| next.entry(from).or_default().push(to));
    next
}

/// Kosaraju's two walks, without recursion, since a chain may be as long as the catalog.
pub fn in_circles<N: Copy + Eq + Hash>(links: &[(N, N)]) -> impl Iterator<Item = (N, N)> {
    let forward = neighbours(links.iter().copied());
    let (mut seen, mut finished) = (HashSet::default(), Vec::new());
    let mut pending: Vec<(N, bool)> = links.iter().map(|&(from, _)| (from, false)).collect();
    while let Some((node, is_done)) = pending.pop() {
        if is_done {
            finished.push(node);
        } else if seen.insert(node) {
            pending.push((node, true));
            pending.extend(forward.get(&node).into_iter().flatten().map(|&next| (next, false)));
        }
    }
    let backward = neighbours(links.iter().map(|&(from, to)| (to, from)));
    let mut circle: HashMap<N, N> = HashMap::default();
    for &root in finished.iter().rev() {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if let std::collections::hash_map::Entry::Vacant(entry) = circle.entry(node) {
                entry.insert(root);
                pending.extend(backward.get(&node).into_iter().flatten());
            }
        }
    }
    links.iter().copied().filter(move |(from, to)| circle.get(from) == circle.get(to))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_way_between_two_circles_is_in_neither() {
        let links =
            [(1, 2), (2, 1), (2, 3), (3, 4), (4, 5), (5, 6), (6, 4), (7, 7), (1, 8), (2, 8)];
        let expected = [(1, 2), (2, 1), (4, 5), (5, 6), (6, 4), (7, 7)];
        assert_eq!(Vec::from_iter(in_circles(&links)), expected);
    }

    #[test]
    fn a_long_chain_needs_no_deep_stack() {
        let chain: Vec<(u32, u32)> = (0..100_000).map(|at| (at, at + 1)).collect();
        assert_eq!(in_circles(&chain).count(), 0);
    }
}
