//! Which names can be given, and which must stay.

use lam_front::WordKind;
use lam_front::parsing::Lexis;

use crate::library::is_library_module;
use crate::names::is_http_callable;
use crate::syntax::tree::{Declaration, DeclarationKind, FunctionBody, Identifier, MethodSignature};
use crate::syntax::{AbsLexicon, AbsToken};

/// Types and constructors that literals, statements or annotations rely on, even if a program declares them itself.
const KNOWN_BY_NAME: &str = "Object Fut Destiny Exception Unit Bool True False Int Rat Float String List Nil Cons \
                             Atomic Cost DataSize DC Deadline Foreign HTTPCallable HTTPName Scheduler";

pub(super) fn pin_of_method(method: &MethodSignature) -> Option<&'static str> {
    if method.name.text == "run" && method.parameters.is_empty() {
        return Some("a method called `run` starts by itself");
    }
    is_http_callable(method).then_some("HTTP requests call it by its name")
}

/// `name` is the declaration's own, or that of one of its constructors.
pub(super) fn pin_of_declaration(name: &Identifier, tree: &Declaration) -> Option<&'static str> {
    let is_foreign = tree.annotations.iter().any(|annotation| annotation.name() == Some("Foreign"));
    match &tree.kind {
        DeclarationKind::Module(_) => {
            is_library_module(name.as_str()).then_some("it replaces a module of the library")
        }
        DeclarationKind::Function(function) => matches!(function.body, FunctionBody::Builtin(_))
            .then_some("a back end finds a builtin function by its name"),
        DeclarationKind::Class(_) | DeclarationKind::Trait(_) => {
            is_foreign.then_some("a back end finds a foreign class by its name")
        }
        _ => KNOWN_BY_NAME
            .split(' ')
            .any(|known| known == name.last())
            .then_some("ABS gives that name a meaning of its own"),
    }
}

pub(crate) fn fault_of_name(kind: WordKind, new: &str) -> Option<&'static str> {
    let is_word = |word: &str, wanted| {
        let mut tokens = AbsLexicon.tokens_and_comments(word);
        tokens.next().is_some_and(|token| token.kind == wanted && token.span.range().len() == word.len())
    };
    let is_keyword =
        AbsToken::KEYWORDS.iter().chain(AbsToken::SOFT_KEYWORDS).any(|it| it.spelling() == Some(new));
    let (fits, rule) = match kind {
        _ if is_keyword => (false, "it is a keyword"),
        WordKind::Module => (
            new.split('.').all(|part| is_word(part, AbsToken::Upper)),
            "that of a module is words that start with a capital, between dots",
        ),
        WordKind::Class
        | WordKind::Interface
        | WordKind::Type
        | WordKind::TypeParameter
        | WordKind::Constructor => (
            is_word(new, AbsToken::Upper),
            "this one must start with a capital, and go on with letters, digits and `_`",
        ),
        _ => (
            is_word(new, AbsToken::Lower),
            "this one must start with a small letter, and go on with letters, digits and `_`",
        ),
    };
    (!fits).then_some(rule)
}
