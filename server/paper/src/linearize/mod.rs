//! The appendix: from any program to a linear one.
//!
//! Each nonlinear recursion gets one function as its hub. The general transformation brings every
//! recursive history through the hub, the first two expand the rest of the recursion into it, and
//! the third merges its calls of itself into one.

mod defer;
mod expand;
mod linearized;
mod merge;

use lam_base::Meter;
use lam_model::{FunctionId, Listing};
use rustc_hash::FxHashSet;

use self::defer::{defer_towards, pad_calls};
use self::expand::expand_into;
pub(crate) use self::linearized::{Linearized, Obstacle};
use self::merge::merge_calls;
use crate::recursions::Recursions;

/// Every function keeps its id, and a linear program is returned unchanged.
pub(crate) fn linearize(listing: Listing, meter: &mut Meter) -> Result<Linearized, Obstacle> {
    linearize_until(Stage::Merged, listing, meter)
}

/// How far the transformations go. The paper shows an example after each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    #[cfg(test)]
    Deferred,
    Expanded,
    Merged,
}

pub(crate) fn linearize_until(
    last: Stage,
    listing: Listing,
    meter: &mut Meter,
) -> Result<Linearized, Obstacle> {
    let recursions = Recursions::new(&listing, meter)?;
    let mut program = Linearized { listing, rewritten: FxHashSet::default() };
    let mut hubs = Vec::new();
    for group in recursions.nonlinear() {
        let Some(hub) = hub(&program.listing, &recursions, &group.functions) else { continue };
        defer_towards(&mut program, hub, &group.functions, meter)?;
        hubs.push(hub);
    }
    pad_calls(&mut program, meter)?;
    for hub in hubs {
        if last >= Stage::Expanded {
            expand_into(&mut program, hub, &recursions, meter)?;
        }
        if last >= Stage::Merged {
            merge_calls(&mut program, hub, meter)?;
        }
    }
    Ok(program)
}

/// Picks the member that calls the most functions of the group. Ties go to the one with the most such
/// calls, and then to the last. In a pseudo-linear recursion, this is the function with several histories.
fn hub(listing: &Listing, recursions: &Recursions, group: &[FunctionId]) -> Option<FunctionId> {
    group.iter().copied().max_by_key(|&id| {
        let function = &listing[id].function;
        let callees = function.callees().iter().filter(|&&callee| recursions.are_together(id, callee));
        (
            callees.count(),
            function.calls().filter(|(_, call)| recursions.are_together(id, call.callee)).count(),
        )
    })
}
