//! The semantic tokens that the client last got for a document, from which a delta is computed.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use tower_lsp::lsp_types::SemanticToken;

/// The tokens, and the result id under which they were sent.
#[derive(Default)]
pub(crate) struct SentTokens(Mutex<Option<(String, Vec<SemanticToken>)>>);

impl SentTokens {
    /// Gives the id of the new tokens, and the previous id and tokens.
    pub(crate) fn replace(
        &self,
        tokens: Vec<SemanticToken>,
    ) -> (String, Option<(String, Vec<SemanticToken>)>) {
        // Ids are unique in the process, so one from before a document was reopened matches nothing.
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed).to_string();
        (id.clone(), self.0.lock().unwrap_or_else(PoisonError::into_inner).replace((id, tokens)))
    }
}
