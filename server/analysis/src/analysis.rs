//! The results for a whole program, kept up to date through edits.

use lam_model::{AtomId, Changes, FunctionId, NameId, Program};
use rustc_hash::FxHashMap;

use crate::budget::{Accounts, Bill, Ration};
use crate::calls::{Agenda, CallGraph, Group, Reach, Task};
use crate::cycles::{Cycle, Solvers};
use crate::dependencies::{self, Dependencies};
use crate::limits::Efforts;
use crate::recursion::{self, Recursion, RecursionCache, Round};
use crate::verdict::{Findings, Verdict, judge};
use lam_base::{Cancelled, Control};

#[derive(Clone, Debug)]
pub struct Analysis {
    budget: u64,
    efforts: Efforts,
    graph: CallGraph,
    reach: Reach,
    agenda: Agenda,
    solvers: Solvers,
    /// By function.
    verdicts: Vec<Verdict>,
    /// Only for the functions that have any.
    findings: FxHashMap<FunctionId, Findings>,
    /// By the leader of each group that needs more steps than its own.
    bills: FxHashMap<FunctionId, [Bill; 2]>,
    summarised: usize,
}

impl Analysis {
    /// An analysis of no program yet. [`Self::follow`] gives it one, and [`Self::run`] does the work.
    pub fn new(budget: u64) -> Self {
        Self::with_efforts(budget, Efforts::USUAL)
    }

    pub(crate) fn with_efforts(budget: u64, efforts: Efforts) -> Self {
        Self {
            budget,
            efforts,
            graph: CallGraph::default(),
            reach: Reach::default(),
            agenda: Agenda::default(),
            solvers: Solvers::new(efforts),
            verdicts: Vec::new(),
            findings: FxHashMap::default(),
            bills: FxHashMap::default(),
            summarised: 0,
        }
    }

    pub fn budget(&self) -> u64 {
        self.budget
    }

    /// Updates the call graph, and schedules the work that the changes cause. Groups, recursions and
    /// what `main` reaches are up to date after this; verdicts and cycles need [`Self::run`].
    pub fn follow(&mut self, program: &Program, mut changes: Changes) {
        if changes.everything {
            *self = Self::with_efforts(self.budget, self.efforts);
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
            self.solvers.resize(program.id_count());
            changes.edited.extend(self.graph.rewire(program, &changes.rewired));
            self.agenda.resize(program.id_count());
        }
        if !changes.rewired.is_empty() || self.reach.main != program.main() {
            self.reach = Reach::new(program);
        }
        for id in changes.edited {
            self.agenda.push(program, &self.graph, id, Task::Solve);
        }
    }

    /// Brings verdicts and cycles up to date. If it is cancelled, the next run goes on from there.
    pub fn run(&mut self, program: &Program, control: &Control) -> Result<(), Cancelled> {
        self.summarised = 0;
        // Whatever was edited, each group that draws on the budget pays again in its turn, as in a fresh open.
        for &id in self.bills.keys() {
            self.agenda.push(program, &self.graph, id, Task::Judge);
        }
        self.agenda.reorder(program, &self.graph);
        let (mut accounts, mut done) = (Accounts::new(self.budget), 0);
        while let Some((id, task)) = self.agenda.pop(&self.graph) {
            control.set_progress(done, self.agenda.len() + 1);
            done += 1;
            let left = if control.is_cancelled() {
                task
            } else {
                self.perform(program, id, task, &mut accounts, control)
                    .map_or(Task::Solve, |()| Task::Nothing)
            };
            if left != Task::Nothing {
                self.agenda.push(program, &self.graph, id, left);
                return Err(Cancelled);
            }
        }
        Ok(())
    }

    /// Does the task for the function's whole group, and schedules the callers if the verdict changed.
    fn perform(
        &mut self,
        program: &Program,
        id: FunctionId,
        task: Task,
        accounts: &mut Accounts,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let (group, leader) = (Group::of(program, &self.graph, &id), self.graph.leader(id));
        let is_circular = group.calls(|callee| self.verdicts[callee.index()] == Verdict::Circular);
        let ration = accounts.ration(group.size(), is_circular);
        let mut bills = self.bills.get(&leader).copied().unwrap_or_default();
        if task == Task::Solve
            || !bills.iter().zip(ration.allowed).all(|(bill, allowed)| bill.stands_with(allowed))
        {
            bills = self.solve(program, id, ration, control)?;
        }
        if accounts.pay(ration, bills) {
            self.bills.insert(leader, bills);
        }
        let members = self.graph.group(&id);
        let judged = |&id| judge(program, &self.graph, id, self.findings.get(&id), &self.verdicts);
        let verdict = members.iter().map(judged).max().unwrap_or_default();
        let mut changed = false;
        for member in members {
            changed |= std::mem::replace(&mut self.verdicts[member.index()], verdict) != verdict;
        }
        if changed {
            self.notify_callers(program, id, |_, _| Task::Judge);
        }
        Ok(())
    }

    /// Searches the function's group again, and schedules the callers whose results may change.
    fn solve(
        &mut self,
        program: &Program,
        id: FunctionId,
        ration: Ration,
        control: &Control,
    ) -> Result<[Bill; 2], Cancelled> {
        let mut was_read = false;
        for &member in self.graph.group(&id) {
            self.findings.remove(&member);
            self.bills.remove(&member);
            was_read |= self.solvers.forget(member);
        }
        if was_read {
            self.notify_callers(program, id, |this, caller| {
                if this.solvers.has_read_summaries(caller) { Task::Solve } else { Task::Nothing }
            });
        }
        if program.get(id).is_none() {
            self.solvers.clear_bounds(id);
            return Ok(Default::default());
        }
        let group = Group::of(program, &self.graph, &id);
        self.summarised += group.members.len();
        let solutions = self.solvers.solve(group, ration, control);
        // Cancelling loses the old bounds, so the next run can't compare them. Assume that they changed.
        if solutions.as_ref().map_or(true, |both| both.iter().any(|(solution, _)| solution.bounds_changed)) {
            self.notify_callers(program, id, |_, _| Task::Solve);
        }
        let [(locks, for_locks), (awaits, for_awaits)] = solutions?;
        if locks.gave_up || awaits.gave_up {
            let findings = self.findings.entry(self.graph.leader(id)).or_default();
            (findings.gave_up, findings.gave_up_on_awaits) = (locks.gave_up, awaits.gave_up);
        }
        for &member in self.graph.group(&id) {
            if program.get(member).is_some_and(|function| function.is_incomplete()) {
                self.findings.entry(member).or_default();
            }
        }
        for cycle in locks.cycles.into_iter().chain(awaits.cycles) {
            self.findings.entry(cycle.function()).or_default().cycles.push(cycle);
        }
        Ok([for_locks, for_awaits])
    }

    /// Schedules a task for each caller of the function's group that is outside the group.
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
                self.agenda.push(program, &self.graph, caller, task);
            }
        }
    }

    /// Whether the last run reached its end, and nothing has changed since.
    pub fn is_finished(&self) -> bool {
        self.agenda.len() == 0
    }

    /// How many functions the last run summarised.
    pub fn summarised(&self) -> usize {
        self.summarised
    }

    pub fn verdict(&self, id: FunctionId) -> Verdict {
        self.verdicts[id.index()]
    }

    /// The verdict of `main`, or without `main` the worst of any function that has a finding.
    /// Errors are reported by the model, not here.
    pub fn verdict_of_program(&self, program: &Program) -> Verdict {
        match program.main() {
            Some(main) => self.verdict(main),
            None => self.findings.keys().map(|&id| self.verdict(id)).max().unwrap_or(Verdict::DeadlockFree),
        }
    }

    /// The functions in which a cycle closes or on which the budget ran out, in the order of the file.
    pub fn noteworthy(&self, program: &Program) -> Vec<FunctionId> {
        let mut ids: Vec<_> = self.findings.keys().copied().collect();
        ids.sort_unstable_by_key(|&id| program.position(id));
        ids
    }

    /// The cycles that close in a function.
    pub fn cycles(&self, id: FunctionId) -> &[Cycle] {
        self.findings.get(&id).map_or(&[], |findings| &findings.cycles)
    }

    /// Whether the budget ran out on this function's group. Only the first member of a group says so.
    pub fn gave_up(&self, id: FunctionId) -> bool {
        self.findings.get(&id).is_some_and(|findings| findings.gave_up)
    }

    /// The same for the search for cycles of awaits, which has no bearing on the verdict.
    pub fn gave_up_on_awaits(&self, id: FunctionId) -> bool {
        self.findings.get(&id).is_some_and(|findings| findings.gave_up_on_awaits)
    }

    /// Each way in which one parameter of a function may come to wait for another, or more.
    pub fn possible_waits(&self, id: FunctionId) -> impl Iterator<Item = (NameId, NameId)> {
        self.solvers.bounds().links[id.index()]
            .iter()
            .map(|link| link.parts())
            .map(|(from, to, _)| (from, to))
    }

    /// Whether there is a `main`, and it never calls this function.
    pub fn is_unreached(&self, id: FunctionId) -> bool {
        self.reach.main.is_some() && self.reach.depth(id).is_none()
    }

    /// The functions that `main` never calls, in the order of the file.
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

    /// What a function can leave among its parameters. If `steps` steps don't suffice to work that
    /// out exactly, a deadlock-free function gets its upper bound, and any other `None`.
    pub fn dependencies(&self, program: &Program, id: FunctionId, steps: u64) -> Option<Dependencies> {
        let is_free = || self.verdict(id) == Verdict::DeadlockFree;
        dependencies::exact(program, &self.graph, id, steps)
            .or_else(|| is_free().then(|| dependencies::at_most(self.solvers.bounds(), id)))
    }

    /// The functions that are mutually recursive with this one, itself included, in the order of the file.
    pub fn group<'a>(&'a self, id: &'a FunctionId) -> &'a [FunctionId] {
        self.graph.group(id)
    }

    /// This reads the whole group. To ask about many functions, use [`Self::recursion_cache`].
    pub fn recursion(&self, program: &Program, id: FunctionId) -> Recursion {
        recursion::classify(program, &self.graph, id)
    }

    /// The rounds of all the functions of a linear recursion, in the order of this one's history.
    /// Empty if the recursion is not linear, or has an error.
    pub fn rounds(&self, program: &Program, id: FunctionId) -> Vec<Round> {
        recursion::rounds(program, &self.graph, id)
    }

    pub fn recursion_cache<'a>(&'a self, program: &'a Program) -> RecursionCache<'a> {
        RecursionCache::new(program, &self.graph)
    }

    /// Finds a linear function that the cycle unfolds more often than twice its order, which is
    /// where the paper stops. Returns it with the number of unfoldings and the order.
    pub fn past_the_paper(&self, program: &Program, cycle: &Cycle) -> Option<(FunctionId, usize, usize)> {
        recursion::past_the_paper(program, &self.graph, cycle)
    }
}
