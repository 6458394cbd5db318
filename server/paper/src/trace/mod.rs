//! The states of the semantics, one after another, as text.

mod excerpt;
mod lookahead;
mod marks;
mod notation;
mod page;
mod tracer;

use std::ops::Range;

use lam_base::{Control, Interrupt, Meter};
use lam_model::{FunctionId, ListedFunction, Listing, NameId, Rewriter};

use self::lookahead::{Ahead, Start};
use self::page::Page;
use self::tracer::Tracer;
use crate::recursions::Recursions;
use crate::state::InvocationId;

/// How many unfoldings are shown of a nonlinear program, which has no saturated state.
const NONLINEAR_STEPS: usize = 8;

/// The most bytes of states that anyone reads through. They make about 400 lines.
const READABLE: usize = 32_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct TraceOptions {
    /// Without a number, the trace ends at the saturated state, or at the first circularity if that is later.
    pub steps: Option<usize>,
    pub histories: bool,
    /// Whether states that are too many to read are left out even before the saturated one.
    pub is_brief: bool,
}

#[derive(Debug)]
pub(crate) struct Trace {
    pub text: String,
    /// The lines that give the first circularity.
    pub circularity: Option<Range<usize>>,
    /// If the text ends early: why, and the number of the first state that was not written or not searched.
    pub stopped: Option<(Interrupt, usize)>,
}

/// Unfolds the body of `root` if that is `main`, and else a call of it with distinct names.
pub(crate) fn trace(
    mut listing: Listing,
    root: FunctionId,
    options: TraceOptions,
    budget: u64,
    control: &Control,
) -> Trace {
    let is_called =
        listing.definitions.iter().any(|definition| definition.function.callees().contains(&root));
    let root = if listing.main == Some(root) && !is_called { root } else { add_call(&mut listing, root) };
    let mut meter = Meter::new(budget, control);
    let (mut page, mut step) = (Page::new(&mut meter), 0);
    let mut run = || {
        let recursions = Recursions::new(&listing, page.meter)?;
        let start = Start { listing: &listing, recursions: &recursions, root, budget, control };
        let mut tracer = Tracer::new(start.evaluation(page.meter)?, options.histories);
        let outcome = write(start, &mut tracer, options, &mut page);
        step = tracer.step;
        outcome
    };
    let stopped = run().err().map(|interrupt| (interrupt, step));
    Trace { circularity: page.circularity_lines(), text: page.text, stopped }
}

/// Adds a function whose whole body is a call of `id` with distinct names.
fn add_call(listing: &mut Listing, id: FunctionId) -> FunctionId {
    let (arity, mut body) = (listing[id].function.arity(), Rewriter::default());
    body.call(id, (0..arity).map(NameId::new));
    let names = listing[id].names[..arity].to_vec();
    listing.push(ListedFunction { names, function: body.finish(0, arity), ..listing[id].clone() })
}

fn write(start: Start, tracer: &mut Tracer, options: TraceOptions, page: &mut Page) -> Result<(), Interrupt> {
    let is_linear = start.recursions.nonlinear().next().is_none();
    let last = options.steps.or((!is_linear).then_some(NONLINEAR_STEPS));
    marks::introduce(tracer, page)?;
    let introduction = page.text.len();
    let mut write_all = |page: &mut Page| show(tracer, None, page).and_then(|()| go_on(tracer, last, page));
    if !options.is_brief {
        write_all(page)?;
    } else if !page.fits(READABLE, write_all)? {
        return abridge(start, tracer, introduction, page);
    }

    let may_lie_ahead = options.steps.is_none()
        && tracer.first_circular.is_none()
        && tracer.evaluation.next_pending().is_some();
    let ahead = if may_lie_ahead { start.look_ahead()? } else { Ahead::NoneKnown };
    if let Ahead::At(step) = ahead {
        let (length, first_unwritten) = (page.text.len(), tracer.step + 1);
        if !page.fits(READABLE, |page| go_on(tracer, Some(step), page))? {
            page.truncate(length);
            return excerpt::write(start, options.histories, first_unwritten, step, page);
        }
    }
    marks::conclude(tracer, ahead, page)
}

/// Writes the states up to the one numbered `last`, or else up to the saturated one.
fn go_on(tracer: &mut Tracer, last: Option<usize>, page: &mut Page) -> Result<(), Interrupt> {
    while last.map_or(tracer.first_saturated.is_none(), |last| tracer.step < last)
        && let Some(id) = tracer.evaluation.next_in_turn()
    {
        tracer.step += 1;
        show(tracer, Some(id), page)?;
    }
    Ok(())
}

/// Ends a page on which the states did not fit: with only the first circular one, or else with those that fit.
fn abridge(start: Start, tracer: &Tracer, introduction: usize, page: &mut Page) -> Result<(), Interrupt> {
    let ahead = tracer.first_circular.map_or_else(|| start.look_ahead(), |step| Ok(Ahead::At(step)))?;
    let histories = tracer.notation.shows_histories;
    if let Ahead::At(step) = ahead {
        page.truncate(introduction);
        return excerpt::write(start, histories, 0, step, page);
    }
    page.truncate(page.whole_states.max(introduction));
    if tracer.step == 0 {
        excerpt::write(start, histories, 0, 0, page)?;
    } else {
        page.line("")?;
        page.line(marks::TOO_LONG)?;
    }
    if matches!(ahead, Ahead::OutOfReach) { page.line(marks::OUT_OF_REACH) } else { Ok(()) }
}

/// Evaluates an invocation, unless the state is the initial one, and writes the state with its marks.
fn show(tracer: &mut Tracer, id: Option<InvocationId>, page: &mut Page) -> Result<(), Interrupt> {
    let length = page.text.len();
    let onward = tracer.advance(id, page).inspect_err(|_| page.text.truncate(length))?;
    if let Some(onward) = onward {
        marks::mark_recursion(tracer, onward, page)?;
    }
    marks::mark_circularity(tracer, page)?;
    marks::mark_saturation(tracer, page)?;
    page.whole_states = page.text.len();
    Ok(())
}
