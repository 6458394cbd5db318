//! The answers to the features' questions. Those about the lams come from the inference.

use lam_analysis::Cycle;
use lam_base::{Chain, Code, Diagnostic, Related, Span};
use lam_front::{
    Definitions, Editing, ItemId, Items, Lowering, Occurrence, Origins, OutlineKind, OutlineMember,
    Printable, Refusal, Slips, Wording,
};
use lam_model::{Changes, FunctionId, Program};
use smallvec::SmallVec;

use super::outline;
use super::program::AbsProgram;
use crate::core::BodyKind;
use crate::problem::{DEADLOCK_HELP, Problem, Spot};
use crate::syntax::tree::DeclarationKind;

impl AbsProgram {
    fn problems(&self, are_errors: bool) -> impl Iterator<Item = Diagnostic> {
        let is_wanted = move |problem: &&Problem| problem.is_error() == are_errors;
        self.lowered.problems.iter().filter(is_wanted).map(|problem| {
            let files = &self.parsed.loaded.files;
            let diagnostic = Diagnostic {
                own_help: problem.help.map(Into::into),
                ..Diagnostic::new(problem.code, files.place(problem.spot), &problem.message)
            };
            match problem.first.filter(|first| first.item.is_some()) {
                Some(first) => diagnostic.with_related(files.place(first), "the first definition is here"),
                None => diagnostic,
            }
        })
    }

    fn main_item(&self) -> Option<ItemId> {
        self.header(self.lowered.core.main?).item
    }
}

impl Definitions for AbsProgram {
    fn items(&self) -> &dyn Items {
        &self.parsed.loaded.files
    }

    /// `Class.method` is found in its class.
    fn lookup(&self, name: &str) -> Option<ItemId> {
        let named = |name| self.items().ids().filter(move |&item| self.items().get(item).name == name);
        let (class, method) = name.rsplit_once('.').unwrap_or_default();
        let has_method = |item: &ItemId| self.members(*item).iter().any(|member| member.name == method);
        named(name).next().filter(|_| !name.is_empty()).or_else(|| named(class).find(has_method))
    }

    fn signature(&self, item: ItemId) -> String {
        let (name, item) = (self.items().get(item).name, self.parsed.loaded.files.item(item));
        match item.tree.as_ref().filter(|tree| !matches!(tree.kind, DeclarationKind::Main(_))) {
            Some(tree) => outline::header(item, &tree.annotations, tree.span),
            None => name.to_owned(),
        }
    }

    fn outline_kind(&self, item: ItemId) -> Option<OutlineKind> {
        Some(outline::kind(self.parsed.loaded.files.item(item)))
    }

    fn members(&self, item: ItemId) -> Vec<OutlineMember<'_>> {
        outline::members(self.parsed.loaded.files.item(item))
    }

    fn occurrences(&self, _item: ItemId) -> Vec<Occurrence<'_>> {
        Vec::new()
    }
}

impl Lowering for AbsProgram {
    fn program(&self) -> &Program {
        self.inferred.program()
    }

    fn take_changes(&mut self) -> Changes {
        std::mem::take(&mut self.changes)
    }

    /// A method has a function for each context in which it runs, so only the main block has one of its own.
    fn functions(&self, item: ItemId) -> SmallVec<[FunctionId; 2]> {
        self.program().main().filter(|_| self.main_item() == Some(item)).into_iter().collect()
    }

    /// The main block stands for the library.
    fn item_of(&self, function: FunctionId) -> ItemId {
        let item = self.inferred.body_of(function).and_then(|body| self.header(body).item);
        item.or_else(|| self.main_item()).unwrap_or_default()
    }

    fn member_of(&self, function: FunctionId) -> Option<&str> {
        match &self.lowered.core.bodies[self.inferred.body_of(function)?.index()].kind {
            BodyKind::Method(name) => Some(name),
            _ => None,
        }
    }

    fn origins(&self, function: FunctionId) -> Box<dyn Origins<'_> + '_> {
        self.inferred.origins(function, self)
    }

    fn errors(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_> {
        let members = self.parsed.loaded.files.members().iter();
        Box::new(members.flat_map(|member| member.file.parsed.syntax_errors()).chain(self.problems(true)))
    }

    fn warnings(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_> {
        Box::new(self.problems(false))
    }

    fn doubt(&self, function: FunctionId) -> Option<Diagnostic> {
        if self.lowered.core.main.is_some() {
            return self.inferred.doubt(function, self);
        }
        // An error may be why none was found.
        if self.errors().next().is_some() {
            return None;
        }
        let start = self.parsed.loaded.files.place(Spot::new(ItemId::default(), Span::default()));
        let doubt = Diagnostic::new(
            Code::Undecided,
            start,
            "the file has no main block, so it is no program by itself",
        );
        Some(doubt.with_help("check a file that has one, and imports this"))
    }

    fn lowered(&self) -> Result<Printable, Refusal> {
        if self.errors().next().is_some() {
            return Err(Refusal::Invalid);
        }
        match (self.lowered.core.main, self.lowered.problems.iter().find(|problem| problem.may_hide_waits()))
        {
            (None, _) => {
                Err(Refusal::Unfit("the file has no main block, so there is nothing to lower".to_owned()))
            }
            (_, Some(problem)) => Err(Refusal::Unfit(problem.message.clone())),
            _ => self.inferred.lowered(self),
        }
    }
}

impl Wording for AbsProgram {
    fn help(&self, diagnostic: &Diagnostic) -> Option<&'static str> {
        (diagnostic.code == Code::Circularity).then_some(DEADLOCK_HELP)
    }

    fn assumptions(&self) -> Option<&'static str> {
        Some("foreign and builtin code returns, and calls nothing back")
    }

    fn chain(&self, cycle: &Cycle) -> Option<(Chain, Vec<Related>)> {
        self.inferred.chain(cycle, self)
    }
}

impl Editing for AbsProgram {}

impl Slips for AbsProgram {}
