use std::borrow::Cow;

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    pub span: Span,
    pub message: Cow<'static, str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    /// Told apart because a `*/` typed anywhere below changes what it covers.
    UnclosedComment,
    /// The text may be well formed, but is past a stated limit.
    Limit,
}

impl SyntaxError {
    pub(crate) fn new(span: Span, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind: ErrorKind::Syntax, span, message: message.into() }
    }
}
