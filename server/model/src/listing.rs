//! A well-defined program with its spellings, for what rewrites programs and prints them.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Function, FunctionId, Node, Program};

#[derive(Clone, Debug, Default)]
pub struct Listing {
    /// By function.
    pub definitions: Vec<ListedFunction>,
    pub main: Option<FunctionId>,
}

/// Its names are as the source has them. They may clash or be invalid, which the printer puts right.
#[derive(Clone, Debug)]
pub struct ListedFunction {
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

/// What the source calls a function and each of its names, and its documentation.
pub struct SourceNames {
    pub name: Arc<str>,
    pub names: Vec<Arc<str>>,
    pub comment: Option<String>,
}

impl Index<FunctionId> for Listing {
    type Output = ListedFunction;

    #[inline]
    fn index(&self, id: FunctionId) -> &ListedFunction {
        &self.definitions[id.index()]
    }
}

impl IndexMut<FunctionId> for Listing {
    fn index_mut(&mut self, id: FunctionId) -> &mut ListedFunction {
        &mut self.definitions[id.index()]
    }
}

impl Listing {
    /// Copies `roots` and all that they reach, node for node, and numbers them in the order of the
    /// file. Fails with a function that has an error or makes a call that does not fit.
    pub fn new(
        program: &Program,
        roots: &[FunctionId],
        spell: impl Fn(FunctionId) -> SourceNames,
    ) -> Result<Self, FunctionId> {
        let sources = reached(program, roots)?;
        let ids: FxHashMap<_, _> =
            sources.iter().enumerate().map(|(index, &source)| (source, FunctionId::new(index))).collect();
        let definition = |&source: &FunctionId| {
            let SourceNames { name, names, comment } = spell(source);
            let (function, position) = (renumbered(&program[source], &ids), program.position(source));
            ListedFunction { name, names, function, comment, source, position }
        };
        let main = program.main().and_then(|main| ids.get(&main).copied());
        Ok(Self { definitions: sources.iter().map(definition).collect(), main })
    }

    pub fn ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.definitions.len()).map(FunctionId::new)
    }

    pub fn push(&mut self, definition: ListedFunction) -> FunctionId {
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
