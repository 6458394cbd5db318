//! A cycle as a chain of places in the source.

use std::borrow::Cow;

use lam_analysis::{Cycle, FrameId, MAX_CYCLE_LENGTH, Resource};
use lam_model::{AtomId, FunctionId, NameId, Node, SourceMap};
use lam_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Chain, ChainStep, Related};
use crate::Document;
use crate::wording::{counted, shortened};

/// A chain with more entries than this has its middle left out.
const LONGEST_CHAIN: usize = 50;

/// Once the cycles of one report have listed this many calls, only the start of each further one is given.
const MOST_CALLS: usize = 1_000_000;

/// Keeps the source maps that the cycles of one report need.
pub(super) struct Teller<'a> {
    pub document: &'a Document,
    maps: FxHashMap<FunctionId, Cow<'a, SourceMap>>,
    calls_listed: usize,
}

/// How the names of one cycle's unfolding read.
pub(super) struct Labels<'a> {
    pub cycle: &'a Cycle,
    known: FxHashMap<Resource, String>,
    counts: FxHashMap<String, usize>,
}

#[derive(Clone, Copy)]
enum Entry {
    Call(FrameId),
    Step(usize),
}

impl<'a> Teller<'a> {
    pub(super) fn new(document: &'a Document) -> Self {
        Self { document, maps: FxHashMap::default(), calls_listed: 0 }
    }

    fn map(&mut self, function: FunctionId) -> &SourceMap {
        let document = self.document;
        self.maps.entry(function).or_insert_with(|| document.model.source_map(&document.file, function))
    }

    pub(super) fn span(&mut self, function: FunctionId, atom: AtomId) -> Span {
        let span = self.map(function).atom(atom);
        self.document.file.locate(self.document.model.item(function), span)
    }

    pub(super) fn spelling(&mut self, function: FunctionId, name: NameId) -> String {
        let item = &self.document.file[self.document.model.item(function)];
        self.map(function).spelling(name, item)
    }

    pub(super) fn label(&mut self, labels: &mut Labels, resource: Resource) -> String {
        let resource = labels.cycle.resolve(self.document.program(), resource);
        if let Some(label) = labels.known.get(&resource) {
            return label.clone();
        }
        let mut label = shortened(&self.spelling(labels.cycle.frame(resource.frame).function, resource.name))
            .into_owned();
        // Two names of the first frame can read alike too, when they are invented or cut short.
        let is_root = resource.frame == FrameId::ROOT;
        if !is_root || labels.counts.insert(format!("{label}#"), 0).is_some() {
            let count = labels.counts.entry(label.clone()).or_default();
            *count += 1;
            label = format!("{label}#{count}");
        }
        labels.known.insert(resource, label.clone());
        label
    }

    pub(super) fn tell(&mut self, cycle: &Cycle) -> (Chain, Vec<Related>) {
        let mut labels = Labels { cycle, known: FxHashMap::default(), counts: FxHashMap::default() };
        // An older name gets a lower number.
        let mut resources: Vec<_> = cycle.steps.iter().flat_map(|step| [step.from, step.to]).collect();
        resources.sort_by_key(|resource| resource.frame);
        for resource in resources {
            self.label(&mut labels, resource);
        }

        let program = self.document.program();
        let is_fresh =
            |it: Resource| it.frame != FrameId::ROOT || !program[cycle.function()].is_parameter(it.name);
        let (mut steps, mut entries, mut entered) = (Vec::new(), Vec::new(), FxHashSet::default());
        let mut spans = vec![None; cycle.frames.len()];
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
                via.push(
                    *spans[callee.0 as usize]
                        .get_or_insert_with(|| self.span(cycle.frame(caller).function, call)),
                );
                entries.extend(entered.insert(callee).then_some(Entry::Call(callee)));
            }
            entries.push(Entry::Step(index));
            let function = cycle.frame(step.frame).function;
            steps.push(ChainStep {
                from: self.label(&mut labels, step.from),
                to: self.label(&mut labels, step.to),
                is_from_fresh: is_fresh(step.from),
                is_to_fresh: is_fresh(step.to),
                awaits: matches!(program[function].node(step.pair), Node::Pair(pair) if pair.awaits),
                pair: self.span(function, step.pair),
                via,
                detail: (index < LONGEST_CHAIN || index + LONGEST_CHAIN >= cycle.steps.len())
                    .then(|| self.wait_in_words(function, step.pair))
                    .flatten(),
            });
        }
        let related = self.related(&mut labels, &steps, &entries);
        let definition = self.document.name_of(cycle.function()).to_owned();
        let truncated = cycle.truncated || steps.len() < cycle.steps.len();
        (Chain { definition, steps, truncated, entry: None }, related)
    }

    fn related(&mut self, labels: &mut Labels, steps: &[ChainStep], entries: &[Entry]) -> Vec<Related> {
        let mut word = |&entry: &Entry| match entry {
            Entry::Call(frame) => self.call(labels, frame),
            Entry::Step(index) => {
                let message = format!("{}. {}", index + 1, self.step(labels.cycle, index, &steps[index]));
                Related { span: steps[index].pair, message }
            }
        };
        if entries.len() <= LONGEST_CHAIN {
            return entries.iter().map(word).collect();
        }
        let (head, tail) = (LONGEST_CHAIN / 2, entries.len() - (LONGEST_CHAIN / 2 - 1));
        let mut related: Vec<_> = entries[..=head].iter().chain(&entries[tail..]).map(&mut word).collect();
        related[head].message = format!("… {} left out …", counted(tail - head, "more place"));
        related
    }
}
