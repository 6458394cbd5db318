//! Pure code, for a machine with a stack.

use super::natives::Native;
use crate::core::InterfaceId;
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, RoutineNumber, Value};
use crate::syntax::tree::BinaryOperator;

/// An expression or the body of a function: the operations from `start` to a `Leave`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Formula {
    pub start: u32,
    /// How many of its temporaries are given to it.
    pub parameters: u32,
    pub temporaries: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    /// A variable of a method.
    Local(u32),
    Field(u32),
    /// A variable of pure code.
    Temporary(u32),
}

#[derive(Debug)]
pub(crate) enum Operation {
    Constant(Value),
    Read(Storage),
    This,
    Destiny,
    /// Takes the top of the stack into a temporary.
    Bind(u32),
    Pop,
    Construct(ConstructorId, u32),
    /// Makes a list of that many values.
    List(u32),
    Not,
    Negate,
    Binary(BinaryOperator),
    /// For `&&` and `||`: jumps over the right side and the operator if the top is `by`.
    Settle {
        by: bool,
        right_may_fail: bool,
        to: u32,
    },
    Jump(u32),
    JumpUnless(u32),
    /// Jumps unless the top of the stack fits, and leaves it there.
    Match(Box<PatternCode>, u32),
    Implements(InterfaceId),
    Cast(InterfaceId),
    /// With the number of its arguments.
    Call(RoutineNumber, u32),
    /// Calls the function that a temporary holds.
    Apply(u32, u32),
    /// Gives the lambda that follows, and jumps over it. A lambda starts with `Parameters`.
    Lambda(u32),
    Parameters(u32),
    Native(Native, u32),
    /// Gives the argument of the top that a selector names, for each constructor that has one.
    Select(Box<[(ConstructorId, u32)]>),
    /// `toString`, and whether the text is only printed.
    Show(bool),
    /// Truncates a fraction.
    ExpectInt,
    NoMatch,
    Halt(Omission),
    Leave,
}

#[derive(Debug)]
pub(crate) enum PatternCode {
    Anything,
    Binds(u32),
    Equals(Value),
    EqualsVariable(Storage),
    Parts(ConstructorId, Box<[PatternCode]>),
    Unresolved,
}
