//! The order of values. That of objects and futures is up to the back end, so a proof must not rest on it.

use std::cmp::Ordering;

use super::interpreter::Machine;
use super::state::RunState;
use crate::run::abort::{Evaluated, WRONG_TYPE};
use crate::run::fuel::OPERATION;
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, Value};

impl Machine<'_> {
    /// Also tells whether the order of references had a part in it.
    pub(super) fn order(
        &mut self,
        mut left: Value,
        mut right: Value,
        state: &RunState,
    ) -> Evaluated<(Ordering, bool)> {
        let mut is_arbitrary = false;
        while left != right {
            self.spend(OPERATION)?;
            is_arbitrary |= self.is_set_of_references(left) || self.is_set_of_references(right);
            let order = match (left, right) {
                (Value::Null, _) => Ordering::Less,
                (_, Value::Null) => Ordering::Greater,
                (Value::Object(left), Value::Object(right)) => {
                    return Ok((state[left].lineage.cmp(&state[right].lineage), true));
                }
                (Value::Future(left), Value::Future(right)) => {
                    return Ok((state[left].lineage.cmp(&state[right].lineage), true));
                }
                (Value::Text(_), _) => {
                    self.spend(self.heap.text(left)?.len() / 16)?;
                    self.heap.text(left)?.cmp(self.heap.text(right)?)
                }
                (Value::Atom(_) | Value::Term(_), _) => {
                    let (first, second) =
                        self.heap.parts(left).zip(self.heap.parts(right)).ok_or(WRONG_TYPE)?;
                    if first.0 == second.0 {
                        let mut pairs = first.1.iter().copied().zip(second.1.iter().copied());
                        (left, right) = pairs.find(|(left, right)| left != right).ok_or(WRONG_TYPE)?;
                        continue;
                    }
                    (self.heap.name_of(first.0), first.0).cmp(&(self.heap.name_of(second.0), second.0))
                }
                _ => self.heap.compare_numbers(left, right)?,
            };
            return Ok((order, is_arbitrary));
        }
        Ok((Ordering::Equal, false))
    }

    /// The order, where the program gets to know it.
    pub(super) fn observed_order(
        &mut self,
        left: Value,
        right: Value,
        state: &RunState,
    ) -> Evaluated<Ordering> {
        let (order, is_arbitrary) = self.order(left, right, state)?;
        if is_arbitrary {
            self.omit(Omission::OrderOfReferences);
        }
        Ok(order)
    }

    /// The program gets to know which member of a set comes first.
    pub(super) fn observe_order(&mut self, set: Value) {
        if self.is_set_of_references(set) {
            self.omit(Omission::OrderOfReferences);
        }
    }

    /// Whether it has at least two members, and references in them.
    fn is_set_of_references(&self, value: Value) -> bool {
        let rest = self.heap.arguments(value, ConstructorId::INSERT).map(|[_, rest]| rest);
        matches!(rest, Ok(Value::Term(_))) && self.heap.has_references(value)
    }
}
