//! Brute force: replace calls by bodies, and try every path for a cycle whose choices agree.

use std::collections::HashMap;

use super::program::{Kind, Place, Program};

/// Where brute force stops: calls nested, pairs written out, and paths tried.
const MAX_DEPTH: usize = 14;
const MAX_PAIRS: usize = 400;
const MAX_STEPS: usize = 20_000;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    Circularity,
    AwaitCycle,
}

/// A `+` of one particular call, and the branch taken there.
type Choice = ((usize, Place), usize);

struct Call<'a> {
    function: &'a str,
    arguments: Vec<usize>,
    choices: Vec<Choice>,
}

struct Pair {
    to: usize,
    holds_lock: bool,
    choices: Vec<Choice>,
}

#[derive(Default)]
struct Unfolding {
    /// The pairs that start at each name.
    pairs: Vec<Vec<Pair>>,
    calls: usize,
}

/// The least depth of calls below a function at which a cycle appears, if it is within reach.
pub(crate) fn least_depth(program: &Program, function: &str, wanted: Wanted) -> Option<usize> {
    let mut unfolding = Unfolding::default();
    let mut pending = vec![Call { function, arguments: Vec::new(), choices: Vec::new() }];
    let mut steps = 0;
    for depth in 0..=MAX_DEPTH {
        pending = pending.iter().flat_map(|call| unfolding.expand(program, call)).collect();
        if (0..unfolding.pairs.len()).any(|start| unfolding.has_cycle_from(start, wanted, &mut steps)) {
            return Some(depth);
        }
        if pending.is_empty() || pending.len() + unfolding.pairs.iter().flatten().count() > MAX_PAIRS {
            break;
        }
    }
    None
}

impl Unfolding {
    /// Adds the pairs of a call's body, and gives its calls.
    fn expand<'a>(&mut self, program: &'a Program, call: &Call) -> Vec<Call<'a>> {
        self.calls += 1;
        let definition = &program.definitions[call.function];
        let mut scope: HashMap<_, _> = definition.parameters.iter().zip(call.arguments.clone()).collect();
        let mut calls = Vec::new();
        for atom in &definition.atoms {
            let mut names = Vec::new();
            for name in &atom.names {
                names.push(*scope.entry(name).or_insert_with(|| {
                    self.pairs.push(Vec::new());
                    self.pairs.len() - 1
                }));
            }
            let mut choices = call.choices.clone();
            choices.extend(atom.branches.iter().map(|&(sum, branch)| ((self.calls, sum), branch)));
            match &atom.kind {
                Kind::Call(function) => calls.push(Call { function, arguments: names, choices }),
                kind => self.pairs[names[0]].push(Pair {
                    to: names[1],
                    holds_lock: matches!(kind, Kind::Get),
                    choices,
                }),
            }
        }
        calls
    }

    /// Looks for a cycle whose lowest name is `start`.
    fn has_cycle_from(&self, start: usize, wanted: Wanted, steps: &mut usize) -> bool {
        let mut leads_back = vec![false; self.pairs.len()];
        leads_back[start] = true;
        while let Some(name) = (start..self.pairs.len())
            .find(|&name| !leads_back[name] && self.pairs[name].iter().any(|pair| leads_back[pair.to]))
        {
            leads_back[name] = true;
        }
        let mut search = Search { pairs: &self.pairs, start, wanted, leads_back, path: Vec::new(), steps };
        search.closes_from(start)
    }
}

struct Search<'a> {
    pairs: &'a [Vec<Pair>],
    start: usize,
    wanted: Wanted,
    leads_back: Vec<bool>,
    path: Vec<&'a Pair>,
    steps: &'a mut usize,
}

impl Search<'_> {
    fn closes_from(&mut self, name: usize) -> bool {
        for pair in &self.pairs[name] {
            if *self.steps > MAX_STEPS || !self.may_follow(pair) {
                continue;
            }
            *self.steps += 1;
            self.path.push(pair);
            let closes = if pair.to == self.start {
                self.path.iter().any(|pair| pair.holds_lock) == (self.wanted == Wanted::Circularity)
            } else {
                self.closes_from(pair.to)
            };
            self.path.pop();
            if closes {
                return true;
            }
        }
        false
    }

    fn may_follow(&self, pair: &Pair) -> bool {
        let contradicts =
            |(sum, branch): &Choice| pair.choices.iter().any(|own| own.0 == *sum && own.1 != *branch);
        self.leads_back[pair.to]
            && self
                .path
                .iter()
                .all(|earlier| earlier.to != pair.to && !earlier.choices.iter().any(contradicts))
    }
}
