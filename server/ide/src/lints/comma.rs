//! In the paper's spelling, a comma and a term end a program with its main lam. So a comma typed
//! for the last `&` of a file cuts a definition short, and no error shows it.

use lam_syntax::lam::Head;
use lam_syntax::{TokenKind, Tree};

use super::guess::Guess;
use crate::wording::shortened;
use crate::{Code, Diagnostic, Document, Fix, Remedy};

pub(super) fn stray_comma(document: &Document) -> Option<Guess> {
    let (file, main) = (&document.file, document.model.item(document.program().main()?));
    let before = document.item_before(main)?;
    // Brackets around the whole program show that it is meant as a tuple.
    let is_bracketed = matches!(file[file.item_at(0)].tree, Tree::OpenTuple(_));
    file[main].definition().filter(|definition| definition.head == Head::ImpliedMain && !is_bracketed)?;
    let comma = document.tokens(main).first().filter(|token| token.kind == TokenKind::Comma)?.span;
    let (span, name) = (file.locate(main, comma), shortened(file[before].name()?.0));

    let message = format!("this comma ends `{name}`, and what follows is the main lam: did you mean `&`?");
    let is_spaced = comma.start > 0 || file[before].text.ends_with(char::is_whitespace);
    let edits = vec![Fix { span, text: if is_spaced { "&" } else { " &" }.to_owned() }];
    let warning = Diagnostic {
        notes: vec![format!(
            "with `&`, `{name}` can deadlock; if the comma is meant, write `main =` in its place"
        )],
        fix: Some(Remedy { title: "Change `,` to `&`".to_owned(), edits }),
        ..Diagnostic::new(Code::SuspiciousComma, span, message)
    };
    Some(warning.into())
}
