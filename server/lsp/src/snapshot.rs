//! One version of a document, for reading on any thread.

use std::sync::Arc;

use lam_ide::{Analysis, DEFAULT_BUDGET, Document, Encoding, Span, Text};
use tower_lsp::lsp_types::{Location, Position, Range, Url};

use crate::abilities::Abilities;

#[derive(Clone)]
pub(crate) struct Snapshot {
    pub uri: Url,
    pub version: i32,
    pub document: Arc<Document>,
    /// Nothing while it runs.
    pub finished_analysis: Option<Arc<Analysis>>,
    pub client: Arc<Abilities>,
}

impl Snapshot {
    /// The finished analysis, or while that runs, one that knows all but the verdicts.
    pub(crate) fn analysis(&self) -> Arc<Analysis> {
        self.finished_analysis.clone().unwrap_or_else(|| Arc::new(self.document.outline(DEFAULT_BUDGET)))
    }

    pub(crate) fn offset(&self, position: Position) -> u32 {
        span(self.document.text(), Range::new(position, position), self.client.encoding).start
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let position = self.document.text().position(offset, self.client.encoding);
        Position::new(position.line, position.column)
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }
}

/// A range that is reversed, or reaches past the end, is put right.
pub(crate) fn span(text: &Text, range: Range, encoding: Encoding) -> Span {
    let offset =
        |at: Position| text.offset(lam_ide::Position { line: at.line, column: at.character }, encoding);
    let (start, end) = (offset(range.start), offset(range.end));
    Span { start: start.min(end), end: start.max(end) }
}
