//! The diagnostic of a run that ends in a deadlock, or with a task that is stuck.

use lam_base::{
    Chain, ChainStep, Code, Diagnostic, FinalWait, FinalWaitKind, Interrupt, Related, Schedule, TaskNumber,
};
use rustc_hash::FxHashSet;

use super::words::RunNarrator;
use crate::problem::{DEADLOCK_HELP, quote};
use crate::run::machine::Machine;
use crate::run::machine::state::RunState;
use crate::run::search::trail::Move;
use crate::run::values::TaskId;

/// A run that has come to its end.
struct EndedRun<'a> {
    narrator: RunNarrator<'a>,
    schedule: &'a Schedule,
    state: &'a RunState,
}

impl RunNarrator<'_> {
    /// Nothing if the run does not replay.
    pub(crate) fn diagnostic(
        self,
        machine: &mut Machine,
        trail: &[Move],
    ) -> Result<Option<Diagnostic>, Interrupt> {
        let Some((schedule, state, ending)) = self.schedule(machine, trail)? else { return Ok(None) };
        let run = EndedRun { narrator: self, schedule: &schedule, state: &state };
        let diagnostic = if ending.is_deadlock { Some(run.deadlock()) } else { run.stuck() };
        Ok(diagnostic.map(|diagnostic| Diagnostic { schedule: Some(Box::new(schedule)), ..diagnostic }))
    }
}

impl EndedRun<'_> {
    fn deadlock(&self) -> Diagnostic {
        let waits = self.schedule.waits.iter().filter_map(|wait| match wait.kind {
            FinalWaitKind::Gets(other) | FinalWaitKind::Awaits(other) => Some((wait, other)),
            _ => None,
        });
        let (mut steps, mut related, mut cogs, mut entry) = (Vec::new(), Vec::new(), Vec::new(), None);
        let mut seen = FxHashSet::default();
        for (number, (wait, other)) in (1..).zip(waits) {
            let (task, detail) = (self.schedule.task(wait.task), self.in_words(wait));
            related.push(Related { place: wait.place, message: format!("{number}. {detail}") });
            let start =
                Related { place: task.started_at, message: format!("this starts the task of wait {number}") };
            if wait.task != TaskNumber(0) && start.place != wait.place {
                entry.get_or_insert_with(|| start.clone());
                related.push(start);
            }
            let cog = self.schedule.cog_of(wait.task);
            if cog.class.is_some() && seen.insert(task.cog) {
                cogs.push(Related {
                    place: cog.made_at,
                    message: format!("the cog of `{}` is made here", cog.name),
                });
            }
            steps.push(ChainStep {
                from: self.label(wait.task),
                to: self.label(other),
                is_from_fresh: true,
                is_to_fresh: true,
                awaits: matches!(wait.kind, FinalWaitKind::Awaits(_)),
                pair: wait.place,
                via: Vec::new(),
                detail: Some(detail),
            });
        }
        related.append(&mut cogs);
        let first = &self.schedule.waits[0];
        let chain = Chain {
            definition: self.schedule.task(first.task).method.clone(),
            steps,
            truncated: false,
            entry,
            classes: Default::default(),
        };
        let diagnostic =
            Diagnostic::new(Code::Circularity, first.place, format!("deadlock: {}", chain.headline()))
                .with_help(DEADLOCK_HELP);
        Diagnostic { related, chain: Some(chain), ..diagnostic }
    }

    fn stuck(&self) -> Option<Diagnostic> {
        let (first, (last, before)) = (self.schedule.waits.first()?, self.schedule.waits.split_last()?);
        let guard = self.quoted(last);
        let message = match before {
            [] => format!("stuck: {} waits for ever at {guard}", self.subject(first.task)),
            _ => format!("stuck: {} waits for ever, behind {guard}", self.subject(first.task)),
        };
        let note = "in this schedule no task is left that could make the condition true";
        let related = (1..).zip(&self.schedule.waits).filter(|_| !before.is_empty());
        let related = related.map(|(number, wait)| Related {
            place: wait.place,
            message: format!("{number}. {}", self.in_words(wait)),
        });
        Some(Diagnostic {
            related: related.collect(),
            ..Diagnostic::new(Code::Stuck, last.place, message).with_note(note)
        })
    }

    /// "alice (line 24)"
    fn label(&self, task: TaskNumber) -> String {
        let cog = self.schedule.cog_of(task);
        match cog.class {
            Some(_) => format!("{} (line {})", cog.name, self.narrator.files.line(cog.made_at)),
            None => cog.name.clone(),
        }
    }

    /// The innermost method of the program's own that a task is in: "`Fork.grab` on `left`".
    fn subject(&self, task: TaskNumber) -> String {
        let (code, live) = (self.narrator.code, &self.state[TaskId::new(task.0)]);
        let mut procedures = live.frames.iter().rev().map(|frame| frame.procedure);
        let procedure =
            procedures.find(|&id| code.procedure(id).header.item.is_some()).unwrap_or(live.procedure);
        if procedure == code.main {
            return "the main block".to_owned();
        }
        format!("`{}` on `{}`", self.narrator.full_name(procedure), self.schedule.cog_of(task).name)
    }

    fn quoted(&self, wait: &FinalWait) -> String {
        format!("`{}`", quote(self.narrator.files.slice(wait.place).trim_end_matches(';')))
    }

    fn in_words(&self, wait: &FinalWait) -> String {
        let (subject, at) = (self.subject(wait.task), self.quoted(wait));
        let callee = |task: TaskNumber| {
            let method = self.narrator.own_name(self.state[TaskId::new(task.0)].procedure);
            format!("`{method}` on `{}`", self.schedule.cog_of(task).name)
        };
        match wait.kind {
            FinalWaitKind::Gets(other) => format!("{subject} blocks at {at}, waiting for {}", callee(other)),
            FinalWaitKind::Awaits(other) => {
                format!("{subject} is suspended at {at}, waiting for {}", callee(other))
            }
            FinalWaitKind::NeedsCogOf(other) => {
                format!("{subject} needs the cog that {} holds", self.subject(other))
            }
            FinalWaitKind::Guard => format!("{subject} is suspended at {at}, which is false"),
        }
    }
}
