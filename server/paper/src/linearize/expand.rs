//! Transformations 1 and 2. Both replace calls by bodies, until the hub calls only itself.

use lam_base::{Interrupt, Meter};
use lam_model::FunctionId;

use super::linearized::{Linearized, cost};
use crate::recursions::Recursions;
use crate::state::{InvocationId, PendingCalls, State};

/// Every recursive history of the group must pass through the hub.
///
/// Take `f(x) = (x, y) & g(x)` and the hub `g(x) = f(x) + g(y)`.
/// The call of `f` in the hub is replaced by the body of `f`, with a new name `z` for its `y`.
/// That gives `g(x) = (x, z) & g(x) + g(y)`, and `f` stays as it is.
pub(super) fn expand_into(
    program: &mut Linearized,
    hub: FunctionId,
    recursions: &Recursions,
    meter: &mut Meter,
) -> Result<(), Interrupt> {
    let definition = &program.listing[hub];
    let is_expanded = |id| id != hub && recursions.are_together(id, hub);
    if !definition.function.callees().iter().copied().any(is_expanded) {
        return Ok(());
    }
    let (mut state, mut names) = (State::new(&program.listing, hub, meter)?, definition.names.clone());
    let mut next = InvocationId::ROOT;
    while next.index() < state.invocation_count() {
        if is_expanded(state.function(next)) {
            let expanded = &program.listing[state.function(next)];
            meter.spend(cost(&expanded.function))?;
            state.reduce(next, meter)?;
            names.extend_from_slice(&expanded.names[expanded.function.arity()..]);
        }
        next = InvocationId::new(next.index() + 1);
    }
    let body = state.term(PendingCalls::Keep, meter)?.lam;

    let histories = definition.function.callees().iter().filter(|&&id| recursions.are_together(id, hub));
    let rule = if histories.count() > 1 { 1 } else { 2 };
    (program.listing[hub].function, program.listing[hub].names) = (body, names);
    program.note(hub, format!("Transformation {rule}: the other functions of its recursion are expanded."));
    Ok(())
}
