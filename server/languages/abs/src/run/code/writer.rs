//! The instructions of one procedure, while they are written.

use super::imperative::{Action, CatchTarget, Instruction};
use super::pure::Storage;
use crate::problem::Spot;

#[derive(Default)]
pub(super) struct ProcedureWriter {
    pub instructions: Vec<Instruction>,
    pub lifetimes: Vec<(u32, u32)>,
    /// Each local that has been read, in the order of the code.
    reads: Vec<u32>,
}

/// Where a loop starts.
pub(super) struct LoopStart {
    pub position: u32,
    reads: usize,
    locals: usize,
}

impl ProcedureWriter {
    pub(super) fn position(&self) -> u32 {
        self.instructions.len() as u32
    }

    pub(super) fn local(&mut self) -> u32 {
        self.lifetimes.push((self.position(), 0));
        self.lifetimes.len() as u32 - 1
    }

    /// The next instruction reads it.
    pub(super) fn read(&mut self, local: u32) {
        self.lifetimes[local as usize].1 = self.position();
        self.reads.push(local);
    }

    /// Gives its position.
    pub(super) fn write(&mut self, action: Action, target: Option<Storage>, spot: Spot) -> u32 {
        self.instructions.push(Instruction { action, target, spot, handler: None });
        self.position() - 1
    }

    /// Makes a jump go to the next instruction that is written.
    pub(super) fn land(&mut self, jump: u32) {
        let here = self.position();
        if let Action::Jump(to) | Action::JumpUnless(_, to) | Action::Match { otherwise: to, .. } =
            &mut self.instructions[jump as usize].action
        {
            *to = here;
        }
    }

    /// Sends the exceptions of the instructions since `first` to the next one, unless an inner `try` has them.
    pub(super) fn handle_since(&mut self, first: u32, local: u32) {
        let handler = CatchTarget { start: self.position(), local };
        for instruction in &mut self.instructions[first as usize..] {
            instruction.handler.get_or_insert(handler);
        }
    }

    pub(super) fn start_loop(&self) -> LoopStart {
        LoopStart { position: self.position(), reads: self.reads.len(), locals: self.lifetimes.len() }
    }

    /// What a loop reads from outside itself lives as long as the loop does.
    pub(super) fn end_loop(&mut self, start: LoopStart, spot: Spot) {
        let end = self.write(Action::Jump(start.position), None, spot);
        for &local in self.reads[start.reads..].iter().filter(|&&local| (local as usize) < start.locals) {
            self.lifetimes[local as usize].1 = end;
        }
    }
}
