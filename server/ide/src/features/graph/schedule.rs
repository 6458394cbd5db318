//! A schedule as a sequence diagram, and as a list of places.

use std::collections::BTreeSet;

use lam_base::wording::{counted, grouped};
use lam_base::{CogNumber, Diagnostic, FinalWait, Place, Point, Related, Schedule};
use lam_picture::{Look, PictureNode, Sequence, Shade, Stroke, excerpt};

use super::nearest::nearest;
use super::rows::Rows;
use super::selection::{Selection, both_tasks};
use crate::steps::{turn_in_words, wait_in_words};
use crate::{Report, Snapshot};

pub struct ScheduleList {
    pub title: String,
    /// The steps in order, and then the waits that never end.
    pub entries: Vec<Related>,
}

/// The reported schedule that is nearest to the cursor, or without one the first of the worst.
pub fn schedule_graph(
    snapshot: &Snapshot,
    report: &Report,
    cursor: Option<Point>,
) -> Option<Sequence<Place>> {
    let (diagnostic, schedule) = nearest_schedule(snapshot, report, cursor)?;
    let selection = &Selection::of(schedule);
    let columns = &columns(schedule, selection);
    let (rows, bars) = Rows { snapshot, schedule, selection, columns, rows: Vec::new() }.build();

    let (cogs, turns) = (schedule.cogs.len(), schedule.turns.len());
    let is_whole = selection.cogs.len() == cogs && selection.turns.len() == turns;
    let part = format!(
        "These are {} of {}, on {} of {}.",
        selection.turns.len(),
        counted(turns, "step"),
        selection.cogs.len(),
        counted(cogs, "cog")
    );
    Some(Sequence {
        title: diagnostic.message.replace('`', ""),
        notes: (!is_whole).then_some(part).into_iter().collect(),
        lifelines: columns.iter().map(|&cog| lifeline(schedule, selection, cog)).collect(),
        rows,
        bars,
        bar_meanings: vec![
            (Shade::Hollow, "a task runs"),
            (Shade::Filled, "blocked, holding the cog"),
            (Shade::Highlighted, "holds the cog for ever"),
        ],
        arrow_meanings: vec![
            (Stroke::Thin, "call"),
            (Stroke::ThinDashed, "result"),
            (Stroke::Solid, "waits, holding its cog"),
            (Stroke::Dashed, "awaits, holding no cog"),
            (Stroke::Dotted, "waits left out"),
        ],
    })
}

/// The same schedule in full.
pub fn schedule_list(snapshot: &Snapshot, report: &Report, cursor: Option<Point>) -> Option<ScheduleList> {
    let (diagnostic, schedule) = nearest_schedule(snapshot, report, cursor)?;
    let steps = schedule.turns.iter().zip(1..).map(|(turn, number)| Related {
        place: turn.place,
        message: format!("{number}. {}", turn_in_words(schedule, turn)),
    });
    let waits = schedule.waits.iter().map(|wait| Related {
        place: wait.place,
        message: format!("for ever: {}", wait_in_words(schedule, wait)),
    });
    Some(ScheduleList { title: diagnostic.message.clone(), entries: steps.chain(waits).collect() })
}

fn nearest_schedule<'a>(
    snapshot: &Snapshot,
    report: &'a Report,
    cursor: Option<Point>,
) -> Option<(&'a Diagnostic, &'a Schedule)> {
    let diagnostic = nearest(snapshot, report.shown().filter(|found| found.schedule.is_some()), cursor)?;
    Some((diagnostic, diagnostic.schedule.as_deref()?))
}

/// The main block's cog, those of the final waits in their order, and then the rest as they are made. So the
/// cycle fits in a narrow window. The lifeline of all the others stands in the cycle's gap, or else last.
fn columns(schedule: &Schedule, selection: &Selection) -> Vec<Option<CogNumber>> {
    let cogs_of = |waits: &[FinalWait]| -> Vec<_> {
        waits.iter().flat_map(both_tasks).map(|task| Some(schedule.task(task).cog)).collect()
    };
    let [first, last] = &selection.waits;
    let mut columns = [vec![Some(CogNumber(0))], cogs_of(first)].concat();
    columns.extend((!last.is_empty()).then_some(None).into_iter().chain(cogs_of(last)));
    columns.extend(selection.cogs.iter().copied().map(Some).chain([None]));

    let (has_others, mut seen) = (selection.cogs.len() < schedule.cogs.len(), BTreeSet::new());
    columns.retain(|&column| {
        column.map_or(has_others, |cog| selection.cogs.contains(&cog)) && seen.insert(column)
    });
    columns
}

fn lifeline(schedule: &Schedule, selection: &Selection, cog: Option<CogNumber>) -> PictureNode<Place> {
    let Some(cog) = cog.map(|cog| &schedule.cogs[cog.0]) else {
        let name = grouped((schedule.cogs.len() - selection.cogs.len()) as u64);
        return PictureNode { name, details: vec!["other cogs".to_owned()], look: Look::Dashed, link: None };
    };
    let class = cog.class.iter().filter(|&class| !cog.name.starts_with(class));
    PictureNode {
        name: cog.name.clone(),
        details: class.map(|class| excerpt(class)).collect(),
        look: Look::Plain,
        link: Some(cog.made_at),
    }
}
