//! One parsed file.

use lam_base::{FileId, Text};
use lam_front::parsing::ItemSet;
use lam_front::{Files, ItemId, TextChange};

use crate::syntax::tree::Declaration;
use crate::syntax::{AbsFile, AbsItem, SYNTAX, outline};

#[derive(Clone)]
pub(crate) struct OpenFile {
    pub parsed: AbsFile,
    pub text: Text,
    with_new_cog: ItemSet,
}

impl OpenFile {
    pub(super) fn parse(id: FileId, files: &dyn Files) -> Self {
        let parsed = AbsFile::parse(id, files, &SYNTAX, |_, _| Vec::new());
        let with_new_cog = parsed.ids().filter(|&item| says_new_cog(&parsed[item])).collect();
        Self { parsed, text: files.text(id), with_new_cog }
    }

    /// Tells how many items it parsed.
    pub(super) fn edit(&mut self, change: TextChange, files: &dyn Files) -> usize {
        let splice = self.parsed.edit(change, files);
        self.with_new_cog.follow(&splice, |item| says_new_cog(&self.parsed[item]));
        self.text = files.text(change.file);
        splice.inserted().len()
    }

    pub(crate) fn says_new_cog(&self) -> bool {
        self.with_new_cog.iter().next().is_some()
    }

    /// With the ids that they have in this file alone.
    pub(crate) fn declarations(&self) -> impl Iterator<Item = (ItemId, &Declaration)> {
        self.parsed.ids().filter_map(|item| Some((item, self.parsed[item].tree.as_ref()?)))
    }
}

fn says_new_cog(item: &AbsItem) -> bool {
    item.text.contains("cog") && outline(&item.text).has_new_cog
}
