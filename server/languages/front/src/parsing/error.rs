use std::borrow::Cow;

use lam_base::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    pub span: Span,
    pub message: Cow<'static, str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    /// It has a kind of its own, because typing `*/` anywhere below changes what the comment covers.
    UnclosedComment,
    /// The text may be well formed, but is past a stated limit.
    Limit,
}

impl SyntaxError {
    pub fn new(span: Span, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind: ErrorKind::Syntax, span, message: message.into() }
    }
}
