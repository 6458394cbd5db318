//! Common mistakes, recognised by the tokens around the place where parsing stopped.

use lam_front::parsing::TokenKind::*;
use lam_front::parsing::{ErrorWording, Snag, SyntaxError};

use super::tree::MAIN;

/// Words that start a definition in other languages.
const KEYWORDS: [&str; 6] = ["def", "fn", "fun", "func", "function", "let"];

const NO_DECLARATION: &str = "fresh names are not declared: every name that is not a parameter is fresh";
const AWAIT: &str = "only a pair can be an await, with one `@` after its `)`: write `(x, y)@`";

pub(super) const WORDING: ErrorWording =
    ErrorWording { explain, term: "a pair, a call or `0`", hidden: &[Semicolon] };

fn explain(snag: &Snag) -> Option<SyntaxError> {
    in_header(snag).or_else(|| in_list(snag)).or_else(|| in_term(snag))
}

fn in_header(snag: &Snag) -> Option<SyntaxError> {
    let (first, name) = (snag.text(0), snag.quote(0));
    match (snag.before, snag.after) {
        ([Name], []) if KEYWORDS.contains(&first) => {
            snag.on_previous(format!("a definition starts with its own name: remove {name}"))
        }
        ([Name], _) if first == MAIN => snag.on_previous("expected `=` after `main`"),
        ([Name], []) => {
            snag.on_previous(format!("{name} needs parameters and a body, as in `f(x, y) = (x, y)`"))
        }
        ([Name], [Name, ..]) if snag.expects(Equals) => {
            snag.on_next("parameters stand in brackets, as in `f(x, y) =`")
        }
        ([], [Equals, ..]) | ([OpenParen, Name], [CloseParen, Equals, ..]) => {
            snag.on(0..1, "a definition starts with its name, as in `f(x, y) =`")
        }
        ([.., Equals], [Equals, ..]) => snag.on_next("a definition is written with one `=`"),
        _ => None,
    }
}

/// Within a pair, or within parameters or arguments.
fn in_list(snag: &Snag) -> Option<SyntaxError> {
    let open = snag.list_start(Name)?;
    let is_pair = !snag.before[..open].ends_with(&[Name]);
    match (&snag.before[open + 1..], snag.after) {
        (_, [OpenParen | Zero, ..]) if is_pair => {
            snag.on_next("a pair holds two names, not calls, pairs or `0`")
        }
        (_, [OpenParen | Zero, ..]) => {
            snag.on_next("parameters and arguments are names, not calls, pairs or `0`")
        }
        _ if !is_pair => None,
        ([], [CloseParen, ..]) => snag.on(
            open..open + 2,
            "these brackets are empty: write a pair, `(x, y)`, or `0` for no wait at all",
        ),
        ([Name], _) if declares(snag.text(open + 1)) => snag.on_previous(NO_DECLARATION),
        ([Name], [Ampersand | Plus, ..]) => bare_name(snag),
        ([Name], [Name | Semicolon, ..]) => snag.on_next("a `,` stands between the two names of a pair"),
        ([Name], []) => {
            snag.on(open..open + 2, "this pair is unfinished: it needs two names, as in `(x, y)`")
        }
        _ => snag.miscounted(open, Name, "a pair has two names, as in `(x, y)`"),
    }
}

fn in_term(snag: &Snag) -> Option<SyntaxError> {
    let at = snag.before.len();
    match (snag.before, snag.after) {
        (_, [At, ..]) => snag.on_next(AWAIT),
        ([.., Name], [Name, ..]) if declares(snag.text(at - 1)) => snag.on_previous(NO_DECLARATION),
        ([.., Name], _) if snag.expects(OpenParen) && !snag.expects(Equals) => bare_name(snag),
        _ if !snag.expects(Ampersand) => None,
        (_, [Name, ..]) if snag.text(at) == "and" => snag.on_next("`and` is not an operator: write `&`"),
        (_, [Name, ..]) if snag.text(at) == "or" => snag.on_next("`or` is not an operator: write `+`"),
        (_, [Comma, ..]) => {
            snag.on_next("`,` stands only between names: join terms with `&` for both, or `+` for either")
        }
        (_, [CloseParen, ..]) => snag.on_next("this `)` closes nothing"),
        _ => None,
    }
}

fn bare_name(snag: &Snag) -> Option<SyntaxError> {
    let name = snag.quote(snag.before.len() - 1);
    snag.on_previous(format!("{name} alone is no term: a call has brackets, as in `f(x)` or `f()`"))
}

/// Whether a name is meant as the binder of the π-calculus.
fn declares(name: &str) -> bool {
    name == "new" || name.starts_with('ν')
}
