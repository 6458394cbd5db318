//! A cycle as a ring of resources.

use lam_base::wording::{counted, grouped};
use lam_base::{Chain, ChainStep, Diagnostic, Place, Point};
use lam_picture::{Arrangement, Arrow, Caption, Look, Picture, PictureNode, Stroke, excerpt};

use super::nearest::nearest;
use crate::{Report, Snapshot};

/// Of a cycle with more steps than this, only the first and the last few are drawn.
const MOST_STEPS: usize = 16;
const FIRST_STEPS: usize = 6;
const LAST_STEPS: usize = 3;

/// The reported cycle that is nearest to the cursor, or without one the first of the worst.
pub fn cycle_graph(snapshot: &Snapshot, report: &Report, cursor: Option<Point>) -> Option<Picture<Place>> {
    let diagnostic =
        nearest(snapshot, report.diagnostics.iter().filter(|found| found.chain.is_some()), cursor)?;
    Some(ring(snapshot, diagnostic, diagnostic.chain.as_ref()?))
}

fn ring(snapshot: &Snapshot, diagnostic: &Diagnostic, chain: &Chain) -> Picture<Place> {
    let steps = &chain.steps;
    let is_closed = steps.last().map(|last| &last.to) == steps.first().map(|first| &first.from);
    let is_long = steps.len() > MOST_STEPS;
    let head = if is_long { FIRST_STEPS } else { steps.len() };
    let tail = if is_long && is_closed { steps.len() - LAST_STEPS } else { steps.len() };

    let in_main = snapshot.program().main().is_some_and(|main| snapshot.name_of(main) == chain.definition);
    // The chain of an inferred program has only cogs, and does not depend on where its lam closes the cycle.
    let is_inferred = snapshot.language.is_inferred;
    // All names of `main` are fresh, but it runs once, so only those that a call made stand out.
    let node = |name: &str, is_fresh: bool| PictureNode {
        name: chain.named(name),
        details: Vec::new(),
        look: if is_fresh && !is_inferred && (!in_main || name.contains('#')) {
            Look::Double
        } else {
            Look::Plain
        },
        link: None,
    };
    let drawn = |index: usize| {
        let step = &steps[index];
        let stroke = if step.awaits { Stroke::Dashed } else { Stroke::Solid };
        (node(&step.from, step.is_from_fresh), stroke, Some(index + 1), captions(snapshot, step))
    };
    let gap = (is_long || !is_closed).then(|| {
        let last = &steps[head - 1];
        let text = match is_closed {
            true => counted(tail - head, "more step"),
            false if is_long => format!("over {}", counted(tail - head, "more step")),
            false => "more steps".to_owned(),
        };
        let from = node(&last.to, last.is_to_fresh);
        (from, Stroke::Dotted, None, vec![Caption { text, link: None }])
    });

    let parts: Vec<_> = (0..head).map(drawn).chain(gap).chain((tail..steps.len()).map(drawn)).collect();
    let count = parts.len();
    let (nodes, arrows) = parts
        .into_iter()
        .enumerate()
        .map(|(from, (node, stroke, number, captions))| {
            (node, Arrow { from, to: (from + 1) % count, stroke, number, captions })
        })
        .unzip();

    let definition = excerpt(&chain.definition);
    let length = if is_closed { format!(" of {} steps", grouped(steps.len() as u64)) } else { String::new() };
    let closing = format!("The cycle{} closes in {definition}.", if is_long { &length } else { "" });
    let closing = (is_long || !is_inferred).then_some(closing);
    let plain = format!("{} of {definition}", if in_main { "name" } else { "parameter" });
    Picture {
        title: diagnostic.message.clone(),
        notes: closing.into_iter().chain(diagnostic.notes.iter().map(|note| sentence(note))).collect(),
        arrangement: Arrangement::Ring,
        nodes,
        arrows,
        node_meanings: vec![
            (Look::Plain, if is_inferred { "cog".to_owned() } else { plain }),
            (Look::Double, "fresh name, new in each call".to_owned()),
        ],
        arrow_meanings: vec![
            (Stroke::Solid, "waits, holding its lock"),
            (Stroke::Dashed, "awaits, holding no lock"),
            (Stroke::Dotted, "steps left out"),
        ],
    }
}

/// The pair, and the call that gives it its names.
fn captions(snapshot: &Snapshot, step: &ChainStep) -> Vec<Caption<Place>> {
    let line = |place: Place| snapshot.line_in_words(place.start(), snapshot.root);
    let pair = excerpt(snapshot.slice(step.pair).trim_start_matches('.'));
    let pair = Caption { text: format!("{}: {pair}", line(step.pair)), link: Some(step.pair) };
    let call = step.via.last().map(|&call| {
        let shown = excerpt(snapshot.front.short_call(&snapshot.slice(call)));
        Caption { text: format!("via {shown}, {}", line(call)), link: Some(call) }
    });
    [pair].into_iter().chain(call).collect()
}

/// A diagnostic's note as a sentence. One that starts with a quoted name keeps its case.
fn sentence(note: &str) -> String {
    let mut characters = note.chars();
    let first = characters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(characters).chain(['.']).filter(|&c| c != '`').collect()
}
