//! The paper's spelling, `( f(x) = L, L )`: the only rules that span several items.

use lam_front::ItemId;
use lam_front::parsing::{Curable, ItemSet, SyntaxError, never_closed};

use super::mistakes::UNOPENED;
use super::tree::{Head, LamFile, LamTree};

/// Whether brackets stand around the whole program.
pub(crate) fn is_bracketed(file: &LamFile) -> bool {
    matches!(file[ItemId::default()].tree, Some(LamTree::OpenTuple(_)))
}

pub(crate) fn tuple_errors(file: &LamFile, parts: &ItemSet) -> Vec<SyntaxError> {
    let mut errors = Vec::new();
    let mut open = None;
    for id in parts.iter() {
        let (item, is_last) = (&file[id], file.ids().next_back() == Some(id));
        let mut report = |error: SyntaxError| errors.push(error.shifted(file.start(id)));
        match &item.tree {
            Some(LamTree::OpenTuple(span)) if id.index() == 0 => open = Some(never_closed(&item.text, *span)),
            Some(LamTree::OpenTuple(span)) => report(never_closed(&item.text, *span)),
            Some(LamTree::Definition(definition)) => {
                if definition.head == Head::ImpliedMain && !is_last {
                    let message = "only the last item of a tuple goes without a name";
                    let error = SyntaxError::new(definition.body.span, message);
                    report(error.help("write `main =` before it").fix_before("main = "));
                }
                if let Some(close) = definition.closes_tuple
                    && !(is_last && open.take().is_some())
                {
                    report(SyntaxError::new(close, "this `)` closes nothing").help(UNOPENED).fix(""));
                }
            }
            None => {}
        }
    }
    errors.extend(open);
    errors
}
