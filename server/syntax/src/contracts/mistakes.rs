//! Common mistakes, recognised by the tokens around the place where parsing stopped.

use crate::SyntaxError;
use crate::TokenKind::*;
use crate::stop::Stop;

pub(super) const ENTRY_START: &str =
    "an entry starts with its method's name in quotes, as in `\"Class.method\":`";

const CALL: &str =
    "a call reads `Class!method: 'receiver('argument) -> 'result`, with `.` for `!` if it is synchronous";
const MAIN_2013: &str = "the main block is written without brackets, as in `\"Main.main\": 0`";
const MAIN_2017: &str = "this main block reads `\"MAIN.main\": MAIN method < present, future >`";

pub(crate) fn explain(stop: &Stop) -> Option<SyntaxError> {
    in_header(stop).or_else(|| in_wait(stop)).or_else(|| in_interface(stop)).or_else(|| in_body(stop))
}

fn in_header(stop: &Stop) -> Option<SyntaxError> {
    match (stop.text(0), stop.before, stop.after) {
        ("\"Main.main\"", [String, Colon], [OpenBrace | OpenAngle, ..]) => stop.on_next(MAIN_2013),
        ("\"Main.main\"", ..) => None,
        ("\"MAIN.main\"", [String, Colon] | [String, Colon, Name, Name], _) => stop.on_next(MAIN_2017),
        (_, [String, Colon], [Name, OpenBracket | OpenParen, ..]) => None,
        (_, [String, Colon], _) => stop.on_next(
            "expected a header, as in `'receiver('argument) -> 'result`: only `\"Main.main\"` goes without",
        ),
        _ => None,
    }
}

fn in_wait(stop: &Stop) -> Option<SyntaxError> {
    if let ([.., OpenParen, Name], [Comma, ..]) = (stop.before, stop.after) {
        return unprimed(stop, stop.before.len() - 1);
    }
    let open = stop.list_start(Variable)?;
    match (&stop.before[..open], stop.after) {
        // These are the arguments of a receiver.
        ([.., Variable | CloseBracket], _) => None,
        (_, [OpenBracket | FutureArrow, ..]) => stop.on_next("a wait names two cogs, without their records"),
        _ => stop.miscounted(open, Variable, "a wait has two names, as in `('a, 'b)`"),
    }
}

fn in_interface(stop: &Stop) -> Option<SyntaxError> {
    let starts_element = stop.expects(Zero);
    match (stop.before, stop.after) {
        _ if starts_element => None,
        (_, [Name, ..]) if stop.expects(Variable) => unprimed(stop, stop.before.len()),
        ([.., OpenBracket | Semicolon], [Variable, ..]) => {
            stop.on_next("a field has a name before its record, as in `'a[next: 'b]`")
        }
        ([.., Semicolon], [CloseBracket, ..]) => {
            stop.on_previous("`;` stands only between two fields: remove it")
        }
        ([.., Comma], [CloseParen, ..]) => {
            stop.on_previous("`,` stands only between two arguments: remove it")
        }
        (_, [Arrow, ..]) if stop.expects(CloseBracket) => {
            stop.on_next("a future is written with `~>`, not `->`")
        }
        ([.., Variable | CloseBracket], [Arrow, ..]) if stop.expects(OpenParen) => {
            stop.on_next("expected the arguments before `->`, even an empty `()`")
        }
        _ if stop.expects(Arrow) => {
            stop.on_next("expected `->` and the result after the arguments, as in `-> 'r`")
        }
        _ => None,
    }
}

fn in_body(stop: &Stop) -> Option<SyntaxError> {
    match (stop.before, stop.after) {
        ([.., OpenBrace], [CloseBrace, ..]) => stop.on_next("a body cannot be empty: write `0`"),
        ([.., Semicolon], [] | [CloseBrace | CloseAngle | CloseParen | Comma | Plus | Bars, ..])
            if stop.expects(Zero) =>
        {
            stop.on_previous("`;` stands only between two elements: remove it, or add a call, a wait or `0`")
        }
        ([.., Bang, Name], [Bang, ..]) => stop.on_next("a constructor is called as `Class!!init!`"),
        ([.., Name | Bang], _) if stop.expects(Bang) => stop.on_next(CALL),
        ([.., Bang, Name], _) => stop.on_next(CALL),
        ([.., Dot], _) if stop.expects(OpenParen) => {
            stop.on_next("expected a wait after `.`: `('a, 'b)` for a get, or `('a, 'b)@` for an await")
        }
        (_, [At, ..]) => stop.on_next("only a wait can be an await: write `('a, 'b)@`"),
        (_, [Plus | Bars, ..]) if stop.expects(Plus) != stop.expects(Bars) => {
            stop.on_next("`+` and `||` cannot share brackets: write `((a + b) || c)` or `(a + (b || c))`")
        }
        (_, [Plus | Bars, ..]) if stop.expects(Semicolon) => {
            stop.on_next("a union or a parallel stands in brackets, as in `(a + b)` and `(a || b)`")
        }
        (_, [CloseAngle, ..]) if stop.expects(Semicolon) && stop.expects(Comma) => {
            stop.on_next("`<` and `>` hold two bodies, `< present, future >`: a single one stands in `{ }`")
        }
        ([.., CloseBrace | CloseAngle], [Name, ..]) => stop.on_next(ENTRY_START),
        ([.., CloseBrace | CloseAngle], [_, ..]) => {
            stop.on_next(format!("the entry has ended before this {}", stop.quote(stop.before.len())))
        }
        _ => None,
    }
}

fn unprimed(stop: &Stop, name: usize) -> Option<SyntaxError> {
    stop.on(
        name..name + 1,
        format!("{} needs a `'` before it, like every cog and variable", stop.quote(name)),
    )
}
