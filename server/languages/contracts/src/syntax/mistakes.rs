//! Common mistakes, recognised by the tokens around the place where parsing stopped.

use lam_front::parsing::TokenKind::*;
use lam_front::parsing::{ErrorWording, Snag, SyntaxError};

pub(super) const ENTRY_START: &str =
    "an entry starts with its method's name in quotes, as in `\"Class.method\":`";

const CALL: &str =
    "a call reads `Class!method: 'receiver('argument) -> 'result`, with `.` for `!` if it is synchronous";
const MAIN_2013: &str = "the main block is written without brackets, as in `\"Main.main\": 0`";
const MAIN_2017: &str = "this main block reads `\"MAIN.main\": MAIN method < present, future >`";

pub(super) const WORDING: ErrorWording = ErrorWording { explain, term: "a call, a wait or `0`", hidden: &[] };

fn explain(snag: &Snag) -> Option<SyntaxError> {
    in_header(snag).or_else(|| in_wait(snag)).or_else(|| in_interface(snag)).or_else(|| in_body(snag))
}

fn in_header(snag: &Snag) -> Option<SyntaxError> {
    match (snag.text(0), snag.before, snag.after) {
        ("\"Main.main\"", [String, Colon], [OpenBrace | OpenAngle, ..]) => snag.on_next(MAIN_2013),
        ("\"Main.main\"", ..) => None,
        ("\"MAIN.main\"", [String, Colon] | [String, Colon, Name, Name], _) => snag.on_next(MAIN_2017),
        (_, [String, Colon], [Name, OpenBracket | OpenParen, ..]) => None,
        (_, [String, Colon], _) => snag.on_next(
            "expected a header, as in `'receiver('argument) -> 'result`: only `\"Main.main\"` goes without",
        ),
        _ => None,
    }
}

fn in_wait(snag: &Snag) -> Option<SyntaxError> {
    if let ([.., OpenParen, Name], [Comma, ..]) = (snag.before, snag.after) {
        return unprimed(snag, snag.before.len() - 1);
    }
    let open = snag.list_start(Variable)?;
    match (&snag.before[..open], snag.after) {
        // These are the arguments of a receiver.
        ([.., Variable | CloseBracket], _) => None,
        (_, [OpenBracket | FutureArrow, ..]) => snag.on_next("a wait names two cogs, without their records"),
        _ => snag.miscounted(open, Variable, "a wait has two names, as in `('a, 'b)`"),
    }
}

fn in_interface(snag: &Snag) -> Option<SyntaxError> {
    let starts_element = snag.expects(Zero);
    match (snag.before, snag.after) {
        _ if starts_element => None,
        (_, [Name, ..]) if snag.expects(Variable) => unprimed(snag, snag.before.len()),
        ([.., OpenBracket | Semicolon], [Variable, ..]) => {
            snag.on_next("a field has a name before its record, as in `'a[next: 'b]`")
        }
        ([.., Semicolon], [CloseBracket, ..]) => {
            snag.on_previous("`;` stands only between two fields: remove it")
        }
        ([.., Comma], [CloseParen, ..]) => {
            snag.on_previous("`,` stands only between two arguments: remove it")
        }
        (_, [Arrow, ..]) if snag.expects(CloseBracket) => {
            snag.on_next("a future is written with `~>`, not `->`")
        }
        ([.., Variable | CloseBracket], [Arrow, ..]) if snag.expects(OpenParen) => {
            snag.on_next("expected the arguments before `->`, even an empty `()`")
        }
        _ if snag.expects(Arrow) => {
            snag.on_next("expected `->` and the result after the arguments, as in `-> 'r`")
        }
        _ => None,
    }
}

fn in_body(snag: &Snag) -> Option<SyntaxError> {
    match (snag.before, snag.after) {
        ([.., OpenBrace], [CloseBrace, ..]) => snag.on_next("a body cannot be empty: write `0`"),
        ([.., Semicolon], [] | [CloseBrace | CloseAngle | CloseParen | Comma | Plus | Bars, ..])
            if snag.expects(Zero) =>
        {
            snag.on_previous("`;` stands only between two elements: remove it, or add a call, a wait or `0`")
        }
        ([.., Bang, Name], [Bang, ..]) => snag.on_next("a constructor is called as `Class!!init!`"),
        ([.., Name | Bang], _) if snag.expects(Bang) => snag.on_next(CALL),
        ([.., Bang, Name], _) => snag.on_next(CALL),
        ([.., Dot], _) if snag.expects(OpenParen) => {
            snag.on_next("expected a wait after `.`: `('a, 'b)` for a get, or `('a, 'b)@` for an await")
        }
        (_, [At, ..]) => snag.on_next("only a wait can be an await: write `('a, 'b)@`"),
        (_, [Plus | Bars, ..]) if snag.expects(Plus) != snag.expects(Bars) => {
            snag.on_next("`+` and `||` cannot share brackets: write `((a + b) || c)` or `(a + (b || c))`")
        }
        (_, [Plus | Bars, ..]) if snag.expects(Semicolon) => {
            snag.on_next("a union or a parallel stands in brackets, as in `(a + b)` and `(a || b)`")
        }
        (_, [CloseAngle, ..]) if snag.expects(Semicolon) && snag.expects(Comma) => {
            snag.on_next("`<` and `>` hold two bodies, `< present, future >`: a single one stands in `{ }`")
        }
        ([.., CloseBrace | CloseAngle], [Name, ..]) => snag.on_next(ENTRY_START),
        ([.., CloseBrace | CloseAngle], [_, ..]) => {
            snag.on_next(format!("the entry has ended before this {}", snag.quote(snag.before.len())))
        }
        _ => None,
    }
}

fn unprimed(snag: &Snag, name: usize) -> Option<SyntaxError> {
    snag.on(
        name..name + 1,
        format!("{} needs a `'` before it, like every cog and variable", snag.quote(name)),
    )
}
