//! The names that a definition spells.

use lam_base::Span;
use lam_front::parsing::Token;
use lam_front::parsing::TokenKind::{Name, OpenParen};
use lam_front::{Occurrence, Symbol};

use crate::syntax::{Head, LamItem, TermKind, definition_of};

/// In the order of the text, even in the parts that could not be parsed.
pub(crate) fn occurrences(item: &LamItem) -> Vec<Occurrence<'_>> {
    let parsed = in_tree(item);
    if item.errors.is_empty() { parsed } else { Occurrence::merged(in_tokens(item, &parsed), parsed) }
}

pub(crate) fn in_tree(item: &LamItem) -> Vec<Occurrence<'_>> {
    let mut all = Vec::new();
    let Some(definition) = definition_of(item) else { return all };
    let function =
        |span, in_header| Occurrence { symbol: Symbol::Function(item.word(span)), span, in_header };
    let name =
        |in_header| move |&span: &Span| Occurrence { symbol: Symbol::Name(item.word(span)), span, in_header };
    if let Head::Named { name, .. } = definition.head {
        all.push(function(name, true));
    }
    all.extend(definition.parameters().iter().map(name(true)));
    for term in definition.body.descendants() {
        match &term.kind {
            TermKind::Pair { from, to, .. } => all.extend([from, to].map(name(false))),
            TermKind::Call { function: callee, arguments } => {
                all.push(function(*callee, false));
                all.extend(arguments.names.iter().map(name(false)));
            }
            TermKind::Error(names) => all.extend(names.iter().map(name(false))),
            _ => {}
        }
    }
    all
}

/// A name before `(` is a function. Any other is what the tree has there, or else a name.
fn in_tokens<'a>(item: &'a LamItem, parsed: &[Occurrence<'a>]) -> Vec<Occurrence<'a>> {
    let tokens = item.tokens();
    let occurrence = |(at, &Token { span, .. }): (usize, &Token)| {
        let symbol = if tokens.get(at + 1).is_some_and(|next| next.kind == OpenParen) {
            Symbol::Function(item.word(span))
        } else {
            let known = parsed.binary_search_by_key(&span, |occurrence| occurrence.span);
            known.map_or(Symbol::Name(item.word(span)), |index| parsed[index].symbol)
        };
        Occurrence { symbol, span, in_header: false }
    };
    tokens.iter().enumerate().filter(|(_, token)| token.kind == Name).map(occurrence).collect()
}
