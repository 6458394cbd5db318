//! The general transformation: a function hands its recursive calls to one of its callees.
//!
//! The paper does not say to which, and a careless choice hands the calls back and forth for ever.
//! Here calls always move towards the hub, starting at the farthest function, so each hands them on once.

use std::sync::Arc;

use lam_analysis::strongly_connected;
use lam_base::{Interrupt, Meter};
use lam_model::{FunctionId, Listing, NameId, Rewriter};
use rustc_hash::FxHashMap;

use super::linearized::{Linearized, NAME_COST, Obstacle, cost};

/// Afterwards every recursive history of the group passes through the hub, and calls may lack
/// the arguments that [`pad_calls`] adds.
pub(super) fn defer_towards(
    program: &mut Linearized,
    hub: FunctionId,
    group: &[FunctionId],
    meter: &mut Meter,
) -> Result<(), Obstacle> {
    let places: FxHashMap<_, _> = group.iter().enumerate().map(|(place, &id)| (id, place)).collect();
    if !avoids(hub, &program.listing, group, &places) {
        return Ok(());
    }
    let mut callers = vec![Vec::new(); group.len()];
    for &id in group {
        let callees = program.listing[id].function.callees().iter().filter_map(|callee| places.get(callee));
        callees.for_each(|&callee| callers[callee].push(id));
    }
    // Each function with the callee that starts its shortest way to the hub, nearest to the hub first.
    let (mut ways, mut is_seen) = (vec![(hub, hub)], vec![false; group.len()]);
    is_seen[places[&hub]] = true;
    for index in 0..group.len() {
        let next = ways[index].0;
        let unseen = |id: &&FunctionId| !std::mem::replace(&mut is_seen[places[id]], true);
        ways.extend(callers[places[&next]].iter().filter(unseen).map(|&id| (id, next)));
    }
    for &(giver, taker) in ways[1..].iter().rev() {
        defer(program, giver, taker, |callee| callee != taker && places.contains_key(&callee), meter)?;
    }
    Ok(())
}

/// Moves the giver's `is_deferred` calls into the taker, which gains parameters for their arguments.
///
/// Take the giver `f(x) = f(t) + g(x)` and the taker `g(y) = B`, and defer the call `f(t)`.
/// The taker becomes `g(y, u) = B & f(u)`, and the giver `f(x) = g(y', t) + g(x)` with a fresh `y'`.
/// [`pad_calls`] later gives `g(x)` a fresh name as its second argument.
fn defer(
    program: &mut Linearized,
    giver: FunctionId,
    taker: FunctionId,
    is_deferred: impl Fn(FunctionId) -> bool,
    meter: &mut Meter,
) -> Result<(), Obstacle> {
    let (given, taken) = (&program.listing[giver], &program.listing[taker]);
    let calls = given.function.calls().filter(|(_, call)| is_deferred(call.callee));
    let calls: Vec<_> = calls.map(|(_, call)| (call.callee, given.function.arguments(call).len())).collect();
    if calls.is_empty() {
        return Ok(());
    }
    let (arity, added) = (taken.function.arity(), calls.iter().map(|&(_, count)| count).sum::<usize>());
    program.check_arity(taker, arity + added)?;
    meter.spend(
        cost(&given.function) + cost(&taken.function) + 2 * NAME_COST * calls.len() * (arity + added),
    )?;

    // The taker makes each call in parallel with its own body, on parameters that are added for it.
    let (mut body, mut parameters) = (Rewriter::default(), taken.names[..arity].to_vec());
    let shift = |name: NameId| if name.index() < arity { name } else { NameId::new(name.index() + added) };
    body.copy(&taken.function, shift, |body, callee, arguments| body.call(callee, arguments));
    let mut starts = Vec::new();
    for &(callee, count) in &calls {
        starts.push(parameters.len());
        body.call(callee, (parameters.len()..parameters.len() + count).map(NameId::new));
        parameters.extend_from_slice(&program.listing[callee].names[..count]);
    }
    body.all(1 + calls.len());
    let taker_names = [&parameters, &taken.names[arity..]].concat();
    let taker_body = body.finish(arity + added, taker_names.len());

    let (mut body, mut names, mut starts) = (Rewriter::default(), given.names.clone(), starts.into_iter());
    body.copy(
        &given.function,
        |name| name,
        |body, callee, arguments| match is_deferred(callee).then(|| starts.next()).flatten() {
            Some(start) => body.call(taker, fresh(&mut names, &parameters[..start]).chain(arguments)),
            None => body.call(callee, arguments),
        },
    );
    let giver_body = body.finish(given.function.arity(), names.len());

    let (giver_name, taker_name) = (given.name.clone(), taken.name.clone());
    (program.listing[giver].function, program.listing[giver].names) = (giver_body, names);
    (program.listing[taker].function, program.listing[taker].names) = (taker_body, taker_names);
    program.note(giver, format!("General transformation: hands its other recursive calls to {taker_name}."));
    program
        .note(taker, format!("General transformation: makes calls for {giver_name}, on added parameters."));
    Ok(())
}

/// Gives fresh names to every call of a function that has gained parameters.
pub(super) fn pad_calls(program: &mut Linearized, meter: &mut Meter) -> Result<(), Interrupt> {
    for id in program.listing.ids() {
        let (listing, function) = (&program.listing, &program.listing[id].function);
        let missing = |callee: FunctionId, given: usize| {
            &listing[callee].names[given..listing[callee].function.arity()]
        };
        let count: usize = function
            .calls()
            .map(|(_, call)| missing(call.callee, function.arguments(call).len()).len())
            .sum();
        if count == 0 {
            continue;
        }
        meter.spend(cost(function) + 2 * NAME_COST * count)?;
        let (mut body, mut names) = (Rewriter::default(), listing[id].names.clone());
        body.copy(
            function,
            |name| name,
            |body, callee, mut arguments| {
                arguments.extend(fresh(&mut names, missing(callee, arguments.len())));
                body.call(callee, arguments);
            },
        );
        let body = body.finish(function.arity(), names.len());
        (program.listing[id].function, program.listing[id].names) = (body, names);
        program.rewritten.insert(id);
    }
    Ok(())
}

/// Adds a fresh name for each of the spellings, and returns their ids.
fn fresh(names: &mut Vec<Arc<str>>, spellings: &[Arc<str>]) -> impl Iterator<Item = NameId> + use<> {
    names.extend_from_slice(spellings);
    (names.len() - spellings.len()..names.len()).map(NameId::new)
}

/// Whether some recursive history of the group does not pass through the hub.
fn avoids(
    hub: FunctionId,
    listing: &Listing,
    group: &[FunctionId],
    places: &FxHashMap<FunctionId, usize>,
) -> bool {
    let successors = |place: usize| {
        let callees = listing[group[place]].function.callees().iter().filter(move |&&callee| callee != hub);
        callees.filter_map(|callee| places.get(callee).copied())
    };
    let mut avoids = false;
    strongly_connected(group.len(), successors, |members| {
        avoids |= members.len() > 1 || successors(members[0]).any(|next| next == members[0]);
    });
    avoids
}
