//! All that code can ask about a name that it does not declare itself.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use compact_str::CompactString;
use lam_base::Code;

use super::closure::Join;
use super::modules::ModuleId;
use super::table::{Home, Miss};
use crate::core::{ClassId, Holds, InterfaceId, Name};
use crate::problem::{Problem, there_is_no};
use crate::syntax::tree::Identifier;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Query {
    pub module: ModuleId,
    pub question: Question,
    pub name: CompactString,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    Type,
    Interface,
    Class,
    Constructor,
    Function,
    PartialFunction,
    /// With the declared type of the receiver, where that is known.
    Method(Option<InterfaceId>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Missed(Miss),
    /// What it holds whatever its arguments are. A future does not hold what its argument does.
    Type {
        holds: Holds,
        is_future: bool,
    },
    Interface(Arc<InterfaceFacts>),
    Class(ClassId),
    /// How many constructors its type has. Exceptions have no end.
    Constructor {
        count: Option<usize>,
    },
    Function {
        effects: FunctionEffects,
        gives_references: bool,
    },
    Method,
    /// A method of the library that changes the program while it runs.
    RewritingMethod,
}

/// An interface together with those that it extends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct InterfaceFacts {
    pub interfaces: BTreeSet<InterfaceId>,
    pub has_unknown: bool,
    /// Whether each is marked `[HTTPCallable]`.
    pub methods: BTreeMap<Name, bool>,
}

/// What a function does, itself or through those that it calls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FunctionEffects {
    pub may_throw: bool,
    /// Whether it can give a reference that it was not given.
    pub is_ambient: bool,
}

impl Question {
    /// What to report if the name has no meaning. It is an error only if it could hide a wait.
    pub(crate) fn problem(self, miss: Miss, name: &Identifier, home: Home) -> Option<Problem> {
        let (code, noun) = match self {
            Self::Class => (Code::UndefinedName, "class"),
            Self::Method(Some(_)) if miss == Miss::Undefined => {
                let message = format!("{} in the receiver's interface", there_is_no("method", name.as_str()));
                return Some(Problem::new(Code::UndefinedFunction, home.spot(name.span), message));
            }
            Self::Method(_) => (Code::UndefinedFunction, "method"),
            Self::Type => (Code::UnresolvedName, "type"),
            Self::Interface => (Code::UnresolvedName, "interface"),
            Self::Constructor => (Code::UnresolvedName, "constructor"),
            Self::Function | Self::PartialFunction => (Code::UnresolvedName, "function"),
        };
        miss.problem(code, noun, name, home)
    }
}

impl Join for FunctionEffects {
    fn join(&mut self, other: &Self) -> bool {
        let before = *self;
        self.may_throw |= other.may_throw;
        self.is_ambient |= other.is_ambient;
        *self != before
    }
}

impl Join for InterfaceFacts {
    fn join(&mut self, other: &Self) -> bool {
        let before = (self.interfaces.len(), self.has_unknown);
        self.interfaces.extend(&other.interfaces);
        self.has_unknown |= other.has_unknown;
        for (name, is_callable) in &other.methods {
            *self.methods.entry(name.clone()).or_default() |= is_callable;
        }
        // A new method comes only with a new interface.
        (self.interfaces.len(), self.has_unknown) != before
    }
}

impl Join for Holds {
    fn join(&mut self, other: &Self) -> bool {
        let joined = match (&*self, other) {
            (Self::Anything, _) | (_, Self::Nothing) => return false,
            (Self::Only { interfaces: left, futures }, Self::Only { interfaces: right, futures: more }) => {
                let all: BTreeSet<_> = left.iter().chain(right.iter()).copied().collect();
                Self::Only { interfaces: all.into_iter().collect(), futures: futures | more }
            }
            _ => other.clone(),
        };
        std::mem::replace(self, joined) != *self
    }
}
