//! The words for the parts of a run.

use lam_base::Place;
use lam_base::wording::{grouped, shortened};

use crate::loading::MemberFiles;
use crate::problem::Spot;
use crate::run::code::imperative::{Executable, ProcedureId, ProcedureKind};
use crate::run::machine::state::LiveTask;
use crate::run::machine::{ChoiceKind, Machine, MadeChoice};

#[derive(Clone, Copy)]
pub(crate) struct RunNarrator<'a> {
    pub files: &'a MemberFiles,
    pub code: &'a Executable,
}

impl RunNarrator<'_> {
    pub(super) fn place(self, spot: Spot) -> Place {
        self.files.place(spot)
    }

    /// `Account.transfer`, `Account.init` or `main`.
    pub(super) fn full_name(self, procedure: ProcedureId) -> String {
        match self.code.procedure(procedure).class {
            Some(class) => {
                format!("{}.{}", shortened(&self.code.class(class).name), self.own_name(procedure))
            }
            None => self.own_name(procedure),
        }
    }

    pub(super) fn own_name(self, procedure: ProcedureId) -> String {
        match &self.code.procedure(procedure).kind {
            ProcedureKind::Method(name) => shortened(name).into_owned(),
            ProcedureKind::Init => "init".to_owned(),
            ProcedureKind::Recovery => "recover".to_owned(),
            ProcedureKind::Main | ProcedureKind::Boot => "main".to_owned(),
        }
    }

    /// Where a task is, or its name if it has ended.
    pub(super) fn whereabouts(self, task: &LiveTask) -> Place {
        let header = Some(self.code.procedure(task.procedure).header)
            .filter(|it| task.has_ended() && it.item.is_some());
        self.place(header.unwrap_or_else(|| task.spot(self.code)))
    }

    pub(super) fn choice(self, machine: &Machine, choice: &MadeChoice) -> String {
        let words = match (choice.kind, choice.value) {
            (ChoiceKind::Random, value) => {
                return format!("random({}) gives {}", choice.count, grouped(value));
            }
            (ChoiceKind::Line, line) => {
                let text = machine.heap.text(self.code.lines[line as usize]).unwrap_or_default();
                return format!("readln() gives {:?}", shortened(text));
            }
            (ChoiceKind::Death, _) => "an exception ends the method",
            (ChoiceKind::Following, _) => "an await follows its field",
            (ChoiceKind::Delay, 0) => "the duration takes no time",
            (ChoiceKind::Delay, _) => "the duration takes some time",
        };
        words.to_owned()
    }
}
