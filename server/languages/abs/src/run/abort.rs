//! Why code gives no value.

use lam_base::Interrupt;

use super::omission::Omission;
use super::values::value::{ConstructorId, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Abort {
    Throws(Value),
    /// The task stops for good and keeps its cog. The others go on.
    Halts(Omission),
    Interrupted(Interrupt),
}

pub(super) type Evaluated<T = Value> = Result<T, Abort>;

pub(super) const WRONG_TYPE: Abort = Abort::Halts(Omission::WrongType);
pub(super) const NO_MATCH: Abort = Abort::Throws(Value::Atom(ConstructorId::NO_MATCH));
pub(super) const DIVISION_BY_ZERO: Abort = Abort::Throws(Value::Atom(ConstructorId::DIVISION_BY_ZERO));
pub(super) const NULL_POINTER: Abort = Abort::Throws(Value::Atom(ConstructorId::NULL_POINTER));
pub(super) const OBJECT_DEAD: Abort = Abort::Throws(Value::Atom(ConstructorId::OBJECT_DEAD));

impl From<Interrupt> for Abort {
    fn from(interrupt: Interrupt) -> Self {
        Self::Interrupted(interrupt)
    }
}

pub(super) fn truth(value: Value) -> Evaluated<bool> {
    match value {
        Value::TRUE => Ok(true),
        Value::FALSE => Ok(false),
        _ => Err(WRONG_TYPE),
    }
}
