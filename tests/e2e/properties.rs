//! The analysis against the oracle, on random programs.

use fastrand::Rng;

use crate::command::{FileReport, check_all};
use crate::generators::plain::{Recursion, Shape};
use crate::generators::{aimed, contracts, rounds};
use crate::oracle::{Program, Wanted, assert_right, least_depth, replay};
use crate::support::formula::Formula;

/// The programs in one round of a test.
const BATCH: usize = 200;

pub(crate) fn batch<T>(rng: &mut Rng, generate: impl Fn(&mut Rng) -> T) -> Vec<T> {
    (0..BATCH).map(|_| generate(rng)).collect()
}

/// A generator that seldom shows something tests little of it.
#[track_caller]
pub(crate) fn assert_common<T>(what: &str, items: &[T], shows: impl Fn(&T) -> bool) {
    let count = items.iter().filter(|item| shows(item)).count();
    assert!(count * 25 >= items.len(), "only {count} of {} programs are {what}", items.len());
}

/// Checks a batch with the default budget, and has the oracle judge every report.
fn judged(programs: &[String]) -> Vec<FileReport> {
    let reports = check_all(programs, "lam", &[]);
    for (text, report) in programs.iter().zip(&reports) {
        assert!(report.with_code("undecided").is_empty(), "a small program is undecided:\n{text}");
        assert_right(text, report);
    }
    for verdict in ["circular", "deadlock-free"] {
        assert_common(verdict, &reports, |report| report.verdict == verdict);
    }
    reports
}

fn assert_right_for(recursion: Recursion, word: &str) {
    let shape = Shape { recursion, awaits: 0.0, aliases: 0.0 };
    for mut rng in rounds() {
        for report in judged(&batch(&mut rng, |rng| shape.program(rng))) {
            assert_eq!(report.function("f0")["recursion"], word);
        }
    }
}

#[test]
fn without_recursion() {
    assert_right_for(Recursion::None, "none");
}

#[test]
fn linear_recursion() {
    assert_right_for(Recursion::Linear, "linear");
}

#[test]
fn nonlinear_recursion() {
    assert_right_for(Recursion::Nonlinear, "nonlinear");
}

#[test]
fn awaits() {
    for mut rng in rounds() {
        let reports = judged(&batch(&mut rng, |rng| Shape { awaits: 0.75, ..Shape::any(rng) }.program(rng)));
        assert_common("free but for a cycle of awaits", &reports, |report| {
            report.verdict == "deadlock-free" && report.codes().contains(&"await-cycle")
        });
    }
}

#[test]
fn aliased_arguments() {
    for mut rng in rounds() {
        judged(&batch(&mut rng, |rng| Shape { aliases: 0.3, ..Shape::any(rng) }.program(rng)));
    }
}

/// A body with more than 64 names is bounded by another method.
#[test]
fn many_idle_names_change_nothing() {
    let idle: String = (0..33).map(|k| format!("(from{k}, to{k}) & ")).collect();
    for mut rng in rounds() {
        let programs = batch(&mut rng, |rng| Shape::any(rng).program(rng));
        let padded: Vec<_> = programs.iter().map(|text| text.replace("= ", &format!("= {idle}"))).collect();
        for ((text, plain), report) in
            padded.iter().zip(check_all(&programs, "lam", &[])).zip(check_all(&padded, "lam", &[]))
        {
            assert_eq!((&report.verdict, &report.functions), (&plain.verdict, &plain.functions), "{text}");
            assert_eq!(
                report.codes().contains(&"await-cycle"),
                plain.codes().contains(&"await-cycle"),
                "{text}"
            );
            for circularity in report.with_code("circularity") {
                replay(&Program::parse(text), circularity).unwrap();
            }
        }
    }
}

#[test]
fn circularities_deeper_than_twice_the_order() {
    for mut rng in rounds() {
        let programs = batch(&mut rng, aimed::deep);
        let results: Vec<_> = programs.iter().zip(judged(&programs)).collect();
        assert_common("circular only past the paper's bound", &results, |(text, report)| {
            let order: usize = report.function("f")["order"].as_str().unwrap().parse().unwrap();
            least_depth(&Program::parse(text), "main", Wanted::Circularity) > Some(2 * order)
        });
    }
}

#[test]
fn each_disjoint_circularity_is_reported_once_where_it_closes() {
    for mut rng in rounds() {
        let (programs, closings): (Vec<_>, Vec<_>) =
            batch(&mut rng, aimed::disjoint_rings).into_iter().unzip();
        assert_common("circular in several places", &closings, |closing| closing.len() > 2);
        for ((text, mut expected), report) in programs.iter().zip(closings).zip(judged(&programs)) {
            let cycles = report.with_code("circularity");
            let mut found: Vec<_> =
                cycles.iter().map(|found| found["cycle"]["in"].as_str().unwrap()).collect();
            found.sort_unstable();
            expected.sort_unstable();
            assert_eq!(found, expected, "{text}");
        }
    }
}

fn small_formula(rng: &mut Rng) -> (String, bool) {
    let variables = rng.usize(3..=7);
    let clauses = rng.usize(3 * variables..=6 * variables);
    let formula = Formula::random(rng, variables, clauses);
    (format!("main = {}\n", formula.term()), formula.is_satisfiable())
}

#[test]
fn small_formulas_are_circular_exactly_when_satisfiable() {
    for mut rng in rounds() {
        let (programs, answers): (Vec<_>, Vec<_>) = batch(&mut rng, small_formula).into_iter().unzip();
        for ((text, satisfiable), report) in programs.iter().zip(answers).zip(judged(&programs)) {
            assert_eq!(report.verdict == "circular", satisfiable, "{text}");
        }
    }
}

/// Too tangled to eliminate names, so these are decided by the SAT solver: in `main`, in a callee,
/// and in one branch of a sum.
#[test]
fn larger_formulas_are_exact_wherever_their_ring_closes() {
    for mut rng in rounds() {
        let formulas: Vec<_> = (0..6).map(|round| Formula::random(&mut rng, 18, 62 + 6 * round)).collect();
        let answers: Vec<_> = formulas.iter().map(Formula::is_satisfiable).collect();
        for frame in [
            "main = PATH & (end, c0)",
            "f(c0, end) = PATH\nmain = f(a, b) & (b, a)",
            "main = (PATH + (c0, t)) & (end, c0)",
        ] {
            let program =
                |formula: &Formula| frame.replace("PATH", &formula.term().replace(", c0)", ", end)"));
            let programs: Vec<_> = formulas.iter().map(program).collect();
            for ((text, report), &satisfiable) in
                programs.iter().zip(check_all(&programs, "lam", &[])).zip(&answers)
            {
                assert_eq!(report.verdict, if satisfiable { "circular" } else { "deadlock-free" }, "{text}");
                for circularity in report.with_code("circularity") {
                    replay(&Program::parse(text), circularity).unwrap();
                }
            }
        }
    }
}

#[test]
fn a_small_budget_gives_undecided_or_the_right_answer() {
    for mut rng in rounds() {
        let programs = batch(&mut rng, |rng| match rng.u8(..8) {
            0 => small_formula(rng).0,
            1 => aimed::deep(rng),
            _ => Shape::any(rng).program(rng),
        });
        let truths = judged(&programs);
        let mut undecided = Vec::new();
        for scale in [1, 10, 100, 1_000, 10_000] {
            let budget = rng.u32(scale..10 * scale).to_string();
            let reports = check_all(&programs, "lam", &["--budget", &budget]);
            for ((text, truth), report) in programs.iter().zip(&truths).zip(&reports) {
                let context = format!("with a budget of {budget}:\n{text}");
                assert!(report.verdict == "undecided" || report.verdict == truth.verdict, "{context}");
                for (function, truth) in report.functions.iter().zip(&truth.functions) {
                    assert!(function["circular"].is_null() || function == truth, "{function} {context}");
                }
                if report.codes().contains(&"undecided") {
                    assert_right(text, report);
                }
                undecided.push(report.verdict == "undecided");
            }
        }
        assert_common("undecided", &undecided, |&undecided| undecided);
        assert_common("decided", &undecided, |&undecided| !undecided);
    }
}

#[test]
fn contracts_have_the_verdict_of_their_translation() {
    for mut rng in rounds() {
        let (files, translations): (Vec<_>, Vec<_>) =
            batch(&mut rng, contracts::with_translation).into_iter().unzip();
        let reports = check_all(&files, "contracts", &[]);
        for (k, expected) in judged(&translations).iter().enumerate() {
            assert_eq!(reports[k].verdict, expected.verdict, "\n{}\n{}", files[k], translations[k]);
        }
    }
}
