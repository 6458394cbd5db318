//! One version of an open document and of its program, in the protocol's terms. Any thread may read it.

use std::sync::Arc;

use lam_analysis::{Analysis, DEFAULT_BUDGET};
use lam_base::{ColumnUnit, Diagnostic, Edit, FileId, Markup, Place, Point, Span, Text};
use lam_ide::{Evidence, Report, Snapshot};
use tower_lsp::lsp_types::*;

use crate::capabilities::Capabilities;
use crate::open_files::OpenFiles;
use crate::sent_tokens::SentTokens;

#[derive(Clone)]
pub(crate) struct View {
    pub uri: Url,
    pub version: i32,
    /// The program that starts at the document.
    pub snapshot: Arc<Snapshot>,
    /// `None` while the analysis runs.
    pub finished_analysis: Option<Arc<Analysis>>,
    /// What the client is shown. `None` while the analysis runs.
    pub report: Option<Arc<Report>>,
    pub capabilities: Arc<Capabilities>,
    /// Shared by all versions of the document.
    pub sent_tokens: Arc<SentTokens>,
    pub files: Arc<OpenFiles>,
}

impl View {
    pub(crate) fn new(
        uri: Url,
        snapshot: Snapshot,
        capabilities: Arc<Capabilities>,
        files: Arc<OpenFiles>,
    ) -> Self {
        let (snapshot, sent_tokens) = (Arc::new(snapshot), Arc::default());
        Self {
            uri,
            version: 0,
            snapshot,
            finished_analysis: None,
            report: None,
            capabilities,
            sent_tokens,
            files,
        }
    }

    /// The finished analysis. While that runs, an outline, which has the calls but no verdicts.
    pub(crate) fn analysis(&self) -> Arc<Analysis> {
        self.finished_analysis.clone().unwrap_or_else(|| Arc::new(self.snapshot.outline(DEFAULT_BUDGET)))
    }

    /// What the search of schedules has added to the analysis so far.
    pub(crate) fn evidence(&self) -> &Evidence {
        self.report.as_ref().map_or(&Evidence::Types, |report| &report.evidence)
    }

    /// None while the analysis runs.
    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        self.report.as_ref().map_or(&[], |report| &report.diagnostics)
    }

    /// The same, having read the other files that share names with the program.
    pub(crate) fn with_relatives(&self) -> Self {
        Self {
            snapshot: self.snapshot.with_relatives().map_or_else(|| self.snapshot.clone(), Arc::new),
            ..self.clone()
        }
    }

    /// A position in any file that the snapshot has read.
    pub(crate) fn point_in(&self, uri: &Url, position: Position) -> Option<Point> {
        let file = if *uri == self.uri { self.file() } else { self.files.file(uri) };
        let text = self.snapshot.has_read(file).then(|| self.snapshot.text(file))?;
        Some(file.point(span(text, Range::new(position, position), self.capabilities.encoding).start))
    }

    /// The document's own.
    pub(crate) fn file(&self) -> FileId {
        self.snapshot.root
    }

    pub(crate) fn whole(&self) -> Place {
        self.snapshot.whole(self.file())
    }

    pub(crate) fn point(&self, position: Position) -> Point {
        self.place(Range::new(position, position)).start()
    }

    pub(crate) fn place(&self, range: Range) -> Place {
        self.file().place(span(self.snapshot.text(self.file()), range, self.capabilities.encoding))
    }

    pub(crate) fn position(&self, point: Point) -> Position {
        let position = self.snapshot.text(point.file).position(point.offset, self.capabilities.encoding);
        Position::new(position.line, position.column)
    }

    pub(crate) fn range(&self, place: Place) -> Range {
        Range::new(self.position(place.start()), self.position(place.end()))
    }

    pub(crate) fn uri_of(&self, file: FileId) -> Url {
        (file != self.file()).then(|| self.files.uri(file)).flatten().unwrap_or_else(|| self.uri.clone())
    }

    pub(crate) fn location(&self, place: Place) -> Location {
        Location::new(self.uri_of(place.file), self.range(place))
    }

    pub(crate) fn text_edits(&self, edits: &[Edit]) -> Vec<TextEdit> {
        edits.iter().map(|edit| TextEdit::new(self.range(edit.place), edit.text.clone())).collect()
    }

    /// Includes the document's version if the client supports that, so that it can refuse an outdated edit.
    pub(crate) fn workspace_edit(&self, edits: &[Edit]) -> WorkspaceEdit {
        let by_file = edits
            .chunk_by(|a, b| a.place.file == b.place.file)
            .map(|edits| (edits[0].place.file, self.text_edits(edits)));
        if !self.capabilities.versioned_edits {
            return WorkspaceEdit::new(by_file.map(|(file, edits)| (self.uri_of(file), edits)).collect());
        }
        let versioned = by_file.map(|(file, edits)| TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier {
                uri: self.uri_of(file),
                version: (file == self.file()).then_some(self.version),
            },
            edits: edits.into_iter().map(OneOf::Left).collect(),
        });
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(versioned.collect())),
            ..Default::default()
        }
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
pub(crate) fn span(text: &Text, range: Range, encoding: ColumnUnit) -> Span {
    let offset =
        |at: Position| text.offset(lam_base::Position { line: at.line, column: at.character }, encoding);
    let (start, end) = (offset(range.start), offset(range.end));
    Span { start: start.min(end), end: start.max(end) }
}
