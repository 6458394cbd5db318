//! A syntax error, with its cure in words and as an edit.

use std::borrow::Cow;

use lam_base::Span;

use super::Repair;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    pub span: Span,
    /// What is wrong.
    pub message: Cow<'static, str>,
    /// What to do, if more is known than that the text must change.
    pub help: Option<Cow<'static, str>>,
    /// Each is enough by itself.
    pub repairs: Vec<Repair>,
    /// For how many bytes from the start of its span the tree is still no guess.
    pub(super) certain_length: u32,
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
        Self {
            kind: ErrorKind::Syntax,
            span,
            message: message.into(),
            help: None,
            repairs: Vec::new(),
            certain_length: 0,
        }
    }

    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// The same error in a text that has `offset` more bytes before it.
    pub fn shifted(mut self, offset: u32) -> Self {
        self.span = self.span.shifted(offset);
        self.repairs.iter_mut().for_each(|repair| repair.span = repair.span.shifted(offset));
        self
    }
}

/// Adds the cure to an error, or to something that may hold one.
pub trait Curable: Sized {
    fn error_mut(&mut self) -> Option<&mut SyntaxError>;

    fn help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        if let Some(error) = self.error_mut() {
            error.help = Some(help.into());
        }
        self
    }

    /// Offers to put `text` at a span, if there is one.
    fn fix_at(mut self, span: impl Into<Option<Span>>, text: impl Into<Cow<'static, str>>) -> Self {
        if let Some((error, span)) = self.error_mut().zip(span.into()) {
            error.repairs.push(Repair { span, text: text.into() });
        }
        self
    }

    /// Offers to put `text` in the place of what the error marks.
    fn fix(mut self, text: impl Into<Cow<'static, str>>) -> Self {
        let span = self.error_mut().map(|error| error.span);
        self.fix_at(span, text)
    }

    /// Offers to put `text` before what the error marks.
    fn fix_before(mut self, text: impl Into<Cow<'static, str>>) -> Self {
        let span = self.error_mut().map(|error| Span { end: error.span.start, ..error.span });
        self.fix_at(span, text)
    }

    /// Offers to put `text` after what the error marks.
    fn fix_after(mut self, text: impl Into<Cow<'static, str>>) -> Self {
        let span = self.error_mut().map(|error| Span { start: error.span.end, ..error.span });
        self.fix_at(span, text)
    }

    /// The help and the fix for a slip that has one right spelling.
    fn write(self, text: &'static str) -> Self {
        self.help(format!("write `{text}`")).fix(text)
    }

    /// The help and the fix for text that only needs to go.
    fn remove(self) -> Self {
        self.help("remove it").fix("")
    }
}

impl Curable for SyntaxError {
    fn error_mut(&mut self) -> Option<&mut SyntaxError> {
        Some(self)
    }
}

impl Curable for Option<SyntaxError> {
    fn error_mut(&mut self) -> Option<&mut SyntaxError> {
        self.as_mut()
    }
}
