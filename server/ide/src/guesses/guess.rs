use lam_base::{Diagnostic, Edit};

/// Another reading of a program. Its warning is shown only if the program would deadlock when so read.
pub(super) struct Guess {
    /// Its fix gives the other reading.
    pub warning: Diagnostic,
    /// A part of that reading. If it deadlocks by itself, the text is taken to be meant as it is.
    pub unless: Option<Vec<Edit>>,
}

impl From<Diagnostic> for Guess {
    fn from(warning: Diagnostic) -> Self {
        Self { warning, unless: None }
    }
}
