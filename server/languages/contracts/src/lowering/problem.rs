use lam_base::Span;
use lam_front::ItemId;

/// The most pairs, calls and arguments that one file lowers to. Nesting repeats them, and a
/// variable can stand for thousands of arguments, so a small file could pass any size.
pub(crate) const MAX_LOWERED_SIZE: usize = 10_000_000;

/// Something that parses but makes the file invalid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub item: ItemId,
    pub span: Span,
    pub kind: ProblemKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ProblemKind {
    Undefined {
        name: Box<str>,
    },
    DuplicateFunction {
        first: ItemId,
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
pub(crate) enum Mismatch {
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
