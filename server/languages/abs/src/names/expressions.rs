//! Reads pure code for the references that it passes on, and for whether it may throw.
//!
//! It recurses as deep as the parser lets expressions, patterns and types nest.

use rustc_hash::FxHashSet;

use super::answer::{Answer, FunctionEffects, Question};
use super::closure::Join;
use super::variables::Variables;
use crate::core::{Holds, Operand};
use crate::syntax::tree::{
    BinaryOperator, Expression, ExpressionKind, Identifier, Literal, Pattern, PatternKind, TypeUse, TypedName,
};

#[derive(Default)]
pub(crate) struct Mentions {
    pub operands: Vec<Operand>,
    pub may_throw: bool,
}

/// Whether the patterns of a `case`, a `switch` or a `catch` leave no value out.
#[derive(Default)]
pub(crate) struct Coverage<'a> {
    /// The constructors whose every value is matched.
    constructors: FxHashSet<&'a str>,
    pub is_complete: bool,
}

pub(crate) trait Reader<'a> {
    /// It reports a name that has no meaning.
    fn ask(&mut self, question: Question, name: &Identifier) -> Answer;

    fn variables(&mut self) -> &mut Variables<'a>;

    /// `matters` says whether it stands where a reference could.
    fn report_unknown(&mut self, noun: &str, name: &Identifier, matters: bool);

    fn holds(&mut self, ty: &TypeUse) -> Holds {
        let (mut holds, is_future) = match self.ask(Question::Type, &ty.name) {
            Answer::Type { holds, is_future } => (holds, is_future),
            _ => (Holds::Anything, false),
        };
        for argument in &ty.arguments {
            let inside = self.holds(argument);
            if !is_future {
                holds.join(&inside);
            }
        }
        holds
    }

    /// `matters` says whether references in its value can reach the value of the whole.
    fn read(&mut self, expression: &'a Expression, matters: bool, found: &mut Mentions) {
        use ExpressionKind::*;
        let mark = self.variables().mark();
        match &expression.kind {
            Variable(name) | Field(name) => {
                let (variables, text) = (self.variables(), name.as_str());
                let is_field = matches!(expression.kind, Field(_));
                match if is_field { variables.field(text) } else { variables.get(text) } {
                    Some(operand) => found.operands.extend(operand.filter(|_| matters)),
                    None => self.report_unknown(if is_field { "field" } else { "variable" }, name, matters),
                }
            }
            This => found.operands.extend(matters.then_some(Operand::This)),
            Destiny => found.operands.extend(matters.then_some(Operand::Destiny)),
            Null | Literal(_) | Template(_) | Unary { .. } | Implements { .. } | Binary { .. } => {
                if let Binary { rest, .. } = &expression.kind {
                    found.may_throw |=
                        rest.iter().any(|(operator, right)| may_divide_by_zero(*operator, right));
                }
                expression.for_each_child(|child| self.read(child, false, found));
            }
            Cast { object, .. } => self.read(object, matters, found),
            Constructor { name, arguments } => {
                self.ask(Question::Constructor, name);
                arguments.iter().for_each(|argument| self.read(argument, matters, found));
            }
            Call { function, arguments } | ListCall { function, elements: arguments } => {
                let matters = self.call(Question::Function, function, matters, found);
                arguments.iter().for_each(|argument| self.read(argument, matters, found));
            }
            PartialCall { function, functions, arguments } => {
                let matters = self.call(Question::PartialFunction, function, matters, found);
                for function in functions {
                    match &function.kind {
                        Variable(name) => drop(self.call(Question::Function, name, matters, found)),
                        _ => self.read(function, matters, found),
                    }
                }
                arguments.iter().for_each(|argument| self.read(argument, matters, found));
            }
            Lambda { parameters, body } => {
                parameters.iter().for_each(|parameter| self.bind(parameter));
                self.read(body, matters, found);
            }
            When { branches, otherwise } => {
                for (condition, value) in branches {
                    self.read(condition, false, found);
                    self.read(value, matters, found);
                }
                self.read(otherwise, matters, found);
            }
            Case { subject, arms } => {
                let (mut coverage, mut binds) = (Coverage::default(), false);
                for arm in arms {
                    binds |= !self.match_pattern(&arm.pattern, &mut coverage).is_empty();
                    self.read(&arm.body, matters, found);
                    self.variables().forget_since(mark);
                }
                // What a pattern's variable holds is counted here, whether or not it is used.
                self.read(subject, matters && binds, found);
                found.may_throw |= !coverage.is_complete;
            }
            Let { bindings, body } => {
                for (variable, value) in bindings {
                    let holds = self.holds(&variable.ty);
                    self.read(value, matters && holds != Holds::Nothing, found);
                    self.variables().declare(variable.name.as_str(), None);
                }
                self.read(body, matters, found);
            }
        }
        self.variables().forget_since(mark);
    }

    /// Declares a parameter of pure code. What it holds is counted where the argument is given.
    fn bind(&mut self, parameter: &'a TypedName) {
        self.holds(&parameter.ty);
        self.variables().declare(parameter.name.as_str(), None);
    }

    /// Tells whether the arguments matter.
    fn call(
        &mut self,
        question: Question,
        function: &Identifier,
        matters: bool,
        found: &mut Mentions,
    ) -> bool {
        let (effects, matters) = match self.ask(question, function) {
            Answer::Function { effects, gives_references } => (effects, matters && gives_references),
            _ => (FunctionEffects { may_throw: true, is_ambient: true }, matters),
        };
        found.may_throw |= effects.may_throw;
        found.operands.extend((matters && effects.is_ambient).then_some(Operand::Ambient));
        matters
    }

    /// Declares the variables that a pattern binds, with no operands, and gives their names.
    fn match_pattern(&mut self, pattern: &'a Pattern, coverage: &mut Coverage<'a>) -> Vec<&'a str> {
        let mut bound = Vec::new();
        let PatternKind::Constructor { name, arguments } = &pattern.kind else {
            coverage.is_complete |= self.always_matches(pattern, &mut bound);
            return bound;
        };
        if let Some(count) = self.match_constructor(name, arguments, &mut bound) {
            coverage.constructors.insert(name.last());
            coverage.is_complete |= coverage.constructors.len() == count;
        }
        bound
    }

    fn always_matches(&mut self, pattern: &'a Pattern, bound: &mut Vec<&'a str>) -> bool {
        match &pattern.kind {
            PatternKind::Wildcard => true,
            PatternKind::Variable(name) if self.variables().get(name.as_str()).is_none() => {
                self.variables().declare(name.as_str(), None);
                bound.push(name.as_str());
                true
            }
            PatternKind::Variable(_) | PatternKind::Literal(_) => false,
            PatternKind::Constructor { name, arguments } => {
                self.match_constructor(name, arguments, bound) == Some(1)
            }
        }
    }

    /// If the arguments always match: how many constructors the type has.
    fn match_constructor(
        &mut self,
        name: &Identifier,
        arguments: &'a [Pattern],
        bound: &mut Vec<&'a str>,
    ) -> Option<usize> {
        let may_fail = arguments.iter().filter(|argument| !self.always_matches(argument, bound)).count() > 0;
        match self.ask(Question::Constructor, name) {
            Answer::Constructor { count } if !may_fail => count,
            _ => None,
        }
    }
}

fn may_divide_by_zero(operator: BinaryOperator, right: &Expression) -> bool {
    let is_not_zero = matches!(&right.kind, ExpressionKind::Literal(Literal::Integer(digits)) if digits.contains(|digit| digit != '0'));
    matches!(operator, BinaryOperator::Divide | BinaryOperator::Remainder) && !is_not_zero
}
