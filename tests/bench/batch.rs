//! The rows about `lam check`.

use std::path::Path;

use tempfile::NamedTempFile;

use crate::process::{Check, check, check_in_turns};
use crate::shrunk;
use crate::support::outside_cases;
use crate::support::workloads::{self, Family};
use crate::table::Target::{AtLeastTimes, AtMostTimes};
use crate::table::{memory_row, millis, ratio_row, row, time_row};

pub(crate) const RUNS: usize = 15;
/// Runs of a few milliseconds are noisier, and cheap to repeat.
pub(crate) const SHORT_RUNS: usize = 31;

const LARGE: [(&str, Family, usize); 5] = [
    ("services", workloads::services, 20_000),
    ("nested", workloads::nested, 10_000),
    ("ring", workloads::ring, 100_000),
    ("chain", workloads::chain, 100_000),
    ("choices", workloads::choices, 10_000),
];
const INTRICATE: [(&str, Family, usize); 3] =
    [("wide", workloads::wide, 500), ("landau", workloads::landau, 16), ("lanes", workloads::lanes, 200)];

pub(crate) fn saved(text: &str, extension: &str) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(extension).expect("a temporary file");
    std::fs::write(&file, text).expect("the input is saved");
    file
}

/// A time means nothing if the answer is wrong.
fn prove(file: &Path, runs: usize) -> Check {
    let result = check(file, &[], runs);
    assert_eq!(result.verdict, "deadlock-free", "{file:?}");
    result
}

fn parsing_row(input: &str, result: &Check) {
    let [total, parse, process] = [result.total, result.parse, result.process].map(millis);
    ratio_row(
        &format!("`lam check` on {input}, against its parsing"),
        AtMostTimes(2.0),
        result.total.div_duration_f64(result.parse),
        &format!("{total} / {parse}; whole process {process}"),
    );
}

pub(crate) fn check_against_parsing() {
    let size = shrunk(20_000);
    let text = workloads::services(size, false);
    let result = prove(saved(&text, ".lam").path(), RUNS);
    parsing_row(&format!("`services {size}`"), &result);
    memory_row("Its peak memory, against the file", AtMostTimes(50.0), result.peak_bytes, text.len() as u64);
}

pub(crate) fn contracts_against_parsing() {
    let text = workloads::contracts(149, false);
    let result = prove(saved(&text, ".contracts").path(), SHORT_RUNS);
    parsing_row(&format!("{} KB of generated contracts", text.len() / 1000), &result);

    let name = "adapted-FAS-2017.contracts";
    match Some(outside_cases()).filter(|cases| cases.is_dir()) {
        Some(cases) => {
            parsing_row(&format!("`{name}`"), &prove(&cases.join("contracts").join(name), SHORT_RUNS))
        }
        None => eprintln!("skipped {name}: it is not beside the checkout"),
    }
}

pub(crate) fn scaling() {
    for (name, family, size) in LARGE {
        let size = shrunk(size);
        let files = [size, size / 10].map(|size| saved(&family(size, false), ".lam"));
        let [whole, tenth] = check_in_turns(files.each_ref().map(NamedTempFile::path), RUNS);
        assert_eq!([whole.verdict, tenth.verdict], ["deadlock-free"; 2], "{name}");
        let measure = format!("`{name} {size}` against a tenth");
        time_row(&format!("{measure}: time"), AtMostTimes(12.0), whole.total, tenth.total);
        memory_row(&format!("{measure}: memory"), AtMostTimes(12.0), whole.peak_bytes, tenth.peak_bytes);
    }
}

pub(crate) fn decided() {
    for (name, family, size) in LARGE.into_iter().chain(INTRICATE) {
        let size = shrunk(size);
        let [free, circular] =
            [false, true].map(|circular| check(saved(&family(size, circular), ".lam").path(), &[], 1));
        row(
            &format!("`{name} {size}`, without and with a circularity"),
            "decided",
            &format!("{}, {}", free.verdict, circular.verdict),
            &format!("{}, {}", millis(free.total), millis(circular.total)),
            (free.verdict, circular.verdict) == ("deadlock-free", "circular"),
        );
    }
}

pub(crate) fn against_the_paper() {
    let file = saved(&workloads::nested(11, false), ".lam");
    let exact = prove(file.path(), SHORT_RUNS);
    let paper = check(file.path(), &["--engine", "paper"], 3);
    ratio_row(
        "`nested 11`: `--engine paper` against the default",
        AtLeastTimes(100.0),
        paper.total.div_duration_f64(exact.total),
        &format!("{} ({}) / {}", millis(paper.total), paper.verdict, millis(exact.total)),
    );
}
