//! Names are compared in Unicode's composed form, NFC. Systems differ in whether they save `é` as
//! one character or as two, and nobody can see which.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use lam_base::Span;

/// The form in which a name is compared with others.
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) { name.into() } else { name.nfc().collect() }
}

/// The composed forms of those names of an item that are not written so. Nearly always empty.
#[derive(Debug, Default, PartialEq)]
pub(super) struct ComposedNames(Box<[(Span, Box<str>)]>);

impl ComposedNames {
    /// The tokens are in order. A quoted name is kept without its quotes.
    pub(super) fn new(text: &str, tokens: impl Iterator<Item = Span>) -> Self {
        if text.is_ascii() {
            return Self::default();
        }
        let changed = |token: Span| {
            let name = text[token].trim_matches('"');
            let start = token.start as usize + usize::from(text[token].starts_with('"'));
            let Cow::Owned(form) = composed(name) else { return None };
            Some((Span::new(start, start + name.len()), form.into()))
        };
        Self(tokens.filter_map(changed).collect())
    }

    #[inline]
    pub(super) fn get(&self, name: Span) -> Option<&str> {
        self.0.binary_search_by_key(&name, |entry| entry.0).ok().map(|index| &*self.0[index].1)
    }
}
