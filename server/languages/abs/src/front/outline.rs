//! The declarations of a file and their members, as an editor lists them.

use lam_base::Span;
use lam_front::{OutlineKind, OutlineMember};

use crate::syntax::AbsItem;
use crate::syntax::tree::{Annotation, DeclarationKind, Identifier, MethodSignature};

pub(super) fn kind(item: &AbsItem) -> OutlineKind {
    match item.tree.as_ref().map(|tree| &tree.kind) {
        Some(DeclarationKind::Class(_) | DeclarationKind::Trait(_)) => OutlineKind::Class,
        Some(DeclarationKind::Interface(_)) => OutlineKind::Interface,
        Some(DeclarationKind::Data(_) | DeclarationKind::Synonym(_) | DeclarationKind::Exception(_)) => {
            OutlineKind::Type
        }
        Some(DeclarationKind::Function(_) | DeclarationKind::Main(_)) => OutlineKind::Function,
        _ => OutlineKind::Module,
    }
}

/// The fields and methods of a class, or the methods of an interface.
pub(super) fn members<'a>(item: &'a AbsItem) -> Vec<OutlineMember<'a>> {
    let method = |own: &'a MethodSignature, whole| {
        member(item, OutlineKind::Method, &own.name, &own.annotations, whole)
    };
    match item.tree.as_ref().map(|tree| &tree.kind) {
        Some(DeclarationKind::Class(class)) => {
            let fields = class.fields.iter();
            let fields = fields
                .map(|field| member(item, OutlineKind::Field, &field.name, &field.annotations, field.span));
            let methods = class.methods.iter();
            fields
                .chain(methods.map(|own| method(&own.signature, own.signature.span.to(own.body.span))))
                .collect()
        }
        Some(DeclarationKind::Interface(interface)) => {
            interface.methods.iter().map(|own| method(own, own.span)).collect()
        }
        _ => Vec::new(),
    }
}

fn member<'a>(
    item: &AbsItem,
    kind: OutlineKind,
    name: &'a Identifier,
    annotations: &[Annotation],
    whole: Span,
) -> OutlineMember<'a> {
    // Recovery from a syntax error can leave the name outside.
    let span = Span { start: whole.start.min(name.span.start), end: whole.end.max(name.span.end) };
    OutlineMember {
        kind,
        name: name.as_str(),
        name_span: name.span,
        span,
        signature: header(item, annotations, span),
    }
}

/// The text of a declaration between its annotations and its body, on one line.
pub(super) fn header(item: &AbsItem, annotations: &[Annotation], whole: Span) -> String {
    let annotated = annotations.last().map(|last| last.value.span.end).filter(|&end| whole.touches(end));
    let text = match annotated {
        Some(start) => item.text[Span { start, ..whole }].split_once(']').unwrap_or_default().1,
        None => &item.text[whole],
    };
    text.split(['{', '=', ';']).next().unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ")
}
