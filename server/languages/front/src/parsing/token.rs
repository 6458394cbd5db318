use lam_base::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    /// A name that starts with a quote, such as `'a`.
    Variable,
    /// A name between double quotes.
    String,
    Zero,
    Ampersand,
    Plus,
    Semicolon,
    Bars,
    Comma,
    Colon,
    Equals,
    Arrow,
    FutureArrow,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    OpenAngle,
    CloseAngle,
    Dot,
    Bang,
    At,
    Comment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K = TokenKind> {
    pub kind: K,
    pub span: Span,
}

impl TokenKind {
    /// How a token of this kind changes the depth of brackets.
    pub fn nesting(self) -> isize {
        match self {
            Self::OpenParen | Self::OpenBracket | Self::OpenBrace | Self::OpenAngle => 1,
            Self::CloseParen | Self::CloseBracket | Self::CloseBrace | Self::CloseAngle => -1,
            _ => 0,
        }
    }
}

/// The tokens of a text without its comments. The kinds have their own list, since parsers read only those.
pub struct Tokens<'a, K = TokenKind> {
    pub text: &'a str,
    pub kinds: Vec<K>,
    pub spans: Vec<Span>,
}

impl<K: Copy + PartialEq> Tokens<'_, K> {
    pub fn kind(&self, index: usize) -> Option<K> {
        self.kinds.get(index).copied()
    }

    /// The white space and comments before a token.
    pub fn gap_before(&self, index: usize) -> Span {
        let start = index.checked_sub(1).map_or(0, |previous| self.spans[previous].end);
        Span { start, end: self.spans[index].start }
    }

    pub fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.text[self.gap_before(index)].contains(['\n', '\r'])
    }

    pub fn in_first_column(&self, index: usize) -> bool {
        self.text[self.gap_before(index)].ends_with(['\n', '\r'])
    }

    /// The first token of the line that holds `index`, unless a token of kind `stop` comes between.
    pub fn line_start(&self, index: usize, stop: K) -> Option<usize> {
        let mut first = index;
        while !self.starts_line(first) {
            first -= 1;
            if self.kinds[first] == stop {
                return None;
            }
        }
        Some(first)
    }
}
