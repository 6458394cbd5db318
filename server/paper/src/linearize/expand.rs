//! Transformations 1 and 2. Both replace calls by bodies, until the hub calls only itself.

use lam_analysis::{Meter, Stop};
use lam_model::FunctionId;

use super::{Linearized, cost};
use crate::recursions::Recursions;
use crate::state::{Calls, InvocationId, State};

impl Linearized {
    /// Every recursive history of the group must pass through the hub.
    pub(super) fn expand_into(
        &mut self,
        hub: FunctionId,
        recursions: &Recursions,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let definition = &self.listing[hub];
        let is_expanded = |id| id != hub && recursions.are_together(id, hub);
        if !definition.function.callees().iter().copied().any(is_expanded) {
            return Ok(());
        }
        let (mut state, mut names) = (State::new(&self.listing, hub, meter)?, definition.names.clone());
        let mut next = InvocationId::ROOT;
        while next.index() < state.invocation_count() {
            if is_expanded(state.function(next)) {
                let expanded = &self.listing[state.function(next)];
                meter.spend(cost(&expanded.function))?;
                state.reduce(next, meter)?;
                names.extend_from_slice(&expanded.names[expanded.function.arity()..]);
            }
            next = InvocationId::new(next.index() + 1);
        }
        let body = state.term(Calls::Keep, meter)?.lam;

        let histories = definition.function.callees().iter().filter(|&&id| recursions.are_together(id, hub));
        let rule = if histories.count() > 1 { 1 } else { 2 };
        (self.listing[hub].function, self.listing[hub].names) = (body, names);
        self.note(hub, format!("Transformation {rule}: the other functions of its recursion are expanded."));
        Ok(())
    }
}
