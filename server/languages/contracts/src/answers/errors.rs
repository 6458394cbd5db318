//! The words for what the lowering finds wrong, or cannot follow.

use lam_base::wording::{grouped, shortened};
use lam_base::{Code, Diagnostic, Span};
use lam_front::errors::{UndefinedCalls, duplicate, miscounted_arguments, too_many_parameters};
use lam_front::{ItemId, Items, ParsedFile};

use crate::lowering::{Doubt, MAX_LOWERED_SIZE, Mismatch, Problem, ProblemKind};
use crate::syntax::Method;

pub(super) fn problem_in_words(
    problem: &Problem,
    file: &ParsedFile<Method>,
    undefined: &mut UndefinedCalls,
) -> Diagnostic {
    let own = file.get(problem.item);
    let place = own.locate(problem.span);
    match &problem.kind {
        ProblemKind::Undefined { name } => undefined.error(name, &own.text[problem.span], place),
        ProblemKind::DuplicateFunction { first } => duplicate(own, file.get(*first)),
        ProblemKind::RecordMismatch { callee, header, mismatch } => {
            misfit(problem, file, *callee, *header, mismatch)
        }
        ProblemKind::TooLargeLowered => {
            let (name, limit) = (shortened(own.name), grouped(MAX_LOWERED_SIZE as u64));
            let message = format!(
                "with `{name}`, the lam of these contracts passes the limit of {limit} terms and arguments"
            );
            Diagnostic::new(Code::Limit, place, message)
                .with_help("check fewer methods at a time, or give their records fewer fields")
        }
        ProblemKind::TooManyParameters { count } => too_many_parameters(own, *count),
    }
}

fn misfit(
    &Problem { item, span, .. }: &Problem,
    file: &ParsedFile<Method>,
    callee: ItemId,
    header: Span,
    mismatch: &Mismatch,
) -> Diagnostic {
    let name = shortened(file.get(callee).name);
    let message = match *mismatch {
        Mismatch::Arguments { expected, found } => {
            miscounted_arguments(file.get(callee).name, expected, found)
        }
        Mismatch::Fields { missing, extra } => {
            let missing = missing.map(|field| shortened(file[callee].word(field)));
            match (missing, extra.map(|field| shortened(file[item].word(field)))) {
                (Some(missing), Some(extra)) => {
                    format!("`{name}` expects the field `{missing}` here, but this record has `{extra}`")
                }
                (Some(missing), None) => {
                    format!("`{name}` expects the field `{missing}` here, but this record lacks it")
                }
                (None, extra) => format!(
                    "this record has one field `{}` more than `{name}` expects",
                    extra.unwrap_or_default()
                ),
            }
        }
        Mismatch::ExpectedObject => format!("`{name}` expects an object here, but this is a future"),
        Mismatch::ExpectedFuture => format!("`{name}` expects a future here, but this is an object"),
        Mismatch::TwoCogs { first } => {
            let (text, formal) = (&file[item].text, &file[callee].text[header]);
            let [first, second, formal] = [&text[first], &text[span], formal].map(shortened);
            format!("this call gives two cogs, {first} and {second}, for the one cog {formal} of `{name}`")
        }
    };
    let error = Diagnostic::new(Code::RecordMismatch, file.place(item, span), message)
        .with_related(file.place(callee, header), format!("the header of `{name}` has this"));
    match *mismatch {
        Mismatch::TwoCogs { first } => error
            .with_related(file.place(item, first), "the other cog is here")
            .with_help("give the same cog in both places, or two cogs in the header"),
        Mismatch::Arguments { .. } => error.with_help("give one argument for each that the header has"),
        _ => error,
    }
}

pub(super) fn doubt_in_words(doubt: Doubt, item: ItemId, file: &ParsedFile<Method>) -> Diagnostic {
    let word = |span| shortened(file[item].word(span));
    let (span, reason, advice) = match doubt {
        Doubt::Growth { variable, followed } => (
            variable,
            format!("it needs ever deeper fields of {}, and only {followed} are followed", word(variable)),
            "write the record out to its end, and give its last variable to one call only",
        ),
        Doubt::Unclear(name) => (
            name,
            format!("the records here give {} in two ways", word(name)),
            "write the record out in each call, as the header of its method has it",
        ),
    };
    let message = format!("`{}` is not proved deadlock-free: {reason}", shortened(file.get(item).name));
    Diagnostic::new(Code::Undecided, file.place(item, span), message).with_help(advice)
}
