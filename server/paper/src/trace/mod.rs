//! The states of the semantics, one after another, as text.

mod marks;
mod notation;

use lam_analysis::{Meter, Stop};
use lam_model::{Definition, FunctionId, Listing, NameId, Rewriter};
use rustc_hash::{FxHashMap, FxHashSet};

use self::notation::{Notation, Page, subscript};
use crate::evaluation::Evaluation;
use crate::name_order::NameOrder;
use crate::recursions::Recursions;
use crate::state::{Calls, InvocationId};

/// How many unfoldings are shown of a nonlinear program, which has no saturated state.
const NONLINEAR_STEPS: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
pub struct TraceOptions {
    /// Without a number, the trace ends at the saturated state.
    pub steps: Option<usize>,
    pub histories: bool,
}

#[derive(Debug)]
pub struct Trace {
    pub text: String,
    /// Why the text ends early, and the number of the first state that it lacks or did not search.
    pub stopped: Option<(Stop, usize)>,
}

/// Unfolds the body of `root` if that is `main`, and else a call of it with distinct names.
pub fn trace(mut listing: Listing, root: FunctionId, options: TraceOptions, meter: &mut Meter) -> Trace {
    let is_called =
        listing.definitions.iter().any(|definition| definition.function.callees().contains(&root));
    let root = if listing.main == Some(root) && !is_called { root } else { add_call(&mut listing, root) };
    let (mut page, mut step) = (Page { text: String::new(), meter }, 0);
    let mut run = || {
        let recursions = Recursions::new(&listing, page.meter)?;
        let mut tracer = Tracer::new(Evaluation::new(&listing, &recursions, root, page.meter)?, options);
        let outcome = tracer.run(options.steps, &mut page);
        step = tracer.step;
        outcome
    };
    let stopped = run().err().map(|stop| (stop, step));
    Trace { text: page.text, stopped }
}

fn add_call(listing: &mut Listing, id: FunctionId) -> FunctionId {
    let (arity, mut body) = (listing[id].function.arity(), Rewriter::default());
    body.call(id, (0..arity).map(NameId::new));
    let names = listing[id].names[..arity].to_vec();
    listing.push(Definition { names, function: body.finish(0, arity), ..listing[id].clone() })
}

struct Tracer<'a> {
    evaluation: Evaluation<'a>,
    notation: Notation,
    order: NameOrder,
    /// The number of the present state, and of the last that changed the order.
    step: usize,
    order_step: usize,
    /// The state in which each evaluated body first stood.
    steps: FxHashMap<InvocationId, usize>,
    /// The entries of the recursions that have had their flashback.
    flashed_back: FxHashSet<InvocationId>,
    first_circular: Option<usize>,
    first_saturated: Option<usize>,
}

impl<'a> Tracer<'a> {
    fn new(evaluation: Evaluation<'a>, options: TraceOptions) -> Self {
        let mut notation = Notation::default();
        notation.shows_histories = options.histories;
        Self {
            order: NameOrder::new(evaluation.state.names(InvocationId::ROOT).len()),
            evaluation,
            notation,
            step: 0,
            order_step: 0,
            steps: FxHashMap::from_iter([(InvocationId::ROOT, 0)]),
            flashed_back: FxHashSet::default(),
            first_circular: None,
            first_saturated: None,
        }
    }

    fn run(&mut self, steps: Option<usize>, page: &mut Page) -> Result<(), Stop> {
        let is_linear = self.evaluation.recursions.nonlinear().next().is_none();
        let last = steps.or((!is_linear).then_some(NONLINEAR_STEPS));
        self.introduce(page)?;
        self.show(None, page)?;
        while last != Some(self.step) {
            let next = match self.first_saturated {
                None => self.evaluation.next_unsaturated(),
                Some(_) => last.and_then(|_| self.evaluation.next_pending()),
            };
            let Some(id) = next else { break };
            self.step += 1;
            self.show(Some(id), page)?;
        }
        self.conclude(page)
    }

    /// Evaluates an invocation, unless the state is the initial one, and writes the state with its marks.
    fn show(&mut self, id: Option<InvocationId>, page: &mut Page) -> Result<(), Stop> {
        let length = page.text.len();
        let onward = self.advance(id, page).inspect_err(|_| page.text.truncate(length))?;
        if let Some(onward) = onward {
            self.mark_recursion(onward, page)?;
        }
        self.mark_circularity(page)?;
        self.mark_saturation(page)
    }

    fn advance(&mut self, id: Option<InvocationId>, page: &mut Page) -> Result<Option<InvocationId>, Stop> {
        let Some(id) = id else {
            let names = self.notation.add(&self.evaluation, InvocationId::ROOT, page.meter)?;
            page.line("Initial state")?;
            self.write_state("   ", page)?;
            let names = if names.is_empty() { "no names".to_owned() } else { self.notation.names(names) };
            page.fill("  V₀ =", words(&format!("the identity on {names}")))?;
            return if self.notation.shows_histories {
                page.line("  F₀ = ∅").map(|()| None)
            } else {
                Ok(None)
            };
        };
        let onward = self.evaluation.reduce(id, page.meter)?;
        let fresh = self.notation.add(&self.evaluation, id, page.meter)?;
        self.steps.insert(id, self.step);
        let (state, order_before) = (&self.evaluation.state, self.order_step);
        let (invocation, mut arguments) =
            (self.notation.invocation(state, id), state.arguments(id).collect::<Vec<_>>());
        let mut seen = FxHashSet::default();
        arguments.retain(|&name| seen.insert(name));
        if !fresh.is_empty() {
            self.order.extend(&arguments, fresh.len(), page.meter)?;
            self.order_step = self.step;
        }

        page.line("")?;
        page.fill(&format!("Unfolding {}:", self.step), words(&invocation))?;
        self.write_state("  ⟶", page)?;
        let [now, before, order_before] = [self.step, self.step - 1, order_before].map(subscript);
        if !fresh.is_empty() {
            let lower = if arguments.is_empty() { "ε".to_owned() } else { self.notation.names(arguments) };
            let upper = self.notation.names(fresh);
            page.fill(&format!("  V{now} ="), words(&format!("V{order_before} ⊕ {lower} < {upper}")))?;
        }
        if self.notation.shows_histories {
            page.fill(&format!("  F{now} ="), words(&format!("F{before} ∪ {{{invocation}}}")))?;
        }
        Ok(onward)
    }

    fn write_state(&self, arrow: &str, page: &mut Page) -> Result<(), Stop> {
        let state = &self.evaluation.state;
        let term = state.term(Calls::Keep, page.meter)?;
        let mut start = format!("{arrow} ⟨V{},", subscript(self.order_step));
        if self.notation.shows_histories {
            start += &format!(" F{},", subscript(self.step));
        }
        page.fill(&start, self.notation.words(state, &term, "⟩"))
    }
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(' ').map(str::to_owned)
}
