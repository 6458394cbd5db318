//! One definition to one function.

use lam_base::Span;
use lam_front::{NameSource, PackedName, Scope, SourceMap};
use lam_model::{Builder, Function, FunctionId, MAX_PARAMETERS, NameId, Pair};

use crate::syntax::{LamItem, Term, TermKind, definition_of};

/// Keeps its buffers from one definition to the next.
#[derive(Default)]
pub(super) struct Lowerer<'a> {
    scope: Scope<PackedName<'a>>,
    builder: Builder,
    arguments: Vec<NameId>,
    source_map: Option<SourceMap>,
}

/// Few functions ever need a map, so it is made on demand, by lowering again.
pub(crate) fn source_map(item: &LamItem) -> SourceMap {
    let mut lowerer = Lowerer { source_map: Some(SourceMap::default()), ..Lowerer::default() };
    lowerer.lower(item, |_| Some(FunctionId::default()));
    lowerer.source_map.unwrap_or_default()
}

impl<'a> Lowerer<'a> {
    /// Gives nothing if `resolve` has no id for some callee.
    pub(super) fn lower(
        &mut self,
        item: &'a LamItem,
        mut resolve: impl FnMut(&str) -> Option<FunctionId>,
    ) -> Option<Function> {
        let definition = definition_of(item)?;
        let parameters = definition.parameters();
        self.scope.clear();
        let has_bad_header = item.first_error.is_some_and(|error| error < definition.body.span.start);
        let mut broken = has_bad_header || parameters.len() > MAX_PARAMETERS;
        for &parameter in parameters {
            let spelling = item.word(parameter).into();
            broken |= self.scope.get(spelling).is_some();
            self.declare(spelling, parameter);
        }
        let resolved = self.term(item, &definition.body, &mut resolve);
        let function = self.builder.finish(parameters.len(), self.scope.count());
        resolved.map(|()| function.broken_if(broken).unfinished_if(!item.errors.is_empty()))
    }

    /// The parser's limit on nesting bounds the recursion.
    fn term(
        &mut self,
        item: &'a LamItem,
        term: &Term,
        resolve: &mut impl FnMut(&str) -> Option<FunctionId>,
    ) -> Option<()> {
        for child in term.children() {
            self.term(item, child, resolve)?;
        }
        match &term.kind {
            TermKind::Zero | TermKind::Error(_) => self.builder.zero(),
            TermKind::Pair { .. } if !is_certain(item, term) => self.builder.zero(),
            &TermKind::Pair { from, to, awaits } => {
                let pair = Pair { from: self.name(item, from), to: self.name(item, to), awaits };
                self.builder.pair(pair);
            }
            TermKind::Call { function, arguments } => {
                let callee = resolve(item.word(*function))?;
                let is_certain = is_certain(item, term);
                for &argument in &arguments.names {
                    // A doubtful call stays for the call graph. With names of its own, it is on no cycle here.
                    let name = match is_certain {
                        true => self.name(item, argument),
                        false => self.declare(item.word(argument).into(), argument),
                    };
                    self.arguments.push(name);
                }
                self.builder.call(callee, self.arguments.drain(..));
            }
            TermKind::All(terms) => self.builder.all(terms.len()),
            TermKind::Any(terms) => self.builder.any(terms.len()),
            TermKind::Group(_) => {}
        }
        if let Some(map) = &mut self.source_map {
            map.nodes.resize(self.builder.node_count(), term.span);
        }
        Some(())
    }

    #[inline]
    fn name(&mut self, item: &'a LamItem, span: Span) -> NameId {
        let spelling = item.word(span).into();
        self.scope.get(spelling).unwrap_or_else(|| self.declare(spelling, span))
    }

    #[inline]
    fn declare(&mut self, spelling: PackedName<'a>, span: Span) -> NameId {
        if let Some(map) = &mut self.source_map {
            map.names.push(NameSource { span, field: None });
        }
        self.scope.push(spelling)
    }
}

/// Whether a pair or a call is whole before the first error. No text after it can take its waits away.
fn is_certain(item: &LamItem, atom: &Term) -> bool {
    item.first_error.is_none_or(|error| atom.span.end <= error && item.text[atom.span].ends_with([')', '@']))
}
