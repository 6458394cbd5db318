//! What makes a program be analysed again.

use lam_base::FileId;
use tower_lsp::lsp_types::TextDocumentContentChangeEvent;

pub(crate) enum Change {
    Text {
        version: i32,
        edits: Vec<TextDocumentContentChangeEvent>,
    },
    Budget(u64),
    /// The workspace has new values for the options of the languages.
    Options,
    /// A file that the program imports, or might.
    OtherFile(FileId),
}

impl Change {
    pub(crate) fn version(&self) -> Option<i32> {
        match self {
            Self::Text { version, .. } => Some(*version),
            Self::Budget(_) | Self::Options | Self::OtherFile(_) => None,
        }
    }
}
