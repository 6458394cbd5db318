//! The set of tokens that would have fitted where parsing stopped.

use super::TokenKind::{self, *};

#[derive(Clone, Copy, Default)]
pub(super) struct Expected(u32);

impl FromIterator<TokenKind> for Expected {
    #[inline]
    fn from_iter<I: IntoIterator<Item = TokenKind>>(kinds: I) -> Self {
        Self(kinds.into_iter().fold(0, |set, kind| set | 1 << kind as u32))
    }
}

impl Expected {
    #[inline]
    pub(super) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn contains(self, kind: TokenKind) -> bool {
        self.0 & 1 << kind as u32 != 0
    }

    pub(super) fn has_closing_bracket(self) -> bool {
        [CloseParen, CloseBracket, CloseBrace, CloseAngle].into_iter().any(|kind| self.contains(kind))
    }

    /// "`,` or `)`", without the kinds that are `hidden`.
    pub(super) fn in_words(self, hidden: &[TokenKind]) -> std::string::String {
        let words = [
            (Name, "a name"),
            (Variable, "a name such as `'a`"),
            (String, "a method's name in quotes"),
            (Ampersand, "`&`"),
            (Semicolon, "`;`"),
            (Plus, "`+`"),
            (Bars, "`||`"),
            (Comma, "`,`"),
            (Colon, "`:`"),
            (Equals, "`=`"),
            (Arrow, "`->`"),
            (Bang, "`!`"),
            (OpenParen, "`(`"),
            (CloseParen, "`)`"),
            (CloseBracket, "`]`"),
            (OpenBrace, "`{`"),
            (CloseBrace, "`}`"),
            (OpenAngle, "`<`"),
            (CloseAngle, "`>`"),
        ];
        let fitting: Vec<_> = words
            .iter()
            .filter(|(kind, _)| self.contains(*kind) && !hidden.contains(kind))
            .map(|(_, word)| *word)
            .collect();
        match fitting.as_slice() {
            [] => "the next definition".into(),
            [only] => (*only).into(),
            [rest @ .., last] => format!("{} or {last}", rest.join(", ")),
        }
    }
}
