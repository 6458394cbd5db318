//! Finds which file of a crate imports which, and the circles among them.
//!
//! A file imports another if it mentions a path that leads, through any re-exports, to an item that
//! the other defines. A call of a method has no path, so it is not seen.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use crate::modules::{Module, read_crate};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Import {
    pub from: PathBuf,
    pub to: PathBuf,
    /// One of the items that are imported.
    pub item: String,
}

/// The shortest circle through each import that lies on one, without repeats.
pub(crate) fn circles(root: &Path) -> BTreeSet<Vec<Import>> {
    let imports = imports(&read_crate(root));
    imports.iter().filter_map(|first| circle_through(first, &imports)).collect()
}

fn circle_through(first: &Import, imports: &[Import]) -> Option<Vec<Import>> {
    let (mut queue, mut seen) = (VecDeque::from([vec![first.clone()]]), BTreeSet::from([&first.to]));
    while let Some(mut chain) = queue.pop_front() {
        let end = chain.last()?.to.clone();
        if end == first.from {
            let least = (0..chain.len()).min_by_key(|&index| &chain[index])?;
            chain.rotate_left(least);
            return Some(chain);
        }
        for next in imports.iter().filter(|next| next.from == end && seen.insert(&next.to)) {
            queue.push_back(chain.iter().chain([next]).cloned().collect());
        }
    }
    None
}

fn imports(modules: &[Module]) -> Vec<Import> {
    let mut items = BTreeMap::new();
    for (index, module) in modules.iter().enumerate() {
        let mut resolver = Resolver { modules, open: Vec::new() };
        for target in module.mentions.iter().flat_map(|path| resolver.resolve(index, path)) {
            if let Target::Item { module: owner, name } = target
                && modules[owner].file != module.file
            {
                items.entry((module.file.clone(), modules[owner].file.clone())).or_insert(name);
            }
        }
    }
    items.into_iter().map(|((from, to), item)| Import { from, to, item }).collect()
}

enum Target {
    Module(usize),
    Item {
        module: usize,
        name: String,
    },
    /// Something of another crate.
    Foreign,
}

struct Resolver<'a> {
    modules: &'a [Module],
    /// The lookups that are under way. Two globs can lead to each other.
    open: Vec<(usize, String)>,
}

impl Resolver<'_> {
    /// A path can have two targets, since a module and a function may share a name.
    fn resolve(&mut self, start: usize, path: &[String]) -> Vec<Target> {
        let Some((first, rest)) = path.split_first() else { return Vec::new() };
        let mut targets = self.look_up(start, first);
        for name in rest {
            // What follows an item, as in `Type::new`, belongs to that item.
            let Some(module) = module_among(&targets) else { break };
            targets = self.look_up(module, name);
            if targets.is_empty() {
                // The crate compiles, so a macro in that module must define the name.
                targets.push(Target::Item { module, name: name.clone() });
            }
        }
        targets
    }

    fn look_up(&mut self, index: usize, name: &str) -> Vec<Target> {
        let module = &self.modules[index];
        match name {
            "crate" => return vec![Target::Module(0)],
            "self" => return vec![Target::Module(index)],
            "super" => return module.parent.map(Target::Module).into_iter().collect(),
            _ => {}
        }
        let children = module.children.iter().filter(|(child, _)| child == name);
        let mut targets: Vec<_> = children.map(|&(_, child)| Target::Module(child)).collect();
        if module.definitions.iter().any(|defined| defined == name) {
            targets.push(Target::Item { module: index, name: name.to_owned() });
        }
        let lookup = (index, name.to_owned());
        if self.open.contains(&lookup) {
            return targets;
        }
        self.open.push(lookup);
        for (_, path) in module.aliases.iter().filter(|(alias, _)| alias == name) {
            let found = self.resolve(index, path);
            targets.extend(if found.is_empty() { vec![Target::Foreign] } else { found });
        }
        for glob in &module.globs {
            if targets.is_empty()
                && let Some(source) = module_among(&self.resolve(index, glob))
            {
                targets = self.look_up(source, name);
            }
        }
        self.open.pop();
        targets
    }
}

fn module_among(targets: &[Target]) -> Option<usize> {
    targets.iter().find_map(|target| if let Target::Module(module) = target { Some(*module) } else { None })
}
