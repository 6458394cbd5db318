//! The tokens of a file one by one, and what lies between them.

use std::borrow::Cow;

use crate::parsing::{Lexer, Lexicon, Token, TokenKind};

/// This many line ends in a row make a blank line. More count as no more.
pub(super) const BLANK_LINE: usize = 2;

pub(super) struct Comment<'a> {
    /// The line ends before it.
    pub breaks: usize,
    pub text: Cow<'a, str>,
}

/// What stands between two tokens.
#[derive(Default)]
pub(super) struct Gap<'a> {
    pub comments: Vec<Comment<'a>>,
    /// The line ends after the last comment.
    pub breaks: usize,
}

impl Gap<'_> {
    pub(super) fn is_one_line(&self) -> bool {
        self.breaks == 0 && self.comments.iter().all(|comment| comment.breaks == 0)
    }

    /// The line ends before a comment or, past the last, before the next token.
    pub(super) fn breaks_before(&mut self, comment: usize) -> &mut usize {
        self.comments.get_mut(comment).map_or(&mut self.breaks, |comment| &mut comment.breaks)
    }

    /// Takes off the comments that share a line with the next token.
    pub(super) fn split_off_last_line(&mut self) -> Self {
        if self.breaks > 0 {
            return Self::default();
        }
        let first = self.comments.iter().rposition(|comment| comment.breaks > 0).unwrap_or(0);
        self.breaks = std::mem::take(self.breaks_before(first));
        Self { comments: self.comments.split_off(first), breaks: 0 }
    }

    /// Leaves a blank line after the line of the previous token.
    pub(super) fn add_blank_line(&mut self) {
        let trailing = self.comments.iter().take_while(|comment| comment.breaks == 0).count();
        *self.breaks_before(trailing) = BLANK_LINE;
    }
}

pub(super) struct Reader<'a> {
    lexicon: &'static Lexicon,
    text: &'a str,
    lexer: Lexer<'a>,
    next: Option<Token>,
    /// How much of `text` is in a token or a gap already.
    read: usize,
    gap: Gap<'a>,
    /// The line ends since the last token or comment.
    breaks: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(lexicon: &'static Lexicon) -> Self {
        let lexer = lexicon.tokenize("");
        Self { lexicon, text: "", lexer, next: None, read: 0, gap: Gap::default(), breaks: 0 }
    }

    /// Goes on to the text of the next item, skipping the tokens that are left in this one.
    pub(super) fn enter(&mut self, text: &'a str) {
        self.skip_to(u32::MAX);
        (self.text, self.lexer, self.read) = (text, self.lexicon.tokenize(text), 0);
        self.read_gap();
    }

    pub(super) fn peek(&self) -> Option<TokenKind> {
        self.next.map(|token| token.kind)
    }

    /// What is before the next token and has not been taken out.
    pub(super) fn gap(&mut self) -> &mut Gap<'a> {
        &mut self.gap
    }

    /// The text of the next token.
    pub(super) fn token(&self) -> &'a str {
        self.next.map_or("", |token| &self.text[token.span])
    }

    /// Passes a token. Whatever is left of the gap before it joins the next.
    pub(super) fn advance(&mut self) {
        let Some(token) = self.next else { return };
        self.read = token.span.end as usize;
        self.breaks = 0;
        self.read_gap();
    }

    pub(super) fn skip_to(&mut self, offset: u32) {
        while self.next.is_some_and(|token| token.span.start < offset) {
            self.advance();
        }
    }

    fn read_gap(&mut self) {
        loop {
            self.next = self.lexer.next();
            let end = self.next.map_or(self.text.len(), |token| token.span.start as usize);
            self.breaks += line_ends(&self.text[self.read..end]);
            // Not their sum: a line that held only a skipped token was not blank.
            self.gap.breaks = self.gap.breaks.max(self.breaks.min(BLANK_LINE));
            let Some(Token { kind: TokenKind::Comment, span }) = self.next else { return };
            let breaks = std::mem::take(&mut self.gap.breaks);
            // Only ASCII is trimmed: in a legacy encoding, a no-break space may be part of a character.
            self.gap.comments.push(Comment { breaks, text: with_lf(self.text[span].trim_ascii_end()) });
            (self.read, self.breaks) = (span.end as usize, 0);
        }
    }
}

fn line_ends(space: &str) -> usize {
    with_lf(space).bytes().filter(|&byte| byte == b'\n').count()
}

fn with_lf(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}
