//! The window.

mod app;
mod canvas;
mod command;
mod dialogs;
mod engine;
mod icons;
mod notices;
mod panels;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;
mod worker;

use std::path::PathBuf;

use eframe::egui::ViewportBuilder;

use self::app::Studio;
use self::command::{Command, Destination};
use crate::error::{Diagnostic, Result};
use crate::project::Sample;

/// Opens the files or else a sample, and returns when the window is closed.
pub fn run(files: Vec<PathBuf>, sample: Option<Sample>) -> Result<()> {
    let first = if files.is_empty() {
        Command::OpenSample(sample.unwrap_or(Sample::Murcia))
    } else {
        Command::Load(files, Destination::NewMap)
    };
    let viewport = ViewportBuilder::default()
        .with_app_id("placewise")
        .with_inner_size([1280.0, 800.0])
        .with_min_inner_size([860.0, 520.0]);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext<'_>| {
        Ok(Box::new(Studio::new(&creation.egui_ctx, first)) as _)
    };
    eframe::run_native("Placewise", options, Box::new(create)).map_err(|error| {
        // The windowing library prefixes its messages with a place in its own source.
        let message = error.to_string();
        let cause = message.rsplit(": ").next().unwrap_or_default().trim_end_matches('.');
        Diagnostic::new(format!("cannot open a window: {cause}"))
            .hint("`placewise label` makes a map with no display")
    })
}
