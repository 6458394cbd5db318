//! The states of the semantics, one after another, as text.

mod marks;
mod notation;
mod page;
mod tracer;

use lam_base::{Interrupt, Meter};
use lam_model::{FunctionId, ListedFunction, Listing, NameId, Rewriter};

use self::page::Page;
use self::tracer::Tracer;
use crate::evaluation::Evaluation;
use crate::recursions::Recursions;
use crate::state::InvocationId;

/// How many unfoldings are shown of a nonlinear program, which has no saturated state.
const NONLINEAR_STEPS: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
pub struct TraceOptions {
    /// Without a number, the trace ends at the saturated state.
    pub steps: Option<usize>,
    pub histories: bool,
}

#[derive(Debug)]
pub(crate) struct Trace {
    pub text: String,
    /// If the text ends early: why, and the number of the first state that was not written or not searched.
    pub stopped: Option<(Interrupt, usize)>,
}

/// Unfolds the body of `root` if that is `main`, and else a call of it with distinct names.
pub(crate) fn trace(
    mut listing: Listing,
    root: FunctionId,
    options: TraceOptions,
    meter: &mut Meter,
) -> Trace {
    let is_called =
        listing.definitions.iter().any(|definition| definition.function.callees().contains(&root));
    let root = if listing.main == Some(root) && !is_called { root } else { add_call(&mut listing, root) };
    let (mut page, mut step) = (Page { text: String::new(), meter }, 0);
    let mut run = || {
        let recursions = Recursions::new(&listing, page.meter)?;
        let mut tracer =
            Tracer::new(Evaluation::new(&listing, &recursions, root, page.meter)?, options.histories);
        let outcome = write_states(&mut tracer, options.steps, &mut page);
        step = tracer.step;
        outcome
    };
    let stopped = run().err().map(|interrupt| (interrupt, step));
    Trace { text: page.text, stopped }
}

/// Adds a function whose whole body is a call of `id` with distinct names.
fn add_call(listing: &mut Listing, id: FunctionId) -> FunctionId {
    let (arity, mut body) = (listing[id].function.arity(), Rewriter::default());
    body.call(id, (0..arity).map(NameId::new));
    let names = listing[id].names[..arity].to_vec();
    listing.push(ListedFunction { names, function: body.finish(0, arity), ..listing[id].clone() })
}

fn write_states(tracer: &mut Tracer, steps: Option<usize>, page: &mut Page) -> Result<(), Interrupt> {
    let is_linear = tracer.evaluation.recursions.nonlinear().next().is_none();
    let last = steps.or((!is_linear).then_some(NONLINEAR_STEPS));
    marks::introduce(tracer, page)?;
    show(tracer, None, page)?;
    while last != Some(tracer.step) {
        let next = match tracer.first_saturated {
            None => tracer.evaluation.next_unsaturated(),
            Some(_) => last.and_then(|_| tracer.evaluation.next_pending()),
        };
        let Some(id) = next else { break };
        tracer.step += 1;
        show(tracer, Some(id), page)?;
    }
    marks::conclude(tracer, page)
}

/// Evaluates an invocation, unless the state is the initial one, and writes the state with its marks.
fn show(tracer: &mut Tracer, id: Option<InvocationId>, page: &mut Page) -> Result<(), Interrupt> {
    let length = page.text.len();
    let onward = tracer.advance(id, page).inspect_err(|_| page.text.truncate(length))?;
    if let Some(onward) = onward {
        marks::mark_recursion(tracer, onward, page)?;
    }
    marks::mark_circularity(tracer, page)?;
    marks::mark_saturation(tracer, page)
}
