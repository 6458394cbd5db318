//! What can be read from tokens alone, where a tree has lost it to a syntax error.

use lam_syntax::TokenKind::{Bang, Comment, Dot, Name, OpenAngle, OpenBrace, OpenParen, Variable};
use lam_syntax::contracts::Header;
use lam_syntax::{Item, ItemId, Language, Span, Token, composed, tokenize};

use crate::Document;
use crate::occurrences::{Occurrence, Symbol, occurrences};

impl Document {
    /// Without comments.
    pub(crate) fn tokens(&self, id: ItemId) -> Vec<Token> {
        tokenize(&self.file[id].text, self.language()).filter(|token| token.kind != Comment).collect()
    }

    /// Every name that an item spells, even in the parts that could not be parsed.
    pub(crate) fn occurrences_in(&self, id: ItemId) -> Vec<Occurrence<'_>> {
        let item = &self.file[id];
        let parsed = occurrences(item);
        if item.errors.is_empty() {
            return parsed;
        }
        let tokens = self.tokens(id);
        let mut all = match self.language() {
            Language::Lam => lam_occurrences(item, &tokens, &parsed),
            Language::Contracts => self.contract_occurrences(item, &tokens),
        };
        all.extend(parsed.into_iter().filter(|occurrence| occurrence.in_header));
        // Of two at one place, that of the header stays.
        all.sort_by_key(|occurrence| (occurrence.span, !occurrence.in_header));
        all.dedup_by_key(|occurrence| occurrence.span);
        all
    }

    /// The one under a cursor, or just before it.
    pub(crate) fn occurrence_under(&self, offset: u32) -> Option<(ItemId, Occurrence<'_>)> {
        let (id, _, offset) = self.item_at(offset);
        Some((id, self.occurrences_in(id).into_iter().rfind(|occurrence| occurrence.span.touches(offset))?))
    }

    fn contract_occurrences<'a>(&'a self, item: &'a Item, tokens: &[Token]) -> Vec<Occurrence<'a>> {
        let body = body_start(item, tokens);
        let cogs =
            tokens.iter().enumerate().filter(|(_, token)| token.kind == Variable).map(|(at, token)| {
                Occurrence {
                    symbol: Symbol::Name(item.word(token.span)),
                    span: token.span,
                    in_header: at < body,
                }
            });
        let calls = call_targets(tokens).map(|target| {
            let span = target[0].span.to(target[target.len() - 1].span);
            let callee = self.model.lookup(&entry_name(&item.text[span]));
            let name = callee.map_or(&item.text[span], |callee| self.item_name(callee).0);
            Occurrence { symbol: Symbol::Function(name), span, in_header: false }
        });
        cogs.chain(calls).collect()
    }
}

fn lam_occurrences<'a>(item: &'a Item, tokens: &[Token], parsed: &[Occurrence<'a>]) -> Vec<Occurrence<'a>> {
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

pub(crate) fn is_main_block(item: &Item) -> bool {
    item.method().is_some_and(|method| method.header == Header::Main)
}

/// How many of an entry's tokens come before its body.
pub(crate) fn body_start(item: &Item, tokens: &[Token]) -> usize {
    let opening = tokens.iter().position(|token| matches!(token.kind, OpenBrace | OpenAngle));
    opening.unwrap_or(if is_main_block(item) { 1 } else { tokens.len() })
}

/// Each `Class!method` and `Class.method`.
pub(crate) fn call_targets(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let runs =
        tokens.chunk_by(|a, b| matches!((a.kind, b.kind), (Name, Dot | Bang) | (Dot | Bang, Name | Bang)));
    runs.filter(|run| run.len() > 2 && run[0].kind == Name)
}

/// The name of the entry that a call's target means: `C.m` for `C!m`, and `C.!init!` for `C!!init!`.
pub(crate) fn entry_name(target: &str) -> String {
    let tokens = tokenize(target, Language::Contracts).filter(|token| token.kind != Comment);
    let name: String = tokens.map(|token| &target[token.span]).collect();
    let name = composed(&name).into_owned();
    if name.contains(".!") { name } else { name.replacen('!', ".", 1) }
}

/// The words of a method's name or of a call's target: those of the class, and last the method.
pub(crate) fn words(item: &Item, target: Span) -> Vec<Span> {
    let names = tokenize(&item.text[target], Language::Contracts).filter(|token| token.kind == Name);
    names.map(|token| token.span.shifted(target.start)).collect()
}

#[cfg(test)]
mod tests {
    use super::entry_name;

    #[test]
    fn every_spelling_of_a_call_names_its_entry() {
        for (target, name) in [
            ("C!m", "C.m"),
            ("C.m", "C.m"),
            ("M.C /* ! */ ! m", "M.C.m"),
            ("C!!init!", "C.!init!"),
            ("C.!init!", "C.!init!"),
            ("C!", "C."),
        ] {
            assert_eq!(entry_name(target), name);
        }
    }
}
