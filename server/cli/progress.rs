//! A bar on the terminal, for work that turns out to be long.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(300);
const EVERY: Duration = Duration::from_millis(100);
const LENGTH: u64 = 1000;

/// Runs `work`, and meanwhile shows the `fraction` of it that is done.
pub(crate) fn showing<T>(fraction: impl Fn() -> f64 + Send, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (_running, finished) = channel::<()>();
    std::thread::scope(move |scope| {
        let _running = _running;
        scope.spawn(move || {
            let is_running_after = |time| finished.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if !is_running_after(PATIENCE) {
                return;
            }
            let style =
                ProgressStyle::with_template("Looking for deadlocks {bar:30} {percent:>3}%  {elapsed}");
            let bar =
                ProgressBar::new(LENGTH).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            while is_running_after(EVERY) {
                bar.set_position((fraction() * LENGTH as f64) as u64);
            }
            bar.finish_and_clear();
        });
        work()
    })
}
