//! Turns drafts into functions. Those that do nothing go, and each takes only the names that it uses.

use std::collections::BTreeSet;

use lam_front::Phase;
use lam_model::{Function, FunctionId, MAX_PARAMETERS, NameId, Node, Pair, Rewriter};
use rustc_hash::FxHashMap;

use super::drafting::{DraftNode, Drafter};
use super::legend::{AtomLegend, FunctionLegend, Legend, NameLegend};
use crate::digraph::Digraph;
use crate::infer::limits::{Allowance, MAX_INFERRED_SIZE, Obstacle};
use crate::infer::naming::{Anchor, Meaning, Naming, SymbolId};
use crate::infer::timeline::Timeline;
use crate::infer::world::{Calls, ContextId, Failures, InvocationId, World};

const PHASES: [Phase; 2] = [Phase::Now, Phase::Later];

/// The drafts are numbered by context, and then by phase. The root has only `later`.
fn draft_number(context: ContextId, phase: Phase) -> usize {
    2 * context.index() + usize::from(phase == Phase::Later)
}

struct Assembler<'a> {
    world: &'a World<'a>,
    calls: &'a Calls,
    naming: &'a Naming,
    size: Allowance,
    drafts: Vec<Vec<DraftNode>>,
    /// By draft: its function, unless it reaches no pair.
    ids: Vec<Option<FunctionId>>,
    /// By draft: the names that it uses, and the parameters among them.
    used: Vec<BTreeSet<SymbolId>>,
    parameters: Vec<Vec<SymbolId>>,
}

/// The first function is the root.
pub(crate) fn assemble(
    world: &World,
    calls: &Calls,
    naming: &Naming,
) -> Result<(Vec<Function>, Legend), Obstacle> {
    let mut size = Allowance::new(MAX_INFERRED_SIZE, Obstacle::Size);
    let drafts = drafts(world, calls, naming, &mut size)?;
    let (ids, used, parameters) = (Vec::new(), Vec::new(), Vec::new());
    let mut assembler = Assembler { world, calls, naming, size, drafts, ids, used, parameters };
    assembler.number_functions();
    assembler.find_used_names()?;
    let (mut functions, mut legend) = (Vec::new(), Legend::of_world(world));
    for (context, phase) in world.context_ids().flat_map(|context| PHASES.map(|phase| (context, phase))) {
        if assembler.ids[draft_number(context, phase)].is_some() {
            let (function, meanings) = assembler.function(context, phase)?;
            functions.push(function);
            legend.functions.push(meanings);
        }
    }
    Ok((functions, legend))
}

fn drafts(
    world: &World,
    calls: &Calls,
    naming: &Naming,
    size: &mut Allowance,
) -> Result<Vec<Vec<DraftNode>>, Obstacle> {
    let to_callers = calls.ids().map(|id| (calls[id].callee.index(), calls[id].caller.index()));
    let named = naming.symbols.iter().map(|(context, _)| context.index());
    let matters = &Digraph::new(world.contexts.len(), to_callers).reached(named);
    let drafter = Drafter { world, calls, failures: &Failures::new(world), naming, matters };
    let (mut drafts, mut timelines) = (vec![Vec::new(); 2 * world.contexts.len()], FxHashMap::default());
    for context in world.context_ids().filter(|context| matters[context.index()]) {
        let timeline =
            timelines.entry(world[context].routine).or_insert_with(|| Timeline::of(world.routine(context)));
        for (phase, draft) in PHASES.into_iter().zip(drafter.draft(context, timeline, size)?) {
            drafts[draft_number(context, phase)] = draft;
        }
    }
    drafts[draft_number(ContextId::ROOT, Phase::Now)].clear();
    Ok(drafts)
}

impl Assembler<'_> {
    fn calls_in(&self, draft: usize) -> impl Iterator<Item = (InvocationId, usize)> + Clone {
        self.drafts[draft].iter().filter_map(|node| match *node {
            DraftNode::Call(id, phase) => Some((id, draft_number(self.calls[id].callee, phase))),
            _ => None,
        })
    }

    fn number_functions(&mut self) {
        let (count, root) = (self.drafts.len(), draft_number(ContextId::ROOT, Phase::Later));
        let edges =
            (0..count).flat_map(|caller| self.calls_in(caller).map(move |(_, callee)| (caller, callee)));
        let has_pair =
            |&draft: &usize| self.drafts[draft].iter().any(|node| matches!(node, DraftNode::Pair(_)));
        let to_callers = Digraph::new(count, edges.clone().map(|(caller, callee)| (callee, caller)));
        let reaches_pair = to_callers.reached((0..count).filter(has_pair));
        let is_called = Digraph::new(count, edges).reached([root]);
        let mut ids = (0..).map(FunctionId::new);
        let is_kept = |draft: usize| draft == root || reaches_pair[draft] && is_called[draft];
        self.ids = (0..count).map(|draft| if is_kept(draft) { ids.next() } else { None }).collect();
    }

    fn find_used_names(&mut self) -> Result<(), Obstacle> {
        let mut callers = vec![Vec::new(); self.drafts.len()];
        let mut pending = Vec::new();
        for draft in (0..self.drafts.len()).filter(|&draft| self.ids[draft].is_some()) {
            self.calls_in(draft).for_each(|(id, callee)| callers[callee].push((draft, id)));
            for node in &self.drafts[draft] {
                if let DraftNode::Pair(pair) = node {
                    pending.extend([(draft, pair.from), (draft, pair.to)]);
                }
            }
        }
        self.used = vec![BTreeSet::new(); self.drafts.len()];
        while let Some((draft, name)) = pending.pop() {
            if self.used[draft].insert(name) {
                let before = pending.len();
                let links = self.naming.pairs(Anchor::Symbol(name));
                pending.extend(links.flat_map(|link| [(draft, link.from), (draft, link.to)]));
                if self.naming.is_passed(name) {
                    let given =
                        |&(caller, id): &_| Some((caller, self.naming.argument(self.calls, id, name)?));
                    pending.extend(callers[draft].iter().filter_map(given));
                    self.size.spend(callers[draft].len())?;
                }
                self.size.spend((pending.len() - before) / 2)?;
            }
        }
        let passed = |used: &BTreeSet<SymbolId>| -> Vec<_> {
            used.iter().copied().filter(|&name| self.naming.is_passed(name)).collect()
        };
        self.parameters = self.used.iter().map(passed).collect();
        let fits = self.parameters.iter().all(|parameters| parameters.len() <= MAX_PARAMETERS);
        if fits { Ok(()) } else { Err(Obstacle::Parameters) }
    }

    fn function(&mut self, context: ContextId, phase: Phase) -> Result<(Function, FunctionLegend), Obstacle> {
        let draft = draft_number(context, phase);
        let (used, parameters) = (&self.used[draft], &self.parameters[draft]);
        let fresh = used.iter().filter(|name| parameters.binary_search(name).is_err());
        let symbols: Vec<_> = parameters.iter().chain(fresh).copied().collect();
        let ids: FxHashMap<_, _> =
            symbols.iter().enumerate().map(|(index, &it)| (it, NameId::new(index))).collect();
        let mut names: Vec<_> =
            symbols.iter().map(|&it| NameLegend::of(self.world, self.calls, self.naming, it)).collect();

        let links: Vec<_> = used.iter().flat_map(|&name| self.naming.pairs(Anchor::Symbol(name))).collect();
        let whole = DraftNode::All(links.len() + usize::from(!self.drafts[draft].is_empty()));
        let nodes =
            links.into_iter().map(DraftNode::Pair).chain(self.drafts[draft].iter().copied()).chain([whole]);
        let (mut body, mut meanings) = (Rewriter::default(), Vec::new());
        for node in nodes {
            match node {
                DraftNode::Pair(it) => {
                    body.pair(Pair {
                        from: ids[&it.from],
                        to: ids[&it.to],
                        awaits: it.meaning != Meaning::Blocks,
                    });
                    meanings.push(AtomLegend { site: it.site, meaning: it.meaning });
                }
                DraftNode::Call(id, phase) => {
                    let callee = draft_number(self.calls[id].callee, phase);
                    let Some(function) = self.ids[callee] else {
                        body.zero();
                        continue;
                    };
                    let argument =
                        |&parameter: &SymbolId| match self.naming.argument(self.calls, id, parameter) {
                            Some(argument) => ids[&argument],
                            None => {
                                names.push(NameLegend::unused());
                                NameId::new(names.len() - 1)
                            }
                        };
                    body.call(function, self.parameters[callee].iter().map(argument));
                    let site = self.world.routine(context)[self.calls[id].op].site;
                    let meaning = if self.calls[id].is_inline { Meaning::Enters } else { Meaning::Starts };
                    meanings.push(AtomLegend { site, meaning });
                }
                DraftNode::All(count) => body.all(count),
                DraftNode::Any(count) => body.any(count),
            }
        }
        let (function, mut meanings) = (body.finish(parameters.len(), names.len()), meanings.into_iter());
        let of_node =
            |node: &Node| if matches!(node, Node::Pair(_) | Node::Call(_)) { meanings.next() } else { None };
        let atoms = function.nodes().iter().map(of_node).map(Option::unwrap_or_default).collect();
        Ok((function, FunctionLegend { context, phase, names, atoms }))
    }
}
