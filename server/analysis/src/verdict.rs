//! The verdict of a function, from its own cycles and the verdicts of its callees.

use lam_model::{FunctionId, Program};

use crate::calls::CallGraph;
use crate::cycles::Cycle;
use crate::graph::CycleKind;

/// What calling a function with distinct names can lead to. The variants are in rising order, and
/// a function gets the highest of its own verdict and those of its callees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    DeadlockFree,
    /// The budget ran out or the body is incomplete, here or in a callee.
    #[default]
    Undecided,
    /// It has an error, or depends on a definition that has one.
    Invalid,
    Circular,
}

/// What the search found in one function's own body.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub cycles: Vec<Cycle>,
    /// Whether the budget ran out before a circularity was found or ruled out.
    pub gave_up: bool,
    /// The same for a cycle of awaits.
    pub gave_up_on_awaits: bool,
}

/// The verdict from the function's own findings and its callees outside its group. `verdicts` is
/// indexed by function.
pub(crate) fn judge(
    program: &Program,
    graph: &CallGraph,
    id: FunctionId,
    findings: Option<&Findings>,
    verdicts: &[Verdict],
) -> Verdict {
    let Some(function) = program.get(id).filter(|function| !function.is_garbled()) else {
        return Verdict::Invalid;
    };
    let own = match findings {
        Some(findings) if findings.cycles.iter().any(|cycle| cycle.kind == CycleKind::Circularity) => {
            Verdict::Circular
        }
        _ if function.is_broken() => Verdict::Invalid,
        Some(findings) if findings.gave_up => Verdict::Undecided,
        _ if function.is_incomplete() => Verdict::Undecided,
        _ => Verdict::DeadlockFree,
    };
    let of_call = |(_, call)| match program.callee(call) {
        None => Verdict::Invalid,
        Some(_) if graph.are_together(id, call.callee) => Verdict::DeadlockFree,
        Some(_) => verdicts[call.callee.index()],
    };
    function.calls().map(of_call).fold(own, Verdict::max)
}
