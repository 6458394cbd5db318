use lam_analysis::DEFAULT_BUDGET;
use lam_base::{Control, FileId, Interrupt, Span};
use lam_front::testing::{OneFile, opened};
use lam_front::{Exploration, ItemId};

use crate::loading::{Surroundings, load};
use crate::options::Options;
use crate::problem::Spot;
use crate::run::Runnable;
use crate::run::machine::Machine;

fn with_program<T>(text: &str, work: impl FnOnce(Runnable) -> T) -> T {
    let errors: Vec<_> = opened(&crate::LANGUAGE, text).errors().map(|error| error.message).collect();
    assert_eq!(errors, [""; 0], "{text}");
    let loaded = load(FileId::default(), None, &mut Surroundings::default(), &mut OneFile(text.into()));
    work(Runnable { loaded: &loaded, options: &Options::default() })
}

pub(super) fn with_machine<T: Default>(
    text: &str,
    budget: u64,
    work: impl FnOnce(&mut Machine) -> Result<T, Interrupt>,
) -> Option<T> {
    with_program(text, |program| program.with_machine(budget, &Control::default(), work).ok())
}

/// A search as after a cycle in the types, but with no wait to head for.
pub(super) fn explored_within(text: &str, budget: u64) -> Exploration {
    let nowhere = vec![Spot::new(ItemId::default(), Span::default())];
    with_program(text, |program| program.explore(nowhere, budget, &Control::default()).unwrap())
}

pub(super) fn explored(text: &str) -> Exploration {
    explored_within(text, DEFAULT_BUDGET / 20)
}

/// "deadlock", "free", or why it is neither.
pub(super) fn answer(text: &str) -> String {
    match explored(text) {
        found if !found.deadlocks.is_empty() => "deadlock".to_owned(),
        found if found.is_exhaustive => "free".to_owned(),
        found => found.gaps.iter().map(|gap| gap.words.as_str()).collect::<Vec<_>>().join("; "),
    }
}

/// A program that deadlocks just if the condition holds after the statements.
pub(super) fn deadlocking_if(declarations: &str, statements: &str, condition: &str) -> String {
    format!(
        "module Test; import * from ABS.DC; import * from ABS.Scheduler; import * from ABS.FLI; {declarations}
        interface Trap {{ Unit spring(); }} class Trap implements Trap {{ Unit spring() {{ }} }}
        {{ {statements} if ({condition}) {{ Trap trap = new local Trap(); Fut<Unit> never = trap!spring(); never.get; }} }}"
    )
}

#[track_caller]
pub(super) fn sometimes(declarations: &str, statements: &str, condition: &str) {
    assert_eq!(answer(&deadlocking_if(declarations, statements, condition)), "deadlock", "{condition}");
}

#[track_caller]
pub(super) fn always(declarations: &str, statements: &str, condition: &str) {
    sometimes(declarations, statements, condition);
    assert_eq!(
        answer(&deadlocking_if(declarations, statements, &format!("!({condition})"))),
        "free",
        "{condition}"
    );
}
