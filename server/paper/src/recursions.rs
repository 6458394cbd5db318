//! Steps 1 and 2: the recursive histories, and the mutations and orders of the linear ones.

use lam_analysis::{Analysis, Mutation, Recursion};
use lam_base::{Interrupt, Meter};
use lam_model::{Changes, FunctionId, Listing, Program};

/// The steps for one position of one function's mutation.
const POSITION_COST: usize = 32;

pub(crate) struct Recursions {
    /// The functions of a linear group are in the order of its history, and the others in that of the file.
    pub groups: Vec<RecursiveGroup>,
    /// By function.
    members: Vec<Option<Member>>,
}

/// Functions that are mutually recursive.
pub(crate) struct RecursiveGroup {
    pub functions: Vec<FunctionId>,
    pub is_linear: bool,
}

struct Member {
    group: usize,
    /// The mutation, and the length of the complete history, which is cut off at `u64::MAX`.
    linear: Option<(Mutation, u64)>,
}

impl Recursions {
    pub(crate) fn new(listing: &Listing, meter: &mut Meter) -> Result<Self, Interrupt> {
        let program = listing.program();
        let mut analysis = Analysis::new(0);
        analysis.follow(&program, Changes::everything());
        let mut recursions = Self { groups: Vec::new(), members: listing.ids().map(|_| None).collect() };
        for id in listing.ids().filter(|id| analysis.group(id)[0] == *id) {
            match analysis.recursion(&program, id) {
                Recursion::None => {}
                Recursion::Linear => recursions.add_linear(&program, &analysis, id, meter)?,
                Recursion::Nonlinear(_) => {
                    let (functions, group) = (analysis.group(&id).to_vec(), recursions.groups.len());
                    for member in &functions {
                        recursions.members[member.index()] = Some(Member { group, linear: None });
                    }
                    recursions.groups.push(RecursiveGroup { functions, is_linear: false });
                }
            }
        }
        Ok(recursions)
    }

    fn add_linear(
        &mut self,
        program: &Program,
        analysis: &Analysis,
        id: FunctionId,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let members = analysis.group(&id);
        let positions = members.iter().map(|&member| program[member].arity().max(program[id].arity()));
        meter.spend(POSITION_COST * positions.sum::<usize>())?;
        let rounds = analysis.rounds(program, id);
        for round in &rounds {
            let mutation = round.mutation();
            let complete = u64::try_from(mutation.order() * rounds.len()).unwrap_or(u64::MAX);
            let member = Member { group: self.groups.len(), linear: Some((mutation, complete)) };
            self.members[round.function.index()] = Some(member);
        }
        self.groups.push(RecursiveGroup {
            functions: rounds.iter().map(|round| round.function).collect(),
            is_linear: true,
        });
        Ok(())
    }

    pub(crate) fn nonlinear(&self) -> impl Iterator<Item = &RecursiveGroup> {
        self.groups.iter().filter(|group| !group.is_linear)
    }

    /// Whether both belong to the same recursive group.
    pub(crate) fn are_together(&self, a: FunctionId, b: FunctionId) -> bool {
        let group = |id: FunctionId| Some(self.members.get(id.index())?.as_ref()?.group);
        group(a).is_some() && group(a) == group(b)
    }

    fn linear(&self, id: FunctionId) -> Option<&(Mutation, u64)> {
        self.members[id.index()].as_ref()?.linear.as_ref()
    }

    pub(crate) fn mutation(&self, id: FunctionId) -> Option<&Mutation> {
        Some(&self.linear(id)?.0)
    }

    /// The length of a linear function's recursive history.
    pub(crate) fn round_length(&self, id: FunctionId) -> Option<usize> {
        let group = &self.groups[self.members[id.index()].as_ref()?.group];
        group.is_linear.then_some(group.functions.len())
    }

    /// The length of its complete history: the recursive one, as often as the order says.
    pub(crate) fn complete_length(&self, id: FunctionId) -> Option<u64> {
        Some(self.linear(id)?.1)
    }
}
