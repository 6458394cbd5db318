//! The state of compiling, and the names that are not variables.

use lam_base::{Interrupt, Span};
use rustc_hash::FxHashMap;

use super::imperative::{BlueprintId, Executable, SelectorId};
use super::pure::{Formula, Operation};
use super::scope::Bindings;
use super::writer::ProcedureWriter;
use crate::core::Name;
use crate::names::space::Space;
use crate::names::{DefinitionId, Home, MethodVersion, ModuleId, Provenance, Resolver, Table};
use crate::options::Dialect;
use crate::problem::Spot;
use crate::run::abort::{Abort, Evaluated};
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, Heap, RoutineNumber, Value};
use crate::syntax::tree::{DeclarationKind, DeltaParameter, Identifier};

pub(super) struct Compiler<'a, 'b, 'c> {
    pub table: &'a Table<'a>,
    pub resolver: Resolver<'a>,
    pub heap: &'b mut Heap<'c>,
    pub dialect: Dialect,
    pub code: Executable,
    /// What has been mentioned, by its number. Those past the end of `code`'s lists are still to compile.
    pub functions: indexmap::IndexSet<(DefinitionId, &'a str), rustc_hash::FxBuildHasher>,
    pub classes: indexmap::IndexSet<DefinitionId, rustc_hash::FxBuildHasher>,
    selectors: FxHashMap<Name, SelectorId>,
    pub needs_component: bool,
    pub interrupt: Option<Interrupt>,
    pub here: Surrounding<'a>,
}

/// What is around the code that is being compiled.
pub(super) struct Surrounding<'a> {
    /// That of the class, whose names come first in a member of a trait or a delta.
    pub module: ModuleId,
    pub home: Home,
    pub names: Bindings<'a>,
    pub writer: ProcedureWriter,
    pub temporaries: u32,
    /// The partial function that this is, and its first list.
    pub partial: Option<(&'a str, RoutineNumber, &'a [Identifier])>,
    /// The versions of the method before this one.
    pub earlier: Vec<MethodVersion<'a>>,
    pub is_printing: bool,
}

impl Surrounding<'_> {
    pub(super) fn new(home: Home) -> Self {
        let (names, writer, earlier) = Default::default();
        Self {
            module: home.module,
            home,
            names,
            writer,
            temporaries: 0,
            partial: None,
            earlier,
            is_printing: false,
        }
    }
}

impl<'a, 'b, 'c> Compiler<'a, 'b, 'c> {
    pub(super) fn new(table: &'a Table<'a>, dialect: Dialect, home: Home, heap: &'b mut Heap<'c>) -> Self {
        let (code, functions, classes, selectors) = Default::default();
        let (resolver, here) = (Resolver::new(table, false), Surrounding::new(home));
        Self {
            table,
            resolver,
            heap,
            dialect,
            code,
            functions,
            classes,
            selectors,
            needs_component: false,
            interrupt: None,
            here,
        }
    }

    pub(super) fn enter(&mut self, from: Provenance<'a>) {
        self.here.home = from.home;
        for parameter in from.delta.iter().flat_map(|delta| &delta.parameters) {
            if let DeltaParameter::Value(value) = parameter {
                self.here.names.declare_unknown(value.name.as_str());
            }
        }
    }

    pub(super) fn spot(&self, span: Span) -> Spot {
        self.here.home.spot(span)
    }

    pub(super) fn lookup(&self, space: Space, name: &Identifier) -> Option<DefinitionId> {
        let within = |module| self.table.lookup(module, space, name);
        within(self.here.module).or_else(|_| within(self.here.home.module)).ok()
    }

    pub(super) fn function(&mut self, space: Space, name: &'a Identifier) -> Option<RoutineNumber> {
        let definition = self.lookup(space, name)?;
        Some(RoutineNumber::new(self.functions.insert_full((definition, name.last())).0))
    }

    pub(super) fn class(&mut self, definition: DefinitionId) -> BlueprintId {
        BlueprintId::new(self.classes.insert_full(definition).0)
    }

    pub(super) fn selector(&mut self, name: &str) -> SelectorId {
        let next = SelectorId(self.selectors.len());
        *self.selectors.entry(name.into()).or_insert(next)
    }

    pub(super) fn constructor(&mut self, name: &Identifier, arity: usize) -> ConstructorId {
        let definition = self.lookup(Space::Constructor, name);
        self.constructor_of(definition, name, arity)
    }

    pub(super) fn constructor_of(
        &mut self,
        definition: Option<DefinitionId>,
        name: &Identifier,
        arity: usize,
    ) -> ConstructorId {
        let exception = definition.map(|id| self.table.get(id)).filter(|definition| {
            definition.home.item.is_some() && matches!(definition.kind(), Some(DeclarationKind::Exception(_)))
        });
        self.heap.constructor(name.last(), arity, exception.map(|definition| definition.home.module))
    }

    /// Gives its position.
    pub(super) fn emit(&mut self, operation: Operation) -> u32 {
        self.code.operations.push(operation);
        self.code.operations.len() as u32 - 1
    }

    /// Makes a jump go to the next operation.
    pub(super) fn land(&mut self, jump: u32) {
        use Operation::{Jump, JumpUnless, Lambda, Match};
        let here = self.code.operations.len() as u32;
        if let Jump(to) | JumpUnless(to) | Match(_, to) | Lambda(to) =
            &mut self.code.operations[jump as usize]
        {
            *to = here;
        }
    }

    /// The first temporaries that `write` declares are its parameters.
    pub(super) fn formula(&mut self, parameters: usize, write: impl FnOnce(&mut Self)) -> Formula {
        let (start, mark) = (self.code.operations.len() as u32, self.here.names.mark());
        self.here.temporaries = 0;
        write(self);
        self.emit(Operation::Leave);
        self.here.names.forget_since(mark);
        let parameters = parameters as u32;
        Formula { start, parameters, temporaries: self.here.temporaries.max(parameters) }
    }

    pub(super) fn just(&mut self, operation: Operation) -> Formula {
        self.formula(0, |this| _ = this.emit(operation))
    }

    pub(super) fn unresolved(&mut self) {
        self.emit(Operation::Halt(Omission::Unresolved));
    }

    /// A constant, unless the budget ran out on it.
    pub(super) fn stored(&mut self, value: Evaluated) -> Value {
        if let Err(Abort::Interrupted(interrupt)) = value {
            self.interrupt = Some(interrupt);
        }
        value.unwrap_or_default()
    }
}
