//! The names of classes, interfaces and traits, and of the changes that deltas make to them.

use std::rc::Rc;

use lam_base::Span;
use lam_front::{Usage, WordKind};

use super::item_text::span_of;
use super::new_names::pin_of_method;
use super::scope::Enclosure;
use super::value_types::ValueType;
use super::walker::Walker;
use crate::names::is_http_callable;
use crate::names::space::Space;
use crate::syntax::tree::{
    ClassChange, ClassDeclaration, CodeBlock, FieldDeclaration, Identifier, MethodSet, MethodSignature,
    TraitExpression, TraitOperation, TypeUse, TypedName,
};

impl<'a> Walker<'a, '_> {
    pub(super) fn class(&mut self, class: &'a ClassDeclaration) {
        class.parameters.iter().for_each(|it| self.field(&it.ty, &it.name, span_of(it)));
        self.supertypes(&class.implements);
        class.fields.iter().for_each(|field| self.field_with_value(field));
        class.init.iter().for_each(|init| self.block(&init.statements, init.span));
        self.arms(&class.recover, &ValueType::default());
        class.traits.iter().for_each(|used| self.traits(used));
        class.methods.iter().for_each(|method| self.method(&method.signature, Some(&method.body)));
    }

    pub(super) fn supertypes(&mut self, names: &'a [Identifier]) {
        names.iter().for_each(|name| self.global(Space::Type, name, Usage::Supertype));
    }

    pub(super) fn class_change(&mut self, change: &'a ClassChange) {
        match change {
            ClassChange::AddsField(field) => self.field_with_value(field),
            ClassChange::RemovesField(field) => {
                self.ty(&field.ty);
                self.variable(&field.name, true);
            }
            ClassChange::Methods(operation) => self.trait_operation(operation),
        }
    }

    fn owner(&self) -> &'a str {
        self.scope.enclosure.within.as_ref().map_or("", |owner| owner.name)
    }

    fn field(&mut self, ty: &'a TypeUse, name: &'a Identifier, whole: Span) {
        self.ty(ty);
        self.declare(
            Rc::new(self.text.field(self.owner(), ty, name, whole)),
            self.scope.fields(name.as_str()),
            None,
        );
    }

    fn field_with_value(&mut self, field: &'a FieldDeclaration) {
        self.annotations(&field.annotations);
        self.field(&field.ty, &field.name, field.span);
        self.expressions(&field.value);
    }

    pub(super) fn traits(&mut self, expression: &'a TraitExpression) {
        self.method_set(&expression.base);
        expression.operations.iter().for_each(|operation| self.trait_operation(operation));
    }

    fn trait_operation(&mut self, operation: &'a TraitOperation) {
        match operation {
            TraitOperation::Adds(set) | TraitOperation::Modifies(set) => self.method_set(set),
            TraitOperation::Removes(all) => all.iter().for_each(|method| self.named_method(method)),
        }
    }

    fn method_set(&mut self, set: &'a MethodSet) {
        match set {
            MethodSet::Trait(name) => self.global(Space::Trait, name, Usage::Other),
            MethodSet::Methods(all) => all.iter().for_each(|it| self.method(&it.signature, Some(&it.body))),
        }
    }

    /// A signature that only says which method is meant, as after `removes`.
    pub(super) fn named_method(&mut self, tree: &'a MethodSignature) {
        let meanings =
            self.scope.enclosure.roster.methods.get(tree.name.as_str()).cloned().unwrap_or_default();
        self.name(&tree.name, WordKind::Method, Usage::Other, meanings);
        self.ty(&tree.result);
        self.parameters(&tree.parameters, tree.span);
    }

    pub(super) fn method(&mut self, tree: &'a MethodSignature, body: Option<&'a CodeBlock>) {
        let declared = Rc::new(self.text.method(self.owner(), tree, body.map(|body| body.span)));
        let namesakes =
            self.scope.enclosure.roster.methods.get(tree.name.as_str()).cloned().unwrap_or_default();
        self.declare(declared.clone(), namesakes, pin_of_method(tree));
        let span = Span { end: body.map_or(tree.span.end, |body| self.inner_end(body.span)), ..tree.span };
        self.enclosed(span, Enclosure { within: Some(declared), ..self.scope.enclosure.clone() }, |this| {
            let first = this.mentions.len();
            this.parameters(&tree.parameters, span);
            for mention in &mut this.mentions[first..] {
                if mention.kind == WordKind::Parameter && is_http_callable(tree) {
                    mention.pinned = Some("HTTP requests give their arguments by name");
                }
            }
            this.annotations(&tree.annotations);
            this.ty(&tree.result);
            body.into_iter().for_each(|body| this.block(&body.statements, body.span));
        });
    }

    pub(super) fn parameters(&mut self, parameters: &'a [TypedName], visible: Span) {
        for TypedName { ty, name } in parameters {
            self.bind_new(WordKind::Parameter, Some(ty), name, visible);
            self.ty(ty);
        }
    }
}
