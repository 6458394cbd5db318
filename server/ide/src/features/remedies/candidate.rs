//! What a fix can change, and a change that has not been tried yet.

use lam_analysis::{Cycle, FrameId, Resource};
use lam_base::{Edit, Place, Span};
use lam_front::ItemId;
use lam_model::{AtomId, Node};
use lam_picture::excerpt;
use rustc_hash::FxHashMap;

use crate::Snapshot;
use crate::diagnostics::OriginCache;

/// How many atoms of a cycle are considered.
const MOST_ATOMS: usize = 64;

pub(super) struct Candidate {
    pub title: String,
    pub edits: Vec<Edit>,
    /// After the edits, it holds every atom that they have changed or moved.
    pub changed: Place,
}

/// A pair or a call of one frame, and the stretch of the cycle that lies under it.
pub(super) struct CycleAtom {
    pub frame: FrameId,
    pub item: ItemId,
    /// In its item.
    pub span: Span,
    /// Where the stretch starts and ends, as the atom spells them. Nothing if it does not have both.
    pub ends: Option<[String; 2]>,
}

pub(super) struct CycleAtoms<'a> {
    pub snapshot: &'a Snapshot,
    /// Those at the cursor come first, and then the outer ones.
    pub atoms: Vec<CycleAtom>,
    cursor: Place,
}

impl<'a> CycleAtoms<'a> {
    pub(super) fn new(snapshot: &'a Snapshot, cycle: &Cycle, cursor: Place) -> Self {
        let (program, mut origins) = (snapshot.program(), OriginCache::new(snapshot));
        let function = |frame| cycle.frame(frame).function;
        let mut stretches = stretches(cycle);
        stretches.sort_by_cached_key(|it| {
            (!origins.of(function(it.frame)).atom(it.atom).touches(cursor), it.depth)
        });
        let atom = |Stretch { frame, atom, ends, .. }| {
            let (id, origins) = (function(frame), origins.of(function(frame)));
            let names = match program[id].node(atom) {
                Node::Pair(pair) => vec![pair.from, pair.to],
                Node::Call(call) => program[id].arguments(call).to_vec(),
                _ => Vec::new(),
            };
            let [from, to] = ends.map(|end| {
                let name =
                    names.iter().find(|&&name| cycle.resolve(program, Resource { frame, name }) == end);
                name.map(|&name| origins.name(name))
            });
            let (item, place) = (snapshot.front.item_of(id), origins.atom(atom));
            let span = place.span.relative_to(snapshot.item(item).start.offset);
            CycleAtom { frame, item, span, ends: from.zip(to).map(Into::into) }
        };
        Self { snapshot, atoms: stretches.into_iter().take(MOST_ATOMS).map(atom).collect(), cursor }
    }

    /// " at line 6", unless the cursor is on that line.
    pub(super) fn elsewhere(&self, place: Place) -> String {
        let [there, here] =
            [place, self.cursor].map(|place| self.snapshot.line_in_words(place.start(), self.cursor.file));
        if there == here { String::new() } else { format!(" at {there}") }
    }

    /// The text at a place, short enough for a menu.
    pub(super) fn quoted(&self, place: Place) -> String {
        let text = self.snapshot.slice(place);
        let (whole, call) = (excerpt(&text), self.snapshot.front.short_call(&text));
        let is_cut = whole.contains('…') && call.len() < text.len();
        format!("`{}`", if is_cut { excerpt(call.trim_start_matches(['(', ' '])) } else { whole })
    }
}

/// Steps in a row that lie under one atom.
struct Stretch {
    frame: FrameId,
    atom: AtomId,
    depth: usize,
    ends: [Resource; 2],
}

fn stretches(cycle: &Cycle) -> Vec<Stretch> {
    let (mut stretches, mut latest) = (Vec::<Stretch>::new(), FxHashMap::<_, usize>::default());
    for step in &cycle.steps {
        for (depth, (frame, atom)) in cycle.route(step).into_iter().enumerate() {
            match latest.get(&(frame, atom)).filter(|&&index| stretches[index].ends[1] == step.from) {
                Some(&index) => stretches[index].ends[1] = step.to,
                None => {
                    latest.insert((frame, atom), stretches.len());
                    stretches.push(Stretch { frame, atom, depth, ends: [step.from, step.to] });
                }
            }
        }
    }
    stretches
}
