//! What the cogs of a method are, since printed names such as `'ahg` say nothing.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::syntax::{MethodItem, RecordKind, Wait};

/// Past this many steps into a record, a description is harder to read than the name.
const DEEPEST_ROLE: usize = 3;

/// The last step on the way to a record of the header.
#[derive(Clone, Copy)]
enum Access<'a> {
    Receiver,
    /// From 1.
    Argument(usize),
    Result,
    Field(&'a str),
    /// Of a future.
    Value,
}

pub(crate) struct Roles<'a> {
    /// The records of the header, breadth first, each with the index of the one that holds it.
    records: Vec<(Access<'a>, Option<usize>)>,
    /// The shallowest record with each name.
    shallowest: FxHashMap<&'a str, usize>,
    /// The class of the first object that the body creates in each cog.
    created: FxHashMap<&'a str, &'a str>,
    argument_count: usize,
}

impl<'a> Roles<'a> {
    pub(crate) fn new(item: &'a MethodItem) -> Self {
        let (records, shallowest, created) = Default::default();
        let mut roles = Self { records, shallowest, created, argument_count: 0 };
        let Some(method) = &item.tree else { return roles };
        let mut pending = VecDeque::new();
        if let Some(header) = method.interface() {
            roles.argument_count = header.arguments.len();
            let arguments = (1..=header.arguments.len()).map(Access::Argument);
            let accesses = [Access::Receiver].into_iter().chain(arguments).chain([Access::Result]);
            pending.extend(header.parts().zip(accesses).map(|(record, access)| (record, access, None)));
        }
        while let Some((record, access, holder)) = pending.pop_front() {
            let index = roles.records.len();
            roles.records.push((access, holder));
            roles.shallowest.entry(item.word(record.name)).or_insert(index);
            match &record.kind {
                RecordKind::Variable => {}
                RecordKind::Future(value) => pending.push_back((value, Access::Value, Some(index))),
                RecordKind::Object(fields) => pending.extend(
                    fields
                        .iter()
                        .map(|field| (&field.value, Access::Field(item.word(field.name)), Some(index))),
                ),
            }
        }
        for call in method.calls() {
            if let Some(class) = call.method.strip_suffix(".!init!") {
                roles.created.entry(item.word(call.interface.receiver.name)).or_insert(class);
            }
        }
        roles
    }

    /// The way from a name's record out to the receiver, an argument or the result.
    fn way_out(&self, name: &str) -> impl Iterator<Item = Access<'a>> {
        let indices =
            std::iter::successors(self.shallowest.get(name).copied(), |&index| self.records[index].1);
        indices.map(|index| self.records[index].0)
    }

    /// Where the header has a name, such as "the receiver's field `left`".
    pub(crate) fn in_words(&self, name: &str) -> Option<String> {
        let way: Vec<_> = self.way_out(name).collect();
        let words = |access: &Access| match access {
            Access::Receiver => "the receiver".to_owned(),
            Access::Argument(_) if self.argument_count == 1 => "the argument".to_owned(),
            Access::Argument(number) => format!("argument {number}"),
            Access::Result => "the result".to_owned(),
            Access::Field(field) => format!("'s field `{field}`"),
            Access::Value => "'s value".to_owned(),
        };
        (1..=DEEPEST_ROLE + 1).contains(&way.len()).then(|| way.iter().rev().map(words).collect())
    }

    /// The same as a name of a lam, such as `left` or `arg1.next`, or else `newFork`.
    pub(crate) fn as_name(&self, name: &str) -> Option<String> {
        let word = |access| match access {
            Access::Receiver => "this".to_owned(),
            Access::Argument(number) => format!("arg{number}"),
            Access::Result => "result".to_owned(),
            Access::Field(field) => field.to_owned(),
            Access::Value => "value".to_owned(),
        };
        let mut way = self.way_out(name);
        Some(match (way.next(), way.next()) {
            (Some(own), None | Some(Access::Receiver)) => word(own),
            (Some(own), Some(holder)) => format!("{}.{}", word(holder), word(own)),
            (None, _) => format!("new{}", self.class_created_in(name)?.rsplit('.').next()?),
        })
    }

    pub(crate) fn class_created_in(&self, name: &str) -> Option<&'a str> {
        self.created.get(name).copied()
    }

    /// Its role, or what the body creates in it, or failing both its name.
    fn describe(&self, name: &str) -> String {
        let created = || self.class_created_in(name).map(|class| format!("the new {class}"));
        self.in_words(name).or_else(created).unwrap_or_else(|| format!("cog {name}"))
    }
}

/// For each cog that has a receiver, the class of the method's own, or else of the first that it calls there.
pub(crate) fn classes(item: &MethodItem) -> FxHashMap<&str, &str> {
    let Some(method) = &item.tree else { return FxHashMap::default() };
    let own = method.interface().map(|header| (header, item.word(method.name)));
    let calls = method.calls().map(|call| (&call.interface, &*call.method));
    let mut classes = FxHashMap::default();
    for (interface, name) in own.into_iter().chain(calls) {
        if let Some(class) = name.rsplit('.').nth(1) {
            classes.entry(item.word(interface.receiver.name)).or_insert(class);
        }
    }
    classes
}

/// "the receiver blocks until it gets the result of B.n from the argument".
pub(crate) fn describe_wait(item: &MethodItem, wait: &Wait) -> String {
    let call =
        item.tree.iter().flat_map(|method| method.calls()).find(|call| call.wait.as_ref() == Some(wait));
    let what = call.map_or("a future".to_owned(), |call| format!("the result of {}", call.method));
    let (roles, [from, to]) = (Roles::new(item), [wait.from, wait.to].map(|name| item.word(name)));
    let source = if from == to { "its own cog".to_owned() } else { roles.describe(to) };
    let verb = if wait.awaits { "awaits" } else { "blocks until it gets" };
    format!("{} {verb} {what} from {source}", roles.describe(from))
}
