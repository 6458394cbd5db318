//! The tokens that only contracts have, and what people write for them by habit.

use lam_front::parsing::TokenKind::*;
use lam_front::parsing::{Curable, Lexicon, NearMiss, OwnToken};

pub(crate) static LEXICON: Lexicon =
    Lexicon { text_name: "a contract", name_marks: &[], own_token, near_miss };

fn own_token(text: &str) -> Option<OwnToken> {
    let (kind, length) = match text.as_bytes() {
        [b'\'', ..] => (Variable, Some(1 + LEXICON.name_length(&text[1..])).filter(|&length| length > 1)?),
        [b'"', ..] => return Some(quoted_name(text)),
        [b':', ..] => (Colon, 1),
        [b'[', ..] => (OpenBracket, 1),
        [b']', ..] => (CloseBracket, 1),
        [b'{', ..] => (OpenBrace, 1),
        [b'}', ..] => (CloseBrace, 1),
        [b'<', ..] => (OpenAngle, 1),
        [b'>', ..] => (CloseAngle, 1),
        [b'.', ..] => (Dot, 1),
        [b'!', ..] => (Bang, 1),
        [b'|', b'|', ..] => (Bars, 2),
        [b'-', b'>', ..] => (Arrow, 2),
        [b'~', b'>', ..] => (FutureArrow, 2),
        _ => return None,
    };
    Some(OwnToken::new(kind, length))
}

fn quoted_name(text: &str) -> OwnToken {
    let ends = |c: char| c == '"' || c == ':' || c.is_control() || c.is_whitespace();
    let end = text[1..].find(ends).map_or(text.len(), |length| 1 + length);
    let is_closed = text[end..].starts_with('"');
    OwnToken { kind: String, length: end + usize::from(is_closed), is_malformed: !is_closed }
}

fn near_miss(text: &str) -> Option<NearMiss> {
    let (first, one) = (text.chars().next()?, |message| NearMiss::of_character(text, message));
    Some(match first {
        '&' => NearMiss::of_run(text, |c| c == '&', "contracts have no `&`")
            .help("write `||` for both at once")
            .fix("||")
            .meaning(Bars),
        '|' => one("one `|` is not an operator")
            .help("write `||` for both at once, or `+` for one or the other")
            .fix("||")
            .fix("+")
            .meaning(Bars),
        '“' | '”' => {
            requoted(text, "a curly quote cannot enclose a name").help("write the straight quote `\"`")
        }
        '"' => requoted(text, "this name lacks a quote").help("put it between two, as in `\"Class.method\"`"),
        '\'' => one("`'` only starts a name, as in `'a`").help("put a method's name in double quotes"),
        '=' | '→' if first == '→' || text.starts_with("=>") => {
            NearMiss::of_run(text, |c| c == '>', "this is not the arrow before a result")
                .write("->")
                .meaning(Arrow)
        }
        '=' => one("contracts have `:`, not `=`")
            .help("if this is a lam program, give the file the extension `.lam`"),
        _ => return None,
    })
}

/// A method's name whose quotes are wrong. The first is at the start of the text.
fn requoted(text: &str, message: &'static str) -> NearMiss {
    let miss = NearMiss::of_run(text, |c| c != ':' && !c.is_control() && !c.is_whitespace(), message);
    match text[..miss.length()].trim_matches(['"', '“', '”']) {
        "" => miss,
        name => miss.fix(format!("\"{name}\"")),
    }
}
