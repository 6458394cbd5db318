//! What is wrong with a definition that parses.

use lam_syntax::lam::TermKind;
use lam_syntax::{ItemId, SourceFile};

use crate::scope::Scope;
use crate::{MAX_PARAMETERS, Problem, ProblemKind};

pub(super) fn of_item(
    file: &SourceFile,
    item: ItemId,
    lookup: impl Fn(&str) -> Option<ItemId>,
) -> Vec<Problem> {
    let mut problems = Vec::new();
    let mut report = |span, kind| problems.push(Problem { item, span, kind });
    let (Some(definition), Some((name, name_span))) = (file[item].definition(), file[item].name()) else {
        return problems;
    };
    // What the parser recovered is a guess, and one error at a time is enough.
    if !file[item].errors.is_empty() {
        return problems;
    }
    let (word, parameters) = (|span| file[item].word(span), definition.parameters());

    if let Some(first) = lookup(name).filter(|&first| first != item) {
        report(name_span, ProblemKind::DuplicateFunction { first });
    }
    if parameters.len() > MAX_PARAMETERS {
        report(name_span, ProblemKind::TooManyParameters { count: parameters.len() });
    }
    let mut scope = Scope::default();
    for &parameter in parameters {
        if let Some(first) = scope.get(word(parameter)) {
            report(parameter, ProblemKind::DuplicateParameter { first: parameters[first.index()] });
        }
        scope.push(word(parameter));
    }

    for term in definition.body.descendants() {
        let TermKind::Call { function, arguments } = &term.kind else { continue };
        let Some(callee) = lookup(word(*function)) else {
            report(*function, ProblemKind::Undefined { name: word(*function).into() });
            continue;
        };
        let expected = file[callee].definition().map_or(0, |callee| callee.parameters().len());
        let found = arguments.names.len();
        if expected != found && file[callee].errors.is_empty() {
            report(term.span, ProblemKind::ArityMismatch { callee, expected, found });
        }
    }
    problems
}
