//! One version of a document, for reading on any thread.

use std::sync::Arc;

use lam_ide::{Analysis, DEFAULT_BUDGET, Document, Encoding, Fix, Markup, Span, Text};
use tower_lsp::lsp_types::*;

use crate::capabilities::Capabilities;
use crate::sent_tokens::SentTokens;

#[derive(Clone)]
pub(crate) struct Snapshot {
    pub uri: Url,
    pub version: i32,
    pub document: Arc<Document>,
    /// `None` while the analysis runs.
    pub finished_analysis: Option<Arc<Analysis>>,
    pub capabilities: Arc<Capabilities>,
    /// Shared by all versions of the document.
    pub sent_tokens: Arc<SentTokens>,
}

impl Snapshot {
    pub(crate) fn new(uri: Url, version: i32, document: Document, capabilities: Arc<Capabilities>) -> Self {
        let document = Arc::new(document);
        Self { uri, version, document, finished_analysis: None, capabilities, sent_tokens: Arc::default() }
    }

    /// The finished analysis. While that runs, an outline, which has the calls but no verdicts.
    pub(crate) fn analysis(&self) -> Arc<Analysis> {
        self.finished_analysis.clone().unwrap_or_else(|| Arc::new(self.document.outline(DEFAULT_BUDGET)))
    }

    pub(crate) fn offset(&self, position: Position) -> u32 {
        self.span(Range::new(position, position)).start
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        span(self.document.text(), range, self.capabilities.encoding)
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let position = self.document.text().position(offset, self.capabilities.encoding);
        Position::new(position.line, position.column)
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }

    pub(crate) fn text_edits(&self, edits: Vec<Fix>) -> Vec<TextEdit> {
        edits.into_iter().map(|Fix { span, text }| TextEdit::new(self.range(span), text)).collect()
    }

    /// Includes the version if the client supports that, so that it can refuse an outdated edit.
    pub(crate) fn workspace_edit(&self, edits: Vec<Fix>) -> WorkspaceEdit {
        let (uri, edits) = (self.uri.clone(), self.text_edits(edits));
        if !self.capabilities.versioned_edits {
            return WorkspaceEdit::new([(uri, edits)].into());
        }
        let edit = TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier::new(uri, self.version),
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(vec![edit])), ..Default::default() }
    }
}

pub(crate) fn markup_content(markup: &Markup, format: &MarkupKind) -> MarkupContent {
    let value = if *format == MarkupKind::Markdown { markup.markdown() } else { markup.plain() };
    MarkupContent { kind: format.clone(), value }
}

/// Plain text is sent as a bare string, which every client understands.
pub(crate) fn documentation(markup: &Markup, format: &MarkupKind) -> Documentation {
    match format {
        MarkupKind::Markdown => Documentation::MarkupContent(markup_content(markup, format)),
        MarkupKind::PlainText => Documentation::String(markup.plain()),
    }
}

/// A reversed range is turned round, and one that reaches past the end is cut off there.
pub(crate) fn span(text: &Text, range: Range, encoding: Encoding) -> Span {
    let offset =
        |at: Position| text.offset(lam_ide::Position { line: at.line, column: at.character }, encoding);
    let (start, end) = (offset(range.start), offset(range.end));
    Span { start: start.min(end), end: start.max(end) }
}
