//! The progress bar, which shows only on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

const BAR_CHARACTERS: usize = 24;

/// A bar that fills as the time limit is used up, and goes when it is dropped.
pub fn time_bar(limit_s: f64) -> ProgressBar {
    let draw_bar = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
        let used = (state.elapsed().as_secs_f64() / limit_s).min(1.0);
        let filled = (used * BAR_CHARACTERS as f64) as usize;
        let _ = write!(out, "{}{}", "█".repeat(filled), "░".repeat(BAR_CHARACTERS - filled));
    };
    let style = ProgressStyle::with_template("{time} {elapsed} {wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_spinner());
    let bar = ProgressBar::no_length()
        .with_style(style.with_key("time", draw_bar))
        .with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(100));
    bar
}
