//! Rules that report an error and go on.

use chumsky::prelude::*;

use super::parts::{Reading, ahead, position};
use super::skipping::SkipRule;
use super::state::{Kinds, Production, Reads};
use crate::syntax::fault::{Mismatch, StumbleCause, starts_line};
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tokens::KindSet;

/// Never fails. If the rule does, this reports why, passes the tokens that `skip` says, and gives nothing.
pub(super) fn recovering<'a, O: 'a>(rule: Production<'a, O>, skip: SkipRule) -> impl Reads<'a, Option<O>> {
    custom(move |input: &mut Reading<'a, '_>| {
        let (before, (start, _)) = (input.save(), position(input));
        let mismatch = match input.parse(&rule) {
            Ok(value) => return Ok(Some(value)),
            Err(mismatch) => mismatch,
        };
        input.rewind(before);
        let state = input.state();
        let (end, cause) = skip(state, start, mismatch.at);
        state.report(start, mismatch, cause);
        (start..end).for_each(|_| input.skip());
        Ok(None)
    })
}

/// Also tells whether an error was reported while the rule ran.
pub(super) fn with_errors<'a, O: 'a>(rule: impl Reads<'a, O>) -> impl Reads<'a, (O, bool)> {
    let count = custom(|input: &mut Reading<'a, '_>| Ok(input.state().stumbles.len()));
    count.then(rule).map_with(|(before, value), extra| (value, extra.state().stumbles.len() > before))
}

/// A `;`. At the end of a line or a block, a missing one is reported and parsing goes on.
pub(super) fn semicolon<'a>() -> impl Reads<'a, ()> + Copy {
    const FOLLOWERS: KindSet =
        KindSet::of(&[Upper, CloseBrace, Return, Await, While, If, Suspend, Skip, Assert, This])
            .union(KindSet::of(&[Lower, Foreach, Switch, Throw, Try, Else, New, Uses, Features, Delta]))
            .union(KindSet::CHANGES);
    custom(|input: &mut Reading<'a, '_>| {
        let (at, rest) = position(input);
        let (mismatch, state) = (Mismatch { at, expected: KindSet::of(&[Semicolon]) }, input.state());
        match rest {
            [Semicolon, ..] => input.skip(),
            [] | [CloseBrace, ..] => state.report(at - 1, mismatch, StumbleCause::Mismatch),
            _ if FOLLOWERS.starts(rest) && starts_line(&state.run, at) => {
                state.report(at - 1, mismatch, StumbleCause::Mismatch)
            }
            _ => return Err(mismatch),
        }
        Ok(())
    })
}

/// Elements in braces, up to where `ends` holds. Broken ones are left out, and a missing `}` is reported.
pub(super) fn braced<'a, O: 'a>(
    element: impl Reads<'a, Option<O>>,
    ends: fn(Kinds) -> bool,
) -> Production<'a, Vec<O>> {
    let elements = empty()
        .map(|()| Vec::new())
        .foldl(ahead(move |rest| !ends(rest)).ignore_then(element).repeated(), keep);
    just(OpenBrace)
        .ignore_then(elements)
        .then(just(CloseBrace).or_not())
        .map_with(|(elements, close), extra| {
            if close.is_none() {
                let tokens: SimpleSpan = extra.span();
                let mismatch = Mismatch { at: tokens.end, expected: KindSet::of(&[CloseBrace]) };
                extra.state().report(tokens.start, mismatch, StumbleCause::UnclosedBrace);
            }
            elements
        })
        .boxed()
}

fn keep<O>(mut elements: Vec<O>, element: Option<O>) -> Vec<O> {
    elements.extend(element);
    elements
}

/// The usual end of a list in braces.
pub(super) fn at_closing_brace(rest: Kinds) -> bool {
    matches!(rest, [] | [CloseBrace, ..])
}
