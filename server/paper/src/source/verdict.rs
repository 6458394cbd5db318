//! The verdict of the paper's algorithm, and the diagnostics that go with it.

use lam_analysis::{Cycle, Verdict};
use lam_base::wording::{HEADLINE_NAMES, listed, shortened};
use lam_base::{Code, Control, Diagnostic, Meter};
use lam_front::{Lowering, listing};
use lam_model::FunctionId;

use super::linearize::obstacle_in_words;
use crate::engine::{Finding, Unfinished, check};

const HELP: &str = "run without `--engine paper`";

pub struct Judgement {
    pub verdict: Verdict,
    /// A circularity of the program as it is written. It has no diagnostic yet.
    pub cycle: Option<Cycle>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn judge(front: &dyn Lowering, budget: u64, control: &Control) -> Judgement {
    let Ok(listing) = listing(front, &front.program().roots()) else {
        return Judgement { verdict: Verdict::Undecided, cycle: None, diagnostics: Vec::new() };
    };
    // What concerns the whole program is shown at this function.
    let subject = front.program().main().or(listing.definitions.first().map(|first| first.source));
    let doubts = front.doubts(listing.definitions.iter().map(|definition| definition.source));
    let undecided = |message, notes: &[&str]| {
        (
            Verdict::Undecided,
            None,
            subject.map(|subject| diagnostic_at(front, subject, Code::Undecided, message, notes)),
        )
    };
    let (verdict, cycle, diagnostic) = match check(listing, &mut Meter::new(budget, control)) {
        Ok(Finding::DeadlockFree) if doubts.is_empty() => (Verdict::DeadlockFree, None, None),
        Ok(Finding::DeadlockFree) => (Verdict::Undecided, None, None),
        Ok(Finding::Circularity(cycle)) => (Verdict::Circular, Some(cycle), None),
        Ok(Finding::Linearized { function, names }) => {
            let cycle = listed(names.iter().map(|name| shortened(name)), " → ", HEADLINE_NAMES);
            let message = format!(
                "possible deadlock in the linearised program, which may be an artefact: {cycle} → {}",
                shortened(&names[0])
            );
            let notes = ["`lam linearize` prints that program, and the default engine decides this one"];
            (
                Verdict::Circular,
                None,
                Some(diagnostic_at(front, function, Code::Circularity, message, &notes)),
            )
        }
        Ok(Finding::NoneWithinBound { is_linearized }) => {
            let message = "no circularity was found within the paper's bound of twice the order";
            let notes = [
                "the program was linearised first, which can lose circularities",
                "one can still appear later, and the default engine decides",
            ];
            undecided(message.to_owned(), &notes[usize::from(!is_linearized)..])
        }
        Err(failure) => {
            let reason = match failure {
                Unfinished::Linearizing(obstacle) => obstacle_in_words(front, &obstacle, budget),
                Unfinished::Unfolding(interrupt) => {
                    interrupt.in_words(budget) + " before the saturated state"
                }
                Unfinished::Searching(interrupt) => {
                    interrupt.in_words(budget) + " while searching the relations"
                }
            };
            undecided(
                format!("the paper's algorithm did not finish: {reason}"),
                &["the default engine does far less work"],
            )
        }
    };
    Judgement { verdict, cycle, diagnostics: diagnostic.into_iter().chain(doubts).collect() }
}

fn diagnostic_at(
    front: &dyn Lowering,
    function: FunctionId,
    code: Code,
    message: String,
    notes: &[&str],
) -> Diagnostic {
    let place = front.items().get(front.item_of(function)).name_place();
    let diagnostic = Diagnostic::new(code, place, message).with_help(HELP);
    notes.iter().fold(diagnostic, |diagnostic, &note| diagnostic.with_note(note))
}
