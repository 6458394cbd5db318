//! The names that the code of one class sees, with a record of all that it asked about them.

use lam_base::{Code, Span};
use rustc_hash::FxHashMap;

use crate::core::{ClassId, Holds};
use crate::names::{Answer, Home, Miss, ModuleId, Provenance, Query, Question, Reader, Resolver, Variables};
use crate::options::Dialect;
use crate::problem::Problem;
use crate::syntax::tree::Identifier;

pub(super) struct ClassReader<'a, 'b> {
    resolver: &'b mut Resolver<'a>,
    pub dialect: Dialect,
    /// That of the class.
    module: ModuleId,
    /// Where the member that is being read was written.
    pub home: Home,
    pub variables: Variables<'a>,
    /// Whether a syntax error in this member may be why a name has no meaning.
    pub is_quiet: bool,
    /// Whether an error may have cost the class some fields and methods.
    pub lacks_members: bool,
    pub answers: FxHashMap<Query, Answer>,
    pub problems: Vec<Problem>,
    /// The class of each `new`, and what the variable that takes it is declared to hold.
    pub created: Vec<(ClassId, Holds)>,
    /// Whether some await has a Boolean guard.
    pub has_conditions: bool,
}

impl<'a, 'b> ClassReader<'a, 'b> {
    pub(super) fn new(resolver: &'b mut Resolver<'a>, home: Home, dialect: Dialect) -> Self {
        Self {
            resolver,
            dialect,
            module: home.module,
            home,
            variables: Variables::default(),
            is_quiet: false,
            lacks_members: false,
            answers: FxHashMap::default(),
            problems: Vec::new(),
            created: Vec::new(),
            has_conditions: false,
        }
    }

    /// Goes on with a member that was written elsewhere, or that has a syntax error.
    pub(super) fn enter(&mut self, from: Provenance<'a>, has_error: bool) {
        (self.home, self.is_quiet) = (from.home, has_error);
        from.delta.into_iter().for_each(|delta| self.variables.declare_parameters_of(delta));
    }

    pub(super) fn report(&mut self, problem: Option<Problem>) {
        self.problems.extend(problem.filter(|_| !self.is_quiet));
    }

    /// For code that is right, but that the core program cannot express.
    pub(super) fn give_up(&mut self, span: Span, reason: &str, help: &'static str) {
        let message = format!("the program is not proved deadlock-free: {reason}");
        self.problems.push(Problem::new(Code::Undecided, self.home.spot(span), message).with_help(help));
    }

    fn ask_in(&mut self, module: ModuleId, question: Question, name: &Identifier) -> Answer {
        let query = Query { module, question, name: name.text.clone() };
        self.answers.entry(query).or_insert_with_key(|query| self.resolver.ask(query)).clone()
    }
}

impl<'a> Reader<'a> for ClassReader<'a, '_> {
    /// A member of a trait or a delta reads as a part of the class. Its own module is the second resort.
    fn ask(&mut self, question: Question, name: &Identifier) -> Answer {
        let mut answer = self.ask_in(self.module, question, name);
        if answer == Answer::Missed(Miss::Undefined) {
            answer = self.ask_in(self.home.module, question, name);
        }
        if let Answer::Missed(miss) = answer {
            self.report(question.problem(miss, name, self.home));
        }
        answer
    }

    fn variables(&mut self) -> &mut Variables<'a> {
        &mut self.variables
    }

    fn report_unknown(&mut self, noun: &str, name: &Identifier, matters: bool) {
        let code = if matters { Code::UndefinedName } else { Code::UnresolvedName };
        self.report(Miss::Undefined.problem(code, noun, name, self.home).filter(|_| !self.lacks_members));
    }
}
