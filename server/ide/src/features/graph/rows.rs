//! The rows and bars of a schedule's sequence diagram.

use std::ops::RangeInclusive;

use lam_base::wording::counted;
use lam_base::{CogNumber, FinalWait, FinalWaitKind, Place, Schedule, TaskNumber, Turn, TurnEnd};
use lam_picture::{Bar, Caption, Row, Shade, Stroke, excerpt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::selection::{Selection, awaited};
use crate::Snapshot;
use crate::steps::bare_method;

/// How many of one turn's calls, and how many of its choices, get a row.
const MOST_CALLS: usize = 8;
const MOST_CHOICES: usize = 3;

pub(super) struct Rows<'a> {
    pub snapshot: &'a Snapshot,
    pub schedule: &'a Schedule,
    pub selection: &'a Selection,
    /// For each lifeline, its cog, or nothing for the one that stands for all the others.
    pub columns: &'a [Option<CogNumber>],
    pub rows: Vec<Row<Place>>,
}

impl Rows<'_> {
    pub(super) fn build(mut self) -> (Vec<Row<Place>>, Vec<Bar>) {
        let (turns, drawn) = (&self.schedule.turns, &self.selection.turns);
        // By turn. One that is left out has the row that says so.
        let mut extents: Vec<RangeInclusive<usize>> = Vec::new();
        // For each task, the first that has stopped to wait for it.
        let mut waiters = FxHashMap::default();
        for (index, turn) in turns.iter().enumerate() {
            let mut first = self.rows.len();
            if drawn.contains(&index) {
                self.add_turn(index, turn, waiters.get(&turn.task).copied());
            } else if index == 0 || drawn.contains(&(index - 1)) {
                let count = drawn.range(index..).next().unwrap_or(&turns.len()) - index;
                self.rows.push(Row::Divider(format!("{} left out", counted(count, "step"))));
            } else {
                first -= 1;
            }
            extents.push(first..=self.rows.len() - 1);
            if let Some(task) = turn.waits_for {
                waiters.entry(task).or_insert(turn.task);
            }
        }
        self.add_final_waits();
        let bars = self.bars(&extents);
        (self.rows, bars)
    }

    fn add_turn(&mut self, index: usize, turn: &Turn, waiter: Option<TaskNumber>) {
        let on = self.lifeline(turn.task);
        self.rows.push(Row::Step {
            on,
            number: index + 1,
            caption: linked(self.method(turn.task), turn.place),
        });
        for choice in turn.choices.iter().take(MOST_CHOICES) {
            self.remark(on, linked(excerpt(&choice.words), choice.place));
        }
        if turn.choices.len() > MOST_CHOICES {
            self.remark(on, plain(counted(turn.choices.len() - MOST_CHOICES, "more choice")));
        }
        self.add_calls(on, turn);
        let stop = |verb| linked(format!("{verb} at {}", self.line(turn.place)), turn.place);
        match (turn.end, waiter) {
            (TurnEnd::Blocks, _) => self.remark(on, stop("blocks")),
            (TurnEnd::Releases, _) => self.remark(on, stop("releases")),
            (TurnEnd::Runs, _) => self.remark(on, stop("runs on")),
            (TurnEnd::Ends, Some(waiter)) => {
                self.message(on, waiter, Stroke::ThinDashed, plain("result".to_owned()))
            }
            (TurnEnd::Ends, None) => {}
        }
    }

    /// The calls whose tasks are drawn come before any others.
    fn add_calls(&mut self, on: usize, turn: &Turn) {
        let Selection { turns, waits, cogs, .. } = self.selection;
        let running = turns.iter().map(|&index| self.schedule.turns[index].task);
        let seen: FxHashSet<_> = running.chain(waits.iter().flatten().filter_map(awaited)).collect();
        let is_few = turn.starts.len() <= MOST_CALLS;
        let mut calls = turn.starts.clone();
        calls.retain(|&task| is_few || cogs.contains(&self.schedule.task(task).cog));
        calls.sort_by_key(|task| !seen.contains(task));
        calls.truncate(MOST_CALLS);
        calls.sort_unstable();
        for &task in &calls {
            self.message(
                on,
                task,
                Stroke::Thin,
                linked(self.method(task), self.schedule.task(task).started_at),
            );
        }
        if calls.len() < turn.starts.len() {
            self.remark(on, plain(counted(turn.starts.len() - calls.len(), "more call")));
        }
    }

    fn add_final_waits(&mut self) {
        self.rows.push(Row::Divider("then, for ever".to_owned()));
        let Selection { waits: [first, last], waits_left_out, .. } = self.selection;
        first.iter().for_each(|wait| self.add_final_wait(wait));
        if let Some((before, after)) = first.last().zip(last.first()) {
            let from = self.lifeline(awaited(before).unwrap_or(before.task));
            self.message(from, after.task, Stroke::Dotted, plain(counted(*waits_left_out, "more wait")));
        }
        last.iter().for_each(|wait| self.add_final_wait(wait));
    }

    fn add_final_wait(&mut self, wait: &FinalWait) {
        let (on, own) = (self.lifeline(wait.task), self.method(wait.task));
        let (task, stroke, verb) = match wait.kind {
            FinalWaitKind::Gets(task) => (task, Stroke::Solid, "waits for"),
            FinalWaitKind::Awaits(task) => (task, Stroke::Dashed, "awaits"),
            FinalWaitKind::NeedsCogOf(_) => return,
            FinalWaitKind::Guard => {
                let caption = linked(
                    format!("{own}: {}", excerpt(self.snapshot.slice(wait.place).trim_end_matches(';'))),
                    wait.place,
                );
                return self.rows.push(Row::Remark { on, caption, is_highlighted: true });
            }
        };
        self.message(on, task, stroke, linked(format!("{own} {verb} {}", self.method(task)), wait.place));
    }

    /// A turn that keeps its cog holds it up to the task's next turn, or else to the bottom.
    fn bars(&self, extents: &[RangeInclusive<usize>]) -> Vec<Bar> {
        let is_get = |wait: &&FinalWait| matches!(wait.kind, FinalWaitKind::Gets(_));
        let deadlocked: FxHashSet<_> =
            self.schedule.waits.iter().filter(is_get).map(|wait| wait.task).collect();
        let (mut held, mut running, mut next_rows) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (index, (turn, rows)) in self.schedule.turns.iter().zip(extents).enumerate().rev() {
            if !self.selection.cogs.contains(&self.schedule.task(turn.task).cog) {
                continue;
            }
            let (on, next) = (self.lifeline(turn.task), next_rows.insert(turn.task, *rows.start()));
            let until = *rows.end()..=next.unwrap_or(self.rows.len() - 1);
            let shade = match turn.end {
                TurnEnd::Blocks if next.is_none() && deadlocked.contains(&turn.task) => {
                    Some(Shade::Highlighted)
                }
                TurnEnd::Blocks => Some(Shade::Filled),
                TurnEnd::Runs => Some(Shade::Hollow),
                TurnEnd::Ends | TurnEnd::Releases => None,
            };
            if until.start() < until.end() {
                held.extend(shade.map(|shade| Bar { on, rows: until, shade }));
            }
            if self.selection.turns.contains(&index) {
                let last = rows.end() - usize::from(turn.end == TurnEnd::Blocks);
                running.push(Bar { on, rows: *rows.start()..=last, shade: Shade::Hollow });
            }
        }
        held.into_iter().chain(running).collect()
    }

    fn message(&mut self, from: usize, to: TaskNumber, stroke: Stroke, caption: Caption<Place>) {
        self.rows.push(Row::Message { from, to: self.lifeline(to), stroke, caption });
    }

    fn remark(&mut self, on: usize, caption: Caption<Place>) {
        self.rows.push(Row::Remark { on, caption, is_highlighted: false });
    }

    fn lifeline(&self, task: TaskNumber) -> usize {
        let of = |cog| self.columns.iter().position(|&column| column == cog);
        of(Some(self.schedule.task(task).cog)).or_else(|| of(None)).unwrap_or_default()
    }

    fn method(&self, task: TaskNumber) -> String {
        excerpt(bare_method(self.schedule, task))
    }

    fn line(&self, place: Place) -> String {
        self.snapshot.line_in_words(place.start(), self.snapshot.root)
    }
}

fn linked(text: String, place: Place) -> Caption<Place> {
    Caption { text, link: Some(place) }
}

fn plain(text: String) -> Caption<Place> {
    Caption { text, link: None }
}
