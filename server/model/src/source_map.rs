use compact_str::CompactString;
use lam_syntax::Span;

use crate::{AtomId, NameId};

/// Where the names and atoms of one function stand in its item.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    pub(crate) names: Vec<NameSource>,
    /// One for each node. Those of operators mean nothing.
    pub(crate) nodes: Vec<Span>,
}

#[derive(Clone, Debug)]
pub struct NameSource {
    /// The first place that spells the name.
    pub span: Span,
    /// Set for a field of a record that the text leaves as the variable at `span`.
    pub field: Option<CompactString>,
}

impl SourceMap {
    pub fn name(&self, name: NameId) -> &NameSource {
        &self.names[name.index()]
    }

    /// How the name reads, given the text of the item.
    pub fn spelling(&self, name: NameId, text: &str) -> String {
        let NameSource { span, field } = self.name(name);
        match field {
            Some(field) => format!("{}.{field}", &text[*span]),
            None => text[*span].to_owned(),
        }
    }

    pub fn atom(&self, atom: AtomId) -> Span {
        self.nodes[atom.index()]
    }
}
