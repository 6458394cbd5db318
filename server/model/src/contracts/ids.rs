//! A method keeps its functions' ids through edits, so that adding another disturbs no analysis.

use lam_syntax::contracts::Header;
use lam_syntax::{Item, ItemId, SourceFile};
use rustc_hash::FxHashMap;

use crate::FunctionId;

/// The key of the main block. A class may be called `Main` and have a method `main`, but no
/// method's name has a space.
pub(super) const MAIN_BLOCK: &str = "main block";

pub(super) fn key(item: &Item) -> Option<&str> {
    Some(if item.method()?.header == Header::Main { MAIN_BLOCK } else { item.name()?.0 })
}

#[derive(Clone, Debug, Default)]
pub(super) struct MethodIds {
    /// The function of each method's first phase, and the first item that defines the method.
    by_key: FxHashMap<Box<str>, (FunctionId, ItemId)>,
    unused: Vec<FunctionId>,
}

impl MethodIds {
    /// Gives the first function of each method that is gone.
    pub(super) fn follow(&mut self, file: &SourceFile) -> Vec<FunctionId> {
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
