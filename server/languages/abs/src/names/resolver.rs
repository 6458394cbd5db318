//! Answers the questions that the code of classes has about names.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::answer::{Answer, FunctionEffects, Query, Question};
use super::closure::{Closure, Join};
use super::declarations::{DeclarationReader, constructor, may_fail_to_select};
use super::flat_class::FlatClass;
use super::space::Space;
use super::table::{DefinitionId, Miss, Table};
use super::types::Types;
use crate::core::{ClassId, Holds, InterfaceId};
use crate::library::{META, REWRITING_METHODS};
use crate::problem::Problem;
use crate::syntax::tree::{DeclarationKind, Identifier, TypeUse};

pub(crate) type Answers = Arc<FxHashMap<Query, Answer>>;

pub(crate) struct Resolver<'a> {
    table: &'a Table<'a>,
    /// By their ids.
    pub classes: Arc<[FlatClass<'a>]>,
    class_definitions: Vec<DefinitionId>,
    /// Whether a module is missing, so that any method may be declared after all.
    lacks_modules: bool,
    types: Types<'a>,
    effects: Closure<FunctionEffects>,
    /// To all that has been asked.
    pub answers: Answers,
    /// For each name of a method, the classes that have it. It is built when first needed.
    method_owners: Option<FxHashMap<&'a str, Vec<ClassId>>>,
    /// The references that the program's own builtin functions give from nowhere.
    pub conjured: Holds,
    /// Those of all but the code of classes and the main block.
    pub problems: Vec<Problem>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(table: &'a Table<'a>, lacks_modules: bool) -> Self {
        let mut problems = Vec::new();
        let classes = table.definitions().filter(|(_, definition)| definition.space == Space::Class);
        let (class_definitions, classes): (_, Vec<_>) = classes
            .filter_map(|(id, class)| Some((id, FlatClass::new(class, table, &mut problems)?)))
            .unzip();
        let mut resolver = Self {
            table,
            classes: classes.into(),
            class_definitions,
            lacks_modules,
            types: Types::new(table),
            effects: Closure::default(),
            answers: Answers::default(),
            method_owners: None,
            conjured: Holds::Nothing,
            problems,
        };
        for (id, definition) in table.definitions() {
            if definition.home.item.is_some() && definition.space != Space::Class {
                resolver.effects(id);
            }
        }
        resolver
    }

    /// Reads the declaration and those that it calls, unless that has been done.
    fn effects(&mut self, id: DefinitionId) -> FunctionEffects {
        *self.effects.of(id, |id| {
            let read = DeclarationReader::run(self.table, &mut self.types, id);
            if self.table.get(id).home.item.is_some() {
                self.conjured.join(&read.conjures);
                self.problems.extend(read.problems);
            }
            (read.effects, read.callees)
        })
    }

    pub(crate) fn class_of(&self, definition: DefinitionId) -> Option<ClassId> {
        self.class_definitions.binary_search(&definition).ok().map(ClassId::new)
    }

    pub(crate) fn ask(&mut self, query: &Query) -> Answer {
        if let Some(known) = self.answers.get(query) {
            return known.clone();
        }
        let answer = self.work_out(query).unwrap_or_else(Answer::Missed);
        Arc::make_mut(&mut self.answers).insert(query.clone(), answer.clone());
        answer
    }

    /// Takes over the answers of an earlier resolver if all of them still hold, and tells whether they do.
    pub(crate) fn adopt(&mut self, earlier: &Answers) -> bool {
        let all_hold = earlier
            .iter()
            .all(|(query, answer)| self.work_out(query).unwrap_or_else(Answer::Missed) == *answer);
        if all_hold {
            self.answers = earlier.clone();
        }
        all_hold
    }

    /// A query from before an edit may name a module or an interface that is gone.
    fn work_out(&mut self, Query { module, question, name }: &Query) -> Result<Answer, Miss> {
        let table = self.table;
        let is_gone = matches!(question, Question::Method(Some(interface)) if interface.index() >= table.interfaces.len());
        if is_gone || !table.modules.has(*module) {
            return Err(Miss::Undefined);
        }
        let lookup = |space| table.lookup_text(*module, space, name);
        Ok(match *question {
            Question::Type => self.types.answer(lookup(Space::Type)?),
            Question::Interface => {
                Answer::Interface(Arc::new(self.types.interface(lookup(Space::Type)?).clone()))
            }
            Question::Class => Answer::Class(self.class_of(lookup(Space::Class)?).ok_or(Miss::Undefined)?),
            Question::Constructor => constructor(table, *module, name)?,
            Question::Function => self.function(lookup(Space::Function)?, name),
            Question::PartialFunction => self.function(lookup(Space::PartialFunction)?, name),
            Question::Method(interface) => self.method(interface, name)?,
        })
    }

    fn function(&mut self, id: DefinitionId, name: &str) -> Answer {
        let (definition, mut effects) = (self.table.get(id), self.effects(id));
        effects.may_throw |= may_fail_to_select(self.table, id, name.rsplit('.').next().unwrap_or(name));
        let gives_references = match definition.kind() {
            Some(DeclarationKind::Function(function)) => {
                let variables = &function.type_parameters;
                self.types.holds_without(variables, &function.result, definition.home.module)
                    != Holds::Nothing
                    || mentions_any(&function.result, variables)
            }
            _ => true,
        };
        Answer::Function { effects, gives_references }
    }

    fn method(&mut self, receiver: Option<InterfaceId>, name: &str) -> Result<Answer, Miss> {
        if REWRITING_METHODS.contains(&name) && self.table.modules.is_imported(META) {
            let home =
                receiver.map(|interface| self.table.get(self.table.interfaces[interface.index()]).home);
            if home.is_none_or(|home| home.item.is_none()) {
                return Ok(Answer::RewritingMethod);
            }
        }
        let declared =
            receiver.map(|interface| self.types.interface(self.table.interfaces[interface.index()]));
        if declared.is_some_and(|facts| facts.methods.contains_key(name)) {
            return Ok(Answer::Method);
        }
        let receiver = receiver.filter(|_| declared.is_some_and(|facts| !facts.has_unknown));
        let owners = self.method_owners().get(name).cloned();
        let is_declared = match (receiver, owners) {
            (Some(interface), Some(owners)) => {
                owners.into_iter().any(|class| self.may_implement(class, interface))
            }
            (_, owners) => owners.is_some(),
        };
        match is_declared {
            true => Ok(Answer::Method),
            false if self.table.doubtful_words.contains(name) => Err(Miss::Excused),
            false if self.lacks_modules && receiver.is_none() => Err(Miss::Excused),
            false => Err(Miss::Undefined),
        }
    }

    fn method_owners(&mut self) -> &FxHashMap<&'a str, Vec<ClassId>> {
        self.method_owners.get_or_insert_with(|| {
            let mut owners = FxHashMap::<_, Vec<_>>::default();
            for (index, class) in self.classes.iter().enumerate() {
                class
                    .method_names()
                    .for_each(|name| owners.entry(name).or_default().push(ClassId::new(index)));
            }
            for &id in &self.table.interfaces {
                if let Some(DeclarationKind::Interface(interface)) = self.table.get(id).kind() {
                    interface
                        .methods
                        .iter()
                        .for_each(|method| _ = owners.entry(method.name.as_str()).or_default());
                }
            }
            owners
        })
    }

    fn may_implement(&mut self, class: ClassId, interface: InterfaceId) -> bool {
        self.classes[class.index()].implements.iter().any(|(from, name)| {
            let facts =
                self.table.lookup(from.home.module, Space::Type, name).map(|id| self.types.interface(id));
            facts.map_or(true, |facts| facts.has_unknown || facts.interfaces.contains(&interface))
        })
    }
}

/// It recurses as deep as the parser lets types nest.
fn mentions_any(ty: &TypeUse, names: &[Identifier]) -> bool {
    names.iter().any(|name| name.text == ty.name.text)
        || ty.arguments.iter().any(|inner| mentions_any(inner, names))
}
