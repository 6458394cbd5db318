//! The functions of a program, and a log of how they change.

use std::ops::Index;

use smallvec::SmallVec;

use crate::{Call, Function, FunctionId};

#[derive(Clone, Debug, Default)]
pub struct Program {
    slots: Vec<Slot>,
    main: Option<FunctionId>,
    changes: Changes,
}

#[derive(Clone, Debug, Default)]
struct Slot {
    function: Option<Function>,
    callers: SmallVec<[FunctionId; 4]>,
    position: u32,
}

/// What an analysis has to look at again.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// The ids mean something else now, so nothing that was known holds.
    pub everything: bool,
    /// Functions whose body or whose fit with a callee changed.
    pub edited: Vec<FunctionId>,
    /// Those of them that came, went, or call other functions than before.
    pub rewired: Vec<FunctionId>,
}

impl Changes {
    pub fn everything() -> Self {
        Self { everything: true, ..Self::default() }
    }
}

impl Index<FunctionId> for Program {
    type Output = Function;

    /// Panics if the function is not defined.
    #[inline]
    fn index(&self, id: FunctionId) -> &Function {
        self.get(id).expect("a defined function")
    }
}

impl Program {
    /// A program whose functions are numbered and placed in the order given.
    pub fn new(functions: impl IntoIterator<Item = Function>, main: Option<FunctionId>) -> Self {
        let mut program = Self { main, changes: Changes::everything(), slots: Vec::new() };
        for (index, function) in functions.into_iter().enumerate() {
            program.replace(FunctionId::new(index), Some(function), index);
        }
        program
    }

    pub fn main(&self) -> Option<FunctionId> {
        self.main
    }

    pub fn set_main(&mut self, main: Option<FunctionId>) {
        self.main = main;
    }

    /// What the verdict is about: `main`, or every function if there is none.
    pub fn roots(&self) -> Vec<FunctionId> {
        self.main.map_or_else(|| self.ids().collect(), |main| vec![main])
    }

    /// Every id is less than this.
    pub fn id_count(&self) -> usize {
        self.slots.len()
    }

    /// The defined functions, in no particular order.
    pub fn ids(&self) -> impl Iterator<Item = FunctionId> {
        (0..self.slots.len()).map(FunctionId::new).filter(|&id| self.get(id).is_some())
    }

    #[inline]
    pub fn get(&self, id: FunctionId) -> Option<&Function> {
        self.slots.get(id.index())?.function.as_ref()
    }

    /// The function that a call reaches, unless it is undefined or takes another number of arguments.
    #[inline]
    pub fn callee(&self, call: Call) -> Option<&Function> {
        self.get(call.callee).filter(|callee| callee.arity == call.argument_count)
    }

    /// Each function that calls this one, once, in no particular order.
    #[inline]
    pub fn callers(&self, id: FunctionId) -> &[FunctionId] {
        &self.slots[id.index()].callers
    }

    /// Orders the defined functions as the source does.
    #[inline]
    pub fn position(&self, id: FunctionId) -> usize {
        self.slots[id.index()].position as usize
    }

    /// What changed since the last call of this.
    pub fn take_changes(&mut self) -> Changes {
        std::mem::take(&mut self.changes)
    }

    /// Makes room for the ids below `count`.
    pub fn reserve(&mut self, count: usize) {
        if self.slots.len() < count {
            self.slots.resize_with(count, Slot::default);
        }
    }

    /// Sets a function, and gives what it was before.
    pub fn replace(&mut self, id: FunctionId, new: Option<Function>, position: usize) -> Option<Function> {
        let after = new.as_ref().map_or(&[][..], Function::callees);
        self.reserve(after.last().map_or(id, |&last| id.max(last)).index() + 1);
        let old = self.slots[id.index()].function.take();
        let before = old.as_ref().map_or(&[][..], Function::callees);
        for callee in before.iter().filter(|callee| after.binary_search(callee).is_err()) {
            self.slots[callee.index()].callers.retain(|caller| *caller != id);
        }
        for callee in after.iter().filter(|callee| before.binary_search(callee).is_err()) {
            self.slots[callee.index()].callers.push(id);
        }

        let slot = &mut self.slots[id.index()];
        if !self.changes.everything {
            self.changes.edited.push(id);
            if before != after || old.is_some() != new.is_some() {
                self.changes.rewired.push(id);
            }
            if old.as_ref().map(Function::arity) != new.as_ref().map(Function::arity) {
                self.changes.edited.extend(&slot.callers);
            }
        }
        (slot.function, slot.position) = (new, position as u32);
        old
    }

    pub fn set_position(&mut self, id: FunctionId, position: usize) {
        self.slots[id.index()].position = position as u32;
    }
}
