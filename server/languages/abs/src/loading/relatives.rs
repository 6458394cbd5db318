//! Finds the files outside a program that share names with it: those that import its modules or change
//! them, those that these import, and so on.

use std::collections::BTreeSet;

use compact_str::CompactString;
use lam_base::{FileId, Span};
use lam_front::Files;
use rustc_hash::{FxHashMap, FxHashSet};

use super::loader::{Loaded, Loader};
use super::search::Surroundings;
use crate::problem::Spot;

/// How many files are loaded with their imports, to see whether they mean the same modules.
const MAX_RELATIVES: usize = 1000;

pub(crate) struct Relatives {
    /// Each is a file with its imports, and the deltas that change those. The program itself is the first.
    pub programs: Vec<Loaded>,
    /// The modules that any file around declares or imports, related or not.
    pub module_names: FxHashSet<CompactString>,
    /// Whether there can be no others.
    pub is_whole: bool,
}

impl Relatives {
    pub(crate) fn of(first: FileId, around: &mut Surroundings, files: &mut dyn Files) -> Self {
        let rings: Vec<_> = (0..).map_while(|distance| around.ring(first, distance, files)).collect();
        let mut is_whole = (0..rings.len()).all(|distance| files.unreadable(first, distance).is_none());
        let (mut users, mut module_names) = (FxHashMap::<_, Vec<_>>::default(), FxHashSet::default());
        for &file in rings.iter().flat_map(|ring| ring.iter()) {
            let outline = around.outline(file, files);
            for module in outline.imported_modules.iter().chain(&outline.changed_modules) {
                users.entry(module.clone()).or_default().push(file);
            }
            module_names.extend(outline.modules.iter().chain(&outline.imported_modules).cloned());
        }

        // A file that names a module may mean another of that name, so it waits until it shares a file.
        let (mut programs, mut known, mut tried) = (Vec::new(), BTreeSet::new(), BTreeSet::from([first]));
        let (mut next, mut waiting) = (Some(with_changed_modules(first, around, files)), Vec::new());
        while let Some(program) = next {
            for file in ids(&program).filter(|&file| known.insert(file)) {
                let outline = around.outline(file, files);
                for user in outline.modules.iter().filter_map(|module| users.remove(module)).flatten() {
                    if tried.len() == MAX_RELATIVES && !tried.contains(&user) {
                        is_whole = false;
                    } else if tried.insert(user) {
                        waiting.push(with_changed_modules(user, around, files));
                    }
                }
            }
            programs.push(program);
            let related = waiting.iter().position(|other| ids(other).any(|file| known.contains(&file)));
            next = related.map(|index| waiting.remove(index));
        }

        let has_deltas = |program: &&Loaded| {
            ids(program).next().is_some_and(|file| !around.outline(file, files).deltas.is_empty())
        };
        let deltas: Vec<_> = programs.iter().filter(has_deltas).cloned().collect();
        programs.iter_mut().for_each(|program| add_deltas(program, &deltas));
        Self { programs, module_names, is_whole }
    }
}

fn ids(program: &Loaded) -> impl Iterator<Item = FileId> {
    program.files.members().iter().map(|member| member.id())
}

fn with_changed_modules(file: FileId, around: &mut Surroundings, files: &mut dyn Files) -> Loaded {
    let outline = around.outline(file, files);
    let mut loader = Loader::new(file, around, files);
    for module in &outline.changed_modules {
        loader.need_module(module, file, Spot::new(None, Span::default()));
    }
    loader.finish()
}

/// Nothing imports a delta, so one counts for each program with which it shares a file.
fn add_deltas(program: &mut Loaded, deltas: &[Loaded]) {
    let own: FxHashSet<_> = ids(program).collect();
    let related = deltas.iter().filter(|delta| ids(delta).any(|file| own.contains(&file)));
    for member in related.flat_map(|delta| delta.files.members()) {
        if program.files.member(member.id()).is_none() {
            program.files.push(member.file.clone());
        }
    }
}
