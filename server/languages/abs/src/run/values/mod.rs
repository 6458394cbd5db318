//! Values are small and can be copied. What does not fit in one is stored once in the heap, so equal
//! values are the same bits.

mod heap;
mod numbers;
mod printing;
pub(super) mod value;

pub(super) use heap::Heap;
pub(super) use value::{ConstructorId, ObjectNumber, RoutineNumber, TaskId, Value};
