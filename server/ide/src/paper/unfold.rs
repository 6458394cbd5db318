//! The trace of the operational semantics, from `main` or from one function.

use lam_analysis::{Control, Meter};
use lam_model::FunctionId;
use lam_paper::{TraceOptions, trace};

use super::{Refusal, interrupt_in_words};
use crate::Document;
use crate::wording::{listed, shortened};

/// How many definitions an error offers instead.
const OFFERED: usize = 8;

/// Where an unfolding starts.
#[derive(Clone, Copy, Debug)]
pub enum Unfolded<'a> {
    Main,
    Named(&'a str),
    /// The definition around this offset.
    At(u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unfolding {
    pub text: String,
    /// Why the text ends early.
    pub stopped: Option<String>,
}

impl Document {
    /// Errors in definitions that the unfolding cannot reach don't hinder it.
    pub fn unfolding(
        &self,
        start: Unfolded,
        options: TraceOptions,
        budget: u64,
        control: &Control,
    ) -> Result<Unfolding, Refusal> {
        let source = self.unfolded(start)?;
        let (listing, _) = self.readable(self.listing(&[source])?, Some(source));
        let root = listing.ids().find(|&id| listing[id].source == source).ok_or(Refusal::Invalid)?;
        let trace = trace(listing, root, options, &mut Meter::new(budget, control));
        let stopped = trace.stopped.map(|(interrupt, step)| {
            let state = if step == 0 { "the initial state".to_owned() } else { format!("unfolding {step}") };
            format!("stopped at {state}: {}", interrupt_in_words(interrupt, budget))
        });
        Ok(Unfolding { text: trace.text, stopped })
    }

    /// Of a method, it is the half for while it runs, unless the name ends in `.later`.
    fn unfolded(&self, start: Unfolded) -> Result<FunctionId, Refusal> {
        let half = |item, index: usize| self.model.functions(item).get(index).copied();
        let named = |name: &str, index| half(self.model.lookup(name)?, index);
        let definitions = || self.file.ids().filter(|&item| half(item, 0).is_some());
        let main = self.program().main();
        let found = match start {
            Unfolded::At(offset) => half(self.file.item_at(offset), 0).or(main),
            Unfolded::Named(name) => named(name, 0)
                .or_else(|| named(name.strip_suffix(".now")?, 0))
                .or_else(|| named(name.strip_suffix(".later")?, 1))
                .or(main.filter(|&main| name == lam_syntax::lam::MAIN || name == self.name_of(main))),
            Unfolded::Main => {
                main.or_else(|| half(definitions().next().filter(|_| definitions().count() == 1)?, 0))
            }
        };
        found.ok_or_else(|| {
            let names = listed(
                definitions().map(|item| format!("`{}`", shortened(self.item_name(item).0))),
                ", ",
                OFFERED,
            );
            Refusal::Unfit(match start {
                _ if names.is_empty() => "there is no definition to unfold".to_owned(),
                Unfolded::Named(name) => {
                    let similar = self.similar_function(name).map(|item| shortened(self.item_name(item).0));
                    let hint = similar.map_or_else(
                        || format!("the file has {names}"),
                        |similar| format!("did you mean `{similar}`?"),
                    );
                    format!("`{}` is not defined: {hint}", shortened(name))
                }
                _ => format!("there is no `main`, so choose the function to unfold: {names}"),
            })
        })
    }
}
