use lam_base::wording::shortened;
use lam_base::{Code, Diagnostic, Edit, Fix, Span};
use lam_front::parsing::TokenKind;
use lam_front::{ItemId, NameList, Slips};

use crate::resolved::ResolvedLam;
use crate::syntax::{Head, Names, TermKind, definition_of, is_bracketed};

impl Slips for ResolvedLam {
    fn may_have_typos(&self, _: ItemId) -> bool {
        true
    }

    fn are_told_apart(&self, id: ItemId, names: [&str; 2]) -> bool {
        let item = &self.file[id];
        let has_both =
            |spans: &[Span]| names.iter().all(|&name| spans.iter().any(|&at| item.word(at) == name));
        definition_of(item).into_iter().flat_map(|own| own.body.descendants()).any(|term| match &term.kind {
            TermKind::Pair { from, to, .. } => has_both(&[*from, *to]),
            TermKind::Call { arguments, .. } => has_both(&arguments.names),
            _ => false,
        })
    }

    fn name_lists(&self, id: ItemId) -> Vec<NameList<'_>> {
        let item = &self.file[id];
        let Some(definition) = definition_of(item) else { return Vec::new() };
        let list =
            |callee, names: &Names| NameList::new(callee, names.span.start + 1, names.names.last().copied());
        let header = match &definition.head {
            Head::Named { parameters: Some(names), .. } => Some(list(None, names)),
            _ => None,
        };
        let calls =
            definition.calls().map(|(function, arguments)| list(Some(item.word(function)), arguments));
        header.into_iter().chain(calls).collect()
    }

    fn guesses(&self) -> Vec<Diagnostic> {
        self.stray_comma().into_iter().collect()
    }
}

impl ResolvedLam {
    /// In the paper's spelling, a comma and a term end a program with its main lam. So a comma typed
    /// for the last `&` of a file cuts a definition short, and no error shows it.
    fn stray_comma(&self) -> Option<Diagnostic> {
        let (file, main) = (&self.file, self.resolver.item(self.program.main()?));
        let before = &file[file.item_before(main)?];
        // Brackets around the whole program show that it is meant as a tuple.
        definition_of(&file[main]).filter(|own| own.head == Head::ImpliedMain && !is_bracketed(file))?;
        let comma = file[main].tokens().first().filter(|token| token.kind == TokenKind::Comma)?.span;
        let (place, name) = (file.place(main, comma), shortened(before.name()?.0));

        let message =
            format!("this comma ends `{name}`, and what follows is the main lam: did you mean `&`?");
        let is_spaced = comma.start > 0 || before.text.ends_with(char::is_whitespace);
        let edits = vec![Edit { place, text: if is_spaced { "&" } else { " &" }.to_owned() }];
        Some(
            Diagnostic::new(Code::SuspiciousComma, place, message)
                .with_note(format!("with `&`, `{name}` can deadlock"))
                .with_help("if the comma is meant, write `main =` in its place")
                .with_fix(Fix { title: "Change `,` to `&`".to_owned(), edits }),
        )
    }
}
