//! The layers, the overlays, and the samples.

use clap::ValueEnum;
use eframe::egui::{Ui, vec2};

use crate::data::Space;
use crate::project::{Layer, Sample};
use crate::scene::overlays::{PROVEN, UNPROVEN, class_color};
use crate::studio::app::Studio;
use crate::studio::command::{Action, Command};
use crate::studio::overlays::Overlays;
use crate::studio::selection::Selection;
use crate::studio::theme::{self, GRID};
use crate::studio::{icons, widgets};

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    ui.spacing_mut().item_spacing = vec2(0.5 * GRID, GRID);
    widgets::section(ui, "Layers");
    match &mut studio.project {
        None => _ = ui.weak("Each file that you add is a layer."),
        Some(project) => {
            for layer in project.layers.iter_mut().rev() {
                let is_selected = studio.selection == Selection::Layer(layer.id);
                if ui.horizontal(|ui| layer_row(ui, layer, is_selected)).inner {
                    studio.selection =
                        if is_selected { Selection::Map } else { Selection::Layer(layer.id) };
                }
            }
        }
    }
    ui.add_space(GRID);
    widgets::action(
        studio,
        ui,
        Action::AddData,
        widgets::list_row(ui, widgets::captioned(icons::ADD, Action::AddData)),
    );
    if studio
        .project
        .as_ref()
        .is_some_and(|project| !project.has_basemap() && project.space() == Space::Geographic)
    {
        let response = ui
            .add(widgets::list_row(ui, format!("{}  Add countries", icons::ADD)))
            .accessible_name("Add countries");
        if response.on_hover_text("Put the built-in countries and lakes under the map").clicked() {
            studio.commands.send(Command::AddBasemap);
        }
    }
    ui.add_space(3.0 * GRID);
    overlays(ui, &mut studio.overlays);
    super::advice::show(studio, ui);
    ui.add_space(3.0 * GRID);
    widgets::section(ui, "Samples");
    for &sample in Sample::value_variants() {
        if widgets::sample_row(ui, icons::MAP, sample.title(), sample).clicked() {
            studio.commands.send(Command::OpenSample(sample));
        }
    }
}

fn overlays(ui: &mut Ui, overlays: &mut Overlays) {
    widgets::section(ui, "Overlays");
    let ambiguity = [(class_color(0, 5), "Worst"), (class_color(3, 5), "Mild"), (PROVEN, "Clear")];
    let rows: [(_, _, _, &[_]); 4] = [
        (
            &mut overlays.ambiguity,
            "Ambiguity",
            "Colour labels by class, with a line to the point that each could be mistaken for",
            &ambiguity,
        ),
        (&mut overlays.candidates, "Candidates", "Every position that is open to a label", &[]),
        (
            &mut overlays.conflicts,
            "Conflicts",
            "A line between places whose positions get in each other's way",
            &[],
        ),
        (
            &mut overlays.areas,
            "Areas",
            "The groups of places that are solved on their own",
            &[(PROVEN, "Proven"), (UNPROVEN, "Unproven")],
        ),
    ];
    for (is_on, name, tooltip, keys) in rows {
        ui.checkbox(is_on, name).on_hover_text(tooltip);
        if *is_on && !keys.is_empty() {
            ui.horizontal(|ui| {
                for &(color, name) in keys {
                    ui.add_space(GRID);
                    widgets::swatch(ui, theme::of_page(color));
                    ui.small(name);
                }
            });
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
    let button = widgets::list_row(ui, format!("{icon}  {}", layer.name))
        .selected(is_selected)
        .frame_when_inactive(is_selected);
    ui.add(button)
        .accessible_name(&layer.name)
        .on_hover_text("Show this layer's settings")
        .clicked()
}
