//! A schedule in words. Backticks mark code.

use lam_base::wording::{counted, shortened};
use lam_base::{FinalWait, FinalWaitKind, Schedule, TaskNumber, Turn, TurnEnd};

/// How many of a turn's calls, and how many of its choices, are named.
const MOST_NAMED: usize = 3;

/// "`Account.transfer` on `alice` starts `deposit` on `bob`, and blocks for it".
pub fn turn_in_words(schedule: &Schedule, turn: &Turn) -> String {
    let awaited = turn.waits_for.map(|task| match turn.starts[..] {
        [only] if only == task => " for it".to_owned(),
        _ => format!(" for {}", briefly(schedule, task)),
    });
    let end = match (turn.end, awaited) {
        (TurnEnd::Ends, _) => "ends".to_owned(),
        (TurnEnd::Runs, _) => "runs on".to_owned(),
        (TurnEnd::Blocks, awaited) => format!("blocks{}", awaited.unwrap_or_default()),
        (TurnEnd::Releases, Some(awaited)) => format!("releases its cog to wait{awaited}"),
        (TurnEnd::Releases, None) => "releases its cog".to_owned(),
    };
    let mut words = in_full(schedule, turn.task);
    if !turn.choices.is_empty() {
        words += &format!(" ({})", some_of(turn.choices.iter().map(|it| it.words.clone()), "more choice"));
    }
    if !turn.starts.is_empty() {
        let tasks = turn.starts.iter().map(|&task| briefly(schedule, task));
        words += &format!(" starts {}, and", some_of(tasks, "more task"));
    }
    format!("{words} {end}")
}

/// "`Account.deposit` on `bob` needs the cog, which `transfer` holds".
pub fn wait_in_words(schedule: &Schedule, wait: &FinalWait) -> String {
    let what = match wait.kind {
        FinalWaitKind::Gets(task) => format!("holds its cog, and waits for {}", briefly(schedule, task)),
        FinalWaitKind::Awaits(task) => format!("awaits {}", briefly(schedule, task)),
        FinalWaitKind::NeedsCogOf(task) => {
            format!("needs the cog, which `{}` holds", shortened(bare_method(schedule, task)))
        }
        FinalWaitKind::Guard => "awaits a condition that stays false".to_owned(),
    };
    format!("{} {what}", in_full(schedule, wait.task))
}

/// The name of a task's method, without its class.
pub(crate) fn bare_method(schedule: &Schedule, task: TaskNumber) -> &str {
    let method = &schedule.task(task).method;
    method.rsplit_once('.').map_or(method, |(_, name)| name)
}

fn in_full(schedule: &Schedule, task: TaskNumber) -> String {
    on_its_cog(schedule, task, &schedule.task(task).method)
}

fn briefly(schedule: &Schedule, task: TaskNumber) -> String {
    on_its_cog(schedule, task, bare_method(schedule, task))
}

fn on_its_cog(schedule: &Schedule, task: TaskNumber, method: &str) -> String {
    match task {
        TaskNumber(0) => "the main block".to_owned(),
        _ => format!("`{}` on `{}`", shortened(method), shortened(&schedule.cog_of(task).name)),
    }
}

/// "a", "a and b", "a, b and c", or "a, b and 7 more tasks".
fn some_of(items: impl ExactSizeIterator<Item = String>, noun: &str) -> String {
    let count = items.len();
    let mut named: Vec<_> = items.take(if count > MOST_NAMED { MOST_NAMED - 1 } else { count }).collect();
    named.extend((count > MOST_NAMED).then(|| counted(count - named.len(), noun)));
    let last = named.pop().unwrap_or_default();
    if named.is_empty() { last } else { format!("{} and {last}", named.join(", ")) }
}
