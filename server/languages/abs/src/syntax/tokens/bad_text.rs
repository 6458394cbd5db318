//! Why some text is no token.

use lam_base::Span;
use lam_front::parsing::{Curable, NearMiss};

/// Explains the start of a text.
pub(super) fn explain(text: &str) -> NearMiss {
    let line = |message| NearMiss::of_line(text, message);
    match text.chars().next().unwrap_or_default() {
        '/' => NearMiss::of_open_comment(text),
        '"' => closed(
            text,
            line("this string is never closed").help("add `\"` before the end of the line"),
            "\"",
        ),
        '`' => closed(text, line("this template string is never closed").help("add a backtick"), "`"),
        '$' => line("no backtick closes a template string after this `$`")
            .help("add one where the string should end"),
        '#' => NearMiss::of_foreign_comment(text, "`#` does not start a comment"),
        '0'..='9' | '.' => line("a name cannot start with a digit, and a number cannot end in letters"),
        '\'' | '‘' | '’' | '“' | '”' => foreign_string(text),
        '@' => {
            let miss = NearMiss::of_run(text, char::is_alphanumeric, "an annotation does not start with `@`")
                .help("put it in brackets, as in `[Atomic]`");
            match &text[1..miss.length()] {
                "" => miss,
                name => miss.fix(format!("[{name}]")),
            }
        }
        _ => NearMiss::of_foreign_character(text, "ABS"),
    }
}

/// The quote goes before the `;` that ends the line, and before the brackets that the string did not open.
fn closed(text: &str, miss: NearMiss, quote: &'static str) -> NearMiss {
    let line = text[..miss.length()].trim_end();
    let mut inside = line.strip_suffix(';').unwrap_or(line);
    for _ in inside.matches('(').count()..inside.matches(')').count() {
        inside = inside.strip_suffix(')').unwrap_or(inside);
    }
    miss.fix_at(Span::new(inside.len(), inside.len()), quote)
}

fn foreign_string(text: &str) -> NearMiss {
    let quoted = &text[..quoted_length(text)];
    let miss =
        NearMiss::new(quoted.len(), "these quotes make no string").help("write straight double quotes");
    let mut inside = quoted.chars();
    match (inside.next(), inside.next_back()) {
        (Some(_), Some(_)) => miss.fix(format!("\"{}\"", inside.as_str().replace('"', "\\\""))),
        _ => miss,
    }
}

/// Up to the second quote if the line has one, and otherwise the first alone.
fn quoted_length(text: &str) -> usize {
    let line = text.char_indices().take_while(|&(_, c)| c != '\n' && c != '\r');
    let quotes = line.filter(|(_, c)| matches!(c, '\'' | '‘' | '’' | '“' | '”'));
    quotes.take(2).last().map_or(0, |(at, quote)| at + quote.len_utf8())
}
