//! The number of each wait of a cycle, after its pair and after each call that leads to it.

use std::collections::BTreeMap;

use lam_base::wording::listed;
use lam_base::{Diagnostic, Place, Point};

/// How many cycles are told at one place, and how many waits of each.
const CYCLES: usize = 3;
const NUMBERS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WaitMark {
    pub point: Point,
    /// "wait 1"
    pub label: String,
    /// "wait 1 of a → b → a", with a line for each cycle.
    pub explanation: String,
}

/// Those within a place, in order.
pub fn wait_marks(shown: &[Diagnostic], within: Place) -> Vec<WaitMark> {
    let mut marks: BTreeMap<Point, Vec<(String, String)>> = BTreeMap::new();
    for chain in shown.iter().filter(|found| found.allowed_by.is_none()).filter_map(|it| it.chain.as_ref()) {
        let mut numbers: BTreeMap<Point, Vec<usize>> = BTreeMap::new();
        for (step, number) in chain.steps.iter().zip(1..) {
            for end in step.places().map(Place::end).filter(|end| end.empty_place().touches(within)) {
                let here = numbers.entry(end).or_default();
                here.extend(Some(number).filter(|_| here.last() != Some(&number)));
            }
        }
        for (point, numbers) in numbers {
            let cycles = marks.entry(point).or_default();
            cycles.extend((cycles.len() <= CYCLES).then(|| (waits_in_words(&numbers), chain.headline())));
        }
    }
    let mark = |(point, cycles): (Point, Vec<(String, String)>)| {
        let mut labels: Vec<_> = cycles.iter().map(|(waits, _)| waits).collect();
        labels.sort();
        labels.dedup();
        let lines = cycles.iter().map(|(waits, headline)| format!("{waits} of {headline}"));
        WaitMark { point, label: listed(labels, "; ", CYCLES), explanation: listed(lines, "\n", CYCLES) }
    };
    marks.into_iter().map(mark).collect()
}

/// "wait 1", or "waits 1, 2".
pub(super) fn waits_in_words(numbers: &[usize]) -> String {
    format!("{} {}", if numbers.len() == 1 { "wait" } else { "waits" }, listed(numbers, ", ", NUMBERS))
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};
    use lam_base::Edit;

    use super::*;
    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let marks = wait_marks(&fixture.diagnostics(), fixture.snapshot.whole(fixture.snapshot.root));
        let edit =
            |mark: WaitMark| Edit { place: mark.point.empty_place(), text: format!("‹{}›", mark.label) };
        expected.assert_eq(&fixture.edited(&marks.into_iter().map(edit).collect::<Vec<_>>()));
    }

    #[test]
    fn pairs_and_the_calls_that_lead_to_them_are_marked() {
        check(
            "t(x, y) = (x, y)\nu(x, y) = t(x, y)\nmain = t(a, b) & t(a, c) & u(b, a)",
            expect![[r#"
            t(x, y) = (x, y)‹waits 1, 2›
            u(x, y) = t(x, y)‹wait 2›
            main = t(a, b)‹wait 1› & t(a, c) & u(b, a)‹wait 2›"#]],
        );
    }

    #[test]
    fn a_place_of_several_cycles_tells_each() {
        check(
            "t(x, y) = (x, y)\nmain = t(a, b) & (b, a) & (c, d) & t(d, c)",
            expect![[r#"
            t(x, y) = (x, y)‹wait 1; wait 2›
            main = t(a, b)‹wait 1› & (b, a)‹wait 2› & (c, d)‹wait 1› & t(d, c)‹wait 2›"#]],
        );
    }

    #[test]
    fn a_long_recursion_is_cut_short() {
        check(
            "ring(a, b, c, d, e, f) = (a, b) & ring(b, c, d, e, f, a)\nfree(x) = (x, t) & free(t)",
            expect![[r#"
                ring(a, b, c, d, e, f) = (a, b)‹waits 1, 2, 3, 4, …› & ring(b, c, d, e, f, a)‹waits 2, 3, 4, 5, …›
                free(x) = (x, t) & free(t)"#]],
        );
    }
}
