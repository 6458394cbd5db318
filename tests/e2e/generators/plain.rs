//! Programs of a few functions with random bodies.

use fastrand::Rng;

use crate::support::workloads::numbered;

#[derive(Clone, Copy)]
pub(crate) enum Recursion {
    None,
    Linear,
    Nonlinear,
}

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) recursion: Recursion,
    /// The chance that a pair is an await.
    pub(crate) awaits: f64,
    /// The chance that an argument repeats an earlier one of its call.
    pub(crate) aliases: f64,
}

impl Shape {
    pub(crate) fn any(rng: &mut Rng) -> Self {
        Self {
            recursion: *super::pick(rng, &[Recursion::None, Recursion::Linear, Recursion::Nonlinear]),
            awaits: *super::pick(rng, &[0.0, 0.3]),
            aliases: *super::pick(rng, &[0.0, 0.1]),
        }
    }

    /// One definition on each line, in any order. Most programs have a `main`.
    pub(crate) fn program(self, rng: &mut Rng) -> String {
        let arities: Vec<_> = (0..rng.usize(1..=4)).map(|_| rng.usize(2..=5)).collect();
        let count = arities.len();
        let mut lines = Vec::new();
        let mut first = 0;
        while first < count {
            // The functions of a group call each other in a ring, and may call later groups.
            let end = rng.usize(first + 1..=count);
            for k in first..end {
                let next = if k + 1 == end { first } else { k + 1 };
                let (mut callees, later) = match self.recursion {
                    Recursion::None => (vec![], k + 1),
                    Recursion::Linear => (vec![next], end),
                    Recursion::Nonlinear if k == first || rng.bool() => {
                        (vec![next, rng.usize(first..end)], end)
                    }
                    Recursion::Nonlinear => (vec![next], end),
                };
                callees.extend((later..count).filter(|_| rng.bool()));
                let parameters = numbered("x", arities[k]);
                let names =
                    [parameters.clone(), numbered("new", rng.usize(..=3).max(5 - arities[k]))].concat();
                let pairs = rng.usize(1..=3);
                let body = self.body(rng, &names, pairs, &callees, &arities);
                lines.push(format!("f{k}({}) = {body}\n", parameters.join(", ")));
            }
            first = end;
        }
        if rng.u8(..10) > 0 {
            let callees = [0, rng.usize(..count)];
            let (pairs, calls) = (rng.usize(..=2), rng.usize(1..=2));
            lines.push(format!(
                "main = {}\n",
                self.body(rng, &numbered("a", 5), pairs, &callees[..calls], &arities)
            ));
        }
        rng.shuffle(&mut lines);
        lines.concat()
    }

    fn body(
        self,
        rng: &mut Rng,
        names: &[String],
        pairs: usize,
        callees: &[usize],
        arities: &[usize],
    ) -> String {
        let mut atoms = Vec::new();
        for _ in 0..pairs {
            let mark = if rng.f64() < self.awaits { "@" } else { "" };
            atoms.push(format!("({}){mark}", arguments(rng, names, 2, self.aliases / 10.0)));
        }
        for &callee in callees {
            atoms.push(format!("f{callee}({})", arguments(rng, names, arities[callee], self.aliases)));
        }
        if rng.u8(..8) == 0 {
            atoms.push("0".to_owned());
        }
        rng.shuffle(&mut atoms);
        combine(rng, &atoms)
    }
}

fn arguments(rng: &mut Rng, names: &[String], count: usize, aliases: f64) -> String {
    let mut chosen = names.to_vec();
    rng.shuffle(&mut chosen);
    for k in 1..count {
        if rng.f64() < aliases {
            chosen[k] = chosen[rng.usize(..k)].clone();
        }
    }
    chosen[..count].join(", ")
}

/// Joins atoms with operators and brackets at random. Brackets are often left out, to test precedence.
fn combine(rng: &mut Rng, atoms: &[String]) -> String {
    if let [atom] = atoms {
        return atom.clone();
    }
    let (left, right) = atoms.split_at(rng.usize(1..atoms.len()));
    let operator = if rng.u8(..5) < 2 { '+' } else { '&' };
    let term = format!("{} {operator} {}", combine(rng, left), combine(rng, right));
    if rng.u8(..3) > 0 { format!("({term})") } else { term }
}
