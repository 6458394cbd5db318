//! The builtin functions on lists, sets and maps. A set is a sorted list, and a map is a list of pairs.

use std::cmp::Ordering;

use super::interpreter::Machine;
use super::state::RunState;
use crate::run::abort::{Evaluated, NO_MATCH, WRONG_TYPE};
use crate::run::code::Native;
use crate::run::values::{ConstructorId, Heap, Value};

/// A set or a map, cut where something is or would be.
struct CollectionCut {
    before: Vec<Value>,
    found: Option<Value>,
    after: Value,
}

impl Machine<'_> {
    pub(super) fn on_collections(
        &mut self,
        native: Native,
        arguments: &[Value],
        state: &RunState,
    ) -> Evaluated {
        let heap = &mut self.heap;
        match (native, arguments) {
            (Native::Length, &[list]) => Ok(Value::Int(heap.items(Heap::LIST, list)?.len() as i64)),
            (Native::Size, &[set]) => Ok(Value::Int(heap.items(Heap::SET, set)?.len() as i64)),
            (Native::Nth, &[mut list, index]) => {
                for _ in 0..index.small()?.cast_unsigned() {
                    list = heap.split(Heap::LIST, list)?.ok_or(NO_MATCH)?[1];
                }
                Ok(heap.split(Heap::LIST, list)?.ok_or(NO_MATCH)?[0])
            }
            (Native::Without, &[list, unwanted]) => {
                let mut items = heap.items(Heap::LIST, list)?;
                items.retain(|&item| item != unwanted);
                heap.collection(Heap::LIST, &items)
            }
            (Native::Concatenate, &[front, back]) => {
                let items = heap.items(Heap::LIST, front)?;
                heap.prepend(Heap::LIST, &items, back)
            }
            (Native::Elements | Native::Map | Native::Entries, &[whole]) => {
                let (from, to) = match native {
                    Native::Elements => (Heap::SET, Heap::LIST),
                    Native::Map => (Heap::LIST, Heap::MAP),
                    _ => (Heap::MAP, Heap::LIST),
                };
                let items = heap.items(from, whole)?;
                self.observe_order(whole);
                self.heap.collection(to, &items)
            }
            (Native::Take | Native::TakeMaybe, &[set]) => {
                let first = heap.split(Heap::SET, set)?.map(|[first, _]| first);
                self.observe_order(set);
                if native == Native::Take { first.ok_or(NO_MATCH) } else { self.maybe(first) }
            }
            (Native::Set, &[list]) => {
                let (items, empty) = (heap.items(Heap::LIST, list)?, Value::Atom(ConstructorId::EMPTY_SET));
                items.iter().try_rfold(empty, |set, &item| {
                    self.on_collections(Native::InsertElement, &[set, item], state)
                })
            }
            (Native::Contains, &[set, item]) => Ok(self.cut_set(set, item, state)?.found.is_some().into()),
            (Native::InsertElement | Native::Remove, &[set, item]) => {
                let mut cut = self.cut_set(set, item, state)?;
                cut.before.extend((native == Native::InsertElement).then_some(item));
                self.heap.prepend(Heap::SET, &cut.before, cut.after)
            }
            (Native::Union, &[left, right]) => self.merge(left, right, state, |_| true),
            (Native::Intersection, &[left, right]) => self.merge(left, right, state, Ordering::is_eq),
            (Native::Difference, &[left, right]) => self.merge(left, right, state, Ordering::is_lt),
            (Native::Lookup, &[map, key]) => {
                let found = self.look_up(map, key)?;
                self.maybe(found)
            }
            (Native::Put | Native::RemoveKey, &[map, key, ref value @ ..]) => {
                let mut cut = self.cut_map(map, key)?;
                for &value in value {
                    cut.before.push(self.heap.construct(ConstructorId::PAIR, &[key, value])?);
                }
                self.heap.prepend(Heap::MAP, &cut.before, cut.after)
            }
            _ => Err(WRONG_TYPE),
        }
    }

    fn maybe(&mut self, value: Option<Value>) -> Evaluated {
        let constructor = if value.is_some() { ConstructorId::JUST } else { ConstructorId::NOTHING };
        self.heap.construct(constructor, value.as_slice())
    }

    pub(super) fn look_up(&mut self, map: Value, key: Value) -> Evaluated<Option<Value>> {
        Ok(self.cut_map(map, key)?.found)
    }

    /// What is found is the value of the key's first pair.
    fn cut_map(&mut self, map: Value, key: Value) -> Evaluated<CollectionCut> {
        let mut cut = CollectionCut { before: Vec::new(), found: None, after: map };
        while let Some([pair, rest]) = self.heap.split(Heap::MAP, cut.after)? {
            cut.after = rest;
            match self.heap.arguments(pair, ConstructorId::PAIR)? {
                [own, value] if own == key => return Ok(CollectionCut { found: Some(value), ..cut }),
                _ => cut.before.push(pair),
            }
        }
        Ok(cut)
    }

    fn cut_set(&mut self, set: Value, item: Value, state: &RunState) -> Evaluated<CollectionCut> {
        let mut cut = CollectionCut { before: Vec::new(), found: None, after: set };
        while let Some([member, rest]) = self.heap.split(Heap::SET, cut.after)? {
            match self.order(member, item, state)?.0 {
                Ordering::Less => cut.before.push(member),
                Ordering::Equal => return Ok(CollectionCut { found: Some(member), after: rest, ..cut }),
                Ordering::Greater => break,
            }
            cut.after = rest;
        }
        Ok(cut)
    }

    /// `keeps` gets `Less` for a member of the left set alone, `Equal` for one of both, and else `Greater`.
    fn merge(
        &mut self,
        left: Value,
        right: Value,
        state: &RunState,
        keeps: fn(Ordering) -> bool,
    ) -> Evaluated {
        let sets = [self.heap.items(Heap::SET, left)?, self.heap.items(Heap::SET, right)?];
        let (mut left, mut right, mut kept) = (&sets[0][..], &sets[1][..], Vec::new());
        loop {
            let (member, side) = match (left.first(), right.first()) {
                (Some(&first), Some(&second)) => match self.order(first, second, state)?.0 {
                    Ordering::Greater => (second, Ordering::Greater),
                    side => (first, side),
                },
                (Some(&first), None) => (first, Ordering::Less),
                (None, Some(&second)) => (second, Ordering::Greater),
                (None, None) => return self.heap.collection(Heap::SET, &kept),
            };
            kept.extend(keeps(side).then_some(member));
            (left, right) = (&left[usize::from(side.is_le())..], &right[usize::from(side.is_ge())..]);
        }
    }
}
