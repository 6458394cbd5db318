//! Reads the declarations that have no statements: functions, types and interfaces.

use lam_base::Code;

use super::answer::{Answer, FunctionEffects, Question};
use super::closure::Join;
use super::expressions::{Mentions, Reader};
use super::modules::ModuleId;
use super::space::{Space, constructors};
use super::table::{DefinitionId, Home, Miss, Table};
use super::types::Types;
use super::variables::Variables;
use crate::core::{Holds, Operand};
use crate::problem::Problem;
use crate::syntax::tree::{Declaration, DeclarationKind, FunctionBody, FunctionDeclaration, Identifier};

pub(super) struct DeclarationReader<'a, 'b> {
    table: &'a Table<'a>,
    types: &'b mut Types<'a>,
    id: DefinitionId,
    home: Home,
    type_variables: &'a [Identifier],
    /// Their effects are counted at the call that gives them.
    function_parameters: Vec<&'a str>,
    variables: Variables<'a>,
    pub callees: Vec<DefinitionId>,
    pub effects: FunctionEffects,
    /// The references that it gives from nowhere, if it is builtin.
    pub conjures: Holds,
    pub problems: Vec<Problem>,
}

impl<'a, 'b> DeclarationReader<'a, 'b> {
    pub(super) fn run(table: &'a Table<'a>, types: &'b mut Types<'a>, id: DefinitionId) -> Self {
        let definition = table.get(id);
        let mut reader = Self {
            table,
            types,
            id,
            home: definition.home,
            type_variables: &[],
            function_parameters: Vec::new(),
            variables: Variables::default(),
            callees: Vec::new(),
            effects: FunctionEffects::default(),
            conjures: Holds::Nothing,
            problems: Vec::new(),
        };
        definition.delta.into_iter().for_each(|delta| reader.variables.declare_parameters_of(delta));
        definition.tree().into_iter().for_each(|tree| reader.read_declaration(tree));
        reader
    }

    fn read_declaration(&mut self, declaration: &'a Declaration) {
        let mut types = Vec::new();
        match &declaration.kind {
            DeclarationKind::Function(function) => self.read_function(function, declaration),
            DeclarationKind::Data(data) => self.type_variables = &data.type_parameters,
            DeclarationKind::Synonym(synonym) => types.push(&synonym.ty),
            DeclarationKind::Interface(interface) => {
                interface.extends.iter().for_each(|name| drop(self.ask(Question::Interface, name)));
                for method in &interface.methods {
                    types.push(&method.result);
                    types.extend(method.parameters.iter().map(|parameter| &parameter.ty));
                }
            }
            _ => {}
        }
        types.extend(
            constructors(declaration).iter().flat_map(|constructor| &constructor.arguments).map(|(ty, _)| ty),
        );
        types.into_iter().for_each(|ty| drop(self.holds(ty)));
    }

    fn read_function(&mut self, function: &'a FunctionDeclaration, declaration: &Declaration) {
        self.type_variables = &function.type_parameters;
        if let Some(functions) = &function.function_parameters {
            // It calls itself without its first list.
            self.function_parameters =
                functions.iter().chain([&function.name]).map(Identifier::last).collect();
        }
        let gives_references = self.holds(&function.result) != Holds::Nothing;
        function.parameters.iter().for_each(|parameter| self.bind(parameter));
        let own = match &function.body {
            FunctionBody::Expression(body) => {
                let mut found = Mentions::default();
                self.read(body, gives_references, &mut found);
                if found.operands.iter().any(|operand| matches!(operand, Operand::This | Operand::Destiny)) {
                    let message = "a function has no `this` or `destiny`".to_owned();
                    self.problems.push(
                        Problem::new(Code::UndefinedName, self.home.spot(function.name.span), message)
                            .with_help("pass it as an argument"),
                    );
                }
                FunctionEffects {
                    may_throw: found.may_throw,
                    is_ambient: found.operands.contains(&Operand::Ambient),
                }
            }
            FunctionBody::Error => FunctionEffects { may_throw: true, is_ambient: false },
            FunctionBody::Builtin(_) => {
                self.conjures =
                    self.types.holds_without(self.type_variables, &function.result, self.home.module);
                let is_marked =
                    declaration.annotations.iter().any(|annotation| annotation.name() == Some("Throws"));
                let may_throw = is_marked || !self.table.modules.is_library(self.home.module);
                FunctionEffects { may_throw, is_ambient: self.conjures != Holds::Nothing }
            }
        };
        self.effects.join(&own);
    }

    fn answer(&mut self, question: Question, name: &Identifier) -> Result<Answer, Miss> {
        let lookup = |space| self.table.lookup(self.home.module, space, name);
        let function = |effects| Answer::Function { effects, gives_references: true };
        Ok(match question {
            Question::Type if self.type_variables.iter().any(|variable| variable.text == name.text) => {
                Answer::Type { holds: Holds::Anything, is_future: false }
            }
            Question::Function if self.function_parameters.contains(&name.as_str()) => {
                // An ordinary function may share the name of a partial one, as `map` does.
                self.callees.extend(lookup(Space::Function).ok().filter(|_| self.is_own_name(name)));
                function(FunctionEffects::default())
            }
            Question::Function | Question::PartialFunction => {
                let id = lookup(if question == Question::Function {
                    Space::Function
                } else {
                    Space::PartialFunction
                })?;
                self.callees.push(id);
                function(FunctionEffects {
                    may_throw: may_fail_to_select(self.table, id, name.last()),
                    is_ambient: false,
                })
            }
            Question::Constructor => constructor(self.table, self.home.module, name.as_str())?,
            _ => self.types.answer(lookup(Space::Type)?),
        })
    }

    fn is_own_name(&self, name: &Identifier) -> bool {
        self.table
            .get(self.id)
            .tree()
            .and_then(Declaration::name)
            .is_some_and(|own| own.last() == name.as_str())
    }
}

impl<'a> Reader<'a> for DeclarationReader<'a, '_> {
    fn ask(&mut self, question: Question, name: &Identifier) -> Answer {
        self.answer(question, name).unwrap_or_else(|miss| {
            self.problems.extend(question.problem(miss, name, self.home));
            Answer::Missed(miss)
        })
    }

    fn variables(&mut self) -> &mut Variables<'a> {
        &mut self.variables
    }

    fn report_unknown(&mut self, noun: &str, name: &Identifier, matters: bool) {
        let code = if matters { Code::UndefinedName } else { Code::UnresolvedName };
        self.problems.extend(Miss::Undefined.problem(code, noun, name, self.home));
    }
}

/// Whether a name is a selector that some constructor of its type lacks.
pub(super) fn may_fail_to_select(table: &Table, id: DefinitionId, name: &str) -> bool {
    let Some(tree) = table.get(id).tree() else { return true };
    let is_it =
        |selector: &Option<Identifier>| selector.as_ref().is_some_and(|selector| selector.text == name);
    matches!(tree.kind, DeclarationKind::Exception(_))
        || constructors(tree)
            .iter()
            .any(|constructor| !constructor.arguments.iter().any(|(_, selector)| is_it(selector)))
}

pub(super) fn constructor(table: &Table, module: ModuleId, name: &str) -> Result<Answer, Miss> {
    let count = match table.lookup_text(module, Space::Constructor, name).map(|id| table.get(id).kind()) {
        Ok(Some(DeclarationKind::Data(data))) => Some(data.constructors.len()),
        Err(miss) if !table.features.contains(name) => return Err(miss),
        _ => None,
    };
    Ok(Answer::Constructor { count })
}
