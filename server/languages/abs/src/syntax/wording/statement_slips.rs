//! Slips in statements and expressions.

use lam_front::parsing::{Curable, SyntaxError};

use super::braces::UNOPENED;
use super::scene::Scene;
use super::word_slips::recased;
use crate::syntax::tokens::AbsToken::*;

const STORE_FIRST: &str = "store its result in a variable first";

pub(super) fn explain(scene: &Scene) -> Option<SyntaxError> {
    in_wait(scene).or_else(|| nested_effect(scene)).or_else(|| in_statement(scene))
}

fn in_wait(scene: &Scene) -> Option<SyntaxError> {
    let (at, awaits) = (scene.at, scene.part.contains(&Await));
    match (scene.before, scene.after) {
        ([.., Dot, Get], [OpenParen, CloseParen, ..]) => {
            scene.on(at..at + 2, "`get` takes no brackets").help("write `f.get`").fix("")
        }
        ([.., Bang], [Get, ..]) | (_, [Get, Lower | OpenParen, ..]) if !scene.follows_expression() => {
            let error = scene.on_next("this is not how a future is read").help("write `f.get`");
            match (scene.before, scene.after) {
                ([.., Bang], _) => error.fix_at(scene.run.span(at - 1), "."),
                (_, [_, Lower, Semicolon, ..]) => {
                    error.fix_at(scene.run.cover(at, at + 2), format!("{}.get", scene.text(at + 1)))
                }
                (_, [_, OpenParen, Lower, CloseParen, ..]) => {
                    error.fix_at(scene.run.cover(at, at + 4), format!("{}.get", scene.text(at + 2)))
                }
                _ => error,
            }
        }
        ([.., Question], [Ampersands, ..]) => {
            scene.on_next("`&&` does not join guards").help("write one `&`").fix("&")
        }
        ([.., Question], [Bars | Bar, ..]) => scene
            .on_next("an `await` cannot wait for one of several futures")
            .help("await one of them, or all with `&`"),
        (_, [Question, ..]) if awaits && scene.part.contains(&Equals) => {
            scene.on_next("`await f?` has no value").help("read the future with `f.get` afterwards")
        }
        (_, [Question, ..]) if awaits && scene.expects(CloseParen) => {
            let error =
                scene.on_next("a guard with `?` cannot stand in brackets").help("write `await f? & g?`");
            let open = scene.start + 1;
            match (scene.part, scene.next_outside_brackets(open + 1, CloseParen)) {
                ([Await, OpenParen, ..], Some(close)) if close > at => {
                    let bare = format!(" {}", scene.source(open + 1..close));
                    error.fix_at(scene.run.after(scene.start).to(scene.run.span(close)), bare)
                }
                _ => error,
            }
        }
        (_, [Dot, Get, ..]) if awaits && !scene.expects(CloseParen) => {
            let error = scene
                .on(at..at + 2, "`await` and `get` are two statements")
                .help("write `await f?;` and then `f.get`");
            let [target @ .., Await, Lower] = scene.part else { return error };
            let (future, target) =
                (scene.text(at - 1), scene.source(scene.start..scene.start + target.len()));
            // Two statements in the place of one need a block around them.
            let is_in_block = matches!(scene.before[..scene.start], [.., OpenBrace | CloseBrace | Semicolon]);
            let both = format!("await {future}?; {}", format!("{target} {future}").trim_start());
            error.fix_at(is_in_block.then(|| scene.run.cover(scene.start, at)), both)
        }
        (_, [Dot, _, OpenParen, ..]) if awaits && !scene.expects(CloseParen) => scene
            .on_next("only an asynchronous call can be awaited")
            .help("write `!` instead of `.`")
            .fix("!"),
        (_, [Question, ..]) if !awaits && scene.follows_expression() => match scene.after {
            [_, Semicolon | CloseParen, ..] => {
                let error = scene.on_next("`f?` is only a guard").help("write `await f?;`");
                if scene.part == [Lower] {
                    error.fix_at(scene.run.span(scene.start), format!("await {}", scene.text(scene.start)))
                } else {
                    error
                }
            }
            _ => conditional(scene),
        },
        _ => None,
    }
}

/// `a ? b : c`. It is rewritten only as the whole value of a statement, where its extent is plain.
fn conditional(scene: &Scene) -> Option<SyntaxError> {
    let error = scene.on_next("ABS has no `? :`").help("write `when a then b else c`");
    let value = scene.part.iter().position(|kind| matches!(kind, Equals | Return));
    let first = value
        .map(|before| scene.start + before + 1)
        .filter(|&first| scene.next_outside_brackets(first, Question) == Some(scene.at));
    let Some((first, colon)) = first.zip(scene.next_outside_brackets(scene.at, Colon)) else { return error };
    let (condition, then) = (scene.source(first..scene.at), scene.source(scene.at + 1..colon));
    error.fix_at(scene.run.cover(first, colon + 1), format!("when {condition} then {then} else"))
}

/// Calls, `get` and `new` stand only at the top of a statement.
fn nested_effect(scene: &Scene) -> Option<SyntaxError> {
    let at = scene.at;
    let is_in_function = scene.run.kinds[0] == Def;
    let nested = |tokens, what: &str| match is_in_function {
        true => scene
            .on(tokens, format!("{what} cannot stand in a function, which is pure"))
            .help("do it in a method, and pass the result in"),
        false => scene.on(tokens, format!("{what} cannot be part of an expression")).help(STORE_FIRST),
    };
    let follows_effect = matches!(scene.part, [.., Get | CloseParen])
        && scene.expects(Semicolon)
        && !scene.follows_expression();
    match (scene.before, scene.after) {
        (_, [New | Await | Original, ..]) if scene.expects_expression() => {
            nested(at..at + 1, &scene.quote(at))
        }
        (_, [Dot, Get, ..]) => nested(at..at + 2, "`get`"),
        (_, [Dot | Bang, Lower, OpenParen, ..]) => nested(at..at + 2, "a method call"),
        ([.., This, Dot, Lower], [OpenParen, ..]) => nested(at - 2..at, "a method call"),
        (_, [TemplateMiddle | TemplateEnd, ..]) if scene.expects_expression() => {
            scene.on_previous("the expression between `$` and `$` is unfinished")
        }
        ([.., Dot, Lower], [next, ..])
            if scene.expects(OpenParen) && *next != Lower && !scene.follows_expression() =>
        {
            scene
                .on_previous("only `this` has fields that can be read")
                .help("call a method, with brackets")
                .fix_after("()")
        }
        (
            _,
            [
                Plus | Minus | Star | Slash | DoubleEquals | BangEquals | Less | Greater | Ampersands | Bars,
                ..,
            ],
        ) if follows_effect => scene.on_next("a call, `get` or `new` cannot be an operand").help(STORE_FIRST),
        _ => None,
    }
}

fn in_statement(scene: &Scene) -> Option<SyntaxError> {
    match (scene.part, scene.after) {
        ([Return], [Semicolon, ..]) => {
            // Anywhere else, the statements after it would start to run.
            let is_last = scene.after[1..].starts_with(&[CloseBrace])
                && scene.before.iter().map(|kind| kind.brace_nesting()).sum::<isize>()
                    <= 1 + isize::from(scene.run.kinds[0] != OpenBrace);
            let statement = is_last.then(|| scene.run.cover(scene.start, scene.at + 1));
            scene
                .on_previous("`return` needs a value")
                .help("in a `Unit` method, leave it out")
                .fix_at(statement, "")
        }
        ([If | While | Foreach, ..], _) if scene.run.kinds.get(scene.start + 1) != Some(&OpenParen) => {
            let first = scene.start + 1;
            let error = scene
                .on_token(scene.start, format!("what follows {} has no brackets", scene.quote(scene.start)))
                .help("put it between `(` and `)`");
            match scene.next_outside_brackets(first, OpenBrace).filter(|&block| block > first) {
                Some(block) => {
                    error.fix_at(scene.run.cover(first, block), format!("({})", scene.source(first..block)))
                }
                None => error,
            }
        }
        ([Foreach, OpenParen, ..], _)
            if matches!(
                scene.run.kinds[scene.start + 2..],
                [Upper, Lower | Less, ..] | [Lower, Colon, ..]
            ) =>
        {
            loop_header(scene)
        }
        ([], [Then, ..]) => scene.on_next("an `if` statement has no `then`").remove(),
        ([], [Else, ..]) => scene
            .on_next("this `else` follows no `if`")
            .help("put braces around all that the `if` above should do"),
        ([], [Semicolon, ..]) if !scene.expects(Module) => scene.on_next("this `;` ends nothing").remove(),
        ([], [Case, ..]) if scene.expects(Underscore) => {
            let error =
                scene.on_next("a branch does not start with `case`").help("write `pattern => statement`");
            let at = scene.at;
            match [Colon, FatArrow].into_iter().find_map(|kind| scene.next_outside_brackets(at, kind)) {
                Some(end) => {
                    error.fix_at(scene.run.cover(at, end + 1), format!("{} =>", scene.source(at + 1..end)))
                }
                None => error,
            }
        }
        ([.., Catch], [OpenParen, ..]) => scene
            .on_next("`catch` takes no parameter")
            .help("match the exception with a pattern, as in `catch { e => skip; }`"),
        ([.., New | Local, Upper], _) if scene.expects(OpenParen) => scene
            .on_previous("`new` needs brackets")
            .help(format!("write `new {}()`", scene.text(scene.at - 1)))
            .fix_after("()"),
        ([Lower], [Lower, Equals | Semicolon, ..]) => {
            let error =
                scene.on_previous(format!("{} is neither a keyword nor a type", scene.quote(scene.start)));
            recased(error.help("start a type with a capital"), scene.text(scene.start))
        }
        ([.., Comma], [CloseParen | CloseBracket, ..]) => {
            scene.on_previous("a list cannot end with `,`").remove()
        }
        ([.., Equals | OpenParen | Comma | Return], [OpenBracket, ..]) if scene.expects_expression() => {
            scene.on_next("brackets alone make no list").help("write `list[a, b]`").fix_before("list")
        }
        (_, [CloseParen | CloseBracket, ..]) if scene.expects(Semicolon) => {
            scene.on_next(format!("this {} closes nothing", scene.quote(scene.at))).help(UNOPENED).fix("")
        }
        _ => None,
    }
}

/// `foreach (Int x : xs)`
fn loop_header(scene: &Scene) -> Option<SyntaxError> {
    let first = scene.start + 2;
    let error =
        scene.on_token(scene.start, "this loop has a type or a `:`").help("write `foreach (x in list)`");
    match [In, Colon].into_iter().find_map(|kind| scene.next_outside_brackets(first, kind)) {
        Some(end) if scene.run.kinds[end - 1] == Lower => {
            error.fix_at(scene.run.cover(first, end + 1), format!("{} in", scene.text(end - 1)))
        }
        _ => error,
    }
}
