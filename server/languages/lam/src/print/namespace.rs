use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::LEXICON;

/// Hands out names that are valid and differ from each other.
#[derive(Default)]
pub(super) struct Namespace {
    taken: FxHashSet<String>,
    /// How many variants of each name have been tried.
    tries: FxHashMap<String, usize>,
}

impl Namespace {
    /// The wanted name if it is free, or else `x'`, `x''`, `x_3` and so on.
    pub(super) fn claim(&mut self, wanted: &str) -> String {
        let mut stem: String = wanted.chars().filter(|c| LEXICON.continues_name(*c)).collect();
        if !LEXICON.is_name(&stem) {
            stem.insert(0, '_');
        }
        let tries = self.tries.entry(stem.clone()).or_default();
        loop {
            let name =
                if *tries < 3 { stem.clone() + &"'".repeat(*tries) } else { format!("{stem}_{tries}") };
            *tries += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
