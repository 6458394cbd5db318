//! One definition of a file, with its own text, tree and errors.

use std::ops::Range;

use lam_base::Span;

use super::composed::ComposedNames;
use super::{Lexicon, Lexis, SyntaxError, Token};

/// What the kit needs to know of a language's tree for one item.
pub trait Tree: Send + Sync + 'static {
    /// The definition, without the comments and space around it.
    fn span(&self) -> Span;

    fn name(&self) -> Option<ItemName>;

    /// Whether the item can have an error that depends on other items.
    fn involves_others(&self) -> bool {
        false
    }
}

pub enum ItemName {
    Written(Span),
    /// The text leaves the name out, so editors point at this span instead.
    Implied(&'static str, Span),
}

/// Its text includes the comments above it and the rest of its last line.
#[derive(Debug, PartialEq)]
pub struct Item<T, L: 'static = Lexicon> {
    pub text: Box<str>,
    /// Nothing if it has no tokens, or none that make sense.
    pub tree: Option<T>,
    pub errors: Vec<SyntaxError>,
    /// Where the first error, shown or not, turns the tree into a guess.
    pub first_error: Option<u32>,
    pub(super) composed: ComposedNames,
    pub(super) lexicon: &'static L,
}

impl<T: Tree, L: Lexis> Item<T, L> {
    /// The name at a span, in the form in which names are compared.
    #[inline]
    pub fn word(&self, span: Span) -> &str {
        self.composed.get(span).unwrap_or_else(|| &self.text[span])
    }

    /// The name that the item defines, and where to point at it.
    pub fn name(&self) -> Option<(&str, Span)> {
        Some(match self.tree.as_ref()?.name()? {
            ItemName::Written(span) => (self.word(span), span),
            ItemName::Implied(name, span) => (name, span),
        })
    }

    /// The definition, without the comments and space around it.
    pub fn span(&self) -> Span {
        self.tree.as_ref().map_or(Span::default(), T::span)
    }

    pub fn tokens_and_comments(&self) -> impl Iterator<Item = Token<L::Kind>> {
        self.lexicon.tokens_and_comments(&self.text)
    }

    pub fn tokens(&self) -> Vec<Token<L::Kind>> {
        self.tokens_and_comments().filter(|token| token.kind != L::COMMENT).collect()
    }

    /// The comment lines just above the definition, without their markers.
    pub fn documentation(&self) -> Option<String> {
        self.documentation_above(self.span().start)
    }

    /// The same for a part of the definition, which starts at an offset.
    pub fn documentation_above(&self, start: u32) -> Option<String> {
        let blocks: Vec<_> =
            self.comments_above(start).into_iter().map(|span| without_markers(&self.text[span])).collect();
        Some(blocks.join("\n").trim().to_owned()).filter(|text| !text.is_empty())
    }

    pub(crate) fn documentation_spans(&self) -> Vec<Span> {
        self.comments_above(self.span().start)
    }

    fn comments_above(&self, start: u32) -> Vec<Span> {
        let above = &self.text[..start as usize];
        let line_ends = |gap: Range<usize>| above[gap].replace("\r\n", "\n").matches(['\n', '\r']).count();
        let mut comments = Vec::new();
        // Comments that end the line of a tuple's `,` belong to the item before it.
        let mut trails_comma = false;
        let mut previous = 0;
        let tokens = self.lexicon.tokens_and_comments(above).map(Some).chain([None]);
        for token in tokens {
            let ends = line_ends(previous..token.map_or(above.len(), |token| token.span.start as usize));
            if ends > usize::from(!trails_comma) {
                comments.clear();
            }
            trails_comma &= ends == 0;
            let Some(token) = token else { break };
            if token.kind == L::COMMENT {
                comments.push(token.span);
            } else {
                comments.clear();
                trails_comma = true;
            }
            previous = token.span.end as usize;
        }
        comments
    }
}

fn without_markers(comment: &str) -> String {
    let Some(block) = comment.strip_prefix("/*") else {
        return comment.trim_start_matches('/').trim().to_owned();
    };
    let block = block.strip_suffix("*/").unwrap_or(block).replace("\r\n", "\n");
    let lines: Vec<_> =
        block.split(['\n', '\r']).map(|line| line.trim().trim_start_matches('*').trim()).collect();
    lines.join("\n").trim().to_owned()
}
