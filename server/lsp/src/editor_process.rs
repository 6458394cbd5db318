//! Noticing that the editor's process has ended. After a crash, a child of the editor may keep our input open.

use std::sync::Arc;

use tokio::sync::Notify;

#[cfg(unix)]
pub(crate) fn watch(process: u32, is_gone: Arc<Notify>) {
    use rustix::io::Errno;
    use rustix::process::{Pid, test_kill_process};

    const POLL_INTERVAL: std::time::Duration = std::time::Duration::from_millis(250);
    let Some(process) = i32::try_from(process).ok().and_then(Pid::from_raw) else { return };
    let exists = move || test_kill_process(process) != Err(Errno::SRCH);
    // From inside a container, the editor's process can't be seen at all, so it is not watched.
    if exists() {
        tokio::spawn(async move {
            while exists() {
                tokio::time::sleep(POLL_INTERVAL).await;
            }
            is_gone.notify_one();
        });
    }
}

/// On other systems, only the end of the input shows that the editor is gone.
#[cfg(not(unix))]
pub(crate) fn watch(_: u32, _: Arc<Notify>) {}
