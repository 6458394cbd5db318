//! The list of diagnostics that the client has for each file. Several programs can add to one.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};

use tower_lsp::lsp_types::notification::PublishDiagnostics;
use tower_lsp::lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};

use crate::transport::{Outbox, decoded_uri};

/// The parts of one file's list, by the decoded URI of the program that gave each.
type Parts = BTreeMap<String, Vec<Diagnostic>>;

pub(crate) struct Lists {
    outbox: Outbox,
    /// By decoded URI.
    files: Mutex<HashMap<String, Parts>>,
}

impl Lists {
    pub(crate) fn new(outbox: Outbox) -> Self {
        Self { outbox, files: Mutex::default() }
    }

    /// Replaces what one program says of one file, and sends the file's whole list.
    pub(crate) fn set(&self, program: &Url, file: Url, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
        let (mut files, key) =
            (self.files.lock().unwrap_or_else(PoisonError::into_inner), decoded_uri(&file));
        let mut parts = files.remove(&key).unwrap_or_default();
        parts.insert(decoded_uri(program), diagnostics);
        parts.retain(|_, part| !part.is_empty());
        // Each program that has a file reports its errors, and they are shown once.
        let mut list = Vec::new();
        for part in parts.values() {
            let new: Vec<_> = part.iter().filter(|diagnostic| !list.contains(*diagnostic)).cloned().collect();
            list.extend(new);
        }
        files.extend((!parts.is_empty()).then_some((key, parts)));
        self.outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(file, list, version));
    }
}
