//! Lowers what can be assigned: calls, `new`, `get` and pure values.

use lam_base::{Code, Span};

use super::body::{BodyLowering, target_of};
use crate::core::{Call, CallMode, Effect, Guard, Holds, InterfaceId, New, Operand, Pure, Statement, Target};
use crate::names::{Answer, Question, Reader, hidden_name};
use crate::problem::{Problem, there_is_no};
use crate::syntax::tree::{Annotation, CallStyle, EffectExpression, EffectKind, Expression, Identifier};

impl<'a> BodyLowering<'a, '_, '_> {
    /// `holds` is what the value's variable can hold.
    pub(super) fn effect(
        &mut self,
        effect: &'a EffectExpression,
        holds: &Holds,
        annotations: &[Annotation],
    ) -> Effect {
        match &effect.kind {
            EffectKind::Pure(value) => Effect::Pure(self.pure(value, *holds != Holds::Nothing)),
            EffectKind::Get(future) => Effect::Get(self.guard(future, effect.span)),
            EffectKind::New { placement, class, arguments } => {
                let arguments = self.arguments(arguments);
                let Answer::Class(class) = self.reader.ask(Question::Class, class) else {
                    return Effect::Pure(Pure::Null);
                };
                self.reader.created.push((class, holds.clone()));
                let is_local = self.reader.dialect.is_local(*placement);
                let is_exposed = annotations.iter().any(|annotation| annotation.name() == Some("HTTPName"));
                Effect::New(New { class, arguments, is_local, is_exposed, site: self.site(effect.span) })
            }
            EffectKind::Call { mode, receiver, method, arguments } => {
                let mode = match mode {
                    CallStyle::Sync => CallMode::Sync,
                    CallStyle::Async => CallMode::Async,
                    CallStyle::Await => CallMode::Awaited,
                };
                let (receiver, arguments) = (self.pure(receiver, true), self.arguments(arguments));
                self.check_method(&receiver, method);
                let (method, site) = (method.as_str().into(), self.site(effect.span));
                Effect::Call(Call { mode, receiver, method, arguments, site })
            }
            EffectKind::Original { from, arguments } => self.original(from.as_ref(), arguments, effect.span),
        }
    }

    pub(super) fn assign(&mut self, target: Target, value: Effect) {
        if target != Target::Nowhere || !matches!(value, Effect::Pure(_)) {
            self.block.push(Statement::Assign(target, value));
        }
    }

    /// `name = value`, or `this.name = value`.
    pub(super) fn assign_to(
        &mut self,
        on_this: bool,
        name: &Identifier,
        value: &'a EffectExpression,
        annotations: &[Annotation],
    ) {
        let variables = &self.reader.variables;
        let variable = if on_this { variables.field(name.as_str()) } else { variables.get(name.as_str()) };
        let target = target_of(variable.flatten());
        let holds = if variable.is_some() { self.holds_of(target).clone() } else { Holds::Anything };
        let value = self.effect(value, &holds, annotations);
        if variable.is_none() {
            self.reader.report_unknown(
                if on_this { "field" } else { "variable" },
                name,
                value != Effect::Pure(Pure::Null),
            );
        }
        self.assign(target, value);
    }

    pub(super) fn guard(&mut self, future: &'a Expression, span: Span) -> Guard {
        Guard { future: self.pure(future, true), site: self.site(span) }
    }

    fn arguments(&mut self, arguments: &'a [Expression]) -> Box<[Pure]> {
        arguments.iter().map(|argument| self.pure(argument, true)).collect()
    }

    fn check_method(&mut self, receiver: &Pure, method: &Identifier) {
        if *receiver != Pure::Exactly(Operand::This) {
            if self.reader.ask(Question::Method(self.interface_of(receiver)), method)
                == Answer::RewritingMethod
            {
                self.reader.give_up(
                    method.span,
                    &format!("`{}` changes the program while it runs", method.as_str()),
                    "check a version of the program without this call",
                );
            }
        } else if !self.members.methods.contains(method.as_str()) && !self.reader.lacks_members {
            let message = format!("{} in this class", there_is_no("method", method.as_str()));
            self.reader.report(Some(Problem::new(
                Code::UndefinedFunction,
                self.reader.home.spot(method.span),
                message,
            )));
        }
    }

    /// The declared type of a receiver that is a variable.
    fn interface_of(&self, receiver: &Pure) -> Option<InterfaceId> {
        let Pure::Exactly(operand) = receiver else { return None };
        match self.holds_of(target_of(Some(*operand))) {
            Holds::Only { interfaces, futures: false } if interfaces.len() == 1 => Some(interfaces[0]),
            _ => None,
        }
    }

    /// `from` is the name of a delta, or `core`.
    fn original(&mut self, from: Option<&Identifier>, arguments: &'a [Expression], span: Span) -> Effect {
        let arguments = self.arguments(arguments);
        let version = self.earlier.iter().rposition(|version| version.is_from(from));
        let Some(version) = version else {
            let place = from.map_or(String::new(), |from| format!(" in `{}`", from.as_str()));
            let message = format!("there is no earlier version of this method{place} for `original` to call");
            let problem = Problem::new(Code::UndefinedFunction, self.reader.home.spot(span), message)
                .with_help("remove the call, or apply this after the delta or trait that adds the method");
            self.reader.report(Some(problem).filter(|_| !self.reader.lacks_members));
            return Effect::Pure(Pure::Null);
        };
        self.originals.push(version);
        let method = hidden_name(self.earlier[version].tree.signature.name.as_str(), version);
        let (mode, receiver) = (CallMode::Sync, Pure::Exactly(Operand::This));
        Effect::Call(Call { mode, receiver, method, arguments, site: self.site(span) })
    }
}
