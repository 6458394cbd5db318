//! Takes two names in the other order: `transfer(bob, alice)` becomes `transfer(alice, bob)`.

use lam_base::wording::shortened;
use lam_base::{Edit, Span};
use lam_front::Rearranging;
use rustc_hash::FxHashSet;

use super::candidate::{Candidate, CycleAtom, CycleAtoms};

/// The two names are those at which the cycle enters an atom and leaves it.
pub(super) fn swaps<'a>(
    language: &'a dyn Rearranging,
    cycle: &'a CycleAtoms,
) -> impl Iterator<Item = Candidate> {
    // A recursion passes one place many times.
    let mut seen = FxHashSet::default();
    let swap = move |atom: &'a CycleAtom| {
        let [from, to] = atom.ends.as_ref().filter(|[from, to]| from != to)?;
        seen.insert((atom.item, atom.span, from.min(to), from.max(to))).then_some(())?;
        let (item, parts) = (cycle.snapshot.item(atom.item), language.swappable(atom.item, atom.span));
        // With a name that is passed twice, a swap of one would not turn the wait round.
        let only = |name: &str| {
            let mut spans = parts.iter().filter(|part| part.0 == name).map(|part| part.1);
            spans.next().filter(|_| spans.next().is_none())
        };
        let (first, second) = (only(from)?.min(only(to)?), only(from)?.max(only(to)?));
        let edit = |old: Span, new: Span| Edit { place: item.locate(old), text: item.text[new].to_owned() };
        let changed = item.locate(atom.span);
        let title = format!(
            "Make `{}` wait for `{}` instead: swap them in {}{}",
            shortened(to),
            shortened(from),
            cycle.quoted(changed),
            cycle.elsewhere(changed)
        );
        Some(Candidate { title, edits: vec![edit(first, second), edit(second, first)], changed })
    };
    cycle.atoms.iter().filter_map(swap)
}
