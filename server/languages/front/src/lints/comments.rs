//! Comments don't nest, so one that was left open swallows the code up to the end of the next.

use lam_base::{Code, Diagnostic, Edit, Fix, Point, Span};

use crate::parsing::{Item, TokenKind, Tree};

/// For an item that starts at `start`.
pub fn nested_comments<T: Tree>(item: &Item<T>, start: Point) -> Vec<Diagnostic> {
    if !item.text.as_bytes().contains(&b'*') {
        return Vec::new();
    }
    let warning = |comment: Span| {
        let inside = item.text[comment].strip_prefix("/*").filter(|inside| inside.ends_with("*/"))?;
        let before = &inside[..inside.find("/*")?];
        let first_line = before.split(['\n', '\r']).next()?.trim_end();
        let place =
            |at: usize, length: usize| start.locate(Span::new(at, at + length).shifted(comment.start));
        let marker = "/*".len();
        let edits = vec![Edit { place: place(marker + first_line.len(), 0), text: " */".to_owned() }];
        let message = "this `/*` is inside a comment, so the text before it is not read";
        Some(
            Diagnostic::new(Code::NestedComment, place(marker + before.len(), marker), message)
                .with_related(place(0, marker), "the comment starts here")
                .with_fix(Fix { title: "Close the first comment on its own line".to_owned(), edits }),
        )
    };
    let comments = item.tokens_and_comments().filter(|token| token.kind == TokenKind::Comment);
    comments.filter_map(|comment| warning(comment.span)).collect()
}
