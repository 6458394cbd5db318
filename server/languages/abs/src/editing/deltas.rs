//! The names of a delta: what it declares, and the members that it changes.

use lam_base::Span;
use lam_front::Usage;

use super::walker::Walker;
use crate::names::space::Space;
use crate::syntax::tree::{Declaration, Delta, DeltaParameter, Identifier, ModuleChangeKind};

impl<'a> Walker<'a, '_> {
    pub(super) fn delta(&mut self, delta: &'a Delta<Declaration>, span: Span) {
        let mut enclosure = self.scope.enclosure.clone();
        if let Some(used) = &delta.uses {
            self.module(used.as_str(), used.span);
            enclosure.modules.splice(..0, self.scope.catalogue.table.module_named(used.as_str()));
        }
        self.enclosed(span, enclosure, |this| {
            delta.parameters.iter().for_each(|parameter| this.delta_parameter(parameter, span));
            delta.changes.iter().for_each(|change| this.change(&change.kind, change.span));
        });
    }

    fn modified(&mut self, space: Space, name: &'a Identifier, span: Span, read: impl FnOnce(&mut Self)) {
        self.global(space, name, Usage::Other);
        self.enclosed(span, self.inside(space, name), read);
    }

    fn delta_parameter(&mut self, parameter: &'a DeltaParameter, visible: Span) {
        match parameter {
            DeltaParameter::Value(value) => self.parameters(std::slice::from_ref(value), visible),
            DeltaParameter::HasField { class, field } => {
                self.modified(Space::Class, class, class.span, |this| {
                    this.ty(&field.ty);
                    this.variable(&field.name, true);
                })
            }
            DeltaParameter::HasMethod { class, method } => {
                self.modified(Space::Class, class, class.span, |this| this.named_method(method));
            }
            DeltaParameter::HasInterface { class, interface } => {
                self.global(Space::Class, class, Usage::Other);
                self.global(Space::Type, interface, Usage::Other);
            }
        }
    }

    fn change(&mut self, change: &'a ModuleChangeKind<Declaration>, span: Span) {
        match change {
            ModuleChangeKind::Adds(tree) | ModuleChangeKind::Replaces(tree) => self.declaration(tree),
            ModuleChangeKind::RemovesClass(name) => self.global(Space::Class, name, Usage::Other),
            ModuleChangeKind::RemovesInterface(name) => self.global(Space::Type, name, Usage::Other),
            ModuleChangeKind::ModifiesClass { name, adds, removes, changes } => {
                self.modified(Space::Class, name, span, |this| {
                    this.supertypes(adds);
                    removes.iter().for_each(|name| this.global(Space::Type, name, Usage::Other));
                    changes.iter().for_each(|change| this.class_change(change));
                });
            }
            ModuleChangeKind::ModifiesInterface { name, adds, removes } => {
                self.modified(Space::Type, name, span, |this| {
                    adds.iter().for_each(|method| this.method(method, None));
                    removes.iter().for_each(|method| this.named_method(method));
                });
            }
        }
    }
}
