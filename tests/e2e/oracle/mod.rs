//! A second opinion on a report, written to be plainly right and not to be fast.
//!
//! `circular` is checked in full, by replaying its cycle. `deadlock-free` is checked by unfolding
//! as deep as brute force can afford, which is all the way when nothing recurses.

mod program;
mod replay;
mod unfold;

use std::collections::HashSet;

pub(crate) use program::Program;
pub(crate) use replay::replay;
pub(crate) use unfold::{Wanted, least_depth};

use crate::command::FileReport;

/// Fails with a message unless a condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}
use require;

/// Checks everything in the report on a valid program. Only what is marked undecided may be missing.
#[track_caller]
pub(crate) fn assert_right(text: &str, report: &FileReport) {
    if let Err(fault) = judge(&Program::parse(text), report) {
        let diagnostics = serde_json::to_string(&report.diagnostics).unwrap();
        panic!("{}: {fault}\n\n{text}\nverdict {}, diagnostics {diagnostics}", report.path, report.verdict);
    }
}

fn judge(program: &Program, report: &FileReport) -> Result<(), String> {
    let circular = closing_definitions(program, report, "circularity")?;
    let awaiting = closing_definitions(program, report, "await-cycle")?;
    let gave_up = !report.with_code("undecided").is_empty();
    let reaches =
        |name: &str, ends: &HashSet<String>| program.reachable(name).iter().any(|f| ends.contains(*f));
    let judge_claim = |name: &str, claim: Option<bool>| {
        match claim {
            None => {
                require!(gave_up, "nothing is known of {name}, and no diagnostic says why");
            }
            Some(true) => {
                require!(
                    reaches(name, &circular),
                    "{name} is called circular, but reaches no reported cycle"
                );
            }
            Some(false) => {
                require!(!reaches(name, &circular), "{name} is called free, but reaches a reported cycle");
                let depth = least_depth(program, name, Wanted::Circularity);
                require!(depth.is_none(), "{name} is called free, but is circular at depth {depth:?}");
                let missed = !gave_up
                    && !reaches(name, &awaiting)
                    && least_depth(program, name, Wanted::AwaitCycle).is_some();
                require!(!missed, "{name} has a cycle of awaits, and there is no warning");
            }
        }
        Ok(())
    };

    let verdict = match report.verdict.as_str() {
        "circular" => Some(true),
        "deadlock-free" => Some(false),
        "undecided" => None,
        other => return Err(format!("a valid program is called {other}")),
    };
    for name in program.names().filter(|&name| name != "main") {
        let function = report.function(name);
        judge_claim(name, function["circular"].as_bool())?;
        let recursion = program.recursion(name);
        require!(function["recursion"] == recursion, "the recursion of {name} is {recursion}: {function}");
    }
    if program.has_main() {
        return judge_claim("main", verdict);
    }
    let claims: Vec<_> = program.names().map(|name| report.function(name)["circular"].as_bool()).collect();
    let expected =
        if claims.contains(&Some(true)) { Some(true) } else { (!claims.contains(&None)).then_some(false) };
    require!(verdict == expected, "without main, the verdict must be that of the worst function");
    Ok(())
}

/// Replays the cycle of each diagnostic with this code, and gives the definitions where they close.
fn closing_definitions(
    program: &Program,
    report: &FileReport,
    code: &str,
) -> Result<HashSet<String>, String> {
    let mut definitions = HashSet::new();
    let mut seen = HashSet::new();
    for diagnostic in report.with_code(code) {
        let mut routes = replay::replay_with(program, diagnostic, !report.with_code("undecided").is_empty())?;
        routes.sort();
        require!(seen.insert(routes), "one cycle is reported twice");
        let name = diagnostic["cycle"]["in"].as_str().unwrap();
        let matters = !program.has_main() || program.reachable("main").contains(name);
        let severity = if code == "circularity" && matters { "error" } else { "warning" };
        require!(diagnostic["severity"] == severity, "the {code} in {name} must have severity {severity}");
        definitions.insert(name.to_owned());
    }
    Ok(definitions)
}
