//! The parts of the window.

mod desk;
mod layer_settings;
mod layers;
mod map_settings;
mod menu;
mod model_settings;
mod status;

use eframe::egui::{Panel, ScrollArea, Ui};

pub use self::desk::desk;
use super::app::Studio;
use super::theme::{GRID, panel_frame};

/// Everything around the desk.
pub fn show(studio: &mut Studio, ui: &mut Ui) {
    Panel::top("menu").frame(panel_frame(ui, 1.5)).show(ui, |ui| menu::show(studio, ui));
    Panel::bottom("status").frame(panel_frame(ui, 1.0)).show(ui, |ui| status::show(studio, ui));
    let side = |panel: Panel, grids: f32| {
        panel.default_size(grids * GRID).size_range(grids * GRID..=100.0 * GRID)
    };
    side(Panel::left("layers"), 52.0).frame(panel_frame(ui, 2.0)).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| layers::show(studio, ui));
    });
    side(Panel::right("inspector"), 74.0).frame(panel_frame(ui, 2.0)).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| inspector(studio, ui));
    });
}

fn inspector(studio: &mut Studio, ui: &mut Ui) {
    let Some(project) = &mut studio.project else {
        ui.weak("Open a map to see its settings here.");
        return;
    };
    if studio.selected_layer.is_some() {
        layer_settings::show(ui, project, &mut studio.selected_layer);
    } else {
        let layout = studio.engine.picture.as_ref().map(|picture| &*picture.layout);
        model_settings::common(ui, &mut project.labels, layout);
        map_settings::show(ui, project, layout);
        model_settings::advanced(ui, &mut project.labels, &mut studio.solver);
    }
}
