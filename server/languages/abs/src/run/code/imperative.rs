//! Methods as lists of instructions, and the whole compiled program.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::pure::{Formula, Operation, PatternCode, Storage};
use crate::core::{InterfaceId, Name, id};
use crate::problem::Spot;
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, Value};

id! {
    /// A method, an init block, a recovery block or the main block.
    pub(crate) ProcedureId
}

id! {
    /// A class that the program can make an object of.
    pub(crate) BlueprintId
}

/// The name of a method.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct SelectorId(pub usize);

#[derive(Default)]
pub(crate) struct Executable {
    pub operations: Vec<Operation>,
    pub functions: Vec<Formula>,
    pub procedures: Vec<Procedure>,
    pub classes: Vec<Blueprint>,
    pub main: ProcedureId,
    /// What runs before the main block, if the program asks for its deployment component.
    pub boot: Option<ProcedureId>,
    /// Whether the time can be read. If not, states that differ only in it are the same.
    pub reads_clock: bool,
    /// Whether it uses what only the Erlang back end has.
    pub needs_erlang: bool,
    /// The strings that `readln` may give: the empty one, and those that the program spells out.
    pub lines: Vec<Value>,
}

#[derive(Default)]
pub(crate) struct Blueprint {
    pub name: Name,
    pub fields: Vec<Name>,
    pub parameter_count: usize,
    /// `None` if one of them is unknown.
    pub interfaces: Option<BTreeSet<InterfaceId>>,
    pub methods: FxHashMap<SelectorId, ProcedureId>,
    /// It sets the fields, runs the init block, starts `run`, and gives the object.
    pub init: ProcedureId,
    /// Whether `init` is sure to end in one turn, and needs no task of its own. Then its creator runs it.
    pub has_plain_init: bool,
    /// It takes the exception.
    pub recovery: Option<ProcedureId>,
    pub scheduler: Option<Formula>,
    pub omission: Option<Omission>,
}

pub(crate) struct Procedure {
    pub kind: ProcedureKind,
    pub class: Option<BlueprintId>,
    /// That of its name.
    pub header: Spot,
    pub parameter_count: usize,
    /// For each local, the first and the last instruction at which its value can still be read.
    pub lifetimes: Vec<(u32, u32)>,
    pub instructions: Vec<Instruction>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum ProcedureKind {
    Method(Name),
    Init,
    Recovery,
    Main,
    Boot,
}

pub(crate) struct Instruction {
    pub action: Action,
    /// What takes its value.
    pub target: Option<Storage>,
    pub spot: Spot,
    pub handler: Option<CatchTarget>,
}

/// Where an exception goes on, and the local that takes it.
#[derive(Clone, Copy, Default)]
pub(crate) struct CatchTarget {
    pub start: u32,
    pub local: u32,
}

pub(crate) enum Action {
    Evaluate(Formula),
    Jump(u32),
    JumpUnless(Formula, u32),
    /// Jumps unless a local fits. Otherwise the pattern's variables go to the locals in `binds`.
    Match {
        subject: u32,
        pattern: PatternCode,
        binds: std::ops::Range<u32>,
        otherwise: u32,
    },
    New(Box<Creation>),
    Call(Box<MethodCall>),
    Get(Formula),
    Await(Box<Guards>),
    /// Keeps the cog for a time between these two.
    Sleep([Formula; 2]),
    /// Keeps the cog until its deployment component has supplied what a local says, and counts that down.
    Consume {
        resource: ConstructorId,
        local: u32,
    },
    MoveCog(Formula),
    /// Does nothing if the value is null.
    Throw(Formula),
    Return(Formula),
    /// The recovery block has handled the exception in its first local.
    Recovered,
}

pub(crate) struct Creation {
    pub class: BlueprintId,
    pub arguments: Box<[Formula]>,
    pub is_local: bool,
    pub is_exposed: bool,
    pub component: Option<Formula>,
    pub scheduler: Option<Formula>,
    /// The variable that takes it, or else its class.
    pub label: Name,
}

pub(crate) struct MethodCall {
    pub receiver: Formula,
    pub method: SelectorId,
    pub arguments: Box<[Formula]>,
    pub is_async: bool,
    pub deadline: Option<Formula>,
}

#[derive(Default)]
pub(crate) struct Guards {
    pub futures: Vec<FutureGuard>,
    pub conditions: Vec<Formula>,
    pub durations: Vec<[Formula; 2]>,
    /// Whether a duration follows another guard.
    pub is_mixed: bool,
}

pub(crate) struct FutureGuard {
    pub future: Formula,
    /// If it is just a field.
    pub field: Option<u32>,
    pub conditions_before: usize,
    pub spot: Spot,
}

impl Executable {
    pub(crate) fn procedure(&self, id: ProcedureId) -> &Procedure {
        &self.procedures[id.index()]
    }

    pub(crate) fn class(&self, id: BlueprintId) -> &Blueprint {
        &self.classes[id.index()]
    }
}
