//! What can be read off the statements of a block without following them.

use crate::core::{Call, CallMode, Class, Core, Effect, New, Operand, Pure, Statement, Target};

/// Visits each statement, nested ones too. The recursion is as deep as blocks nest.
pub(super) fn each_statement(block: &[Statement], visit: &mut impl FnMut(&Statement)) {
    for statement in block {
        visit(statement);
        match statement {
            Statement::Branch(blocks) => blocks.iter().for_each(|block| each_statement(block, visit)),
            Statement::Loop { block, .. } => each_statement(block, visit),
            Statement::Try { block, catches, finally, .. } => {
                catches.iter().chain([block, finally]).for_each(|block| each_statement(block, visit));
            }
            _ => {}
        }
    }
}

/// Visits the operands of a statement, but not those of the statements in it.
pub(super) fn each_operand(statement: &Statement, mut visit: impl FnMut(Operand)) {
    let mut pure = |pure: &Pure| match pure {
        Pure::Null => {}
        Pure::Exactly(operand) => visit(*operand),
        Pure::PartsOf(operands) => operands.iter().copied().for_each(&mut visit),
    };
    match statement {
        Statement::Assign(_, Effect::Pure(value)) | Statement::Throw(value) => pure(value),
        Statement::Assign(_, Effect::New(new)) => new.arguments.iter().for_each(pure),
        Statement::Assign(_, Effect::Call(call)) => {
            call.arguments.iter().chain([&call.receiver]).for_each(pure)
        }
        Statement::Assign(_, Effect::Get(guard)) => pure(&guard.future),
        Statement::Await(guards) => guards.iter().for_each(|guard| pure(&guard.future)),
        _ => {}
    }
}

pub(crate) fn statement_count(core: &Core) -> usize {
    let mut count = 0;
    core.bodies.iter().for_each(|body| each_statement(&body.block, &mut |_| count += 1));
    count
}

pub(crate) fn mentions_destiny(core: &Core) -> bool {
    let mut is_mentioned = false;
    for body in &core.bodies {
        each_statement(&body.block, &mut |statement| {
            each_operand(statement, |operand| is_mentioned |= operand == Operand::Destiny);
        });
    }
    is_mentioned
}

#[derive(Clone, Copy)]
pub(crate) struct FieldUse {
    pub writes: Writes,
    /// Whether it can be read before it has been given a value.
    pub starts_null: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Writes {
    Never,
    InInit,
    Anywhere,
}

/// By field.
pub(super) fn field_uses(core: &Core, class: &Class) -> Vec<FieldUse> {
    let unused = |field| FieldUse { writes: Writes::Never, starts_null: field >= class.parameter_count };
    let mut uses: Vec<_> = (0..class.fields.len()).map(unused).collect();
    let others = class.methods.iter().map(|method| method.body).chain(class.recovery);
    let bodies = others.map(|body| (body, Writes::Anywhere));
    for (body, writes) in bodies.chain(class.init.map(|init| (init, Writes::InInit))) {
        each_statement(&core.bodies[body.index()].block, &mut |statement| {
            if let Statement::Assign(Target::Field(field), _) = statement {
                uses[field.index()].writes = uses[field.index()].writes.max(writes);
            }
        });
    }
    if let Some(init) = class.init {
        find_initialised(&core.bodies[init.index()].block, &mut uses);
    }
    uses
}

/// Finds the fields that an init block surely assigns before any code can read them.
fn find_initialised(init: &[Statement], uses: &mut [FieldUse]) {
    let (mut is_read, mut may_reenter) = (vec![false; uses.len()], false);
    for outermost in init {
        each_statement(std::slice::from_ref(outermost), &mut |statement| {
            let is_deferred = matches!(
                statement,
                Statement::Assign(
                    _,
                    Effect::Call(Call { mode: CallMode::Async, .. })
                        | Effect::New(New { is_local: false, .. })
                )
            );
            each_operand(statement, |operand| match operand {
                Operand::Field(field) => is_read[field.index()] = true,
                Operand::This => may_reenter |= !is_deferred,
                _ => {}
            });
        });
        if may_reenter {
            return;
        }
        if let Statement::Assign(Target::Field(field), _) = outermost {
            uses[field.index()].starts_null &= is_read[field.index()];
        }
    }
}
