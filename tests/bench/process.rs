//! The time and memory of one `lam check`.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::LAM;
use crate::table::median;

/// The argument that turns this program into a launcher of `lam`.
///
/// A process's peak memory starts at its parent's, and the benchmark holds large inputs.
/// So a small, fresh process starts `lam` and reports on it.
pub(crate) const LAUNCH: &str = "--launch";

pub(crate) struct Check {
    pub(crate) verdict: &'static str,
    /// `parse` and `total` are as `--timings` prints them, without the start of the process.
    pub(crate) parse: Duration,
    pub(crate) total: Duration,
    pub(crate) process: Duration,
    pub(crate) peak_bytes: u64,
}

/// The median of each figure over some runs.
pub(crate) fn check(file: &Path, options: &[&str], runs: usize) -> Check {
    medians(&(0..runs).map(|_| check_once(file, options)).collect::<Vec<_>>())
}

/// The same for two files, in turns, so that a change in the machine's speed hits both alike.
pub(crate) fn check_in_turns(files: [&Path; 2], runs: usize) -> [Check; 2] {
    let turn = |_| files.map(|file| check_once(file, &[])).into();
    let (first, second): (Vec<_>, Vec<_>) = (0..runs).map(turn).unzip();
    [medians(&first), medians(&second)]
}

fn medians(checks: &[Check]) -> Check {
    Check {
        verdict: checks[0].verdict,
        parse: median(checks.iter().map(|check| check.parse)),
        total: median(checks.iter().map(|check| check.total)),
        process: median(checks.iter().map(|check| check.process)),
        peak_bytes: median(checks.iter().map(|check| check.peak_bytes)),
    }
}

fn check_once(file: &Path, options: &[&str]) -> Check {
    let output = Command::new(std::env::current_exe().expect("the benchmark has a path"))
        .args([LAUNCH, "check", "--timings"])
        .args(options)
        .arg(file)
        .output()
        .expect("the launcher starts");
    let report = String::from_utf8_lossy(&output.stderr);
    let figure = |name: &str| -> f64 {
        let number = |line: &str| line.trim().strip_prefix(name)?.split_whitespace().next()?.parse().ok();
        report.lines().find_map(number).unwrap_or_else(|| panic!("no `{name}` for {file:?} in:\n{report}"))
    };
    let time = |name| Duration::from_secs_f64(figure(name) / 1e3);
    Check {
        verdict: match figure("exit") as i32 {
            0 => "deadlock-free",
            1 => "circular",
            3 => "undecided",
            code => panic!("lam check {file:?} exited with {code}:\n{report}"),
        },
        parse: time("parse"),
        total: time("total"),
        process: time("process"),
        peak_bytes: figure("peak") as u64,
    }
}

/// Runs `lam`, and adds lines of our own to its timings.
pub(crate) fn launch(arguments: &[String]) {
    let start = Instant::now();
    let status = Command::new(LAM).args(arguments).stdout(Stdio::null()).status().expect("lam starts");
    eprintln!("process {} ms", start.elapsed().as_secs_f64() * 1e3);
    eprintln!("exit {}", status.code().unwrap_or(-1));
    eprintln!("peak {} bytes", peak_bytes_of_children());
}

#[cfg(target_os = "linux")]
fn peak_bytes_of_children() -> u64 {
    // SAFETY: `rusage` holds only integers, so zeroes are valid, and the call writes nowhere else.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        assert_eq!(libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage), 0);
        usage
    };
    usage.ru_maxrss as u64 * 1024
}

#[cfg(not(target_os = "linux"))]
fn peak_bytes_of_children() -> u64 {
    panic!("the benchmark can measure memory only on Linux")
}
