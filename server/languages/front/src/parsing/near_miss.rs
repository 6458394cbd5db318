//! What people write by habit, or paste from elsewhere, that is no token of ours.

use std::borrow::Cow;

use lam_base::Span;

use super::{Curable, SyntaxError, TokenKind};

/// The paper's macros, and how each is typed.
const LATEX: [(&str, &str); 4] = [("\\sparop", "&"), ("\\seq", "+"), ("\\pinull", "0"), ("$", "")];

pub struct NearMiss {
    /// Its spans count from the start of the mistake.
    error: SyntaxError,
    /// The token that was probably meant, with which parsing goes on.
    pub meant: Option<TokenKind>,
}

impl Curable for NearMiss {
    fn error_mut(&mut self) -> Option<&mut SyntaxError> {
        Some(&mut self.error)
    }
}

impl NearMiss {
    /// A mistake of so many bytes.
    pub fn new(length: usize, message: impl Into<Cow<'static, str>>) -> Self {
        Self { error: SyntaxError::new(Span::new(0, length), message), meant: None }
    }

    /// A mistake of one character, at the start of `text`.
    pub fn of_character(text: &str, message: impl Into<Cow<'static, str>>) -> Self {
        Self::of_run(text, |_| false, message)
    }

    /// A mistake of the first character, and of those after it for which `goes_on` holds.
    pub fn of_run(text: &str, goes_on: fn(char) -> bool, message: impl Into<Cow<'static, str>>) -> Self {
        let length = text.char_indices().skip(1).find(|&(_, c)| !goes_on(c)).map_or(text.len(), |(at, _)| at);
        Self::new(length, message)
    }

    pub fn of_line(text: &str, message: &'static str) -> Self {
        Self::of_run(text, |c| c != '\n' && c != '\r', message)
    }

    /// A line that starts with another language's mark for a comment.
    pub fn of_foreign_comment(text: &str, message: &'static str) -> Self {
        let rest = text.chars().next().map_or(text, |mark| text.trim_start_matches(mark));
        Self::of_line(text, message).help("write `//`").fix_at(Span::new(0, text.len() - rest.len()), "//")
    }

    /// A `/*` that nothing closes. It is taken to end with its line.
    pub fn of_open_comment(text: &str) -> Self {
        Self::of_line(text, "this comment is never closed").help("add `*/`").fix_after(" */")
    }

    pub fn meaning(self, meant: TokenKind) -> Self {
        Self { meant: Some(meant), ..self }
    }

    /// How many bytes the mistake covers.
    pub fn length(&self) -> usize {
        self.error.span.end as usize
    }

    /// The error for a mistake that starts where `span` does.
    pub fn at(self, span: Span) -> SyntaxError {
        SyntaxError { span, ..self.error.shifted(span.start) }
    }

    /// Explains a first character that nobody would type on purpose.
    pub fn of_foreign_character(text: &str, text_name: &str) -> Self {
        let one = |message: String| NearMiss::of_character(text, message);
        match text.chars().next().unwrap_or_default() {
            '\x1b' => {
                let rest = text[1..].trim_start_matches(|c| matches!(c, '[' | ';' | '0'..='9'));
                let length = text.len() - rest.strip_prefix(['m', 'K']).unwrap_or(rest).len();
                NearMiss::new(length, "this is a terminal's colour code")
                    .help("save the text again without colours")
            }
            '\0' => NearMiss::new(1, "this is a NUL character, so the file is probably binary, not text")
                .help("save it as text, in UTF-8"),
            '\u{fffd}' => NearMiss::of_character(text, "this character stands for bytes that were lost")
                .help("check the file's encoding"),
            wide @ '\u{ff01}'..='\u{ff5e}' => {
                // The full-width forms of East Asian keyboards are in the order of ASCII.
                let plain = char::from((u32::from(wide) - 0xff01) as u8 + b'!');
                one(format!("`{wide}` is a full-width character"))
                    .help(format!("write `{plain}`"))
                    .fix(plain.to_string())
            }
            other if other.is_ascii_graphic() => one(format!("`{other}` has no meaning in {text_name}")),
            other => one(format!("the character U+{:04X} has no meaning in {text_name}", u32::from(other))),
        }
    }
}

/// Explains the start of `text`, where no token begins.
pub(super) fn in_any_language(text: &str, text_name: &str) -> NearMiss {
    let (one, comment) = (
        |message| NearMiss::of_character(text, message),
        |message| NearMiss::of_foreign_comment(text, message),
    );
    match text.chars().next().unwrap_or_default() {
        '#' => comment("`#` does not start a comment"),
        '%' => comment("`%` starts a comment only in LaTeX"),
        '-' if text.starts_with("--") => comment("`--` does not start a comment"),
        '/' => comment("one `/` does not start a comment"),
        '‘' | '’' | '´' | '`' => {
            one("a curly quote or an accent is not a prime").help("write the straight quote `'`").fix("'")
        }
        '\\' | '$' => latex(text),
        '*' if text.starts_with("*/") => {
            NearMiss::new(2, "this `*/` closes no comment").help(NESTED_COMMENTS)
        }
        '∨' | '⊕' => one("this symbol is not an operator")
            .help("write `+` for one or the other")
            .fix("+")
            .meaning(TokenKind::Plus),
        '∅' => {
            one("`∅` is not a term").help("write `0` for no wait at all").fix("0").meaning(TokenKind::Zero)
        }
        '0'..='9' => NearMiss::of_run(text, char::is_alphanumeric, "a name cannot start with a digit")
            .help("put a letter before it")
            .meaning(TokenKind::Name),
        _ => NearMiss::of_foreign_character(text, text_name),
    }
}

/// The help for a `*/` too many.
pub const NESTED_COMMENTS: &str = "comments do not nest, so keep only the `*/` where the comment should end";

fn latex(text: &str) -> NearMiss {
    let miss = NearMiss::of_line(text, "this looks like LaTeX")
        .help("write plain text, with `&` for `\\sparop`, `+` for `\\seq` and `0` for `\\pinull`");
    let typed = |line: String, (command, plain): &(&str, &str)| line.replace(command, plain);
    let plain = LATEX.iter().fold(text[..miss.length()].to_owned(), typed);
    // Other macros would be left, or the braces of these.
    if plain.contains(['\\', '{']) { miss } else { miss.fix(plain) }
}
