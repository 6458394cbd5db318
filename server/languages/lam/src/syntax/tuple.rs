//! The paper's spelling, `( f(x) = L, L )`: the only rules that span several items.

use lam_front::ItemId;
use lam_front::parsing::{ItemSet, SyntaxError};

use super::tree::{Head, LamFile, LamTree};

/// Whether brackets stand around the whole program.
pub(crate) fn is_bracketed(file: &LamFile) -> bool {
    matches!(file[ItemId::default()].tree, Some(LamTree::OpenTuple(_)))
}

pub(crate) fn tuple_errors(file: &LamFile, parts: &ItemSet) -> Vec<SyntaxError> {
    let mut errors = Vec::new();
    let mut open = None;
    for id in parts.iter() {
        let is_last = file.ids().next_back() == Some(id);
        let mut report = |span, message| errors.push(SyntaxError::new(file.locate(id, span), message));
        match &file[id].tree {
            Some(LamTree::OpenTuple(span)) if id.index() == 0 => open = Some(*span),
            Some(LamTree::OpenTuple(span)) => report(*span, "this `(` is never closed"),
            Some(LamTree::Definition(definition)) => {
                if definition.head == Head::ImpliedMain && !is_last {
                    report(
                        definition.body.span,
                        "only the last item of a tuple goes without a name: write `main =` before it",
                    );
                }
                if let Some(close) = definition.closes_tuple
                    && !(is_last && open.take().is_some())
                {
                    report(close, "this `)` closes nothing");
                }
            }
            None => {}
        }
    }
    errors.extend(open.map(|span| SyntaxError::new(span, "this `(` is never closed")));
    errors
}
