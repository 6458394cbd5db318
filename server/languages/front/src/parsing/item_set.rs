use super::{ItemId, Splice};

/// Some items of a file, in order. It follows edits at a cost that depends on its own size alone.
#[derive(Clone, Debug, Default)]
pub struct ItemSet(Vec<ItemId>);

impl ItemSet {
    /// Forgets the removed items, and takes in those inserted ones that are members.
    pub fn follow(&mut self, splice: &Splice, is_member: impl Fn(ItemId) -> bool) {
        let start = self.0.partition_point(|item| item.index() < splice.first);
        let end = self.0.partition_point(|item| item.index() < splice.first + splice.removed().len());
        for item in &mut self.0[end..] {
            *item = splice.moved(*item);
        }
        self.0.splice(start..end, splice.inserted().filter(|&item| is_member(item)));
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = ItemId> {
        self.0.iter().copied()
    }
}

impl FromIterator<ItemId> for ItemSet {
    fn from_iter<I: IntoIterator<Item = ItemId>>(items: I) -> Self {
        let mut items: Vec<_> = items.into_iter().collect();
        items.sort_unstable();
        Self(items)
    }
}
