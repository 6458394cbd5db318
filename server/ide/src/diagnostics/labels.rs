//! How the names of one cycle's unfolding read, and where its atoms stand.

use lam_analysis::{Cycle, FrameId, Resource};
use lam_base::wording::shortened;
use lam_front::{CallArguments, Origins};
use lam_model::{FunctionId, NameId};
use rustc_hash::FxHashMap;

use crate::Snapshot;

/// Keeps the origins of functions, since finding them costs as much as reading the definition.
pub(crate) struct OriginCache<'a> {
    pub snapshot: &'a Snapshot,
    known: FxHashMap<FunctionId, Box<dyn Origins<'a> + 'a>>,
    classes: FxHashMap<FunctionId, FxHashMap<&'a str, &'a str>>,
}

impl<'a> OriginCache<'a> {
    pub(crate) fn new(snapshot: &'a Snapshot) -> Self {
        Self { snapshot, known: FxHashMap::default(), classes: FxHashMap::default() }
    }

    pub(crate) fn of(&mut self, function: FunctionId) -> &dyn Origins<'a> {
        &**self.known.entry(function).or_insert_with(|| self.snapshot.front.origins(function))
    }

    pub(crate) fn short_name(&mut self, function: FunctionId, name: NameId) -> String {
        shortened(&self.of(function).name(name)).into_owned()
    }

    /// The class of what a name stands for, if its function tells.
    pub(super) fn class(&mut self, function: FunctionId, name: NameId) -> Option<&'a str> {
        let (front, (word, _)) = (&self.snapshot.front, self.of(function).written_name(name)?);
        self.classes
            .entry(function)
            .or_insert_with(|| front.classes(front.item_of(function)))
            .get(word)
            .copied()
    }
}

/// Different names read differently: the `t` of two inner calls are `t#1` and `t#2`.
pub(super) struct Labels<'a, 'c> {
    pub origins: &'c mut OriginCache<'a>,
    pub cycle: &'c Cycle,
    known: FxHashMap<Resource, String>,
    counts: FxHashMap<String, usize>,
}

impl<'a, 'c> Labels<'a, 'c> {
    pub(super) fn new(origins: &'c mut OriginCache<'a>, cycle: &'c Cycle) -> Self {
        let mut labels = Self { origins, cycle, known: FxHashMap::default(), counts: FxHashMap::default() };
        // An older name gets a lower number.
        let mut resources: Vec<_> = cycle.steps.iter().flat_map(|step| [step.from, step.to]).collect();
        resources.sort_by_key(|resource| resource.frame);
        for resource in resources {
            labels.of(resource);
        }
        labels
    }

    pub(super) fn of(&mut self, resource: Resource) -> String {
        let resource = self.cycle.resolve(self.origins.snapshot.program(), resource);
        if let Some(label) = self.known.get(&resource) {
            return label.clone();
        }
        let mut label = self.origins.short_name(self.cycle.frame(resource.frame).function, resource.name);
        // Two names of the first frame can read alike too, when they are invented or cut short.
        let is_root = resource.frame == FrameId::ROOT;
        if !is_root || self.counts.insert(format!("{label}#"), 0).is_some() {
            let count = self.counts.entry(label.clone()).or_default();
            *count += 1;
            label = format!("{label}#{count}");
        }
        self.known.insert(resource, label.clone());
        label
    }
}

/// The arguments of the call that makes a frame.
pub(super) struct FrameArguments<'a, 'c, 'l> {
    pub labels: &'l mut Labels<'a, 'c>,
    pub frame: FrameId,
}

impl CallArguments for FrameArguments<'_, '_, '_> {
    fn count(&self) -> usize {
        self.labels.origins.snapshot.program()[self.labels.cycle.frame(self.frame).function].arity()
    }

    fn label(&mut self, name: NameId) -> String {
        self.labels.of(Resource { frame: self.frame, name })
    }

    fn is_on_cycle(&self, name: NameId) -> bool {
        let Labels { origins, cycle, .. } = &*self.labels;
        let resource = cycle.resolve(origins.snapshot.program(), Resource { frame: self.frame, name });
        cycle.steps.iter().any(|step| step.from == resource)
    }
}
