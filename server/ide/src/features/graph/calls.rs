//! The call graph, with each definition's verdict and recursion.

use std::collections::VecDeque;

use lam_analysis::{Analysis, Recursion, RecursionCache, Verdict};
use lam_base::Place;
use lam_base::wording::{counted, grouped};
use lam_front::ItemId;
use lam_picture::{Arrangement, Arrow, Look, Picture, PictureNode, Stroke, excerpt};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Snapshot;
use crate::features::functions::{recursion_of, verdict_of};

/// A picture with more than this cannot be read.
const MOST_NODES: usize = 40;
const MOST_ARROWS: usize = 80;

/// More than this many unreached definitions are a library, which would bury the program.
const MOST_UNREACHED: usize = 8;

/// Of a large program, the part that is nearest to `main`. Nothing if the file defines nothing, or its
/// functions are inferred and so have no definitions.
pub fn call_graph(snapshot: &Snapshot, analysis: &Analysis) -> Option<Picture<Place>> {
    if snapshot.language.is_inferred {
        return None;
    }
    let mut defined: Vec<_> =
        snapshot.items().ids().filter(|&item| !snapshot.front.functions(item).is_empty()).collect();
    let total = defined.len();
    let unreached = defined.iter().filter(|&&item| is_never_reached(snapshot, analysis, item)).count();
    if unreached > MOST_UNREACHED {
        defined.retain(|&item| !is_never_reached(snapshot, analysis, item));
    }
    let shown = nearest(snapshot, &defined);
    let first = excerpt(snapshot.item(shown.first()?.0).name);

    let places: FxHashMap<_, _> = shown.iter().enumerate().map(|(place, (item, _))| (*item, place)).collect();
    let (mut nodes, mut arrows) = (Vec::new(), Vec::new());
    let mut recursions = analysis.recursion_cache(snapshot.program());
    for (from, (item, callees)) in shown.iter().enumerate() {
        let before = arrows.len();
        arrows.extend(callees.iter().filter_map(|callee| {
            let is_recursive = are_mutually_recursive(snapshot, analysis, *item, *callee);
            let stroke = if is_recursive { Stroke::Bold } else { Stroke::Thin };
            Some(Arrow { from, to: *places.get(callee)?, stroke, number: None, captions: Vec::new() })
        }));
        let mut node = definition_node(snapshot, analysis, *item, &mut recursions);
        let hidden = callees.len() - (arrows.len() - before);
        node.details.extend((hidden > 0).then(|| format!("{} not shown", counted(hidden, "callee"))));
        nodes.push(node);
    }

    let (all, part) = (counted(total, snapshot.language.noun()), grouped(shown.len() as u64));
    let title = if shown.len() == total {
        format!("call graph of {all}")
    } else if shown.len() == total - unreached {
        format!("call graph: the {part} of {all} that {first} reaches")
    } else {
        format!("call graph: the {part} of {all} nearest to {first}")
    };
    Some(Picture {
        title,
        notes: Vec::new(),
        arrangement: Arrangement::Layers,
        nodes,
        arrows,
        node_meanings: vec![
            (Look::Highlighted, "can deadlock".to_owned()),
            (Look::Dashed, format!("{first} never reaches it")),
        ],
        arrow_meanings: vec![(Stroke::Thin, "call"), (Stroke::Bold, "recursive call")],
    })
}

/// As many definitions as fit, each with its callees: breadth first from `main`, then from
/// those that nothing calls, then from any that are left.
fn nearest(snapshot: &Snapshot, defined: &[ItemId]) -> Vec<(ItemId, Vec<ItemId>)> {
    let program = snapshot.program();
    let is_uncalled = |item: &&ItemId| {
        let mut callers = snapshot.front.functions(**item).into_iter().flat_map(|id| program.callers(id));
        callers.all(|&caller| snapshot.front.item_of(caller) == **item)
    };
    let main = snapshot.main_item();
    let mut roots = main.iter().chain(defined.iter().filter(is_uncalled)).chain(defined).copied();

    let mut shown: Vec<(ItemId, Vec<ItemId>)> = Vec::new();
    let (mut pending, mut seen, mut arrows) = (VecDeque::new(), FxHashSet::default(), 0);
    while shown.len() < MOST_NODES
        && let Some(item) = pending.pop_front().or_else(|| roots.next())
    {
        if !seen.insert(item) {
            continue;
        }
        let callees = callees_of(snapshot, item);
        arrows += callees.iter().filter(|callee| seen.contains(callee)).count();
        arrows += shown.iter().filter(|(_, called)| called.binary_search(&item).is_ok()).count();
        if arrows > MOST_ARROWS {
            break;
        }
        pending.extend(&callees);
        shown.push((item, callees));
    }
    shown
}

/// Those that are defined, each once, in the order of the file.
fn callees_of(snapshot: &Snapshot, item: ItemId) -> Vec<ItemId> {
    let program = snapshot.program();
    let called = snapshot.front.functions(item).into_iter().flat_map(|id| program[id].callees());
    let mut callees: Vec<_> =
        called.filter(|&&id| program.get(id).is_some()).map(|&id| snapshot.front.item_of(id)).collect();
    callees.sort_unstable();
    callees.dedup();
    callees
}

fn is_never_reached(snapshot: &Snapshot, analysis: &Analysis, item: ItemId) -> bool {
    snapshot.front.functions(item).into_iter().all(|id| analysis.is_unreached(id))
}

fn are_mutually_recursive(snapshot: &Snapshot, analysis: &Analysis, a: ItemId, b: ItemId) -> bool {
    let leaders = |item| snapshot.front.functions(item).into_iter().map(|id| analysis.group(&id)[0]);
    leaders(a).any(|leader| leaders(b).any(|other| other == leader))
}

fn definition_node(
    snapshot: &Snapshot,
    analysis: &Analysis,
    item: ItemId,
    recursions: &mut RecursionCache,
) -> PictureNode<Place> {
    let verdict = verdict_of(snapshot, analysis, item);
    let headline = match verdict {
        Some(Verdict::DeadlockFree) => "deadlock-free",
        Some(Verdict::Circular) => "circular",
        Some(Verdict::Undecided) => "undecided",
        Some(Verdict::Invalid) => "no verdict: error",
        None => "no verdict yet",
    };
    let recursion = recursion_of(snapshot, recursions, item).and_then(|(id, recursion)| match recursion {
        Recursion::None => None,
        Recursion::Nonlinear(_) => Some("nonlinear".to_owned()),
        Recursion::Linear => {
            let order = recursions.order(id).map(|order| excerpt(&order.to_string()));
            Some(order.map_or("linear".to_owned(), |order| format!("linear, order {order}")))
        }
    });
    let look = if is_never_reached(snapshot, analysis, item) {
        Look::Dashed
    } else if verdict == Some(Verdict::Circular) {
        Look::Highlighted
    } else {
        Look::Plain
    };
    let item = snapshot.item(item);
    let details = [headline.to_owned()].into_iter().chain(recursion).collect();
    PictureNode { name: item.name.to_owned(), details, look, link: Some(item.name_place()) }
}
