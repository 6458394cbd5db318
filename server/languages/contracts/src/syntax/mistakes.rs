//! Common mistakes, recognised by the tokens around the place where parsing stopped.

use lam_base::Span;
use lam_base::wording::shortened;
use lam_front::parsing::TokenKind::*;
use lam_front::parsing::{Curable, ErrorWording, Snag, SyntaxError};

const CALL: &str =
    "write `Class!method: 'receiver('argument) -> 'result`, with `.` for `!` if it is synchronous";

pub(super) const WORDING: ErrorWording = ErrorWording { explain, term: "a call, a wait or `0`", hidden: &[] };

pub(super) fn nameless_entry(start: Span) -> SyntaxError {
    SyntaxError::new(start, "this entry does not start with its method's name")
        .help("write that in quotes, as in `\"Class.method\":`")
}

fn explain(snag: &Snag) -> Option<SyntaxError> {
    in_header(snag).or_else(|| in_wait(snag)).or_else(|| in_interface(snag)).or_else(|| in_body(snag))
}

fn in_header(snag: &Snag) -> Option<SyntaxError> {
    match (snag.text(0), snag.before, snag.after) {
        ("\"Main.main\"", [String, Colon], [OpenBrace | OpenAngle, ..]) => {
            let error =
                snag.on_next("this main block takes no brackets").help("write it as in `\"Main.main\": 0`");
            let [OpenBrace, _, .., CloseBrace] = snag.after else { return error };
            let (run, end) = (snag.run, snag.run.kinds.len());
            let braced = run.cover(2, end);
            let inside = &run.text[Span { start: braced.start + 1, end: braced.end - 1 }];
            error.fix_at(braced, inside.trim().to_owned())
        }
        ("\"Main.main\"", ..) => None,
        ("\"MAIN.main\"", [String, Colon] | [String, Colon, Name, Name], _) => {
            let error = snag
                .on_next("this main block lacks a part")
                .help("write `\"MAIN.main\": MAIN method < present, future >`");
            let lacks_words = snag.before.len() == 2 && snag.after.first() == Some(&OpenAngle);
            if lacks_words { error.fix_before("MAIN method ") } else { error }
        }
        (_, [String, Colon], [Name, OpenBracket | OpenParen, ..]) => None,
        (_, [String, Colon], _) => snag
            .on_next("expected a header, since only `\"Main.main\"` goes without")
            .help("write one as in `'receiver('argument) -> 'result`"),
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
        (_, [Name, ..]) if snag.expects(Variable) => unprimed(snag, snag.before.len()),
        (_, [OpenBracket | FutureArrow, ..]) => snag
            .on_next("a wait names two cogs, without their records")
            .help("keep only the name before this")
            .fix_at(fields(snag), ""),
        _ => snag.miscounted(open, Variable, "a wait has two names, as in `('a, 'b)`"),
    }
}

/// The `[ … ]` that starts at the snag, if it is closed.
fn fields(snag: &Snag) -> Option<Span> {
    /// The search ends here, so that many errors in one entry still take linear time.
    const LONGEST_RECORD: usize = 200;
    let (at, mut depth) = (snag.before.len(), 0);
    let last = snag.after.iter().take(LONGEST_RECORD).position(|kind| {
        depth += kind.nesting();
        depth <= 0
    })?;
    (snag.after[last] == CloseBracket).then(|| snag.run.cover(at, at + last + 1))
}

fn in_interface(snag: &Snag) -> Option<SyntaxError> {
    let starts_element = snag.expects(Zero);
    match (snag.before, snag.after) {
        _ if starts_element => None,
        (_, [Name, ..]) if snag.expects(Variable) => unprimed(snag, snag.before.len()),
        ([.., OpenBracket | Semicolon], [Variable, ..]) => {
            snag.on_next("this field has no name").help("write one before its record, as in `'a[next: 'b]`")
        }
        ([.., Semicolon], [CloseBracket, ..]) => {
            snag.on_previous("`;` stands only between two fields").remove()
        }
        ([.., Comma], [CloseParen, ..]) => snag.on_previous("`,` stands only between two arguments").remove(),
        (_, [Arrow, ..]) if snag.expects(CloseBracket) => {
            snag.on_next("`->` does not make a future").write("~>")
        }
        ([.., Variable | CloseBracket], [Arrow, ..]) if snag.expects(OpenParen) => snag
            .on_next("expected the arguments before `->`")
            .help("add them, even an empty `()`")
            .fix_at(snag.run.after(snag.before.len() - 1), "()"),
        _ if snag.expects(Arrow) => {
            snag.on_next("expected `->` and the result after the arguments").help("add them, as in `-> 'r`")
        }
        _ => None,
    }
}

fn in_body(snag: &Snag) -> Option<SyntaxError> {
    let at = snag.before.len();
    match (snag.before, snag.after) {
        ([.., OpenBrace], [CloseBrace, ..]) => {
            snag.on_next("a body cannot be empty").help("write `0`").fix_before("0 ")
        }
        ([.., Semicolon], [] | [CloseBrace | CloseAngle | CloseParen | Comma | Plus | Bars, ..])
            if snag.expects(Zero) =>
        {
            snag.on_previous("`;` stands only between two elements")
                .help("remove it, or add a call, a wait or `0`")
                .fix("")
        }
        ([.., Bang, Name], [Bang, ..]) => snag
            .on_next("this call of a constructor lacks a `!`")
            .help("write `Class!!init!`")
            .fix_at(snag.run.after(at - 2), "!"),
        ([.., Bang | Dot, Name], [Variable, ..]) => snag
            .on_next("this call lacks the `:` after its method")
            .help(CALL)
            .fix_at(snag.run.after(at - 1), ":"),
        ([.., Name | Bang], _) if snag.expects(Bang) => snag.on_next("this is not a whole call").help(CALL),
        ([.., Bang, Name], _) => snag.on_next("this is not a whole call").help(CALL),
        ([.., Dot], _) if snag.expects(OpenParen) => snag
            .on_next("expected a wait after `.`")
            .help("write `('a, 'b)` for a get, or `('a, 'b)@` for an await"),
        (_, [At, ..]) => snag.on_next("only a wait can be an await").help("write `('a, 'b)@`"),
        (_, [Plus | Bars, ..]) if snag.expects(Plus) != snag.expects(Bars) => snag
            .on_next("`+` and `||` cannot share brackets")
            .help("write `((a + b) || c)` or `(a + (b || c))`"),
        (_, [Plus | Bars, ..]) if snag.expects(Semicolon) => unbracketed(snag),
        (_, [CloseAngle, ..]) if snag.expects(Semicolon) && snag.expects(Comma) => snag
            .on_next("`<` and `>` hold two bodies, `< present, future >`")
            .help("add `, 0` for a future in which nothing happens, or put the one body in `{ }`")
            .fix_at(snag.run.after(at - 1), ", 0"),
        ([.., CloseBrace | CloseAngle], [Name, ..]) => Some(nameless_entry(snag.run.span(at))),
        ([.., CloseBrace | CloseAngle], [_, rest @ ..]) => {
            let error = snag.on_next(format!("the entry has ended before this {}", snag.quote(at)));
            if rest.is_empty() { error.remove() } else { error }
        }
        _ => None,
    }
}

fn unbracketed(snag: &Snag) -> Option<SyntaxError> {
    let error =
        snag.on_next("this union or parallel has no brackets").help("write it as in `(a + b)` or `(a || b)`");
    let (run, end) = (snag.run, snag.run.kinds.len());
    let body = match snag.before.iter().position(|kind| matches!(kind, OpenBrace | OpenAngle)) {
        None => run.cover(2, end),
        Some(open) if (run.kinds[open], run.kinds[end - 1]) == (OpenBrace, CloseBrace) => {
            run.cover(open + 1, end - 1)
        }
        Some(_) => return error,
    };
    error.fix_at(body, format!("({})", &run.text[body]))
}

fn unprimed(snag: &Snag, name: usize) -> Option<SyntaxError> {
    snag.on(name..name + 1, format!("{} lacks the `'` that starts every cog and variable", snag.quote(name)))
        .help(format!("write `'{}`", shortened(snag.text(name))))
        .fix_before("'")
}
