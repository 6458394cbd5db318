//! Numbers for the names of one definition.

use std::hash::{BuildHasher, Hash, Hasher};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use lam_model::NameId;

/// Up to this many names, searching a list beats hashing.
const SHORT: usize = 12;

/// A name with its start packed into a number, so that most comparisons read no text.
#[derive(Clone, Copy, Eq)]
pub struct PackedName<'a> {
    start: u64,
    text: &'a str,
}

const PACKED: usize = size_of::<u64>();

impl<'a> From<&'a str> for PackedName<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self { start: text.bytes().take(PACKED).fold(0, |start, byte| start << 8 | u64::from(byte)), text }
    }
}

impl PartialEq for PackedName<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.start == other.start
            && self.text.len() == other.text.len()
            && (self.text.len() <= PACKED || self.text == other.text)
    }
}

impl Hash for PackedName<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        if self.text.len() <= PACKED { self.start.hash(hasher) } else { self.text.hash(hasher) }
    }
}

/// Numbers the names of one definition in the order of their first use.
pub struct Scope<K> {
    names: Vec<K>,
    /// Empty while the list is short. It holds no keys, so that a huge one still fits the cache.
    ids: HashTable<NameId>,
}

impl<K> Default for Scope<K> {
    fn default() -> Self {
        Self { names: Vec::new(), ids: HashTable::new() }
    }
}

impl<K: Copy + Eq + Hash> Scope<K> {
    pub fn count(&self) -> usize {
        self.names.len()
    }

    #[inline]
    pub fn get(&self, name: K) -> Option<NameId> {
        if self.names.len() > SHORT {
            return self.get_hashed(name);
        }
        self.names.iter().position(|known| *known == name).map(NameId::new)
    }

    #[inline(never)]
    fn get_hashed(&self, name: K) -> Option<NameId> {
        self.ids.find(FxBuildHasher.hash_one(name), |id| self.names[id.index()] == name).copied()
    }

    /// Gives a name the next number, even if it has one. [`Self::get`] keeps to the first.
    #[inline]
    pub fn push(&mut self, name: K) -> NameId {
        self.names.push(name);
        if self.names.len() > SHORT {
            self.hash_new_names();
        }
        NameId::new(self.names.len() - 1)
    }

    #[inline(never)]
    fn hash_new_names(&mut self) {
        let unhashed = if self.ids.is_empty() { 0 } else { self.names.len() - 1 };
        for (index, &name) in self.names.iter().enumerate().skip(unhashed) {
            let is_same = |id: &NameId| self.names[id.index()] == name;
            let rehash = |id: &NameId| FxBuildHasher.hash_one(self.names[id.index()]);
            self.ids.entry(FxBuildHasher.hash_one(name), is_same, rehash).or_insert(NameId::new(index));
        }
    }

    pub fn intern(&mut self, name: K) -> NameId {
        self.get(name).unwrap_or_else(|| self.push(name))
    }

    /// For an empty scope.
    pub fn reserve(&mut self, count: usize) {
        self.names.reserve_exact(count);
        self.ids = HashTable::with_capacity(if count > SHORT { count } else { 0 });
    }

    pub fn clear(&mut self) {
        self.names.clear();
        // Clearing costs the capacity, which one huge definition would make every later one pay.
        self.ids = HashTable::new();
    }
}
