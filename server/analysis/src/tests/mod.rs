//! How much work an edit causes. The answers are tested end to end, against brute force.

mod source;

use self::source::Source;
use crate::{Analysis, Cancelled, Control, DEFAULT_BUDGET, Verdict};

struct Session {
    source: Source,
    analysis: Analysis,
}

impl Session {
    fn new(text: &str) -> Self {
        let mut session = Self { source: Source::new(text), analysis: Analysis::new(DEFAULT_BUDGET) };
        session.follow();
        session
    }

    fn follow(&mut self) {
        let changes = self.source.take_changes();
        self.analysis.follow(self.source.program(), changes);
    }

    /// A chain of a hundred calls, from `main` down to `f100`.
    fn chain() -> Self {
        let mut text: String =
            (0..100).map(|k| format!("f{k}(x, y) = (x, t) & f{}(t, y)\n", k + 1)).collect();
        text += "f100(x, y) = (x, y)\nmain = f0(a, b)\n";
        let mut session = Self::new(&text);
        assert_eq!(session.run(), (Verdict::DeadlockFree, 102));
        session
    }

    fn replace(&mut self, old: &str, new: &str) -> &mut Self {
        self.source.replace(old, new);
        self.follow();
        self
    }

    /// The verdict, and how many functions were summarised.
    fn run(&mut self) -> (Verdict, usize) {
        self.analysis.run(self.source.program(), &Control::default()).unwrap();
        (self.analysis.verdict_of_program(self.source.program()), self.analysis.summarised())
    }
}

#[test]
fn comments_and_spellings_cause_no_work() {
    let mut session = Session::chain();
    assert_eq!(session.replace("f50(x, y) =", "// Halfway.\nf50(x, y) =").run().1, 0);
    assert_eq!(session.replace("(x, t) & f51(t, y)", "(x, u) & f51(u, y)").run().1, 0);
}

#[test]
fn callers_are_summarised_only_while_a_summary_changes() {
    let mut session = Session::chain();
    assert_eq!(session.replace("f51(t, y)", "f51(t, y) & (x, y)").run(), (Verdict::DeadlockFree, 1));
    assert_eq!(session.replace("f100(x, y) = (x, y)", "f100(x, y) = 0").run(), (Verdict::DeadlockFree, 51));
}

#[test]
fn a_verdict_reaches_main_without_summarising_the_callers() {
    let mut session = Session::chain();
    assert_eq!(session.replace("f51(t, y)", "f51(t, y) & (u, u)").run(), (Verdict::Circular, 1));
    assert_eq!(session.replace(" & (u, u)", "").run(), (Verdict::DeadlockFree, 1));
}

#[test]
fn a_new_definition_leaves_the_others_alone() {
    let mut session = Session::chain();
    assert_eq!(
        session.replace("f50(x, y) =", "g(x) = f99(x, y)\nf50(x, y) =").run(),
        (Verdict::DeadlockFree, 1)
    );
}

#[test]
fn work_that_was_cancelled_is_done_by_the_next_run() {
    let mut session = Session::chain();
    session.replace("f0(a, b)", "f0(a, a)");
    let control = Control::default();
    control.cancel();
    assert_eq!(session.analysis.run(session.source.program(), &control), Err(Cancelled));
    assert!(!session.analysis.is_finished());
    assert_eq!(session.replace("f1(t, y)", "f1(t, y) & 0").run().0, Verdict::Circular);
}

#[test]
fn the_cache_gives_every_function_its_own_recursion_and_rounds() {
    let Session { source, analysis } = Session::new(
        "f(x, y) = h(y, x, t)  g(x) = f(x, u)  h(x, y, z) = g(y)
         tree(x) = tree(x) & tree(y)  unfit(x) = unfit(x, x)  main = f(a, b)",
    );
    let program = source.program();
    let mut ids: Vec<_> = program.ids().collect();
    ids.sort_by_key(|&id| program.position(id));
    let mut cache = analysis.recursion_cache(program);
    for &id in &ids {
        assert_eq!(cache.recursion(id), analysis.recursion(program, id));
        assert_eq!(cache.rounds(id).cloned().collect::<Vec<_>>(), analysis.rounds(program, id));
    }
    assert_eq!(ids.iter().map(|&id| cache.rounds(id).len()).collect::<Vec<_>>(), [3, 3, 3, 0, 0, 0]);
}
