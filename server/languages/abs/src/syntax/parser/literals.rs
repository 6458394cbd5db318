//! Literals and patterns.

use chumsky::prelude::*;
use compact_str::{CompactString, format_compact};

use super::parts::{covered, list, name, nested, or_empty, token_as, type_name};
use super::state::{Production, Reads};
use crate::syntax::tokens::AbsToken::{self, *};
use crate::syntax::tokens::KindSet;
use crate::syntax::tree::{Literal, Pattern, PatternKind};

pub(super) fn literal<'a>() -> impl Reads<'a, Literal> + Copy {
    token_as(KindSet::of(&[Integer]), |kind, at, state| match kind {
        Integer => Some(Literal::Integer(state.text(at).into())),
        Float => state.text(at).parse().ok().map(Literal::Float),
        Quoted => Some(Literal::String(unescaped(inside(state.text(at))))),
        _ => None,
    })
}

/// The text of one part of a template string.
pub(super) fn template_text<'a>(wanted: AbsToken) -> impl Reads<'a, CompactString> + Copy {
    token_as(KindSet::of(&[wanted]), move |kind, at, state| {
        (kind == wanted).then(|| inside(state.text(at)).replace("\\`", "`").replace("\\$", "$").into())
    })
}

fn inside(token: &str) -> &str {
    &token[1..token.len() - 1]
}

fn unescaped(text: &str) -> CompactString {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut value, mut characters) = (CompactString::default(), text.chars());
    while let Some(c) = characters.next() {
        value.push(match (c == '\\').then(|| characters.next()).flatten() {
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('b') => '\u{8}',
            Some('f') => '\u{c}',
            other => other.unwrap_or(c),
        });
    }
    value
}

pub(super) fn pattern<'a>() -> Production<'a, Pattern> {
    recursive(|pattern| {
        let negative = token_as(KindSet::of(&[Integer]), |kind, at, state| match kind {
            Integer => Some(Literal::Integer(format_compact!("-{}", state.text(at)))),
            Float => state.text(at).parse().ok().map(|value: f64| Literal::Float(-value)),
            _ => None,
        });
        let kind = choice((
            type_name()
                .then(or_empty(list(OpenParen, pattern, CloseParen)))
                .map(|(name, arguments)| PatternKind::Constructor { name, arguments }),
            name().map(PatternKind::Variable),
            just(Underscore).to(PatternKind::Wildcard),
            literal().or(just(Minus).ignore_then(negative)).map(PatternKind::Literal),
        ));
        nested(kind.map_with(|kind, extra| Pattern { kind, span: covered(extra) }))
    })
    .boxed()
}
