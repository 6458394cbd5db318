//! The tokens that only contracts have, and what people write for them by habit.

use lam_front::parsing::TokenKind::*;
use lam_front::parsing::{Lexicon, NearMiss, OwnToken};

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
        '&' | '|' => {
            let message =
                "contracts have no such operator: write `||` for both at once, or `+` for one or the other";
            NearMiss::of_run(text, |c| c == '&', message).meaning(Bars)
        }
        '“' | '”' => one("a curly quote cannot enclose a name: write the straight quote `\"`"),
        '"' => one("a method's name stands between two quotes, as in `\"Class.method\"`"),
        '\'' => one("`'` only starts a name, as in `'a`: a method's name stands in double quotes"),
        '=' | '→' if first == '→' || text.starts_with("=>") => {
            NearMiss::of_run(text, |c| c == '>', "the arrow before a result is written `->`").meaning(Arrow)
        }
        '=' => {
            one("contracts have `:`, not `=`: if this is a lam program, give the file the extension `.lam`")
        }
        _ => return None,
    })
}
