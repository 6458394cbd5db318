//! The names of statements, expressions, patterns and types. It recurses as deep as the parser lets them nest.

use lam_base::Span;
use lam_front::{Usage, WordKind};

use super::value_types::ValueType;
use super::walker::Walker;
use crate::names::space::Space;
use crate::syntax::tree::{
    Annotation, Arm, EffectExpression, EffectKind, Expression, ExpressionKind, GuardKind, Identifier,
    Pattern, PatternKind, SourceStatement, StatementKind, TypeUse, TypedName,
};

impl<'a> Walker<'a, '_> {
    pub(super) fn block(&mut self, statements: &'a [SourceStatement], span: Span) {
        let end = self.inner_end(span);
        statements.iter().for_each(|statement| self.statement(statement, end));
    }

    fn branch(&mut self, statement: &'a SourceStatement) {
        self.statement(statement, statement.span.end);
    }

    /// What it declares is visible up to `end`.
    fn statement(&mut self, statement: &'a SourceStatement, end: u32) {
        use StatementKind::*;
        self.annotations(&statement.annotations);
        match &statement.kind {
            Skip | Suspend => {}
            Error => self.declare_unparsed(statement.span, end),
            Declare { ty, name, value } => {
                self.ty(ty);
                value.iter().for_each(|value| self.effect(value));
                self.bind_new(WordKind::Variable, Some(ty), name, Span { start: statement.span.end, end });
            }
            Assign { on_this, name, value } => {
                self.variable(name, *on_this);
                self.effect(value);
            }
            Rebind { object, port, value } => {
                object.iter().for_each(|object| self.expression(object));
                self.variable(port, true);
                self.effect(value);
            }
            Evaluate(value) | Return(value) => self.effect(value),
            Await(guards) => guards.iter().for_each(|guard| match &guard.kind {
                GuardKind::Future(value) | GuardKind::Condition(value) => self.expression(value),
                GuardKind::Duration { min, max } => self.expressions([min].into_iter().chain(max.as_deref())),
            }),
            Duration { min, max } => self.expressions([min].into_iter().chain(max.as_deref())),
            Assert(value) | Throw(value) | Die(value) | MoveCogTo(value) => self.expression(value),
            Block(inner) => self.block(inner, statement.span),
            If { branches, otherwise } => {
                self.expressions(branches.iter().map(|(condition, _)| condition));
                branches
                    .iter()
                    .map(|(_, body)| body)
                    .chain(otherwise.as_deref())
                    .for_each(|it| self.branch(it));
            }
            While { condition, body } => {
                self.expression(condition);
                self.branch(body);
            }
            Foreach { element, index, list, body } => {
                self.expression(list);
                let visible = Span { start: list.span.end, end: self.inner_end(body.span) };
                let ty = self.scope.type_of(list, list.span).element();
                for (name, ty) in
                    [(element, ty)].into_iter().chain(index.iter().map(|it| (it, ValueType::default())))
                {
                    let hidden =
                        self.scope.local(name.as_str(), false, body.span).map(|it| it.declared.clone());
                    self.bind(
                        self.text.value(WordKind::Variable, None, name),
                        ty,
                        visible,
                        Vec::from_iter(hidden),
                    );
                }
                self.branch(body);
            }
            Switch { subject, arms } => {
                self.expression(subject);
                self.arms(arms, &self.scope.type_of(subject, subject.span));
            }
            Try { body, catches, finally } => {
                self.branch(body);
                self.arms(catches, &ValueType::default());
                finally.iter().for_each(|finally| self.branch(finally));
            }
        }
    }

    pub(super) fn arms(&mut self, arms: &'a [Arm<SourceStatement>], subject: &ValueType) {
        for Arm { pattern, body } in arms {
            self.pattern(pattern, subject, self.inner_end(body.span));
            self.branch(body);
        }
    }

    fn pattern(&mut self, pattern: &'a Pattern, ty: &ValueType, end: u32) {
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) => {}
            PatternKind::Variable(name) if self.scope.variable(name.as_str(), name.span).is_empty() => {
                let visible = Span { start: name.span.end, end };
                self.bind(self.text.value(WordKind::Variable, None, name), ty.clone(), visible, Vec::new());
            }
            PatternKind::Variable(name) => self.variable(name, false),
            PatternKind::Constructor { name, arguments } => {
                self.global(Space::Constructor, name, Usage::Other);
                let mut types = self.scope.typer().arguments(name, ty).into_iter();
                arguments.iter().for_each(|it| self.pattern(it, &types.next().unwrap_or_default(), end));
            }
        }
    }

    fn effect(&mut self, effect: &'a EffectExpression) {
        match &effect.kind {
            EffectKind::Pure(value) | EffectKind::Get(value) => self.expression(value),
            EffectKind::New { class, arguments, .. } => {
                self.global(Space::Class, class, Usage::Call);
                self.expressions(arguments);
            }
            EffectKind::Call { receiver, method, arguments, .. } => {
                let meanings = self.scope.methods(Some(receiver), method.as_str(), receiver.span);
                self.name(method, WordKind::Method, Usage::Call, meanings);
                self.expressions([&**receiver].into_iter().chain(arguments));
            }
            EffectKind::Original { arguments, .. } => self.expressions(arguments),
        }
    }

    pub(super) fn variable(&mut self, name: &'a Identifier, is_field: bool) {
        let text = name.as_str();
        let meanings = if is_field { self.scope.fields(text) } else { self.scope.variable(text, name.span) };
        self.name(name, if is_field { WordKind::Field } else { WordKind::Variable }, Usage::Other, meanings);
    }

    pub(super) fn expressions(&mut self, all: impl IntoIterator<Item = &'a Expression>) {
        all.into_iter().for_each(|expression| self.expression(expression));
    }

    fn expression(&mut self, expression: &'a Expression) {
        use ExpressionKind::*;
        match &expression.kind {
            Variable(name) => self.variable(name, false),
            Field(name) => self.variable(name, true),
            Constructor { name, .. } => self.global(Space::Constructor, name, Usage::Call),
            Call { function, .. } | ListCall { function, .. } => {
                self.global(Space::Function, function, Usage::Call)
            }
            Implements { interface, .. } | Cast { interface, .. } => {
                self.global(Space::Type, interface, Usage::Other)
            }
            PartialCall { function, functions, arguments } => {
                self.global(Space::PartialFunction, function, Usage::Call);
                functions.iter().for_each(|given| match &given.kind {
                    Variable(name) => self.global(Space::Function, name, Usage::Call),
                    _ => self.expression(given),
                });
                return self.expressions(arguments);
            }
            Lambda { parameters, body } => parameters.iter().for_each(|it| self.bind_typed(it, body.span)),
            Let { bindings, .. } => {
                for (variable, value) in bindings {
                    self.bind_typed(variable, Span { start: value.span.end, ..expression.span });
                }
            }
            Case { subject, arms } => {
                let ty = self.scope.type_of(subject, subject.span);
                arms.iter().for_each(|arm| self.pattern(&arm.pattern, &ty, arm.body.span.end));
            }
            _ => {}
        }
        expression.for_each_child(|child| self.expression(child));
    }

    fn bind_typed(&mut self, TypedName { ty, name }: &'a TypedName, visible: Span) {
        self.ty(ty);
        let value_type = self.scope.typer().written(ty);
        self.bind(self.text.value(WordKind::Variable, Some(ty), name), value_type, visible, Vec::new());
    }

    pub(super) fn ty(&mut self, ty: &'a TypeUse) {
        self.annotations(&ty.annotations);
        self.global(Space::Type, &ty.name, Usage::Other);
        ty.arguments.iter().for_each(|argument| self.ty(argument));
    }

    pub(super) fn annotations(&mut self, annotations: &'a [Annotation]) {
        for Annotation { tag, value } in annotations {
            tag.iter().for_each(|tag| self.global(Space::Type, tag, Usage::Other));
            self.expression(value);
        }
    }
}
