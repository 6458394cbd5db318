//! What a name means at some place of one item.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use lam_base::Span;
use lam_front::{Declared, WordKind};
use rustc_hash::FxHashMap;

use super::catalogue::Catalogue;
use super::roster::Roster;
use super::value_types::{Typer, ValueType};
use crate::names::space::Space;
use crate::names::{DefinitionId, ModuleId};
use crate::syntax::tree::{DeclarationKind, Expression, ExpressionKind};

pub(super) type Meanings<'a> = Vec<Rc<Declared<'a>>>;

/// A variable, a parameter or a type parameter.
pub(super) struct LocalName<'a> {
    pub declared: Rc<Declared<'a>>,
    pub ty: ValueType,
    pub visible: Span,
}

impl LocalName<'_> {
    pub(super) fn is_visible_at(&self, at: Span) -> bool {
        self.visible.start <= at.start && at.end <= self.visible.end
    }
}

/// What all the code of one method, function or class has around it.
#[derive(Clone, Default)]
pub(super) struct Enclosure<'a> {
    /// A name is sought in each in turn. Code of a trait or a delta reads as a part of its class first.
    pub modules: Vec<ModuleId>,
    pub roster: Rc<Roster<'a>>,
    pub within: Option<Rc<Declared<'a>>>,
}

pub(super) struct ItemScope<'a, 'c> {
    pub catalogue: &'c Catalogue<'a>,
    pub enclosure: Enclosure<'a>,
    /// Those of one name are in the order of the text.
    pub locals: FxHashMap<&'a str, Vec<LocalName<'a>>>,
    rosters: RefCell<FxHashMap<DefinitionId, Rc<Roster<'a>>>>,
    /// Of all interfaces, and then of all classes.
    everyone: [OnceCell<Roster<'a>>; 2],
}

impl<'a, 'c> ItemScope<'a, 'c> {
    pub(super) fn new(catalogue: &'c Catalogue<'a>) -> Self {
        let (enclosure, locals, rosters, everyone) = Default::default();
        Self { catalogue, enclosure, locals, rosters, everyone }
    }

    pub(super) fn definitions(&self, space: Space, name: &str) -> Vec<DefinitionId> {
        let mut found =
            self.enclosure.modules.iter().map(|&it| self.catalogue.table.meanings(it, space, name));
        found.find(|ids| !ids.is_empty()).unwrap_or_default().to_vec()
    }

    pub(super) fn global(&self, space: Space, name: &str) -> Meanings<'a> {
        let last = name.rsplit('.').next().unwrap_or(name);
        self.definitions(space, name)
            .into_iter()
            .flat_map(|id| self.catalogue.declared(id, space, last))
            .collect()
    }

    /// The parameters of a partial function that are functions have names of their own.
    pub(super) fn local(&self, name: &str, is_function: bool, at: Span) -> Option<&LocalName<'a>> {
        let fits = |local: &&LocalName| (local.declared.kind == WordKind::Function) == is_function;
        self.locals.get(name)?.iter().rev().filter(fits).find(|local| local.is_visible_at(at))
    }

    /// A type or a function, which a parameter may hide.
    pub(super) fn local_or_global(&self, space: Space, name: &str, at: Span) -> Meanings<'a> {
        match self.local(name, space == Space::Function, at) {
            Some(local) => vec![local.declared.clone()],
            None => self.global(space, name),
        }
    }

    pub(super) fn fields(&self, name: &str) -> Meanings<'a> {
        self.enclosure
            .roster
            .fields
            .get(name)
            .into_iter()
            .flatten()
            .map(|field| field.declared.clone())
            .collect()
    }

    pub(super) fn variable(&self, name: &str, at: Span) -> Meanings<'a> {
        self.local(name, false, at).map_or_else(|| self.fields(name), |local| vec![local.declared.clone()])
    }

    pub(super) fn typer(&self) -> Typer<'_> {
        Typer {
            table: &self.catalogue.table,
            module: self.enclosure.modules.first().copied().unwrap_or_default(),
        }
    }

    /// The expression sees the variables that are visible `at` some place.
    pub(super) fn type_of(&self, expression: &Expression, at: Span) -> ValueType {
        let field = |name: &str| {
            let field = self.enclosure.roster.fields.get(name)?.first()?;
            Some(Typer { module: field.module, ..self.typer() }.written(field.ty))
        };
        let variable = |variable: &Expression| match &variable.kind {
            ExpressionKind::Variable(name) => self
                .local(name.as_str(), false, at)
                .map(|local| local.ty.clone())
                .or_else(|| field(name.as_str())),
            ExpressionKind::Field(name) => field(name.as_str()),
            _ => None,
        };
        self.typer().of(expression, &|expression| variable(expression).unwrap_or_default())
    }

    pub(super) fn roster_of(&self, id: DefinitionId) -> Rc<Roster<'a>> {
        self.rosters
            .borrow_mut()
            .entry(id)
            .or_insert_with(|| Rc::new(Roster::of(self.catalogue, &[id])))
            .clone()
    }

    /// Nothing if the type of the receiver is not known.
    pub(super) fn members_of(&self, receiver: &Expression, at: Span) -> Option<Rc<Roster<'a>>> {
        match receiver.kind {
            ExpressionKind::This => Some(self.enclosure.roster.clone()),
            _ => Some(self.roster_of(self.type_of(receiver, at).definition?)),
        }
    }

    /// The methods of every interface, or those of every class.
    pub(super) fn all_methods(&self, of_classes: bool) -> &Roster<'a> {
        self.everyone[usize::from(of_classes)].get_or_init(|| {
            let wanted =
                self.catalogue.table.definitions().filter(|(_, definition)| match definition.space {
                    Space::Class => of_classes,
                    Space::Type => matches!(definition.kind(), Some(DeclarationKind::Interface(_))),
                    _ => false,
                });
            Roster::of(self.catalogue, &wanted.map(|(id, _)| id).collect::<Vec<_>>())
        })
    }

    /// A call goes by the name of its method. So where the receiver's type does not tell, it may mean any
    /// of that name, and old programs even call methods that only a class has.
    pub(super) fn methods(&self, receiver: Option<&Expression>, name: &str, at: Span) -> Meanings<'a> {
        let own = receiver.and_then(|receiver| self.members_of(receiver, at));
        let is_this = receiver.is_some_and(|receiver| receiver.kind == ExpressionKind::This);
        match own.as_ref().and_then(|own| own.methods.get(name)) {
            Some(found) => found.clone(),
            None if is_this => Vec::new(),
            None => {
                let declared = self.all_methods(false).methods.get(name).filter(|_| own.is_none());
                declared.or_else(|| self.all_methods(true).methods.get(name)).cloned().unwrap_or_default()
            }
        }
    }
}
