//! What a function can leave among its parameters, for people to read.

use lam_model::{FunctionId, Pair, Program};
use rustc_hash::FxHashSet;

use crate::exact::{Summaries, Unfolder};
use crate::{Analysis, Control, Meter, Verdict};

/// The pairs of `always`, together with one branch of each of the `choices`. A pair stands for a
/// path that may pass through fresh names, and it awaits if all of that path does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dependencies {
    pub always: Vec<Pair>,
    pub choices: Vec<Vec<Vec<Pair>>>,
    pub saturation: Saturation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Saturation {
    /// The dependencies are exact, and no unfolding after this many adds to them.
    After(u32),
    /// They are an upper bound, since working them out exactly takes too long.
    AtMost,
}

impl Analysis {
    /// Works them out afresh, in `steps` steps for the function and its callees together. The
    /// summaries of the search won't do: they lack the names of the cycles that were reported.
    pub fn dependencies(&self, program: &Program, id: FunctionId, steps: u64) -> Option<Dependencies> {
        let (mut summaries, readers) = (Summaries::default(), &mut FxHashSet::default());
        let (graph, lens) = (&self.graph, self.locks.bounds.lens);
        let mut unfolder =
            Unfolder { program, graph, lens, bounds: None, summaries: &mut summaries, readers };
        unfolder.require(&[id], &mut Meter::new(steps, &Control::default())).ok()?;
        if summaries.is_saturated(id) {
            let (always, choices) = summaries.as_pairs(id);
            return Some(Dependencies {
                always,
                choices,
                saturation: Saturation::After(summaries.last_round(id).max(1)),
            });
        }
        let links = self.locks.bounds.links[id.index()].iter().map(|link| link.parts());
        let always = links.map(|(from, to, marked)| Pair { from, to, awaits: !marked }).collect();
        let bound = Dependencies { always, choices: Vec::new(), saturation: Saturation::AtMost };
        (self.verdict(id) == Verdict::DeadlockFree).then_some(bound)
    }
}
