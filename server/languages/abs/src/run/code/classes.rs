//! Classes and their members.

use std::collections::BTreeSet;

use lam_base::Span;
use rustc_hash::FxHashMap;

use super::compiler::{Compiler, Surrounding};
use super::effects::tagged;
use super::imperative::{Action, Blueprint, BlueprintId, Instruction, Procedure, ProcedureId, ProcedureKind};
use super::pure::{Formula, Operation, Storage};
use super::scope::{VariableHome, is_int};
use crate::core::InterfaceId;
use crate::names::{
    Answer, DefinitionId, FlatClass, MethodVersion, Provenance, Query, Question, hidden_name,
};
use crate::run::omission::Omission;
use crate::run::values::Value;
use crate::syntax::tree::{Annotation, Identifier, TypeUse};

fn fields<'a>(class: &FlatClass<'a>) -> impl Iterator<Item = (&'a Identifier, &'a TypeUse)> {
    let parameters = class.tree.parameters.iter().map(|parameter| (&parameter.name, &parameter.ty));
    parameters.chain(class.fields.iter().map(|(_, field)| (&field.name, &field.ty)))
}

fn field_names<'a>(class: &FlatClass<'a>) -> FxHashMap<&'a str, VariableHome> {
    let meaning = |index, ty| VariableHome { storage: Storage::Field(index), is_int: is_int(ty) };
    (0..).zip(fields(class)).map(|(index, (name, ty))| (name.as_str(), meaning(index, ty))).collect()
}

impl<'a> Compiler<'a, '_, '_> {
    pub(super) fn blueprint(&mut self, id: BlueprintId, definition: DefinitionId) -> Blueprint {
        let classes = self.resolver.classes.clone();
        let Some(class) = self.resolver.class_of(definition).map(|id| &classes[id.index()]) else {
            return Blueprint::default();
        };
        let annotations = self.table.get(definition).tree().map_or(&[][..], |tree| &tree.annotations);
        self.here = Surrounding::new(class.from.home);
        self.here.names.fields = field_names(class);

        let mut methods = FxHashMap::default();
        for versions in &class.methods {
            for (index, &version) in versions.iter().enumerate() {
                let name = version.tree.signature.name.as_str();
                let name = if index + 1 == versions.len() { name.into() } else { hidden_name(name, index) };
                self.here.earlier = versions[..index].to_vec();
                methods.insert(self.selector(&name), self.method(id, version));
            }
        }
        let first_operation = self.code.operations.len();
        let init = self.init(id, class);
        let has_destiny =
            self.code.operations[first_operation..].iter().any(|it| matches!(it, Operation::Destiny));
        let is_plain = |(position, instruction): (u32, &Instruction)| match &instruction.action {
            Action::Jump(to) => *to > position,
            Action::Call(call) => call.is_async,
            Action::New(_)
            | Action::Get(_)
            | Action::Await(_)
            | Action::Sleep(_)
            | Action::Consume { .. } => false,
            _ => true,
        };
        let is_foreign = annotations.iter().any(|annotation| annotation.name() == Some("Foreign"));
        let is_provider = class.from.home.item.is_none() && class.tree.name.text.ends_with("CloudProvider");
        Blueprint {
            name: class.tree.name.last().into(),
            fields: fields(class).map(|(name, _)| name.as_str().into()).collect(),
            parameter_count: class.tree.parameters.len(),
            interfaces: self.interfaces(class),
            methods,
            init,
            has_plain_init: !has_destiny && (0..).zip(&self.code.procedure(init).instructions).all(is_plain),
            recovery: (!class.tree.recover.is_empty()).then(|| self.recovery(id, class)),
            scheduler: self.scheduler(definition, annotations),
            omission: if is_foreign {
                Some(Omission::Foreign)
            } else {
                is_provider.then_some(Omission::Resources)
            },
        }
    }

    /// `write` starts with the parameters. A procedure that reaches its end gives `Unit`.
    pub(super) fn procedure(
        &mut self,
        kind: ProcedureKind,
        class: Option<BlueprintId>,
        from: Provenance<'a>,
        header: Span,
        write: impl FnOnce(&mut Self) -> usize,
    ) -> ProcedureId {
        let mark = self.here.names.mark();
        self.enter(from);
        let (spot, parameter_count) = (self.spot(header), write(self));
        let unit = self.just(Operation::Constant(Value::UNIT));
        self.here.writer.write(Action::Return(unit), None, spot);
        self.here.names.forget_since(mark);
        let writer = std::mem::take(&mut self.here.writer);
        let (lifetimes, instructions) = (writer.lifetimes, writer.instructions);
        self.code.procedures.push(Procedure {
            kind,
            class,
            header: spot,
            parameter_count,
            lifetimes,
            instructions,
        });
        ProcedureId::new(self.code.procedures.len() - 1)
    }

    fn method(&mut self, class: BlueprintId, version: MethodVersion<'a>) -> ProcedureId {
        let signature = &version.tree.signature;
        let kind = ProcedureKind::Method(signature.name.as_str().into());
        self.procedure(kind, Some(class), version.from, signature.name.span, |this| {
            for parameter in &signature.parameters {
                let local = Storage::Local(this.here.writer.local());
                this.here.names.declare(parameter.name.as_str(), local, is_int(&parameter.ty));
            }
            this.block(&version.tree.body.statements);
            signature.parameters.len()
        })
    }

    fn init(&mut self, id: BlueprintId, class: &FlatClass<'a>) -> ProcedureId {
        let header = class.tree.name.span;
        self.procedure(ProcedureKind::Init, Some(id), class.from, header, |this| {
            for (index, (from, field)) in (class.tree.parameters.len() as u32..).zip(&class.fields) {
                this.enter(*from);
                let target = Some(Storage::Field(index));
                field.value.iter().for_each(|value| this.evaluate(value, target, is_int(&field.ty)));
            }
            this.enter(class.from);
            class.tree.init.iter().for_each(|block| this.block(&block.statements));
            let signatures =
                class.methods.iter().flat_map(|versions| versions.last()).map(|it| &it.tree.signature);
            if signatures.into_iter().any(|method| method.name.text == "run" && method.parameters.is_empty())
            {
                // With no place of its own, the task counts as started by the `new`.
                let (run, home) = (this.call_on_this("run", Box::default(), true), this.here.home);
                this.here.writer.write(run, None, crate::names::Home { item: None, ..home }.spot(header));
            }
            let object = this.just(Operation::This);
            this.write(Action::Return(object), None, header);
            0
        })
    }

    fn recovery(&mut self, id: BlueprintId, class: &FlatClass<'a>) -> ProcedureId {
        let header = class.tree.name.span;
        self.procedure(ProcedureKind::Recovery, Some(id), class.from, header, |this| {
            let exception = this.here.writer.local();
            let ends = this.arms(exception, &class.tree.recover);
            this.rethrow(exception, header);
            ends.into_iter().for_each(|end| this.here.writer.land(end));
            this.here.writer.read(exception);
            this.write(Action::Recovered, None, header);
            1
        })
    }

    fn interfaces(&mut self, class: &FlatClass<'a>) -> Option<BTreeSet<InterfaceId>> {
        let object = self.table.of_library(crate::names::space::Space::Type, "Object");
        let mut all: BTreeSet<_> = object.and_then(|id| self.table.get(id).interface).into_iter().collect();
        for (from, name) in &class.implements {
            let query =
                Query { module: from.home.module, question: Question::Interface, name: name.text.clone() };
            match self.resolver.ask(&query) {
                Answer::Interface(facts) if !facts.has_unknown => all.extend(&facts.interfaces),
                _ => return None,
            }
        }
        Some(all)
    }

    /// It takes `queue`, and sees the fields of the class.
    pub(super) fn scheduler(
        &mut self,
        class: DefinitionId,
        annotations: &'a [Annotation],
    ) -> Option<Formula> {
        let choice = tagged(annotations, "Scheduler")?;
        let fields = field_names(&self.resolver.classes[self.resolver.class_of(class)?.index()]);
        let outer = std::mem::take(&mut self.here.names);
        self.here.names.fields = fields;
        let formula = self.formula(1, |this| {
            this.temporary("queue");
            this.expression(choice);
        });
        self.here.names = outer;
        Some(formula)
    }
}
