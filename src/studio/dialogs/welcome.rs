//! The first screen: ways to begin, and work to recover.

use clap::ValueEnum;
use eframe::egui::{Button, RichText, Ui};

use super::button_row;
use crate::network::Analysis;
use crate::project::Sample;
use crate::scenario::ScenarioSample;
use crate::studio::command::{Action, Command, Destination};
use crate::studio::storage::Storage;
use crate::studio::theme::GRID;
use crate::studio::worker::Mailer;
use crate::studio::{icons, widgets};

const MOST_RECENT: usize = 4;

pub fn show(ui: &mut Ui, storage: &mut Storage, commands: &Mailer<Command>) {
    let mut chosen = None;
    ui.heading("Welcome to Placewise");
    ui.label("Drop a table of places on this window, with a name, a latitude and a longitude in each row. Placewise places the labels, and you can drag any of them.");
    if let Some(orphan) = storage.orphans.first().cloned() {
        widgets::section(ui, "Unsaved work");
        ui.colored_label(
            ui.visuals().warn_fg_color,
            "Placewise was stopped while a map had unsaved changes.",
        );
        ui.horizontal(|ui| {
            if ui.add(widgets::primary("Recover")).on_hover_text("Open the map as it was").clicked()
            {
                chosen = Some(Command::Recover(orphan.clone()));
            }
            if ui.button("Discard").on_hover_text("Delete the unsaved changes for good").clicked() {
                storage.discard(&orphan);
            }
        });
    }
    ui.spacing_mut().item_spacing.y = 0.5 * GRID;
    let row = |ui: &mut Ui, name: &str, detail: &str| {
        let text = RichText::new(detail).small().weak();
        let button = Button::new(format!("{}  {name}", icons::MAP)).right_text(text).truncate();
        let button = button.frame_when_inactive(false).min_size([ui.available_width(), 0.0].into());
        ui.add(button).accessible_name(format!("Open {name}")).clicked()
    };
    for (index, path) in storage.recent.iter().take(MOST_RECENT).enumerate() {
        if index == 0 {
            widgets::section(ui, "Recent");
        }
        let folder =
            path.parent().and_then(|it| it.file_name()).unwrap_or_default().to_string_lossy();
        if row(ui, &path.file_stem().unwrap_or_default().to_string_lossy(), &folder) {
            chosen = Some(Command::Load(vec![path.clone()], Destination::NewMap));
        }
    }
    widgets::section(ui, "Samples to label");
    for &sample in Sample::value_variants() {
        if row(ui, sample.title(), &widgets::story(sample)) {
            chosen = Some(Command::OpenSample(sample));
        }
    }
    widgets::section(ui, "Samples of choosing sites");
    for &sample in ScenarioSample::value_variants() {
        if row(ui, sample.title(), &widgets::story(sample)) {
            chosen = Some(Command::OpenScenario(sample));
        }
    }
    widgets::section(ui, "Samples of networks");
    for &analysis in Analysis::value_variants() {
        if row(ui, analysis.sample_title(), &widgets::story(analysis)) {
            chosen = Some(Command::OpenNetwork(analysis));
        }
    }
    let is_closed = button_row(ui, |ui| {
        if ui.add(widgets::primary(widgets::captioned(icons::OPEN, Action::Open))).clicked() {
            chosen = Some(Command::Act(Action::Open));
        }
        ui.button("Look around").on_hover_text("Close this and try the map behind it").clicked()
    });
    if is_closed || chosen.is_some() {
        chosen.into_iter().for_each(|command| commands.send(command));
        ui.close();
    }
}
