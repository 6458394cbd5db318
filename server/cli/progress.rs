//! Shows a progress bar on the terminal when work takes long.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this gets no bar.
const DELAY: Duration = Duration::from_millis(300);
const REFRESH_INTERVAL: Duration = Duration::from_millis(100);
const BAR_LENGTH: u64 = 1000;

/// Runs `work`, and meanwhile shows the `fraction` of it that is done.
pub(crate) fn with_bar<T>(fraction: impl Fn() -> f64 + Send, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (running, finished) = channel::<()>();
    std::thread::scope(move |scope| {
        // Dropping the sender, when the work returns or panics, stops the thread that draws the bar.
        let _running = running;
        scope.spawn(move || {
            let is_running_after = |time| finished.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if !is_running_after(DELAY) {
                return;
            }
            let style =
                ProgressStyle::with_template("Looking for deadlocks {bar:30} {percent:>3}%  {elapsed}");
            let bar = ProgressBar::new(BAR_LENGTH)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            while is_running_after(REFRESH_INTERVAL) {
                bar.set_position((fraction() * BAR_LENGTH as f64) as u64);
            }
            bar.finish_and_clear();
        });
        work()
    })
}
