//! How much work an edit causes. The answers are tested end to end, against brute force.

use lam_analysis::{Analysis, DEFAULT_BUDGET, Verdict};
use lam_base::{Cancelled, Control, Span};

use crate::{LANGUAGES, Snapshot};

struct Edited {
    snapshot: Snapshot,
    analysis: Analysis,
}

impl Edited {
    fn new(text: &str) -> Self {
        let snapshot = Snapshot::of_text(text, LANGUAGES.of_text(text));
        let mut edited = Self { snapshot, analysis: Analysis::new(DEFAULT_BUDGET) };
        edited.follow();
        edited
    }

    fn follow(&mut self) {
        let changes = self.snapshot.front.take_changes();
        self.analysis.follow(self.snapshot.program(), changes);
    }

    /// Replaces the first `old` in the text, and tells how many definitions were parsed.
    fn edit(&mut self, old: &str, new: &str) -> usize {
        let file = self.snapshot.root;
        let start = self.snapshot.text(file).contents().find(old).unwrap();
        let parsed = self.snapshot.edit(file.place(Span::new(start, start + old.len())), new);
        self.follow();
        parsed
    }

    /// A chain of a hundred calls, from `main` down to `f100`.
    fn chain() -> Self {
        let mut text: String =
            (0..100).map(|k| format!("f{k}(x, y) = (x, t) & f{}(t, y)\n", k + 1)).collect();
        text += "f100(x, y) = (x, y)\nmain = f0(a, b)\n";
        let mut edited = Self::new(&text);
        assert_eq!(edited.run(), (Verdict::DeadlockFree, 102));
        edited
    }

    fn replace(&mut self, old: &str, new: &str) -> &mut Self {
        self.edit(old, new);
        self
    }

    /// The verdict, and how many functions were summarised.
    fn run(&mut self) -> (Verdict, usize) {
        self.analysis.run(self.snapshot.program(), &Control::default()).unwrap();
        (self.analysis.verdict_of_program(self.snapshot.program()), self.analysis.summarised())
    }
}

#[test]
fn comments_and_spellings_cause_no_work() {
    let mut edited = Edited::chain();
    assert_eq!(edited.replace("f50(x, y) =", "// Halfway.\nf50(x, y) =").run().1, 0);
    assert_eq!(edited.replace("(x, t) & f51(t, y)", "(x, u) & f51(u, y)").run().1, 0);
}

#[test]
fn callers_are_summarised_only_while_a_summary_changes() {
    let mut edited = Edited::chain();
    assert_eq!(edited.replace("f51(t, y)", "f51(t, y) & (x, y)").run(), (Verdict::DeadlockFree, 1));
    assert_eq!(edited.replace("f100(x, y) = (x, y)", "f100(x, y) = 0").run(), (Verdict::DeadlockFree, 51));
}

#[test]
fn a_verdict_reaches_main_without_summarising_the_callers() {
    let mut edited = Edited::chain();
    assert_eq!(edited.replace("f51(t, y)", "f51(t, y) & (u, u)").run(), (Verdict::Circular, 1));
    assert_eq!(edited.replace(" & (u, u)", "").run(), (Verdict::DeadlockFree, 1));
}

#[test]
fn a_new_definition_leaves_the_others_alone() {
    let mut edited = Edited::chain();
    assert_eq!(
        edited.replace("f50(x, y) =", "g(x) = f99(x, y)\nf50(x, y) =").run(),
        (Verdict::DeadlockFree, 1)
    );
}

#[test]
fn work_that_was_cancelled_is_done_by_the_next_run() {
    let mut edited = Edited::chain();
    edited.replace("f0(a, b)", "f0(a, a)");
    let control = Control::default();
    control.cancel();
    assert_eq!(edited.analysis.run(edited.snapshot.program(), &control), Err(Cancelled));
    assert!(!edited.analysis.is_finished());
    assert_eq!(edited.replace("f1(t, y)", "f1(t, y) & 0").run().0, Verdict::Circular);
}

#[test]
fn the_cache_gives_every_function_its_own_recursion_and_rounds() {
    let Edited { snapshot, analysis } = Edited::new(
        "f(x, y) = h(y, x, t)  g(x) = f(x, u)  h(x, y, z) = g(y)
         tree(x) = tree(x) & tree(y)  unfit(x) = unfit(x, x)  main = f(a, b)",
    );
    let program = snapshot.program();
    let mut ids: Vec<_> = program.ids().collect();
    ids.sort_by_key(|&id| program.position(id));
    let mut cache = analysis.recursion_cache(program);
    for &id in &ids {
        assert_eq!(cache.recursion(id), analysis.recursion(program, id));
        assert_eq!(cache.rounds(id).cloned().collect::<Vec<_>>(), analysis.rounds(program, id));
    }
    assert_eq!(ids.iter().map(|&id| cache.rounds(id).len()).collect::<Vec<_>>(), [3, 3, 3, 0, 0, 0]);
}

#[test]
fn adding_or_removing_a_method_leaves_the_others_alone() {
    let line = |k: usize| {
        format!("\"C.m{k}\": 'a[]('b[]) -> 'r {{ C!m{}: 'b[]('c[]) -> 'v.('a,'b) }}\n", (k + 1) % 50)
    };
    let mut edited = Edited::new(&(0..50).map(line).collect::<String>());
    assert_eq!(edited.run().1, 100);
    assert_eq!(edited.replace("", &line(70)).run().1, 2);
    assert_eq!(edited.replace(&line(70), "").run().1, 0);
}

#[test]
fn the_work_for_an_edit_does_not_grow_with_the_file() {
    for definitions in [20, 2000] {
        let line = |k: usize| format!("f{k}(x, y) = (x, y) & f{}(x, y)", (k + 1).min(definitions - 1));
        // How many definitions are parsed and summarised, after typing at the end of the middle line.
        let work = |typed: &str| {
            let mut edited = Edited::new(&(0..definitions).map(|k| line(k) + "\n").collect::<String>());
            edited.run();
            let parsed = edited.edit(&line(definitions / 2), &(line(definitions / 2) + typed));
            (parsed, edited.run().1)
        };
        assert_eq!(work(" // Why."), (1, 0));
        assert_eq!(work(" & (x, t)"), (1, 1));
        assert_eq!(work(" & (t, t)"), (1, 1));
        assert_eq!(work("\ng(x) = f3(x, t)"), (1, 1));
        // What stands before the error still counts, so the caller sees no change.
        assert_eq!(work(" & ("), (1, 1));
        // A second definition takes its waits away. The caller is summarised
        // again, and finds that its own summary stays.
        assert_eq!(work(&format!("\n{}", line(definitions / 2))).1, 2);
    }
}
