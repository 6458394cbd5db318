//! Fixes for a function that is missing or misspelt, and for a suspicious name.

use lam_analysis::Analysis;
use lam_syntax::lam::{Head, MAIN, TermKind};
use lam_syntax::{Item, ItemId, Span, Tree};
use rustc_hash::FxHashSet;

use crate::occurrences::Symbol;
use crate::spelling::is_main_block;
use crate::wording::shortened;
use crate::{Code, Diagnostic, Document, Fix, Remedy};

/// How many problems of each kind get fixes, when a selection holds many.
const MOST_PROBLEMS: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuickFix {
    pub title: String,
    pub edits: Vec<Fix>,
    /// The diagnostic that it answers.
    pub problem: (Code, Span),
    /// Whether it is the likeliest for its problem.
    pub is_preferred: bool,
}

impl Document {
    /// For the problems that a span touches.
    pub fn quick_fixes(&self, analysis: &Analysis, within: Span) -> Vec<QuickFix> {
        let is_touched = move |span: Span| span.start <= within.end && within.start <= span.end;
        let suspicious = self.items_in(within).flat_map(|id| self.lints_of(id));
        let suspicious = suspicious
            .filter(|found| is_touched(found.span))
            .chain(self.slips(analysis, is_touched))
            .take(MOST_PROBLEMS);
        let mut fixes: Vec<_> = suspicious.filter_map(correction).collect();

        let undefined = self.items_in(within).flat_map(|id| {
            self.occurrences_in(id).into_iter().filter_map(move |call| {
                let Symbol::Function(name) = call.symbol else { return None };
                let is_wanted = !call.in_header && is_touched(self.file.locate(id, call.span));
                (is_wanted && self.model.lookup(name).is_none()).then_some((id, name, call.span))
            })
        });
        let mut created = FxHashSet::default();
        for (id, name, call) in undefined.take(MOST_PROBLEMS) {
            let span = self.file.locate(id, call);
            let correction = correction(self.undefined(name, span, self.similar_function(name)));
            let is_preferred = correction.is_none();
            fixes.extend(correction);
            let definition = empty_definition(&self.file[id], call).filter(|_| created.insert(name));
            fixes.extend(definition.map(|definition| QuickFix {
                title: format!("Create {} `{}`", self.noun(), shortened(name)),
                edits: vec![self.insertion(id, &definition)],
                problem: (Code::UndefinedFunction, span),
                is_preferred,
            }));
        }
        fixes
    }

    /// A new definition goes below its caller, but above `main`, which people keep last.
    fn insertion(&self, caller: ItemId, definition: &str) -> Fix {
        let (item, end) = (&self.file[caller], self.line_end());
        let at = |offset, text| Fix { span: Span { start: offset, end: offset }, text };
        let is_tuple = matches!(self.file[self.file.item_at(0)].tree, Tree::OpenTuple(_));
        if is_tuple || item.definition().is_some_and(|own| own.head == Head::ImpliedMain) {
            let start = item.name().map_or(item.span(), |(_, name)| name);
            return at(self.file.locate(caller, start).start, format!("{definition},{end}"));
        }
        let is_main = self.item_name(caller).0 == MAIN || is_main_block(item);
        let above = self.item_before(caller).filter(|_| is_main).unwrap_or(caller);
        let open_line = if self.file[above].text.ends_with(['\n', '\r']) { "" } else { end };
        at(self.item_end(above), format!("{open_line}{end}{definition}{end}"))
    }
}

/// `(left, rihgt)` becomes `(left, right)`, and `tranfer(a, b)` becomes `transfer(a, b)`.
fn correction(diagnostic: Diagnostic) -> Option<QuickFix> {
    let Remedy { title, edits } = diagnostic.fix?;
    Some(QuickFix { title, edits, problem: (diagnostic.code, diagnostic.span), is_preferred: true })
}

/// `f(a, b, a)` gives `f(a, b, a2) = 0`.
fn empty_definition(caller: &Item, target: Span) -> Option<String> {
    if let Some(method) = caller.method() {
        let call = method.calls().find(|call| call.target == target)?;
        let arguments = call.interface.arguments.iter().map(|argument| caller.word(argument.name));
        let names = distinct(["'this", "'result"].into_iter().chain(arguments));
        let body = if method.future.is_some() { "< 0 , 0 >" } else { "{ 0 }" };
        return Some(format!("\"{}\": 'this({}) -> 'result {body}", call.method, names[2..].join(", ")));
    }
    let arguments = caller.definition()?.body.descendants().find_map(|term| match &term.kind {
        TermKind::Call { function, arguments } if *function == target => Some(&arguments.names),
        _ => None,
    })?;
    let parameters = distinct(arguments.iter().map(|&name| caller.word(name)));
    Some(format!("{}({}) = 0", caller.word(target), parameters.join(", ")))
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let (mut taken, mut number) = (FxHashSet::default(), 1);
    let unused = |name: &str| {
        let mut candidate = name.to_owned();
        while !taken.insert(candidate.clone()) {
            number += 1;
            candidate = format!("{name}{number}");
        }
        candidate
    };
    names.map(unused).collect()
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;

    /// Every fix must leave the file without errors or warnings.
    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let shown = |fix: QuickFix| {
            let text = fixture.edited(&fix.edits);
            assert_eq!(Fixture::new(&text).document.early_report().diagnostics, [], "in {text}");
            format!("{}:\n{}\n", fix.title, text.trim_end())
        };
        let fixes = fixture
            .document
            .quick_fixes(&fixture.analysis, Span { start: fixture.cursor, end: fixture.cursor });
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
            "give$0(a)",
            expect![[r#"
            Create function `give`:
            give(a) = 0,
            give(a)
        "#]],
        );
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
    fn a_broken_definition_has_fixes_too() {
        let fixture = Fixture::new("f(x) = give$0(x) & (x,");
        let fixes = fixture
            .document
            .quick_fixes(&fixture.analysis, Span { start: fixture.cursor, end: fixture.cursor });
        assert_eq!(fixture.edited(&fixes[0].edits), "f(x) = give(x) & (x,\n\ngive(x) = 0\n");
    }
}
