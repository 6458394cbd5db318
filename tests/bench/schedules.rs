//! The rows about the search of ABS schedules.

use std::process::Command;

use crate::batch::{SHORT_RUNS, saved};
use crate::process::{check, check_in_turns};
use crate::support::LAM;
use crate::support::abs_workloads::{abs_endless, abs_philosophers};
use crate::table::Target::AtMostTimes;
use crate::table::{megabytes, millis, row, time_row};

const MAX_BYTES: u64 = 256_000_000;

fn report_of(file: &tempfile::NamedTempFile) -> serde_json::Value {
    let output =
        Command::new(LAM).args(["check", "--format", "json"]).arg(file.path()).output().expect("lam starts");
    serde_json::from_slice::<serde_json::Value>(&output.stdout).expect("the report is JSON")["files"][0]
        .take()
}

pub(crate) fn philosophers() {
    for seats in [50, 500] {
        let files = [seats, seats / 10].map(|seats| saved(&abs_philosophers(seats), ".abs"));
        assert!(files.iter().all(|file| report_of(file)["confirmed"] == true));
        let [whole, tenth] = check_in_turns(files.each_ref().map(|file| file.path()), SHORT_RUNS);
        time_row(
            &format!("Confirming a ring of {seats} philosophers, against a tenth"),
            AtMostTimes(15.0),
            whole.total,
            tenth.total,
        );
    }
}

pub(crate) fn without_end() {
    for (what, text) in abs_endless() {
        let file = saved(&text, ".abs");
        let (cost, report) = (check(file.path(), &[], 3), report_of(&file));
        let states = report["states"].as_f64().expect("the report counts the states");
        let rate = format!("{:.0} states a second", states / cost.total.as_secs_f64());
        let figures = format!("{}, {rate}", millis(cost.total));
        let measure = format!("An ABS program that {what}, on the default budget");
        row(&measure, "≤ 256 MB", &megabytes(cost.peak_bytes), &figures, cost.peak_bytes <= MAX_BYTES);
    }
}
