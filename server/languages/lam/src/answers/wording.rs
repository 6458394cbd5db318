use lam_base::{Code, Diagnostic};
use lam_front::{ItemId, WaitAt, Wording};

use crate::resolved::ResolvedLam;
use crate::syntax::{TermKind, definition_of};

impl Wording for ResolvedLam {
    fn help(&self, diagnostic: &Diagnostic) -> Option<&'static str> {
        Some(match diagnostic.code {
            Code::Circularity if diagnostic.waits().count() == 1 => {
                "a name waits for itself, so give this wait two different names, or remove it"
            }
            Code::Circularity => {
                "take the names in one order everywhere, or keep two of these waits apart with `+` in place of `&`"
            }
            Code::DuplicateFunction => "rename one of them, or join their bodies with `+`",
            _ => return None,
        })
    }

    fn wait_at(&self, id: ItemId, offset: u32) -> Option<WaitAt<'_>> {
        let item = &self.file[id];
        let terms = definition_of(item)?.body.descendants();
        terms.filter(|term| term.span.range().contains(&(offset as usize))).find_map(|term| {
            let TermKind::Pair { from, to, awaits } = term.kind else { return None };
            Some(WaitAt { span: term.span, from: item.word(from), to: item.word(to), awaits })
        })
    }

    fn parameter_number(&self, id: ItemId, name: &str) -> Option<usize> {
        let item = &self.file[id];
        Some(definition_of(item)?.parameters().iter().position(|&span| item.word(span) == name)? + 1)
    }
}
