//! Cutting text into items, and parsing each on its own.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use crate::composed::ComposedNames;
use crate::parsing::Piece;
use crate::token::Tokens;
use crate::{ErrorKind, Language, Span, SyntaxError, TokenKind, contracts, lam, lexer};

/// From this many items on, parsing on all cores pays for waking them.
const PARALLEL_ITEMS: usize = 1000;

/// How many bad tokens of one item are reported. More than that is not lam at all.
const LEXICAL_ERRORS: usize = 20;

/// One definition, with the comments above it and the rest of its last line.
#[derive(Debug, PartialEq)]
pub struct Item {
    pub text: Box<str>,
    pub tree: Tree,
    pub errors: Vec<SyntaxError>,
    composed: ComposedNames,
}

#[derive(Debug, PartialEq)]
pub enum Tree {
    Definition(lam::Definition),
    Method(Box<contracts::Method>),
    /// The bracket that opens a program written as a tuple.
    OpenTuple(Span),
    /// No tokens, or none that make sense.
    Blank,
}

impl Item {
    /// The name at a span, in the form in which names are compared.
    #[inline]
    pub fn word(&self, span: Span) -> &str {
        self.composed.get(span).unwrap_or_else(|| &self.text[span])
    }

    pub fn definition(&self) -> Option<&lam::Definition> {
        if let Tree::Definition(definition) = &self.tree { Some(definition) } else { None }
    }

    pub fn method(&self) -> Option<&contracts::Method> {
        if let Tree::Method(method) = &self.tree { Some(method) } else { None }
    }

    /// The name that the item defines, and where to point at it.
    pub fn name(&self) -> Option<(&str, Span)> {
        match &self.tree {
            Tree::Definition(definition) => match definition.head {
                lam::Head::Named { name, .. } => Some((self.word(name), name)),
                lam::Head::ImpliedMain => Some((lam::MAIN, definition.body.span)),
                lam::Head::Missing => None,
            },
            Tree::Method(method) => Some((self.word(method.name), method.name)),
            Tree::OpenTuple(_) | Tree::Blank => None,
        }
    }

    /// The definition without the comments and space around it.
    pub fn span(&self) -> Span {
        match &self.tree {
            Tree::Definition(definition) => definition.span,
            Tree::Method(method) => method.span,
            Tree::OpenTuple(span) => *span,
            Tree::Blank => Span::default(),
        }
    }

    /// The comment lines just above the definition, without their markers.
    pub fn documentation(&self) -> Option<String> {
        let blocks: Vec<_> =
            self.documentation_spans().into_iter().map(|span| without_markers(&self.text[span])).collect();
        Some(blocks.join("\n").trim().to_owned()).filter(|text| !text.is_empty())
    }

    pub(crate) fn documentation_spans(&self) -> Vec<Span> {
        let above = &self.text[..self.span().start as usize];
        let line_ends = |gap: Range<usize>| above[gap].replace("\r\n", "\n").matches(['\n', '\r']).count();
        let mut comments = Vec::new();
        // Comments that end the line of a tuple's `,` belong to the item before it.
        let mut trails_comma = false;
        let mut previous = 0;
        let tokens = lexer::tokenize(above, Language::Lam).map(Some).chain([None]);
        for token in tokens {
            let ends = line_ends(previous..token.map_or(above.len(), |token| token.span.start as usize));
            if ends > usize::from(!trails_comma) {
                comments.clear();
            }
            trails_comma &= ends == 0;
            let Some(token) = token else { break };
            if token.kind == TokenKind::Comment {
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

/// A text that has been cut into items, but not parsed.
pub(crate) struct Cut<'a> {
    language: Language,
    tokens: Tokens<'a>,
    errors: Vec<Span>,
    /// The first token and first byte of each item, and then the end of the text.
    bounds: Vec<(usize, u32)>,
}

impl<'a> Cut<'a> {
    pub(crate) fn new(text: &'a str, language: Language) -> Self {
        let (tokens, errors) = lexer::lex(text, language);
        let starts = match language {
            Language::Lam => lam::item_starts(&tokens),
            Language::Contracts => contracts::item_starts(&tokens),
        };
        let mut bounds = vec![(0, 0)];
        bounds.extend(starts.into_iter().map(|first| (first, boundary_before(&tokens, first, language))));
        bounds.push((tokens.kinds.len(), text.len() as u32));
        Self { language, tokens, errors, bounds }
    }

    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn start(&self, index: usize) -> u32 {
        self.bounds[index].1
    }

    pub(crate) fn text(&self, index: usize) -> &'a str {
        &self.tokens.text[Span { start: self.start(index), end: self.start(index + 1) }]
    }

    pub(crate) fn has_unclosed_comment(&self) -> bool {
        self.errors.iter().any(|&error| &self.tokens.text[error] == "/*")
    }

    /// `alone` says that the file has no other item, which lets a bare term be the main lam.
    pub(crate) fn parse(&self, items: Range<usize>, alone: bool) -> Vec<Arc<Item>> {
        if items.len() < PARALLEL_ITEMS {
            return self.parse_in_order(items, alone);
        }
        let starts: Vec<_> = items.clone().step_by(PARALLEL_ITEMS / 4).collect();
        let batch =
            |start: usize| self.parse_in_order(start..items.end.min(start + PARALLEL_ITEMS / 4), alone);
        starts.into_par_iter().flat_map_iter(batch).collect()
    }

    fn parse_in_order(&self, items: Range<usize>, alone: bool) -> Vec<Arc<Item>> {
        match self.language {
            Language::Lam => {
                let parse = lam::item_parser(alone);
                items.map(|index| self.item(index, &parse)).collect()
            }
            Language::Contracts => {
                let parse = contracts::item_parser();
                items.map(|index| self.item(index, &parse)).collect()
            }
        }
    }

    fn item<'s>(
        &'s self,
        index: usize,
        parse: &impl Fn(Piece<'s>, &mut Vec<SyntaxError>) -> Tree,
    ) -> Arc<Item> {
        let ((first, origin), (last, end)) = (self.bounds[index], self.bounds[index + 1]);
        let text = self.text(index);
        let (kinds, spans) = (&self.tokens.kinds[first..last], &self.tokens.spans[first..last]);
        let piece = Piece { language: self.language, text, origin, kinds, spans };
        let mut errors = Vec::new();
        let tree = if kinds.is_empty() { Tree::Blank } else { parse(piece, &mut errors) };

        // What the parser makes of a bad token says less than the token's own error.
        let before = |offset| self.errors.partition_point(|error| error.start < offset);
        let lexical = &self.errors[before(origin)..before(end)];
        if !lexical.is_empty() {
            errors.retain(|error| error.kind == ErrorKind::Limit);
            let shown = |&(count, &error): &(usize, &Span)| {
                count < LEXICAL_ERRORS || &self.tokens.text[error] == "/*"
            };
            let word =
                |(_, error): (usize, &Span)| lexer::error_at(text, error.relative_to(origin), self.language);
            errors.extend(lexical.iter().enumerate().filter(shown).map(word));
        }
        let composed = ComposedNames::new(text, spans.iter().map(|span| span.relative_to(origin)));
        Arc::new(Item { text: text.into(), tree, errors, composed })
    }
}

/// Where the item that begins with token `first` starts: after the line of the previous token.
fn boundary_before(tokens: &Tokens, first: usize, language: Language) -> u32 {
    let gap = tokens.gap_before(first);
    let text = &tokens.text[gap];
    let mut comments = lexer::tokenize(text, language).map(|comment| comment.span.range());
    let mut from = 0;
    loop {
        let comment = comments.next();
        let space = &text[from..comment.as_ref().map_or(text.len(), |comment| comment.start)];
        if let Some(end) = space.find(['\n', '\r']) {
            let length = if space[end..].starts_with("\r\n") { 2 } else { 1 };
            return gap.start + (from + end + length) as u32;
        }
        match comment {
            Some(comment) => from = comment.end,
            None => return gap.end,
        }
    }
}
