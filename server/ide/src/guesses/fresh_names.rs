//! The fresh names of a definition that take part in a wait.

use lam_analysis::Analysis;
use lam_base::Place;
use lam_front::ItemId;
use lam_model::{NameId, Node};
use rustc_hash::FxHashMap;

use crate::Snapshot;

pub(super) struct FreshName<'a> {
    pub name: &'a str,
    pub place: Place,
    /// It only waits, or is only waited for, so it can be on no cycle.
    pub is_dead_end: bool,
}

/// In the order of the text.
pub(super) fn fresh_names<'a>(snapshot: &'a Snapshot, analysis: &Analysis, id: ItemId) -> Vec<FreshName<'a>> {
    let program = snapshot.program();
    let mut found: FxHashMap<&str, (Place, [bool; 2])> = FxHashMap::default();
    for id in snapshot.front.functions(id) {
        let function = &program[id];
        if function.name_count() == function.arity() {
            continue;
        }
        // By name: whether it waits, and whether it is waited for.
        let mut sides = vec![[false; 2]; function.name_count()];
        let mut add =
            |from: NameId, to: NameId| (sides[from.index()][0], sides[to.index()][1]) = (true, true);
        for &node in function.nodes() {
            match node {
                Node::Pair(pair) => add(pair.from, pair.to),
                Node::Call(call) if program.callee(call).is_some() => {
                    let arguments = function.arguments(call);
                    // A name for the next round of a recursion is fresh on purpose.
                    if analysis.group(&call.callee)[0] == analysis.group(&id)[0] {
                        arguments.iter().for_each(|&argument| add(argument, argument));
                    }
                    let waits = analysis.possible_waits(call.callee);
                    waits.for_each(|(from, to)| add(arguments[from.index()], arguments[to.index()]));
                }
                _ => {}
            }
        }
        let origins = snapshot.front.origins(id);
        for (index, [waits, is_awaited]) in sides.into_iter().enumerate().skip(function.arity()) {
            if let Some((name, place)) =
                origins.written_name(NameId::new(index)).filter(|_| waits || is_awaited)
            {
                let (_, sides) = found.entry(name).or_insert((place, [false; 2]));
                *sides = [sides[0] || waits, sides[1] || is_awaited];
            }
        }
    }
    let name = |(name, (place, [waits, is_awaited])): (_, (_, [bool; 2]))| FreshName {
        name,
        place,
        is_dead_end: waits != is_awaited,
    };
    let mut names: Vec<_> = found.into_iter().map(name).collect();
    names.sort_unstable_by_key(|name| name.place);
    names
}
