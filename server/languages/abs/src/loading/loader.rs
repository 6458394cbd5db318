//! Adds files to a program until it has every module that it imports.

use lam_base::wording::{grouped, listed};
use lam_base::{Code, FileId};
use lam_front::{Files, ItemId};
use rustc_hash::FxHashSet;

use super::member_files::{Member, MemberFiles};
use super::search::{Sought, Surroundings};
use crate::library::{STD_LIB, is_library_module};
use crate::problem::{Problem, Spot, there_is_no};
use crate::syntax::tree::{Declaration, DeclarationKind, Identifier, ModuleNames};

/// The most files of one program.
pub(crate) const MAX_FILES: usize = 1000;

/// How many candidates of a tie are named.
const CANDIDATES: usize = 8;

#[derive(Clone, Default)]
pub(crate) struct Loaded {
    pub files: MemberFiles,
    /// The deltas of the product, in the order in which they apply.
    pub deltas: Vec<ItemId>,
    pub problems: Vec<Problem>,
}

pub(super) struct Loader<'a> {
    pub loaded: Loaded,
    surroundings: &'a mut Surroundings,
    files: &'a mut dyn Files,
    /// How many of the files have had their imports followed.
    followed: usize,
    /// The modules of the first file, which no other file can take the place of.
    own_modules: FxHashSet<Box<str>>,
    asked: FxHashSet<(FileId, Box<str>)>,
    /// The modules that a search did not settle. A file that comes for another reason may yet have one.
    unsettled: Vec<(Box<str>, Problem)>,
}

impl<'a> Loader<'a> {
    pub(super) fn new(first: FileId, surroundings: &'a mut Surroundings, files: &'a mut dyn Files) -> Self {
        let mut loaded = Loaded::default();
        let own_modules =
            modules_of(&loaded.files.push(surroundings.open(first, files))).map(Box::from).collect();
        Self {
            loaded,
            surroundings,
            files,
            followed: 0,
            own_modules,
            asked: <_>::default(),
            unsettled: Vec::new(),
        }
    }

    pub(super) fn follow_imports(&mut self) {
        while let Some(member) = self.loaded.files.members().get(self.followed).cloned() {
            self.followed += 1;
            self.asked.extend(modules_of(&member).map(|module| (member.id(), module.into())));
            for (item, declaration) in member.declarations() {
                if let DeclarationKind::Import(import) = &declaration.kind {
                    self.import(import, member.id(), item);
                }
            }
        }
    }

    pub(super) fn import(&mut self, import: &ModuleNames, file: FileId, item: ItemId) {
        match &import.from {
            Some(module) => self.need_module(module.as_str(), file, Spot::new(item, module.span)),
            None => import.names.iter().flatten().for_each(|name| self.need_qualifier(name, file, item)),
        }
    }

    pub(super) fn need_qualifier(&mut self, name: &Identifier, file: FileId, item: ItemId) {
        if let Some(module) = name.qualifier() {
            self.need_module(module, file, Spot::new(item, name.span));
        }
    }

    pub(super) fn need_module(&mut self, name: &str, from: FileId, spot: Spot) {
        if self.own_modules.contains(name) || name == STD_LIB || !self.asked.insert((from, name.into())) {
            return;
        }
        // Only a file beside the importing one can replace a module of the library.
        if is_library_module(name) && !self.surroundings.is_beside(name, from, self.files) {
            return;
        }
        if let Err(problem) = self.find(Sought::Module(name), from, spot) {
            self.unsettled.push((name.into(), problem));
        }
    }

    /// Adds the nearest file that declares something. In a tie, one that the program has already wins.
    pub(super) fn find(&mut self, sought: Sought, from: FileId, spot: Spot) -> Result<Member, Problem> {
        let member = self.nearest(sought, from, spot)?;
        if let Sought::Module(_) = sought {
            return Ok(member);
        }
        let spots: Vec<_> =
            member.declarations().filter(|(_, declaration)| sought.is(declaration)).map(name_spot).collect();
        match spots[..] {
            [first, second, ..] => Err(Problem::duplicate(&sought.in_words(), second, first)),
            _ => Ok(member),
        }
    }

    fn nearest(&mut self, sought: Sought, from: FileId, spot: Spot) -> Result<Member, Problem> {
        let (nearest, distance) = self.surroundings.nearest(
            sought,
            from,
            |file| self.loaded.files.member(file).is_some(),
            self.files,
        );
        if let Some(unreadable) = (0..distance).find_map(|nearer| self.files.unreadable(from, nearer)) {
            let (name, what) = (self.files.name(unreadable), sought.in_words());
            let message = format!(
                "the program is not proved deadlock-free: {name} cannot be read, and may have {what}"
            );
            self.loaded.problems.push(
                Problem::new(Code::Undecided, spot, message)
                    .with_help("make that file readable, or move it away"),
            );
        }
        if let Some(member) = nearest.iter().find_map(|&file| self.loaded.files.member(file)) {
            return Ok(member.clone());
        }
        let (noun, name) = sought.noun_and_name();
        let (code, message, help) = match nearest[..] {
            [] => {
                let missing = name.map_or(format!("there is no {noun}"), |name| there_is_no(noun, name));
                (
                    Code::MissingModule,
                    format!("{missing} in this file or any around it"),
                    "correct the name, or put the file that has it nearby",
                )
            }
            [_] if self.loaded.files.members().len() == MAX_FILES => (
                Code::Limit,
                format!("the program has more than the limit of {} files", grouped(MAX_FILES as u64)),
                "put several modules in one file",
            ),
            [file] => return Ok(self.loaded.files.push(self.surroundings.open(file, self.files))),
            _ => {
                let what = sought.in_words();
                let candidates = listed(nearest.iter().map(|&file| self.files.name(file)), ", ", CANDIDATES);
                (
                    Code::MissingModule,
                    format!("{what} is in several files that are equally near: {candidates}"),
                    "move the file that is meant nearer, or rename what the others have",
                )
            }
        };
        Err(Problem::new(code, spot, message).with_help(help))
    }

    pub(super) fn finish(mut self) -> Loaded {
        self.follow_imports();
        if !self.unsettled.is_empty() {
            let mut settled: FxHashSet<Box<str>> =
                self.loaded.files.members().iter().flat_map(modules_of).map(Box::from).collect();
            let missing = self.unsettled.into_iter().filter(|(name, _)| settled.insert(name.clone()));
            self.loaded.problems.extend(missing.map(|(_, problem)| problem));
        }
        self.loaded
    }
}

fn modules_of(member: &Member) -> impl Iterator<Item = &str> {
    member.declarations().filter_map(|(_, declaration)| match &declaration.kind {
        DeclarationKind::Module(name) => Some(name.as_str()),
        _ => None,
    })
}

pub(super) fn name_spot((item, declaration): (ItemId, &Declaration)) -> Spot {
    Spot::new(item, declaration.name().map_or(declaration.span, |name| name.span))
}
