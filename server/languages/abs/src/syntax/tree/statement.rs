//! Statements, and the expressions with effects, which stand only at their top.

use lam_base::Span;

use super::expression::{Annotation, Expression, TypeUse};
use super::name::Identifier;
use super::pattern::Arm;

/// The body of a method, or an init or main block.
#[derive(Clone, Debug, PartialEq)]
pub struct CodeBlock {
    pub statements: Vec<SourceStatement>,
    pub span: Span,
    /// It has a syntax error, so statements may be missing or wrong.
    pub has_error: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SourceStatement {
    pub annotations: Vec<Annotation>,
    pub kind: StatementKind,
    /// Without the annotations.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    Skip,
    Suspend,
    Declare {
        ty: Box<TypeUse>,
        name: Identifier,
        value: Option<EffectExpression>,
    },
    /// `name = value`, or `this.name = value`.
    Assign {
        on_this: bool,
        name: Identifier,
        value: EffectExpression,
    },
    /// `await o!m();` is one of these too.
    Evaluate(EffectExpression),
    Return(EffectExpression),
    /// The guards that `&` joins. There is at least one.
    Await(Vec<AwaitGuard>),
    Duration {
        min: Expression,
        max: Option<Box<Expression>>,
    },
    Assert(Expression),
    Throw(Expression),
    Die(Expression),
    MoveCogTo(Expression),
    Block(Vec<SourceStatement>),
    /// `if (a) … else if (b) … else …`
    If {
        branches: Vec<(Expression, SourceStatement)>,
        otherwise: Option<Box<SourceStatement>>,
    },
    While {
        condition: Expression,
        body: Box<SourceStatement>,
    },
    Foreach {
        element: Identifier,
        index: Option<Identifier>,
        list: Expression,
        body: Box<SourceStatement>,
    },
    /// `switch (subject) { … }`, or the older `case subject { … }`.
    Switch {
        subject: Expression,
        arms: Vec<Arm<SourceStatement>>,
    },
    Try {
        body: Box<SourceStatement>,
        catches: Vec<Arm<SourceStatement>>,
        finally: Option<Box<SourceStatement>>,
    },
    /// `rebind object:port = value`, of the component model of 2013. Without an object it is `this`.
    Rebind {
        object: Option<Box<Expression>>,
        port: Identifier,
        value: EffectExpression,
    },
    /// Text that could not be read. The block around it has `has_error`.
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AwaitGuard {
    pub kind: GuardKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum GuardKind {
    /// `f?`
    Future(Expression),
    Condition(Expression),
    Duration {
        min: Expression,
        max: Option<Box<Expression>>,
    },
}

/// What can be assigned or returned.
#[derive(Clone, Debug, PartialEq)]
pub struct EffectExpression {
    pub kind: EffectKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum EffectKind {
    Pure(Expression),
    New {
        placement: NewPlacement,
        class: Identifier,
        arguments: Vec<Expression>,
    },
    Call {
        mode: CallStyle,
        receiver: Box<Expression>,
        method: Identifier,
        arguments: Vec<Expression>,
    },
    /// `future.get`
    Get(Expression),
    /// `original(…)`, `D.original(…)` or `core.original(…)`. `from` is the `D` or the `core`.
    Original {
        from: Option<Identifier>,
        arguments: Vec<Expression>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewPlacement {
    /// `new C`, whose meaning depends on the dialect.
    Plain,
    /// `new local C`
    Local,
    /// `new cog C`
    Cog,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallStyle {
    /// `o.m()`
    Sync,
    /// `o!m()`
    Async,
    /// `await o!m()`
    Await,
}
