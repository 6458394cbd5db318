//! Waits and calls in words.

use lam_base::wording::listed;
use lam_base::{FileId, Line};
use lam_front::{Activity, ActivityKind, Partner};

use crate::Snapshot;

/// How many methods a list of partners names, and how many cogs for each.
const TASKS: usize = 4;
const COGS: usize = 6;

/// "`Account.deposit` on `alice` (line 24) or `bob` (line 25)", for a reader of the file `seen`.
pub(super) fn partners_in_words(program: &Snapshot, partners: &[Partner], seen: FileId) -> String {
    let cog = |partner: &Partner| match &partner.cog {
        None => "its own cog".to_owned(),
        Some(cog) => {
            let line = cog.made_at.map(|place| format!(" ({})", program.line_in_words(place.start(), seen)));
            cog.name.clone() + &line.unwrap_or_default()
        }
    };
    let task =
        |same: &[Partner]| format!("{} on {}", same[0].task, listed(same.iter().map(cog), " or ", COGS));
    listed(partners.chunk_by(|a, b| a.task == b.task).map(task), ", or ", TASKS)
}

/// What a wait does, and whom it can be for.
pub(super) fn wait_in_words(program: &Snapshot, wait: &Activity, seen: FileId) -> Line {
    let (headline, rest) = match wait.kind {
        ActivityKind::Blocks => ("Blocks:", " it keeps its cog until the task has ended."),
        ActivityKind::MayBlock => {
            ("May block:", " it keeps its cog if the receiver is in another, until the call has ended there.")
        }
        ActivityKind::Enters => {
            ("A local call:", " the receiver is in this cog, so it runs on the caller's stack.")
        }
        ActivityKind::Awaits => ("Awaits:", " other tasks may run in this cog meanwhile."),
        ActivityKind::Pauses => ("Lets its cog go:", " it waits for no task, so it is on no cycle."),
        ActivityKind::Passes => ("Never blocks:", " the future has been waited for already."),
        ActivityKind::Leaves => ("Starts a task", " that may outlive the method."),
    };
    let line = Line::default().strong(headline).text(rest);
    match &wait.partners[..] {
        partners @ [_, ..] if wait.kind != ActivityKind::Enters => {
            line.text(" It can be for ").quoting(&partners_in_words(program, partners, seen)).text(".")
        }
        _ => line,
    }
}
