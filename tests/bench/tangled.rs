//! The rows about programs whose choices have too many combinations to list.

use std::time::{Duration, Instant};

use batsat::{BasicSolver, Lit, SolverInterface, lbool};
use fastrand::Rng;
use tempfile::NamedTempFile;

use crate::batch::{SHORT_RUNS, saved};
use crate::editing::{URI, time_until};
use crate::process::{check, check_in_turns};
use crate::shrunk;
use crate::support::client::Client;
use crate::support::formula::Formula;
use crate::support::tangles::{self, TANGLES};
use crate::table::Target::AtMostTimes;
use crate::table::{median, megabytes, millis, ratio_row, row, time_row};

const HUNDREDTH_OF_THE_BUDGET: &str = "2000000";
const TENTH_OF_THE_BUDGET: &str = "20000000";

pub(crate) fn tangles() {
    for (name, family, size) in TANGLES {
        let size = shrunk(size);
        for (circular, verdict) in [(false, "deadlock-free"), (true, "circular")] {
            let text = family(size, circular);
            let tenth = (3..size).map(|size| family(size, circular));
            let tenth =
                tenth.min_by_key(|other| (10 * other.len()).abs_diff(text.len())).expect("a smaller size");
            let files = [&text, &tenth].map(|text| saved(text, ".lam"));
            let [whole, tenth] = check_in_turns(files.each_ref().map(NamedTempFile::path), SHORT_RUNS);
            let is_enough = |budget| check(files[0].path(), &["--budget", budget], 1).verdict == verdict;
            let share = match [HUNDREDTH_OF_THE_BUDGET, TENTH_OF_THE_BUDGET].map(is_enough) {
                [true, _] => Some("1/100"),
                [_, true] => Some("1/10"),
                _ => None,
            };
            let input = format!("`{name} {size}`, {verdict}");
            row(
                &input,
                "decided in 1/10 of the budget and 256 MB",
                &share.map_or(whole.verdict.to_owned(), |share| format!("in {share}")),
                &format!("{}, {}", millis(whole.total), megabytes(whole.peak_bytes)),
                share.is_some() && whole.verdict == verdict && whole.peak_bytes <= 256_000_000,
            );
            assert_eq!(tenth.verdict, verdict, "a tenth of {input}");
            time_row(
                &format!("{input}, against a tenth of its bytes"),
                AtMostTimes(30.0),
                whole.total,
                tenth.total,
            );
        }
    }
}

/// The time on one formula is a matter of luck for either side, so this adds up twenty.
pub(crate) fn formulas() {
    let (variables, count, mut rng) = (shrunk(200), 20, Rng::with_seed(1));
    let (mut ours, mut alone, mut satisfiable) = (Duration::ZERO, Duration::ZERO, 0);
    for _ in 0..count {
        let formula = Formula::random(&mut rng, variables, variables * 426 / 100);
        let start = Instant::now();
        let is_satisfiable = solve(&formula);
        alone += start.elapsed();
        let result = check(saved(&format!("main = {}\n", formula.term()), ".lam").path(), &[], 1);
        assert_eq!(result.verdict, if is_satisfiable { "circular" } else { "deadlock-free" });
        ours += result.total;
        satisfiable += usize::from(is_satisfiable);
    }
    ratio_row(
        &format!("{count} 3-SAT formulas with {variables} variables at the threshold, against batsat alone"),
        AtMostTimes(5.0),
        ours.div_duration_f64(alone),
        &format!("{} / {}; {satisfiable} satisfiable", millis(ours), millis(alone)),
    );
}

fn solve(formula: &Formula) -> bool {
    let mut solver = BasicSolver::default();
    for clause in &formula.clauses {
        let literals = clause.map(|(variable, value)| Lit::new(solver.var_of_int(variable as u32), value));
        solver.add_clause_reuse(&mut literals.to_vec());
    }
    solver.solve_limited(&[]) == lbool::TRUE
}

pub(crate) fn many_circularities() {
    let count = shrunk(3000);
    let [many, few] = [count, count / 10].map(|count| {
        let mut client = Client::start();
        client.open(URI, &tangles::circularities(count));
        client.outcome(URI);
        median((0..SHORT_RUNS).map(|k| {
            let start = Instant::now();
            client.edit(URI, (1, 4), (1, 4), &format!("(x0, new{k}) & "));
            time_until(&mut client, URI, "circular", start)
        }))
    });
    let measure = format!("An edit in a body with {count} circularities, against {}", count / 10);
    time_row(&measure, AtMostTimes(12.0), many, few);
}

/// What the default budget means on this machine.
pub(crate) fn out_of_budget() {
    let mut rng = Rng::with_seed(1);
    let mut hard =
        |k| format!("hard{k}() = {}\n", Formula::random(&mut rng, 500, 2300).term().replace(' ', ""));
    let inputs = [
        ("3-SAT with 500 variables", format!("main = {}\n", Formula::too_hard().term())),
        ("20 such definitions in one file", (0..20).map(&mut hard).collect()),
    ];
    for (input, text) in inputs {
        let result = check(saved(&text, ".lam").path(), &[], 3);
        row(
            &format!("{input}, on the default budget"),
            "undecided within 5 s and 512 MB",
            result.verdict,
            &format!("{}, {}", millis(result.total), megabytes(result.peak_bytes)),
            result.verdict == "undecided" && result.total.as_secs() < 5 && result.peak_bytes <= 512_000_000,
        );
    }
}
