//! What `main` reaches, and by which calls.

use lam_model::{AtomId, FunctionId, Program};

#[derive(Clone, Debug, Default)]
pub(crate) struct Reach {
    pub main: Option<FunctionId>,
    /// By function: the least number of calls from `main`.
    depths: Vec<Option<u32>>,
    /// In the order of the file. Empty without `main`.
    pub unreached: Vec<FunctionId>,
}

impl Reach {
    pub(crate) fn new(program: &Program) -> Self {
        let Some(main) = program.main() else { return Self::default() };
        let mut depths = vec![None; program.id_count()];
        depths[main.index()] = Some(0);
        let mut queue = std::collections::VecDeque::from([(main, 0)]);
        while let Some((caller, depth)) = queue.pop_front() {
            for &callee in program.get(caller).map_or(&[][..], |function| function.callees()) {
                if depths[callee.index()].is_none() {
                    depths[callee.index()] = Some(depth + 1);
                    queue.push_back((callee, depth + 1));
                }
            }
        }
        let ids = (0..depths.len()).map(FunctionId::new);
        let mut unreached: Vec<_> =
            ids.filter(|&id| depths[id.index()].is_none() && program.get(id).is_some()).collect();
        unreached.sort_unstable_by_key(|&id| program.position(id));
        Self { main: Some(main), depths, unreached }
    }

    pub(crate) fn depth(&self, id: FunctionId) -> Option<u32> {
        *self.depths.get(id.index())?
    }

    /// The last call on a shortest way from `main` to this function, with the function that makes it.
    pub(crate) fn call_towards(&self, program: &Program, id: FunctionId) -> Option<(FunctionId, AtomId)> {
        let above = self.depth(id)?.checked_sub(1);
        let nearer =
            program.callers(id).iter().filter(|&&caller| above.is_some() && self.depth(caller) == above);
        let caller = *nearer.min_by_key(|&&caller| program.position(caller))?;
        let (atom, _) = program[caller].calls().find(|(_, call)| call.callee == id)?;
        Some((caller, atom))
    }
}
