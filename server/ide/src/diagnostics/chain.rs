//! A cycle as a chain of places in the source.

use std::collections::BTreeMap;

use lam_analysis::{Cycle, FrameId, MAX_CYCLE_LENGTH, Resource, Step};
use lam_base::wording::{counted, shortened};
use lam_base::{Chain, ChainStep, Related};
use lam_model::Node;
use rustc_hash::FxHashSet;

use super::labels::{Labels, OriginCache};
use super::narration;
use crate::Snapshot;

/// A chain with more entries than this has its middle left out.
const LONGEST_CHAIN: usize = 50;

/// Once the cycles of one report have listed this many calls, only the start of each further one is given.
const MOST_CALLS: usize = 1_000_000;

/// Builds the chains of one report.
pub(super) struct ChainBuilder<'a> {
    pub origins: OriginCache<'a>,
    calls_listed: usize,
}

#[derive(Clone, Copy)]
enum ChainEntry {
    Call(FrameId),
    Step(usize),
}

impl<'a> ChainBuilder<'a> {
    pub(super) fn new(snapshot: &'a Snapshot) -> Self {
        Self { origins: OriginCache::new(snapshot), calls_listed: 0 }
    }

    /// The steps of a cycle, and the places to read in order: each call once, before the first step in it.
    pub(super) fn build(&mut self, cycle: &Cycle) -> (Chain, Vec<Related>) {
        self.origins.snapshot.front.chain(cycle).unwrap_or_else(|| self.pair_by_pair(cycle))
    }

    fn pair_by_pair(&mut self, cycle: &Cycle) -> (Chain, Vec<Related>) {
        let (snapshot, mut labels) = (self.origins.snapshot, Labels::new(&mut self.origins, cycle));
        let program = snapshot.program();
        let is_fresh =
            |it: Resource| it.frame != FrameId::ROOT || !program[cycle.function()].is_parameter(it.name);
        let (mut steps, mut entries, mut entered) = (Vec::new(), Vec::new(), FxHashSet::default());
        let mut calls = vec![None; cycle.frames.len()];
        let enough = MOST_CALLS.max(self.calls_listed + MAX_CYCLE_LENGTH);
        for (index, step) in cycle.steps.iter().enumerate() {
            if self.calls_listed >= enough {
                break;
            }
            let route = cycle.route(step);
            self.calls_listed += route.len() - 1;
            let mut via = Vec::new();
            for hop in route.windows(2).take(MAX_CYCLE_LENGTH) {
                let ((caller, call), (callee, _)) = (hop[0], hop[1]);
                let place = || labels.origins.of(cycle.frame(caller).function).atom(call);
                via.push(*calls[callee.0 as usize].get_or_insert_with(place));
                entries.extend(entered.insert(callee).then_some(ChainEntry::Call(callee)));
            }
            entries.push(ChainEntry::Step(index));
            let function = cycle.frame(step.frame).function;
            let pair = labels.origins.of(function).atom(step.pair);
            let may_be_shown = index < LONGEST_CHAIN || index + LONGEST_CHAIN >= cycle.steps.len();
            steps.push(ChainStep {
                from: labels.of(step.from),
                to: labels.of(step.to),
                is_from_fresh: is_fresh(step.from),
                is_to_fresh: is_fresh(step.to),
                awaits: matches!(program[function].node(step.pair), Node::Pair(pair) if pair.awaits),
                pair,
                via,
                detail: may_be_shown.then(|| narration::wait_in_words(snapshot, function, pair)).flatten(),
            });
        }
        let related = related(&mut labels, &steps, &entries);
        let definition = snapshot.name_of(cycle.function()).to_owned();
        let truncated = cycle.truncated || steps.len() < cycle.steps.len();
        (Chain { definition, classes: classes(&mut labels), steps, truncated, entry: None }, related)
    }
}

/// The definition that has a name knows best what it is. Failing that, one that waits with it or for it may.
fn classes(labels: &mut Labels) -> BTreeMap<String, String> {
    let (cycle, program) = (labels.cycle, labels.origins.snapshot.program());
    let at_pair = |step: &Step| match program[cycle.frame(step.frame).function].node(step.pair) {
        Node::Pair(pair) => Some([pair.from, pair.to].map(|name| Resource { frame: step.frame, name })),
        _ => None,
    };
    let own = cycle.steps.iter().map(|step| step.from);
    let mut classes = BTreeMap::new();
    for resource in own.chain(cycle.steps.iter().filter_map(at_pair).flatten()) {
        if let Some(class) = labels.origins.class(cycle.frame(resource.frame).function, resource.name) {
            classes.entry(labels.of(resource)).or_insert_with(|| shortened(class).into_owned());
        }
    }
    classes
}

fn related(labels: &mut Labels, steps: &[ChainStep], entries: &[ChainEntry]) -> Vec<Related> {
    let mut word = |&entry: &ChainEntry| match entry {
        ChainEntry::Call(frame) => narration::call(labels, frame),
        ChainEntry::Step(index) => narration::step(labels, index, &steps[index]),
    };
    if entries.len() <= LONGEST_CHAIN {
        return entries.iter().map(word).collect();
    }
    let (head, tail) = (LONGEST_CHAIN / 2, entries.len() - (LONGEST_CHAIN / 2 - 1));
    let mut related: Vec<_> = entries[..=head].iter().chain(&entries[tail..]).map(&mut word).collect();
    related[head].message = format!("… {} left out …", counted(tail - head, "more place"));
    related
}
