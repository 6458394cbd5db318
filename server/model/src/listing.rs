//! A well-defined program with its spellings, for what rewrites programs and prints them.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use lam_syntax::SourceFile;
use rustc_hash::FxHashMap;

use crate::{Function, FunctionId, Model, NameId, Node, Program};

#[derive(Clone, Debug, Default)]
pub struct Listing {
    /// By function.
    pub definitions: Vec<Definition>,
    pub main: Option<FunctionId>,
}

/// Its spellings are wishes, which need not differ from each other.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Arc<str>,
    /// By name.
    pub names: Vec<Arc<str>>,
    pub function: Function,
    pub comment: Option<String>,
    /// The function of the model that it is, or was derived from.
    pub source: FunctionId,
    /// Definitions are printed in the order of this.
    pub position: usize,
}

impl Index<FunctionId> for Listing {
    type Output = Definition;

    #[inline]
    fn index(&self, id: FunctionId) -> &Definition {
        &self.definitions[id.index()]
    }
}

impl IndexMut<FunctionId> for Listing {
    fn index_mut(&mut self, id: FunctionId) -> &mut Definition {
        &mut self.definitions[id.index()]
    }
}

impl Listing {
    /// Copies `roots` and all that they reach, node for node, and numbers them in the order of the
    /// file. Fails with a function that has an error or makes a call that does not fit.
    pub fn new(model: &Model, file: &SourceFile, roots: &[FunctionId]) -> Result<Self, FunctionId> {
        let program = model.program();
        let sources = reached(program, roots)?;
        let ids: FxHashMap<_, _> =
            sources.iter().enumerate().map(|(index, &source)| (source, FunctionId::new(index))).collect();
        let definition = |&source: &FunctionId| {
            let (item, map) = (&file[model.item(source)], model.source_map(file, source));
            let function = renumbered(&program[source], &ids);
            let spelling = |name| map.spelling(NameId::new(name), item).into();
            Definition {
                name: item.name().map_or("", |(name, _)| name).into(),
                names: (0..function.name_count()).map(spelling).collect(),
                function,
                comment: item.documentation(),
                source,
                position: program.position(source),
            }
        };
        let main = program.main().and_then(|main| ids.get(&main).copied());
        Ok(Self { definitions: sources.iter().map(definition).collect(), main })
    }

    pub fn ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.definitions.len()).map(FunctionId::new)
    }

    pub fn push(&mut self, definition: Definition) -> FunctionId {
        self.definitions.push(definition);
        FunctionId::new(self.definitions.len() - 1)
    }

    pub fn program(&self) -> Program {
        Program::new(self.definitions.iter().map(|definition| definition.function.clone()), self.main)
    }
}

fn reached(program: &Program, roots: &[FunctionId]) -> Result<Vec<FunctionId>, FunctionId> {
    let mut is_seen = vec![false; program.id_count()];
    let (mut pending, mut reached) = (roots.to_vec(), Vec::new());
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut is_seen[id.index()], true) {
            continue;
        }
        let function = &program[id];
        if function.is_broken() || function.calls().any(|(_, call)| program.callee(call).is_none()) {
            return Err(id);
        }
        pending.extend(function.callees());
        reached.push(id);
    }
    reached.sort_unstable_by_key(|&id| program.position(id));
    Ok(reached)
}

fn renumbered(function: &Function, ids: &FxHashMap<FunctionId, FunctionId>) -> Function {
    let mut function = function.clone();
    for node in &mut function.nodes {
        if let Node::Call(call) = node {
            call.callee = ids[&call.callee];
        }
    }
    function.callees.iter_mut().for_each(|callee| *callee = ids[callee]);
    function.callees.sort_unstable();
    function
}
