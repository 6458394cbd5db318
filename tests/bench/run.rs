//! The benchmark. `cargo bench` prints a Markdown table of each speed target and what was measured.
//!
//! `cargo bench -- WORD…` runs only the groups whose names hold one of the words.
//! `LAM_BENCH_SHRINK=20` divides the large inputs by 20, to try the benchmark itself.
//! `LAM_PUBLIC_ABS` names the folder of public ABS files. Without it the rows that need one are skipped.
//! Memory is read in ways that only Linux offers.

mod abs;
mod batch;
mod editing;
mod process;
mod requests;
mod schedules;
#[path = "../support/mod.rs"]
mod support;
mod table;
mod tangled;

use std::process::ExitCode;

const GROUPS: [(&str, fn()); 17] = [
    ("edits", editing::edits),
    ("requests", requests::in_a_large_file),
    ("busy", requests::beside_a_hard_file),
    ("check", batch::check_against_parsing),
    ("contracts", batch::contracts_against_parsing),
    ("scaling", batch::scaling),
    ("decided", batch::decided),
    ("tangles", tangled::tangles),
    ("formulas", tangled::formulas),
    ("circularities", tangled::many_circularities),
    ("budget", tangled::out_of_budget),
    ("paper", batch::against_the_paper),
    ("memory", editing::memory),
    ("abs", abs::generated),
    ("abs-replication", abs::replication_system),
    ("abs-rings", schedules::philosophers),
    ("abs-endless", schedules::without_end),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [first, rest @ ..] = &arguments[..]
        && first == process::LAUNCH
    {
        process::launch(rest);
        return ExitCode::SUCCESS;
    }
    // `cargo test --all-targets` runs this program too, but without the flag.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let words: Vec<_> = arguments.iter().filter(|argument| !argument.starts_with('-')).collect();
    if let Some(word) = words.iter().find(|word| !GROUPS.iter().any(|(name, _)| name.contains(**word))) {
        eprintln!("no group matches `{word}`; the groups are {}", GROUPS.map(|(name, _)| name).join(", "));
        return ExitCode::FAILURE;
    }
    table::header();
    for (name, measure) in GROUPS {
        if words.is_empty() || words.iter().any(|word| name.contains(*word)) {
            measure();
        }
    }
    ExitCode::SUCCESS
}

/// A size or a count, divided by `LAM_BENCH_SHRINK`.
fn shrunk(size: usize) -> usize {
    let divisor = std::env::var("LAM_BENCH_SHRINK").map_or(1, |text| {
        text.parse().ok().filter(|&divisor| divisor > 0).expect("LAM_BENCH_SHRINK is a positive number")
    });
    (size / divisor).max(size.min(20))
}
