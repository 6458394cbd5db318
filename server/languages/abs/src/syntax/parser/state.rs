//! What the grammar keeps while it reads an item, and how chumsky sees it.

use chumsky::DefaultExpected;
use chumsky::error::LabelError;
use chumsky::extra::Full;
use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;

use crate::syntax::fault::{AbsRun, Mismatch, Stumble, StumbleCause};
use crate::syntax::tokens::shapes::after_annotations;
use crate::syntax::tokens::{AbsToken, KindSet};
use crate::syntax::tree::Annotation;

pub(super) type Kinds<'a> = &'a [AbsToken];
pub(super) type Extras<'a> = Full<Mismatch, ParserState<'a>, ()>;

/// Rules are boxed, which keeps their types small and the build quick.
pub(super) type Production<'a, O> = Boxed<'a, 'a, Kinds<'a>, O, Extras<'a>>;

pub(super) trait Reads<'a, O>: Parser<'a, Kinds<'a>, O, Extras<'a>> + Clone + 'a {}
impl<'a, O, P: Parser<'a, Kinds<'a>, O, Extras<'a>> + Clone + 'a> Reads<'a, O> for P {}

pub(super) struct ParserState<'a> {
    pub run: AbsRun<'a>,
    /// They stay when chumsky backs out of a rule, so an error is never lost.
    pub stumbles: Vec<Stumble>,
    pub nesting: TreeDepth,
    /// Where the limit on nesting was passed, until that is reported.
    pub too_deep: Option<usize>,
    /// The item is a class with more `}` than `{`.
    pub has_surplus_brace: bool,
    /// The older `new [Scheduler: …] cog C` gives these to its statement, where they stand today.
    pub annotations_of_new: Vec<Annotation>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct TreeDepth {
    /// The level of the node that is being read.
    pub current: u32,
    /// The lowest level within that node so far.
    pub deepest: u32,
}

impl<'a> ParserState<'a> {
    pub(super) fn new(run: AbsRun<'a>) -> Self {
        let is_class = after_annotations(run.kinds).starts_with(&[AbsToken::Class]);
        let has_surplus_brace =
            is_class && run.kinds.iter().map(|kind| kind.brace_nesting()).sum::<isize>() < 0;
        Self {
            run,
            stumbles: Vec::new(),
            nesting: TreeDepth::default(),
            too_deep: None,
            has_surplus_brace,
            annotations_of_new: Vec::new(),
        }
    }

    pub(super) fn report(&mut self, start: usize, mismatch: Mismatch, cause: StumbleCause) {
        self.stumbles.push(match self.too_deep.take() {
            Some(at) => {
                Stumble { start, mismatch: Mismatch { at, ..mismatch }, cause: StumbleCause::TooDeep }
            }
            None => Stumble { start, mismatch, cause },
        });
    }

    pub(super) fn report_rule(&mut self, tokens: SimpleSpan, rule: &'static str) {
        self.report(
            tokens.start,
            Mismatch { at: tokens.end, expected: KindSet::EMPTY },
            StumbleCause::Rule(rule),
        );
    }

    pub(super) fn text(&self, token: usize) -> &'a str {
        &self.run.text[self.run.span(token)]
    }
}

impl<'a> Inspector<'a, Kinds<'a>> for ParserState<'a> {
    type Checkpoint = TreeDepth;

    #[inline]
    fn on_token(&mut self, _: &AbsToken) {}

    #[inline]
    fn on_save<'p>(&self, _: &Cursor<'a, 'p, Kinds<'a>>) -> TreeDepth {
        self.nesting
    }

    #[inline]
    fn on_rewind<'p>(&mut self, checkpoint: &Checkpoint<'a, 'p, Kinds<'a>, TreeDepth>) {
        self.nesting = *checkpoint.inspector();
    }
}

impl<'a> chumsky::error::Error<'a, Kinds<'a>> for Mismatch {
    #[inline]
    fn merge(self, other: Self) -> Self {
        Self { expected: self.expected.union(other.expected), ..self }
    }
}

impl<'a> LabelError<'a, Kinds<'a>, DefaultExpected<'a, AbsToken>> for Mismatch {
    #[inline]
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'a, AbsToken>>>(
        expected: E,
        _: Option<MaybeRef<'a, AbsToken>>,
        span: SimpleSpan,
    ) -> Self {
        let expected = expected.into_iter().fold(KindSet::EMPTY, |set, expected| match expected {
            DefaultExpected::Token(kind) => set.union(KindSet::of(&[*kind])),
            _ => set,
        });
        Self { at: span.start, expected }
    }
}
