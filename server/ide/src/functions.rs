//! What is known of each definition, as data.

use lam_analysis::{Analysis, Mutation, Recursion, Verdict};
use lam_model::FunctionId;
use lam_syntax::ItemId;
use rustc_hash::FxHashMap;

use crate::Document;

/// A history with more functions than this is cut short: each of them would list all the others.
const LONGEST_HISTORY: usize = 500;
const SHORTENED_HISTORY: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionFacts<'a> {
    pub name: &'a str,
    /// Nothing where it is not known.
    pub circular: Option<bool>,
    /// `none`, `linear` or `nonlinear`.
    pub recursion: &'static str,
    /// Nothing if the recursion is not linear, or has an error.
    pub linear: Option<LinearFacts<'a>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearFacts<'a> {
    pub history: Vec<&'a str>,
    pub is_history_truncated: bool,
    pub mutation: Vec<usize>,
    /// In decimal, since it can exceed 64 bits.
    pub order: String,
}

impl Document {
    /// Every definition but `main`, in the order of the file.
    pub fn functions<'a>(&'a self, analysis: &Analysis) -> Vec<FunctionFacts<'a>> {
        let mut recursions = FxHashMap::default();
        let mut linear = FxHashMap::default();
        let mut recursion_of = |id: FunctionId, linear: &mut FxHashMap<_, _>| {
            *recursions.entry(analysis.group(&id)[0]).or_insert_with(|| {
                linear.extend(self.linear_facts(analysis, id));
                analysis.recursion(self.program(), id)
            })
        };
        let facts = |item: ItemId| {
            let ids = self.model.functions(item);
            ids.first().filter(|&&id| self.program().main() != Some(id))?;
            let kinds = ids.iter().map(|&id| (id, recursion_of(id, &mut linear)));
            let (id, recursion) = telling_recursion(kinds)?;
            let circular = match self.verdict_of(analysis, item) {
                Some(Verdict::Circular) => Some(true),
                Some(Verdict::DeadlockFree) => Some(false),
                Some(Verdict::Undecided | Verdict::Invalid) | None => None,
            };
            let recursion = match recursion {
                Recursion::None => "none",
                Recursion::Linear => "linear",
                Recursion::Nonlinear(_) => "nonlinear",
            };
            Some(FunctionFacts {
                name: self.item_name(item).0,
                circular,
                recursion,
                linear: linear.remove(&id),
            })
        };
        self.file.ids().filter_map(facts).collect()
    }

    fn linear_facts(&self, analysis: &Analysis, id: FunctionId) -> Vec<(FunctionId, LinearFacts<'_>)> {
        let rounds = analysis.rounds(self.program(), id);
        let length = if rounds.len() > LONGEST_HISTORY { SHORTENED_HISTORY } else { rounds.len() };
        let facts = |start: usize, mutation: Mutation| LinearFacts {
            history: (start..start + length)
                .map(|at| self.name_of(rounds[at % rounds.len()].function))
                .collect(),
            is_history_truncated: length < rounds.len(),
            order: mutation.order().to_string(),
            mutation: mutation.images().to_vec(),
        };
        rounds
            .iter()
            .enumerate()
            .map(|(start, round)| (round.function, facts(start, round.mutation())))
            .collect()
    }

    /// The worse of a method's two halves. Nothing for a duplicate, or before the analysis has finished.
    pub(crate) fn verdict_of(&self, analysis: &Analysis, item: ItemId) -> Option<Verdict> {
        let ids = self.model.functions(item).into_iter().filter(|_| analysis.is_finished());
        ids.map(|id| analysis.verdict(id)).max()
    }

    /// The recursion of a definition, and the function that shows it.
    pub(crate) fn recursion_of(&self, analysis: &Analysis, item: ItemId) -> Option<(FunctionId, Recursion)> {
        telling_recursion(
            self.model.functions(item).into_iter().map(|id| (id, analysis.recursion(self.program(), id))),
        )
    }
}

/// A method is as recursive as the more recursive of its halves.
pub(crate) fn telling_recursion(
    halves: impl Iterator<Item = (FunctionId, Recursion)>,
) -> Option<(FunctionId, Recursion)> {
    halves.min_by_key(|(_, recursion)| match recursion {
        Recursion::Nonlinear(_) => 0,
        Recursion::Linear => 1,
        Recursion::None => 2,
    })
}
