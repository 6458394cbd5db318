//! The results for a whole program, kept up to date through edits.

use lam_model::{AtomId, Changes, FunctionId, NameId, Program};
use rustc_hash::FxHashMap;

use crate::call_graph::CallGraph;
use crate::lens::Lens;
use crate::reach::Reach;
use crate::schedule::{Schedule, Task};
use crate::solver::{Group, Outcome, Solver};
use crate::{Cancelled, Control, Cycle, CycleKind, Meter};

/// Cycles of awaits don't bear on the verdict, so looking for them gets this fraction of the budget.
const AWAIT_SHARE: u64 = 10;

/// What calling a function with distinct names can lead to. Each outweighs those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    DeadlockFree,
    /// The budget ran out or the body is incomplete, here or in a callee.
    #[default]
    Undecided,
    /// It has an error, or depends on a definition that has one.
    Invalid,
    Circular,
}

#[derive(Clone, Debug)]
pub struct Analysis {
    budget: u64,
    pub(crate) graph: CallGraph,
    reach: Reach,
    schedule: Schedule,
    pub(crate) locks: Solver,
    awaits: Solver,
    /// By function.
    verdicts: Vec<Verdict>,
    /// Only for the functions that have any.
    findings: FxHashMap<FunctionId, Findings>,
    summarised: usize,
}

#[derive(Clone, Debug, Default)]
struct Findings {
    cycles: Vec<Cycle>,
    gave_up: bool,
}

impl Analysis {
    /// Knows no program yet: [`Self::follow`] gives it one, and [`Self::run`] does the work.
    pub fn new(budget: u64) -> Self {
        Self {
            budget,
            graph: CallGraph::default(),
            reach: Reach::default(),
            schedule: Schedule::default(),
            locks: Solver::new(Lens(CycleKind::Circularity)),
            awaits: Solver::new(Lens(CycleKind::Awaits)),
            verdicts: Vec::new(),
            findings: FxHashMap::default(),
            summarised: 0,
        }
    }

    pub fn budget(&self) -> u64 {
        self.budget
    }

    /// Takes note of changes. After this, what is told of the call graph and recursion is right.
    pub fn follow(&mut self, program: &Program, mut changes: Changes) {
        if changes.everything {
            *self = Self::new(self.budget);
            changes.edited = program.ids().collect();
            changes.rewired.clone_from(&changes.edited);
        } else {
            let mut groups = rustc_hash::FxHashSet::default();
            let known = changes.edited.iter().filter(|id| id.index() < self.verdicts.len());
            let edited = known.filter(|&&id| groups.insert(self.graph.leader(id)));
            changes.rewired.extend(edited.filter(|&&id| self.graph.is_out_of_order(program, id)));
        }
        if !changes.rewired.is_empty() {
            self.verdicts.resize(program.id_count(), Verdict::default());
            self.locks.bounds.links.resize(program.id_count(), Box::default());
            self.awaits.bounds.links.resize(program.id_count(), Box::default());
            changes.edited.extend(self.graph.rewire(program, &changes.rewired));
            self.schedule.rerank(&self.graph, program.id_count());
        }
        if !changes.rewired.is_empty() || self.reach.main != program.main() {
            self.reach = Reach::new(program);
        }
        for id in changes.edited {
            self.schedule.push(&self.graph, id, Task::Solve);
        }
    }

    /// Brings verdicts and cycles up to date. If it is cancelled, the next run goes on from there.
    pub fn run(&mut self, program: &Program, control: &Control) -> Result<(), Cancelled> {
        self.summarised = 0;
        let mut done = 0;
        while let Some((id, task)) = self.schedule.pop(&self.graph) {
            control.set_progress(done, self.schedule.len() + 1);
            done += 1;
            let outcome = if control.is_cancelled() {
                Err(Cancelled)
            } else {
                self.perform(program, id, task, control)
            };
            if outcome.is_err() {
                self.schedule.push(&self.graph, id, task);
                return outcome;
            }
        }
        Ok(())
    }

    fn perform(
        &mut self,
        program: &Program,
        id: FunctionId,
        task: Task,
        control: &Control,
    ) -> Result<(), Cancelled> {
        if task == Task::Solve {
            self.solve(program, id, control)?;
        }
        let members = self.graph.group(&id);
        let verdict = members.iter().map(|&member| self.judge(program, member)).max().unwrap_or_default();
        let mut changed = false;
        for member in members {
            changed |= std::mem::replace(&mut self.verdicts[member.index()], verdict) != verdict;
        }
        if changed {
            self.notify_callers(program, id, |_, _| Task::Judge);
        }
        Ok(())
    }

    fn solve(&mut self, program: &Program, id: FunctionId, control: &Control) -> Result<(), Cancelled> {
        let mut was_read = false;
        for &member in self.graph.group(&id) {
            self.findings.remove(&member);
            was_read |= self.locks.forget(member) | self.awaits.forget(member);
        }
        if was_read {
            let has_read =
                |this: &Self, caller| [&this.locks, &this.awaits].iter().any(|s| s.readers.contains(&caller));
            self.notify_callers(program, id, |this, caller| {
                if has_read(this, caller) { Task::Solve } else { Task::Nothing }
            });
        }
        let outcomes = self.solve_lenses(program, id, control);
        // A cancelled run has lost the old bounds, and so can't tell later whether they changed.
        if outcomes.as_ref().map_or(true, |both| both.iter().any(|outcome| outcome.bounds_changed)) {
            self.notify_callers(program, id, |_, _| Task::Solve);
        }
        let [locks, awaits] = outcomes?;
        if locks.gave_up && locks.cycles.is_empty() {
            self.findings.entry(self.graph.leader(id)).or_default().gave_up = true;
        }
        for &member in self.graph.group(&id) {
            if program.get(member).is_some_and(|function| function.is_incomplete()) {
                self.findings.entry(member).or_default();
            }
        }
        for cycle in locks.cycles.into_iter().chain(awaits.cycles) {
            self.findings.entry(cycle.function()).or_default().cycles.push(cycle);
        }
        Ok(())
    }

    fn solve_lenses(
        &mut self,
        program: &Program,
        id: FunctionId,
        control: &Control,
    ) -> Result<[Outcome; 2], Cancelled> {
        if program.get(id).is_none() {
            self.locks.bounds.links[id.index()] = Box::default();
            self.awaits.bounds.links[id.index()] = Box::default();
            return Ok(Default::default());
        }
        let group = Group { program, graph: &self.graph, members: self.graph.group(&id) };
        self.summarised += group.members.len();
        let locks = self.locks.solve(group, &mut Meter::new(self.budget, control))?;

        let has_links = |id: FunctionId| !self.awaits.bounds.links[id.index()].is_empty();
        let involves_awaits = |&id: &FunctionId| {
            program[id].has_awaits() || has_links(id) || program[id].callees().iter().any(|&id| has_links(id))
        };
        if !group.members.iter().any(involves_awaits) {
            return Ok([locks, Outcome::default()]);
        }
        Ok([locks, self.awaits.solve(group, &mut Meter::new(self.budget / AWAIT_SHARE, control))?])
    }

    fn notify_callers(
        &mut self,
        program: &Program,
        id: FunctionId,
        task: impl Fn(&Self, FunctionId) -> Task,
    ) {
        for &member in self.graph.group(&id) {
            for &caller in
                program.callers(member).iter().filter(|&&caller| !self.graph.are_together(caller, id))
            {
                let task = task(self, caller);
                self.schedule.push(&self.graph, caller, task);
            }
        }
    }

    /// The verdict as far as the body and the callees outside the group tell it.
    fn judge(&self, program: &Program, id: FunctionId) -> Verdict {
        let Some(function) = program.get(id).filter(|function| !function.is_broken()) else {
            return Verdict::Invalid;
        };
        let own = match self.findings.get(&id) {
            Some(findings) if findings.cycles.iter().any(|cycle| cycle.kind == CycleKind::Circularity) => {
                Verdict::Circular
            }
            Some(findings) if findings.gave_up => Verdict::Undecided,
            _ if function.is_incomplete() => Verdict::Undecided,
            _ => Verdict::DeadlockFree,
        };
        let of_call = |(_, call)| match program.callee(call) {
            None => Verdict::Invalid,
            Some(_) if self.graph.are_together(id, call.callee) => Verdict::DeadlockFree,
            Some(_) => self.verdicts[call.callee.index()],
        };
        function.calls().map(of_call).fold(own, Verdict::max)
    }

    /// Whether the last run reached its end, and nothing has changed since.
    pub fn is_finished(&self) -> bool {
        self.schedule.len() == 0
    }

    /// How many functions the last run summarised.
    pub fn summarised(&self) -> usize {
        self.summarised
    }

    pub fn verdict(&self, id: FunctionId) -> Verdict {
        self.verdicts[id.index()]
    }

    /// That of `main`, or without it the worst of any function. Errors are for the model to tell.
    pub fn verdict_of_program(&self, program: &Program) -> Verdict {
        match program.main() {
            Some(main) => self.verdict(main),
            None => self.findings.keys().map(|&id| self.verdict(id)).max().unwrap_or(Verdict::DeadlockFree),
        }
    }

    /// The functions in which a cycle closes or that are themselves undecided, in the order of the file.
    pub fn noteworthy(&self, program: &Program) -> Vec<FunctionId> {
        let mut ids: Vec<_> = self.findings.keys().copied().collect();
        ids.sort_unstable_by_key(|&id| program.position(id));
        ids
    }

    /// The cycles that close in a function.
    pub fn cycles(&self, id: FunctionId) -> &[Cycle] {
        self.findings.get(&id).map_or(&[], |findings| &findings.cycles)
    }

    /// Whether the budget ran out on the group of which this function is the first.
    pub fn gave_up(&self, id: FunctionId) -> bool {
        self.findings.get(&id).is_some_and(|findings| findings.gave_up)
    }

    /// Each way in which one parameter of a function may come to wait for another, or more.
    pub fn possible_waits(&self, id: FunctionId) -> impl Iterator<Item = (NameId, NameId)> {
        self.locks.bounds.links[id.index()].iter().map(|link| link.parts()).map(|(from, to, _)| (from, to))
    }

    /// Whether there is a `main`, and it never calls this function.
    pub fn is_unreached(&self, id: FunctionId) -> bool {
        self.reach.main.is_some() && self.reach.depth(id).is_none()
    }

    /// All such functions, in the order of the file.
    pub fn unreached(&self) -> &[FunctionId] {
        &self.reach.unreached
    }

    /// The least number of calls by which `main` reaches a function.
    pub fn depth(&self, id: FunctionId) -> Option<usize> {
        self.reach.depth(id).map(|depth| depth as usize)
    }

    /// A shortest chain of calls from `main` to a function, innermost first.
    pub fn calls_from_main(
        &self,
        program: &Program,
        id: FunctionId,
    ) -> impl Iterator<Item = (FunctionId, AtomId)> {
        let towards = |id| self.reach.call_towards(program, id);
        std::iter::successors(towards(id), move |&(caller, _)| towards(caller))
    }
}
