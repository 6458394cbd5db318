//! The names that an entry spells.

use lam_base::Span;
use lam_front::parsing::TokenKind::Variable;
use lam_front::{Definitions, Occurrence, Symbol};

use crate::recovery::{body_start, call_targets, entry_name};
use crate::syntax::{Header, MethodItem};

/// In the order of the text, even in the parts that could not be parsed.
pub(crate) fn occurrences<'a>(item: &'a MethodItem, definitions: &'a dyn Definitions) -> Vec<Occurrence<'a>> {
    let parsed = in_tree(item);
    if item.errors.is_empty() { parsed } else { Occurrence::merged(in_tokens(item, definitions), parsed) }
}

pub(crate) fn in_tree(item: &MethodItem) -> Vec<Occurrence<'_>> {
    let Some(method) = &item.tree else { return Vec::new() };
    let name =
        |in_header| move |span: Span| Occurrence { symbol: Symbol::Name(item.word(span)), span, in_header };
    let symbol = if method.header == Header::Main {
        Symbol::MainBlock
    } else {
        Symbol::Function(item.word(method.name))
    };
    let mut all = vec![Occurrence { symbol, span: method.name, in_header: true }];
    let header = method.interface().into_iter().flat_map(|header| header.records());
    all.extend(header.map(|record| record.name).map(name(true)));
    for call in method.calls() {
        all.push(Occurrence { symbol: Symbol::Function(&call.method), span: call.target, in_header: false });
        all.extend(call.interface.records().map(|record| record.name).map(name(false)));
    }
    all.extend(method.waits().flat_map(|wait| [wait.from, wait.to]).map(name(false)));
    all.sort_by_key(|occurrence| occurrence.span);
    all
}

fn in_tokens<'a>(item: &'a MethodItem, definitions: &'a dyn Definitions) -> Vec<Occurrence<'a>> {
    let tokens = item.tokens();
    let body = body_start(item, &tokens);
    let cogs = tokens.iter().enumerate().filter(|(_, token)| token.kind == Variable).map(|(at, token)| {
        Occurrence { symbol: Symbol::Name(item.word(token.span)), span: token.span, in_header: at < body }
    });
    let calls = call_targets(&tokens).map(|span| {
        let callee = definitions.lookup(&entry_name(&item.text[span]));
        let name = callee.map_or(&item.text[span], |callee| definitions.items().get(callee).name);
        Occurrence { symbol: Symbol::Function(name), span, in_header: false }
    });
    cogs.chain(calls).collect()
}
