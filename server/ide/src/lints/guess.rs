use crate::{Diagnostic, Fix};

/// Another reading of a file. Its warning is shown only if the file would deadlock when so read.
pub(super) struct Guess {
    /// Its fix gives the other reading.
    pub warning: Diagnostic,
    /// A part of that reading. If it deadlocks by itself, the text is taken to be meant as it is.
    pub unless: Option<Vec<Fix>>,
}

impl From<Diagnostic> for Guess {
    fn from(warning: Diagnostic) -> Self {
        Self { warning, unless: None }
    }
}
