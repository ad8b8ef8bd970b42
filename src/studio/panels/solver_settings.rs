//! The settings that every workspace folds under "Advanced".

use eframe::egui::{self, Ui};

use crate::solve::{Settings, Strategy};
use crate::studio::theme::GRID;
use crate::studio::widgets;

pub fn advanced(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.add_space(GRID);
    egui::CollapsingHeader::new("Advanced").show_unindented(ui, contents);
}

pub fn solver_settings(ui: &mut Ui, solver: &mut Settings) {
    widgets::section(ui, "Solver");
    let strategies = [
        (Strategy::Auto, "Search, then prove"),
        (Strategy::Exact, "Proof first"),
        (Strategy::Heuristic, "Search only"),
    ];
    widgets::choice(ui, ("Method", "How the time is spent"), &mut solver.strategy, strategies);
    widgets::field(
        ui,
        "Time limit",
        "How long the answer keeps improving after an edit, in seconds",
        |ui| {
            ui.add(
                widgets::number(&mut solver.time_limit_s, 0.1..=3600.0, 0.2)
                    .max_decimals(1)
                    .suffix(" s"),
            )
        },
    );
}
