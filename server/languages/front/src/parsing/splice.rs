//! How an edit changes the list of a file's items.

/// The position of an item in its program. The items of one file have consecutive ids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(u32);

impl ItemId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Some items in a row were replaced by others. The inserted ones are exactly those that were parsed.
#[derive(Debug)]
pub struct Splice {
    pub(super) first: usize,
    /// The name that each removed item defined.
    pub(super) removed: Vec<Option<Box<str>>>,
    pub(super) inserted: usize,
}

impl Splice {
    /// The items that are gone, under the ids that they had.
    pub fn removed(&self) -> impl ExactSizeIterator<Item = ItemId> + use<> {
        (self.first..self.first + self.removed.len()).map(ItemId::new)
    }

    pub fn removed_names(&self) -> impl Iterator<Item = &str> {
        self.removed.iter().flatten().map(|name| &**name)
    }

    pub fn inserted(&self) -> impl ExactSizeIterator<Item = ItemId> + use<> {
        (self.first..self.first + self.inserted).map(ItemId::new)
    }

    pub fn is_inserted(&self, item: ItemId) -> bool {
        (self.first..self.first + self.inserted).contains(&item.index())
    }

    /// The new id of an item that was not removed.
    #[inline]
    pub fn moved(&self, item: ItemId) -> ItemId {
        let shift = (self.inserted as u32).wrapping_sub(self.removed.len() as u32);
        if item.index() < self.first + self.removed.len() { item } else { ItemId(item.0.wrapping_add(shift)) }
    }
}
