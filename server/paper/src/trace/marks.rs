//! The remarks of a trace: its introduction, the `▸` marks under each state, and its conclusion.

use lam_base::Interrupt;
use lam_model::{Node, Pair};

use super::lookahead::Ahead;
use super::notation::{history, joined};
use super::page::{Page, words};
use super::tracer::Tracer;
use crate::evaluation::Run;
use crate::flatten::{MAX_PAIRS, MAX_RELATIONS, flatten};
use crate::search::find_circularity;
use crate::state::{InvocationId, PendingCalls};
use crate::witness::start_at_oldest;

/// The most recursive functions that the introduction lists, and the most names in one history there.
const INTRODUCED: usize = 20;

/// Writes the results of steps 1 and 2: each recursive history, mutation and order.
pub(super) fn introduce(tracer: &Tracer, page: &mut Page) -> Result<(), Interrupt> {
    let (listing, recursions) = (tracer.evaluation.state.listing, tracer.evaluation.recursions);
    let mut members = recursions
        .groups
        .iter()
        .flat_map(|group| (0..group.functions.len()).map(|at| (&group.functions, at)));
    for (functions, at) in members.by_ref().take(INTRODUCED) {
        let about = match recursions.mutation(functions[at]) {
            Some(mutation) => {
                let round = functions[at..].iter().chain(&functions[..at]).take(INTRODUCED);
                let mut history: Vec<_> = round.map(|&id| &*listing[id].name).collect();
                history.extend((functions.len() > INTRODUCED).then_some("…"));
                format!(
                    "recursive history {}, mutation {mutation}, order {}",
                    history.join(" "),
                    mutation.order()
                )
            }
            None => "nonlinear, so it has no mutation and no order".to_owned(),
        };
        page.fill(&format!("{}:", listing[functions[at]].name), words(&about))?;
    }
    if let more @ 1.. = members.count() {
        page.line(&format!("… and {more} more"))?;
    }
    if recursions.groups.is_empty() { Ok(()) } else { page.line("") }
}

/// Marks where a linear recursion reaches its order, twice its order, and its first flashback.
/// `id` is the recursive invocation that the last unfolding added.
pub(super) fn mark_recursion(
    tracer: &mut Tracer,
    id: InvocationId,
    page: &mut Page,
) -> Result<(), Interrupt> {
    let (state, Run { entry, length }) = (&tracer.evaluation.state, tracer.evaluation.run(id));
    let Some((caller, _)) = state.caller(id).filter(|_| state.function(id) == state.function(entry)) else {
        return Ok(());
    };
    let name = &state.listing[state.function(id)].name;
    if tracer.evaluation.is_complete(id, 1) {
        let history = history(&tracer.evaluation, caller, length as usize, page.meter)?;
        page.mark(&format!("order of {name} reached: the history {history} is complete"))?;
    }
    if tracer.evaluation.is_saturating(id) {
        let history = tracer.notation.history(caller);
        page.mark(&format!("twice the order of {name} reached: the history {history} is saturating"))?;
    }
    if tracer.flashed_back.contains(&entry) {
        return Ok(());
    }

    let arguments: Vec<_> = state.arguments(id).collect();
    let run: Vec<_> = state.ancestors(caller).take_while(|&earlier| earlier >= entry).collect();
    page.meter.spend(run.len() * (4 + arguments.len() / 8))?;
    for &earlier in run.iter().rev().filter(|&&earlier| state.function(earlier) == state.function(id)) {
        let Some(changes) = tracer.order.flashback(&arguments, &state.names(earlier)[..arguments.len()])
        else {
            continue;
        };
        let spelt = |name| tracer.notation.spellings.get(name);
        let changes: Vec<_> =
            changes.iter().map(|&(from, to)| format!("{} ↦ {}", spelt(from), spelt(to))).collect();
        let renaming = if changes.is_empty() { "the identity".to_owned() } else { changes.join(", ") };
        let [from, to] = [id, earlier].map(|id| tracer.notation.invocation(state, id));
        page.mark(&format!(
            "flashback from {from} to {to} of unfolding {}, by {renaming}",
            tracer.steps[&earlier]
        ))?;
        tracer.flashed_back.insert(entry);
        break;
    }
    Ok(())
}

pub(super) fn mark_circularity(tracer: &mut Tracer, page: &mut Page) -> Result<(), Interrupt> {
    if tracer.first_circular.is_some() {
        return Ok(());
    }
    let state = &tracer.evaluation.state;
    let term = state.term(PendingCalls::Erase, page.meter)?;
    let Some(mut circularity) = find_circularity(&term.lam, page.meter)? else { return Ok(()) };
    tracer.first_circular = Some(tracer.step);
    start_at_oldest(&term.lam, &mut circularity);
    let ellipsis = tracer.ellipsis(circularity.len());
    circularity.truncate(tracer.most_atoms);
    let origins: Vec<_> = term.origins_of(&circularity).into_iter().map(|(origin, _)| origin).collect();
    tracer.notation.add_histories(&tracer.evaluation, origins.iter().copied(), page.meter)?;
    let pairs = circularity.iter().zip(origins);
    let pairs = pairs.map(|(&atom, origin)| tracer.notation.atom(state, &term, atom, origin));
    let start = page.text.len();
    page.fill("  ▸ first circularity:", joined(pairs, "&").chain(ellipsis))?;
    page.circularity = Some(start..page.text.len());
    Ok(())
}

pub(super) fn mark_saturation(tracer: &mut Tracer, page: &mut Page) -> Result<(), Interrupt> {
    if tracer.first_saturated.is_some() || tracer.evaluation.next_unsaturated().is_some() {
        return Ok(());
    }
    tracer.first_saturated = Some(tracer.step);
    page.mark(match tracer.evaluation.next_pending() {
        Some(_) => "saturated state: the paper's algorithm stops here",
        None => "final state: no invocation is left",
    })
}

pub(super) fn first_circularity_in_words(step: usize, is_past_saturation: bool) -> String {
    match (step, is_past_saturation) {
        (0, _) => "The initial state has a circularity.".to_owned(),
        (_, false) => format!("The first circularity appears at unfolding {step}."),
        (_, true) => format!(
            "The first circularity appears at unfolding {step}, after the saturated state: the paper misses it."
        ),
    }
}

pub(super) const TOO_LONG: &str = "The rest is too long to show here. `lam unfold` prints it.";

pub(super) const OUT_OF_REACH: &str =
    "There is a circularity, but too many unfoldings away to reach here. `lam check` shows it.";

pub(super) fn conclude(tracer: &Tracer, ahead: Ahead, page: &mut Page) -> Result<(), Interrupt> {
    write_flattening(tracer, page)?;
    page.line("")?;
    let recursions = tracer.evaluation.recursions;
    let conclusion = match (tracer.first_circular, tracer.first_saturated) {
        (Some(step), saturated) => first_circularity_in_words(step, saturated.is_some_and(|it| step > it)),
        (None, _) if matches!(ahead, Ahead::OutOfReach) => OUT_OF_REACH.to_owned(),
        (None, Some(_)) if recursions.groups.is_empty() => "No state has a circularity.".to_owned(),
        (None, Some(_)) => {
            "No circularity so far. One can appear after the saturated state: `lam check` decides.".to_owned()
        }
        (None, None) => "No circularity so far.".to_owned(),
    };
    page.line(&conclusion)?;
    if recursions.nonlinear().next().is_some() {
        page.line(
            "A nonlinear program has no saturated state. The paper unfolds what `lam linearize` prints.",
        )?;
    }
    Ok(())
}

fn write_flattening(tracer: &Tracer, page: &mut Page) -> Result<(), Interrupt> {
    let lam = tracer.evaluation.state.term(PendingCalls::Erase, page.meter)?.lam;
    // Without a choice, the one relation can be read off the state.
    if !lam.nodes().iter().any(|node| matches!(node, Node::Any(_))) {
        return Ok(());
    }
    page.line("")?;
    let Some(relations) = flatten(&lam) else {
        return page.line(&format!(
            "The last state is not flattened: it has over {MAX_RELATIONS} relations or {MAX_PAIRS} pairs."
        ));
    };
    page.line("Flattening of the last state")?;
    let spelt = |&pair: &Pair| tracer.notation.pair(pair);
    for (index, relation) in relations.iter().enumerate() {
        page.fill(if index == 0 { "  ♭ =" } else { "    +" }, joined(relation.iter().map(spelt), "&"))?;
    }
    Ok(())
}
