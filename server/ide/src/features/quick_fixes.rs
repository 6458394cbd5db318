//! Fixes for a slip in the syntax, a function that is missing or misspelt, and a suspicious name.

use lam_analysis::Analysis;
use lam_base::wording::shortened;
use lam_base::{Code, Diagnostic, Edit, Fix, Place};
use lam_front::Symbol;
use lam_front::errors::UndefinedCalls;
use rustc_hash::FxHashSet;

use crate::Snapshot;
use crate::diagnostics::MAX_DIAGNOSTICS;
use crate::guesses::slips;

/// How many problems of each kind get fixes, when a selection holds many.
const MOST_PROBLEMS: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuickFix {
    pub title: String,
    pub edits: Vec<Edit>,
    /// The diagnostic that it answers.
    pub problem: (Code, Place),
    /// Whether it is the likeliest for its problem.
    pub is_preferred: bool,
}

/// For the problems that a place touches.
pub fn quick_fixes(snapshot: &Snapshot, analysis: &Analysis, within: Place) -> Vec<QuickFix> {
    let is_touched = |found: &Diagnostic| found.place.touches(within);
    let errors = snapshot.errors().take(MAX_DIAGNOSTICS).filter(|error| error.code == Code::Syntax);
    let warnings = snapshot.items().within(within).flat_map(|id| snapshot.front.warnings_of(id));
    let suspicious =
        warnings.filter(is_touched).chain(slips(snapshot, analysis, |place| place.touches(within)));
    let problems = errors.filter(is_touched).take(MOST_PROBLEMS).chain(suspicious.take(MOST_PROBLEMS));
    problems.flat_map(corrections).chain(for_undefined_calls(snapshot, within)).collect()
}

/// This reads occurrences and not errors, so that it works in a definition that is half typed.
fn for_undefined_calls(snapshot: &Snapshot, within: Place) -> Vec<QuickFix> {
    let (front, noun) = (&*snapshot.front, snapshot.language.noun());
    // What looks like a call outside any definition is likelier a header that still lacks its `=`.
    let definitions = snapshot.items().within(within).filter(|&id| !snapshot.item(id).name.is_empty());
    let calls = definitions.flat_map(|id| {
        front.occurrences(id).into_iter().filter_map(move |call| {
            let (Symbol::Function(name), place) = (call.symbol, snapshot.item(id).locate(call.span)) else {
                return None;
            };
            let is_wanted = !call.in_header && place.touches(within) && front.lookup(name).is_none();
            is_wanted.then_some((id, name, call.span, place))
        })
    });
    let (mut fixes, mut undefined, mut created) =
        (Vec::new(), UndefinedCalls::new(front, noun), FxHashSet::default());
    for (id, name, target, place) in calls.take(MOST_PROBLEMS) {
        let corrections = corrections(undefined.error(name, &snapshot.slice(place), place));
        let is_preferred = corrections.is_empty();
        fixes.extend(corrections);
        let definition = front.definition_for(id, target, snapshot.text(place.file).line_end());
        fixes.extend(definition.filter(|_| created.insert(name)).map(|definition| QuickFix {
            title: format!("Create {noun} `{}`", shortened(name)),
            edits: vec![definition],
            problem: (Code::UndefinedFunction, place),
            is_preferred,
        }));
    }
    fixes
}

/// `&&` becomes `&`, `(left, rihgt)` becomes `(left, right)`, and `tranfer(a, b)` becomes `transfer(a, b)`.
fn corrections(diagnostic: Diagnostic) -> Vec<QuickFix> {
    // Editors apply the preferred fix without asking, so they must not choose between two meanings.
    let (problem, is_preferred) = ((diagnostic.code, diagnostic.place), diagnostic.fixes.len() == 1);
    let offered = |Fix { title, edits }| QuickFix { title, edits, problem, is_preferred };
    diagnostic.fixes.into_iter().map(offered).collect()
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::early_report;
    use crate::fixture::Fixture;

    /// Every fix must leave the file without errors or warnings.
    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let shown = |fix: QuickFix| {
            let text = fixture.edited(&fix.edits);
            assert_eq!(early_report(&Fixture::new(&text).snapshot).diagnostics, [], "in {text}");
            format!("{}:\n{}\n", fix.title, text.trim_end())
        };
        let fixes = quick_fixes(&fixture.snapshot, &fixture.analysis, fixture.cursor.empty_place());
        expected.assert_eq(&fixes.into_iter().map(shown).collect::<String>());
    }

    #[test]
    fn a_missing_function_goes_below_its_caller_or_above_main() {
        check(
            "f(a) = give$0(a, b, a) // Why.\n\nmain = f(a)",
            expect![[r#"
            Create function `give`:
            f(a) = give(a, b, a) // Why.

            give(a, b, a2) = 0

            main = f(a)
        "#]],
        );
        check(
            "f() = 0\n\n// The start.\nmain = $0give()",
            expect![[r#"
            Create function `give`:
            f() = 0

            give() = 0

            // The start.
            main = give()
        "#]],
        );
        check(
            "main = $0give()",
            expect![[r#"
            Create function `give`:
            main = give()

            give() = 0
        "#]],
        );
    }

    #[test]
    fn a_tuple_stays_a_tuple() {
        check(
            "( f() = give$0(a),\nf() )",
            expect![[r#"
            Create function `give`:
            ( give(a) = 0,
            f() = give(a),
            f() )
        "#]],
        );
        check(
            "give$0(a) & (a, b)",
            expect![[r#"
                Create function `give`:
                give(a) = 0,
                give(a) & (a, b)
            "#]],
        );
    }

    #[test]
    fn a_near_miss_is_corrected_in_each_language() {
        check(
            "f() = 0\nmain = (a, b) &$0& (b, c)",
            expect![[r#"
            Change `&&` to `&`:
            f() = 0
            main = (a, b) & (b, c)
        "#]],
        );
        check(
            "\"A.m\": 'a[]() $0=> 'r { 0 }",
            expect![[r#"
            Change `=>` to `->`:
            "A.m": 'a[]() -> 'r { 0 }
        "#]],
        );
        check(
            "module M;\n{ Bool b = True $0and False; }",
            expect![[r#"
            Change `and` to `&&`:
            module M;
            { Bool b = True && False; }
        "#]],
        );
        check("main = (a, b)$0 & (b, c) && 0", expect![[""]]);
    }

    #[test]
    fn of_two_meanings_neither_is_preferred() {
        let fixture = Fixture::new("main = (a, b) $0|| (b, a)");
        let fixes = quick_fixes(&fixture.snapshot, &fixture.analysis, fixture.cursor.empty_place());
        let offered: Vec<_> = fixes.iter().map(|fix| (fix.title.as_str(), fix.is_preferred)).collect();
        assert_eq!(offered, [("Change `||` to `+`", false), ("Change `||` to `&`", false)]);
    }

    #[test]
    fn slips_are_corrected() {
        check(
            "take(x) = 0\nmain = tkae$0(a)",
            expect![[r#"
            Change `tkae` to `take`:
            take(x) = 0
            main = take(a)
            Create function `tkae`:
            take(x) = 0

            tkae(a) = 0
            main = tkae(a)
        "#]],
        );
        check(
            "take(left, right) = (left, ri$0hgt)",
            expect![[r#"
            Change `rihgt` to `right`:
            take(left, right) = (left, right)
        "#]],
        );
        check("take(left$0, right) = (left, rihgt)", expect![[""]]);
    }

    #[test]
    fn a_method_is_corrected_or_created() {
        check(
            "\"C.take\": 'a[]('b) -> 'r { 0 }\n\"Main.main\": C!tkae$0: 'a[]('this[]) -> 'r",
            expect![[r#"
                Change `C!tkae` to `C!take`:
                "C.take": 'a[]('b) -> 'r { 0 }
                "Main.main": C!take: 'a[]('this[]) -> 'r
                Create method `C.tkae`:
                "C.take": 'a[]('b) -> 'r { 0 }

                "C.tkae": 'this('this2) -> 'result { 0 }
                "Main.main": C!tkae: 'a[]('this[]) -> 'r
            "#]],
        );
    }

    #[test]
    fn a_half_typed_header_is_not_an_undefined_call() {
        for typed in ["fo$0o", "fo$0o(", "fo$0o(x", "fo$0o(x,", "fo$0o(x, y)"] {
            for (above, below) in
                [("", ""), ("", "\nmain = 0"), ("main = 0\n", ""), ("f() = 0;\n", "\nmain = 0")]
            {
                let source = format!("{above}{typed}{below}");
                let Fixture { snapshot, analysis, cursor } = Fixture::new(&source);
                let errors: Vec<_> = snapshot.errors().map(|error| error.code).collect();
                assert_eq!(errors, [Code::Syntax], "{source}");
                let fixes = quick_fixes(&snapshot, &analysis, cursor.empty_place());
                assert!(fixes.iter().all(|fix| fix.problem.0 == Code::Syntax), "{source}: {fixes:?}");
            }
        }
    }

    #[test]
    fn nor_are_the_calls_that_it_is_about_to_define() {
        for typed in ["foo(", "foo(x", "foo(x, y)", "foo(x, y) ="] {
            for source in
                [format!("{typed}\nmain = foo(a, b) & bar(a)"), format!("main = foo(a, b) & bar(a)\n{typed}")]
            {
                let snapshot = Fixture::new(&source).snapshot;
                let undefined = snapshot.errors().filter(|error| error.code != Code::Syntax);
                let names: Vec<_> = undefined.map(|error| snapshot.slice(error.place)).collect();
                assert_eq!(names, ["bar"], "{source}");
            }
        }
    }

    #[test]
    fn a_broken_definition_has_fixes_too() {
        let fixture = Fixture::new("f(x) = give$0(x) & (x,");
        let fixes = quick_fixes(&fixture.snapshot, &fixture.analysis, fixture.cursor.empty_place());
        assert_eq!(fixture.edited(&fixes[0].edits), "f(x) = give(x) & (x,\n\ngive(x) = 0\n");
    }
}
