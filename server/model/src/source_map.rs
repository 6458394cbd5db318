use compact_str::CompactString;
use lam_syntax::{Item, Span};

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
    /// Set for a part of the record that the variable at `span` stands for: `next`, or `next.owner`.
    pub field: Option<CompactString>,
}

impl SourceMap {
    pub fn name(&self, name: NameId) -> &NameSource {
        &self.names[name.index()]
    }

    /// How the name reads, given its item.
    pub fn spelling(&self, name: NameId, item: &Item) -> String {
        let NameSource { span, field } = self.name(name);
        match field {
            Some(field) => format!("{}.{field}", item.word(*span)),
            None => item.word(*span).to_owned(),
        }
    }

    pub fn atom(&self, atom: AtomId) -> Span {
        self.nodes[atom.index()]
    }
}
