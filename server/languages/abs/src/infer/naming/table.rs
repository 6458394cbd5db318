//! The names of all contexts, the pairs among them, and the arguments of each call.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::keys::{Key, SymbolId};
use crate::core::SiteId;
use crate::infer::routines::OpId;
use crate::infer::world::{Calls, ContextId, InvocationId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Dependency {
    pub from: SymbolId,
    pub to: SymbolId,
    pub meaning: Meaning,
    pub site: SiteId,
}

/// What a pair or a call says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// A cog is held until a task ends.
    Blocks,
    /// A task waits for another, without its cog.
    Awaits,
    /// A task cannot end without its cog.
    Needs,
    /// One name may stand for the other.
    Link,
    /// A call starts a task.
    Starts,
    /// A call runs on the same stack.
    #[default]
    Enters,
}

/// When some pairs hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Anchor {
    /// After a `new`, or at a wait.
    Op(ContextId, OpId),
    /// After one way into a merge.
    Way(ContextId, OpId, u32),
    /// Until the callee ends.
    Running(InvocationId),
    /// Wherever the name is used.
    Symbol(SymbolId),
}

#[derive(Default)]
pub(crate) struct Naming {
    /// By symbol.
    pub symbols: Vec<(ContextId, Key)>,
    pub(super) ids: FxHashMap<(ContextId, Key), SymbolId>,
    pub(super) pairs: FxHashMap<Anchor, SmallVec<[Dependency; 2]>>,
    /// What the caller gives for a `Given` or a `Global`.
    pub(super) arguments: FxHashMap<(InvocationId, SymbolId), SymbolId>,
    /// For each global, its symbol in the context that makes it.
    pub(super) made_here: FxHashSet<SymbolId>,
    /// The `in` for each `out` that every caller gives the same name for.
    pub(super) merged: FxHashMap<SymbolId, SymbolId>,
}

impl Naming {
    pub(super) fn key(&self, symbol: SymbolId) -> &Key {
        &self.symbols[symbol.index()].1
    }

    /// Whether it is a parameter.
    pub(crate) fn is_passed(&self, symbol: SymbolId) -> bool {
        matches!(self.key(symbol), Key::Given(..) | Key::Returned(_) | Key::Global(..))
            && !self.made_here.contains(&symbol)
    }

    pub(super) fn find(&self, context: ContextId, key: Key) -> Option<SymbolId> {
        self.ids.get(&(context, key)).copied()
    }

    fn representative(&self, symbol: SymbolId) -> SymbolId {
        self.merged.get(&symbol).copied().unwrap_or(symbol)
    }

    pub(crate) fn pairs(&self, anchor: Anchor) -> impl Iterator<Item = Dependency> {
        self.pairs.get(&anchor).into_iter().flatten().map(|pair| Dependency {
            from: self.representative(pair.from),
            to: self.representative(pair.to),
            ..*pair
        })
    }

    /// Nothing if the caller has nothing of interest to give, such as null.
    pub(crate) fn argument(&self, calls: &Calls, id: InvocationId, parameter: SymbolId) -> Option<SymbolId> {
        match self.key(parameter) {
            Key::Returned(access) => self.find(calls[id].caller, Key::Linked(calls[id].op, access.clone())),
            _ => self.arguments.get(&(id, parameter)).map(|&argument| self.representative(argument)),
        }
    }
}
