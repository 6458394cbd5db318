//! The tokens that only lams have, and what people write for them by habit.

use lam_front::parsing::TokenKind::{Ampersand, Comma, Equals, Plus};
use lam_front::parsing::{Curable, Lexicon, NearMiss, OwnToken};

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
        '&' => NearMiss::of_run(text, |c| c == '&', "`&&` is not an operator")
            .help("write one `&`")
            .fix("&")
            .meaning(Ampersand),
        '|' => NearMiss::of_run(text, |c| c == '|', "`|` is not an operator")
            .help("write `+` for one or the other, or `&` for both at once")
            .fix("+")
            .fix("&")
            .meaning(Plus),
        '"' => NearMiss::of_line(text, "lams have no quoted names")
            .help("if these are behavioural types, give the file the extension `.contracts`"),
        ':' if text.starts_with(":=") => NearMiss::new(2, "lams have no `:=`").write("=").meaning(Equals),
        ':' => one("lams have no `:`").help("leave types out, and write `=` before a body"),
        '[' | '{' | '<' | '⟨' => one("lams have only round brackets").write("("),
        ']' | '}' | '⟩' => one("lams have only round brackets").write(")"),
        '∧' | '⊗' | '∥' | '‖' => one("this symbol is not an operator")
            .help("write `&` for both at once")
            .fix("&")
            .meaning(Ampersand),
        '\'' => one("a name may end with `'`, but starts with it only in `.contracts` files").remove(),
        '-' | '→' if first == '→' || text.starts_with("->") => {
            NearMiss::of_run(text, |c| c == '>', "lams have no arrows")
                .help("write a wait as a pair, `(x, y)`, and `=` before a body")
                .meaning(Comma)
        }
        '-' if !text.starts_with("--") => one("a name cannot hold `-`").write("_"),
        _ => return None,
    })
}
