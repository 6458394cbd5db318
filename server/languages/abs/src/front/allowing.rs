//! `// lam: allow(circularity)`.

use lam_base::{Code, Place};
use lam_front::Allowing;

use super::program::AbsProgram;
use crate::problem::Spot;
use crate::syntax::AbsToken;

const MARK: &str = "lam:";

impl Allowing for AbsProgram {
    fn allowing_comments(&self, code: Code) -> Vec<Place> {
        let files = &self.parsed.loaded.files;
        let items = files.members().iter().flat_map(|member| member.items());
        let mut comments = Vec::new();
        for (id, item) in items.filter(|(_, item)| item.text.contains(MARK)) {
            for token in item.tokens_and_comments().filter(|token| token.kind == AbsToken::Comment) {
                if allowed_code(&item.text[token.span]) == Some(code.as_str()) {
                    comments.push(files.place(Spot::new(id, token.span)));
                }
            }
        }
        comments
    }
}

/// The comment must start with it, and may go on with a reason.
fn allowed_code(comment: &str) -> Option<&str> {
    let words = comment.trim_start_matches(['/', '*']).trim_start().strip_prefix(MARK)?;
    Some(words.trim_start().strip_prefix("allow(")?.split_once(')')?.0.trim())
}
