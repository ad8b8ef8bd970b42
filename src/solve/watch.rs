//! Running a search so that its caller can leave without it.

use std::sync::mpsc;
use std::time::Duration;

const REPORT_INTERVAL: Duration = Duration::from_millis(20);

/// Runs the search on a detached thread, and calls `watch` now and then until it ends or
/// `may_leave` says so. HiGHS can take seconds to notice an interrupt.
pub fn watch_detached(
    search: impl FnOnce() + Send + 'static,
    may_leave: impl Fn() -> bool,
    mut watch: impl FnMut(),
) {
    let (running, ended) = mpsc::channel::<()>();
    std::thread::spawn(move || {
        search();
        drop(running);
    });
    while ended.recv_timeout(REPORT_INTERVAL) == Err(mpsc::RecvTimeoutError::Timeout)
        && !may_leave()
    {
        watch();
    }
}
