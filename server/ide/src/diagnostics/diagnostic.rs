//! The one type that feeds the editor, the terminal, JSON and SARIF.

use lam_syntax::{MAX_FILE_SIZE, Span};

use crate::wording::shortened;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    /// One line that stands alone.
    pub message: String,
    /// Further lines.
    pub notes: Vec<String>,
    /// The other places involved, in the order in which to read them.
    pub related: Vec<Related>,
    pub chain: Option<Chain>,
    pub fix: Option<Remedy>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Syntax,
    UndefinedFunction,
    DuplicateFunction,
    DuplicateParameter,
    ArityMismatch,
    RecordMismatch,
    Limit,
    Unreadable,
    Circularity,
    AwaitCycle,
    Undecided,
    SuspiciousName,
    UnsharedName,
    SuspiciousComma,
    NestedComment,
    UnusedFunction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub span: Span,
    pub message: String,
}

/// What makes a diagnostic go away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    /// An imperative, for a menu.
    pub title: String,
    /// In order.
    pub edits: Vec<Fix>,
}

impl Remedy {
    pub(crate) fn respelling(old: &str, new: &str, places: impl IntoIterator<Item = Span>) -> Self {
        let edits = places.into_iter().map(|span| Fix { span, text: new.to_owned() }).collect();
        Self { title: format!("Change `{}` to `{}`", shortened(old), shortened(new)), edits }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub span: Span,
    pub text: String,
}

/// A cycle in the terms of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    /// The name of the definition in which it closes.
    pub definition: String,
    pub steps: Vec<ChainStep>,
    /// If so, the steps are only the start of the cycle.
    pub truncated: bool,
    /// The call by which `main` starts towards the definition, unless that is `main` or is not reached.
    pub entry: Option<Related>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChainStep {
    /// Different names read differently: one that an inner call made has a number, as in `t#2`.
    pub from: String,
    pub to: String,
    /// Whether the name is no parameter of the definition in which the cycle closes.
    pub is_from_fresh: bool,
    pub is_to_fresh: bool,
    pub awaits: bool,
    pub pair: Span,
    /// The calls that lead to the pair, outermost first.
    pub via: Vec<Span>,
    /// The pair in the words of its own definition, where those say more than its source.
    pub detail: Option<String>,
}

impl ChainStep {
    /// `a waits for b`.
    pub fn headline(&self) -> String {
        format!("{} {} {}", self.from, if self.awaits { "awaits" } else { "waits for" }, self.to)
    }
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let (severity, message) = (code.severity(), message.into());
        Self { code, severity, span, message, notes: Vec::new(), related: Vec::new(), chain: None, fix: None }
    }

    pub fn too_large() -> Self {
        let message = format!("the file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        Self::new(Code::Limit, Span::default(), message)
    }

    pub(crate) fn with_related(mut self, span: Span, message: impl Into<String>) -> Self {
        self.related.push(Related { span, message: message.into() });
        self
    }
}

impl Code {
    /// Programs rely on these.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::UndefinedFunction => "undefined-function",
            Self::DuplicateFunction => "duplicate-function",
            Self::DuplicateParameter => "duplicate-parameter",
            Self::ArityMismatch => "arity-mismatch",
            Self::RecordMismatch => "record-mismatch",
            Self::Limit => "limit",
            Self::Unreadable => "unreadable",
            Self::Circularity => "circularity",
            Self::AwaitCycle => "await-cycle",
            Self::Undecided => "undecided",
            Self::SuspiciousName => "suspicious-name",
            Self::UnsharedName => "unshared-name",
            Self::SuspiciousComma => "suspicious-comma",
            Self::NestedComment => "nested-comment",
            Self::UnusedFunction => "unused-function",
        }
    }

    /// The usual one.
    pub fn severity(self) -> Severity {
        match self {
            Self::AwaitCycle
            | Self::Undecided
            | Self::SuspiciousName
            | Self::UnsharedName
            | Self::SuspiciousComma
            | Self::NestedComment => Severity::Warning,
            Self::UnusedFunction => Severity::Hint,
            _ => Severity::Error,
        }
    }
}

impl Severity {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Hint => "hint",
        }
    }
}
