//! The report of the paper's algorithm.

use lam_analysis::{Analysis, Control, Meter};
use lam_model::FunctionId;
use lam_paper::{Failure, Finding};

use super::interrupt_in_words;
use crate::wording::{listed, shortened};
use crate::{Code, Diagnostic, Document, FileVerdict, Report};

/// A headline shows at most this many names of a cycle.
const HEADLINE_NAMES: usize = 12;

const ADVICE: &str = "the default engine does far less work: run without `--engine paper`";

impl Document {
    /// Only the calls and the budget of `outline` are read, so it need not have run.
    pub fn report_by_the_paper(&self, outline: &Analysis, control: &Control) -> Report {
        let program = self.program();
        let roots: Vec<_> = program.main().map_or_else(|| program.ids().collect(), |main| vec![main]);
        let mut doubts = Vec::new();
        let (verdict, diagnostic) = match self.listing(&roots) {
            Ok(listing) => {
                let subject = program.main().or(listing.definitions.first().map(|first| first.source));
                doubts
                    .extend(self.doubts(&listing.definitions.iter().map(|it| it.source).collect::<Vec<_>>()));
                let outcome = lam_paper::check(listing, &mut Meter::new(outline.budget(), control));
                match self.judge(outcome, subject, outline) {
                    (FileVerdict::DeadlockFree, _) if !doubts.is_empty() => (FileVerdict::Undecided, None),
                    judged => judged,
                }
            }
            Err(_) => (FileVerdict::Undecided, None),
        };
        let slips =
            if verdict == FileVerdict::DeadlockFree { self.slips_without_analysis() } else { Vec::new() };
        self.report_of(verdict, diagnostic.into_iter().chain(doubts).chain(self.lints()).chain(slips))
    }

    /// What concerns the whole program is shown at `subject`.
    fn judge(
        &self,
        outcome: Result<Finding, Failure>,
        subject: Option<FunctionId>,
        outline: &Analysis,
    ) -> (FileVerdict, Option<Diagnostic>) {
        let undecided = |message: String, notes: &[&str]| {
            let diagnostic =
                subject.map(|subject| self.diagnostic_at(subject, Code::Undecided, message, notes));
            (FileVerdict::Undecided, diagnostic)
        };
        let budget = outline.budget();
        match outcome {
            Ok(Finding::DeadlockFree) => (FileVerdict::DeadlockFree, None),
            Ok(Finding::Circularity(cycle)) => {
                (FileVerdict::Circular, Some(self.describe_cycle(outline, &cycle)))
            }
            Ok(Finding::Linearized { function, names }) => {
                let cycle = listed(names.iter().map(|name| shortened(name)), " → ", HEADLINE_NAMES);
                let message = format!(
                    "possible deadlock in the linearised program, which may be an artefact: {cycle} → {}",
                    shortened(&names[0])
                );
                let notes = ["`lam linearize` prints that program, and the default engine decides this one"];
                (
                    FileVerdict::Circular,
                    Some(self.diagnostic_at(function, Code::Circularity, message, &notes)),
                )
            }
            Ok(Finding::NoneWithinBound { is_linearized }) => {
                let message = "no circularity was found within the paper's bound of twice the order";
                let notes = [
                    "the program was linearised first, which can lose circularities",
                    "one can still appear later, and the default engine decides: run without `--engine paper`",
                ];
                undecided(message.to_owned(), &notes[usize::from(!is_linearized)..])
            }
            Err(failure) => {
                let reason = match failure {
                    Failure::Linearizing(obstacle) => self.obstacle_in_words(&obstacle, budget),
                    Failure::Unfolding(interrupt) => {
                        interrupt_in_words(interrupt, budget) + " before the saturated state"
                    }
                    Failure::Searching(interrupt) => {
                        interrupt_in_words(interrupt, budget) + " while searching the relations"
                    }
                };
                undecided(format!("the paper's algorithm did not finish: {reason}"), &[ADVICE])
            }
        }
    }

    fn diagnostic_at(&self, function: FunctionId, code: Code, message: String, notes: &[&str]) -> Diagnostic {
        let (_, span) = self.item_name(self.model.item(function));
        Diagnostic {
            notes: notes.iter().map(|&note| note.to_owned()).collect(),
            ..Diagnostic::new(code, span, message)
        }
    }
}
