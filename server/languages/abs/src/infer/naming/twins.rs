//! Makes one parameter of an `in` and an `out`, where every caller gives the same name for both.

use super::keys::{Access, Key, Side, SymbolId};
use super::table::Naming;
use crate::digraph::Digraph;
use crate::infer::world::Calls;

pub(super) fn merge_twins(naming: &mut Naming, calls: &Calls) {
    let twin_of = |out: SymbolId| match &naming.symbols[out.index()] {
        (context, Key::Given(value, Access { path, side: Side::Out })) => {
            naming.find(*context, Key::Given(*value, Access { path: path.clone(), side: Side::In }))
        }
        _ => None,
    };
    let all = (0..naming.symbols.len()).map(SymbolId::new);
    let twins: Vec<_> = all.filter_map(|out| Some((out, twin_of(out)?))).collect();
    let (mut apart, mut passed_on) = (Vec::new(), Vec::new());
    for &(out, twin) in &twins {
        for id in calls.of_callee(naming.symbols[out.index()].0) {
            match [out, twin].map(|parameter| naming.arguments.get(&(id, parameter)).copied()) {
                [Some(first), Some(second)] if first == second => {}
                [Some(first), Some(second)] if twin_of(first) == Some(second) => {
                    passed_on.push((first.index(), out.index()));
                }
                // One name for a null would let paths through.
                _ => apart.push(out.index()),
            }
        }
    }
    let is_apart = Digraph::new(naming.symbols.len(), passed_on.iter().copied()).reached(apart);
    naming.merged = twins.into_iter().filter(|(out, _)| !is_apart[out.index()]).collect();
}
