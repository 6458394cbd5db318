//! Warnings of slips that would make a program pass as deadlock-free.
//!
//! Some are plain from the text of one definition. Others are guesses, which are tried out: the
//! warning is given only if the other reading deadlocks.

mod comma;
mod comments;
mod fresh_names;
mod functions;
mod guess;
mod look_alikes;
mod parameters;
mod resemblance;
#[cfg(test)]
mod tests;
mod typos;
mod unshared;

use lam_analysis::{Analysis, Control, Verdict};
use lam_syntax::{Item, ItemId, Language, Span};

use self::comments::{NestedComment, nested_comments};
use self::fresh_names::fresh_names;
use self::guess::Guess;
use self::look_alikes::{difference, look_alikes};
use self::parameters::misspelt_parameters;
use crate::wording::shortened;
use crate::{Code, Diagnostic, Document, Fix, Remedy};

/// Each guess analyses the file again. A larger one is taken to be generated, and gets no guesses.
const MAX_GUESSED_SIZE: usize = 256 << 10;

/// The guesses of one report analyse at most so many bytes in all, and are at most so many.
const TRIED_BYTES: usize = 2 << 20;
const MOST_TRIALS: usize = 100;

/// The steps for one definition of another reading.
const TRIAL_BUDGET: u64 = 1_000_000;

pub(crate) fn has_lint(item: &Item, language: Language) -> bool {
    !misspelt_parameters(item).is_empty()
        || !look_alikes(item).is_empty()
        || !nested_comments(item, language).is_empty()
}

impl Document {
    /// The warnings that need no analysis.
    pub(crate) fn lints(&self) -> impl Iterator<Item = Diagnostic> {
        let functions = (self.size() <= MAX_GUESSED_SIZE).then(|| functions::look_alike_functions(self));
        self.suspicious.iter().flat_map(|id| self.lints_of(id)).chain(functions.into_iter().flatten())
    }

    pub(crate) fn lints_of(&self, id: ItemId) -> impl Iterator<Item = Diagnostic> {
        let (item, locate) = (&self.file[id], move |span| self.file.locate(id, span));
        let respelt = move |(typed, meant): (Span, Span), message: String| Diagnostic {
            fix: Some(Remedy::respelling(item.word(typed), item.word(meant), [locate(typed)])),
            ..Diagnostic::new(Code::SuspiciousName, locate(typed), message)
                .with_related(locate(meant), format!("`{}` is here", shortened(item.word(meant))))
        };
        let words = |(typed, meant)| [typed, meant].map(|span| shortened(item.word(span)));
        let (alike, mut misspelt) = (look_alikes(item), misspelt_parameters(item));
        misspelt.retain(|(typed, _)| alike.binary_search_by_key(typed, |found| found.0).is_err());

        let alike = alike.into_iter().map(move |found| {
            let ([typed, meant], how) = (words(found), difference(item.word(found.0), item.word(found.1)));
            respelt(found, format!("`{typed}` looks like `{meant}`, but is another name: {how}"))
        });
        let misspelt = misspelt.into_iter().map(move |found| {
            let [typed, meant] = words(found);
            respelt(found, format!("`{typed}` is a fresh name: did you mean the parameter `{meant}`?"))
        });
        let comments = nested_comments(item, self.language()).into_iter().map(move |comment| {
            let NestedComment { outer, inner, meant_end } = comment;
            let edits =
                vec![Fix { span: locate(Span { start: meant_end, end: meant_end }), text: " */".to_owned() }];
            let message = "this `/*` is inside a comment, so the text before it is not read";
            Diagnostic {
                fix: Some(Remedy { title: "Close the first comment on its own line".to_owned(), edits }),
                ..Diagnostic::new(Code::NestedComment, locate(inner), message)
                    .with_related(locate(outer), "the comment starts here")
            }
        });
        alike.chain(misspelt).chain(comments)
    }

    /// The guesses at wanted places that turn a deadlock-free file into a circular one.
    pub(crate) fn slips(&self, analysis: &Analysis, is_wanted: impl Fn(Span) -> bool) -> Vec<Diagnostic> {
        let is_free = || analysis.verdict_of_program(self.program()) == Verdict::DeadlockFree;
        if self.size() > MAX_GUESSED_SIZE
            || !analysis.is_finished()
            || !is_free()
            || self.errors().next().is_some()
        {
            return Vec::new();
        }
        let by_hand = self.file.ids().filter(|&id| !self.is_printed_by_the_analyser(id));
        let fresh: Vec<_> = by_hand.map(|id| (id, fresh_names(self, analysis, id))).collect();
        let typos = fresh.iter().flat_map(|(id, names)| typos::typos(self, *id, names));
        let guesses =
            comma::stray_comma(self).into_iter().chain(typos).chain(unshared::unshared_names(self, &fresh));

        let budget = analysis.budget().min(TRIAL_BUDGET);
        let mut warnings: Vec<Diagnostic> = Vec::new();
        for Guess { warning, unless } in guesses.take(MOST_TRIALS.min(TRIED_BYTES / self.size().max(1))) {
            let is_known = |other: &Diagnostic| (other.code, other.span) == (warning.code, warning.span);
            let Some(fix) =
                warning.fix.as_ref().filter(|_| is_wanted(warning.span) && !warnings.iter().any(is_known))
            else {
                continue;
            };
            match self.verdict_after(&fix.edits, budget) {
                Verdict::Circular
                    if unless.is_none_or(|part| self.verdict_after(&part, budget) != Verdict::Circular) =>
                {
                    warnings.push(warning);
                }
                // The other guesses would run out too.
                Verdict::Undecided => break,
                _ => {}
            }
        }
        warnings
    }

    /// The same, for an engine other than the exact one.
    pub(crate) fn slips_without_analysis(&self) -> Vec<Diagnostic> {
        if self.size() > MAX_GUESSED_SIZE {
            return Vec::new();
        }
        self.slips(&self.analysed(TRIAL_BUDGET, &Control::default()), |_| true)
    }

    fn verdict_after(&self, edits: &[Fix], budget: u64) -> Verdict {
        let mut edited = self.clone();
        edited.edit_together(edits.iter().rev(), |_, edit| (edit.span, &edit.text));
        if edited.errors().next().is_some() {
            return Verdict::Invalid;
        }
        edited.analysed(budget, &Control::default()).verdict_of_program(edited.program())
    }

    fn size(&self) -> usize {
        self.file.ids().next_back().map_or(0, |last| self.item_end(last) as usize)
    }

    /// The analyser counts its names off the alphabet, so that any two look like a slip. It prints
    /// a constructor for every class, which tells its entries from short ones written by hand.
    fn is_printed_by_the_analyser(&self, id: ItemId) -> bool {
        let Some(method) = self.file[id].method() else { return false };
        let is_counted = |name: &str| {
            name.len() <= "'abc".len() && name.bytes().skip(1).all(|byte| byte.is_ascii_lowercase())
        };
        let class = self.item_name(id).0.rsplit_once('.').map_or("", |(class, _)| class);
        let has_constructor = match method.interface() {
            Some(_) => self.model.lookup(&format!("{class}.!init!")).is_some(),
            None => method.calls().any(|call| call.method.ends_with(".!init!")),
        };
        let receivers = method.calls().map(|call| &call.interface).chain(method.interface());
        let mut cogs =
            receivers.map(|it| it.receiver.name).chain(method.waits().flat_map(|wait| [wait.from, wait.to]));
        has_constructor && cogs.all(|cog| is_counted(self.file[id].word(cog)))
    }
}
