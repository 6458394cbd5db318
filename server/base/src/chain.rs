//! A cycle, as the places in the source that make it.

use std::collections::BTreeMap;

use crate::wording::HEADLINE_NAMES;
use crate::{Place, Related};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    /// The name of the definition in which it closes.
    pub definition: String,
    pub steps: Vec<ChainStep>,
    /// Whether the steps are only the start of the cycle.
    pub truncated: bool,
    /// The call by which `main` starts towards the definition, unless that is `main` or is not reached.
    pub entry: Option<Related>,
    /// For names that say nothing by themselves, the class of what each stands for.
    pub classes: BTreeMap<String, String>,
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
    pub pair: Place,
    /// The calls that lead to the pair, outermost first.
    pub via: Vec<Place>,
    /// The pair in the words of its own definition, where those say more than its source.
    pub detail: Option<String>,
}

impl Chain {
    /// `a → b → a`, with the end of a long cycle left out.
    pub fn headline(&self) -> String {
        let mut names: Vec<_> =
            self.steps.iter().map(|step| self.named(&step.from)).take(HEADLINE_NAMES).collect();
        if self.truncated || self.steps.len() > HEADLINE_NAMES {
            names.truncate(HEADLINE_NAMES / 2);
            names.push("…".to_owned());
        }
        format!("{} → {}", names.join(" → "), names[0])
    }

    /// A name of a step with its class, as in `Fork 'ajn`.
    pub fn named(&self, name: &str) -> String {
        self.classes.get(name).map_or_else(|| name.to_owned(), |class| format!("{class} {name}"))
    }
}

impl ChainStep {
    /// Its pair, and then the calls that lead to it, innermost first.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        std::iter::once(self.pair).chain(self.via.iter().rev().copied())
    }

    /// `a waits for b`.
    pub fn headline(&self) -> String {
        format!("{} {} {}", self.from, if self.awaits { "awaits" } else { "waits for" }, self.to)
    }
}
