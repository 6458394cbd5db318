//! A method keeps its functions' ids through edits, so that adding another disturbs no analysis.

use lam_front::{ItemId, Phase};
use lam_model::FunctionId;
use rustc_hash::FxHashMap;

use crate::syntax::{ContractsFile, Header, MethodItem};

/// The key of the main block. A class may be called `Main` and have a method `main`, but no
/// method's name has a space.
pub(super) const MAIN_BLOCK: &str = "main block";

pub(super) const PHASES: [Phase; 2] = [Phase::Now, Phase::Later];

/// A method's two functions have consecutive ids, of which `now` is the first.
pub(super) fn function_of(phase: Phase, now: FunctionId) -> FunctionId {
    FunctionId::new(now.index() + phase as usize)
}

pub(crate) fn phase_of(function: FunctionId) -> Phase {
    PHASES[function.index() % 2]
}

pub(super) fn key(item: &MethodItem) -> Option<&str> {
    Some(if item.tree.as_ref()?.header == Header::Main { MAIN_BLOCK } else { item.name()?.0 })
}

#[derive(Clone, Debug, Default)]
pub(super) struct MethodIds {
    /// The function of each method's first phase, and the first item that defines the method.
    by_key: FxHashMap<Box<str>, (FunctionId, ItemId)>,
    unused: Vec<FunctionId>,
}

impl MethodIds {
    /// Gives the first function of each method that is gone.
    pub(super) fn follow(&mut self, file: &ContractsFile) -> Vec<FunctionId> {
        let mut count = self.count();
        let mut old = std::mem::take(&mut self.by_key);
        self.by_key.reserve(file.ids().len());
        for (item, key) in file.ids().filter_map(|item| Some((item, key(&file[item])?))) {
            if self.by_key.contains_key(key) {
                continue;
            }
            let (key, now) = old.remove_entry(key).map(|(key, (now, _))| (key, now)).unwrap_or_else(|| {
                let next = FunctionId::new(count);
                count += if self.unused.is_empty() { 2 } else { 0 };
                (key.into(), self.unused.pop().unwrap_or(next))
            });
            self.by_key.insert(key, (now, item));
        }
        let gone: Vec<_> = old.into_values().map(|(now, _)| now).collect();
        self.unused.extend(&gone);
        gone
    }

    /// Every function's id is less than this.
    pub(super) fn count(&self) -> usize {
        2 * (self.by_key.len() + self.unused.len())
    }

    pub(super) fn get(&self, key: &str) -> Option<(FunctionId, ItemId)> {
        self.by_key.get(key).copied()
    }
}
