//! Names the two ends of each suspect wait, and then whatever those names need in turn.

use rustc_hash::{FxHashMap, FxHashSet};

use super::keys::{Access, Key, Selector, Side, SymbolId};
use super::resolving::Namer;
use super::table::{Anchor, Dependency, Meaning, Naming};
use super::twins::merge_twins;
use crate::core::SiteId;
use crate::infer::limits::{Allowance, Obstacle};
use crate::infer::pruning::{Party, Suspicion, TaskWait};
use crate::infer::routines::{OpId, OpKind, RoutineId};
use crate::infer::world::{Calls, ContextId, InvocationId, Referent, World};

pub(crate) fn name_parties(
    world: &World,
    calls: &Calls,
    suspicion: &Suspicion,
    steps: &mut Allowance,
) -> Result<Naming, Obstacle> {
    let mut namer = Namer { world, calls, suspicion, steps, naming: Naming::default() };
    let mut waits: Vec<_> = suspicion.waits.iter().map(|wait| (wait.context, wait.op)).collect();
    waits.sort_unstable();
    waits.dedup();
    waits.into_iter().try_for_each(|(context, op)| namer.name_wait(context, op))?;
    calls.ids().try_for_each(|id| namer.name_task(id))?;

    let (mut next, mut linked, mut escapes) = (0, FxHashSet::default(), FxHashMap::default());
    while let Some((context, key)) = namer.naming.symbols.get(next).cloned() {
        namer.steps.spend(16)?;
        if let Key::Global(party, side) = key
            && linked.insert((party, side))
        {
            namer.link_makers(party, side, &mut escapes)?;
        }
        namer.supply(SymbolId::new(next), context, key)?;
        next += 1;
    }
    namer.pass_globals()?;
    let mut naming = namer.naming;
    merge_twins(&mut naming, calls);
    Ok(naming)
}

impl Namer<'_> {
    fn add(&mut self, anchor: Anchor, [from, to]: [SymbolId; 2], meaning: Meaning, site: SiteId) {
        self.naming.pairs.entry(anchor).or_default().push(Dependency { from, to, meaning, site });
    }

    fn link(&mut self, anchor: Anchor, name: SymbolId, target: SymbolId, side: Side, site: SiteId) {
        let ends = if side == Side::Out { [target, name] } else { [name, target] };
        self.add(anchor, ends, Meaning::Link, site);
    }

    fn holder(&mut self, context: ContextId, holds_cog: bool) -> SymbolId {
        let (value, side) = if holds_cog { (OpId::THIS, Side::Out) } else { (OpId::TASK, Side::Future) };
        self.symbol(context, Key::Given(value, Access::direct(side)))
    }

    fn name_wait(&mut self, context: ContextId, op: OpId) -> Result<(), Obstacle> {
        let OpKind::Wait { futures, holds_cog } = &self.world.routine(context)[op].kind else {
            return Ok(());
        };
        for &(future, site) in futures {
            let tasks = self.world.value(context, future).tasks().map(|(task, _)| task);
            let tasks = tasks.filter(|&task| self.suspicion.waits.contains(&TaskWait { context, op, task }));
            let tasks = tasks.map(Referent::Task).collect();
            if let Some(task) = self.resolve_among(context, future, tasks, &Access::direct(Side::Future))? {
                let ends = [self.holder(context, *holds_cog), task];
                self.add(
                    Anchor::Op(context, op),
                    ends,
                    if *holds_cog { Meaning::Blocks } else { Meaning::Awaits },
                    site,
                );
            }
        }
        Ok(())
    }

    /// A task needs its cog, and a synchronous caller in another cog blocks on it.
    fn name_task(&mut self, id: InvocationId) -> Result<(), Obstacle> {
        let it = self.calls[id];
        if it.is_inline || !self.suspicion.parties.contains(&Party::Task(it.callee)) {
            return Ok(());
        }
        let site = self.world.routine(it.caller)[it.op].site;
        if self.suspicion.waits.contains(&TaskWait { context: it.caller, op: it.op, task: it.callee }) {
            let ends = [self.holder(it.caller, true), self.symbol(it.caller, Key::Made(it.op))];
            self.add(Anchor::Running(id), ends, Meaning::Blocks, site);
        }
        if let Some(cog) = self.argument(id, OpId::THIS, &Access::direct(Side::In))? {
            let task = self.symbol(it.caller, Key::Made(it.op));
            self.add(Anchor::Running(id), [task, cog], Meaning::Needs, site);
        }
        Ok(())
    }

    fn argument(
        &mut self,
        id: InvocationId,
        parameter: OpId,
        access: &Access,
    ) -> Result<Option<SymbolId>, Obstacle> {
        let it = self.calls[id];
        let Some(invoke) = self.world.routine(it.caller).invoke(it.op) else { return Ok(None) };
        let (value, referent) = match parameter {
            OpId::TASK if it.is_inline => return self.resolve(it.caller, OpId::TASK, access),
            OpId::TASK => (it.op, Referent::Task(it.callee)),
            OpId::THIS => (invoke.receiver, Referent::Object(self.world[it.callee].object)),
            _ => {
                let value = invoke.arguments.get(parameter.index() - OpId::FIRST_ARGUMENT.index());
                return self.resolve(it.caller, value.copied().unwrap_or(OpId::START), access);
            }
        };
        self.resolve_among(it.caller, value, vec![referent], access)
    }

    /// Links each real cog or task to the global of the abstract one.
    fn link_makers(
        &mut self,
        party: Party,
        side: Side,
        escapes: &mut FxHashMap<RoutineId, Vec<bool>>,
    ) -> Result<(), Obstacle> {
        let (world, calls) = (self.world, self.calls);
        let makers: Vec<_> = match party {
            Party::Cog(cog) => {
                world[cog].makers.iter().map(|&(maker, op)| (Anchor::Op(maker, op), maker, op)).collect()
            }
            Party::Task(task) => {
                let started = calls.of_callee(task).filter(|&id| !calls[id].is_inline);
                started.map(|id| (Anchor::Running(id), calls[id].caller, calls[id].op)).collect()
            }
        };
        for (anchor, maker, op) in makers {
            self.steps.spend(8)?;
            let routine = world.routine(maker);
            // A future that stays in its routine is named there.
            let is_private = side == Side::Future
                && !world.has_destiny
                && !escapes.entry(world[maker].routine).or_insert_with(|| routine.escapes())[op.index()];
            if !is_private {
                let [global, made] =
                    [Key::Global(party, side), Key::Made(op)].map(|key| self.symbol(maker, key));
                self.link(anchor, global, made, side, routine[op].site);
            }
        }
        Ok(())
    }

    /// Gives a name its meaning: an argument from each caller, or its links.
    fn supply(&mut self, name: SymbolId, context: ContextId, key: Key) -> Result<(), Obstacle> {
        let (calls, routine) = (self.calls, self.world.routine(context));
        match key {
            Key::Made(_) | Key::Global(..) => {}
            Key::Given(parameter, access) => {
                for id in calls.of_callee(context) {
                    let argument = self.argument(id, parameter, &access)?;
                    self.naming.arguments.extend(argument.map(|argument| ((id, name), argument)));
                }
            }
            Key::OneOf(parties, side) => {
                for party in parties {
                    let global = self.symbol(context, Key::Global(party, side));
                    self.link(Anchor::Symbol(name), name, global, side, routine.site);
                }
            }
            Key::Returned(access) => {
                if let Some(&Selector::Outcome(index)) = access.path.first()
                    && let Some(&result) = routine.results.get(index as usize)
                {
                    self.link_parts(name, context, result, &access.rest())?;
                }
            }
            Key::Linked(call, access) if routine.invoke(call).is_some() => {
                for id in calls.made_by(context, call) {
                    self.steps.spend(4)?;
                    self.symbol(calls[id].callee, Key::Returned(access.clone()));
                }
            }
            Key::Linked(value, access) => self.link_parts(name, context, value, &access)?,
        }
        Ok(())
    }

    /// A choice is linked on the way that makes it, so it is one thing at a time. Data holds all its parts.
    fn link_parts(
        &mut self,
        name: SymbolId,
        context: ContextId,
        whole: OpId,
        access: &Access,
    ) -> Result<(), Obstacle> {
        let (world, routine) = (self.world, self.world.routine(context));
        let (merge, parts) = match &routine[whole].kind {
            OpKind::Choice(merge, parts) => (Some(*merge), &parts[..]),
            OpKind::Parts(parts, _) => (None, &parts[..]),
            _ => return Ok(()),
        };
        for (&part, way) in parts.iter().zip(0..) {
            let referents = world.value(context, part).iter().map(|(referent, _)| referent);
            let fitting = referents.filter(|&referent| world.value(context, whole).has(referent));
            if let Some(target) = self.resolve_among(context, part, fitting.collect(), access)? {
                let anchor = merge.map_or(Anchor::Symbol(name), |merge| Anchor::Way(context, merge, way));
                self.link(anchor, name, target, access.side, routine.site);
            }
        }
        Ok(())
    }
}
