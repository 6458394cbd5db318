//! Adds, changes and removes the methods of a class, as traits and deltas ask.

use lam_base::Code;
use lam_base::wording::{grouped, shortened};
use smallvec::{SmallVec, smallvec};

use super::space::Space;
use super::table::{DeltaHeader, Home, Miss, Table};
use crate::core::Name;
use crate::problem::{Problem, the};
use crate::syntax::tree::{
    DeclarationKind, Identifier, MethodDeclaration, MethodSet, TraitExpression, TraitOperation,
};

/// How many traits and methods may go into one class, counting each use.
const MAX_TRAIT_PARTS: usize = 10_000;

/// How many traits may lie inside each other.
const MAX_TRAIT_DEPTH: usize = 100;

/// Where a member was written.
#[derive(Clone, Copy)]
pub(crate) struct Provenance<'a> {
    pub home: Home,
    /// The delta that brought it to the class.
    pub delta: Option<DeltaHeader<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct MethodVersion<'a> {
    pub tree: &'a MethodDeclaration,
    pub from: Provenance<'a>,
}

impl MethodVersion<'_> {
    /// Whether `original()` can mean it, with this name of a delta or `core` before it.
    pub(crate) fn is_from(&self, qualifier: Option<&Identifier>) -> bool {
        let own = self.from.delta.map_or("core", |delta| delta.name.as_str());
        qualifier.is_none_or(|qualifier| qualifier.as_str() == own)
    }
}

/// The name by which `original()` calls a version of a method.
pub(crate) fn hidden_name(method: &str, version: usize) -> Name {
    format!("{method}#{version}").into()
}

/// The bodies that a method has had, of which the last is in force. There is at least one.
pub(crate) type Versions<'a> = SmallVec<[MethodVersion<'a>; 1]>;

pub(super) fn versions<'a>(methods: &'a [MethodDeclaration], from: Provenance<'a>) -> Vec<Versions<'a>> {
    methods.iter().map(|tree| smallvec![MethodVersion { tree, from }]).collect()
}

pub(super) fn name_of<'a>(versions: &Versions<'a>) -> &'a str {
    versions[0].tree.signature.name.as_str()
}

/// Works out the traits of one class. It recurses at most [`MAX_TRAIT_DEPTH`] traits deep.
pub(super) struct Traits<'a, 'b> {
    table: &'b Table<'a>,
    problems: &'b mut Vec<Problem>,
    open: Vec<&'a TraitExpression>,
    parts: usize,
    pub has_failed: bool,
}

impl<'a, 'b> Traits<'a, 'b> {
    pub(super) fn new(table: &'b Table<'a>, problems: &'b mut Vec<Problem>) -> Self {
        Self { table, problems, open: Vec::new(), parts: 0, has_failed: false }
    }

    pub(super) fn apply(
        &mut self,
        expression: &'a TraitExpression,
        from: Provenance<'a>,
        methods: &mut Vec<Versions<'a>>,
    ) {
        methods.extend(self.methods(&expression.base, from));
        expression.operations.iter().for_each(|operation| self.operate(operation, from, methods));
    }

    pub(super) fn operate(
        &mut self,
        operation: &'a TraitOperation,
        from: Provenance<'a>,
        methods: &mut Vec<Versions<'a>>,
    ) {
        let find =
            |methods: &[Versions], name: &str| methods.iter().rposition(|method| name_of(method) == name);
        match operation {
            TraitOperation::Adds(set) => methods.extend(self.methods(set, from)),
            TraitOperation::Modifies(set) => {
                for newer in self.methods(set, from) {
                    match find(methods, name_of(&newer)) {
                        Some(index) => methods[index].extend(newer),
                        None => methods.push(newer),
                    }
                }
            }
            TraitOperation::Removes(signatures) => {
                for name in signatures.iter().map(|signature| &signature.name) {
                    match find(methods, name.as_str()) {
                        Some(index) => drop(methods.remove(index)),
                        None if self.has_failed => {}
                        None => self.fail(Miss::Undefined.problem(
                            Code::UndefinedFunction,
                            "method",
                            name,
                            from.home,
                        )),
                    }
                }
            }
        }
    }

    fn methods(&mut self, set: &'a MethodSet, from: Provenance<'a>) -> Vec<Versions<'a>> {
        let name = match set {
            MethodSet::Methods(methods) => {
                self.parts += methods.len();
                return versions(methods, from);
            }
            MethodSet::Trait(name) => name,
        };
        let mut methods = Vec::new();
        let found = self.table.lookup(from.home.module, Space::Trait, name).map(|id| self.table.get(id));
        let problem = |code, message, help| {
            Some(Problem::new(code, from.home.spot(name.span), message).with_help(help))
        };
        self.parts += 1;
        match found.map(|definition| (definition.home, definition.kind())) {
            Ok((_, Some(DeclarationKind::Trait(used))))
                if self.open.iter().any(|open| std::ptr::eq(*open, &used.value)) =>
            {
                self.fail(problem(
                    Code::UndefinedName,
                    format!("{} is defined in terms of itself", the("trait", name.as_str())),
                    "list its methods instead",
                ));
            }
            _ if self.open.len() == MAX_TRAIT_DEPTH || self.parts > MAX_TRAIT_PARTS => {
                let (name, parts) = (shortened(name.as_str()), grouped(MAX_TRAIT_PARTS as u64));
                let message = format!(
                    "with `{name}`, traits pass the limit of {parts} parts or {MAX_TRAIT_DEPTH} levels"
                );
                self.fail(
                    problem(Code::Limit, message, "build the trait from fewer others")
                        .filter(|_| !self.has_failed),
                );
            }
            Ok((home, Some(DeclarationKind::Trait(used)))) => {
                self.open.push(&used.value);
                self.apply(&used.value, Provenance { home, ..from }, &mut methods);
                self.open.pop();
            }
            found => self.fail(
                found.err().and_then(|miss| miss.problem(Code::UndefinedName, "trait", name, from.home)),
            ),
        }
        methods
    }

    fn fail(&mut self, problem: Option<Problem>) {
        self.has_failed = true;
        self.problems.extend(problem);
    }
}
