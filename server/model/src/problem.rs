use lam_syntax::{ItemId, Span};

/// Something that parses but makes the file invalid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub item: ItemId,
    pub span: Span,
    pub kind: ProblemKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    Undefined {
        name: Box<str>,
    },
    DuplicateFunction {
        first: ItemId,
    },
    DuplicateParameter {
        first: Span,
    },
    ArityMismatch {
        callee: ItemId,
        expected: usize,
        found: usize,
    },
    /// `header` is the part of the callee's header that the call does not fit.
    RecordMismatch {
        callee: ItemId,
        header: Span,
        mismatch: Mismatch,
    },
    TooLargeLowered,
    TooManyParameters {
        count: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mismatch {
    Arguments {
        expected: usize,
        found: usize,
    },
    /// A field that only the header has, and one that only the call has. At least one is given.
    Fields {
        missing: Option<Span>,
        extra: Option<Span>,
    },
    ExpectedObject,
    ExpectedFuture,
    /// The call gave the header's name the cog at `first`, and now gives it another.
    TwoCogs {
        first: Span,
    },
}
