//! Common mistakes, recognised by the tokens around the place where parsing stopped.

use super::MAIN;
use crate::SyntaxError;
use crate::TokenKind::*;
use crate::stop::Stop;

/// Words that start a definition in other languages.
const KEYWORDS: [&str; 6] = ["def", "fn", "fun", "func", "function", "let"];

const NO_DECLARATION: &str = "fresh names are not declared: every name that is not a parameter is fresh";
const AWAIT: &str = "only a pair can be an await, with one `@` after its `)`: write `(x, y)@`";

pub(crate) fn explain(stop: &Stop) -> Option<SyntaxError> {
    in_header(stop).or_else(|| in_list(stop)).or_else(|| in_term(stop))
}

fn in_header(stop: &Stop) -> Option<SyntaxError> {
    let (first, name) = (stop.text(0), stop.quote(0));
    match (stop.before, stop.after) {
        ([Name], []) if KEYWORDS.contains(&first) => {
            stop.on_previous(format!("a definition starts with its own name: remove {name}"))
        }
        ([Name], _) if first == MAIN => stop.on_previous("expected `=` after `main`"),
        ([Name], []) => {
            stop.on_previous(format!("{name} needs parameters and a body, as in `f(x, y) = (x, y)`"))
        }
        ([Name], [Name, ..]) if stop.expects(Equals) => {
            stop.on_next("parameters stand in brackets, as in `f(x, y) =`")
        }
        ([], [Equals, ..]) | ([OpenParen, Name], [CloseParen, Equals, ..]) => {
            stop.on(0..1, "a definition starts with its name, as in `f(x, y) =`")
        }
        ([.., Equals], [Equals, ..]) => stop.on_next("a definition is written with one `=`"),
        _ => None,
    }
}

/// Within a pair, or within parameters or arguments.
fn in_list(stop: &Stop) -> Option<SyntaxError> {
    let open = stop.list_start(Name)?;
    let is_pair = !stop.before[..open].ends_with(&[Name]);
    match (&stop.before[open + 1..], stop.after) {
        (_, [OpenParen | Zero, ..]) if is_pair => {
            stop.on_next("a pair holds two names, not calls, pairs or `0`")
        }
        (_, [OpenParen | Zero, ..]) => {
            stop.on_next("parameters and arguments are names, not calls, pairs or `0`")
        }
        _ if !is_pair => None,
        ([], [CloseParen, ..]) => stop.on(
            open..open + 2,
            "these brackets are empty: write a pair, `(x, y)`, or `0` for no wait at all",
        ),
        ([Name], _) if declares(stop.text(open + 1)) => stop.on_previous(NO_DECLARATION),
        ([Name], [Ampersand | Plus, ..]) => bare_name(stop),
        ([Name], [Name | Semicolon, ..]) => stop.on_next("a `,` stands between the two names of a pair"),
        ([Name], []) => {
            stop.on(open..open + 2, "this pair is unfinished: it needs two names, as in `(x, y)`")
        }
        _ => stop.miscounted(open, Name, "a pair has two names, as in `(x, y)`"),
    }
}

fn in_term(stop: &Stop) -> Option<SyntaxError> {
    let at = stop.before.len();
    match (stop.before, stop.after) {
        (_, [At, ..]) => stop.on_next(AWAIT),
        ([.., Name], [Name, ..]) if declares(stop.text(at - 1)) => stop.on_previous(NO_DECLARATION),
        ([.., Name], _) if stop.expects(OpenParen) && !stop.expects(Equals) => bare_name(stop),
        _ if !stop.expects(Ampersand) => None,
        (_, [Name, ..]) if stop.text(at) == "and" => stop.on_next("`and` is not an operator: write `&`"),
        (_, [Name, ..]) if stop.text(at) == "or" => stop.on_next("`or` is not an operator: write `+`"),
        (_, [Comma, ..]) => {
            stop.on_next("`,` stands only between names: join terms with `&` for both, or `+` for either")
        }
        (_, [CloseParen, ..]) => stop.on_next("this `)` closes nothing"),
        _ => None,
    }
}

fn bare_name(stop: &Stop) -> Option<SyntaxError> {
    let name = stop.quote(stop.before.len() - 1);
    stop.on_previous(format!("{name} alone is no term: a call has brackets, as in `f(x)` or `f()`"))
}

/// Whether a name is meant as the binder of the π-calculus.
fn declares(name: &str) -> bool {
    name == "new" || name.starts_with('ν')
}
