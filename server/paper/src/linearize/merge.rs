//! Transformation 3: the recursive calls of a function become one call of an auxiliary function.
//!
//! It is the only one that changes the answer. The merged calls share their fresh names, which
//! adds circularities. And copy `k` of the body only ever repeats call `k`, which loses some.

use lam_base::Meter;
use lam_model::{FunctionId, ListedFunction, NameId, Rewriter};

use super::linearized::{Linearized, Obstacle, cost};

/// Gives the auxiliary function one copy of the parameters and of the body for each recursive call.
///
/// `h(t) = (t, x) & h(x) & h(y)` has two recursive calls, so it becomes `h(t) = h.aux(t, t)`.
/// The first copy passes on the arguments of the first call, and the second those of the second:
/// `h.aux(t, t') = (t, x) & (t', x) & h.aux(x, y)`.
pub(super) fn merge_calls(
    program: &mut Linearized,
    id: FunctionId,
    meter: &mut Meter,
) -> Result<(), Obstacle> {
    let ListedFunction { function, names, name, .. } = &program.listing[id];
    let calls: Vec<_> = function.calls().map(|(_, call)| call).filter(|call| call.callee == id).collect();
    let (arity, copies) = (function.arity(), calls.len());
    program.check_arity(id, copies * arity)?;
    meter.spend(cost(function).saturating_mul(copies))?;

    let auxiliary = FunctionId::new(program.listing.definitions.len());
    let (mut body, mut arguments) = (Rewriter::default(), Vec::new());
    for (copy, &call) in calls.iter().enumerate() {
        let rename = |name: NameId| {
            NameId::new(name.index() + arity * if function.is_parameter(name) { copy } else { copies - 1 })
        };
        body.copy(
            function,
            rename,
            |body, callee, arguments| {
                if callee == id { body.zero() } else { body.call(callee, arguments) }
            },
        );
        arguments.extend(function.arguments(call).iter().copied().map(rename));
    }
    body.call(auxiliary, arguments);
    body.all(copies + 1);
    let repeated = || (0..copies).flat_map(|_| 0..arity);
    let names: Vec<_> = repeated().chain(arity..names.len()).map(|name| names[name].clone()).collect();
    let (name, function) = (format!("{name}.aux").into(), body.finish(copies * arity, names.len()));

    let mut entry = Rewriter::default();
    entry.call(auxiliary, repeated().map(NameId::new));
    let original = &mut program.listing[id];
    original.function = entry.finish(arity, arity);
    original.names.truncate(arity);
    let (source, position) = (original.source, original.position);
    program.listing.push(ListedFunction { name, names, function, comment: None, source, position });
    program.rewritten.insert(auxiliary);
    program.note(id, format!("Transformation 3: its {copies} recursive calls are merged into one."));
    Ok(())
}
