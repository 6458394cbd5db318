//! The errors that several languages have, in the same words.

use lam_base::wording::{counted, grouped, shortened};
use lam_base::{Code, Diagnostic, Fix, Place};
use lam_model::MAX_PARAMETERS;
use rustc_hash::FxHashMap;

use crate::{Definitions, ItemId, ItemView, similar_function};

/// Words the errors of undefined calls, and looks for a similar name only once for each.
pub struct UndefinedCalls<'a> {
    definitions: &'a dyn Definitions,
    /// "function" or "method".
    noun: &'static str,
    similar: FxHashMap<Box<str>, Option<ItemId>>,
}

impl<'a> UndefinedCalls<'a> {
    pub fn new(definitions: &'a dyn Definitions, noun: &'static str) -> Self {
        Self { definitions, noun, similar: FxHashMap::default() }
    }

    /// The call at `place` is written `spelt`.
    pub fn error(&mut self, name: &str, spelt: &str, place: Place) -> Diagnostic {
        let message = format!("there is no {} called `{}`", self.noun, shortened(name));
        let similar =
            *self.similar.entry(name.into()).or_insert_with(|| similar_function(self.definitions, name));
        let Some(other) = similar.map(|item| self.definitions.items().get(item)) else {
            return Diagnostic::new(Code::UndefinedFunction, place, message);
        };
        Diagnostic::new(Code::UndefinedFunction, place, format!("{message}: did you mean `{}`?", other.name))
            .with_related(other.name_place(), format!("`{}` is defined here", other.name))
            .with_fix(Fix::respelling(spelt, &self.definitions.respelt_call(spelt, other.name), [place]))
    }
}

pub fn duplicate(second: ItemView, first: ItemView) -> Diagnostic {
    let message = format!("`{}` is defined more than once", shortened(second.name));
    Diagnostic::new(Code::DuplicateFunction, second.name_place(), message)
        .with_related(first.name_place(), "the first definition is here")
}

pub fn too_many_parameters(item: ItemView, count: usize) -> Diagnostic {
    let (count, limit) = (counted(count, "parameter"), grouped(MAX_PARAMETERS as u64));
    let message = format!("`{}` has {count}, and the limit is {limit}", shortened(item.name));
    Diagnostic::new(Code::Limit, item.name_place(), message)
        .with_help("split it into definitions that each need fewer")
}

/// The message for a call with the wrong number of arguments.
pub fn miscounted_arguments(callee: &str, expected: usize, found: usize) -> String {
    format!("`{}` takes {}, but this call gives {found}", shortened(callee), counted(expected, "argument"))
}
