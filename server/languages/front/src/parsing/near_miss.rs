//! What people write by habit, or paste from elsewhere, that is no token of ours.

use std::borrow::Cow;

use super::TokenKind;

pub struct NearMiss {
    /// How many bytes the mistake covers.
    pub length: usize,
    /// The token that was probably meant, with which parsing goes on.
    pub meant: Option<TokenKind>,
    pub message: Cow<'static, str>,
}

impl NearMiss {
    /// A mistake of one character, at the start of `text`.
    pub fn of_character(text: &str, message: impl Into<Cow<'static, str>>) -> Self {
        Self::of_run(text, |_| false, message)
    }

    /// A mistake of the first character, and of those after it for which `goes_on` holds.
    pub fn of_run(text: &str, goes_on: fn(char) -> bool, message: impl Into<Cow<'static, str>>) -> Self {
        let length = text.char_indices().skip(1).find(|&(_, c)| !goes_on(c)).map_or(text.len(), |(at, _)| at);
        Self { length, meant: None, message: message.into() }
    }

    pub fn of_line(text: &str, message: &'static str) -> Self {
        Self::of_run(text, |c| c != '\n' && c != '\r', message)
    }

    pub fn meaning(self, meant: TokenKind) -> Self {
        Self { meant: Some(meant), ..self }
    }

    /// Explains a first character that nobody would type on purpose.
    pub fn of_foreign_character(text: &str, text_name: &str) -> Self {
        let one = |message| NearMiss::of_character(text, message);
        match text.chars().next().unwrap_or_default() {
            '\x1b' => {
                let message = "this is a terminal's colour code: save the text again without colours";
                let code = NearMiss::of_run(text, |c| matches!(c, '[' | ';' | '0'..='9'), message);
                NearMiss {
                    length: code.length + usize::from(text[code.length..].starts_with(['m', 'K'])),
                    ..code
                }
            }
            '\0' => one("this is a NUL character, so the file is probably binary, not text"),
            '\u{fffd}' => one("this character stands for bytes that were lost: check the file's encoding"),
            other => NearMiss::of_character(text, unexpected(other, text_name)),
        }
    }
}

/// Explains the start of `text`, where no token begins.
pub(super) fn in_any_language(text: &str, text_name: &str) -> NearMiss {
    let (one, line) =
        (|message| NearMiss::of_character(text, message), |message| NearMiss::of_line(text, message));
    match text.chars().next().unwrap_or_default() {
        '#' => line("`#` does not start a comment: write `//`"),
        '%' => line("`%` starts a comment only in LaTeX: write `//`"),
        '-' if text.starts_with("--") => line("`--` does not start a comment: write `//`"),
        '‘' | '’' | '´' | '`' => {
            one("a curly quote or an accent is not a prime: write the straight quote `'`")
        }
        '\\' | '$' => line(
            "this looks like LaTeX: write plain text, with `&` for `\\sparop`, `+` for `\\seq` and `0` for `\\pinull`",
        ),
        '*' if text.starts_with("*/") => {
            NearMiss { length: 2, ..one("this `*/` closes no comment: comments do not nest") }
        }
        '/' => line("one `/` does not start a comment: write `//`"),
        '∨' | '⊕' => one("one or the other is written `+`").meaning(TokenKind::Plus),
        '∅' => one("no wait at all is written `0`").meaning(TokenKind::Zero),
        '0'..='9' => NearMiss::of_run(text, char::is_alphanumeric, "a name cannot start with a digit")
            .meaning(TokenKind::Name),
        _ => NearMiss::of_foreign_character(text, text_name),
    }
}

fn unexpected(c: char, place: &str) -> String {
    if let '\u{ff01}'..='\u{ff5e}' = c {
        // The full-width forms of East Asian keyboards are in the order of ASCII.
        let plain = char::from((u32::from(c) - 0xff01) as u8 + b'!');
        format!("`{c}` is a full-width character: write `{plain}`")
    } else if c.is_ascii_graphic() {
        format!("`{c}` has no meaning in {place}")
    } else {
        format!("the character U+{:04X} has no meaning in {place}", u32::from(c))
    }
}
