//! Functions, and the calls of them.

use super::compiler::{Compiler, Surrounding};
use super::natives::Native;
use super::pure::{Formula, Operation, Storage};
use crate::names::space::{Space, constructors};
use crate::names::{DefinitionId, Provenance};
use crate::run::omission::Omission;
use crate::run::values::{RoutineNumber, Value};
use crate::syntax::tree::{
    DeclarationKind, Expression, ExpressionKind, FunctionBody, FunctionDeclaration, Identifier,
};

impl<'a> Compiler<'a, '_, '_> {
    /// `arguments` writes them, and gives their number.
    pub(super) fn call(&mut self, name: &'a Identifier, arguments: impl FnOnce(&mut Self) -> u32) {
        if let Some(parameter) = self.function_parameter(name) {
            let count = arguments(self);
            self.emit(Operation::Apply(parameter, count));
            return;
        }
        // A partial function calls itself without its first list.
        if let Some((_, own, functions)) = self.here.partial.filter(|(own, ..)| *own == name.as_str()) {
            let given = functions.len() as u32;
            (0..given).for_each(|index| _ = self.emit(Operation::Read(Storage::Temporary(index))));
            let count = arguments(self);
            self.emit(Operation::Call(own, given + count));
            return;
        }
        let is_builtin =
            self.lookup(Space::Function, name).is_some_and(|id| self.table.get(id).home.item.is_none());
        let was_printing = self.here.is_printing;
        self.here.is_printing |= is_builtin && matches!(name.last(), "print" | "println");
        let count = arguments(self);
        self.here.is_printing = was_printing;
        match self.function(Space::Function, name) {
            _ if is_builtin && name.last() == "toString" && count == 1 => {
                _ = self.emit(Operation::Show(was_printing))
            }
            Some(function) => _ = self.emit(Operation::Call(function, count)),
            None => self.unresolved(),
        }
    }

    pub(super) fn partial_call(
        &mut self,
        name: &'a Identifier,
        functions: &'a [Expression],
        arguments: &'a [Expression],
    ) {
        for function in functions {
            let ExpressionKind::Variable(name) = &function.kind else {
                self.expression(function);
                continue;
            };
            let parameter = self.function_parameter(name).map(Storage::Temporary).map(Operation::Read);
            let named = || self.function(Space::Function, name).map(Value::Function).map(Operation::Constant);
            let operation = parameter.or_else(named).unwrap_or(Operation::Halt(Omission::Unresolved));
            self.emit(operation);
        }
        let count = functions.len() as u32 + self.all(arguments);
        match self.function(Space::PartialFunction, name) {
            Some(function) => _ = self.emit(Operation::Call(function, count)),
            None => self.unresolved(),
        }
    }

    fn function_parameter(&self, name: &Identifier) -> Option<u32> {
        let (.., functions) = self.here.partial?;
        functions.iter().position(|function| function.text == name.text).map(|index| index as u32)
    }

    /// The body of a function, or of the selector of that name.
    pub(super) fn function_body(
        &mut self,
        number: RoutineNumber,
        id: DefinitionId,
        name: &'a str,
    ) -> Formula {
        let definition = self.table.get(id);
        self.here = Surrounding::new(definition.home);
        self.enter(Provenance { home: definition.home, delta: definition.delta });
        if let Some(DeclarationKind::Function(function)) = definition.kind() {
            let functions = function.function_parameters.as_deref();
            self.here.partial = functions.map(|functions| (name, number, functions));
            let given = functions.map_or(0, <[_]>::len);
            return self.formula(given + function.parameters.len(), |this| {
                this.here.temporaries = given as u32;
                function.parameters.iter().for_each(|parameter| _ = this.temporary(parameter.name.as_str()));
                match &function.body {
                    FunctionBody::Expression(body) => this.expression(body),
                    FunctionBody::Builtin(_) if definition.home.item.is_none() => this.builtin(function),
                    _ => _ = this.emit(Operation::Halt(Omission::Builtin)),
                }
            });
        }
        let mut places = Vec::new();
        for constructor in definition.tree().map_or(&[][..], constructors) {
            let selectors = || constructor.arguments.iter().map(|(_, selector)| selector.as_ref());
            if let Some(index) = selectors().position(|selector| selector.is_some_and(|it| it.text == name)) {
                let arity = constructor.arguments.len();
                places.push((self.constructor_of(Some(id), &constructor.name, arity), index as u32));
            }
        }
        self.formula(1, |this| {
            this.emit(Operation::Read(Storage::Temporary(0)));
            this.emit(Operation::Select(places.into()));
        })
    }

    fn builtin(&mut self, function: &FunctionDeclaration) {
        let (name, count) = (function.name.last(), function.parameters.len() as u32);
        (0..count).for_each(|index| _ = self.emit(Operation::Read(Storage::Temporary(index))));
        let native = Native::named(name);
        self.code.reads_clock |= matches!(native, Some(Native::Clock | Native::Arrival));
        self.needs_component |= native == Some(Native::ThisComponent);
        self.emit(match native {
            Some(native) => Operation::Native(native, count),
            None if name == "toString" => Operation::Show(false),
            None => Operation::Halt(Omission::Builtin),
        });
    }
}
