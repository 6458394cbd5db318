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
    /// A comment, or a string of several lines, has no end. Typing one anywhere below changes what it covers.
    Unclosed,
    /// The text may be well formed, but is past a stated limit.
    Limit,
}

impl SyntaxError {
    pub fn new(span: Span, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind: ErrorKind::Syntax, span, message: message.into() }
    }
}
