//! A core program in a few words.

use crate::core::*;
use crate::front::program::AbsProgram;

/// One line for each body that is not the library's.
pub(super) fn bodies(program: &AbsProgram) -> String {
    let core = &program.lowered.core;
    let own = (0..core.bodies.len()).map(BodyId::new).filter(|&body| !program.is_library(body));
    own.map(|id| Notation { core, body: &core.bodies[id.index()], id }.line()).collect()
}

struct Notation<'a> {
    core: &'a Core,
    body: &'a Body,
    id: BodyId,
}

impl Notation<'_> {
    fn class(&self) -> &Class {
        &self.core.classes[self.body.class.unwrap().index()]
    }

    fn line(&self) -> String {
        let name = match &self.body.kind {
            BodyKind::Main => "main".to_owned(),
            BodyKind::Method(_) => {
                let method = self.class().methods.iter().find(|method| method.body == self.id).unwrap();
                format!(
                    "{}.{}{}",
                    self.class().name,
                    method.name,
                    if method.is_http_callable { " (http)" } else { "" }
                )
            }
            kind => format!("{}.{kind:?}", self.class().name),
        };
        format!("{name} {}\n", self.block(&self.body.block))
    }

    fn block(&self, block: &[Statement]) -> String {
        format!("{{{}}}", joined(block, "; ", |statement| self.statement(statement)))
    }

    fn statement(&self, statement: &Statement) -> String {
        match statement {
            Statement::Assign(Target::Nowhere, value) => self.effect(value),
            Statement::Assign(Target::Result, value) => format!("return {}", self.effect(value)),
            Statement::Assign(Target::Local(id), value) => {
                format!("{} = {}", self.operand(Operand::Local(*id)), self.effect(value))
            }
            Statement::Assign(Target::Field(id), value) => {
                format!("{} = {}", self.operand(Operand::Field(*id)), self.effect(value))
            }
            Statement::Await(guards) => {
                format!("await({})", joined(guards, ", ", |guard| self.pure(&guard.future)))
            }
            Statement::MayThrow => "may throw".to_owned(),
            Statement::Throw(value) => format!("throw {}", self.pure(value)),
            Statement::Branch(blocks) => joined(blocks, " or ", |block| self.block(block)),
            Statement::Loop { block, .. } => format!("loop {}", self.block(block)),
            Statement::Try { block, catches, catches_all, finally } => {
                let (all, catches) = (
                    if *catches_all { " all" } else { "" },
                    joined(catches, " or ", |block| self.block(block)),
                );
                format!("try {} catch{all} {catches} finally {}", self.block(block), self.block(finally))
            }
        }
    }

    fn effect(&self, effect: &Effect) -> String {
        let list = |arguments| joined(arguments, ", ", |argument| self.pure(argument));
        match effect {
            Effect::Pure(value) => self.pure(value),
            Effect::Get(guard) => format!("{}.get", self.pure(&guard.future)),
            Effect::New(new) => {
                let (class, place) =
                    (&self.core.classes[new.class.index()].name, if new.is_local { "local" } else { "cog" });
                format!(
                    "{}{place} {class}({})",
                    if new.is_exposed { "exposed " } else { "" },
                    list(&new.arguments)
                )
            }
            Effect::Call(call) => format!(
                "{:?} {}.{}({})",
                call.mode,
                self.pure(&call.receiver),
                call.method,
                list(&call.arguments)
            ),
        }
    }

    fn pure(&self, value: &Pure) -> String {
        match value {
            Pure::Null => "-".to_owned(),
            Pure::Exactly(operand) => self.operand(*operand),
            Pure::PartsOf(operands) => {
                format!("<{}>", joined(operands, ", ", |operand| self.operand(*operand)))
            }
        }
    }

    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Local(id) => format!("${}", self.body.locals[id.index()].name),
            Operand::Field(id) => format!("this.{}", self.class().fields[id.index()].name),
            other => format!("{other:?}"),
        }
    }
}

fn joined<T>(items: &[T], separator: &str, write: impl Fn(&T) -> String) -> String {
    items.iter().map(write).collect::<Vec<_>>().join(separator)
}
