//! The behavioural type of a method, in the names of its program.

use lam_analysis::{Analysis, DEFAULT_BUDGET, Recursion};
use lam_base::wording::shortened;
use lam_base::{FileId, Line, Markup, Place};
use lam_front::{Activity, ActivityKind, Behaviour, WholeType};
use lam_model::Changes;

use super::recursion::describe_rounds;
use crate::Snapshot;
use crate::features::activities::partners_in_words;
use crate::features::mentions::one_line;

/// How many activities of one kind are shown.
const ACTIVITIES: usize = 6;

/// `method` is the place of its name, and the reader is looking at the file `seen`.
pub(super) fn describe_behaviour(
    program: &Snapshot,
    behaviour: &Behaviour,
    method: Option<Place>,
    seen: FileId,
    content: &mut Markup,
) {
    use ActivityKind::*;
    let sections: [(&[ActivityKind], _, _); 3] = [
        (&[Blocks, MayBlock], "Blocks", ", and keeps its cog, at:"),
        (&[Awaits, Pauses], "Awaits", ", and lets its cog go, at:"),
        (&[Leaves], "May leave running", ":"),
    ];
    let mut is_idle = true;
    for (kinds, headline, rest) in sections {
        let all: Vec<_> = behaviour.activities.iter().filter(|it| kinds.contains(&it.kind)).collect();
        if !all.is_empty() {
            is_idle = false;
            content.paragraph(Line::default().strong(headline).text(rest));
        }
        all.iter()
            .take(ACTIVITIES)
            .for_each(|activity| content.bullet(activity_line(program, activity, seen)));
        if all.len() > ACTIVITIES {
            content.bullet(Line::new(format!("and {} more", all.len() - ACTIVITIES)));
        }
    }
    match behaviour.is_reached {
        true if program.errors().next().is_some() => {
            content.paragraph(Line::new("The program has an error, which may hide other waits and calls."))
        }
        true if is_idle => {
            content.paragraph(Line::default().strong("Never waits").text(", and leaves nothing running."))
        }
        true => method.into_iter().for_each(|method| describe_linear_recursion(program, method, content)),
        false => content.paragraph(Line::new(
            "No main block is known to reach it, so its tasks and cogs are not inferred.",
        )),
    }
}

fn activity_line(program: &Snapshot, activity: &Activity, seen: FileId) -> Line {
    let mut line = Line::default().code(shortened(&one_line(&program.slice(activity.place))));
    if let Some(inside) = &activity.inside {
        line = line.text(" in ").quoting(inside);
    }
    if activity.kind == ActivityKind::MayBlock {
        line = line.text(", if the receiver is in another cog");
    }
    match &activity.partners[..] {
        [] => line,
        partners => line.text(": ").quoting(&partners_in_words(program, partners, seen)),
    }
}

/// The pruned lam that gives the verdict has dropped most recursions, so this reads the whole one.
fn describe_linear_recursion(program: &Snapshot, method: Place, content: &mut Markup) {
    let Some(WholeType { lowering, functions, legend }) =
        program.front.conduct().and_then(|it| it.whole_type(method))
    else {
        return;
    };
    let mut outline = Analysis::new(DEFAULT_BUDGET);
    outline.follow(lowering.program(), Changes::everything());
    let mut recursions = outline.recursion_cache(lowering.program());
    let mut recursive = functions
        .into_iter()
        .map(|id| (id, recursions.recursion(id)))
        .filter(|(_, it)| *it != Recursion::None);
    if let Some((id, recursion)) = recursive.next() {
        describe_rounds(&*lowering, &outline, id, recursion, content);
        if let Some(legend) = legend.filter(|_| recursion == Recursion::Linear) {
            content.bullet(Line::default().quoting(legend));
        }
    }
}
