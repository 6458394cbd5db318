//! Common mistakes, recognised by the tokens around the place where parsing stopped.

use lam_base::Span;
use lam_front::parsing::TokenKind::*;
use lam_front::parsing::{Curable, ErrorWording, Snag, SyntaxError};

use super::tree::MAIN;

/// Words that start a definition in other languages.
const KEYWORDS: [&str; 6] = ["def", "fn", "fun", "func", "function", "let"];

pub(super) const UNOPENED: &str = "remove it, or add the `(` that it is meant to close";

pub(super) const WORDING: ErrorWording =
    ErrorWording { explain, term: "a pair, a call or `0`", hidden: &[Semicolon] };

fn explain(snag: &Snag) -> Option<SyntaxError> {
    in_header(snag).or_else(|| in_list(snag)).or_else(|| in_term(snag))
}

fn in_header(snag: &Snag) -> Option<SyntaxError> {
    let (first, name) = (snag.text(0), snag.quote(0));
    match (snag.before, snag.after) {
        ([Name], []) if KEYWORDS.contains(&first) => {
            snag.on_previous("a definition starts with its own name").help(format!("remove {name}")).fix("")
        }
        ([Name], _) if first == MAIN => Some(main_lacks_equals(snag.run.span(0))),
        ([Name], []) => snag
            .on_previous(format!("{name} needs parameters and a body"))
            .help("write them as in `f(x, y) = (x, y)`"),
        ([Name], [Name, ..]) if snag.expects(Equals) => bare_parameters(snag),
        ([], [Equals, ..]) | ([OpenParen, Name], [CloseParen, Equals, ..]) => {
            snag.on(0..1, "this definition has no name").help("start it with one, as in `f(x, y) =`")
        }
        ([.., Equals], [Equals, ..]) => snag.on_next("this is one `=` too many").remove(),
        _ => None,
    }
}

pub(super) fn main_lacks_equals(main: Span) -> SyntaxError {
    SyntaxError::new(main, "expected `=` after `main`").help("add it").fix_after(" =")
}

/// `f x y =`
fn bare_parameters(snag: &Snag) -> Option<SyntaxError> {
    let end = 1 + snag.after.iter().take_while(|kind| matches!(kind, Name | Comma)).count();
    let names = (1..end).filter(|&token| snag.run.kinds[token] == Name).map(|token| snag.text(token));
    let list = Span { start: snag.run.span(0).end, ..snag.run.span(end - 1) };
    snag.on_next("these parameters have no brackets").help("write them as in `f(x, y) =`").fix_at(
        (snag.run.kinds.get(end) == Some(&Equals)).then_some(list),
        format!("({})", names.collect::<Vec<_>>().join(", ")),
    )
}

/// Within a pair, or within parameters or arguments.
fn in_list(snag: &Snag) -> Option<SyntaxError> {
    const JOIN: &str = "write a name here, and join terms with `&` or `+`";
    let open = snag.list_start(Name)?;
    let is_pair = !snag.before[..open].ends_with(&[Name]);
    match (&snag.before[open + 1..], snag.after) {
        (_, [OpenParen | Zero, ..]) if is_pair => {
            snag.on_next("a pair holds two names, not calls, pairs or `0`").help(JOIN)
        }
        (_, [OpenParen | Zero, ..]) => {
            snag.on_next("parameters and arguments are names, not calls, pairs or `0`").help(JOIN)
        }
        ([.., Name], [Name, Comma | CloseParen, ..]) if !is_pair => lacking_comma(snag),
        _ if !is_pair => None,
        ([], [CloseParen, ..]) => snag
            .on(open..open + 2, "these brackets are empty")
            .help("write a pair, `(x, y)`, or `0` for no wait at all")
            .fix("0"),
        ([Name], _) if declares(snag.text(open + 1)) => declaration(snag),
        ([Name], [Ampersand | Plus, ..]) => bare_name(snag),
        ([Name], [Name, ..]) => lacking_comma(snag),
        ([Name], [Semicolon, ..]) => snag.on_next("`;` does not part the names of a pair").write(","),
        ([Name], []) => {
            snag.on(open..open + 2, "this pair is unfinished").help("give it two names, as in `(x, y)`")
        }
        _ => snag.miscounted(open, Name, "a pair has two names, as in `(x, y)`"),
    }
}

fn in_term(snag: &Snag) -> Option<SyntaxError> {
    let at = snag.before.len();
    match (snag.before, snag.after) {
        (_, [At, ..]) => misplaced_await(snag),
        ([.., Name], [Name, ..]) if declares(snag.text(at - 1)) => declaration(snag),
        ([.., Name], _) if snag.expects(OpenParen) && !snag.expects(Equals) => bare_name(snag),
        _ if !snag.expects(Ampersand) => None,
        (_, [Name, ..]) if snag.text(at) == "and" => snag.on_next("`and` is not an operator").write("&"),
        (_, [Name, ..]) if snag.text(at) == "or" => snag.on_next("`or` is not an operator").write("+"),
        (_, [Comma, rest @ ..]) => {
            let error = snag
                .on_next("`,` stands only between names")
                .help("join terms with `&` for both, or `+` for either");
            let joins_terms = matches!(rest, [OpenParen | Zero, ..] | [Name, OpenParen, ..]);
            if joins_terms { error.fix(" &").fix(" +") } else { error }
        }
        (_, [CloseParen, ..]) => snag.on_next("this `)` closes nothing").help(UNOPENED).fix(""),
        _ => None,
    }
}

fn lacking_comma(snag: &Snag) -> Option<SyntaxError> {
    let gap = snag.run.after(snag.before.len() - 1);
    snag.on_next("nothing parts this name from the one before")
        .help("write `,` between them")
        .fix_at(gap, ",")
}

fn misplaced_await(snag: &Snag) -> Option<SyntaxError> {
    let (at, error) =
        (snag.before.len(), snag.on_next("only a pair can be an await, with one `@` after its `)`"));
    match (snag.before, snag.after) {
        ([.., OpenParen, Name, Comma, Name], [At, CloseParen, ..])
            if snag.before[..at - 4].last() != Some(&Name) =>
        {
            error.help("write `(x, y)@`").fix_at(snag.run.cover(at, at + 2), ")@")
        }
        ([.., At], _) => error.remove(),
        _ => error.help("write `(x, y)@`"),
    }
}

fn declaration(snag: &Snag) -> Option<SyntaxError> {
    let at = snag.before.len();
    let whole = match (snag.before, snag.after) {
        ([.., OpenParen, Name], [CloseParen, _, ..]) => Some(snag.run.cover(at - 2, at + 1)),
        ([.., OpenParen, Name], [Name, CloseParen, _, ..]) => Some(snag.run.cover(at - 2, at + 2)),
        (_, [Name, OpenParen | Name, ..]) => Some(snag.run.cover(at - 1, at + 1)),
        _ => None,
    };
    snag.on_previous("fresh names are not declared")
        .help("leave this out, since every name that is not a parameter is fresh")
        .fix_at(whole, "")
}

fn bare_name(snag: &Snag) -> Option<SyntaxError> {
    let name = snag.quote(snag.before.len() - 1);
    let error = snag
        .on_previous(format!("{name} alone is no term"))
        .help("give a call its brackets, as in `f(x)` or `f()`");
    if matches!(snag.after, [] | [Ampersand | Plus | CloseParen, ..]) { error.fix_after("()") } else { error }
}

/// Whether a name is meant as the binder of the π-calculus.
fn declares(name: &str) -> bool {
    name == "new" || name.starts_with('ν')
}
