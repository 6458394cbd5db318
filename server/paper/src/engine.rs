//! The paper's decision algorithm, steps 1 to 4.

use lam_analysis::Cycle;
use lam_base::{Interrupt, Meter};
use lam_model::{FunctionId, Listing};
use rustc_hash::FxHashSet;

use crate::evaluation::Evaluation;
use crate::linearize::{Linearized, Obstacle, linearize};
use crate::recursions::Recursions;
use crate::search::find_circularity;
use crate::spellings::Spellings;
use crate::state::{InvocationId, PendingCalls};
use crate::witness;

/// The result of the algorithm. Its ids are those of the program that the listing was copied from.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// There is no recursion, so the unfolding was whole.
    DeadlockFree,
    /// The saturated state has no circularity, which proves nothing.
    NoneWithinBound {
        is_linearized: bool,
    },
    Circularity(Cycle),
    /// A circularity that closes in `function` and passes through rewritten definitions, so that
    /// the program itself may not have it.
    Linearized {
        function: FunctionId,
        names: Vec<String>,
    },
}

/// Why there is no finding, by the step that failed.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Unfinished {
    Linearizing(Obstacle),
    Unfolding(Interrupt),
    Searching(Interrupt),
}

/// Checks `main`, or every function if there is none.
pub(crate) fn check(listing: Listing, meter: &mut Meter) -> Result<Finding, Unfinished> {
    let linear = linearize(listing, meter).map_err(Unfinished::Linearizing)?;
    let recursions = Recursions::new(&linear.listing, meter).map_err(Unfinished::Unfolding)?;
    for root in roots(&linear.listing, &recursions) {
        if let Some(finding) = check_from(root, &linear, &recursions, meter)? {
            return Ok(finding);
        }
    }
    if recursions.groups.is_empty() {
        return Ok(Finding::DeadlockFree);
    }
    Ok(Finding::NoneWithinBound { is_linearized: !linear.rewritten.is_empty() })
}

/// The functions to unfold: `main`, or else each one that is called only from its own recursion.
/// The others are unfolded in full within their callers.
fn roots(listing: &Listing, recursions: &Recursions) -> Vec<FunctionId> {
    if let Some(main) = listing.main {
        return vec![main];
    }
    let calls =
        listing.ids().flat_map(|id| listing[id].function.callees().iter().map(move |&callee| (id, callee)));
    let entered: FxHashSet<_> = calls
        .filter(|&(id, callee)| !recursions.are_together(id, callee))
        .map(|(_, callee)| callee)
        .collect();
    listing.ids().filter(|id| !entered.contains(id)).collect()
}

/// Unfolds one root to its saturated state, and searches that for a circularity.
fn check_from(
    root: FunctionId,
    linear: &Linearized,
    recursions: &Recursions,
    meter: &mut Meter,
) -> Result<Option<Finding>, Unfinished> {
    let mut evaluation =
        Evaluation::new(&linear.listing, recursions, root, meter).map_err(Unfinished::Unfolding)?;
    evaluation.saturate(meter).map_err(Unfinished::Unfolding)?;
    let state = evaluation.state;
    let term = state.term(PendingCalls::Erase, meter).map_err(Unfinished::Unfolding)?;
    let Some(mut circularity) = find_circularity(&term.lam, meter).map_err(Unfinished::Searching)? else {
        return Ok(None);
    };

    witness::start_at_oldest(&term.lam, &mut circularity);
    let pairs = term.origins_of(&circularity);
    let closing = witness::closing_invocation(&state, &pairs);
    let mut seen = FxHashSet::<InvocationId>::default();
    let mut is_rewritten = |id| {
        let mut route = state.ancestors(id).take_while(|&id| id >= closing && seen.insert(id));
        route.any(|id| linear.rewritten.contains(&state.function(id)))
    };
    if !pairs.iter().any(|&(id, _)| is_rewritten(id)) {
        return Ok(Some(Finding::Circularity(witness::cycle(&state, closing, &pairs))));
    }
    let names: Vec<_> = circularity.iter().map(|&atom| witness::ends(&term.lam, atom)[0]).collect();
    let function = linear.listing[state.function(closing)].source;
    Ok(Some(Finding::Linearized { function, names: Spellings::of_some(&state, &names) }))
}
