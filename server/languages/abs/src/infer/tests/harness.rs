//! Runs the solver on small programs, which share some declarations.

use lam_analysis::{Analysis, DEFAULT_BUDGET, Verdict};
use lam_base::Control;
use lam_front::FrontEnd;
use lam_front::testing::opened;
use lam_model::Changes;

/// Two overlapping `lean`s in opposite directions are a deadlock.
const PRELUDE: &str = "module Test;
exception Oops; exception Holding(Node);
interface Node { Unit lean(Node on); Unit touch(); Node echo(Node it); }
class Node implements Node {
    Unit lean(Node on) { on.touch(); }
    Unit touch() { }
    Node echo(Node it) { return it; }
}
";

pub(super) fn solved(text: &str) -> (Box<dyn FrontEnd>, Analysis) {
    let front = opened(&crate::LANGUAGE, text);
    let mut analysis = Analysis::new(DEFAULT_BUDGET);
    analysis.follow(front.program(), Changes::everything());
    analysis.run(front.program(), &Control::default()).unwrap();
    (front, analysis)
}

/// `main` starts with the nodes `a` and `b`.
pub(super) fn program(declarations: &str, main: &str) -> String {
    format!("{PRELUDE}{declarations}\n{{ Node a = new Node(); Node b = new Node(); {main} }}")
}

#[track_caller]
pub(crate) fn verdict(text: &str) -> Verdict {
    let (front, analysis) = solved(text);
    assert_eq!(front.errors().map(|error| error.message).collect::<Vec<_>>(), [""; 0], "{text}");
    analysis.verdict_of_program(front.program())
}

/// The program has a deadlock with `bad` in the place of `$`, and is proved with `good`.
#[track_caller]
pub(super) fn twins(declarations: &str, main: &str, bad: &str, good: &str) {
    let text = program(declarations, main);
    assert_eq!(verdict(&text.replace('$', bad)), Verdict::Circular, "with `{bad}`");
    assert_eq!(verdict(&text.replace('$', good)), Verdict::DeadlockFree, "with `{good}`");
}
