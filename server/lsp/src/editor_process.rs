//! An editor that crashes may leave our input open, in a child that inherited it.

use std::sync::Arc;

use tokio::sync::Notify;

#[cfg(unix)]
pub(crate) fn watch(process: u32, is_gone: Arc<Notify>) {
    use rustix::io::Errno;
    use rustix::process::{Pid, test_kill_process};

    const EVERY: std::time::Duration = std::time::Duration::from_millis(250);
    let Some(process) = i32::try_from(process).ok().and_then(Pid::from_raw) else { return };
    let exists = move || test_kill_process(process) != Err(Errno::SRCH);
    // From inside a container, the editor's process can't be seen at all.
    if exists() {
        tokio::spawn(async move {
            while exists() {
                tokio::time::sleep(EVERY).await;
            }
            is_gone.notify_one();
        });
    }
}

/// Elsewhere, the end of the input is all that there is to go by.
#[cfg(not(unix))]
pub(crate) fn watch(_: u32, _: Arc<Notify>) {}
