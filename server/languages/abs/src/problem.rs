//! What is wrong with a program, at places that stay right when text above them is edited.

use lam_base::wording::shortened;
use lam_base::{Code, Severity, Span};
use lam_front::ItemId;

/// A longer expression is cut short in a message.
const LONGEST_QUOTE: usize = 60;

pub(crate) const DEADLOCK_HELP: &str = "release a cog of the cycle while it waits: write `await f?;` before `f.get`, or `await o!m()` for `o.m()`";

/// A span of an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    /// Nothing in the library.
    pub item: Option<ItemId>,
    pub span: Span,
}

impl Spot {
    pub(crate) fn new(item: impl Into<Option<ItemId>>, span: Span) -> Self {
        Self { item: item.into(), span }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub code: Code,
    pub spot: Spot,
    pub message: String,
    /// What to do, where the remedy of its rule does not fit.
    pub help: Option<&'static str>,
    /// The earlier definition, for one that is made twice.
    pub first: Option<Spot>,
}

impl Problem {
    pub(crate) fn new(code: Code, spot: Spot, message: String) -> Self {
        Self { code, spot, message, help: None, first: None }
    }

    pub(crate) fn with_help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }

    pub(crate) fn is_error(&self) -> bool {
        self.code.rule().severity == Severity::Error
    }

    /// Whether the core program may lack a wait because of it.
    pub(crate) fn may_hide_waits(&self) -> bool {
        self.is_error() || self.code == Code::Undecided
    }

    /// `what` reads like "the class `Bank`".
    pub(crate) fn duplicate(what: &str, spot: Spot, first: Spot) -> Self {
        let message = format!("{what} is defined more than once");
        Self { first: Some(first), ..Self::new(Code::DuplicateFunction, spot, message) }
    }
}

/// "the class `Bank`".
pub(crate) fn the(noun: &str, name: &str) -> String {
    format!("the {noun} `{}`", shortened(name))
}

/// "there is no class called `Bank`".
pub(crate) fn there_is_no(noun: &str, name: &str) -> String {
    format!("there is no {noun} called `{}`", shortened(name))
}

/// An expression on one short line.
pub(crate) fn quote(text: &str) -> String {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ").replace('`', "'");
    line.char_indices().nth(LONGEST_QUOTE).map_or(line.clone(), |(end, _)| format!("{}…", &line[..end]))
}
