//! Brute force: list every relation of every function, until no function gains one.
//! It is exact for any recursion, and shares no code with the analysis.

use std::collections::BTreeSet;

use lam_model::{Function, Node, Program};

use crate::CycleKind;

const MOST_NAMES: usize = 6;

/// From each name to each: 0 for no path, 1 for a path, and 2 for a marked one.
type Matrix = [[u8; MOST_NAMES]; MOST_NAMES];

/// For each function, whether some unfolding of it has a cycle of this kind.
pub(super) fn has_cycle(program: &Program, kind: CycleKind) -> Vec<bool> {
    let mut relations = vec![BTreeSet::from([Matrix::default()]); program.id_count()];
    let mut is_cyclic = vec![false; program.id_count()];
    loop {
        let before = (relations.clone(), is_cyclic.clone());
        for id in program.ids() {
            let function = &program[id];
            is_cyclic[id.index()] |= function.callees().iter().any(|callee| is_cyclic[callee.index()]);
            if is_cyclic[id.index()] {
                continue;
            }
            for mut matrix in of_body(function, kind, &relations) {
                is_cyclic[id.index()] |= (0..MOST_NAMES).any(|name| matrix[name][name] == 2);
                for (from, to) in cells().filter(|&(from, to)| from.max(to) >= function.arity()) {
                    matrix[from][to] = 0;
                }
                relations[id.index()].insert(matrix);
            }
            relations[id.index()] = largest(&relations[id.index()]);
        }
        if (&relations, &is_cyclic) == (&before.0, &before.1) {
            return is_cyclic;
        }
    }
}

fn of_body(function: &Function, kind: CycleKind, relations: &[BTreeSet<Matrix>]) -> BTreeSet<Matrix> {
    let mut terms: Vec<BTreeSet<Matrix>> = Vec::new();
    for node in function.nodes() {
        let term = match *node {
            Node::Zero => BTreeSet::from([closed([])]),
            Node::Pair(pair) => {
                let strength = match (kind, pair.awaits) {
                    (CycleKind::Circularity, false) | (CycleKind::Awaits, true) => 2,
                    (CycleKind::Circularity, true) => 1,
                    (CycleKind::Awaits, false) => 0,
                };
                BTreeSet::from([closed([(pair.from.index(), pair.to.index(), strength)])])
            }
            Node::Call(call) => {
                let name = |parameter: usize| function.arguments(call)[parameter].index();
                let passed = |matrix| {
                    closed(paths(matrix).map(|(from, to, strength)| (name(from), name(to), strength)))
                };
                relations[call.callee.index()].iter().map(passed).collect()
            }
            Node::Any(count) => terms.drain(terms.len() - count as usize..).flatten().collect(),
            Node::All(count) => {
                let both = |left: BTreeSet<Matrix>, right: BTreeSet<Matrix>| {
                    let unions =
                        left.iter().flat_map(|a| right.iter().map(|b| closed(paths(a).chain(paths(b)))));
                    largest(&unions.collect())
                };
                terms.drain(terms.len() - count as usize..).reduce(both).unwrap_or_default()
            }
        };
        terms.push(term);
    }
    terms.pop().unwrap_or_default()
}

fn cells() -> impl Iterator<Item = (usize, usize)> {
    (0..MOST_NAMES).flat_map(|from| (0..MOST_NAMES).map(move |to| (from, to)))
}

fn paths(matrix: &Matrix) -> impl Iterator<Item = (usize, usize, u8)> {
    cells().map(|(from, to)| (from, to, matrix[from][to])).filter(|path| path.2 > 0)
}

/// The given paths, and all that can be put together from them.
fn closed(paths: impl IntoIterator<Item = (usize, usize, u8)>) -> Matrix {
    let mut matrix = Matrix::default();
    paths.into_iter().for_each(|(from, to, strength)| matrix[from][to] = matrix[from][to].max(strength));
    for middle in 0..MOST_NAMES {
        for (from, to) in cells() {
            let halves = [matrix[from][middle], matrix[middle][to]];
            if !halves.contains(&0) {
                matrix[from][to] = matrix[from][to].max(halves[0]).max(halves[1]);
            }
        }
    }
    matrix
}

/// Those that no other contains.
fn largest(matrices: &BTreeSet<Matrix>) -> BTreeSet<Matrix> {
    let is_below = |a: &Matrix, b: &Matrix| a != b && cells().all(|(from, to)| a[from][to] <= b[from][to]);
    matrices.iter().filter(|a| !matrices.iter().any(|b| is_below(a, b))).copied().collect()
}
