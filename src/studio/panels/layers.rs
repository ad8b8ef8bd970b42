//! The list of layers, and the samples.

use clap::ValueEnum;
use eframe::egui::{Button, Ui, vec2};

use crate::data::Space;
use crate::project::{Layer, Sample};
use crate::studio::app::Studio;
use crate::studio::command::{Action, Command};
use crate::studio::theme::GRID;
use crate::studio::{icons, widgets};

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    ui.spacing_mut().item_spacing = vec2(0.5 * GRID, GRID);
    widgets::section(ui, "Layers");
    match &mut studio.project {
        None => _ = ui.weak("Each file that you add is a layer."),
        Some(project) => {
            for (index, layer) in project.layers.iter_mut().enumerate().rev() {
                let is_selected = studio.selected_layer == Some(index);
                if ui.horizontal(|ui| layer_row(ui, layer, is_selected)).inner {
                    studio.selected_layer = (!is_selected).then_some(index);
                }
            }
        }
    }
    ui.add_space(GRID);
    widgets::action(
        studio,
        ui,
        Action::AddData,
        row(ui, widgets::captioned(icons::ADD, Action::AddData)),
    );
    if studio
        .project
        .as_ref()
        .is_some_and(|project| !project.has_basemap() && project.space() == Space::Geographic)
    {
        let response = ui
            .add(row(ui, format!("{}  Add countries", icons::ADD)))
            .accessible_name("Add countries");
        if response.on_hover_text("Put the built-in countries and lakes under the map").clicked() {
            studio.commands.send(Command::AddBasemap);
        }
    }
    ui.add_space(3.0 * GRID);
    widgets::section(ui, "Samples");
    for &sample in Sample::value_variants() {
        let response = ui
            .add(row(ui, format!("{}  {}", icons::MAP, sample.title())))
            .accessible_name(sample.title());
        if response.on_hover_text("Open this sample in place of the map").clicked() {
            studio.commands.send(Command::OpenSample(sample));
        }
    }
}

/// Returns whether the layer's name was clicked.
fn layer_row(ui: &mut Ui, layer: &mut Layer, is_selected: bool) -> bool {
    let show = format!("Show {}", layer.name);
    ui.checkbox(&mut layer.visible, "").accessible_name(&show).on_hover_text(show);
    let icon = match (layer.data.points.is_empty(), layer.data.polygons.is_empty()) {
        (false, _) => icons::POINTS,
        (true, true) => icons::LINES,
        (true, false) => icons::POLYGONS,
    };
    let button = row(ui, format!("{icon}  {}", layer.name))
        .selected(is_selected)
        .frame_when_inactive(is_selected);
    ui.add(button)
        .accessible_name(&layer.name)
        .on_hover_text("Show this layer's settings")
        .clicked()
}

fn row(ui: &Ui, text: String) -> Button<'static> {
    Button::new(text)
        .right_text("")
        .truncate()
        .frame_when_inactive(false)
        .min_size(vec2(ui.available_width(), 0.0))
}
