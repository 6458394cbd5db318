//! All the definitions of a program, and which of them a name means.

use lam_base::{Code, Span};
use lam_front::ItemId;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::modules::{ModuleId, Modules};
use super::space::Space;
use crate::core::InterfaceId;
use crate::library::LibraryEntry;
use crate::problem::{Problem, Spot, the, there_is_no};
use crate::syntax::tree::{
    ClassDeclaration, Declaration, DeclarationKind, Delta, Identifier, ModuleChangeKind,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct DefinitionId(u32);

impl DefinitionId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where some text stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Home {
    pub module: ModuleId,
    /// Nothing in the library.
    pub item: Option<ItemId>,
}

impl Home {
    pub(crate) fn spot(self, span: Span) -> Spot {
        Spot::new(self.item, span)
    }
}

#[derive(Clone, Copy)]
pub(super) enum DefinitionText<'a> {
    Parsed(&'a Declaration),
    Library(&'static LibraryEntry),
}

pub(crate) struct Definition<'a> {
    pub(super) text: DefinitionText<'a>,
    pub home: Home,
    /// That of its own name.
    pub space: Space,
    pub interface: Option<InterfaceId>,
    pub(super) is_removed: bool,
    /// What the product's deltas change in a class or an interface, in order.
    pub changes: Vec<DeltaChange<'a>>,
    /// The delta that added it.
    pub delta: Option<DeltaHeader<'a>>,
}

pub(crate) struct DeltaChange<'a> {
    pub kind: &'a ModuleChangeKind<Declaration>,
    pub home: Home,
    pub delta: DeltaHeader<'a>,
}

pub(crate) type DeltaHeader<'a> = &'a Delta<Declaration>;

impl<'a> Definition<'a> {
    pub(crate) fn tree(&self) -> Option<&'a Declaration> {
        match self.text {
            DefinitionText::Parsed(tree) => Some(tree),
            DefinitionText::Library(entry) => entry.tree(),
        }
    }

    pub(crate) fn kind(&self) -> Option<&'a DeclarationKind> {
        self.tree().map(|tree| &tree.kind)
    }

    pub(crate) fn class(&self) -> Option<&'a ClassDeclaration> {
        if let DeclarationKind::Class(class) = self.kind()? { Some(class) } else { None }
    }

    /// The text that the spans of its tree count in, if it is of the library.
    pub(crate) fn library_text(&self) -> Option<&'static str> {
        if let DefinitionText::Library(entry) = self.text { Some(entry.text) } else { None }
    }

    pub(super) fn name_spot(&self) -> Spot {
        self.home.spot(self.tree().and_then(Declaration::name).map_or(Span::default(), |name| name.span))
    }
}

/// Why a name means no one definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Miss {
    Undefined,
    Ambiguous,
    /// A missing module or a syntax error may be the cause, and has an error of its own.
    Excused,
}

#[derive(Default)]
pub(crate) struct Table<'a> {
    pub(super) modules: Modules<'a>,
    definitions: Vec<Definition<'a>>,
    by_name: FxHashMap<(Space, &'a str), SmallVec<[DefinitionId; 2]>>,
    /// The words of the declarations that a syntax error may have cut short.
    pub(super) doubtful_words: FxHashSet<&'a str>,
    /// ABS.Productline has a constructor for each.
    pub(super) features: FxHashSet<&'a str>,
    /// By their ids.
    pub(super) interfaces: Vec<DefinitionId>,
}

impl<'a> Table<'a> {
    /// The first of the names is the definition's own.
    pub(super) fn add(
        &mut self,
        text: DefinitionText<'a>,
        names: &[(Space, &'a str)],
        home: Home,
        delta: Option<DeltaHeader<'a>>,
    ) {
        let id = DefinitionId(self.definitions.len() as u32);
        let is_interface = match text {
            DefinitionText::Parsed(tree) => matches!(tree.kind, DeclarationKind::Interface(_)),
            DefinitionText::Library(entry) => entry.is_interface,
        };
        let interface = is_interface.then_some(InterfaceId::new(self.interfaces.len()));
        self.interfaces.extend(interface.map(|_| id));
        let (space, changes) = (names[0].0, Vec::new());
        self.definitions.push(Definition { text, home, space, interface, is_removed: false, changes, delta });
        for &key in names {
            let definitions = self.by_name.entry(key).or_default();
            // Several constructors of one type can share a selector.
            if definitions.last() != Some(&id) {
                definitions.push(id);
            }
        }
    }

    pub(crate) fn get(&self, id: DefinitionId) -> &Definition<'a> {
        &self.definitions[id.index()]
    }

    pub(super) fn get_mut(&mut self, id: DefinitionId) -> &mut Definition<'a> {
        &mut self.definitions[id.index()]
    }

    /// Those that no delta has removed.
    pub(crate) fn definitions(&self) -> impl Iterator<Item = (DefinitionId, &Definition<'a>)> {
        (0..).map(DefinitionId).zip(&self.definitions).filter(|(_, definition)| !definition.is_removed)
    }

    pub(super) fn candidates(
        &self,
        space: Space,
        name: &'a str,
    ) -> impl Iterator<Item = DefinitionId> + Clone {
        self.by_name.get(&(space, name)).into_iter().flatten().copied().filter(|&id| !self.get(id).is_removed)
    }

    /// A definition of the library, whether or not a module sees it.
    pub(crate) fn of_library(&self, space: Space, name: &'a str) -> Option<DefinitionId> {
        self.candidates(space, name).find(|&id| self.get(id).home.item.is_none())
    }

    pub(crate) fn lookup(
        &self,
        module: ModuleId,
        space: Space,
        name: &Identifier,
    ) -> Result<DefinitionId, Miss> {
        self.lookup_text(module, space, name.as_str())
    }

    pub(crate) fn module_named(&self, name: &str) -> Option<ModuleId> {
        self.modules.named(name)
    }

    pub(super) fn lookup_text(
        &self,
        module: ModuleId,
        space: Space,
        text: &str,
    ) -> Result<DefinitionId, Miss> {
        match self.meanings(module, space, text)[..] {
            [only] => Ok(only),
            [] => {
                let (qualifier, name) = qualifier_and_name(text);
                let is_excused =
                    self.doubtful_words.contains(name) || self.modules.may_have_lost(module, qualifier, name);
                Err(if is_excused { Miss::Excused } else { Miss::Undefined })
            }
            _ => Err(Miss::Ambiguous),
        }
    }

    /// A module's own definitions win over imported ones, and those over the library's.
    pub(crate) fn meanings(&self, module: ModuleId, space: Space, text: &str) -> SmallVec<[DefinitionId; 2]> {
        let (qualifier, name) = qualifier_and_name(text);
        let own = qualifier.map_or(Some(module), |qualifier| self.modules.named(qualifier));
        let owner = |id: &DefinitionId| self.get(*id).home.module;
        let is_visible = |id: &DefinitionId| match qualifier {
            Some(qualifier) => self.modules.gives(qualifier, owner(id), name),
            None => self.modules.sees(module, owner(id), name),
        };
        let all = self.candidates(space, name);
        let mut found: SmallVec<_> = all.clone().filter(|id| Some(owner(id)) == own).collect();
        for is_library in [false, true] {
            if found.is_empty() {
                let of_kind = all.clone().filter(|id| self.modules.is_library(owner(id)) == is_library);
                found.extend(of_kind.filter(is_visible));
            }
        }
        found
    }
}

fn qualifier_and_name(text: &str) -> (Option<&str>, &str) {
    text.rsplit_once('.').map_or((None, text), |(module, name)| (Some(module), name))
}

impl Miss {
    /// What to report about a use of the name.
    pub(crate) fn problem(self, code: Code, noun: &str, name: &Identifier, home: Home) -> Option<Problem> {
        let message = match self {
            Self::Undefined => there_is_no(noun, name.as_str()),
            Self::Ambiguous => {
                format!("{} has several definitions that are visible here", the(noun, name.as_str()))
            }
            Self::Excused => return None,
        };
        let help = (self == Self::Ambiguous)
            .then_some("write its module before the name, or import only one of them");
        Some(Problem { help, ..Problem::new(code, home.spot(name.span), message) })
    }
}
