//! A schedule in a few lines, for the human report.

use lam_base::wording::counted;
use lam_base::{Diagnostic, Schedule};
use lam_ide::steps::turn_in_words;

use crate::opened::Opened;

/// Of a schedule with more steps than this, only the first and the last few are printed.
const MOST_STEPS: usize = 12;
const FIRST_STEPS: usize = 4;
const LAST_STEPS: usize = 4;

pub(super) fn schedule_note(program: &Opened, diagnostic: &Diagnostic, schedule: &Schedule) -> String {
    let step = |index: usize| {
        let turn = &schedule.turns[index];
        let line = program.snapshot.line_in_words(turn.place.start(), diagnostic.place.file);
        format!("{}. {} ({line})", index + 1, turn_in_words(schedule, turn))
    };
    let (mut lines, count) = (vec!["this schedule reaches it:".to_owned()], schedule.turns.len());
    if count <= MOST_STEPS {
        lines.extend((0..count).map(step));
    } else {
        lines.extend((0..FIRST_STEPS).map(step));
        let left_out = counted(count - FIRST_STEPS - LAST_STEPS, "more step");
        lines.push(format!("… {left_out}, which `--format json` has …"));
        lines.extend((count - LAST_STEPS..count).map(step));
    }
    lines.join("\n")
}
