//! Text to tokens. A near miss, such as `&&`, gives an error and the token that was meant.

use std::fmt;

use lam_base::Span;
use unicode_normalization::char::is_combining_mark;

use super::near_miss::{self, NearMiss};
use super::{ErrorKind, Lexis, SyntaxError, Token, TokenKind, Tokens};

/// What a language adds to the tokens that all share: names, `0`, comments, and `( ) , + ; @`.
pub struct Lexicon {
    /// How a message calls a text of the language, as in "`?` has no meaning in a lam".
    pub text_name: &'static str,
    /// The characters that may go on a name, besides letters, digits and `_`.
    pub name_marks: &'static [char],
    /// Reads the token that a text starts with, if it is one of the language's own.
    pub own_token: fn(&str) -> Option<OwnToken>,
    /// Explains a text that starts with no token, or with a malformed one, if the language knows why.
    pub near_miss: fn(&str) -> Option<NearMiss>,
}

pub struct OwnToken {
    pub kind: TokenKind,
    /// In bytes.
    pub length: usize,
    pub is_malformed: bool,
}

impl OwnToken {
    pub fn new(kind: TokenKind, length: usize) -> Self {
        Self { kind, length, is_malformed: false }
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.text_name)
    }
}

impl PartialEq for Lexicon {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Lexicon {
    /// Every token of `text`, comments included. What is no token is left out.
    pub fn tokenize<'a>(&'static self, text: &'a str) -> Lexer<'a> {
        Lexer { text, lexicon: self, at: 0, no_comment_end: false, stray_end: None, errors: Vec::new() }
    }

    pub fn is_name(&self, text: &str) -> bool {
        text.starts_with(starts_name) && self.name_length(text) == text.len()
    }

    pub fn continues_name(&self, c: char) -> bool {
        continues_any_name(c) || self.name_marks.contains(&c)
    }

    /// How many bytes at the start of a text can go on a name.
    #[inline]
    pub fn name_length(&self, text: &str) -> usize {
        let plain = text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        // Nearly every name ends at one of these, which spares a search of Unicode's tables.
        if matches!(text.as_bytes().get(plain), Some(b'(' | b')' | b',' | b' ' | b':' | b';' | b'[')) {
            return plain;
        }
        plain + text[plain..].find(|c| !self.continues_name(c)).unwrap_or(text.len() - plain)
    }

    fn explain(&self, text: &str) -> NearMiss {
        (self.near_miss)(text).unwrap_or_else(|| near_miss::in_any_language(text, self.text_name))
    }
}

impl Lexis for Lexicon {
    type Kind = TokenKind;

    const COMMENT: TokenKind = TokenKind::Comment;
    const COMMA: TokenKind = TokenKind::Comma;

    fn nesting(kind: TokenKind) -> isize {
        kind.nesting()
    }

    fn tokens_and_comments(&'static self, text: &str) -> impl Iterator<Item = Token> {
        self.tokenize(text)
    }

    fn lex<'a>(&'static self, text: &'a str) -> (Tokens<'a>, Vec<Span>) {
        let (mut lexer, expected) = (self.tokenize(text), text.len() / 2);
        let mut tokens =
            Tokens { text, kinds: Vec::with_capacity(expected), spans: Vec::with_capacity(expected) };
        for token in lexer.by_ref().filter(|token| token.kind != TokenKind::Comment) {
            tokens.kinds.push(token.kind);
            tokens.spans.push(token.span);
        }
        (tokens, lexer.errors)
    }

    fn error_at(&self, text: &str, span: Span) -> SyntaxError {
        match &text[span] {
            "/*" => {
                NearMiss::of_open_comment(&text[span.start as usize..]).at(span).of_kind(ErrorKind::Unclosed)
            }
            other => self.explain(other).at(span),
        }
    }

    fn continues_name(&self, c: char) -> bool {
        Lexicon::continues_name(self, c)
    }
}

fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

/// Whether a character can go on a name in every language.
pub fn continues_any_name(c: char) -> bool {
    // Some systems save `é` as `e` and a combining accent.
    c == '_' || c.is_alphanumeric() || !c.is_ascii() && is_combining_mark(c)
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

pub struct Lexer<'a> {
    text: &'a str,
    lexicon: &'static Lexicon,
    at: usize,
    /// Remembered so that many `/*` without a `*/` cost one search, not one each.
    no_comment_end: bool,
    /// Where the last stray text ended. One error is enough for a run of it.
    stray_end: Option<usize>,
    errors: Vec<Span>,
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        loop {
            let start = self.at;
            let byte = *self.text.as_bytes().get(start)?;
            self.at += 1;
            if matches!(byte, b' ' | b'\n') {
                continue;
            }
            if let Some(kind) = self.token(byte, start) {
                return Some(Token { kind, span: Span::new(start, self.at) });
            }
        }
    }
}

impl<'a> Lexer<'a> {
    #[inline]
    fn token(&mut self, first: u8, start: usize) -> Option<TokenKind> {
        Some(match first {
            b'(' => TokenKind::OpenParen,
            b')' => TokenKind::CloseParen,
            b',' => TokenKind::Comma,
            b'+' => TokenKind::Plus,
            b';' => TokenKind::Semicolon,
            b'@' => TokenKind::At,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.name(),
            b'0' if !self.rest().starts_with(char::is_alphanumeric) => TokenKind::Zero,
            b'/' if self.eat("/") => self.line_comment(),
            b'/' if self.eat("*") => self.block_comment(start),
            _ => return self.own_token(start).or_else(|| self.uncommon(start)),
        })
    }

    #[inline]
    fn own_token(&mut self, start: usize) -> Option<TokenKind> {
        let token = (self.lexicon.own_token)(&self.text[start..])?;
        self.at = start + token.length;
        self.errors.extend(token.is_malformed.then(|| Span::new(start, self.at)));
        Some(token.kind)
    }

    #[cold]
    fn uncommon(&mut self, start: usize) -> Option<TokenKind> {
        let first = self.text[start..].chars().next()?;
        self.at = start + first.len_utf8();
        if is_blank(first) {
            return None;
        }
        if starts_name(first) {
            return Some(self.name());
        }
        let miss = self.lexicon.explain(&self.text[start..]);
        self.at = start + miss.length();
        if miss.meant.is_some() || self.stray_end != Some(start) {
            self.errors.push(Span::new(start, self.at));
        }
        self.stray_end = Some(self.at);
        miss.meant
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }

    #[inline]
    fn name(&mut self) -> TokenKind {
        self.at += self.lexicon.name_length(self.rest());
        TokenKind::Name
    }

    fn line_comment(&mut self) -> TokenKind {
        self.at += self.rest().find(['\n', '\r']).unwrap_or(self.rest().len());
        TokenKind::Comment
    }

    /// An unclosed comment ends with its line, so that the definitions below it stay.
    fn block_comment(&mut self, start: usize) -> TokenKind {
        if !self.no_comment_end
            && let Some(length) = self.rest().find("*/")
        {
            self.at += length + "*/".len();
            return TokenKind::Comment;
        }
        self.no_comment_end = true;
        self.errors.push(Span::new(start, self.at));
        self.line_comment()
    }
}
