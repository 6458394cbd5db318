//! Cutting text into items, and parsing each on its own.

use std::ops::Range;
use std::sync::Arc;

use lam_base::Span;

use super::composed::ComposedNames;
use super::{ErrorKind, Item, Lexicon, Lexis, SyntaxError, TokenRun, Tokens};

/// How many bad tokens of one item are reported. A text with more is not in the language at all.
const LEXICAL_ERRORS: usize = 20;

/// A text that has been cut into items, but not parsed.
pub struct Cut<'a, L: Lexis = Lexicon> {
    lexicon: &'static L,
    tokens: Tokens<'a, L::Kind>,
    errors: Vec<Span>,
    /// The first token and first byte of each item, and then the end of the text.
    bounds: Vec<(usize, u32)>,
}

impl<'a, L: Lexis> Cut<'a, L> {
    pub(super) fn new(
        text: &'a str,
        lexicon: &'static L,
        item_starts: fn(&Tokens<L::Kind>) -> Vec<usize>,
    ) -> Self {
        let (tokens, errors) = lexicon.lex(text);
        let starts = item_starts(&tokens);
        let mut bounds = vec![(0, 0)];
        bounds.extend(starts.into_iter().map(|first| (first, boundary_before(&tokens, first, lexicon))));
        bounds.push((tokens.kinds.len(), text.len() as u32));
        Self { lexicon, tokens, errors, bounds }
    }

    pub(super) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(super) fn start(&self, index: usize) -> u32 {
        self.bounds[index].1
    }

    pub(super) fn text(&self, index: usize) -> &'a str {
        &self.tokens.text[Span { start: self.start(index), end: self.start(index + 1) }]
    }

    pub(super) fn has_opener(&self) -> bool {
        self.errors.iter().any(|&error| L::is_opener(&self.tokens.text[error]))
    }

    /// Parses some of the items. `parse` is given at least one token.
    pub fn parse_each<'s, T>(
        &'s self,
        items: Range<usize>,
        parse: impl Fn(TokenRun<'s, L::Kind>, &mut Vec<SyntaxError>) -> Option<T>,
    ) -> Vec<Arc<Item<T, L>>> {
        items.map(|index| self.item(index, &parse)).collect()
    }

    fn item<'s, T>(
        &'s self,
        index: usize,
        parse: &impl Fn(TokenRun<'s, L::Kind>, &mut Vec<SyntaxError>) -> Option<T>,
    ) -> Arc<Item<T, L>> {
        let ((first, origin), (last, end)) = (self.bounds[index], self.bounds[index + 1]);
        let text = self.text(index);
        let (kinds, spans) = (&self.tokens.kinds[first..last], &self.tokens.spans[first..last]);
        let run = TokenRun { text, origin, kinds, spans };
        let mut errors = Vec::new();
        let tree = if kinds.is_empty() { None } else { parse(run, &mut errors) };

        // What the parser makes of a bad token says less than the token's own error.
        let before = |offset| self.errors.partition_point(|error| error.start < offset);
        let lexical = &self.errors[before(origin)..before(end)];
        let bad_token = lexical.first().map(|error| error.start - origin);
        let first_error =
            errors.iter().map(|error| error.span.start + error.certain_length).chain(bad_token).min();
        if !lexical.is_empty() {
            errors.retain(|error| L::PARSES_BAD_TOKENS || error.kind == ErrorKind::Limit);
            let shown = |&(count, &error): &(usize, &Span)| {
                count < LEXICAL_ERRORS || L::is_opener(&self.tokens.text[error])
            };
            let word = |(_, error): (usize, &Span)| self.lexicon.error_at(text, error.relative_to(origin));
            errors.extend(lexical.iter().enumerate().filter(shown).map(word));
            errors.sort_by_key(|error| (error.kind != ErrorKind::Limit, error.span.start));
        }
        let composed = ComposedNames::new(text, spans.iter().map(|span| span.relative_to(origin)));
        Arc::new(Item { text: text.into(), tree, errors, first_error, composed, lexicon: self.lexicon })
    }
}

/// Where the item that begins with token `first` starts: after the line of the previous token.
fn boundary_before<L: Lexis>(tokens: &Tokens<L::Kind>, first: usize, lexicon: &'static L) -> u32 {
    let gap = tokens.gap_before(first);
    let text = &tokens.text[gap];
    let mut comments = lexicon.tokens_and_comments(text).map(|comment| comment.span.range());
    let mut from = 0;
    loop {
        let comment = comments.next();
        let space = &text[from..comment.as_ref().map_or(text.len(), |comment| comment.start)];
        if let Some(end) = space.find(['\n', '\r']) {
            let length = if space[end..].starts_with("\r\n") { 2 } else { 1 };
            return gap.start + (from + end + length) as u32;
        }
        match comment {
            Some(comment) => from = comment.end,
            None => return gap.end,
        }
    }
}
