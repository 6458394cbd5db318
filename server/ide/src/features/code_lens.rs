//! The verdict over each definition, with its order.

use lam_analysis::{Analysis, Recursion, Verdict};
use lam_base::{FileId, Place};
use lam_front::ItemId;

use super::functions::{recursion_of, verdict_of};
use crate::{Evidence, Snapshot};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeLens {
    pub place: Place,
    pub title: String,
}

/// The analysis need not have finished.
pub fn code_lenses(
    snapshot: &Snapshot,
    analysis: &Analysis,
    evidence: &Evidence,
    file: FileId,
) -> Vec<CodeLens> {
    let mut recursions = analysis.recursion_cache(snapshot.program());
    let lens = |item: ItemId| {
        let (id, recursion) = recursion_of(snapshot, &mut recursions, item)?;
        let verdict = match verdict_of(snapshot, analysis, item).map(|of_types| evidence.verdict(of_types)) {
            Some(_) if *evidence == Evidence::Searching => "searching…",
            None => "analysing…",
            Some(Verdict::DeadlockFree) => "deadlock-free",
            Some(Verdict::Circular) => "circular",
            Some(Verdict::Undecided) => "undecided",
            Some(Verdict::Invalid) => "no verdict",
        };
        let title = match (recursion, recursions.order(id)) {
            (Recursion::Nonlinear(_), _) => format!("{verdict} · nonlinear"),
            (_, Some(order)) => format!("{verdict} · order {order}"),
            (_, None) => verdict.to_owned(),
        };
        // The name of a bare main lam is its whole body, and a lens has one line.
        let (place, name) = (snapshot.item(item).name_place(), snapshot.item(item).name);
        Some(CodeLens {
            place: if place.span.range().len() == name.len() { place } else { place.start().empty_place() },
            title,
        })
    };
    snapshot.items_of(file).filter_map(lens).collect()
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;
    use lam_analysis::DEFAULT_BUDGET;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let lenses = code_lenses(&fixture.snapshot, &fixture.analysis, &Evidence::Types, fixture.cursor.file);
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
            ^^^^ circular · order 2
            back(x, y) = swap(x, y)
            ^^^^ circular · order 2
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
             ^^^^^^^^^ circular
        "#]],
        );
    }

    #[test]
    fn nothing_is_claimed_before_the_analysis_ends() {
        let snapshot = Fixture::new("f(x) = f(x)").snapshot;
        assert_eq!(
            code_lenses(&snapshot, &snapshot.outline(DEFAULT_BUDGET), &Evidence::Types, snapshot.root)[0]
                .title,
            "analysing… · order 1"
        );
    }
}
