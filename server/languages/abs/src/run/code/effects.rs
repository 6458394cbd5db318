//! Assignments, calls, `new` and waits.

use lam_base::Span;

use super::compiler::Compiler;
use super::imperative::{Action, Creation, FutureGuard, Guards, MethodCall};
use super::pure::{Formula, Operation, Storage};
use crate::names::hidden_name;
use crate::names::space::Space;
use crate::run::values::ConstructorId;
use crate::syntax::tree::{
    Annotation, AwaitGuard, CallStyle, EffectExpression, EffectKind, Expression, ExpressionKind, GuardKind,
    Identifier,
};

/// A variable, its name, and whether it is declared as an `Int`.
type Assigned<'a> = (Storage, &'a Identifier, bool);

pub(super) fn tagged<'a>(annotations: &'a [Annotation], name: &str) -> Option<&'a Expression> {
    let has_tag = |annotation: &&Annotation| annotation.tag.as_ref().is_some_and(|tag| tag.last() == name);
    annotations.iter().find(has_tag).map(|annotation| &annotation.value)
}

impl<'a> Compiler<'a, '_, '_> {
    pub(super) fn costs(&mut self, annotations: &'a [Annotation], span: Span) {
        for (tag, resource) in [("Cost", ConstructorId::SPEED), ("DataSize", ConstructorId::BANDWIDTH)] {
            let Some(amount) = tagged(annotations, tag) else { continue };
            let amount = self.formula_of(amount);
            let local = self.keep(amount, span);
            self.here.writer.read(local);
            self.write(Action::Consume { resource, local }, None, span);
        }
    }

    pub(super) fn assign(
        &mut self,
        on_this: bool,
        name: &'a Identifier,
        value: &'a EffectExpression,
        annotations: &'a [Annotation],
    ) {
        match self.here.names.get(name.as_str(), on_this) {
            Some(variable) => {
                self.effect(value, Some((variable.storage, name, variable.is_int)), annotations)
            }
            None => self.halt(name.span),
        }
    }

    pub(super) fn result(&mut self, value: &'a EffectExpression, annotations: &'a [Annotation]) {
        let result = if let EffectKind::Pure(value) = &value.kind {
            self.formula_of(value)
        } else {
            let local = self.here.writer.local();
            self.action(value, Some(Storage::Local(local)), None, annotations);
            self.local(local)
        };
        self.write(Action::Return(result), None, value.span);
    }

    pub(super) fn effect(
        &mut self,
        effect: &'a EffectExpression,
        assigned: Option<Assigned>,
        annotations: &'a [Annotation],
    ) {
        let target = assigned.map(|(storage, ..)| storage);
        match &effect.kind {
            EffectKind::Pure(value) => {
                self.evaluate(value, target, assigned.is_some_and(|(.., is_int)| is_int))
            }
            _ => self.action(effect, target, assigned.map(|(_, name, _)| name), annotations),
        }
    }

    pub(super) fn evaluate(&mut self, value: &'a Expression, target: Option<Storage>, is_int: bool) {
        let formula = self.formula(0, |this| {
            this.expression(value);
            is_int.then(|| this.emit(Operation::ExpectInt));
        });
        self.write(Action::Evaluate(formula), target, value.span);
    }

    fn action(
        &mut self,
        effect: &'a EffectExpression,
        target: Option<Storage>,
        label: Option<&Identifier>,
        annotations: &'a [Annotation],
    ) {
        let span = effect.span;
        let action = match &effect.kind {
            EffectKind::Pure(value) => Action::Evaluate(self.formula_of(value)),
            EffectKind::Get(future) => Action::Get(self.formula_of(future)),
            EffectKind::New { placement, class, arguments } => {
                let Some(definition) = self.lookup(Space::Class, class) else { return self.halt(span) };
                Action::New(Box::new(Creation {
                    class: self.class(definition),
                    arguments: self.formulas(arguments),
                    is_local: self.dialect.is_local(*placement),
                    is_exposed: tagged(annotations, "HTTPName").is_some(),
                    component: tagged(annotations, "DC").map(|component| self.formula_of(component)),
                    scheduler: self.scheduler(definition, annotations),
                    label: label.unwrap_or(class).last().into(),
                }))
            }
            EffectKind::Call { mode, receiver, method, arguments } => {
                let call = Action::Call(Box::new(MethodCall {
                    receiver: self.formula_of(receiver),
                    method: self.selector(method.as_str()),
                    arguments: self.formulas(arguments),
                    is_async: *mode != CallStyle::Sync,
                    deadline: tagged(annotations, "Deadline").map(|deadline| self.formula_of(deadline)),
                }));
                if *mode == CallStyle::Await {
                    return self.awaited_call(call, target, span);
                }
                call
            }
            EffectKind::Original { from, arguments } => {
                let earlier = &self.here.earlier;
                let Some(version) = earlier.iter().rposition(|version| version.is_from(from.as_ref())) else {
                    return self.halt(span);
                };
                let name = hidden_name(earlier[version].tree.signature.name.as_str(), version);
                let arguments = self.formulas(arguments);
                self.call_on_this(&name, arguments, false)
            }
        };
        self.write(action, target, span);
    }

    pub(super) fn call_on_this(&mut self, method: &str, arguments: Box<[Formula]>, is_async: bool) -> Action {
        let (receiver, method) = (self.just(Operation::This), self.selector(method));
        Action::Call(Box::new(MethodCall { receiver, method, arguments, is_async, deadline: None }))
    }

    /// With its result unused there is no `get`, and so no exception.
    fn awaited_call(&mut self, call: Action, target: Option<Storage>, span: Span) {
        let local = self.here.writer.local();
        self.write(call, Some(Storage::Local(local)), span);
        let futures = vec![FutureGuard {
            future: self.local(local),
            field: None,
            conditions_before: 0,
            spot: self.spot(span),
        }];
        self.write(Action::Await(Box::new(Guards { futures, ..Guards::default() })), None, span);
        if target.is_some() {
            let future = self.local(local);
            self.write(Action::Get(future), target, span);
        }
    }

    fn formulas(&mut self, expressions: &'a [Expression]) -> Box<[Formula]> {
        expressions.iter().map(|expression| self.formula_of(expression)).collect()
    }

    pub(super) fn bounds(&mut self, min: &'a Expression, max: Option<&'a Expression>) -> [Formula; 2] {
        let least = self.formula_of(min);
        [least, max.map_or(least, |max| self.formula_of(max))]
    }

    pub(super) fn await_all(&mut self, written: &'a [AwaitGuard], span: Span) {
        let mut guards = Guards::default();
        for (index, guard) in written.iter().enumerate() {
            match &guard.kind {
                GuardKind::Future(future) => {
                    let variable = match &future.kind {
                        ExpressionKind::Variable(name) => self.here.names.get(name.as_str(), false),
                        ExpressionKind::Field(name) => self.here.names.get(name.as_str(), true),
                        _ => None,
                    };
                    let field = match variable.map(|variable| variable.storage) {
                        Some(Storage::Field(field)) => Some(field),
                        _ => None,
                    };
                    guards.futures.push(FutureGuard {
                        future: self.formula_of(future),
                        field,
                        conditions_before: guards.conditions.len(),
                        spot: self.spot(guard.span),
                    });
                }
                GuardKind::Condition(condition) => guards.conditions.push(self.formula_of(condition)),
                GuardKind::Duration { min, max } => {
                    guards.is_mixed |= index > 0;
                    guards.durations.push(self.bounds(min, max.as_deref()));
                }
            }
        }
        self.write(Action::Await(Box::new(guards)), None, span);
    }
}
