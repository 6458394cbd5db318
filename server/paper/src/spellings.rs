//! Gives each name of a state a spelling of its own. As in the paper, `x7, x8` are followed by `x9, x10`.

use std::sync::Arc;

use lam_analysis::MAX_CYCLE_LENGTH;
use lam_model::NameId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::state::{InvocationId, State};

#[derive(Default)]
pub(crate) struct Spellings {
    spellings: FxHashMap<NameId, Arc<str>>,
    taken: FxHashSet<Arc<str>>,
    /// The highest number that follows each stem.
    highest: FxHashMap<String, u64>,
}

impl Spellings {
    pub(crate) fn get(&self, name: NameId) -> &str {
        &self.spellings[&name]
    }

    /// Spells the names that an invocation has just created, and gives them in the order of their spellings.
    pub(crate) fn add(&mut self, state: &State, id: InvocationId) -> Vec<NameId> {
        self.add_where(state, id, |_| true)
    }

    /// Spells only the given names, since a state may have millions, and no more than a reported cycle holds.
    pub(crate) fn of_some(state: &State, names: &[NameId]) -> Vec<String> {
        let names = &names[..names.len().min(MAX_CYCLE_LENGTH)];
        let (mut spellings, wanted) = (Self::default(), FxHashSet::from_iter(names));
        for id in (0..state.invocation_count()).map(InvocationId::new).filter(|&id| !state.is_pending(id)) {
            spellings.add_where(state, id, |name| wanted.contains(&name));
        }
        names.iter().map(|&name| spellings.get(name).to_owned()).collect()
    }

    /// Gives each wanted name its spelling in the definition, or if that is taken, its stem with a new number.
    ///
    /// The first unfolding of a body with the fresh names `t` and `x7` keeps both spellings.
    /// In the second they are taken, and the highest numbers of their stems are 0 and 7.
    /// So its names are spelt `t1` and `x8`.
    fn add_where(
        &mut self,
        state: &State,
        id: InvocationId,
        is_wanted: impl Fn(NameId) -> bool,
    ) -> Vec<NameId> {
        let given = if id == InvocationId::ROOT { 0 } else { state.body(id).arity() };
        let originals = state.names(id).iter().zip(&state.listing[state.function(id)].names).skip(given);
        let mut originals: Vec<_> = originals.filter(|(name, _)| is_wanted(**name)).collect();
        originals.sort_by_key(|(_, original)| stem_and_number(original));
        for &(&name, original) in &originals {
            let (stem, number) = stem_and_number(original);
            let highest = self.highest.entry(stem.to_owned()).or_default();
            *highest = number.max(*highest);
            let mut spelling = original.clone();
            while !self.taken.insert(spelling.clone()) {
                *highest += 1;
                spelling = format!("{stem}{highest}").into();
            }
            self.spellings.insert(name, spelling);
        }
        originals.into_iter().map(|(&name, _)| name).collect()
    }
}

fn stem_and_number(spelling: &str) -> (&str, u64) {
    let stem = spelling.trim_end_matches(|c: char| c.is_ascii_digit());
    spelling[stem.len()..].parse::<u32>().map_or((spelling, 0), |number| (stem, number.into()))
}
