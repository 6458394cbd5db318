//! The table's rows, and the statistics in them.

use std::time::Duration;

/// A bound on the ratio of two figures from the same run.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    OneIn(f64),
    AtMostTimes(f64),
    AtLeastTimes(f64),
}

pub(crate) fn header() {
    println!("| Measure | Target | Measured | Figures | Result |\n|---|---|---|---|---|");
}

pub(crate) fn row(measure: &str, target: &str, measured: &str, figures: &str, holds: bool) {
    let result = if holds { "holds" } else { "**misses**" };
    println!("| {measure} | {target} | {measured} | {figures} | {result} |");
}

pub(crate) fn ratio_row(measure: &str, target: Target, ratio: f64, figures: &str) {
    let times = format!("{ratio:.2}×");
    let (target, measured, holds) = match target {
        Target::OneIn(n) => (format!("≤ 1/{n}"), format!("1/{:.1}", 1.0 / ratio), ratio <= 1.0 / n),
        Target::AtMostTimes(n) => (format!("≤ {n}×"), times, ratio <= n),
        Target::AtLeastTimes(n) => (format!("≥ {n}×"), times, ratio >= n),
    };
    row(measure, &target, &measured, figures, holds);
}

pub(crate) fn time_row(measure: &str, target: Target, time: Duration, base: Duration) {
    ratio_row(measure, target, time.div_duration_f64(base), &format!("{} / {}", millis(time), millis(base)));
}

pub(crate) fn memory_row(measure: &str, target: Target, bytes: u64, base: u64) {
    let figures = format!("{} / {}", megabytes(bytes), megabytes(base));
    ratio_row(measure, target, bytes as f64 / base as f64, &figures);
}

pub(crate) fn millis(time: Duration) -> String {
    let millis = time.as_secs_f64() * 1e3;
    if millis < 10.0 { format!("{millis:.3} ms") } else { format!("{millis:.1} ms") }
}

pub(crate) fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}

pub(crate) fn percentile<T: Ord>(samples: impl IntoIterator<Item = T>, percent: usize) -> T {
    let mut samples: Vec<_> = samples.into_iter().collect();
    samples.sort();
    samples.swap_remove(samples.len() * percent / 100)
}

pub(crate) fn median<T: Ord>(samples: impl IntoIterator<Item = T>) -> T {
    percentile(samples, 50)
}
