//! Comments don't nest, so one that was left open swallows the code up to the end of the next.

use lam_syntax::{Item, Language, Span, TokenKind, tokenize};

pub(super) struct NestedComment {
    pub outer: Span,
    pub inner: Span,
    /// Where the outer comment was probably meant to end.
    pub meant_end: u32,
}

pub(super) fn nested_comments(item: &Item, language: Language) -> Vec<NestedComment> {
    if !item.text.as_bytes().contains(&b'*') {
        return Vec::new();
    }
    let nested = |span: Span| {
        let inside = item.text[span].strip_prefix("/*").filter(|inside| inside.ends_with("*/"))?;
        let before = &inside[..inside.find("/*")?];
        let first_line = before.split(['\n', '\r']).next()?.trim_end();
        let marker = |at: usize| Span::new(at, at + "/*".len()).shifted(span.start);
        let (outer, inner) = (marker(0), marker("/*".len() + before.len()));
        Some(NestedComment { outer, inner, meant_end: outer.end + first_line.len() as u32 })
    };
    let comments = tokenize(&item.text, language).filter(|token| token.kind == TokenKind::Comment);
    comments.filter_map(|comment| nested(comment.span)).collect()
}
