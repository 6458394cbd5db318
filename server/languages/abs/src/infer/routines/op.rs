//! A routine and its operations.

use smallvec::SmallVec;

use crate::core::{BodyId, ClassId, FieldId, Holds, Name, SiteId, id};

id! {
    pub(crate) RoutineId
}

id! {
    /// An operation of one routine, and the value that it gives.
    pub(crate) OpId
}

impl OpId {
    /// Where every routine starts. Its value is null.
    pub(crate) const START: Self = Self::new(0);
    /// The first parameter of every routine.
    pub(crate) const THIS: Self = Self::new(1);
    /// The second: the future of the running task.
    pub(crate) const TASK: Self = Self::new(2);
    /// The first parameter that the source has. The others follow it.
    pub(crate) const FIRST_ARGUMENT: Self = Self::new(3);
}

#[derive(Default)]
pub(crate) struct Routine {
    pub kind: RoutineKind,
    pub body: BodyId,
    pub site: SiteId,
    pub ops: Vec<Op>,
    /// The merge of all its ends.
    pub exit: OpId,
    /// Choices at the exit: the result of a method, or the variables that a loop assigns.
    pub results: Vec<OpId>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum RoutineKind {
    /// What the runtime does: it makes its own objects, and starts the main block.
    #[default]
    Root,
    Body,
    Loop,
}

pub(crate) struct Op {
    pub kind: OpKind,
    /// The last `new`, call, wait or merge before it.
    pub previous: OpId,
    pub site: SiteId,
    /// The first variable or field that holds its value.
    pub variable: Option<Name>,
}

pub(crate) enum OpKind {
    Start,
    Parameter,
    Read(FieldId),
    Write(FieldId, OpId),
    /// Null, or any references of these values that the type can hold.
    Parts(SmallVec<[OpId; 2]>, Holds),
    /// Makes a value one that any `catch` may get.
    Raise(OpId),
    Caught,
    Ambient,
    /// Without a class, it makes the cog of the main block.
    New {
        class: Option<ClassId>,
        arguments: Box<[OpId]>,
        is_local: bool,
    },
    /// Its value is the future of the callee, even where the source has none.
    Invoke(Invoke),
    /// One of the results of a future.
    Outcome(OpId, u32),
    Wait {
        futures: Box<[(OpId, SiteId)]>,
        holds_cog: bool,
    },
    Merge {
        ways: Box<[Way]>,
        /// If the ways are the branches of one statement, the first operation in any of them.
        fork: Option<OpId>,
    },
    /// One value for each way into a merge.
    Choice(OpId, Box<[OpId]>),
}

pub(crate) struct Invoke {
    pub callee: Callee,
    pub receiver: OpId,
    pub arguments: Box<[OpId]>,
    pub is_sync: bool,
}

pub(crate) enum Callee {
    Method(Name),
    /// An init, recovery or main block.
    Block(BodyId),
    Loop(RoutineId),
}

/// One way to reach a merge.
#[derive(Clone, Copy)]
pub(crate) struct Way {
    pub from: OpId,
    /// `None` unless it is taken by an exception.
    pub cause: Option<Cause>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    Throw,
    /// The exception that reached this merge travels on.
    Rethrow(OpId),
    /// A pure expression throws.
    Expression,
    /// This receiver or future is null.
    Null(OpId),
    /// The task or synchronous call of this future ended in an exception.
    Failed(OpId),
    /// An object of the cog died while the task had let the cog go.
    Killed,
}

impl Way {
    /// Whether the routine can also go on from where this way leaves it.
    pub(crate) fn is_side_exit(self) -> bool {
        !matches!(self.cause, None | Some(Cause::Throw | Cause::Rethrow(_)))
    }
}

impl std::ops::Index<OpId> for Routine {
    type Output = Op;

    fn index(&self, id: OpId) -> &Op {
        &self.ops[id.index()]
    }
}

impl Routine {
    pub(crate) fn ops(&self) -> impl Iterator<Item = (OpId, &Op)> {
        self.ops.iter().enumerate().map(|(index, op)| (OpId::new(index), op))
    }

    pub(crate) fn invoke(&self, id: OpId) -> Option<&Invoke> {
        if let OpKind::Invoke(invoke) = &self[id].kind { Some(invoke) } else { None }
    }

    pub(crate) fn makes_cog(&self, id: OpId) -> bool {
        matches!(self[id].kind, OpKind::New { is_local: false, .. })
    }

    pub(crate) fn is_release(&self, id: OpId) -> bool {
        matches!(self[id].kind, OpKind::Wait { holds_cog: false, .. })
    }

    /// For each value, whether it is stored or passed on, and not only called or waited for.
    pub(crate) fn escapes(&self) -> Vec<bool> {
        let mut escapes = vec![false; self.ops.len()];
        for op in &self.ops {
            let values: &[OpId] = match &op.kind {
                OpKind::Write(_, value) | OpKind::Raise(value) => std::slice::from_ref(value),
                OpKind::Parts(values, _) => values,
                OpKind::New { arguments: values, .. }
                | OpKind::Invoke(Invoke { arguments: values, .. })
                | OpKind::Choice(_, values) => values,
                _ => &[],
            };
            values.iter().for_each(|value| escapes[value.index()] = true);
        }
        escapes
    }
}
