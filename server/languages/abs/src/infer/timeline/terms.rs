//! Sums and products of what a routine does. They share their parts.

use smallvec::SmallVec;

use crate::core::id;
use crate::infer::routines::{Cause, OpId};

id! {
    /// A term comes after its parts.
    pub(crate) TermId
}

#[derive(Clone, Copy)]
pub(crate) enum Happening {
    /// A `new` has made its object.
    Made(OpId),
    /// An asynchronous call has been made, and its task may or may not have ended.
    Started(OpId),
    /// The callee has ended.
    Ended(OpId),
    /// The routine stands at a wait, or in a synchronous call.
    At(OpId),
    /// The routine has come to a merge by the way with this number.
    Came(OpId, u32),
}

pub(crate) enum Term {
    Is(Happening),
    All(SmallVec<[TermId; 4]>),
    /// With no parts, it is impossible.
    Any(SmallVec<[TermId; 4]>),
    /// Nothing, if the exception can arise. Otherwise it is impossible.
    Given(Cause),
    /// The term, in which this call has since been waited for.
    Joined(OpId, TermId),
    /// What one moment adds to those after it. If that is nothing, they cover it and it is left out,
    /// unless the task may have let its cog go at this operation and so needs it back.
    Passing(TermId, Option<OpId>),
}

#[derive(Default)]
pub(super) struct Terms {
    pub terms: Vec<Term>,
    /// By term: its size when it is written out.
    sizes: Vec<usize>,
}

impl Terms {
    pub(super) fn add(&mut self, term: Term) -> TermId {
        let parts = match &term {
            Term::All(parts) | Term::Any(parts) if parts.len() == 1 => return parts[0],
            Term::All(parts) | Term::Any(parts) => &parts[..],
            Term::Joined(_, part) | Term::Passing(part, _) => std::slice::from_ref(part),
            Term::Is(_) | Term::Given(_) => &[],
        };
        self.sizes.push(parts.iter().fold(1, |size, &part| self.size(part).saturating_add(size)));
        self.terms.push(term);
        TermId::new(self.terms.len() - 1)
    }

    pub(super) fn all(&mut self, parts: impl IntoIterator<Item = TermId>) -> TermId {
        self.add(Term::All(parts.into_iter().collect()))
    }

    pub(super) fn size(&self, term: TermId) -> usize {
        self.sizes[term.index()]
    }
}
