//! Text to tokens. A near miss, such as `&&`, gives an error and the token that was meant.

use unicode_normalization::char::is_combining_mark;

use crate::token::Tokens;
use crate::{ErrorKind, Language, Span, SyntaxError, Token, TokenKind, near_miss};

/// Every token of `text`, comments included. What is no token is left out.
pub fn tokenize(text: &str, language: Language) -> impl Iterator<Item = Token> {
    Lexer::new(text, language)
}

/// Whether `text` can name a function or a resource in a `.lam` file.
pub fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(|c| continues_name(c, Language::Lam))
}

/// The tokens, and the places of errors, which [`error_at`] puts into words.
pub(crate) fn lex(text: &str, language: Language) -> (Tokens<'_>, Vec<Span>) {
    let mut lexer = Lexer::new(text, language);
    let expected = text.len() / 2;
    let mut tokens =
        Tokens { text, kinds: Vec::with_capacity(expected), spans: Vec::with_capacity(expected) };
    for token in lexer.by_ref().filter(|token| token.kind != TokenKind::Comment) {
        tokens.kinds.push(token.kind);
        tokens.spans.push(token.span);
    }
    (tokens, lexer.errors)
}

pub(crate) fn error_at(text: &str, span: Span, language: Language) -> SyntaxError {
    let (kind, message) = match &text[span] {
        "/*" => (ErrorKind::UnclosedComment, "this comment is never closed: add `*/`".into()),
        quoted if language == Language::Contracts && quoted.starts_with('"') => {
            (ErrorKind::Syntax, "a method's name stands between two quotes, as in `\"Class.method\"`".into())
        }
        other => (ErrorKind::Syntax, near_miss::explain(other, language).message),
    };
    SyntaxError { kind, span, message }
}

fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

fn continues_name(c: char, language: Language) -> bool {
    match c {
        '.' | '\'' | '′' => language == Language::Lam,
        '_' => true,
        // Some systems save `é` as `e` and a combining accent.
        _ => c.is_alphanumeric() || !c.is_ascii() && is_combining_mark(c),
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

pub(crate) struct Lexer<'a> {
    text: &'a str,
    language: Language,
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
    pub(crate) fn new(text: &'a str, language: Language) -> Self {
        Self { text, language, at: 0, no_comment_end: false, stray_end: None, errors: Vec::new() }
    }

    #[inline]
    fn token(&mut self, first: u8, start: usize) -> Option<TokenKind> {
        let contracts = self.language == Language::Contracts;
        Some(match first {
            b'(' => TokenKind::OpenParen,
            b')' => TokenKind::CloseParen,
            b',' => TokenKind::Comma,
            b'+' => TokenKind::Plus,
            b';' => TokenKind::Semicolon,
            b'@' => TokenKind::At,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.name(TokenKind::Name),
            b'0' if !self.rest().starts_with(char::is_alphanumeric) => TokenKind::Zero,
            b'/' if self.eat("/") => self.line_comment(),
            b'/' if self.eat("*") => self.block_comment(start),
            b'&' if !contracts && !self.rest().starts_with('&') => TokenKind::Ampersand,
            b'=' if !contracts => TokenKind::Equals,
            b'\'' if contracts && self.rest().starts_with(|c| continues_name(c, self.language)) => {
                self.name(TokenKind::Variable)
            }
            b'"' if contracts => self.string(start),
            b':' if contracts => TokenKind::Colon,
            b'[' if contracts => TokenKind::OpenBracket,
            b']' if contracts => TokenKind::CloseBracket,
            b'{' if contracts => TokenKind::OpenBrace,
            b'}' if contracts => TokenKind::CloseBrace,
            b'<' if contracts => TokenKind::OpenAngle,
            b'>' if contracts => TokenKind::CloseAngle,
            b'.' if contracts => TokenKind::Dot,
            b'!' if contracts => TokenKind::Bang,
            b'|' if contracts && self.eat("|") => TokenKind::Bars,
            b'-' if contracts && self.eat(">") => TokenKind::Arrow,
            b'~' if contracts && self.eat(">") => TokenKind::FutureArrow,
            _ => return self.uncommon(start),
        })
    }

    #[cold]
    fn uncommon(&mut self, start: usize) -> Option<TokenKind> {
        let first = self.text[start..].chars().next()?;
        self.at = start + first.len_utf8();
        if is_blank(first) {
            return None;
        }
        if starts_name(first) {
            return Some(self.name(TokenKind::Name));
        }
        let miss = near_miss::explain(&self.text[start..], self.language);
        self.at = start + miss.length;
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
    fn name(&mut self, kind: TokenKind) -> TokenKind {
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.at) {
            if byte.is_ascii_alphanumeric() || byte == b'_' {
                self.at += 1;
                continue;
            }
            match self.rest().chars().next() {
                Some(c) if continues_name(c, self.language) => self.at += c.len_utf8(),
                _ => break,
            }
        }
        kind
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

    fn string(&mut self, start: usize) -> TokenKind {
        let ends = |c: char| c == '"' || c == ':' || c.is_control() || c.is_whitespace();
        self.at += self.rest().find(ends).unwrap_or(self.rest().len());
        if !self.eat("\"") {
            self.errors.push(Span::new(start, self.at));
        }
        TokenKind::String
    }
}
