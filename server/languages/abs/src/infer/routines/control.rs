//! Branches, loops and exceptions. The recursion is as deep as blocks nest.

use super::builder::{Binding, Handler, RoutineBuilder};
use super::op::{Callee, Cause, Invoke, OpId, OpKind, Routine, RoutineId, RoutineKind};
use super::scan::{Writes, each_operand, each_statement};
use crate::core::{Block, BodyId, BodyKind, Holds, Operand, SiteId, Statement, Target};
use crate::infer::limits::Obstacle;

/// A loop as a recursive function of the variables that it uses.
struct LoopHeader {
    routine: RoutineId,
    site: SiteId,
    used: Vec<usize>,
    /// Those of them that it assigns, which are its results.
    assigned: Vec<usize>,
}

impl RoutineBuilder<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) -> Result<(), Obstacle> {
        for statement in block {
            if self.at.is_none() {
                break;
            }
            self.steps.spend(8)?;
            match statement {
                Statement::Assign(target, effect) => self.assign(*target, effect)?,
                Statement::Await(guards) => self.await_guards(guards)?,
                Statement::MayThrow => self.may_fail(Cause::Expression)?,
                Statement::Throw(exception) => {
                    let exception = self.pure(exception, &Holds::Anything)?.value;
                    self.value(OpKind::Raise(exception));
                    self.may_fail(Cause::Throw)?;
                    self.at = None;
                }
                Statement::Branch(blocks) => self.branch(blocks)?,
                Statement::Loop { site, block, .. } => self.repeat(*site, block)?,
                Statement::Try { block, catches, catches_all, finally } => {
                    self.with_finally(finally, |this| this.try_catch(block, catches, *catches_all))?;
                }
            }
        }
        Ok(())
    }

    fn branch(&mut self, blocks: &[Block]) -> Result<(), Obstacle> {
        let Some(start) = self.here()?.filter(|_| !blocks.is_empty()) else { return Ok(()) };
        let (fork, mut ends) = (OpId::new(self.ops.len()), Vec::new());
        for block in blocks {
            self.resume(start.clone());
            self.block(block)?;
            ends.extend(self.here()?);
        }
        self.merge(ends, Some(fork));
        Ok(())
    }

    /// Builds `inner` under a new handler, and then `handle` from where its exceptions arrive. Afterwards
    /// the builder stands where either can end.
    fn handled(
        &mut self,
        reads_variables: bool,
        inner: impl FnOnce(&mut Self) -> Result<(), Obstacle>,
        handle: impl FnOnce(&mut Self, Cause) -> Result<(), Obstacle>,
    ) -> Result<(), Obstacle> {
        self.handlers.push(Handler { arrivals: Vec::new(), reads_variables });
        inner(self)?;
        let mut ends = Vec::from_iter(self.here()?);
        let arrivals = self.handlers.pop().map(|handler| handler.arrivals).unwrap_or_default();
        if let Some(merge) = self.merge(arrivals, None) {
            handle(self, Cause::Rethrow(merge))?;
            ends.extend(self.here()?);
        }
        self.merge(ends, None);
        Ok(())
    }

    fn try_catch(&mut self, block: &Block, catches: &[Block], catches_all: bool) -> Result<(), Obstacle> {
        let catch = |this: &mut Self, rethrow| {
            if !catches_all {
                this.may_fail(rethrow)?;
            }
            this.branch(catches)
        };
        self.handled(true, |this| this.block(block), catch)
    }

    fn with_finally(
        &mut self,
        finally: &Block,
        inner: impl FnOnce(&mut Self) -> Result<(), Obstacle>,
    ) -> Result<(), Obstacle> {
        if finally.is_empty() {
            return inner(self);
        }
        self.handled(true, inner, |this, rethrow| {
            this.block(finally)?;
            this.rethrow(rethrow)
        })?;
        self.block(finally)
    }

    /// An exception that leaves a method runs the recovery block, and then travels on.
    pub(super) fn with_recovery(&mut self, block: &Block, recovery: BodyId) -> Result<(), Obstacle> {
        let recover = |this: &mut Self, rethrow| {
            this.call_block(recovery, OpId::THIS, true, SiteId::HEADER);
            this.rethrow(rethrow)
        };
        self.handled(false, |this| this.block(block), recover)
    }

    fn rethrow(&mut self, cause: Cause) -> Result<(), Obstacle> {
        self.may_fail(cause)?;
        self.at = None;
        Ok(())
    }

    /// `while (…) { x = f(x, y); }` becomes `x = L(x, y)`, where `L` gives back `x` or `L(f(x, y), y)`.
    pub(super) fn repeat(&mut self, site: SiteId, block: &[Statement]) -> Result<(), Obstacle> {
        let header = self.loop_header(site, block)?;
        self.routines.push(Routine::default());
        let is_in_try = self.handlers.iter().any(|handler| handler.reads_variables);
        let mut inner = RoutineBuilder {
            routines: &mut *self.routines,
            steps: &mut *self.steps,
            ops: Vec::new(),
            variables: Vec::new(),
            handlers: Vec::new(),
            ..*self
        };
        inner.start(is_in_try);
        for &variable in &header.used {
            let is_resolved = self.variables[variable].is_some_and(|binding| binding.is_resolved)
                && header.assigned.binary_search(&variable).is_err();
            let value = inner.parameter(inner.local_name(variable));
            inner.variables[variable] = Some(Binding { value, is_resolved });
        }
        inner.leave_to(0, None)?;
        inner.block(block)?;
        if inner.at.is_some() {
            inner.call_loop(&header)?;
        }
        let routine = inner.finish(RoutineKind::Loop, site, &header.assigned)?;
        self.routines[header.routine.index()] = routine;
        let call = self.call_loop(&header)?;
        self.after_sync_call(call)
    }

    fn loop_header(&mut self, site: SiteId, block: &[Statement]) -> Result<LoopHeader, Obstacle> {
        let (mut used, mut assigned, mut size) = (Vec::new(), Vec::new(), 0);
        each_statement(block, &mut |statement| {
            size += 1;
            match statement {
                Statement::Assign(Target::Local(local), _) => assigned.push(local.index()),
                Statement::Assign(Target::Result, _) => assigned.push(self.result_variable()),
                _ => {}
            }
            each_operand(statement, |operand| {
                if let Operand::Local(local) = operand {
                    used.push(local.index());
                }
            });
        });
        self.steps.spend(size)?;
        used.extend(&assigned);
        for variables in [&mut used, &mut assigned] {
            // One that has no value yet is declared in the loop.
            variables.retain(|&variable| self.variables[variable].is_some());
            variables.sort_unstable();
            variables.dedup();
        }
        Ok(LoopHeader { routine: RoutineId::new(self.routines.len()), site, used, assigned })
    }

    fn call_loop(&mut self, header: &LoopHeader) -> Result<OpId, Obstacle> {
        let value = |&variable: &usize| self.variables[variable].map(|binding| binding.value);
        let arguments = header.used.iter().map(value).collect::<Option<_>>().ok_or(Obstacle::Undeclared)?;
        let callee = Callee::Loop(header.routine);
        let invoke = Invoke { callee, receiver: OpId::THIS, arguments, is_sync: true };
        let call = self.event(OpKind::Invoke(invoke), header.site);
        for (&variable, index) in header.assigned.iter().zip(0..) {
            let value = self.value(OpKind::Outcome(call, index));
            self.ops[value.index()].variable = self.local_name(variable);
            self.variables[variable] = Some(Binding { value, is_resolved: false });
        }
        if self.body.kind == BodyKind::Init {
            self.forget_fields(Writes::InInit)?;
        }
        Ok(call)
    }
}
