//! Lowers statements, and drops those that touch no reference and cannot wait or throw.
//!
//! It recurses as deep as the parser lets statements nest.

use lam_base::Span;

use super::body::BodyLowering;
use crate::core::{Block, Effect, Holds, Operand, Pure, Statement, Target};
use crate::names::{Coverage, Reader};
use crate::syntax::tree::{
    Arm, AwaitGuard, Expression, ExpressionKind, GuardKind, Identifier, SourceStatement, StatementKind,
};

/// The annotations whose values are worked out when their statement runs.
const EVALUATED: [&str; 5] = ["Cost", "DataSize", "Deadline", "DC", "HTTPName"];

impl<'a> BodyLowering<'a, '_, '_> {
    /// All the statements of a method or a block of a class.
    pub(super) fn code(&mut self, statements: &'a [SourceStatement]) {
        statements.iter().for_each(|statement| self.note_assigned(statement));
        for (index, statement) in statements.iter().enumerate() {
            self.statement(statement, index + 1 == statements.len());
        }
    }

    pub(super) fn note_assigned(&mut self, statement: &'a SourceStatement) {
        let mut note = |inner| self.note_assigned(inner);
        match &statement.kind {
            StatementKind::Assign { name, .. } => _ = self.assigned.insert(name.as_str()),
            StatementKind::Block(inner) => inner.iter().for_each(note),
            StatementKind::If { branches, otherwise } => {
                branches.iter().map(|(_, body)| body).chain(otherwise.as_deref()).for_each(note);
            }
            StatementKind::While { body, .. } | StatementKind::Foreach { body, .. } => note(body),
            StatementKind::Switch { arms, .. } => arms.iter().map(|arm| &arm.body).for_each(note),
            StatementKind::Try { body, catches, finally } => {
                catches.iter().map(|arm| &arm.body).chain([&**body]).chain(finally.as_deref()).for_each(note);
            }
            _ => {}
        }
    }

    fn statement(&mut self, statement: &'a SourceStatement, is_last: bool) {
        let annotations = &statement.annotations;
        for annotation in annotations {
            if annotation.tag.as_ref().is_some_and(|tag| EVALUATED.contains(&tag.last())) {
                self.pure(&annotation.value, false);
            }
        }
        match &statement.kind {
            StatementKind::Skip | StatementKind::Error => {}
            StatementKind::Suspend => self.block.push(Statement::Await(Box::default())),
            StatementKind::Declare { ty, name, value } => {
                let holds = self.reader.holds(ty);
                let value = value
                    .as_ref()
                    .map_or(Effect::Pure(Pure::Null), |value| self.effect(value, &holds, annotations));
                let target = self.declare(name.as_str(), holds);
                self.assign(target, value);
            }
            StatementKind::Assign { on_this, name, value } => {
                self.assign_to(*on_this, name, value, annotations)
            }
            StatementKind::Evaluate(value) => {
                let value = self.effect(value, &Holds::Nothing, annotations);
                self.assign(Target::Nowhere, value);
            }
            StatementKind::Return(value) => {
                let value = self.effect(value, &self.result.clone(), annotations);
                self.assign(
                    if self.result == Holds::Nothing { Target::Nowhere } else { Target::Result },
                    value,
                );
                if !is_last {
                    self.reader.give_up(
                        statement.span,
                        "in ABS, a `return` must be the method's last statement",
                        "keep the result in a variable, and return that at the end",
                    );
                }
            }
            StatementKind::Await(guards) => self.await_all(guards),
            StatementKind::Duration { min, max } => {
                [min].into_iter().chain(max.as_deref()).for_each(|bound| _ = self.pure(bound, false));
            }
            StatementKind::MoveCogTo(component) => _ = self.pure(component, false),
            StatementKind::Assert(condition) => {
                self.pure(condition, false);
                self.may_throw();
            }
            StatementKind::Throw(exception) | StatementKind::Die(exception) => {
                let exception = self.pure(exception, true);
                self.block.push(Statement::Throw(exception));
            }
            StatementKind::Block(inner) => {
                let mark = self.reader.variables.mark();
                for (index, statement) in inner.iter().enumerate() {
                    self.statement(statement, is_last && index + 1 == inner.len());
                }
                self.reader.variables.forget_since(mark);
            }
            StatementKind::If { branches, otherwise } => {
                branches.iter().for_each(|(condition, _)| _ = self.pure(condition, false));
                let bodies = branches.iter().map(|(_, body)| Some(body)).chain([otherwise.as_deref()]);
                let blocks = bodies
                    .map(|body| {
                        self.nested(|this| body.into_iter().for_each(|body| this.statement(body, is_last)))
                    })
                    .collect();
                self.branch(blocks);
            }
            StatementKind::While { condition, body } => self.while_loop(condition, body, statement.span),
            StatementKind::Foreach { element, index, list, body } => {
                self.foreach(element, index.as_ref(), list, body, statement.span);
            }
            StatementKind::Switch { subject, arms } => {
                let subject = self.pure(subject, true);
                let (blocks, is_complete) = self.arms(arms, &subject);
                if !is_complete {
                    self.may_throw();
                }
                self.branch(blocks);
            }
            StatementKind::Try { body, catches, finally } => {
                let block = self.block_of(Some(body));
                let (catches, catches_all) = self.arms(catches, &Pure::Exactly(Operand::Thrown));
                let finally = self.block_of(finally.as_deref());
                if catches.iter().chain([&block, &finally]).any(|block| !block.is_empty()) {
                    self.block.push(Statement::Try { block, catches, catches_all, finally });
                }
            }
            StatementKind::Rebind { object, port, value } => {
                match object.as_deref().map(|object| &object.kind) {
                    None | Some(ExpressionKind::This) => self.assign_to(true, port, value, annotations),
                    Some(_) => self.reader.give_up(
                        statement.span,
                        "`rebind` writes a field of another object",
                        "let a method of that object set the field",
                    ),
                }
            }
        }
    }

    fn block_of(&mut self, statement: Option<&'a SourceStatement>) -> Block {
        self.nested(|this| statement.into_iter().for_each(|statement| this.statement(statement, false)))
    }

    fn branch(&mut self, blocks: Box<[Block]>) {
        if blocks.iter().any(|block| !block.is_empty()) {
            self.block.push(Statement::Branch(blocks));
        }
    }

    fn await_all(&mut self, guards: &'a [AwaitGuard]) {
        let (mut futures, mut throws) = (Vec::new(), false);
        for guard in guards {
            match &guard.kind {
                GuardKind::Future(future) => futures.push(self.guard(future, guard.span)),
                GuardKind::Condition(condition) => {
                    self.reader.has_conditions = true;
                    throws |= self.throws(condition);
                }
                GuardKind::Duration { min, max } => {
                    [min].into_iter().chain(max.as_deref()).for_each(|bound| throws |= self.throws(bound));
                }
            }
        }
        if throws {
            // It may throw before the futures are resolved, with or without having freed the cog.
            self.may_throw();
            self.block.extend([Statement::Await(Box::default()), Statement::MayThrow]);
        }
        self.block.push(Statement::Await(futures.into()));
        if throws {
            self.may_throw();
        }
    }

    fn while_loop(&mut self, condition: &'a Expression, body: &'a SourceStatement, span: Span) {
        let throws = self.throws(condition);
        if throws {
            self.may_throw();
        }
        self.repeat(span.to(condition.span), |this| {
            this.statement(body, false);
            if throws && !this.block.is_empty() {
                this.may_throw();
            }
        });
    }

    fn foreach(
        &mut self,
        element: &'a Identifier,
        index: Option<&'a Identifier>,
        list: &'a Expression,
        body: &'a SourceStatement,
        span: Span,
    ) {
        let mut items = self.pure(list, true);
        if items != Pure::Null {
            let copy = self.add_local("", Holds::Anything);
            self.assign(Target::Local(copy), Effect::Pure(items));
            items = Pure::Exactly(Operand::Local(copy));
        }
        self.repeat(span.to(list.span), |this| {
            this.bind_part(element.as_str(), &items);
            index.into_iter().for_each(|index| this.reader.variables.declare(index.as_str(), None));
            this.statement(body, false);
        });
    }

    fn repeat(&mut self, header: Span, write: impl FnOnce(&mut Self)) {
        let (site, block) = (self.site(header), self.nested(write));
        match block.is_empty() {
            true => self.forget_last_site(),
            false => self.block.push(Statement::Loop { site, block }),
        }
    }

    /// Also tells whether some pattern must match.
    pub(super) fn arms(&mut self, arms: &'a [Arm<SourceStatement>], subject: &Pure) -> (Box<[Block]>, bool) {
        let mut coverage = Coverage::default();
        let lower = |arm: &'a Arm<SourceStatement>| {
            self.nested(|this| {
                for name in this.reader.match_pattern(&arm.pattern, &mut coverage) {
                    this.bind_part(name, subject);
                }
                this.statement(&arm.body, false);
            })
        };
        (arms.iter().map(lower).collect(), coverage.is_complete)
    }

    /// Declares a variable that has no declared type, and gives it a part of a value.
    fn bind_part(&mut self, name: &'a str, whole: &Pure) {
        let part = match whole {
            Pure::Exactly(operand) => Pure::PartsOf([*operand].into()),
            _ => whole.clone(),
        };
        let holds = if part == Pure::Null && !self.assigned.contains(name) {
            Holds::Nothing
        } else {
            Holds::Anything
        };
        let target = self.declare(name, holds);
        self.assign(target, Effect::Pure(part));
    }
}
