//! Why some text is no token.

use lam_front::parsing::NearMiss;

/// Explains the start of a text.
pub(super) fn explain(text: &str) -> NearMiss {
    let line = |message| NearMiss::of_line(text, message);
    match text.chars().next().unwrap_or_default() {
        '/' => line("this comment is never closed: add `*/`"),
        '"' => line("this string is never closed: add `\"` before the end of the line"),
        '`' => line("this template string is never closed: add a backtick"),
        '$' => line("no backtick closes a template string after this `$`"),
        '#' => line("`#` does not start a comment: write `//`"),
        '0'..='9' | '.' => line("a name cannot start with a digit, and a number cannot end in letters"),
        '\'' | '‘' | '’' | '“' | '”' => {
            let length = quoted_length(text);
            NearMiss {
                length,
                ..NearMiss::of_character(text, "a string stands between straight double quotes")
            }
        }
        '@' => NearMiss::of_run(
            text,
            char::is_alphanumeric,
            "an annotation is written in brackets, as in `[Atomic]`",
        ),
        _ => NearMiss::of_foreign_character(text, "ABS"),
    }
}

/// Up to the second quote if the line has one, and otherwise the first alone.
fn quoted_length(text: &str) -> usize {
    let line = text.char_indices().take_while(|&(_, c)| c != '\n' && c != '\r');
    let quotes = line.filter(|(_, c)| matches!(c, '\'' | '‘' | '’' | '“' | '”'));
    quotes.take(2).last().map_or(0, |(at, quote)| at + quote.len_utf8())
}
