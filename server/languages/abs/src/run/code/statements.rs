//! Statements that decide what runs next.

use lam_base::Span;

use super::compiler::Compiler;
use super::imperative::Action;
use super::pure::{Formula, Operation, Storage};
use super::scope::is_int;
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, Value};
use crate::syntax::tree::{Arm, BinaryOperator, Expression, Identifier, SourceStatement, StatementKind};

impl<'a> Compiler<'a, '_, '_> {
    pub(super) fn write(&mut self, action: Action, target: Option<Storage>, span: Span) -> u32 {
        let spot = self.spot(span);
        self.here.writer.write(action, target, spot)
    }

    pub(super) fn local(&mut self, local: u32) -> Formula {
        self.here.writer.read(local);
        self.just(Operation::Read(Storage::Local(local)))
    }

    /// A new local with this value.
    pub(super) fn keep(&mut self, value: Formula, span: Span) -> u32 {
        let local = self.here.writer.local();
        self.write(Action::Evaluate(value), Some(Storage::Local(local)), span);
        local
    }

    pub(super) fn block(&mut self, statements: &'a [SourceStatement]) {
        let mark = self.here.names.mark();
        statements.iter().for_each(|statement| self.statement(statement));
        self.here.names.forget_since(mark);
    }

    fn nested(&mut self, statement: &'a SourceStatement) {
        self.block(std::slice::from_ref(statement));
    }

    fn statement(&mut self, statement: &'a SourceStatement) {
        let (span, annotations) = (statement.span, &statement.annotations[..]);
        self.costs(annotations, span);
        match &statement.kind {
            StatementKind::Skip => {}
            StatementKind::Suspend => self.await_all(&[], span),
            StatementKind::Await(guards) => self.await_all(guards, span),
            StatementKind::Declare { ty, name, value } => {
                let storage = Storage::Local(self.here.writer.local());
                match value {
                    Some(value) => self.effect(value, Some((storage, name, is_int(ty))), annotations),
                    None => {
                        let null = self.just(Operation::Constant(Value::Null));
                        self.write(Action::Evaluate(null), Some(storage), span);
                    }
                }
                self.here.names.declare(name.as_str(), storage, is_int(ty));
            }
            StatementKind::Assign { on_this, name, value } => self.assign(*on_this, name, value, annotations),
            StatementKind::Rebind { port, value, .. } => self.assign(true, port, value, annotations),
            StatementKind::Evaluate(value) => self.effect(value, None, annotations),
            StatementKind::Return(value) => self.result(value, annotations),
            StatementKind::Duration { min, max } => {
                let bounds = self.bounds(min, max.as_deref());
                self.write(Action::Sleep(bounds), None, span);
            }
            StatementKind::Assert(condition) => {
                let condition = self.formula(0, |this| {
                    this.expression(condition);
                    this.emit(Operation::Not);
                });
                let holds = self.write(Action::JumpUnless(condition, 0), None, span);
                self.throw(ConstructorId::ASSERTION_FAILS, span);
                self.here.writer.land(holds);
            }
            StatementKind::Throw(exception) | StatementKind::Die(exception) => {
                self.code.needs_erlang |= matches!(statement.kind, StatementKind::Die(_));
                let exception = self.formula_of(exception);
                self.write(Action::Throw(exception), None, span);
            }
            StatementKind::MoveCogTo(component) => {
                let component = self.formula_of(component);
                self.write(Action::MoveCog(component), None, span);
            }
            StatementKind::Block(statements) => self.block(statements),
            StatementKind::If { branches, otherwise } => self.branches(branches, otherwise.as_deref()),
            StatementKind::While { condition, body } => {
                let (start, test) = (self.here.writer.start_loop(), self.formula_of(condition));
                let exit = self.write(Action::JumpUnless(test, 0), None, condition.span);
                self.nested(body);
                let header = self.spot(span.to(condition.span));
                self.here.writer.end_loop(start, header);
                self.here.writer.land(exit);
            }
            StatementKind::Foreach { element, index, list, body } => {
                self.foreach(element, index.as_ref(), list, body)
            }
            StatementKind::Switch { subject, arms } => {
                let value = self.formula_of(subject);
                let value = self.keep(value, subject.span);
                let ends = self.arms(value, arms);
                self.throw(ConstructorId::NO_MATCH, subject.span);
                ends.into_iter().for_each(|end| self.here.writer.land(end));
            }
            StatementKind::Try { body, catches, finally } => {
                self.attempt(body, catches, finally.as_deref(), span)
            }
            StatementKind::Error => self.halt(span),
        }
    }

    pub(super) fn halt(&mut self, span: Span) {
        let halt = self.just(Operation::Halt(Omission::Unresolved));
        self.write(Action::Evaluate(halt), None, span);
    }

    fn throw(&mut self, exception: ConstructorId, span: Span) {
        let exception = self.just(Operation::Constant(Value::Atom(exception)));
        self.write(Action::Throw(exception), None, span);
    }

    /// Throws what a local holds, unless that is null.
    pub(super) fn rethrow(&mut self, local: u32, span: Span) {
        let exception = self.local(local);
        self.write(Action::Throw(exception), None, span);
    }

    fn branches(
        &mut self,
        branches: &'a [(Expression, SourceStatement)],
        otherwise: Option<&'a SourceStatement>,
    ) {
        let mut ends = Vec::new();
        for (condition, body) in branches {
            let test = self.formula_of(condition);
            let next = self.write(Action::JumpUnless(test, 0), None, condition.span);
            self.nested(body);
            ends.push(self.write(Action::Jump(0), None, body.span));
            self.here.writer.land(next);
        }
        otherwise.into_iter().for_each(|body| self.nested(body));
        ends.into_iter().for_each(|end| self.here.writer.land(end));
    }

    fn foreach(
        &mut self,
        element: &'a Identifier,
        index: Option<&'a Identifier>,
        list: &'a Expression,
        body: &'a SourceStatement,
    ) {
        let (items, zero) = (self.formula_of(list), self.just(Operation::Constant(Value::ZERO)));
        let (rest, span) = (self.keep(items, list.span), list.span);
        let count = index.map(|index| (index, self.keep(zero, span)));
        let (mark, start) = (self.here.names.mark(), self.here.writer.start_loop());
        let of = |this: &mut Self, local, operations: [Option<Operation>; 2]| {
            this.here.writer.read(local);
            let all = std::iter::once(Operation::Read(Storage::Local(local)))
                .chain(operations.into_iter().flatten());
            this.formula(0, |this| all.for_each(|operation| _ = this.emit(operation)))
        };
        let with = |value, operator| [Some(Operation::Constant(value)), Some(Operation::Binary(operator))];
        let part = |index| [Some(Operation::Select([(ConstructorId::CONS, index)].into())), None];

        let test = of(self, rest, with(Value::Atom(ConstructorId::NIL), BinaryOperator::NotEqual));
        let exit = self.write(Action::JumpUnless(test, 0), None, span);
        let head = of(self, rest, part(0));
        let head = self.keep(head, span);
        self.here.names.declare(element.as_str(), Storage::Local(head), false);
        let tail = of(self, rest, part(1));
        self.write(Action::Evaluate(tail), Some(Storage::Local(rest)), span);
        count
            .iter()
            .for_each(|(name, count)| self.here.names.declare(name.as_str(), Storage::Local(*count), true));
        self.nested(body);
        if let Some((_, count)) = count {
            let next = of(self, count, with(Value::Int(1), BinaryOperator::Add));
            self.write(Action::Evaluate(next), Some(Storage::Local(count)), span);
        }
        let header = self.spot(span);
        self.here.writer.end_loop(start, header);
        self.here.writer.land(exit);
        self.here.names.forget_since(mark);
    }

    /// Gives the jump at the end of each arm. What is written next runs if none fits.
    pub(super) fn arms(&mut self, subject: u32, arms: &'a [Arm<SourceStatement>]) -> Vec<u32> {
        let (mark, mut ends) = (self.here.names.mark(), Vec::new());
        for arm in arms {
            let (mut bound, first) = (Vec::new(), self.here.writer.lifetimes.len() as u32);
            self.here.temporaries = 0;
            let pattern = self.pattern(&arm.pattern, &mut bound);
            for name in &bound {
                self.here.names.declare(name, Storage::Local(self.here.writer.local()), false);
            }
            self.here.writer.read(subject);
            let binds = first..first + bound.len() as u32;
            let next =
                self.write(Action::Match { subject, pattern, binds, otherwise: 0 }, None, arm.pattern.span);
            self.nested(&arm.body);
            ends.push(self.write(Action::Jump(0), None, arm.body.span));
            self.here.writer.land(next);
            self.here.names.forget_since(mark);
        }
        ends
    }

    /// ```text
    /// unhandled = null; body; jump end       an exception here goes to `caught`
    /// arms; throw caught                     one here goes to `unhandled`
    /// end: finally; throw unhandled
    /// ```
    fn attempt(
        &mut self,
        body: &'a SourceStatement,
        catches: &'a [Arm<SourceStatement>],
        finally: Option<&'a SourceStatement>,
        span: Span,
    ) {
        let null = self.just(Operation::Constant(Value::Null));
        let (unhandled, first) = (self.keep(null, span), self.here.writer.position());
        self.nested(body);
        let done = self.write(Action::Jump(0), None, span);
        let (caught, second) = (self.here.writer.local(), self.here.writer.position());
        self.here.writer.handle_since(first, caught);
        let ends = self.arms(caught, catches);
        self.rethrow(caught, span);
        self.here.writer.handle_since(second, unhandled);
        ends.into_iter().chain([done]).for_each(|end| self.here.writer.land(end));
        finally.into_iter().for_each(|body| self.nested(body));
        self.rethrow(unhandled, span);
    }
}
