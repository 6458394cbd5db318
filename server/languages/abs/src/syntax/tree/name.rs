use compact_str::CompactString;
use lam_base::Span;

/// A name such as `x`, `Bank` or `ABS.StdLib.head`.
#[derive(Clone, Debug, PartialEq)]
pub struct Identifier {
    /// With its dots and without spaces, in the form in which names are compared.
    pub text: CompactString,
    pub span: Span,
}

impl Identifier {
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The `ABS.StdLib` of `ABS.StdLib.head`.
    pub fn qualifier(&self) -> Option<&str> {
        self.text.rsplit_once('.').map(|(module, _)| module)
    }

    /// The `head` of `ABS.StdLib.head`.
    pub fn last(&self) -> &str {
        self.text.rsplit_once('.').map_or(&self.text, |(_, last)| last)
    }
}
