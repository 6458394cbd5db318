//! How chains and hovers tell a call, a wait or a name in the terms of the language.

use lam_analysis::Cycle;
use lam_base::wording::listed;
use lam_base::{Chain, Diagnostic, Related, Span};
use lam_model::{FunctionId, NameId};
use rustc_hash::FxHashMap;

use crate::ItemId;

/// How many arguments of a call are shown.
const ARGUMENTS: usize = 8;

pub trait Wording {
    /// A cycle and its places, for a language whose model has names that its source lacks.
    /// Otherwise the chain follows the model, pair by pair.
    fn chain(&self, _cycle: &Cycle) -> Option<(Chain, Vec<Related>)> {
        None
    }

    /// What to do about a diagnostic that has no help of its own, if the language can say more than the rule.
    fn help(&self, _diagnostic: &Diagnostic) -> Option<&'static str> {
        None
    }

    /// What a proof takes for granted, as it would follow "The proof assumes that".
    fn assumptions(&self) -> Option<&'static str> {
        None
    }

    /// What follows "f calls g" in a chain.
    fn arguments_in_words(&self, _callee: FunctionId, arguments: &mut dyn CallArguments) -> String {
        let labels = (0..arguments.count()).map(|index| arguments.label(NameId::new(index)));
        format!("({})", listed(labels, ", ", ARGUMENTS))
    }

    /// The part of a call's text that a picture shows.
    fn short_call<'a>(&self, call: &'a str) -> &'a str {
        call
    }

    /// The wait that holds an offset of an item.
    fn wait_at(&self, _item: ItemId, _offset: u32) -> Option<WaitAt<'_>> {
        None
    }

    /// The wait that starts at an offset of an item, if words say more than its source does: "the
    /// receiver blocks until it gets the result of B.n from the argument". Backticks mark code.
    fn wait_in_words(&self, _item: ItemId, _offset: u32) -> Option<String> {
        None
    }

    /// The position of a parameter, from 1, where parameters are a plain list.
    fn parameter_number(&self, _item: ItemId, _name: &str) -> Option<usize> {
        None
    }

    /// What a parameter is, such as "the receiver's field `left`".
    fn role(&self, _item: ItemId, _name: &str) -> Option<String> {
        None
    }

    /// The class of an object that an item creates in a fresh name.
    fn class_created_in(&self, _item: ItemId, _name: &str) -> Option<&str> {
        None
    }

    /// For the names of an item that stand for objects, the class of one of those.
    fn classes(&self, _item: ItemId) -> FxHashMap<&str, &str> {
        FxHashMap::default()
    }
}

/// The names that one call of a cycle gives for the parameters of its callee.
pub trait CallArguments {
    fn count(&self) -> usize;

    /// How the cycle's chain calls the name.
    fn label(&mut self, parameter: NameId) -> String;

    fn is_on_cycle(&self, parameter: NameId) -> bool;
}

pub struct WaitAt<'a> {
    pub span: Span,
    pub from: &'a str,
    pub to: &'a str,
    pub awaits: bool,
}
