//! The SAT solver, paid for in steps.

use std::cell::Cell;
use std::rc::Rc;

use batsat::{Callbacks, ClauseKind, Solver, SolverInterface, SolverOpts, Theory, TheoryArg, lbool};

use lam_base::{Interrupt, Meter};

pub(super) use batsat::Lit;

/// The steps for a new solver, a variable, and a literal of a clause.
const SOLVER_COST: usize = 400;
const VARIABLE_COST: usize = 24;
const LITERAL_COST: usize = 12;

/// The steps for giving one variable a value, and for each literal that a conflict teaches.
const ASSIGNMENT_COST: usize = 20;
const LEARNING_COST: usize = 60;

/// The assignments that lead straight into a conflict are never shown to us.
/// Each conflict pays for the number of variables divided by this.
const UNSEEN_SHARE: usize = 16;

const VARIABLE_BYTES: usize = 160;
const LITERAL_BYTES: usize = 32;

pub(super) struct Sat {
    solver: Solver<Brake>,
    clause: Vec<Lit>,
}

impl Sat {
    pub(super) fn new(meter: &mut Meter) -> Result<Self, Interrupt> {
        meter.spend(SOLVER_COST)?;
        Ok(Self { solver: Solver::new(SolverOpts::default(), Brake::default()), clause: Vec::new() })
    }

    /// An eager variable is false only where the clauses force it to be.
    pub(super) fn variable(&mut self, is_eager: bool, meter: &mut Meter) -> Result<Lit, Interrupt> {
        meter.spend(VARIABLE_COST)?;
        meter.hold(VARIABLE_BYTES)?;
        Ok(Lit::new(self.solver.new_var(if is_eager { lbool::TRUE } else { lbool::UNDEF }, true), true))
    }

    /// Requires one of the literals to hold.
    pub(super) fn require(
        &mut self,
        literals: impl IntoIterator<Item = Lit>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        self.clause.clear();
        self.clause.extend(literals);
        meter.spend(LITERAL_COST * self.clause.len())?;
        meter.hold(LITERAL_BYTES * self.clause.len())?;
        self.solver.add_clause_reuse(&mut self.clause);
        Ok(())
    }

    /// Requires that no two hold, with a chain of variables that each say "one of those so far holds".
    pub(super) fn at_most_one(&mut self, literals: &[Lit], meter: &mut Meter) -> Result<(), Interrupt> {
        let Some((&first, rest)) = literals.split_first() else { return Ok(()) };
        let mut earlier = first;
        for (index, &literal) in rest.iter().enumerate() {
            self.require([!earlier, !literal], meter)?;
            if index + 1 < rest.len() {
                let so_far = self.variable(false, meter)?;
                self.require([!earlier, so_far], meter)?;
                self.require([!literal, so_far], meter)?;
                earlier = so_far;
            }
        }
        Ok(())
    }

    /// Whether the clauses have a solution. If so, [`Self::holds`] reads it.
    pub(super) fn solve(&mut self, meter: &mut Meter) -> Result<bool, Interrupt> {
        let (brake, variables) = (self.solver.cb().clone(), self.solver.num_vars() as usize);
        meter.spend(variables)?;
        brake.0.conflict_cost.set(ASSIGNMENT_COST * (variables / UNSEEN_SHARE));
        let mut toll = Toll { meter, brake: brake.clone(), levels: Vec::new(), assigned: 0 };
        let answer = self.solver.solve_limited_th(&mut toll, &[]);
        brake.0.interrupt.get().map_or(Ok(()), Err)?;
        meter.spend(brake.0.owed.take())?;
        assert!(answer != lbool::UNDEF, "only the brake stops the solver");
        Ok(answer == lbool::TRUE)
    }

    pub(super) fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }
}

/// The solver owns its callbacks, so they can't borrow the meter. They share this with [`Toll`], which can.
#[derive(Clone, Default)]
struct Brake(Rc<BrakeState>);

#[derive(Default)]
struct BrakeState {
    conflict_cost: Cell<usize>,
    owed: Cell<usize>,
    interrupt: Cell<Option<Interrupt>>,
}

impl Callbacks for Brake {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.0.owed.set(self.0.owed.get() + self.0.conflict_cost.get() + LEARNING_COST * clause.len());
    }

    fn stop(&self) -> bool {
        self.0.interrupt.get().is_some()
    }
}

/// A theory that accepts everything. It is called before each decision, and pays for the work since the last.
struct Toll<'a, 'control> {
    meter: &'a mut Meter<'control>,
    brake: Brake,
    /// How many variables had a value before each decision that stands, and how many were last seen to.
    levels: Vec<usize>,
    assigned: usize,
}

impl Theory for Toll<'_, '_> {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        let before = std::mem::replace(&mut self.assigned, solver.model().len());
        let steps = ASSIGNMENT_COST * self.assigned.saturating_sub(before) + self.brake.0.owed.take();
        if let Err(interrupt) = self.meter.spend(steps) {
            self.brake.0.interrupt.set(Some(interrupt));
        }
    }

    fn final_check(&mut self, _: &mut TheoryArg) {}

    fn create_level(&mut self) {
        self.levels.push(self.assigned);
    }

    fn pop_levels(&mut self, count: usize) {
        self.assigned = self.levels.drain(self.levels.len() - count..).next().unwrap_or(self.assigned);
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        &[]
    }
}
