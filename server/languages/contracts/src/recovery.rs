//! What can be read from tokens alone, where a tree has lost it to a syntax error.

use lam_base::Span;
use lam_front::parsing::TokenKind::{
    Bang, Bars, CloseAngle, CloseBrace, CloseParen, Comma, Comment, Dot, Name, OpenAngle, OpenBrace, Plus,
    Semicolon,
};
use lam_front::parsing::{Token, composed};

use crate::syntax::{ContractKind, Header, LEXICON, Method, MethodItem};

pub(crate) fn is_main_block(item: &MethodItem) -> bool {
    item.tree.as_ref().is_some_and(|method| method.header == Header::Main)
}

/// Whether an entry's errors, if it has any, leave its header and the start of its body as they are meant.
pub(crate) fn starts_well(item: &MethodItem) -> bool {
    item.first_error.zip(item.tree.as_ref()).is_none_or(|(error, Method { header, present, .. })| {
        *header != Header::Missing && present.kind != ContractKind::Error && error >= present.span.start
    })
}

/// Whether the call or wait that ends at an offset is whole before the first error. Only what follows it can
/// tell, since a call reads as whole before its wait is typed.
pub(crate) fn is_certain(item: &MethodItem, end: u32) -> bool {
    let next =
        || LEXICON.tokenize(&item.text[end as usize..]).map(|token| token.kind).find(|&kind| kind != Comment);
    item.first_error.is_none_or(|error| {
        end <= error
            && matches!(next(), Some(Semicolon | Plus | Bars | Comma | CloseParen | CloseBrace | CloseAngle))
    })
}

/// How many of an entry's tokens come before its body.
pub(crate) fn body_start(item: &MethodItem, tokens: &[Token]) -> usize {
    let opening = tokens.iter().position(|token| matches!(token.kind, OpenBrace | OpenAngle));
    opening.unwrap_or(if is_main_block(item) { 1 } else { tokens.len() })
}

/// Each `Class!method` and `Class.method`.
pub(crate) fn call_targets(tokens: &[Token]) -> impl Iterator<Item = Span> {
    let runs =
        tokens.chunk_by(|a, b| matches!((a.kind, b.kind), (Name, Dot | Bang) | (Dot | Bang, Name | Bang)));
    runs.filter(|run| run.len() > 2 && run[0].kind == Name).map(|run| run[0].span.to(run[run.len() - 1].span))
}

/// The name of the entry that a call's target means: `C.m` for `C!m`, and `C.!init!` for `C!!init!`.
pub(crate) fn entry_name(target: &str) -> String {
    let tokens = LEXICON.tokenize(target).filter(|token| token.kind != Comment);
    let name: String = tokens.map(|token| &target[token.span]).collect();
    let name = composed(&name).into_owned();
    if name.contains(".!") { name } else { name.replacen('!', ".", 1) }
}

/// The words of a method's name or of a call's target: those of the class, and last the method.
pub(crate) fn words(item: &MethodItem, target: Span) -> Vec<Span> {
    let names = LEXICON.tokenize(&item.text[target]).filter(|token| token.kind == Name);
    names.map(|token| token.span.shifted(target.start)).collect()
}
