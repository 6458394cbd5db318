//! 3-SAT formulas, and their encoding into choices.

use fastrand::Rng;

/// A literal is a variable and the value that makes it true.
pub(crate) struct Formula {
    variables: usize,
    pub(crate) clauses: Vec<[(usize, bool); 3]>,
}

impl Formula {
    pub(crate) fn random(rng: &mut Rng, variables: usize, clauses: usize) -> Self {
        let mut clause = || std::array::from_fn(|_| (rng.usize(..variables), rng.bool()));
        Self { variables, clauses: (0..clauses).map(|_| clause()).collect() }
    }

    /// Far too large to search, and with too many clauses for a lucky guess.
    pub(crate) fn too_hard() -> Self {
        Self::random(&mut Rng::with_seed(1), 500, 2300)
    }

    pub(crate) fn is_satisfiable(&self) -> bool {
        (0..1u64 << self.variables).any(|values| {
            let holds = |&(variable, value): &(usize, bool)| (values >> variable & 1 == 1) == value;
            self.clauses.iter().all(|clause| clause.iter().any(holds))
        })
    }

    /// A term that is circular exactly when the formula is satisfiable.
    ///
    /// Each clause is one link of a ring, and each variable chooses between the links of its two values.
    pub(crate) fn term(&self) -> String {
        let count = self.clauses.len();
        let links = |literal| {
            let satisfied = (0..count).filter(|&k| self.clauses[k].contains(&literal));
            let pairs: Vec<_> = satisfied.map(|k| format!("(c{k}, c{})", (k + 1) % count)).collect();
            if pairs.is_empty() { "0".to_owned() } else { pairs.join(" & ") }
        };
        let choice = |variable| format!("({} + {})", links((variable, true)), links((variable, false)));
        (0..self.variables).map(choice).collect::<Vec<_>>().join("\n    & ")
    }
}
