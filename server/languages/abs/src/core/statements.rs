//! Statements, without all that touches no reference and cannot wait or throw.

use super::ids::{ClassId, FieldId, LocalId, Name, SiteId};

/// Blocks nest no deeper than the parser allows.
pub type Block = Box<[Statement]>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// Also a declaration, which assigns [`Pure::Null`] if it has no value, and a `return`.
    Assign(Target, Effect),
    /// Frees the cog until all these futures are resolved. There are none for `suspend`, and for a
    /// guard of only conditions and durations.
    Await(Box<[Guard]>),
    /// Stands before a statement whose pure expressions may throw, and for `assert`. Null receivers
    /// and futures need none.
    MayThrow,
    /// `throw` or `die`.
    Throw(Pure),
    /// Runs exactly one: an `if` without `else` has an empty one. A `switch` starts each by assigning
    /// the variables of its pattern, and follows a `MayThrow` unless some pattern must match.
    Branch(Box<[Block]>),
    /// Runs any number of times. If the condition may throw, a `MayThrow` stands before the loop and
    /// at the end of its block. A `foreach` copies its list first, and assigns a part of it in each round.
    Loop { site: SiteId, block: Block },
    Try {
        block: Block,
        /// Each starts by assigning parts of [`Operand::Thrown`] to the variables of its pattern.
        catches: Box<[Block]>,
        /// Whether some pattern matches every exception.
        catches_all: bool,
        finally: Block,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The value is unused, or its variable holds no references.
    Nowhere,
    Local(LocalId),
    Field(FieldId),
    /// The result of the method. It does not end the method: in ABS a `return` comes last.
    Result,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    Pure(Pure),
    New(New),
    Call(Call),
    /// The site is the whole of `f.get`.
    Get(Guard),
}

/// A future that is waited for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guard {
    pub future: Pure,
    pub site: SiteId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct New {
    pub class: ClassId,
    /// One for each that is written.
    pub arguments: Box<[Pure]>,
    /// Whether it joins its creator's cog, in the dialect of the program.
    pub is_local: bool,
    /// Whether it has an `[HTTPName]`.
    pub is_exposed: bool,
    pub site: SiteId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub mode: CallMode,
    pub receiver: Pure,
    pub method: Name,
    /// One for each that is written.
    pub arguments: Box<[Pure]>,
    /// The whole expression, with its `await`.
    pub site: SiteId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallMode {
    /// `o!m()`
    Async,
    /// `o.m()`
    Sync,
    /// `await o!m()`
    Awaited,
}

/// A pure expression. It makes no references, so it can only pass on those that it mentions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pure {
    /// `null`, or any expression that mentions no operand.
    Null,
    /// Just this operand, perhaps in brackets.
    Exactly(Operand),
    /// Anything else, such as `head(xs)`, `Pair(a, b)` or `o as I`: null, one of the references in
    /// these operands, or data that holds some. Operands that only decide a condition may be left out.
    PartsOf(Box<[Operand]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operand {
    This,
    Destiny,
    Local(LocalId),
    Field(FieldId),
    /// The exception that is being caught.
    Thrown,
    /// What `thisDC()` or another builtin can give without being given it. A call of any function
    /// that may reach such a builtin mentions it.
    Ambient,
}
