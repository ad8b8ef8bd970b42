//! The scenarios, the answer, the tables, and the samples.

use clap::ValueEnum;
use eframe::egui::{RichText, Ui, vec2};

use super::{answer, table_name};
use crate::project::{Locations, TableKind};
use crate::scenario::ScenarioSample;
use crate::studio::app::Studio;
use crate::studio::command::Command;
use crate::studio::theme::GRID;
use crate::studio::{icons, widgets};
use crate::words::grouped;

pub fn sidebar(studio: &mut Studio, ui: &mut Ui) {
    ui.spacing_mut().item_spacing = vec2(0.5 * GRID, 0.5 * GRID);
    if let Some(locations) = studio.project.as_mut().and_then(|it| it.locations.as_mut()) {
        scenarios(ui, locations);
        ui.add_space(2.0 * GRID);
        answer::show(studio, ui);
        ui.add_space(2.0 * GRID);
        tables(studio, ui);
        ui.add_space(2.0 * GRID);
    }
    widgets::section(ui, "Samples");
    for &sample in ScenarioSample::value_variants() {
        if widgets::sample_row(ui, icons::SITE, sample.title(), sample).clicked() {
            studio.commands.send(Command::OpenScenario(sample));
        }
    }
}

fn scenarios(ui: &mut Ui, locations: &mut Locations) {
    widgets::section(ui, "Scenarios");
    for (index, scenario) in locations.scenarios.iter().enumerate() {
        let is_current = index == locations.current;
        let button = widgets::list_row(ui, scenario.name.clone())
            .selected(is_current)
            .frame_when_inactive(is_current);
        if ui
            .add(button)
            .accessible_name(format!("Show {}", scenario.name))
            .on_hover_text("Work on this scenario")
            .clicked()
        {
            locations.current = index;
        }
    }
    ui.add_space(0.5 * GRID);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = GRID;
        if widgets::button(
            ui,
            (icons::COPY, "Duplicate", "Try something else in a copy of this scenario"),
            true,
        )
        .clicked()
        {
            locations.duplicate();
        }
        if widgets::button(
            ui,
            (icons::REMOVE, "Remove", "Remove this scenario"),
            locations.scenarios.len() > 1,
        )
        .clicked()
        {
            locations.scenarios.remove(locations.current);
            locations.current = locations.current.saturating_sub(1);
        }
    });
}

fn tables(studio: &mut Studio, ui: &mut Ui) {
    let Some(tables) = studio.locations().map(|it| it.tables.clone()) else { return };
    widgets::section(ui, "Data");
    for kind in TableKind::OF_LOCATIONS {
        let detail = match (tables.get(kind), kind) {
            (Some(records), _) => grouped(records.table.record_count()),
            (None, TableKind::Sites) => "the clients".into(),
            (None, TableKind::Costs) => "distances".into(),
            (None, _) => "none".into(),
        };
        let (is_shown, name) = (studio.planner.table == Some(kind), table_name(kind));
        let button = widgets::list_row(ui, format!("{}  {name}", icons::TABLE))
            .right_text(RichText::new(detail).small().weak());
        let response = ui
            .add(button.selected(is_shown).frame_when_inactive(is_shown))
            .accessible_name(format!("Table of {}", name.to_lowercase()));
        if response.on_hover_text("See how this table was read, or load one").clicked() {
            studio.planner.deselect();
            studio.planner.table = (!is_shown).then_some(kind);
        }
    }
}
