//! The names of functions, each with an id and the items that define it.

use compact_str::CompactString;
use lam_front::ItemId;
use lam_front::parsing::Splice;
use lam_model::FunctionId;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A name that is called has an id even while nothing defines it, so that defining it later
/// leaves its callers as they are.
#[derive(Clone, Debug, Default)]
pub(super) struct Symbols {
    /// Short keys are stored in place, which spares every lookup a second cache miss.
    ids: FxHashMap<CompactString, FunctionId>,
    symbols: Vec<FunctionName>,
    /// Typing a name makes one for each of its prefixes, so ids are used again.
    unused: Vec<FunctionId>,
}

#[derive(Clone, Debug, Default)]
struct FunctionName {
    name: Option<CompactString>,
    /// In the order of the file.
    definitions: SmallVec<[ItemId; 2]>,
}

impl Symbols {
    pub(super) fn len(&self) -> usize {
        self.symbols.len()
    }

    pub(super) fn reserve(&mut self, more: usize) {
        self.ids.reserve(more);
        self.symbols.reserve(more);
    }

    pub(super) fn get(&self, name: &str) -> Option<FunctionId> {
        self.ids.get(name).copied()
    }

    pub(super) fn intern(&mut self, name: &str) -> FunctionId {
        if let Some(id) = self.get(name) {
            return id;
        }
        let id = self.unused.pop().unwrap_or_else(|| {
            self.symbols.push(FunctionName::default());
            FunctionId::new(self.symbols.len() - 1)
        });
        let name = CompactString::new(name);
        self.symbols[id.index()].name = Some(name.clone());
        self.ids.insert(name, id);
        id
    }

    /// Forgets a name that is neither defined nor called.
    pub(super) fn release(&mut self, id: FunctionId) {
        if let Some(name) = self.symbols[id.index()].name.take() {
            self.ids.remove(&name);
            self.unused.push(id);
        }
    }

    pub(super) fn definitions(&self, id: FunctionId) -> &[ItemId] {
        &self.symbols[id.index()].definitions
    }

    pub(super) fn define(&mut self, name: &str, item: ItemId) -> FunctionId {
        let id = self.intern(name);
        let definitions = &mut self.symbols[id.index()].definitions;
        definitions.insert(definitions.partition_point(|&other| other < item), item);
        id
    }

    pub(super) fn undefine(&mut self, id: FunctionId, item: ItemId) {
        self.symbols[id.index()].definitions.retain(|other| *other != item);
    }

    /// Renumbers the items after a splice, and tells where each name's first definition is now.
    pub(super) fn shift(&mut self, splice: &Splice, mut moved: impl FnMut(FunctionId, ItemId)) {
        for (index, symbol) in self.symbols.iter_mut().enumerate() {
            for item in &mut symbol.definitions {
                *item = splice.moved(*item);
            }
            if let Some(&first) = symbol.definitions.first() {
                moved(FunctionId::new(index), first);
            }
        }
    }
}
