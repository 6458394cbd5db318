//! What a function can leave among its parameters, for people to read.

use lam_model::{FunctionId, Pair, Program};
use rustc_hash::FxHashSet;

use crate::bounds::Bounds;
use crate::calls::CallGraph;
use crate::exact::{Summaries, Unfolder};
use crate::graph::CycleKind;
use crate::limits::Efforts;
use lam_base::{Control, Meter};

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

/// Summarises the function and its callees afresh, or returns `None` if that takes over `steps` steps.
/// The solver's summaries can't be reused, because they omit the names of the reported cycles.
pub(crate) fn exact(
    program: &Program,
    graph: &CallGraph,
    id: FunctionId,
    steps: u64,
) -> Option<Dependencies> {
    let (mut summaries, readers) = (Summaries::default(), &mut FxHashSet::default());
    let (kind, efforts) = (CycleKind::Circularity, Efforts::USUAL);
    let mut unfolder =
        Unfolder { program, graph, kind, efforts, bounds: None, summaries: &mut summaries, readers };
    unfolder.require([id].into_iter(), &mut Meter::new(steps, &Control::default())).ok()?;
    summaries.is_saturated(id).then(|| {
        let (always, choices) = summaries.as_pairs(id);
        Dependencies { always, choices, saturation: Saturation::After(summaries.last_round(id).max(1)) }
    })
}

/// The function's upper bound, as dependencies.
pub(crate) fn at_most(bounds: &Bounds, id: FunctionId) -> Dependencies {
    let links = bounds.links[id.index()].iter().map(|link| link.parts());
    let always = links.map(|(from, to, marked)| Pair { from, to, awaits: !marked }).collect();
    Dependencies { always, choices: Vec::new(), saturation: Saturation::AtMost }
}
