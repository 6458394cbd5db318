//! The verdict over each definition, with its order.

use lam_analysis::{Analysis, Recursion, Verdict};
use lam_syntax::{ItemId, Span};

use crate::Document;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeLens {
    pub span: Span,
    pub title: String,
}

impl Document {
    /// The analysis need not have finished.
    pub fn code_lenses(&self, analysis: &Analysis) -> Vec<CodeLens> {
        let mut recursions = analysis.recursion_cache(self.program());
        let lens = |item: ItemId| {
            let (id, recursion) = self.recursion_of(&mut recursions, item)?;
            let verdict = match self.verdict_of(analysis, item) {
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
            let (name, span) = self.item_name(item);
            let end = if span.range().len() == name.len() { span.end } else { span.start };
            Some(CodeLens { span: Span { end, ..span }, title })
        };
        self.file.ids().filter_map(lens).collect()
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use crate::DEFAULT_BUDGET;
    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let lenses = fixture.document.code_lenses(&fixture.analysis);
        expected.assert_eq(&fixture.draw(lenses.into_iter().map(|lens| (lens.span, lens.title))));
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
        let document = Fixture::new("f(x) = f(x)").document;
        assert_eq!(document.code_lenses(&document.outline(DEFAULT_BUDGET))[0].title, "analysing… · order 1");
    }
}
