//! Checks that a cycle is a proof, by following it through the program.

use lam_model::{AtomId, Function, NameId, Node, Program};
use rustc_hash::FxHashSet;

use crate::{Cycle, CycleKind};

/// A name of the unfolding: the calls that lead to the body that makes it, and its number there.
type MadeName = (Vec<AtomId>, NameId);

pub(super) fn replay(program: &Program, cycle: &Cycle) -> Result<(), &'static str> {
    let route = |step| cycle.route(step).into_iter().map(|(_, atom)| atom).collect();
    let routes: Vec<Vec<_>> = cycle.steps.iter().map(route).collect();
    let mut waits = Vec::new();
    for route in &routes {
        let mut function = &program[cycle.function()];
        let mut arguments: Vec<MadeName> = Vec::new();
        for (depth, &atom) in route.iter().enumerate() {
            let same_call =
                routes.iter().filter(|other| other.len() > depth && other[..depth] == route[..depth]);
            if same_call.into_iter().any(|other| are_alternatives(function, atom, other[depth])) {
                return Err("two steps need different branches");
            }
            let made = |name: &NameId| {
                arguments.get(name.index()).cloned().unwrap_or((route[..depth].to_vec(), *name))
            };
            match (function.node(atom), depth + 1 == route.len()) {
                (Node::Pair(pair), true) => waits.push((made(&pair.from), made(&pair.to), pair.awaits)),
                (Node::Call(call), false) => {
                    arguments = function.arguments(call).iter().map(made).collect();
                    function = &program[call.callee];
                }
                _ => return Err("a route is not calls and then a pair"),
            }
        }
    }
    let closes = waits.iter().zip(waits.iter().cycle().skip(1)).all(|(a, b)| a.1 == b.0);
    let is_simple = waits.iter().map(|wait| &wait.0).collect::<FxHashSet<_>>().len() == waits.len();
    let has_its_kind = waits.iter().all(|wait| wait.2) == (cycle.kind == CycleKind::Awaits);
    match (closes && !cycle.truncated, is_simple, has_its_kind) {
        (false, ..) => Err("the steps form no cycle"),
        (_, false, _) => Err("it visits a name twice"),
        (.., false) => Err("it is of the other kind"),
        _ => Ok(()),
    }
}

/// Whether the innermost term that holds both atoms is a sum.
fn are_alternatives(function: &Function, a: AtomId, b: AtomId) -> bool {
    let starts = function.term_starts();
    let joint = (a.max(b).index()..starts.len()).find(|&node| starts[node] as usize <= a.min(b).index());
    joint.is_some_and(|node| matches!(function.nodes()[node], Node::Any(_)))
}
