//! A value, as the set of references that it may be or hold.

use smallvec::SmallVec;

use super::ages::Ages;
use crate::core::id;

id! {
    /// An abstract object. The one that a cog was made for also stands for that cog.
    pub(crate) ObjectId
}

id! {
    /// A routine on an abstract object. It also stands for the tasks that start with it, and their futures.
    pub(crate) ContextId
}

impl ContextId {
    pub(crate) const ROOT: Self = Self::new(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Referent {
    Null,
    Object(ObjectId),
    Task(ContextId),
}

pub(crate) type Reference = (Referent, Ages);

/// Sorted, with each referent once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct References(SmallVec<[Reference; 2]>);

impl FromIterator<Reference> for References {
    fn from_iter<I: IntoIterator<Item = Reference>>(references: I) -> Self {
        let mut all: SmallVec<[Reference; 2]> = references.into_iter().collect();
        // A stable sort is linear on a few sorted runs, which is what most callers give.
        all.sort_by_key(|&(referent, _)| referent);
        all.dedup_by(|later, earlier| {
            let is_repeated = later.0 == earlier.0;
            if is_repeated {
                earlier.1 = earlier.1 | later.1;
            }
            is_repeated
        });
        Self(all)
    }
}

impl References {
    pub(crate) const NULL: Reference = (Referent::Null, Ages::ANY);

    pub(crate) fn only(reference: Reference) -> Self {
        Self(smallvec::smallvec![reference])
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Reference> + Clone {
        self.0.iter().copied()
    }

    pub(crate) fn has(&self, referent: Referent) -> bool {
        self.0.binary_search_by_key(&referent, |&(referent, _)| referent).is_ok()
    }

    pub(crate) fn tasks(&self) -> impl Iterator<Item = (ContextId, Ages)> {
        self.iter()
            .filter_map(|(it, ages)| if let Referent::Task(task) = it { Some((task, ages)) } else { None })
    }

    /// Tells whether anything was new.
    pub(crate) fn absorb(&mut self, other: &Self) -> bool {
        let has = |(referent, ages): Reference| {
            let found = self.0.binary_search_by_key(&referent, |&(referent, _)| referent);
            found.is_ok_and(|index| self.0[index].1 & ages == ages)
        };
        if other.iter().all(has) {
            return false;
        }
        *self = self.iter().chain(other.iter()).collect();
        true
    }
}
