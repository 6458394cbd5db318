//! Lowers the parts of a class.

use lam_base::Code;
use rustc_hash::FxHashMap;

use super::body::{BodyLowering, LoweredBody, Members, target_of};
use super::reader::ClassReader;
use crate::core::{BodyKind, Effect, FieldId, Holds, Operand, Pure, Slot, Statement};
use crate::names::{Answer, FlatClass, InterfaceFacts, Join, MethodVersion, Provenance, Question, Reader};
use crate::problem::{Problem, the};

pub(super) fn implemented(reader: &mut ClassReader, flat: &FlatClass) -> InterfaceFacts {
    let mut all = InterfaceFacts::default();
    for (from, name) in &flat.implements {
        reader.home = from.home;
        match reader.ask(Question::Interface, name) {
            Answer::Interface(facts) => _ = all.join(&facts),
            _ => all.has_unknown = true,
        }
    }
    all
}

pub(super) fn fields<'a>(reader: &mut ClassReader<'a, '_>, flat: &FlatClass<'a>) -> Vec<Slot> {
    let parameters = flat.tree.parameters.iter().map(|parameter| (flat.from, &parameter.ty, &parameter.name));
    let others = flat.fields.iter().map(|(from, field)| (*from, &field.ty, &field.name));
    let (mut slots, mut seen) = (Vec::new(), FxHashMap::default());
    for (index, (from, ty, name)) in parameters.chain(others).enumerate() {
        reader.home = from.home;
        let (holds, spot) = (reader.holds(ty), from.home.spot(name.span));
        let operand = (holds != Holds::Nothing).then_some(Operand::Field(FieldId::new(slots.len())));
        if operand.is_some() || index < flat.tree.parameters.len() {
            slots.push(Slot { name: operand.map_or("", |_| name.as_str()).into(), holds });
        }
        reader.variables.declare_field(name.as_str(), operand);
        // Two fields of one name hide nothing unless one has references.
        if let Some((first, earlier)) = seen.insert(name.as_str(), (spot, operand))
            && operand.or(earlier).is_some()
        {
            reader.problems.push(Problem::duplicate(&the("field", name.as_str()), spot, first));
        }
    }
    slots
}

/// Reads a member in its own scope, where it was written.
fn member<'a, T>(
    reader: &mut ClassReader<'a, '_>,
    from: Provenance<'a>,
    has_error: bool,
    read: impl FnOnce(&mut ClassReader<'a, '_>) -> T,
) -> T {
    let mark = reader.variables.mark();
    reader.enter(from, has_error);
    let result = read(reader);
    reader.variables.forget_since(mark);
    result
}

pub(super) fn init<'a>(
    reader: &mut ClassReader<'a, '_>,
    members: Members,
    flat: &FlatClass<'a>,
) -> LoweredBody {
    member(reader, flat.from, false, |reader| {
        let mut body = BodyLowering::new(reader, members, flat.tree.name.span);
        for (from, field) in &flat.fields {
            let Some(value) = &field.value else { continue };
            body.reader.enter(*from, false);
            let target = target_of(body.reader.variables.field(field.name.as_str()).flatten());
            let value = body.pure(value, *body.holds_of(target) != Holds::Nothing);
            body.assign(target, Effect::Pure(value));
        }
        if let Some(block) = &flat.tree.init {
            body.reader.enter(flat.from, block.has_error);
            body.code(&block.statements);
        }
        body.finish(BodyKind::Init)
    })
}

pub(super) fn recovery<'a>(
    reader: &mut ClassReader<'a, '_>,
    members: Members,
    flat: &FlatClass<'a>,
) -> LoweredBody {
    member(reader, flat.from, flat.tree.has_error, |reader| {
        let mut body = BodyLowering::new(reader, members, flat.tree.name.span);
        flat.tree.recover.iter().for_each(|arm| body.note_assigned(&arm.body));
        let (arms, _) = body.arms(&flat.tree.recover, &Pure::Exactly(Operand::Thrown));
        body.block.push(Statement::Branch(arms));
        body.finish(BodyKind::Recovery)
    })
}

pub(super) fn method<'a>(
    reader: &mut ClassReader<'a, '_>,
    members: Members,
    version: MethodVersion<'a>,
    earlier: &[MethodVersion<'a>],
) -> LoweredBody {
    let signature = &version.tree.signature;
    member(reader, version.from, version.tree.body.has_error, |reader| {
        let mut body = BodyLowering::new(reader, members, signature.name.span);
        (body.earlier, body.result) = (earlier, body.reader.holds(&signature.result));
        let mut seen = FxHashMap::default();
        for parameter in &signature.parameters {
            let (name, spot) = (parameter.name.as_str(), version.from.home.spot(parameter.name.span));
            if let Some(first) = seen.insert(name, spot) {
                let duplicate = Problem::duplicate(&the("parameter", name), spot, first);
                body.reader.problems.push(Problem { code: Code::DuplicateParameter, ..duplicate });
            }
            body.add_parameter(parameter);
        }
        body.code(&version.tree.body.statements);
        body.finish(BodyKind::Method(signature.name.as_str().into()))
    })
}
