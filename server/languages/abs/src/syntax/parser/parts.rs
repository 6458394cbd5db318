//! The small rules and combinators that the grammar is made of.

use chumsky::input::{InputRef, MapExtra};
use chumsky::prelude::*;
use compact_str::CompactString;
use lam_base::Span;
use lam_front::parsing::composed;

use super::state::{Extras, Kinds, ParserState, Production, Reads};
use crate::syntax::fault::Mismatch;
use crate::syntax::tokens::AbsToken::{self, *};
use crate::syntax::tokens::KindSet;
use crate::syntax::tree::{Identifier, MAX_DEPTH};

pub(super) type Reading<'a, 'p> = InputRef<'a, 'p, Kinds<'a>, Extras<'a>>;

/// The index of the next token, and the tokens from there on.
#[inline]
pub(super) fn position<'a>(input: &mut Reading<'a, '_>) -> (usize, Kinds<'a>) {
    let at = *input.cursor().inner();
    (at, &input.state().run.kinds[at..])
}

/// The text that a rule has just read.
#[inline]
pub(super) fn covered<'a>(extra: &mut MapExtra<'a, '_, Kinds<'a>, Extras<'a>>) -> Span {
    let tokens: SimpleSpan = extra.span();
    extra.state().run.cover(tokens.start, tokens.end)
}

/// Reads nothing, and fails unless the coming tokens pass the test.
pub(super) fn ahead<'a>(test: impl Fn(Kinds) -> bool + Copy + 'a) -> impl Reads<'a, ()> + Copy {
    custom(move |input: &mut Reading<'a, '_>| {
        let (at, rest) = position(input);
        if test(rest) { Ok(()) } else { Err(Mismatch { at, expected: KindSet::EMPTY }) }
    })
}

/// One token that `read` makes something of. An error says that `expected` would have fitted.
pub(super) fn token_as<'a, O: 'a>(
    expected: KindSet,
    read: impl Fn(AbsToken, usize, &ParserState<'a>) -> Option<O> + Copy + 'a,
) -> impl Reads<'a, O> + Copy {
    custom(move |input: &mut Reading<'a, '_>| {
        let (at, rest) = position(input);
        let value =
            rest.first().and_then(|&kind| read(kind, at, input.state())).ok_or(Mismatch { at, expected })?;
        input.skip();
        Ok(value)
    })
}

/// A name that ends in one of the kinds `last`. If it `may_qualify`, it takes all the `A.B.` before that.
fn identifier<'a>(
    last: KindSet,
    expected: &[AbsToken],
    may_qualify: bool,
) -> impl Reads<'a, Identifier> + Copy {
    let expected = KindSet::of(expected);
    custom(move |input: &mut Reading<'a, '_>| {
        let (at, rest) = position(input);
        let mut length = 0;
        while let [Upper, Dot, next, ..] = rest[length..]
            && may_qualify
            && (next == Upper || last.contains(next))
        {
            length += 2;
        }
        if !last.starts(&rest[length..]) {
            return Err(Mismatch { at, expected });
        }
        let state = input.state();
        let text = match length {
            0 => CompactString::new(composed(state.text(at))),
            _ => (at..=at + length).map(|token| composed(state.text(token))).collect(),
        };
        let span = state.run.cover(at, at + length + 1);
        (0..=length).for_each(|_| input.skip());
        Ok(Identifier { text, span })
    })
}

/// `x`
pub(super) fn name<'a>() -> impl Reads<'a, Identifier> + Copy {
    identifier(KindSet::NAMES, &[Lower], false)
}

/// `f` or `A.B.f`
pub(super) fn qualified_name<'a>() -> impl Reads<'a, Identifier> + Copy {
    identifier(KindSet::NAMES, &[Lower], true)
}

/// `T` or `A.B.T`
pub(super) fn type_name<'a>() -> impl Reads<'a, Identifier> + Copy {
    identifier(KindSet::of(&[Upper]), &[Upper], true)
}

/// A name of either case, qualified or not.
pub(super) fn any_name<'a>() -> impl Reads<'a, Identifier> + Copy {
    identifier(KindSet::NAMES.union(KindSet::of(&[Upper])), &[Lower, Upper], true)
}

/// One or more, between commas.
pub(super) fn several<'a, O: 'a>(element: impl Reads<'a, O>) -> Production<'a, Vec<O>> {
    element.separated_by(just(Comma)).at_least(1).collect().boxed()
}

/// Any number, between commas and within brackets.
pub(super) fn list<'a, O: 'a>(
    open: AbsToken,
    element: impl Reads<'a, O>,
    close: AbsToken,
) -> Production<'a, Vec<O>> {
    element.separated_by(just(Comma)).collect().delimited_by(just(open), just(close)).boxed()
}

/// Passes a token if it is there. No message suggests it.
pub(super) fn optional<'a>(kind: AbsToken) -> impl Reads<'a, ()> + Copy {
    token_as(KindSet::EMPTY, move |next, _, _| (next == kind).then_some(())).or_not().ignored()
}

/// The default value if the rule is not there.
pub(super) fn or_empty<'a, O: Default + 'a>(rule: impl Reads<'a, O>) -> impl Reads<'a, O> {
    rule.or_not().map(Option::unwrap_or_default)
}

/// Counts what a rule reads as one level of the tree, and fails past [`MAX_DEPTH`].
pub(super) fn nested<'a, O: 'a>(rule: impl Reads<'a, O>) -> impl Reads<'a, O> {
    let enter = custom(|input: &mut Reading<'a, '_>| {
        let nesting = &mut input.state().nesting;
        let outer = nesting.deepest;
        nesting.current += 1;
        nesting.deepest = nesting.current;
        check_depth(input).map(|()| outer)
    });
    // Unlike `map_with`, `validate` runs even where the result is ignored.
    enter.then(rule).then_ignore(custom(check_depth)).validate(|(outer, node), extra, _| {
        let nesting = &mut extra.state().nesting;
        nesting.current -= 1;
        nesting.deepest = nesting.deepest.max(outer);
        node
    })
}

#[inline]
fn check_depth(input: &mut Reading) -> Result<(), Mismatch> {
    if input.state().nesting.deepest as usize <= MAX_DEPTH {
        return Ok(());
    }
    let (at, _) = position(input);
    input.state().too_deep.get_or_insert(at);
    Err(Mismatch { at, expected: KindSet::EMPTY })
}
