//! What people write by habit, or paste from elsewhere, that is no token of ours.

use std::borrow::Cow;

use crate::{Language, TokenKind};

pub(crate) struct NearMiss {
    /// How many bytes the mistake covers.
    pub length: usize,
    /// The token that was probably meant, with which parsing goes on.
    pub meant: Option<TokenKind>,
    pub message: Cow<'static, str>,
}

/// Explains the start of `text`, where no token begins.
pub(crate) fn explain(text: &str, language: Language) -> NearMiss {
    let first = text.chars().next().unwrap_or_default();
    let one = first.len_utf8();
    let run = |goes_on: fn(char) -> bool| one + text[one..].find(|c| !goes_on(c)).unwrap_or(text.len() - one);
    let line = || run(|c| c != '\n' && c != '\r');
    let lam = language == Language::Lam;

    let (length, meant, message) = match first {
        '#' => (line(), None, "`#` does not start a comment: write `//`"),
        '%' => (line(), None, "`%` starts a comment only in LaTeX: write `//`"),
        '-' if text.starts_with("--") => (line(), None, "`--` does not start a comment: write `//`"),
        '&' if lam => {
            (run(|c| c == '&'), Some(TokenKind::Ampersand), "`&&` is not an operator: write one `&`")
        }
        '|' if lam => (
            run(|c| c == '|'),
            Some(TokenKind::Plus),
            "`|` is not an operator: write `+` for one or the other, or `&` for both at once",
        ),
        '&' | '|' => (
            run(|c| c == '&'),
            Some(TokenKind::Bars),
            "contracts have no such operator: write `||` for both at once, or `+` for one or the other",
        ),
        '‘' | '’' | '´' | '`' => {
            (one, None, "a curly quote or an accent is not a prime: write the straight quote `'`")
        }
        '“' | '”' if !lam => {
            (one, None, "a curly quote cannot enclose a name: write the straight quote `\"`")
        }
        '"' => (
            line(),
            None,
            "lams have no quoted names: if these are behavioural types, give the file the extension `.contracts`",
        ),
        '\\' | '$' => (
            line(),
            None,
            "this looks like LaTeX: write plain text, with `&` for `\\sparop`, `+` for `\\seq` and `0` for `\\pinull`",
        ),
        ':' if lam && text.starts_with(":=") => {
            (2, Some(TokenKind::Equals), "a definition is written with `=` alone")
        }
        ':' if lam => (one, None, "lams have no `:`: names have no types, and a body follows `=`"),
        '[' | '{' | '<' | '⟨' if lam => (one, None, "lams have only round brackets: write `(`"),
        ']' | '}' | '⟩' if lam => (one, None, "lams have only round brackets: write `)`"),
        '*' if text.starts_with("*/") => (2, None, "this `*/` closes no comment: comments do not nest"),
        '/' => (line(), None, "one `/` does not start a comment: write `//`"),
        '∧' | '⊗' | '∥' | '‖' if lam => {
            (one, Some(TokenKind::Ampersand), "both at once is written `&`")
        }
        '∨' | '⊕' => (one, Some(TokenKind::Plus), "one or the other is written `+`"),
        '∅' => (one, Some(TokenKind::Zero), "no wait at all is written `0`"),
        '\'' if lam => (one, None, "a name may end with `'`, but starts with it only in `.contracts` files"),
        '\'' => (one, None, "`'` only starts a name, as in `'a`: a method's name stands in double quotes"),
        '=' | '→' if first == '→' && !lam || text.starts_with("=>") => {
            (run(|c| c == '>'), Some(TokenKind::Arrow), "the arrow before a result is written `->`")
        }
        '=' => (
            one,
            None,
            "contracts have `:`, not `=`: if this is a lam program, give the file the extension `.lam`",
        ),
        '0'..='9' => (run(char::is_alphanumeric), Some(TokenKind::Name), "a name cannot start with a digit"),
        '-' | '→' if lam && (first == '→' || text.starts_with("->")) => (
            run(|c| c == '>'),
            Some(TokenKind::Comma),
            "lams have no arrows: a wait is a pair, `(x, y)`, and a body follows `=`",
        ),
        '-' if lam => (one, None, "a name cannot hold `-`: write `_`"),
        '\x1b' => {
            let code = run(|c| matches!(c, '[' | ';' | '0'..='9'));
            let length = code + usize::from(text[code..].starts_with(['m', 'K']));
            (length, None, "this is a terminal's colour code: save the text again without colours")
        }
        '\0' => (one, None, "this is a NUL character, so the file is probably binary, not text"),
        '\u{fffd}' => {
            (one, None, "this character stands for bytes that were lost: check the file's encoding")
        }
        _ => return NearMiss { length: one, meant: None, message: unexpected(first, language).into() },
    };
    NearMiss { length, meant, message: message.into() }
}

fn unexpected(c: char, language: Language) -> String {
    let place = match language {
        Language::Lam => "a lam",
        Language::Contracts => "a contract",
    };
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
