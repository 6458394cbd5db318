//! What is wrong with a definition that parses.

use lam_base::wording::{counted, shortened};
use lam_base::{Code, Diagnostic};
use lam_front::errors::{UndefinedCalls, duplicate, miscounted_arguments, too_many_parameters};
use lam_front::parsing::TokenKind;
use lam_front::{Definitions, ItemId, Scope};
use lam_model::MAX_PARAMETERS;
use rustc_hash::FxHashSet;

use crate::syntax::{Head, LamFile, definition_of};

/// The first word of each item that has a syntax error. A call of such a name waits for its header to be finished.
pub(crate) fn half_typed_names(file: &LamFile) -> FxHashSet<&str> {
    let items: FxHashSet<_> = file.errors().map(|error| file.item_at(error.span.start)).collect();
    let first_word = |id: ItemId| {
        let first = file[id].tokens().into_iter().next().filter(|token| token.kind == TokenKind::Name)?;
        Some(file[id].word(first.span))
    };
    items.into_iter().filter_map(first_word).collect()
}

pub(crate) fn errors_of(
    id: ItemId,
    file: &LamFile,
    definitions: &dyn Definitions,
    undefined: &mut UndefinedCalls,
    is_half_typed: impl Fn(&str) -> bool,
) -> Vec<Diagnostic> {
    let (item, items, mut errors) = (&file[id], definitions.items(), Vec::new());
    // What the parser recovered is a guess, and one error at a time is enough.
    let Some(definition) = definition_of(item).filter(|_| item.errors.is_empty()) else { return errors };
    // Only the last item of a tuple is a term. Any other without `=` is likelier a header than a call.
    if definition.head == Head::ImpliedMain && file.ids().next_back() != Some(id) {
        return errors;
    }
    let (own, parameters) = (items.get(id), definition.parameters());

    let first = definitions.lookup(own.name).filter(|&first| first != id);
    errors.extend(first.map(|first| duplicate(own, items.get(first))));
    errors.extend((parameters.len() > MAX_PARAMETERS).then(|| too_many_parameters(own, parameters.len())));
    let mut scope = Scope::default();
    for &parameter in parameters {
        if let Some(first) = scope.get(item.word(parameter)) {
            let [function, name] = [own.name, &item.text[parameter]].map(shortened);
            let message = format!("`{function}` has more than one parameter called `{name}`");
            let error = Diagnostic::new(Code::DuplicateParameter, own.locate(parameter), message);
            errors.push(error.with_related(own.locate(parameters[first.index()]), "the first is here"));
        }
        scope.push(item.word(parameter));
    }

    for (function, arguments) in definition.calls() {
        let name = item.word(function);
        let Some(callee) = definitions.lookup(name) else {
            if !is_half_typed(name) {
                errors.push(undefined.error(name, &item.text[function], own.locate(function)));
            }
            continue;
        };
        let expected = definition_of(&file[callee]).map_or(0, |callee| callee.parameters().len());
        if expected != arguments.names.len() && file[callee].errors.is_empty() {
            let message = miscounted_arguments(name, expected, arguments.names.len());
            let defined =
                format!("`{}` is defined here, with {}", shortened(name), counted(expected, "parameter"));
            let error =
                Diagnostic::new(Code::ArityMismatch, own.locate(function.to(arguments.span)), message);
            errors.push(error.with_related(items.get(callee).name_place(), defined));
        }
    }
    errors
}
