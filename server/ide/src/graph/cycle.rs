//! A cycle as a ring of resources.

use lam_picture::{Arrangement, Arrow, Caption, Look, Picture, PictureNode, Stroke, excerpt};
use lam_syntax::{Language, Span};

use crate::wording::{counted, grouped};
use crate::{Chain, ChainStep, Code, Diagnostic, Document, Encoding, Report, Severity};

/// Of a cycle with more steps than this, only the first and the last few are drawn.
const MOST_STEPS: usize = 16;
const FIRST_STEPS: usize = 6;
const LAST_STEPS: usize = 3;

impl Document {
    /// The reported cycle that is nearest to the cursor, or without one the first of the worst.
    pub fn cycle_graph(&self, report: &Report, cursor: Option<u32>) -> Option<Picture<Span>> {
        let cycles = report.diagnostics.iter().filter_map(|found| Some((found, found.chain.as_ref()?)));
        let (diagnostic, chain) = cycles.min_by_key(|&(found, chain)| {
            let distance = cursor.map(|cursor| self.distance(cursor, chain));
            (distance, found.severity != Severity::Error, found.code != Code::Circularity)
        })?;
        Some(self.ring(diagnostic, chain))
    }

    /// A place on the cursor's line is nearer than any other, and then one in its definition.
    fn distance(&self, cursor: u32, chain: &Chain) -> Option<(bool, bool, u32)> {
        let line = self.text().line(self.text().position(cursor, Encoding::Utf8).line);
        let (id, item, _) = self.item_at(cursor);
        let definition = self.file.locate(id, item.span());
        let distance = |place: &Span| {
            let is_outside = |area: Span| place.end < area.start || area.end < place.start;
            let bytes = place.start.saturating_sub(cursor).max(cursor.saturating_sub(place.end));
            (is_outside(line), is_outside(definition), bytes)
        };
        chain.steps.iter().flat_map(|step| step.via.iter().chain([&step.pair])).map(distance).min()
    }

    fn ring(&self, diagnostic: &Diagnostic, chain: &Chain) -> Picture<Span> {
        let steps = &chain.steps;
        let is_closed = steps.last().map(|last| &last.to) == steps.first().map(|first| &first.from);
        let is_long = steps.len() > MOST_STEPS;
        let head = if is_long { FIRST_STEPS } else { steps.len() };
        let tail = if is_long && is_closed { steps.len() - LAST_STEPS } else { steps.len() };

        let in_main = self.program().main().is_some_and(|main| self.name_of(main) == chain.definition);
        // All names of `main` are fresh, but it runs once, so only those that a call made stand out.
        let node = |name: &str, is_fresh: bool| PictureNode {
            name: name.to_owned(),
            details: Vec::new(),
            look: if is_fresh && (!in_main || name.contains('#')) { Look::Double } else { Look::Plain },
            link: None,
        };
        let drawn = |index: usize| {
            let step = &steps[index];
            let stroke = if step.awaits { Stroke::Dashed } else { Stroke::Solid };
            (node(&step.from, step.is_from_fresh), stroke, Some(index + 1), self.captions(step))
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
        let length =
            if is_closed { format!(" of {} steps", grouped(steps.len() as u64)) } else { String::new() };
        let closing = format!("The cycle{} closes in {definition}.", if is_long { &length } else { "" });
        Picture {
            title: diagnostic.message.clone(),
            notes: [closing].into_iter().chain(diagnostic.notes.iter().map(|note| sentence(note))).collect(),
            arrangement: Arrangement::Ring,
            nodes,
            arrows,
            node_meanings: vec![
                (Look::Plain, format!("{} of {definition}", if in_main { "name" } else { "parameter" })),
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
    fn captions(&self, step: &ChainStep) -> Vec<Caption<Span>> {
        let line = |span: Span| self.text().position(span.start, Encoding::Utf8).line + 1;
        let pair = excerpt(self.text().slice(step.pair).trim_start_matches('.'));
        let pair = Caption { text: format!("line {}: {pair}", line(step.pair)), link: Some(step.pair) };
        let call = step.via.last().map(|&call| {
            let source = self.text().slice(call);
            // The records of a method's call can fill a page.
            let shown = match self.language() {
                Language::Lam => &source,
                Language::Contracts => source.split(':').next().unwrap_or_default(),
            };
            Caption { text: format!("via {}, line {}", excerpt(shown), line(call)), link: Some(call) }
        });
        [pair].into_iter().chain(call).collect()
    }
}

/// A diagnostic's note as a sentence. One that starts with a quoted name keeps its case.
fn sentence(note: &str) -> String {
    let mut characters = note.chars();
    let first = characters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(characters).chain(['.']).filter(|&c| c != '`').collect()
}
