//! The strongly connected components of the call graph, which are called groups here.

use std::sync::Arc;

use lam_model::{FunctionId, Program};

use crate::graph::strongly_connected;

/// The place of a function that an update does not affect.
const OUTSIDE: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub(crate) struct CallGraph {
    /// By function, as are the other lists. A group ranks above every group that it calls.
    ranks: Vec<u32>,
    /// The members in the order of the file, or nothing for a function that is alone.
    groups: Vec<Option<Arc<[FunctionId]>>>,
    /// Scratch space: each function's index among the affected ones. All `OUTSIDE` between updates.
    places: Vec<u32>,
}

impl CallGraph {
    /// Updates groups and ranks after some functions changed what they call, and returns the functions
    /// whose group changed. Only the rewired functions and their callers, direct or not, are looked at.
    ///
    /// `main` calls `f`, `f` calls `g` and `g` calls `h`. An edit makes `g` call `f` too.
    /// `g`, `f` and `main` are looked at again, and `h` is not.
    /// `f` and `g` are now one group, so they are returned.
    pub(crate) fn rewire(&mut self, program: &Program, rewired: &[FunctionId]) -> Vec<FunctionId> {
        self.ranks.resize(program.id_count(), 0);
        self.groups.resize(program.id_count(), None);
        self.places.resize(program.id_count(), OUTSIDE);
        let affected = self.number_callers(program, rewired);

        let Self { ranks, groups, places } = self;
        let callees = |id| program.get(id).map_or(&[][..], |function| function.callees());
        let successors = |place: usize| {
            let places = callees(affected[place]).iter().map(|callee| places[callee.index()]);
            places.filter(|&place| place != OUTSIDE).map(|place| place as usize)
        };
        let mut regrouped = Vec::new();
        strongly_connected(affected.len(), successors, |component| {
            let members = component.iter().map(|&place| affected[place]);
            members.clone().for_each(|member| ranks[member.index()] = 0);
            let rank =
                members.clone().flat_map(callees).map(|callee| ranks[callee.index()] + 1).max().unwrap_or(0);
            let group = (component.len() > 1).then(|| {
                let mut members: Vec<_> = members.clone().collect();
                members.sort_unstable_by_key(|&member| program.position(member));
                Arc::<[_]>::from(members)
            });
            let is_new = groups[affected[component[0]].index()] != group;
            for member in members {
                (ranks[member.index()], groups[member.index()]) = (rank, group.clone());
                regrouped.extend(is_new.then_some(member));
            }
        });
        affected.iter().for_each(|id| places[id.index()] = OUTSIDE);
        regrouped
    }

    /// Lists the rewired functions and all that reach them, and records their indices in `places`.
    fn number_callers(&mut self, program: &Program, rewired: &[FunctionId]) -> Vec<FunctionId> {
        let mut affected = Vec::new();
        let (mut next, mut visited) = (rewired, 0);
        loop {
            for &id in next {
                if self.places[id.index()] == OUTSIDE {
                    self.places[id.index()] = affected.len() as u32;
                    affected.push(id);
                }
            }
            let Some(&id) = affected.get(visited).filter(|_| affected.len() < program.id_count()) else {
                return affected;
            };
            (next, visited) = (program.callers(id), visited + 1);
        }
    }

    /// Whether an edit has moved this function past another of its group.
    pub(crate) fn is_out_of_order(&self, program: &Program, id: FunctionId) -> bool {
        let group = self.groups.get(id.index()).and_then(Option::as_ref);
        group.is_some_and(|group| !group.is_sorted_by_key(|&member| program.position(member)))
    }

    pub(crate) fn rank(&self, id: FunctionId) -> u32 {
        self.ranks[id.index()]
    }

    pub(crate) fn group<'a>(&'a self, id: &'a FunctionId) -> &'a [FunctionId] {
        self.groups[id.index()].as_deref().unwrap_or(std::slice::from_ref(id))
    }

    /// The first member of the function's group, which identifies the group.
    pub(crate) fn leader(&self, id: FunctionId) -> FunctionId {
        self.group(&id)[0]
    }

    /// Whether both are in one group.
    pub(crate) fn are_together(&self, a: FunctionId, b: FunctionId) -> bool {
        self.leader(a) == self.leader(b)
    }

    pub(crate) fn is_recursive(&self, program: &Program, id: FunctionId) -> bool {
        self.groups[id.index()].is_some() || program[id].callees().binary_search(&id).is_ok()
    }

    /// The callers that are in the function's own group.
    pub(crate) fn callers_within(
        &self,
        program: &Program,
        id: FunctionId,
    ) -> impl Iterator<Item = FunctionId> {
        let callers = if self.is_recursive(program, id) { program.callers(id) } else { &[] };
        callers.iter().copied().filter(move |&caller| self.are_together(caller, id))
    }
}
