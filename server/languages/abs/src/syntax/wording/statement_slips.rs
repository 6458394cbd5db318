//! Slips in statements and expressions.

use lam_front::parsing::SyntaxError;

use super::scene::Scene;
use crate::syntax::tokens::AbsToken::*;

pub(super) fn explain(scene: &Scene) -> Option<SyntaxError> {
    in_wait(scene).or_else(|| nested_effect(scene)).or_else(|| in_statement(scene))
}

fn in_wait(scene: &Scene) -> Option<SyntaxError> {
    let (at, awaits) = (scene.at, scene.part.contains(&Await));
    match (scene.before, scene.after) {
        ([.., Dot, Get], [OpenParen, CloseParen, ..]) => {
            scene.on(at..at + 2, "`get` takes no brackets: write `f.get`")
        }
        ([.., Bang], [Get, ..]) | (_, [Get, Lower | OpenParen, ..]) if !scene.follows_expression() => {
            scene.on_next("a future is read with `f.get`")
        }
        ([.., Question], [Ampersands, ..]) => scene.on_next("guards are joined with one `&`"),
        ([.., Question], [Bars | Bar, ..]) => {
            scene.on_next("an `await` cannot wait for one of several futures")
        }
        (_, [Question, ..]) if awaits && scene.part.contains(&Equals) => {
            scene.on_next("`await f?` has no value: read the future with `f.get` afterwards")
        }
        (_, [Question, ..]) if awaits && scene.expects(CloseParen) => {
            scene.on_next("a guard with `?` cannot stand in brackets: write `await f? & g?`")
        }
        (_, [Dot, Get, ..]) if awaits && !scene.expects(CloseParen) => {
            scene.on(at..at + 2, "`await` and `get` are two statements: write `await f?;` and then `f.get`")
        }
        (_, [Dot, _, OpenParen, ..]) if awaits && !scene.expects(CloseParen) => {
            scene.on_next("only an asynchronous call can be awaited: write `!` instead of `.`")
        }
        (_, [Question, ..]) if !awaits && scene.follows_expression() => match scene.after {
            [_, Semicolon | CloseParen, ..] => scene.on_next("`f?` stands only after `await`"),
            _ => scene.on_next("ABS has no `? :`: write `when a then b else c`"),
        },
        _ => None,
    }
}

/// Calls, `get` and `new` stand only at the top of a statement.
fn nested_effect(scene: &Scene) -> Option<SyntaxError> {
    let at = scene.at;
    let is_in_function = scene.run.kinds[0] == Def;
    let advice = |what: &str| match is_in_function {
        true => format!("{what} cannot stand in a function: functions are pure"),
        false => format!("{what} cannot be part of an expression: store its result in a variable first"),
    };
    let follows_effect = matches!(scene.part, [.., Get | CloseParen])
        && scene.expects(Semicolon)
        && !scene.follows_expression();
    match (scene.before, scene.after) {
        (_, [New | Await | Original, ..]) if scene.expects_expression() => {
            scene.on_next(advice(&scene.quote(at)))
        }
        (_, [Dot, Get, ..]) => scene.on(at..at + 2, advice("`get`")),
        (_, [Dot | Bang, Lower, OpenParen, ..]) => scene.on(at..at + 2, advice("a method call")),
        ([.., This, Dot, Lower], [OpenParen, ..]) => scene.on(at - 2..at, advice("a method call")),
        (_, [TemplateMiddle | TemplateEnd, ..]) if scene.expects_expression() => {
            scene.on_previous("the expression between `$` and `$` is unfinished")
        }
        ([.., Dot, Lower], [next, ..])
            if scene.expects(OpenParen) && *next != Lower && !scene.follows_expression() =>
        {
            scene.on_previous("only `this` has fields that can be read, and a call needs brackets")
        }
        (
            _,
            [
                Plus | Minus | Star | Slash | DoubleEquals | BangEquals | Less | Greater | Ampersands | Bars,
                ..,
            ],
        ) if follows_effect => {
            scene.on_next("a call, `get` or `new` cannot be an operand: store its result in a variable first")
        }
        _ => None,
    }
}

fn in_statement(scene: &Scene) -> Option<SyntaxError> {
    match (scene.part, scene.after) {
        ([Return], [Semicolon, ..]) => {
            scene.on_previous("`return` needs a value: in a `Unit` method, leave it out")
        }
        ([If | While | Foreach, ..], _) if scene.run.kinds.get(scene.start + 1) != Some(&OpenParen) => scene
            .on_token(
                scene.start,
                format!("what follows {} stands in round brackets", scene.quote(scene.start)),
            ),
        ([Foreach, OpenParen, ..], _)
            if matches!(
                scene.run.kinds[scene.start + 2..],
                [Upper, Lower | Less, ..] | [Lower, Colon, ..]
            ) =>
        {
            scene.on_token(scene.start, "a loop over a list is written `foreach (x in list)`, without a type")
        }
        ([], [Then, ..]) => scene.on_next("an `if` statement has no `then`"),
        ([], [Else, ..]) => scene.on_next("this `else` follows no `if`"),
        ([], [Semicolon, ..]) if !scene.expects(Module) => scene.on_next("this `;` ends nothing: remove it"),
        ([], [Case, ..]) if scene.expects(Underscore) => {
            scene.on_next("a branch is written `pattern => statement`, without `case`")
        }
        ([.., Catch], [OpenParen, ..]) => {
            scene.on_next("exceptions are caught by patterns, as in `catch { e => skip; }`")
        }
        ([.., New | Local, Upper], _) if scene.expects(OpenParen) => {
            scene.on_previous(format!("`new` needs brackets, as in `new {}()`", scene.text(scene.at - 1)))
        }
        ([Lower], [Lower, Equals | Semicolon, ..]) => scene.on_previous(format!(
            "{} is no keyword, and a type starts with a capital",
            scene.quote(scene.start)
        )),
        ([.., Comma], [CloseParen | CloseBracket, ..]) => scene.on_previous("a list cannot end with `,`"),
        ([.., Equals | OpenParen | Comma | Return], [OpenBracket, ..]) if scene.expects_expression() => {
            scene.on_next("a list is written `list[a, b]`")
        }
        (_, [CloseParen | CloseBracket, ..]) if scene.expects(Semicolon) => {
            scene.on_next(format!("this {} closes nothing", scene.quote(scene.at)))
        }
        _ => None,
    }
}
