//! The tokens that only lams have, and what people write for them by habit.

use lam_front::parsing::TokenKind::{Ampersand, Comma, Equals, Plus};
use lam_front::parsing::{Lexicon, NearMiss, OwnToken};

pub(crate) static LEXICON: Lexicon =
    Lexicon { text_name: "a lam", name_marks: &['.', '\'', '′'], own_token, near_miss };

fn own_token(text: &str) -> Option<OwnToken> {
    match text.as_bytes() {
        [b'&', b'&', ..] => None,
        [b'&', ..] => Some(OwnToken::new(Ampersand, 1)),
        [b'=', ..] => Some(OwnToken::new(Equals, 1)),
        _ => None,
    }
}

fn near_miss(text: &str) -> Option<NearMiss> {
    let (first, one) = (text.chars().next()?, |message| NearMiss::of_character(text, message));
    Some(match first {
        '&' => {
            NearMiss::of_run(text, |c| c == '&', "`&&` is not an operator: write one `&`").meaning(Ampersand)
        }
        '|' => {
            let message = "`|` is not an operator: write `+` for one or the other, or `&` for both at once";
            NearMiss::of_run(text, |c| c == '|', message).meaning(Plus)
        }
        '"' => NearMiss::of_line(
            text,
            "lams have no quoted names: if these are behavioural types, give the file the extension `.contracts`",
        ),
        ':' if text.starts_with(":=") => {
            NearMiss { length: 2, ..one("a definition is written with `=` alone").meaning(Equals) }
        }
        ':' => one("lams have no `:`: names have no types, and a body follows `=`"),
        '[' | '{' | '<' | '⟨' => one("lams have only round brackets: write `(`"),
        ']' | '}' | '⟩' => one("lams have only round brackets: write `)`"),
        '∧' | '⊗' | '∥' | '‖' => one("both at once is written `&`").meaning(Ampersand),
        '\'' => one("a name may end with `'`, but starts with it only in `.contracts` files"),
        '-' | '→' if first == '→' || text.starts_with("->") => {
            let message = "lams have no arrows: a wait is a pair, `(x, y)`, and a body follows `=`";
            NearMiss::of_run(text, |c| c == '>', message).meaning(Comma)
        }
        '-' if !text.starts_with("--") => one("a name cannot hold `-`: write `_`"),
        _ => return None,
    })
}
