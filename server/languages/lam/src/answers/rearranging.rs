use lam_base::Span;
use lam_front::{ItemId, Rearranging, Together};

use crate::resolved::ResolvedLam;
use crate::syntax::{Term, TermKind, definition_of};

impl Rearranging for ResolvedLam {
    fn swappable(&self, id: ItemId, atom: Span) -> Vec<(&str, Span)> {
        let item = &self.file[id];
        let mut terms = definition_of(item).into_iter().flat_map(|definition| definition.body.descendants());
        let names = match terms.find(|term| term.span == atom).map(|term| &term.kind) {
            Some(&TermKind::Pair { from, to, .. }) => vec![from, to],
            Some(TermKind::Call { arguments, .. }) => arguments.names.to_vec(),
            _ => Vec::new(),
        };
        names.into_iter().map(|name| (item.word(name), name)).collect()
    }

    fn together(&self, id: ItemId, atoms: [Span; 2]) -> Option<Together> {
        let body = &definition_of(&self.file[id])?.body;
        let (operator, together) = Together::under(body, atoms, Term::children, |term| term.span)?;
        matches!(operator.kind, TermKind::All(_)).then_some(together)
    }
}
