//! The names of the definitions in order, so that completing a prefix reads only its matches.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use crate::parsing::{Lexis, SourceFile, Splice, Tree};

/// Each name in lower case and as it is, with the number of its definitions.
type Counts = BTreeMap<(String, String), usize>;

/// It is built for the first completion, and follows edits from then on.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameIndex(OnceLock<Counts>);

impl NameIndex {
    pub(crate) fn follow<T: Tree, L: Lexis>(&mut self, file: &SourceFile<T, L>, splice: &Splice) {
        let Some(counts) = self.0.get_mut() else { return };
        add(counts, file, splice);
        for key in splice.removed_names().map(key) {
            match counts.get_mut(&key) {
                Some(count @ 2..) => *count -= 1,
                _ => drop(counts.remove(&key)),
            }
        }
    }

    /// The prefix is in lower case.
    pub(crate) fn starting_with<'a, T: Tree, L: Lexis>(
        &'a self,
        file: &SourceFile<T, L>,
        prefix: String,
    ) -> impl Iterator<Item = &'a str> + use<'a, T, L> {
        let counts = self.0.get_or_init(|| {
            let mut counts = Counts::new();
            add(&mut counts, file, &file.as_splice());
            counts
        });
        let from_prefix = counts.range((prefix.clone(), String::new())..).map(|(key, _)| key);
        from_prefix.take_while(move |(lower, _)| lower.starts_with(&prefix)).map(|(_, name)| &**name)
    }
}

fn add<T: Tree, L: Lexis>(counts: &mut Counts, file: &SourceFile<T, L>, splice: &Splice) {
    for (name, _) in splice.inserted().filter_map(|item| file[item].name()) {
        *counts.entry(key(name)).or_default() += 1;
    }
}

fn key(name: &str) -> (String, String) {
    (name.to_lowercase(), name.to_owned())
}
