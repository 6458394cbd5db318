//! What to call a name, after the variables, fields and classes of the source.

use super::keys::{Access, Key, Selector, Side, SymbolId};
use super::table::Naming;
use crate::core::Name;
use crate::infer::pruning::Party;
use crate::infer::routines::{Callee, OpId, OpKind};
use crate::infer::world::{ContextId, ObjectId, World};

/// The variable or field that first held the object of a cog, or else its class.
pub(crate) fn cog_name(world: &World, cog: ObjectId) -> Name {
    if let Some(class) = world.whole_class(cog) {
        return world.routines.core.classes[class.index()].name.clone();
    }
    world[cog].makers.first().map_or_else(|| "runtime".into(), |&(maker, op)| value_name(world, maker, op))
}

fn value_name(world: &World, context: ContextId, value: OpId) -> Name {
    let op = &world.routine(context)[value];
    op.variable.clone().unwrap_or_else(|| match &op.kind {
        OpKind::New { class: Some(class), .. } => world.routines.core.classes[class.index()].name.clone(),
        OpKind::New { class: None, .. } => "main".into(),
        OpKind::Invoke(invoke) => match &invoke.callee {
            Callee::Method(method) => method.clone(),
            Callee::Block(_) => "block".into(),
            Callee::Loop(_) => "loop".into(),
        },
        _ => "value".into(),
    })
}

/// `left`, `this.next.in` or `any.Fork.out`. Two names of a function can be spelled alike.
pub(crate) fn spelling(world: &World, naming: &Naming, symbol: SymbolId) -> String {
    let (context, key) = &naming.symbols[symbol.index()];
    let party = |party: &Party| match *party {
        Party::Cog(cog) => cog_name(world, cog),
        Party::Task(task) => {
            world[task].first_call.map_or_else(|| "task".into(), |(caller, op)| value_name(world, caller, op))
        }
    };
    let along = |start: &str, access: &Access| {
        access.path.iter().fold(start.to_owned(), |path, selector| match *selector {
            Selector::Field(class, field) => {
                format!("{path}.{}", world.routines.core.classes[class.index()].fields[field.index()].name)
            }
            Selector::Outcome(0) => format!("{path}.result"),
            Selector::Outcome(index) => format!("{path}.result{}", index + 1),
        })
    };
    let (stem, side) = match key {
        Key::Made(op) => return value_name(world, *context, *op).to_string(),
        Key::Given(value, access) | Key::Linked(value, access) => {
            (along(&value_name(world, *context, *value), access), access.side)
        }
        Key::Returned(access) => (along("own", access), access.side),
        Key::Global(it, side) => (format!("any.{}", party(it)), *side),
        Key::OneOf(parties, side) => {
            (format!("{}.or.other", parties.first().map(party).unwrap_or_default()), *side)
        }
    };
    // A parameter needs no suffix where there is only one of it.
    let is_single = match key {
        Key::Given(value, access) => {
            let twin = |side| naming.find(*context, Key::Given(*value, Access { side, ..access.clone() }));
            twin(Side::In).and(twin(Side::Out)).is_none_or(|out| naming.merged.contains_key(&out))
        }
        _ => false,
    };
    match side {
        Side::In if !is_single => stem + ".in",
        Side::Out if !is_single => stem + ".out",
        _ => stem,
    }
}
