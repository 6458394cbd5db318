//! The names of the defined functions in order, so that completing a prefix reads only its matches.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use lam_model::Model;
use lam_syntax::{Item, SourceFile, Splice};

/// A name in lower case, and as it is.
type Key = (String, String);

/// It is built for the first completion, and follows edits from then on.
#[derive(Clone, Debug, Default)]
pub(crate) struct FunctionIndex(OnceLock<BTreeSet<Key>>);

impl FunctionIndex {
    /// The model has followed the splice already.
    pub(crate) fn follow(&mut self, file: &SourceFile, model: &Model, splice: &Splice) {
        let Some(names) = self.0.get_mut() else { return };
        let touched = splice.removed().map(|(_, item)| item).chain(splice.inserted().map(|id| &file[id]));
        for key in touched.filter_map(key) {
            if model.lookup(&key.1).is_some() {
                names.insert(key);
            } else {
                names.remove(&key);
            }
        }
    }

    /// The prefix is in lower case.
    pub(super) fn starting_with<'a>(
        &'a self,
        file: &SourceFile,
        prefix: String,
    ) -> impl Iterator<Item = &'a str> + use<'a> {
        let names = self.0.get_or_init(|| file.ids().filter_map(|id| key(&file[id])).collect());
        let from_prefix = names.range((prefix.clone(), String::new())..);
        from_prefix.take_while(move |(lower, _)| lower.starts_with(&prefix)).map(|(_, name)| &**name)
    }
}

fn key(item: &Item) -> Option<Key> {
    item.name().map(|(name, _)| (name.to_lowercase(), name.to_owned()))
}
