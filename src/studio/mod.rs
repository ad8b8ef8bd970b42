//! The window.

mod app;
#[cfg(feature = "bench")]
pub mod bench;
mod canvas;
mod command;
mod dialogs;
mod engine;
mod files;
mod grid;
mod history;
mod icons;
mod import;
mod locations;
mod networks;
mod notices;
mod overlays;
mod panels;
mod plots;
mod selection;
mod solving;
mod storage;
mod study;
#[cfg(test)]
mod tests;
mod theme;
mod tools;
mod widgets;
mod worker;
mod workspace;

use std::path::PathBuf;

use eframe::egui::ViewportBuilder;

use self::app::Studio;
use self::command::{Action, Command};
use self::storage::Storage;
use crate::error::{Diagnostic, Result};
use crate::project::Sample;

/// Opens the files or else a sample, and returns when the window is closed.
pub fn run(files: Vec<PathBuf>, sample: Option<Sample>) -> Result<()> {
    let is_undecided = files.is_empty() && sample.is_none();
    let first = if files.is_empty() {
        Command::OpenSample(sample.unwrap_or(Sample::Murcia))
    } else {
        Command::Start(files)
    };
    let viewport = ViewportBuilder::default()
        .with_app_id("placewise")
        .with_icon(
            eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png"))
                .unwrap_or_default(),
        )
        .with_inner_size([1280.0, 800.0])
        .with_min_inner_size([980.0, 560.0]);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext<'_>| {
        let studio = Studio::new(&creation.egui_ctx, Storage::usual_folder(), first);
        if is_undecided {
            studio.commands.send(Command::Act(Action::Welcome));
        }
        Ok(Box::new(studio) as _)
    };
    eframe::run_native("Placewise", options, Box::new(create)).map_err(|error| {
        // The windowing library prefixes its messages with a place in its own source.
        let message = error.to_string();
        let cause = message.rsplit(": ").next().unwrap_or_default().trim_end_matches('.');
        Diagnostic::new(format!("cannot open a window: {cause}"))
            .hint("`placewise label` makes a map with no display")
    })
}
