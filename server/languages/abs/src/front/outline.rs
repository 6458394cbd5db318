//! The declarations of a file and their members, as an editor lists them.

use lam_base::Span;
use lam_front::{OutlineKind, OutlineMember};

use crate::editing;
use crate::syntax::AbsItem;
use crate::syntax::tree::{
    Annotation, DeclarationKind, Identifier, MethodDeclaration, MethodSet, MethodSignature,
};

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

/// The fields and methods of a class, the methods of an interface or a trait, or the constructors of a type.
pub(super) fn members<'a>(item: &'a AbsItem) -> Vec<OutlineMember<'a>> {
    let method = |own: &'a MethodSignature, whole| {
        member(item, OutlineKind::Method, &own.name, &own.annotations, whole)
    };
    let with_body = |own: &'a MethodDeclaration| method(&own.signature, own.signature.span.to(own.body.span));
    let field = |name, annotations, whole| member(item, OutlineKind::Field, name, annotations, whole);
    match item.tree.as_ref().map(|tree| &tree.kind) {
        Some(DeclarationKind::Class(class)) => {
            let parameters =
                class.parameters.iter().map(|it| field(&it.name, &[][..], it.ty.span.to(it.name.span)));
            let fields = class.fields.iter().map(|it| field(&it.name, &it.annotations, it.span));
            parameters.chain(fields).chain(class.methods.iter().map(with_body)).collect()
        }
        Some(DeclarationKind::Interface(interface)) => {
            interface.methods.iter().map(|own| method(own, own.span)).collect()
        }
        Some(DeclarationKind::Trait(declared)) => match &declared.value.base {
            MethodSet::Methods(methods) => methods.iter().map(with_body).collect(),
            MethodSet::Trait(_) => Vec::new(),
        },
        Some(DeclarationKind::Data(data)) => {
            let names = data.constructors.iter().map(|constructor| &constructor.name);
            names.map(|name| member(item, OutlineKind::Constructor, name, &[], name.span)).collect()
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
    item.text[editing::header(&item.text, annotations, whole)]
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}
