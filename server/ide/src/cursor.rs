//! What stands before the cursor. It is read from tokens, since half-typed text has no useful tree.

use lam_syntax::TokenKind::{Comma, Comment, Name, OpenParen};
use lam_syntax::lam::Head;
use lam_syntax::{Item, ItemId, Language, Span, Token, is_name, tokenize};

use crate::Document;

pub(crate) struct Cursor<'a> {
    /// The item that is being typed.
    pub id: ItemId,
    pub item: &'a Item,
    /// Its tokens before the word, without comments.
    pub before: Vec<Token>,
    /// The word under the cursor, as a span of the file. It is empty if none has been started.
    pub word: Span,
    /// The part of the word before the cursor.
    pub typed: &'a str,
    /// The text after the word.
    pub rest: &'a str,
}

/// A `(` of a lam that only names and commas follow.
pub(crate) struct OpenList {
    /// The name before the bracket.
    pub function: Option<Span>,
    pub commas: usize,
}

impl Document {
    /// Nothing in a comment.
    pub(crate) fn cursor(&self, offset: u32) -> Option<Cursor<'_>> {
        let (mut id, item, at) = self.item_at(offset);
        let (left, right) = item.text.split_at_checked(at as usize)?;
        let in_word = |c| self.language() == Language::Contracts && c == '!' || is_name(&format!("_{c}"));
        let typed = &left[left.trim_end_matches(in_word).len()..];
        let rest = if typed.is_empty() { right } else { right.trim_start_matches(in_word) };
        let word = Span::new(left.len() - typed.len(), item.text.len() - rest.len());

        let mut before = Vec::new();
        for token in tokenize(&item.text, self.language()).take_while(|token| token.span.start < at) {
            let is_closed = |comment: &str| comment.starts_with("/*") && comment.ends_with("*/");
            match token.kind {
                Comment if at < token.span.end + u32::from(!is_closed(&item.text[token.span])) => {
                    return None;
                }
                Comment => {}
                _ if token.span.end <= word.start => before.push(token),
                _ => {}
            }
        }
        let word = self.file.locate(id, word);
        // The blank lines after an unfinished definition are the start of the next item.
        if let Some(previous) = self.item_before(id).filter(|_| before.is_empty() && typed.is_empty()) {
            (id, before) = (previous, self.tokens(previous));
        }
        Some(Cursor { id, item: &self.file[id], before, word, typed, rest })
    }
}

impl Cursor<'_> {
    /// The arguments or the pair that the cursor is in. A list of parameters does not count.
    pub(crate) fn open_list(&self) -> Option<OpenList> {
        let open = self.before.iter().rposition(|token| !matches!(token.kind, Name | Comma))?;
        let function = self.before[..open].last().filter(|token| token.kind == Name).map(|token| token.span);
        let is_bare_term = self.item.definition().is_some_and(|own| own.head == Head::ImpliedMain);
        let is_header = open == 1 && function.is_some() && !is_bare_term;
        let commas = self.before[open..].iter().filter(|token| token.kind == Comma).count();
        (self.before[open].kind == OpenParen && !is_header).then_some(OpenList { function, commas })
    }
}
