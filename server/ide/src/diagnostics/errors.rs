//! What makes a file invalid.

use lam_model::{MAX_LOWERED_SIZE, MAX_PARAMETERS, Mismatch, Problem, ProblemKind};
use lam_syntax::{ErrorKind, ItemId, Language, Span};
use rustc_hash::FxHashMap;

use super::{Code, Diagnostic, Remedy};
use crate::Document;
use crate::wording::{counted, grouped, shortened};

impl Document {
    pub(crate) fn errors(&self) -> impl Iterator<Item = Diagnostic> {
        let syntax = self.file.errors().map(|error| {
            let code = if error.kind == ErrorKind::Limit { Code::Limit } else { Code::Syntax };
            Diagnostic::new(code, error.span, error.message)
        });
        let mut similar = FxHashMap::default();
        let problems =
            self.model.problems(&self.file).map(move |problem| self.problem(problem, &mut similar));
        self.is_too_large().then(Diagnostic::too_large).into_iter().chain(syntax).chain(problems)
    }

    /// `function` or `method`.
    pub(crate) fn noun(&self) -> &'static str {
        if self.language() == Language::Lam { "function" } else { "method" }
    }

    fn problem(&self, problem: Problem, similar: &mut FxHashMap<Box<str>, Option<ItemId>>) -> Diagnostic {
        let Problem { item, kind, .. } = problem;
        let span = self.file.locate(item, problem.span);
        let spelt = shortened(&self.file[item].text[problem.span]);
        let named = |item| shortened(self.item_name(item).0);
        match kind {
            ProblemKind::Undefined { name } => {
                let similar = *similar.entry(name.clone()).or_insert_with(|| self.similar_function(&name));
                self.undefined(&name, span, similar)
            }
            ProblemKind::DuplicateFunction { first } => Diagnostic::new(
                Code::DuplicateFunction,
                span,
                format!("`{}` is defined more than once", named(item)),
            )
            .with_related(self.item_name(first).1, "the first definition is here"),
            ProblemKind::DuplicateParameter { first } => {
                let message = format!("`{}` has more than one parameter called `{spelt}`", named(item));
                Diagnostic::new(Code::DuplicateParameter, span, message)
                    .with_related(self.file.locate(item, first), "the first is here")
            }
            ProblemKind::ArityMismatch { callee, expected, found } => {
                let name = named(callee);
                let message =
                    format!("`{name}` takes {}, but this call gives {found}", counted(expected, "argument"));
                let definition = format!("`{name}` is defined here, with {}", counted(expected, "parameter"));
                Diagnostic::new(Code::ArityMismatch, span, message)
                    .with_related(self.item_name(callee).1, definition)
            }
            ProblemKind::RecordMismatch { callee, header, mismatch } => {
                self.misfit(item, span, callee, header, mismatch)
            }
            ProblemKind::TooLargeLowered => {
                let limit = grouped(MAX_LOWERED_SIZE as u64);
                Diagnostic::new(
                    Code::Limit,
                    span,
                    format!(
                        "with `{}`, the lam of these contracts passes the limit of {limit} terms and arguments",
                        named(item)
                    ),
                )
            }
            ProblemKind::TooManyParameters { count } => {
                let (count, limit) = (counted(count, "parameter"), grouped(MAX_PARAMETERS as u64));
                Diagnostic::new(
                    Code::Limit,
                    span,
                    format!("`{}` has {count}, and the limit is {limit}", named(item)),
                )
            }
        }
    }

    pub(crate) fn undefined(&self, name: &str, span: Span, similar: Option<ItemId>) -> Diagnostic {
        let message = format!("there is no {} called `{}`", self.noun(), shortened(name));
        let Some((other, place)) = similar.map(|item| self.item_name(item)) else {
            return Diagnostic::new(Code::UndefinedFunction, span, message);
        };
        // A call of a method is written with `!` if it is asynchronous, and must stay so.
        let is_asynchronous = self.text().slice(span).matches('!').count() > name.matches('!').count();
        let text = match other.rsplit_once('.') {
            Some((class, method)) if is_asynchronous => format!("{class}!{method}"),
            _ => other.to_owned(),
        };
        let diagnostic =
            Diagnostic::new(Code::UndefinedFunction, span, format!("{message}: did you mean `{other}`?"));
        Diagnostic {
            fix: Some(Remedy::respelling(&self.text().slice(span), &text, [span])),
            ..diagnostic.with_related(place, format!("`{other}` is defined here"))
        }
    }

    fn misfit(
        &self,
        item: ItemId,
        span: Span,
        callee: ItemId,
        header: Span,
        mismatch: Mismatch,
    ) -> Diagnostic {
        let name = shortened(self.item_name(callee).0);
        let message = match mismatch {
            Mismatch::Arguments { expected, found } => {
                format!("`{name}` takes {}, but this call gives {found}", counted(expected, "argument"))
            }
            Mismatch::Fields { missing, extra } => {
                let missing = missing.map(|field| shortened(self.file[callee].word(field)));
                match (missing, extra.map(|field| shortened(self.file[item].word(field)))) {
                    (Some(missing), Some(extra)) => {
                        format!("`{name}` expects the field `{missing}` here, but this record has `{extra}`")
                    }
                    (Some(missing), None) => {
                        format!("`{name}` expects the field `{missing}` here, but this record lacks it")
                    }
                    (None, extra) => {
                        format!(
                            "this record has one field `{}` more than `{name}` expects",
                            extra.unwrap_or_default()
                        )
                    }
                }
            }
            Mismatch::ExpectedObject => format!("`{name}` expects an object here, but this is a future"),
            Mismatch::ExpectedFuture => format!("`{name}` expects a future here, but this is an object"),
            Mismatch::TwoCogs { first } => {
                let [formal, first] =
                    [&self.file[callee].text[header], &self.file[item].text[first]].map(shortened);
                let second = self.text().slice(span);
                format!(
                    "this call gives two cogs, {first} and {}, for the one cog {formal} of `{name}`",
                    shortened(&second)
                )
            }
        };
        let diagnostic = Diagnostic::new(Code::RecordMismatch, span, message)
            .with_related(self.file.locate(callee, header), format!("the header of `{name}` has this"));
        match mismatch {
            Mismatch::TwoCogs { first } => {
                diagnostic.with_related(self.file.locate(item, first), "the other cog is here")
            }
            _ => diagnostic,
        }
    }
}
