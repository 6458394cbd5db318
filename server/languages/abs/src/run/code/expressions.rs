//! Pure expressions and patterns.

use super::compiler::Compiler;
use super::pure::{Formula, Operation, PatternCode, Storage};
use crate::names::space::Space;
use crate::run::values::Value;
use crate::syntax::tree::{
    Arm, BinaryOperator, Expression, ExpressionKind, Identifier, Literal, Pattern, PatternKind, TemplatePart,
    UnaryOperator,
};

/// How many of a program's strings are tried as a line of input.
const LINES: usize = 16;

impl<'a> Compiler<'a, '_, '_> {
    pub(super) fn formula_of(&mut self, expression: &'a Expression) -> Formula {
        self.formula(0, |this| this.expression(expression))
    }

    pub(super) fn expression(&mut self, expression: &'a Expression) {
        use ExpressionKind::*;
        let mark = self.here.names.mark();
        match &expression.kind {
            Variable(name) => self.read(name, false),
            Field(name) => self.read(name, true),
            This => _ = self.emit(Operation::This),
            Null => _ = self.emit(Operation::Constant(Value::Null)),
            Destiny => {
                self.code.needs_erlang = true;
                self.emit(Operation::Destiny);
            }
            Literal(literal) => {
                let value = self.literal(literal);
                self.emit(Operation::Constant(value));
            }
            Template(parts) => self.template(parts),
            Constructor { name, arguments } => {
                let (constructor, count) = (self.constructor(name, arguments.len()), self.all(arguments));
                self.emit(match count {
                    0 => Operation::Constant(Value::Atom(constructor)),
                    _ => Operation::Construct(constructor, count),
                });
            }
            Call { function, arguments } => self.call(function, |this| this.all(arguments)),
            ListCall { function, elements } => self.call(function, |this| {
                let count = this.all(elements);
                this.emit(Operation::List(count));
                1
            }),
            PartialCall { function, functions, arguments } => {
                self.partial_call(function, functions, arguments)
            }
            Lambda { parameters, body } => {
                let over = self.emit(Operation::Lambda(0));
                self.emit(Operation::Parameters(parameters.len() as u32));
                parameters.iter().rev().for_each(|parameter| self.bind(&parameter.name));
                self.expression(body);
                self.emit(Operation::Leave);
                self.land(over);
            }
            Unary { operator, operand } => {
                self.expression(operand);
                self.emit(if *operator == UnaryOperator::Not { Operation::Not } else { Operation::Negate });
            }
            Binary { first, rest } => {
                self.expression(first);
                rest.iter().for_each(|(operator, right)| self.binary(*operator, right));
            }
            When { branches, otherwise } => self.when(branches, otherwise),
            Case { subject, arms } => self.case(subject, arms),
            Let { bindings, body } => {
                for (variable, value) in bindings {
                    self.expression(value);
                    self.bind(&variable.name);
                }
                self.expression(body);
            }
            Implements { object, interface } | Cast { object, interface } => {
                self.expression(object);
                match self.lookup(Space::Type, interface).and_then(|id| self.table.get(id).interface) {
                    Some(id) if matches!(expression.kind, Cast { .. }) => _ = self.emit(Operation::Cast(id)),
                    Some(id) => _ = self.emit(Operation::Implements(id)),
                    None => self.unresolved(),
                }
            }
        }
        self.here.names.forget_since(mark);
    }

    /// Gives their number.
    pub(super) fn all(&mut self, expressions: &'a [Expression]) -> u32 {
        expressions.iter().for_each(|expression| self.expression(expression));
        expressions.len() as u32
    }

    pub(super) fn temporary(&mut self, name: &'a str) -> u32 {
        self.here.names.declare(name, Storage::Temporary(self.here.temporaries), false);
        self.here.temporaries += 1;
        self.here.temporaries - 1
    }

    fn bind(&mut self, name: &'a Identifier) {
        let temporary = self.temporary(name.as_str());
        self.emit(Operation::Bind(temporary));
    }

    fn variable(&mut self, name: &Identifier, is_field: bool) -> Option<Storage> {
        let storage = self.here.names.get(name.as_str(), is_field)?.storage;
        if let Storage::Local(local) = storage {
            self.here.writer.read(local);
        }
        Some(storage)
    }

    fn read(&mut self, name: &Identifier, is_field: bool) {
        match self.variable(name, is_field) {
            Some(storage) => _ = self.emit(Operation::Read(storage)),
            None => self.unresolved(),
        }
    }

    fn literal(&mut self, literal: &Literal) -> Value {
        let value = match literal {
            Literal::Integer(digits) => self.heap.integer(digits),
            Literal::Float(number) => Value::of_float(*number),
            Literal::String(text) => self.heap.store_text(text),
        };
        let (value, is_printing) = (self.stored(value), self.here.is_printing);
        let lines = &mut self.code.lines;
        if matches!(value, Value::Text(_)) && !is_printing && lines.len() < LINES && !lines.contains(&value) {
            lines.push(value);
        }
        value
    }

    fn template(&mut self, parts: &'a [TemplatePart]) {
        self.text("");
        for part in parts {
            match part {
                TemplatePart::Text(text) => self.text(text),
                TemplatePart::Value(value) => {
                    self.expression(value);
                    self.emit(Operation::Show(self.here.is_printing));
                }
            }
            self.emit(Operation::Binary(BinaryOperator::Add));
        }
    }

    pub(super) fn text(&mut self, text: &str) {
        let value = self.heap.store_text(text);
        let value = self.stored(value);
        self.emit(Operation::Constant(value));
    }

    fn binary(&mut self, operator: BinaryOperator, right: &'a Expression) {
        use BinaryOperator::{And, Divide, Or, Remainder};
        use Operation::{Apply, Binary, Call, NoMatch};
        let settle = matches!(operator, And | Or).then(|| self.emit(Operation::Pop) as usize);
        self.expression(right);
        let to = self.emit(Binary(operator)) + 1;
        if let Some(settle) = settle {
            let may_fail =
                |it: &Operation| matches!(it, Call(..) | Apply(..) | NoMatch | Binary(Divide | Remainder));
            let right_may_fail = self.code.operations[settle..].iter().any(may_fail);
            self.code.operations[settle] = Operation::Settle { by: operator == Or, right_may_fail, to };
        }
    }

    fn when(&mut self, branches: &'a [(Expression, Expression)], otherwise: &'a Expression) {
        let mut ends = Vec::new();
        for (condition, value) in branches {
            self.expression(condition);
            let next = self.emit(Operation::JumpUnless(0));
            self.expression(value);
            ends.push(self.emit(Operation::Jump(0)));
            self.land(next);
        }
        self.expression(otherwise);
        ends.into_iter().for_each(|end| self.land(end));
    }

    fn case(&mut self, subject: &'a Expression, arms: &'a [Arm<Expression>]) {
        self.expression(subject);
        let (mark, mut ends) = (self.here.names.mark(), Vec::new());
        for arm in arms {
            let pattern = self.pattern(&arm.pattern, &mut Vec::new());
            let next = self.emit(Operation::Match(Box::new(pattern), 0));
            self.emit(Operation::Pop);
            self.expression(&arm.body);
            ends.push(self.emit(Operation::Jump(0)));
            self.land(next);
            self.here.names.forget_since(mark);
        }
        self.emit(Operation::NoMatch);
        ends.into_iter().for_each(|end| self.land(end));
    }

    /// Declares the variables that it binds as temporaries, and adds their names to `bound`.
    pub(super) fn pattern(&mut self, pattern: &'a Pattern, bound: &mut Vec<&'a str>) -> PatternCode {
        match &pattern.kind {
            PatternKind::Wildcard => PatternCode::Anything,
            PatternKind::Literal(literal) => PatternCode::Equals(self.literal(literal)),
            PatternKind::Variable(name) if self.here.names.has(name.as_str()) => {
                self.variable(name, false).map_or(PatternCode::Unresolved, PatternCode::EqualsVariable)
            }
            PatternKind::Variable(name) => {
                bound.push(name.as_str());
                PatternCode::Binds(self.temporary(name.as_str()))
            }
            PatternKind::Constructor { name, arguments } => {
                let parts = arguments.iter().map(|argument| self.pattern(argument, bound)).collect();
                PatternCode::Parts(self.constructor(name, arguments.len()), parts)
            }
        }
    }
}
