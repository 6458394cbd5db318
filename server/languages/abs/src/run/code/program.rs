//! Compiles the main block, and then whatever it mentions.

use lam_base::{Interrupt, Span};

use super::compiler::{Compiler, Surrounding};
use super::imperative::{Action, BlueprintId, Creation, Executable, ProcedureKind};
use super::pure::{Operation, Storage};
use crate::names::space::Space;
use crate::names::{Home, Provenance, Table};
use crate::options::Dialect;
use crate::run::values::{ConstructorId, Heap, RoutineNumber, Value};
use crate::syntax::tree::CodeBlock;

pub(crate) fn compile<'a>(
    table: &'a Table<'a>,
    dialect: Dialect,
    (home, main): (Home, &'a CodeBlock),
    heap: &mut Heap,
) -> Result<Executable, Interrupt> {
    let mut compiler = Compiler::new(table, dialect, home, heap);
    let no_input = compiler.heap.store_text("");
    compiler.code.lines = vec![compiler.stored(no_input)];
    let (from, brace) = (Provenance { home, delta: None }, Span { end: main.span.start + 1, ..main.span });
    compiler.code.main = compiler.procedure(ProcedureKind::Main, None, from, brace, |this| {
        this.block(&main.statements);
        0
    });
    compiler.compile_mentioned();
    if compiler.needs_component {
        compiler.boot(home);
        compiler.compile_mentioned();
    }
    compiler.interrupt.map_or(Ok(compiler.code), Err)
}

impl Compiler<'_, '_, '_> {
    fn compile_mentioned(&mut self) {
        while let Some(&definition) = self.classes.get_index(self.code.classes.len()) {
            let class = self.blueprint(BlueprintId::new(self.code.classes.len()), definition);
            self.code.classes.push(class);
        }
        // A function mentions no class.
        while let Some(&(definition, name)) = self.functions.get_index(self.code.functions.len()) {
            let body = self.function_body(RoutineNumber::new(self.code.functions.len()), definition, name);
            self.code.functions.push(body);
        }
    }

    /// Puts the main block on a deployment component without limits.
    fn boot(&mut self, main: Home) {
        let Some(class) = self.table.of_library(Space::Class, "DeploymentComponent") else { return };
        let (home, span) = (Home { item: None, ..main }, Span::default());
        self.here = Surrounding::new(home);
        let boot =
            self.procedure(ProcedureKind::Boot, None, Provenance { home, delta: None }, span, |this| {
                let name = this.formula(0, |this| this.text("Initial DC"));
                let resources = this.just(Operation::Constant(Value::Atom(ConstructorId::EMPTY_MAP)));
                let creation = Creation {
                    class: this.class(class),
                    arguments: [name, resources].into(),
                    is_local: false,
                    is_exposed: false,
                    component: None,
                    scheduler: None,
                    label: "thisDC".into(),
                };
                let local = this.here.writer.local();
                this.write(Action::New(Box::new(creation)), Some(Storage::Local(local)), span);
                let component = this.local(local);
                this.write(Action::MoveCog(component), None, span);
                0
            });
        self.code.boot = Some(boot);
    }
}
