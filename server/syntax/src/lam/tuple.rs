//! The paper's spelling, `( f(x) = L, L )`: the only rules that span several items.

use super::Head;
use crate::{Item, ItemSet, SourceFile, SyntaxError, Tree};

pub(crate) fn is_tuple_part(item: &Item) -> bool {
    match &item.tree {
        Tree::OpenTuple(_) => true,
        Tree::Definition(definition) => {
            definition.closes_tuple.is_some() || definition.head == Head::ImpliedMain
        }
        Tree::Method(_) | Tree::Blank => false,
    }
}

pub(crate) fn tuple_errors(file: &SourceFile, parts: &ItemSet) -> Vec<SyntaxError> {
    let mut errors = Vec::new();
    let mut open = None;
    for id in parts.iter() {
        let is_last = file.ids().next_back() == Some(id);
        let mut report = |span, message| errors.push(SyntaxError::new(file.locate(id, span), message));
        match &file[id].tree {
            Tree::OpenTuple(span) if id.index() == 0 => open = Some(*span),
            Tree::OpenTuple(span) => report(*span, "this `(` is never closed"),
            Tree::Definition(definition) => {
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
            Tree::Method(_) | Tree::Blank => {}
        }
    }
    errors.extend(open.map(|span| SyntaxError::new(span, "this `(` is never closed")));
    errors
}
