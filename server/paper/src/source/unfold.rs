//! The trace of the operational semantics, from `main` or from one function.

use std::ops::Range;

use lam_base::wording::{listed, shortened};
use lam_base::{Control, Point};
use lam_front::{Lowering, Refusal, listing, similar_function};
use lam_model::FunctionId;

use crate::trace::{TraceOptions, trace};

/// How many definitions an error offers instead.
const OFFERED: usize = 8;

/// Where an unfolding starts.
#[derive(Clone, Copy, Debug)]
pub enum UnfoldFrom<'a> {
    Main,
    Named(&'a str),
    /// The definition around this point.
    At(Point),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unfolding {
    pub text: String,
    /// The lines that give the first circularity, counted from 0.
    pub circularity: Option<Range<usize>>,
    /// Why the text ends early.
    pub stopped: Option<String>,
}

/// Errors in definitions that the unfolding cannot reach don't hinder it.
pub fn unfolding(
    front: &dyn Lowering,
    start: UnfoldFrom,
    options: TraceOptions,
    budget: u64,
    control: &Control,
) -> Result<Unfolding, Refusal> {
    let source = root_of(front, start)?;
    let listing = front.readable(listing(front, &[source])?, Some(source));
    let root = listing.ids().find(|&id| listing[id].source == source).ok_or(Refusal::Invalid)?;
    let trace = trace(listing, root, options, budget, control);
    let stopped = trace.stopped.map(|(interrupt, step)| {
        let state = if step == 0 { "the initial state".to_owned() } else { format!("unfolding {step}") };
        format!("stopped at {state}: {}", interrupt.in_words(budget))
    });
    Ok(Unfolding { text: trace.text, circularity: trace.circularity, stopped })
}

/// Of a method, it is the half for while it runs, unless the name ends in `.later`.
fn root_of(front: &dyn Lowering, start: UnfoldFrom) -> Result<FunctionId, Refusal> {
    let half = |item, index: usize| front.functions(item).get(index).copied();
    let named = |name: &str, index| half(front.lookup(name)?, index);
    let definitions = || front.items().ids().filter(|&item| half(item, 0).is_some());
    let main = front.program().main();
    let found = match start {
        UnfoldFrom::At(point) => half(front.items().at(point), 0).or(main),
        UnfoldFrom::Named(name) => named(name, 0)
            .or_else(|| named(name.strip_suffix(".now")?, 0))
            .or_else(|| named(name.strip_suffix(".later")?, 1))
            .or(main.filter(|&main| name == "main" || name == front.name_of(main))),
        UnfoldFrom::Main => {
            main.or_else(|| half(definitions().next().filter(|_| definitions().count() == 1)?, 0))
        }
    };
    found.ok_or_else(|| {
        let names = listed(
            definitions().map(|item| format!("`{}`", shortened(front.items().get(item).name))),
            ", ",
            OFFERED,
        );
        Refusal::Unfit(match start {
            _ if names.is_empty() => "there is no definition to unfold".to_owned(),
            UnfoldFrom::Named(name) => {
                let similar =
                    similar_function(front, name).map(|item| shortened(front.items().get(item).name));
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
