//! Describes the declarations of one item, of the program or the library.

use std::rc::Rc;

use lam_base::{Place, Point, Span};
use lam_front::{Declared, WordKind};

use crate::names::ModuleId;
use crate::syntax::tree::{
    Annotation, ConstructorDeclaration, Declaration, DeclarationKind, Identifier, MethodSignature, TypeUse,
    TypedName,
};

#[derive(Clone, Copy)]
pub(super) struct ItemText<'a> {
    pub text: &'a str,
    /// Nothing in the library.
    pub start: Option<Point>,
    /// Where its names are looked up.
    pub module: ModuleId,
}

impl<'a> ItemText<'a> {
    pub(super) fn place(self, span: Span) -> Option<Place> {
        self.start.map(|start| start.locate(span))
    }

    /// The `head` of `ABS.StdLib.head`.
    pub(super) fn last_word(self, name: &Identifier) -> Span {
        let text = &self.text[name.span];
        let word = text.rsplit(|c: char| c == '.' || c == '/' || c.is_whitespace()).next().unwrap_or(text);
        Span { start: name.span.end - word.len() as u32, ..name.span }
    }

    fn plain(self, kind: WordKind, name: &'a Identifier, whole: Span, header: Span) -> Declared<'a> {
        let is_dotted = kind == WordKind::Module;
        let word = if is_dotted { name.span } else { self.last_word(name) };
        // Recovery from a syntax error can leave the name outside.
        let whole = Span { start: whole.start.min(word.start), end: whole.end.max(word.end) };
        Declared {
            name: if is_dotted { name.as_str() } else { name.last() },
            kind,
            owner: None,
            places: self.place(word).zip(self.place(whole)),
            header: &self.text[header],
            parameters: None,
            is_abstract: false,
        }
    }

    /// A variable, a parameter, a field or a selector. One that a pattern binds has no type.
    pub(super) fn value(self, kind: WordKind, ty: Option<&TypeUse>, name: &'a Identifier) -> Declared<'a> {
        let span = ty.map_or(name.span, |ty| ty.span.to(name.span));
        self.plain(kind, name, span, span)
    }

    pub(super) fn field(
        self,
        owner: &'a str,
        ty: &TypeUse,
        name: &'a Identifier,
        whole: Span,
    ) -> Declared<'a> {
        Declared { owner: Some(owner), ..self.plain(WordKind::Field, name, whole, ty.span.to(name.span)) }
    }

    pub(super) fn method(
        self,
        owner: &'a str,
        tree: &'a MethodSignature,
        body: Option<Span>,
    ) -> Declared<'a> {
        let header = Span { start: tree.result.span.start, ..tree.span };
        Declared {
            owner: Some(owner),
            parameters: Some(inside(header, tree.parameters.iter().map(span_of))),
            is_abstract: body.is_none(),
            ..self.plain(WordKind::Method, &tree.name, tree.span.to(body.unwrap_or(tree.span)), header)
        }
    }

    pub(super) fn constructor(
        self,
        owner: Option<&'a str>,
        tree: &'a ConstructorDeclaration,
    ) -> Declared<'a> {
        let arguments =
            tree.arguments.iter().map(|(ty, name)| ty.span.to(name.as_ref().map_or(ty.span, |it| it.span)));
        let mut header = tree.name.span;
        if let Some(last) = arguments.clone().next_back() {
            header.end = last.end + self.text[last.end as usize..].find(')').map_or(0, |at| at as u32 + 1);
        }
        Declared {
            owner,
            parameters: (!tree.arguments.is_empty()).then(|| inside(header, arguments)),
            ..self.plain(WordKind::Constructor, &tree.name, header, header)
        }
    }

    /// What a declaration of a module declares under its own name.
    pub(super) fn declaration(self, tree: &'a Declaration) -> Option<Rc<Declared<'a>>> {
        let header = header(self.text, &tree.annotations, tree.span);
        let (kind, parameters) = match &tree.kind {
            DeclarationKind::Main(block) => {
                let places =
                    self.place(Span { end: block.span.start + 1, ..block.span }).zip(self.place(tree.span));
                let (name, kind, owner, parameters) = ("main", WordKind::Function, None, None);
                return Some(Rc::new(Declared {
                    name,
                    kind,
                    owner,
                    places,
                    header: name,
                    parameters,
                    is_abstract: false,
                }));
            }
            DeclarationKind::Exception(constructor) => {
                let declared = self.constructor(None, constructor);
                let places = declared.name_place().zip(self.place(tree.span));
                return Some(Rc::new(Declared { places, ..declared }));
            }
            DeclarationKind::Module(_) => (WordKind::Module, None),
            DeclarationKind::Data(_) | DeclarationKind::Synonym(_) => (WordKind::Type, None),
            DeclarationKind::Interface(_) => (WordKind::Interface, None),
            DeclarationKind::Trait(_) => (WordKind::Class, None),
            DeclarationKind::Class(class) => {
                (WordKind::Class, Some(inside(header, class.parameters.iter().map(span_of))))
            }
            DeclarationKind::Function(function) => {
                let functions = function.function_parameters.iter().flatten().map(|name| name.span);
                (
                    WordKind::Function,
                    Some(inside(header, functions.chain(function.parameters.iter().map(span_of)))),
                )
            }
            _ => return None,
        };
        Some(Rc::new(Declared { parameters, ..self.plain(kind, tree.name()?, tree.span, header) }))
    }
}

pub(super) fn span_of(parameter: &TypedName) -> Span {
    parameter.ty.span.to(parameter.name.span)
}

fn inside(header: Span, parts: impl Iterator<Item = Span>) -> Vec<Span> {
    let fitting = parts.filter(|part| header.touches(part.start) && header.touches(part.end));
    fitting.map(|part| part.relative_to(header.start)).collect()
}

/// The part of a declaration between its annotations and its body.
pub(crate) fn header(text: &str, annotations: &[Annotation], whole: Span) -> Span {
    let annotated = annotations.last().map(|last| last.value.span.end).filter(|&end| whole.touches(end));
    let rest = match annotated {
        Some(start) => text[Span { start, ..whole }].split_once(']').unwrap_or_default().1,
        None => &text[whole],
    };
    let start = whole.end - rest.trim_start().len() as u32;
    Span { start, end: start + rest.split(['{', '=', ';']).next().unwrap_or_default().trim().len() as u32 }
}
