//! The verdict over each definition, with its order, or with how it was reached.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use lam_analysis::{Analysis, CycleKind, Recursion, Verdict};
use lam_base::wording::counted;
use lam_base::{Code, Diagnostic, FileId, Place, Point};
use lam_front::ItemId;
use lam_model::FunctionId;
use rustc_hash::FxHashMap;

use super::functions::{recursion_of, verdict_of};
use crate::diagnostics::reported_functions;
use crate::{Evidence, Snapshot};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeLens {
    pub place: Place,
    pub title: String,
    /// If it is circular or a part of a circularity, where to ask for the picture.
    pub cycle: Option<Point>,
}

/// The analysis need not have finished.
pub fn code_lenses(
    snapshot: &Snapshot,
    analysis: &Analysis,
    evidence: &Evidence,
    shown: &[Diagnostic],
    file: FileId,
) -> Vec<CodeLens> {
    let mut recursions = analysis.recursion_cache(snapshot.program());
    let (cycles, parts) = (cycles_reached(snapshot, analysis), parts_of_cycles(snapshot, shown, file));
    let lens = |item: ItemId| {
        let (id, recursion) = recursion_of(snapshot, &mut recursions, item)?;
        let verdict = verdict_of(snapshot, analysis, item).map(|of_types| evidence.verdict(of_types));
        let part = parts.get(&item).copied().filter(|_| verdict == Some(Verdict::DeadlockFree));
        let word = match verdict {
            _ if part.is_some() => "part of a circularity",
            None => "analysing…",
            Some(Verdict::DeadlockFree) => "deadlock-free",
            Some(Verdict::Circular) => "circular",
            Some(Verdict::Undecided) => "undecided",
            Some(Verdict::Invalid) => "no verdict",
        };
        let title = match (recursion, recursions.order(id)) {
            _ if snapshot.language.is_inferred => with_evidence(word, verdict, evidence),
            (Recursion::Nonlinear(_), _) => format!("{word} · nonlinear"),
            (_, Some(order)) => format!("{word} · order {order}"),
            (_, None) => word.to_owned(),
        };
        // The name of a bare main lam is its whole body, and a lens has one line.
        let (place, name) = (snapshot.item(item).name_place(), snapshot.item(item).name);
        let place = if place.span.range().len() == name.len() { place } else { place.start().empty_place() };
        let cycle = (verdict == Some(Verdict::Circular)).then(|| {
            let found = snapshot.front.functions(item).iter().find_map(|id| cycles.get(id).copied());
            match snapshot.language.is_inferred {
                true => Some(place.start()),
                false => found.map(|point| if point.file == file { point } else { place.start() }),
            }
        });
        let is_unconfirmed = snapshot.language.is_inferred && !matches!(evidence, Evidence::Confirmed { .. });
        let sign = cycle.map_or("", |_| if is_unconfirmed { "⚠ " } else { "⛔ " });
        Some(CodeLens { place, title: format!("{sign}{title}"), cycle: cycle.flatten().or(part) })
    };
    snapshot.items_of(file).filter_map(lens).collect()
}

/// For each item that has a pair or a call of a circularity, one of those.
fn parts_of_cycles(snapshot: &Snapshot, shown: &[Diagnostic], file: FileId) -> FxHashMap<ItemId, Point> {
    // The verdict of an inferred program is that of the whole.
    let cycles =
        shown.iter().filter(|found| found.code == Code::Circularity && !snapshot.language.is_inferred);
    let steps = cycles.flat_map(|found| &found.chain).flat_map(|chain| &chain.steps);
    let points = steps.flat_map(|step| step.places()).filter(|place| place.file == file).map(Place::start);
    points.map(|point| (snapshot.items().at(point), point)).collect()
}

/// For each function that reaches a reported circularity, where the nearest one starts.
fn cycles_reached(snapshot: &Snapshot, analysis: &Analysis) -> FxHashMap<FunctionId, Point> {
    if !analysis.is_finished() || snapshot.language.is_inferred {
        return FxHashMap::default();
    }
    let own = reported_functions(snapshot, analysis).into_iter().filter_map(|id| {
        let cycle = analysis.cycles(id).iter().find(|cycle| cycle.kind == CycleKind::Circularity)?;
        Some((id, snapshot.front.origins(id).atom(cycle.outermost_atom(&cycle.steps[0])).start()))
    });
    let mut pending: VecDeque<_> = own.collect();
    let mut reached = FxHashMap::default();
    while let Some((id, point)) = pending.pop_front() {
        if let Entry::Vacant(entry) = reached.entry(id) {
            entry.insert(point);
            pending.extend(snapshot.program().callers(id).iter().map(|&caller| (caller, point)));
        }
    }
    reached
}

/// The verdict of a whole program, and how it was reached.
fn with_evidence(word: &str, verdict: Option<Verdict>, evidence: &Evidence) -> String {
    let word = if verdict == Some(Verdict::Circular) { "possible deadlock" } else { word };
    let in_words = |states: u64| counted(states as usize, "state");
    match (verdict, evidence) {
        (None | Some(Verdict::Invalid), _) | (Some(Verdict::Undecided), Evidence::Types) => word.to_owned(),
        (_, Evidence::Confirmed { .. }) => "deadlock · confirmed by a run".to_owned(),
        (_, &Evidence::Exhausted { states }) => {
            format!("{word} · proved by a search of every schedule ({})", in_words(states))
        }
        (Some(Verdict::DeadlockFree), _) => format!("{word} · proved by types"),
        (_, Evidence::Types) => format!("{word} · by types alone"),
        (_, Evidence::Searching) => format!("{word} · searching the schedules…"),
        (_, &Evidence::Inconclusive { states }) => {
            format!("{word} · not reached in a search of {}", in_words(states))
        }
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;
    use lam_analysis::DEFAULT_BUDGET;

    fn lenses(fixture: &Fixture) -> Vec<CodeLens> {
        let Fixture { snapshot, analysis, cursor } = fixture;
        code_lenses(snapshot, analysis, &Evidence::Types, &fixture.diagnostics(), cursor.file)
    }

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let lenses = lenses(&fixture);
        expected.assert_eq(&fixture.draw(lenses.into_iter().map(|lens| (lens.place, lens.title))));
    }

    #[test]
    fn each_definition_has_its_verdict_and_order() {
        let source = "swap(x, y) = (x, y) & back(y, x)
            back(x, y) = swap(x, y)
            tree(x) = (x, t) & tree(t) & tree(u)
            broken(x) = (x,
            main = tree(a)";
        check(
            source,
            expect![[r#"
                swap(x, y) = (x, y) & back(y, x)
                ^^^^ ⛔ circular · order 2
                back(x, y) = swap(x, y)
                ^^^^ ⛔ circular · order 2
                tree(x) = (x, t) & tree(t) & tree(u)
                ^^^^ deadlock-free · nonlinear
                broken(x) = (x,
                ^^^^^^ no verdict
                main = tree(a)
                ^^^^ deadlock-free
            "#]],
        );
    }

    #[test]
    fn so_has_each_method() {
        check(
            "\"C.m\": 'a[]() -> 'r { C!m: 'b[]() -> 'v.('a,'b) }\n\"Main.main\": ('a,'a)",
            expect![[r#"
                "C.m": 'a[]() -> 'r { C!m: 'b[]() -> 'v.('a,'b) }
                 ^^^ deadlock-free · order 1
                "Main.main": ('a,'a)
                 ^^^^^^^^^ ⛔ circular
            "#]],
        );
    }

    #[test]
    fn a_part_of_a_circularity_is_not_called_free() {
        check(
            "t(x, y) = (x, y) & t(y, z)\nu(x, y) = (x, y)\nmain = t(a, b) & (b, a) & u(a, c)",
            expect![[r#"
            t(x, y) = (x, y) & t(y, z)
            ^ part of a circularity · order 2
            u(x, y) = (x, y)
            ^ deadlock-free
            main = t(a, b) & (b, a) & u(a, c)
            ^^^^ ⛔ circular
        "#]],
        );
    }

    #[test]
    fn a_circular_one_leads_to_the_cycle_that_it_reaches() {
        let fixture = Fixture::new("f(x) = (x, x)\ng(y) = (y, t) & (y, y)\nh(z) = g(z)\nk(z) = 0");
        let lenses = lenses(&fixture);
        let offsets: Vec<_> = lenses.iter().map(|lens| lens.cycle.map(|point| point.offset)).collect();
        assert_eq!(offsets, [Some(7), Some(30), Some(30), None]);
    }

    #[test]
    fn nothing_is_claimed_before_the_analysis_ends() {
        let snapshot = Fixture::new("f(x) = f(x)").snapshot;
        assert_eq!(
            code_lenses(&snapshot, &snapshot.outline(DEFAULT_BUDGET), &Evidence::Types, &[], snapshot.root)
                [0]
            .title,
            "analysing… · order 1"
        );
    }
}
