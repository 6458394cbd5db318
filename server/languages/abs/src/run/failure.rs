//! Why code gives no value.

use lam_base::Interrupt;

use super::omission::Omission;
use super::values::value::{ConstructorId, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    Throws(Value),
    /// The task stops for good and keeps its cog. The others go on.
    Halts(Omission),
    Interrupted(Interrupt),
}

pub(super) type Evaluated<T = Value> = Result<T, Failure>;

pub(super) const WRONG_TYPE: Failure = Failure::Halts(Omission::WrongType);
pub(super) const NO_MATCH: Failure = Failure::Throws(Value::Atom(ConstructorId::NO_MATCH));
pub(super) const DIVISION_BY_ZERO: Failure = Failure::Throws(Value::Atom(ConstructorId::DIVISION_BY_ZERO));
pub(super) const NULL_POINTER: Failure = Failure::Throws(Value::Atom(ConstructorId::NULL_POINTER));
pub(super) const OBJECT_DEAD: Failure = Failure::Throws(Value::Atom(ConstructorId::OBJECT_DEAD));

impl From<Interrupt> for Failure {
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
