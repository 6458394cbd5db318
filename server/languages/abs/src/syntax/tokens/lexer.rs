//! The lexer. It has no modes, so it can start at any token.

use lam_base::Span;
use lam_front::parsing::{Token, continues_any_name, is_blank};

use super::bad_text;
use super::kind::AbsToken::{self, *};

pub(crate) struct AbsLexer<'a> {
    text: &'a str,
    at: usize,
    /// Remembered so that many `/*` without a `*/` cost one search, not one each.
    no_comment_end: bool,
    /// For the same reason: no template that starts before this offset is closed on a later line.
    unclosed_templates_end: usize,
}

impl Iterator for AbsLexer<'_> {
    type Item = Token<AbsToken>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.at;
            let byte = *self.text.as_bytes().get(start)?;
            self.at += 1;
            if !matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
                && let Some(kind) = self.token(byte, start)
            {
                return Some(Token { kind, span: Span::new(start, self.at) });
            }
        }
    }
}

impl<'a> AbsLexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0, no_comment_end: false, unclosed_templates_end: 0 }
    }

    #[inline]
    fn token(&mut self, first: u8, start: usize) -> Option<AbsToken> {
        Some(match first {
            b'a'..=b'z' | b'_' => AbsToken::of_word(self.word(start)),
            b'A'..=b'Z' => {
                self.word(start);
                Upper
            }
            b'0'..=b'9' => self.number(start),
            b'.' if self.rest().first().is_some_and(u8::is_ascii_digit) => self.number(start),
            b'"' => self.string(),
            b'`' | b'$' => self.template(first),
            b'/' if self.eat("/") => self.rest_of_line(Comment),
            b'/' if self.eat("*") => self.block_comment(),
            _ => return self.mark(first).or_else(|| self.uncommon(start)),
        })
    }

    #[inline]
    fn mark(&mut self, first: u8) -> Option<AbsToken> {
        Some(match first {
            b';' => Semicolon,
            b',' => Comma,
            b'(' => OpenParen,
            b')' => CloseParen,
            b'{' => OpenBrace,
            b'}' => CloseBrace,
            b'[' => OpenBracket,
            b']' => CloseBracket,
            b'=' if self.eat("=") => DoubleEquals,
            b'=' if self.eat(">") => FatArrow,
            b'=' => Equals,
            b'.' if self.eat(".") => Dots,
            b'.' => Dot,
            b'!' if self.eat("=") => BangEquals,
            b'!' => Bang,
            b'<' if self.eat("=") => LessEquals,
            b'<' if self.eat("->") => DoubleArrow,
            b'<' => Less,
            b'>' if self.eat("=") => GreaterEquals,
            b'>' => Greater,
            b'&' if self.eat("&") => Ampersands,
            b'&' => Ampersand,
            b'|' if self.eat("|") => Bars,
            b'|' => Bar,
            b'-' if self.eat(">") => Arrow,
            b'-' => Minus,
            b'+' => Plus,
            b'*' => Star,
            b'/' => Slash,
            b'%' => Percent,
            b'~' => Tilde,
            b'?' => Question,
            b':' => Colon,
            _ => return None,
        })
    }

    #[cold]
    fn uncommon(&mut self, start: usize) -> Option<AbsToken> {
        let first = self.text[start..].chars().next()?;
        self.at = start + first.len_utf8();
        if is_blank(first) {
            return None;
        }
        if first.is_alphabetic() {
            self.word(start);
            return Some(if first.is_uppercase() { Upper } else { Lower });
        }
        self.at = start + bad_text::explain(&self.text[start..]).length();
        // One error is enough for a run of the same character.
        self.at = self.text.len() - self.text[self.at..].trim_start_matches(first).len();
        Some(Bad)
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected.as_bytes());
        self.at += if found { expected.len() } else { 0 };
        found
    }

    #[inline]
    fn eat_while(&mut self, fits: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| fits(byte)).count();
    }

    #[inline]
    fn word(&mut self, start: usize) -> &'a str {
        self.eat_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if self.rest().first().is_some_and(|byte| !byte.is_ascii()) {
            self.at = self.text.len() - self.text[self.at..].trim_start_matches(continues_any_name).len();
        }
        &self.text[start..self.at]
    }

    fn number(&mut self, start: usize) -> AbsToken {
        self.at = start;
        self.eat_while(|byte| byte.is_ascii_digit());
        let is_float = self.digits_after(".");
        if is_float {
            ["e", "e-", "e+", "E", "E-", "E+"].iter().any(|exponent| self.digits_after(exponent));
        }
        match self.word(self.at) {
            "" if is_float => Float,
            "" => Integer,
            _ => Bad,
        }
    }

    fn digits_after(&mut self, prefix: &str) -> bool {
        let found = matches!(self.rest().strip_prefix(prefix.as_bytes()), Some([b'0'..=b'9', ..]));
        if found {
            self.at += prefix.len();
            self.eat_while(|byte| byte.is_ascii_digit());
        }
        found
    }

    fn string(&mut self) -> AbsToken {
        loop {
            self.eat_while(|byte| !matches!(byte, b'"' | b'\\' | b'\n' | b'\r'));
            if !(self.eat("\\\"") || self.eat("\\\\") || self.eat("\\")) {
                return if self.eat("\"") { Quoted } else { Bad };
            }
        }
    }

    /// Reads the text from one backtick or `$` to the next. Unclosed, it ends with its line.
    fn template(&mut self, first: u8) -> AbsToken {
        let (bytes, stays_on_line) = (self.text.as_bytes(), self.at <= self.unclosed_templates_end);
        let mut range =
            (self.at..bytes.len()).take_while(|&at| !stays_on_line || !matches!(bytes[at], b'\n' | b'\r'));
        let end = range.find(|&at| matches!(bytes[at], b'`' | b'$') && bytes[at - 1] != b'\\');
        let Some(end) = end.filter(|&end| !self.starts_another_template(end)) else {
            if !stays_on_line {
                self.unclosed_templates_end = end.unwrap_or(bytes.len());
            }
            return self.rest_of_line(Bad);
        };
        self.at = end + 1;
        match (first, bytes[end]) {
            (b'`', b'`') => Template,
            (b'`', _) => TemplateStart,
            (_, b'$') => TemplateMiddle,
            _ => TemplateEnd,
        }
    }

    /// Whether a backtick on a later line looks like the start of a template, not like the end of this one.
    fn starts_another_template(&self, end: usize) -> bool {
        let (inside, after) = (&self.text[self.at..end], &self.text[end + 1..]);
        let opens =
            after.starts_with(char::is_alphanumeric) || inside.ends_with('(') && after.starts_with('$');
        self.text.as_bytes()[end] == b'`' && opens && inside.contains(['\n', '\r'])
    }

    fn rest_of_line(&mut self, kind: AbsToken) -> AbsToken {
        self.eat_while(|byte| !matches!(byte, b'\n' | b'\r'));
        kind
    }

    /// An unclosed comment ends with its line, so that the declarations below it stay.
    fn block_comment(&mut self) -> AbsToken {
        if !self.no_comment_end
            && let Some(length) = self.text[self.at..].find("*/")
        {
            self.at += length + "*/".len();
            return Comment;
        }
        self.no_comment_end = true;
        self.rest_of_line(Bad)
    }
}
