//! Pure expressions, and the types and annotations that they can hold and be held by.

use compact_str::CompactString;
use lam_base::Span;

use super::name::Identifier;
use super::pattern::{Arm, Literal};

/// `[Near] Map<Int, Bank>`. Annotations that start a declaration or a statement belong to that.
#[derive(Clone, Debug, PartialEq)]
pub struct TypeUse {
    pub annotations: Vec<Annotation>,
    pub name: Identifier,
    pub arguments: Vec<TypeUse>,
    pub span: Span,
}

/// `[Cost: 5]`, or `[Atomic]`, whose value is a constructor. `[A, B]` is two annotations.
#[derive(Clone, Debug, PartialEq)]
pub struct Annotation {
    pub tag: Option<Identifier>,
    pub value: Expression,
}

impl Annotation {
    /// The `Cost` of `[Cost: 5]`, and the `Atomic` of `[Atomic]`.
    pub fn name(&self) -> Option<&str> {
        match (&self.tag, &self.value.kind) {
            (Some(name), _) | (None, ExpressionKind::Constructor { name, .. }) => Some(name.last()),
            _ => None,
        }
    }
}

/// `Int count`, as a parameter. Its annotations are those of its type.
#[derive(Clone, Debug, PartialEq)]
pub struct TypedName {
    pub ty: TypeUse,
    pub name: Identifier,
}

/// Parentheses leave no node, but the span includes them.
#[derive(Clone, Debug, PartialEq)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExpressionKind {
    /// A variable, a parameter or a field. As the argument of a partial function, a function.
    Variable(Identifier),
    /// `this.name`
    Field(Identifier),
    This,
    Null,
    Destiny,
    Literal(Literal),
    Template(Vec<TemplatePart>),
    /// `Nil` or `Cons(1, Nil)`
    Constructor {
        name: Identifier,
        arguments: Vec<Expression>,
    },
    /// `f(a, b)`
    Call {
        function: Identifier,
        arguments: Vec<Expression>,
    },
    /// `set[a, b]`, which gives the function one list.
    ListCall {
        function: Identifier,
        elements: Vec<Expression>,
    },
    /// `map(f)(list)`. Each of `functions` is a `Variable` or a `Lambda`.
    PartialCall {
        function: Identifier,
        functions: Vec<Expression>,
        arguments: Vec<Expression>,
    },
    /// `(Int x) => x + 1`. It occurs only among the functions of a partial call.
    Lambda {
        parameters: Vec<TypedName>,
        body: Box<Expression>,
    },
    Unary {
        operator: UnaryOperator,
        operand: Box<Expression>,
    },
    /// `a - b + c`: operators of one precedence, applied from the left. `rest` is not empty.
    Binary {
        first: Box<Expression>,
        rest: Vec<(BinaryOperator, Expression)>,
    },
    /// `when a then b else when c then d else e`, or the same with `if`.
    When {
        branches: Vec<(Expression, Expression)>,
        otherwise: Box<Expression>,
    },
    Case {
        subject: Box<Expression>,
        arms: Vec<Arm<Expression>>,
    },
    /// Each binding sees those before it. `let … in let … in …` is one list.
    Let {
        bindings: Vec<(TypedName, Expression)>,
        body: Box<Expression>,
    },
    /// `o implements I`
    Implements {
        object: Box<Expression>,
        interface: Identifier,
    },
    /// `o as I`
    Cast {
        object: Box<Expression>,
        interface: Identifier,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum TemplatePart {
    /// Without escapes.
    Text(CompactString),
    Value(Expression),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    /// `!`, or the older `~`.
    Not,
    Negate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    /// `<->`, in feature models only.
    Equivalent,
    /// `->`, in feature models only.
    Implies,
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Expression {
    /// Visits the expressions directly inside this one, in the order of the text.
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expression)) {
        use ExpressionKind::*;
        match &self.kind {
            Variable(_) | Field(_) | This | Null | Destiny | Literal(_) => {}
            Template(parts) => {
                for part in parts {
                    if let TemplatePart::Value(value) = part {
                        visit(value);
                    }
                }
            }
            Constructor { arguments, .. } | Call { arguments, .. } | ListCall { elements: arguments, .. } => {
                arguments.iter().for_each(visit)
            }
            PartialCall { functions, arguments, .. } => functions.iter().chain(arguments).for_each(visit),
            Lambda { body: only, .. }
            | Unary { operand: only, .. }
            | Implements { object: only, .. }
            | Cast { object: only, .. } => visit(only),
            Binary { first, rest } => {
                visit(first);
                rest.iter().for_each(|(_, operand)| visit(operand));
            }
            When { branches, otherwise } => {
                branches.iter().flat_map(|(condition, value)| [condition, value]).for_each(&mut visit);
                visit(otherwise);
            }
            Case { subject, arms } => {
                visit(subject);
                arms.iter().for_each(|arm| visit(&arm.body));
            }
            Let { bindings, body } => {
                bindings.iter().for_each(|(_, value)| visit(value));
                visit(body);
            }
        }
    }
}
