//! A schedule in the JSON report, in full.

use lam_base::{FinalWait, FinalWaitKind, Place, Schedule, TaskNumber, Turn, TurnEnd};
use serde::Serialize;

use super::json_place::{Remark, Start, start};
use crate::opened::Opened;

/// The fields that it adds to its diagnostic.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct ScheduleFields<'a> {
    schedule: Vec<TurnEntry<'a>>,
    final_waits: Vec<WaitEntry<'a>>,
}

#[derive(Serialize)]
struct TaskAt<'a> {
    task: usize,
    method: &'a str,
    cog: &'a str,
    #[serde(flatten)]
    start: Start,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct TurnEntry<'a> {
    #[serde(flatten)]
    task: TaskAt<'a>,
    end: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    waits_for: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    starts: Vec<TaskAt<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    choices: Vec<Remark<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct WaitEntry<'a> {
    #[serde(flatten)]
    task: TaskAt<'a>,
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    waits_for: Option<usize>,
}

pub(super) fn schedule_fields<'a>(program: &Opened, schedule: &'a Schedule) -> ScheduleFields<'a> {
    let task_at = |task: TaskNumber, place: Place| TaskAt {
        task: task.0,
        method: &schedule.task(task).method,
        cog: &schedule.cog_of(task).name,
        start: start(program, place),
    };
    let turn = |turn: &'a Turn| TurnEntry {
        task: task_at(turn.task, turn.place),
        end: match turn.end {
            TurnEnd::Ends => "ends",
            TurnEnd::Releases => "releases",
            TurnEnd::Blocks => "blocks",
            TurnEnd::Runs => "runs",
        },
        waits_for: turn.waits_for.map(|task| task.0),
        starts: turn.starts.iter().map(|&task| task_at(task, schedule.task(task).started_at)).collect(),
        choices: turn
            .choices
            .iter()
            .map(|it| Remark { start: start(program, it.place), message: &it.words })
            .collect(),
    };
    let wait = |wait: &FinalWait| {
        let (kind, waits_for) = match wait.kind {
            FinalWaitKind::Gets(task) => ("get", Some(task.0)),
            FinalWaitKind::Awaits(task) => ("await", Some(task.0)),
            FinalWaitKind::NeedsCogOf(task) => ("cog", Some(task.0)),
            FinalWaitKind::Guard => ("guard", None),
        };
        WaitEntry { task: task_at(wait.task, wait.place), kind, waits_for }
    };
    ScheduleFields {
        schedule: schedule.turns.iter().map(turn).collect(),
        final_waits: schedule.waits.iter().map(wait).collect(),
    }
}
