//! Behavioural types as a lam program that people can read.

use lam_base::wording::{counted, listed};
use lam_front::{Lowering, Phase, Printable, Refusal, listing, whole_listing};
use lam_model::{FunctionId, ListedFunction, Listing, Node, Rewriter};
use rustc_hash::FxHashMap;

use crate::resolved::ResolvedContracts;
use crate::roles::Roles;

/// How many of the dropped functions the heading names.
const NAMED: usize = 8;

const PHASES: &str = "`m.now` is the states while the method m runs, and `m.later` what it leaves running.";

/// A program with the same verdict.
pub(crate) fn lowered(contracts: &ResolvedContracts) -> Result<Printable, Refusal> {
    let (front, main): (&dyn Lowering, _) = (contracts, contracts.program.main());
    let reached = listing(front, &contracts.program.roots())?;
    if let Some(doubt) = front.doubts(reached.definitions.iter().map(|it| it.source)).first() {
        return Err(Refusal::Limit(format!(
            "no lam is sure to have the same verdict, since {}",
            doubt.message
        )));
    }
    let (mut listing, dropped) = readable(contracts, whole_listing(front)?, main);
    set_unreached_apart(&mut listing);
    let mut heading = PHASES.to_owned();
    if !dropped.is_empty() {
        heading += &format!(
            "\nDropped, with every call of them, {} that can reach no pair:\n  {}",
            counted(dropped.len(), "function"),
            listed(dropped.iter().map(|definition| &definition.name), "\n  ", NAMED),
        );
    }
    Ok(Printable { listing, heading })
}

/// Gives lowered methods names of their own, and takes out the functions other than `kept` that can
/// reach no pair.
pub(crate) fn readable(
    contracts: &ResolvedContracts,
    mut listing: Listing,
    kept: Option<FunctionId>,
) -> (Listing, Vec<ListedFunction>) {
    listing.definitions.iter_mut().for_each(|definition| respell(contracts, definition));
    prune(listing, kept)
}

fn respell(contracts: &ResolvedContracts, definition: &mut ListedFunction) {
    let (method, phase) = (definition.name.replace('!', ""), contracts.phase(definition.source));
    definition.name = match phase {
        Some(Phase::Now) => format!("{method}.now").into(),
        Some(Phase::Later) => format!("{method}.later").into(),
        None => "main".into(),
    };
    definition.comment.take_if(|_| phase == Some(Phase::Later));
    let roles = Roles::new(&contracts.file[contracts.item_of(definition.source)]);
    for name in &mut definition.names {
        // A field that a call leaves open is spelt `'variable.field`.
        let (cog, field) = name.split_at(name.find('.').unwrap_or(name.len()));
        *name = format!("{}{field}", roles.as_name(cog).as_deref().unwrap_or(cog.trim_start_matches('\'')))
            .into();
    }
}

/// The analyser prints its whole library in among the program's own methods.
fn set_unreached_apart(listing: &mut Listing) {
    let Some(main) = listing.main else { return };
    let (mut pending, mut is_reached) = (vec![main], vec![false; listing.definitions.len()]);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_reached[id.index()], true) {
            pending.extend(listing[id].function.callees());
        }
    }
    let unreached: Vec<_> = listing.ids().filter(|id| !is_reached[id.index()]).collect();
    unreached.iter().for_each(|&id| listing[id].position = usize::MAX);
    if let Some(&first) = unreached.first() {
        let own = listing[first].comment.take().map(|comment| format!("\n{comment}")).unwrap_or_default();
        listing[first].comment = Some(format!("`main` reaches nothing from here on.{own}"));
    }
}

fn prune(listing: Listing, kept: Option<FunctionId>) -> (Listing, Vec<ListedFunction>) {
    let program = listing.program();
    let has_pair = |&id: &FunctionId| program[id].nodes().iter().any(|node| matches!(node, Node::Pair(_)));
    let (mut pending, mut stays): (Vec<_>, _) =
        (listing.ids().filter(has_pair).collect(), vec![false; program.id_count()]);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut stays[id.index()], true) {
            pending.extend(program.callers(id));
        }
    }
    let staying = listing.ids().filter(|&id| stays[id.index()] || Some(listing[id].source) == kept);
    let ids: FxHashMap<_, _> = staying.enumerate().map(|(index, id)| (id, FunctionId::new(index))).collect();

    let mut pruned =
        Listing { main: listing.main.and_then(|main| ids.get(&main).copied()), definitions: Vec::new() };
    let mut dropped = Vec::new();
    for (id, definition) in listing.ids().zip(listing.definitions) {
        if !ids.contains_key(&id) {
            dropped.push(definition);
            continue;
        }
        let mut body = Rewriter::default();
        body.copy(
            &definition.function,
            |name| name,
            |body, callee, arguments| match ids.get(&callee) {
                Some(&callee) => body.call(callee, arguments),
                None => body.zero(),
            },
        );
        let function = body.finish(definition.function.arity(), definition.function.name_count());
        pruned.push(ListedFunction { function, ..definition });
    }
    (pruned, dropped)
}
